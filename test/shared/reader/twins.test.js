/** One quantity in two units. 12.43 dBm is 17.498 mW. */
const { readOptions } = require('../../../shared/reader/options/options');
const { readTable } = require('../../../shared/reader/read-table');
const { valueOf } = require('../../../shared/reader/apply/factor-value');
const { givesEirp } = require('../../../shared/reader/apply/outcome');
const { rowAt } = require('../../../shared/reader/apply/mapped-row');
const { findTables } = require('../../../shared/reader/find-tables');
const { watts } = require('../../support/physics');
const { rowResult, sheetResult, transmitters } = require('../../support/tables');

const _ = undefined;
const eirpsOf = (headings, ...rows) =>
  transmitters(
    sheetResult([
      ['Frequency (MHz)', 'Gain (dBi)', ...headings],
      ...rows.map((row) => (row.length > 2 ? row : [1900, 0, ...row])),
    ]),
  ).map(({ eirpW, status }) => eirpW ?? status);
const near = (...values) => values.map((value) => expect.closeTo(value, 9));
const BOTH = ['Power (dBm)', 'Power (W)'];

test('the more precise counts, whichever comes first', () => {
  expect(eirpsOf(BOTH, ['12.43', '0.02'])).toEqual(near(watts(12.43)));
  expect(eirpsOf(BOTH.toReversed(), ['0.02', '12.43'])).toEqual(near(watts(12.43)));
  expect(eirpsOf(BOTH, ['12.5', '0.01770'])).toEqual(near(0.0177));
  expect(eirpsOf(BOTH.toReversed(), ['0.01770', '12.5'])).toEqual(near(0.0177));
});

test('a precise figure that is the higher counts too', () => {
  expect(eirpsOf(BOTH, ['13.50', '0.02'])).toEqual(near(watts(13.5)));
  expect(eirpsOf(BOTH.toReversed(), ['0.02', '13.50'])).toEqual(near(watts(13.5)));
});

test('a whole number of decibels is exact, so the higher counts where they differ', () => {
  expect(eirpsOf(BOTH, ['13', '0.01900'])).toEqual(near(watts(13)));
});

test('figures that differ by more than their rounding are no twins', () => {
  // 0.02 stands for 0.015 to 0.025, and 11.50 dBm is 0.0141 W.
  expect(eirpsOf(BOTH, ['11.50', '0.02'])).toEqual(near(0.02));
  expect(eirpsOf(BOTH.toReversed(), ['0.02', '11.50'])).toEqual(near(0.02));
  expect(eirpsOf(BOTH, ['12.43', '0.0180'])).toEqual(near(0.018));
  expect(eirpsOf(BOTH, ['29.00', '1.0'])).toEqual(near(1));
  expect(eirpsOf(BOTH, ['40.00', '11'])).toEqual(near(11));
  expect(eirpsOf(BOTH.toReversed(), ['11', '40.00'])).toEqual(near(11));
});

test('one row on which they differ is enough, even the last', () => {
  expect(eirpsOf(BOTH, ['12.43', '0.02'], ['10.00', '0.05'])).toEqual(near(0.02, 0.05));
});

test('so is one that cannot be read', () => {
  expect(eirpsOf(BOTH, ['12.43', '0.02'], ['10.00', '1 x'])).toEqual([0.02, 'error']);
  expect(eirpsOf(BOTH, ['12.43', '0.02'], ['1 x', '0.01'])).toEqual([0.02, 'error']);
  expect(eirpsOf(BOTH, ['12.43', '0.02'], ['10.00', '0'])).toEqual([0.02, 'error']);
});

test('a blank or a total does not part them, and the other stands in for a blank', () => {
  const rows = [
    ['12.43', '0.02'],
    [_, '0.03'],
    ['10.00', _],
    ['Total', _, _, _],
  ];
  expect(eirpsOf(BOTH, ...rows)).toEqual(near(watts(12.43), 0.03, 0.01));
  expect(eirpsOf(BOTH, ['12.43', '0.02'], ['12.43', '0.02'], ['Total', _, '24.86', '0.04'])).toEqual(
    near(watts(12.43), watts(12.43)),
  );
});

test('with no row that has both, or with equal rounding, each counts for itself', () => {
  expect(eirpsOf(BOTH, ['12.43', _], [_, '0.03'])).toEqual(near(watts(12.43), 0.03));
  expect(eirpsOf(['Power (dBm)', 'Power (dBW)'], ['30.0', '0.1'])).toEqual(near(watts(30.1)));
});

