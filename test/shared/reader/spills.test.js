const { assess } = require('../../../shared/assessment/assess');
const { toResult } = require('../../../shared/assessment/to-result');
const { check, table } = require('../../../shared/formulas/spills');
const { readOptions } = require('../../../shared/reader/options/options');
const { findTables } = require('../../../shared/reader/find-tables');

const BANDS = [
  ['Mode', 'Frequency (MHz)', 'Power (dBm)', 'Gain (dBi)'],
  ['LTE', 700, 23, 2],
  ['BLE', 2402, 8, 0],
];

function resultOf(rows) {
  const options = readOptions({});
  return toResult(assess(findTables([{ rows }], options), options));
}

describe.each([
  ['MPE.TABLE', () => table(BANDS)],
  ['MPE.TABLE with combinations', () => table(BANDS, 0.2, null, null, null, null, 'LTE + BLE')],
  ['MPE.CHECK', () => check(BANDS, 0.2)],
])('a spilled %s', (_, spill) => {
  test('beside its table is not read', () => {
    const rows = spill().map((cells, at) => [...(BANDS[at] ?? new Array(4)), undefined, ...cells]);
    expect(resultOf(rows)).toEqual(resultOf(BANDS));
  });

  test('under its table is not read, but a table under it is', () => {
    const around = (middle) => resultOf([...BANDS, [], ...middle, [], ['Second device'], ...BANDS]);
    expect(around(spill())).toEqual(around(spill().map(() => [])));
    expect(around(spill()).groups).toHaveLength(2);
  });
});
