const { LIVE_COLUMNS, liveFormulas } = require('../../addin/taskpane/live/live-formulas');
const { optionArguments } = require('../../addin/taskpane/live/option-arguments');
const { DEFAULT_SETTINGS, readSettings, standardOf } = require('../../addin/taskpane/model/settings');
const { assess } = require('../../shared/assessment/assess');
const { findTables } = require('../../shared/reader/find-tables');
const { readOptions } = require('../../shared/reader/options/options');
const { FormattedCell } = require('../../shared/cells/cells');
const { placeResults } = require('../../shared/report/placement');
const { COLUMNS } = require('../../shared/report/result-columns');
const { finish } = require('../../shared/base/steps');
const { recalculate } = require('../support/recalculation');
const { TestWorkbook } = require('../support/test-workbook');
const { startOfficeRuntime } = require('../support/office-runtime');
const { distanceFor } = require('../support/physics');

let runtime;
beforeAll(async () => {
  runtime = await startOfficeRuntime();
});

/** @param inExcelTable whether all rows under the first are an Excel table's */
function formulasFor(rows, { merges, formulas, inExcelTable, ...given } = {}) {
  const [sheet, options] = [{ rows, merges, formulas, keepsFormats: true }, readOptions(given)];
  const assessment = assess(findTables([sheet], options), options);
  const { placements } = placeResults(assessment, sheet, undefined, LIVE_COLUMNS);
  const settings = { ...DEFAULT_SETTINGS, columns: { '': given.columns }, given: { '': given.given } };
  const { columns, given: pairs } = optionArguments(settings, '');
  const bodyOf = () => (inExcelTable ? { top: 1, bottom: rows.length - 1 } : undefined);
  const context = { sheet, options, arguments: { ...given, columns, given: pairs }, bodyOf };
  const { tables, followsRows } = finish(liveFormulas(placements, context));
  return { placement: placements[0], byRow: tables.get(placements[0]), followsRows };
}

/** Calculates the formulas as Excel would. Returns each row's values by key. */
async function calculated(rows, { placement, byRow }, blank) {
  const stored = rows.map((row) => row.map((cell) => (cell instanceof FormattedCell ? cell.stored : cell)));
  const sheet = new TestWorkbook({ rows: stored }).active;
  const columnsOn = (row) => placement.columns.filter(({ key }) => byRow.get(row)[key]);
  for (const [row, formulas] of byRow)
    for (const { key, index } of columnsOn(row)) sheet.put(row, index, { formula: `=${formulas[key].text}` });
  await recalculate(sheet, { ...runtime, blank });
  const valuesOn = (row) =>
    Object.fromEntries(columnsOn(row).map(({ key, index }) => [key, sheet.valueAt(row, index)]));
  return new Map([...byRow.keys()].map((row) => [row, valuesOn(row)]));
}

const _ = undefined;
const HEAD = ['Frequency (MHz)', 'Power (dBm)', 'Gain (dBi)'];