test.each([
  ['in one unit', ['Power (W)', 'Conducted power (W)'], ['0.0175', '0.02'], 0.02],
  ['of two antennas', ['Ant 1 power (dBm)', 'Ant 2 power (W)'], ['12.43', '0.02'], watts(12.43) + 0.02],
  ['of which one is a total', ['Power (dBm)', 'Total power (W)'], ['12.43', '0.02'], 0.02],
  ['of which one has its units in its cells', ['Power', 'Power (W)'], ['12.43 dBm', '0.02'], 0.02],
  ['of which the other has', ['Power (W)', 'Power'], ['0.02', '12.43 dBm'], 0.02],
])('powers %s are no twins', (_what, headings, cells, eirpW) => {
  expect(eirpsOf(headings, cells)).toEqual(near(eirpW));
});

test('gains can be twins too', () => {
  const { rows } = sheetResult([
    ['Frequency (MHz)', 'Power (W)', 'Gain (dBi)', 'Gain (numeric)'],
    [1900, 1, '2.30', '2'],
  ]);
  expect(rows[0].eirpW).toBeNear(10 ** 0.23);
});

test('a third power beside twins still counts', () => {
  const eirpOf = (...cells) =>
    sheetResult([
      ['Frequency (MHz)', 'Gain (dBi)', 'Power (dBm)', 'Measured power (mW)', 'Power (W)'],
      [1900, 0, ...cells],
    ]).rows[0].eirpW;
  expect([eirpOf('12.43', '30.00', '0.02'), eirpOf('12.43', '10.00', '0.02')]).toEqual(near(0.03, watts(12.43)));
});

test('a point in a twin is a decimal point', () => {
  // 1.850 W is 32.672 dBm.
  expect(eirpsOf(BOTH, ['32.7', '1.850'])[0]).toBeNear(1.85);
});

describe("the pane's live formulas, as a row's cells are changed", () => {
  const options = readOptions({});
  const rows = [
    ['Frequency (MHz)', 'Gain (dBi)', ...BOTH],
    [1900, 0, '12.43', '0.02'],
  ];
  const { table, formula } = readTable(findTables([{ rows }], options)[0], options);
  const changedTo = (...record) => ({ ...rowAt(table, formula, 0), record });

  test('follow the coarse twin once it is higher than any rounding', () => {
    expect(valueOf(changedTo(1900, 0, '12.43', '0.021'), formula.eirp.level)).toBeNear(0.021);
  });

  test('tell a route that still gives an EIRP', () => {
    const gives = (...cells) => givesEirp(changedTo(1900, ...cells), formula.eirp);
    expect([gives(0, 12, _), gives(_, 12, _), gives(0, _, _), gives(0, '1 x', _)]).toEqual([true, false, false, false]);
  });
});

test('twins that are both blank are an error at the precise one', () => {
  const { rows } = sheetResult([
    ['Frequency (MHz)', 'Gain (dBi)', ...BOTH],
    [1900, 0, '12.43', '0.02'],
    [1900, 0],
  ]);
  expect(rows[1].cell).toBe('C3');
});

test('of two that are rounded alike, the higher counts', () => {
  // 0.1 dBd is 2.25 dBi.
  const eirpOf = (gains) => rowResult({ 'Frequency (MHz)': 1900, 'Power (W)': 1, ...gains }).eirpW;
  for (const [dbi, dbd, higher] of [
    ['2.2', '0.1', 2.25],
    ['2.3', '0.1', 2.3],
    ['7.2', '5.1', 7.25],
    ['7.3', '5.1', 7.3],
  ]) {
    expect(eirpOf({ 'Gain (dBi)': dbi, 'Gain (dBd)': dbd })).toBeNear(10 ** (higher / 10));
    expect(eirpOf({ 'Gain (dBd)': dbd, 'Gain (dBi)': dbi })).toBeNear(10 ** (higher / 10));
  }
});

test('a twin is looked for among the next eight powers only', () => {
  const others = Object.fromEntries([...'12345678'].map((channel) => [`Ch ${channel} power (dBm)`, 0]));
  const cells = { 'Frequency (MHz)': 1900, 'Gain (dBi)': 0, 'Power (dBm)': '12.43', ...others, 'Power (W)': '0.02' };
  expect(rowResult(cells).eirpW).toBe(0.02);
});