test.each([
  [
    'plain columns',
    [HEAD, ['2110 - 2180', 21, 9], [], [700, '20±1', '3 dBd']],
    { standard: 'ISED', reflection: 'ground', distance: '50 cm' },
  ],
  [
    'other units',
    [
      ['Freq (GHz)', 'Power (mW)', 'Gain (numeric)', 'Loss (dB)'],
      [2.437, 1.234, 1.995, -1],
      ['900 MHz', '1 W', '40,5', _],
    ],
  ],
  [
    'duties, paths and a tolerance',
    [
      [...HEAD, 'Duty (%)', 'Paths', 'Tolerance (dB)'],
      [900, 20, 3, 50, 4, '±1.5'],
      [900, 20, 3, new FormattedCell(25, '%', 0.25), _, _],
      [900, 20, 3, 0.5, 1, 1],
      [900, 20, 3, _, 2, 1],
    ],
  ],
  [
    'two edges and two powers',
    [
      ['F low (MHz)', 'F high (MHz)', 'Power (dBm)', 'Power (W)', 'Gain (dBd)'],
      [3.5, 29.7, 50, 120, 0],
    ],
  ],
  [
    'ERP and a distance column',
    [
      ['Frequency (MHz)', 'ERP (W)', 'Separation (cm)'],
      [869, 44.25, 1960],
      [700, 15.3, 500],
    ],
  ],
  [
    'groups and radios',
    [
      ['Site', 'Radio', ...HEAD],
      ['A', 'x', 900, 20, 0],
      [_, 'y', 1900, 25, 0],
      [_, 'x', 700, 23, 0],
      ['B', _, 900, 30, 0],
      [_, _, 900, 31, 0],
    ],
    { distance: 1 },
  ],
  ['a merged gain', [HEAD, [900, 20, 6], [1900, 20]], { merges: [{ top: 1, bottom: 2, left: 2, right: 2 }] }],
  [
    'labels and values',
    [
      ['Frequency', 2.4, 'GHz'],
      ['Power', 2, 'W'],
      ['Gain', 3, 'dBi'],
    ],
  ],
  [
    'chosen columns',
    [
      ['Freq (MHz)', 'P', 'G'],
      [900, 2, 3],
      [1900, 1, 3],
    ],
    { columns: { power: 'P', powerUnit: 'W', gain: 'G', gainUnit: 'dBd' } },
  ],
  [
    'chains that add',
    [
      ['Frequency (MHz)', 'Ant 1 (dBm)', 'Ant 2 (dBm)', 'Gain (dBi)'],
      [2437, 20, 19, 3],
      [5500, 17, _, 4],
    ],
  ],
  [
    'chains with powers of several sorts',
    [
      [
        'Frequency (MHz)',
        'Ant 1 max tune-up (dBm)',
        'Ant 2 max tune-up (dBm)',
        'Ant 1 measured (dBm)',
        'Ant 2 peak (dBm)',
        'Gain (dBi)',
      ],
      [2437, 20, 19, 21, 23, 3],
      [5500, 17, _, _, 18, 4],
      [5500, 17, _, 16, _, 4],
    ],
  ],
  [
    'chains whose tune-up powers are blank, beside a total',
    [
      [
        'Frequency (MHz)',
        'Max tune-up (W)',
        'Ant 1 max tune-up (W)',
        'Ant 1 peak (W)',
        'Ant 2 peak (W)',
        'Total peak power (W)',
        'Gain (dBi)',
      ],
      [2437, 2, 1, 2, 2, 4, 3],
      [2437, 2, _, 2, 2, 4, 3],
      [2437, _, _, 2, 2, 8, 3],
    ],
  ],
  [
    'an ERP per chain with an array gain',
    [
      ['Frequency (MHz)', 'ERP per chain (W)', 'Chains', 'Beamforming gain (dB)'],
      [3500, 10, 4, 6],
    ],
  ],
  [
    'fields at their own distances',
    [
      ['Frequency (MHz)', 'Field strength at 3 m (dBuV/m)', 'Field strength (dBuV/m)', 'Measurement distance (m)'],
      [915, 110, 112, 1],
      [915, 110, _, _],
    ],
  ],
  [
    'array and amplifier gains',
    [
      [...HEAD, 'Beamforming gain (dB)', 'Amplifier gain (dB)'],
      [3500, 10, 9, 6, 20],
      [3600, 12, 9, _, 21],
    ],
  ],
  [
    'ports and carriers',
    [
      ['Frequency (MHz)', 'Power per port (W)', 'Tx ports', 'Carriers', 'Gain (dBi)'],
      [1930, 20, 4, 2, 17],
    ],
  ],
  [
    'inputs above the table',
    [['Antenna gain (dBi)', 6], ['Tolerance (dB)', 1.5], [], HEAD.slice(0, 2), [900, 20], [1900, 23]],
  ],
  ['an input in a title', [['Base at 160 MHz'], ['Antenna', 'Power (W)', 'Gain (dBi)'], ['Whip', 10, 2.15]]],
  ['an input that is given', [HEAD.slice(1), [20, 3], [23, 0]], { given: { frequency: 915 } }],
  [
    'a loss per length',
    [
      [...HEAD, 'Cable loss (dB/100 m)', 'Cable length (m)'],
      [146, 47, 6, 4.9, 30],
    ],
  ],
  [
    'combinations',
    [
      ['Mode', ...HEAD],
      ['LTE B2', 1850, 23, 2],
      ['BLE', 2402, 8, 0],
      ['LTE B12', 699, 23, 2],
      ['LoRa', 902, 20, 0],
    ],
    { together: 'LTE + BLE', distance: 0.2 },
  ],
  [
    'a field strength',
    [
      ['Frequency (MHz)', 'Field at 3 m (dBuV/m)'],
      [433.92, 86.93],
    ],
  ],
  [
    'band names',
    [
      ['Band', ...HEAD.slice(1)],
      ['LTE B13', 23, 2],
      ['BLE', 4, 0],
    ],
  ],
  [
    'a column of units',
    [
      ['Frequency (MHz)', 'Power', 'Unit', 'Gain (dBi)'],
      [900, 2, 'W', 3],
      [1900, 23, 'dBm', 3],
    ],
  ],
  [
    "the table's own reflection",
    [
      [...HEAD, 'Reflection factor'],
      [98, 60, 3, 2.56],
    ],
    { distance: 20 },
  ],
])('live formulas for %s give what the batch calculator gives', async (what, rows, ...[options]) => {
  const plan = formulasFor(rows, options);
  const values = await calculated(rows, plan);
  expect(plan.followsRows).toBe(
    !['a merged gain', 'labels and values', 'duties, paths and a tolerance'].includes(what),
  );
  expect([...values.values()][0]).toHaveProperty('combined');
  for (const [row, { status, standard, source, ...figures }] of values) {
    const line = plan.placement.lines.get(row);
    const right = plan.followsRows ? COLUMNS.status.value(line) : line.group.checks.length > 0 ? 'Check' : 'Live';
    expect([status, standard, source]).toEqual([
      right,
      COLUMNS.standard.value(line),
      line.row.read.table.labelled && 'Column B',
    ]);
    for (const [key, value] of Object.entries(figures)) {
      expect(value).toBeNear(COLUMNS[key].value(line), 1e-10);
      expect(plan.byRow.get(row)[key].value).toBeNear(value, 1e-10);
    }
  }
});

test('a plain table gets formulas that its user can read', () => {
  expect(formulasFor([HEAD, [2110, 21, 9], [2350, 20, 9]]).byRow.get(1)).toMatchObject({
    distance: { text: 'MPE.DISTANCE(A2,B2&"",C2&"")' },
    combined: { text: 'MPE.RESULT(IF($A$1:$C$28="","",$A$1:$C$28),ROW()-ROW($A$1)+1,"Combined distance")' },
  });
});

test.each([
  ['power', [HEAD, [2110, 21, 9]], 1],
  ['gain', [HEAD, [2110, 21, 9]], 2],
  ['power in watts', [HEAD.with(1, 'Power (W)'), [2110, 2, 9]], 1],
  ['gain in dBd', [HEAD.with(2, 'Gain (dBd)'), [2110, 21, 9]], 2],
  [
    'gain beside a count',
    [
      [...HEAD, 'Paths'],
      [2110, 21, 9, 2],
    ],
    2,
  ],
  [
    'field strength',
    [
      [HEAD[0], 'Field at 3 m (dBuV/m)'],
      [433.92, 86.93],
    ],
    1,
  ],
])('a %s that is cleared later gives errors, even in an Excel that passes it as 0', async (_what, rows, column) => {
  const values = await calculated(rows.with(1, rows[1].with(column, _)), formulasFor(rows), 0);
  expect(values.get(1)).toMatchObject({ distance: expect.stringMatching(/^#/), status: 'Error' });
});

test('a row typed under the table counts, and one past the range gives an error and no short total', async () => {
  const rows = [HEAD, [2110, 21, 9]];
  const grown = (count) => [...rows, ...new Array(count).fill(rows[1])];
  expect((await calculated(grown(3), formulasFor(rows))).get(1).combined).toBeNear(2 * distanceFor(2110, 30));
  expect((await calculated(grown(30), formulasFor(rows))).get(1).combined).toBe('#VALUE!');
});

test('a duty that is later typed as 25% among plain percentages gives an error and no short total', async () => {
  const rows = [
    [...HEAD, 'Duty (%)'],
    [900, 30, 0, 50],
    [900, 40, 0, 75],
  ];
  expect((await calculated(rows.with(2, [900, 40, 0, 0.25]), formulasFor(rows))).get(1).combined).toBe('#VALUE!');
});

test("the range stops short of a formula of the user's that is built on our results", () => {
  const formulas = [Object.assign([], { 6: 'MAX(G2:G3)' })];
  expect(formulasFor([HEAD, [2110, 21, 9]], { formulas }).byRow.get(1).combined.text).toContain('$A$1:$C$3=');
});

test('a table too large for MPE.RESULT gets fixed totals, which an Excel table takes only if they are the same on every row', () => {
  const rows = (site) => [['Site', ...HEAD], ...Array.from({ length: 900 }, (__, at) => [site(at), 900, 20, 3])];
  const { byRow, followsRows } = formulasFor(
    rows(() => 'A'),
    { inExcelTable: true },
  );
  expect([followsRows, byRow.get(900).combined.text]).toEqual([false, 'SQRT(SUMSQ($H$2:$H$901))']);
  expect(() =>
    formulasFor(
      rows((at) => `S${at >> 4}`),
      { inExcelTable: true },
    ),
  ).toThrow(/one formula in each column/);
});

test("a cell that is later given a plain number is read in its column's unit", async () => {
  const rows = [
    ['Frequency (MHz)', 'Power (W)', 'Gain (dBi)', 'Duty (%)'],
    [900, '20 dBm', 0, 100],
  ];
  const values = await calculated(rows.with(1, [900, 10, 0, 0.1]), formulasFor(rows));
  expect(values.get(1).distance).toBeNear(distanceFor(900, 30));
});

test('an edit to any input of the recipe reaches the distance', async () => {
  const rows = [
    ['Tolerance (dB)', 1],
    [],
    ['Frequency (MHz)', 'Power per port (dBm)', 'Ports', 'Gain (dBi)', 'Array gain (dB)'],
    [1900, 30, 2, 10, 3],
  ];
  const edited = rows.with(0, ['Tolerance (dB)', 2]).with(3, [900, 31, 10, 11, 6]);
  const values = await calculated(edited, formulasFor(rows));
  expect(values.get(3).distance).toBeNear(distanceFor(900, 31 + 2 + 10 + 11 + 6));
});

test('formulas are refused where one would read a row differently', () => {
  const merges = [{ top: 1, bottom: 2, left: 2, right: 2 }];
  expect(() => formulasFor([HEAD, ['2.140', '40,5', 9], [900, 30]], { merges })).toThrow(
    /would not read row 2.*as values/,
  );
});

test('settings of format 1 open whole, and damaged ones fall back', () => {
  const stored =
    '{"format":1,"standard":"ISED","tier":"occupational","inHouseLimit":"6 V/m","reflection":"2.56","distance":"30 cm","write":"values","columns":{"[]":{"power":"P"}}}';
  expect(readSettings(stored)).toEqual({
    ...JSON.parse(stored),
    given: {},
    together: {},
    exhibit: DEFAULT_SETTINGS.exhibit,
  });
  expect(standardOf(readSettings(stored))).toBe('ISED occupational');
  expect([readSettings('{'), readSettings({ standard: 5, columns: null })]).toEqual([
    DEFAULT_SETTINGS,
    DEFAULT_SETTINGS,
  ]);
});
