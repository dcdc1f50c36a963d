/** What a line among the rows is taken for. One that may be a source is never skipped in silence. */
const { findingsOf, linesResult, sheetResult } = require('../../support/tables');

const GRID = [
  'Name,Frequency (MHz),Power (W),Gain (dBi),Cable loss (dB),EIRP (W),Safe distance (m)',
  'A,900,10,0,0,,',
  'B,900,30,0,0,,',
];
const FREQUENCY_FIRST = ['Frequency (MHz),Power (dBm),Gain (dBi)', '900,20,0', '900,20,0'];
const BY_NAME = ['Band,Power (dBm),Gain (dBi)', 'LTE B13,20,0', 'LTE B2,20,0'];
const RADIATED = ['Name,Frequency (MHz),EIRP (dBm)', 'A,900,20', 'B,900,20'];
const BY_SITE = ['Site,Name,Frequency (MHz),Power (W),Gain (dBi),Remarks', 'N,A,900,10,0,', 'N,B,900,30,0,'];

/** "source", "error", "total", "doubtful" or "skipped", for the last of some lines. */
function sortOf(grid, ...lines) {
  const result = linesResult([...grid, ...lines.map((line) => line || ',')]);
  const row = grid.length + lines.length;
  const { status = 'skipped' } = result.rows.find((one) => one.row === row) ?? {};
  if (status !== 'skipped') return status === 'error' ? 'error' : 'source';
  const codes = findingsOf(result).map(({ code }) => code);
  if (codes.includes('skipped-source')) return 'doubtful';
  return codes.includes('total-row') ? 'total' : 'skipped';
}

test.each([
  ['total', 'Total,900,40,0'],
  ['total', 'Sum,900,40.1,0'],
  ['total', 'Σ,,40'],
  ['total', 'Total power,,40'],
  ['total', 'Average,900,20,0'],
  ['total', 'Min,900,10,0'],
  ['total', 'Total,,30'],
  ['source', 'Total,900,41,0'],
  ['source', 'Total,900,40,3'],
  ['source', 'Average,900,21,0'],
  ['source', 'Max throughput,900,30,0'],
  ['source', 'Co-located,900,40,0'],
  ['source', 'Total 802.11n,900,40,0'],
  ['doubtful', 'Total,,55'],
  ['error', 'Total,,55,3'],
  ['skipped', 'Total,,,,,,0.73'],
  ['skipped', 'Combined distance (m),0.73'],
  ['skipped', 'Both radios together,,,,,,0.73'],

  ['error', 'C,900'],
  ['error', 'C,,20'],
  ['error', 'C,,,3'],
  ['error', 'C,,,,2'],
  ['error', 'C,,,,,50'],
  ['error', 'C,TBD'],
  ['error', 'C,,tba'],
  ['error', 'C,,,??'],
  ['error', 'C,,xxx'],
  ['error', 'C,,,,,pending'],
  ['error', 'Power (W):,20,TBD'],
  ['error', 'High power,,20'],
  ['error', 'Low frequency,900'],
  ['error', 'Ant 1:,900'],
  ['error', 'Spare:,,20'],
  ['error', 'Height,,20'],
  ['error', ',,20 W'],
  ['error', ',,#REF!'],

  ['doubtful', 'C,,see module report'],
  ['doubtful', 'C,,,integral'],
  ['doubtful', 'Mast as above'],
  ['doubtful', 'LTE 700'],
  ['skipped', 'C,,n/a'],
  ['skipped', 'Note,,see module report'],
  ['skipped', 'Approved by:,,the lab'],
  ['skipped', 'Antenna gain,,see data sheet'],
  ['skipped', 'Name,,Power (W)'],
  ['skipped', 'Units,MHz,W,dBi'],

  ['skipped', 'Second floor'],
  ['skipped', '# of the report'],
  ['skipped', 'A total of nothing to be unknown about'],
  ['skipped', '1,The figures were measured in the laboratory last year.'],
  ['error', '1,The figures were measured in the laboratory last year.,20'],
  ['skipped', 'Revision:,3'],
  ['skipped', 'Note 1,3'],
  ['skipped', 'Height,,,,,,12'],
  ['skipped', 'Height (m),,12'],
  ['skipped', 'Site:,12'],
  ['skipped', 'Frequency (MHz),900'],
  ['skipped', 'Duty cycle:,1'],
  ['skipped', 'Duty cycle,100%'],
  ['skipped', 'Tolerance,0'],
])('%s: %s', (sort, line) => {
  expect(sortOf(GRID, line)).toBe(sort);
});

test.each([
  ['error', FREQUENCY_FIRST, ['1900']],
  ['error', FREQUENCY_FIRST, ['1850-1910']],
  ['error', FREQUENCY_FIRST, ['TBD']],
  ['error', FREQUENCY_FIRST, ['Zorvath,20']],
  ['skipped', FREQUENCY_FIRST, ['Second floor']],
  ['skipped', FREQUENCY_FIRST, ['---------------']],
  ['skipped', FREQUENCY_FIRST, ['Revision:,3']],
  ['skipped', FREQUENCY_FIRST, ['Height,12']],
  ['skipped', FREQUENCY_FIRST, ['', 'Carriers,1']],
  ['total', FREQUENCY_FIRST, ['Total,23']],
  ['doubtful', FREQUENCY_FIRST, ['Total,45']],
  ['doubtful', BY_NAME, ['LTE B5']],
  ['total', RADIATED, ['Total,900,23.01']],
  ['source', RADIATED, ['Total,900,23.2']],
  ['error', RADIATED, ['C,,0']],
  ['doubtful', RADIATED, ['C,,see module report']],
  ['total', BY_SITE, ['N,Total,900,40,0']],
  ['source', BY_SITE, ['N,C,900,40,0,Total']],
  ['source', GRID, ['Max,900,50,0', 'Max,900,50,0']],
  ['total', GRID, ['Second floor', 'Total,900,40,0']],
  ['skipped', GRID, ['', 'Revision,Author,Pages', '2,the lab,12']],
  ['skipped', GRID, ['Sum of all,Ratio,Limit', 'x,0.5,1']],
  ['source', GRID, ['', 'Second,floor,east', 'C,900,20,0']],
  ['error', GRID, ['', 'Revision,Author,Pages', '2,the lab,12', '', 'C,900']],
  ['error', GRID, ['', 'Second floor', 'C,900']],
])('%s: %j and %j', (sort, grid, lines) => {
  expect(sortOf(grid, ...lines)).toBe(sort);
});

test("a band's name over rows of numbers is their title", () => {
  const { rows } = linesResult([...FREQUENCY_FIRST, 'LTE B2', '1900,20,0']);
  expect(rows.map(({ status }) => status)).toEqual(['ok', 'ok', 'skipped', 'ok']);
});

test('a list of bands under a form is not dropped in silence', () => {
  const result = linesResult(['Power (W),1', 'Gain (dBi),0', '', 'Name,Band', 'A,LTE B13', 'B,LTE B2']);
  expect(findingsOf(result)).toMatchObject([{ severity: 'check', message: expect.stringContaining('"LTE B2"') }]);
});

test.each([0, 1, 0.001])("a template's spare row, whose formula makes an EIRP of %s, is skipped", (eirp) => {
  const { rows } = sheetResult([GRID[0].split(','), ['A', 900, 10, 0], [null, null, null, null, null, eirp]]);
  expect(rows.map(({ status }) => status)).toEqual(['ok', 'skipped']);
});

describe('a ditto mark', () => {
  const powersOf = (...cells) =>
    sheetResult([['Frequency (MHz)', 'Power (W)', 'Gain (dBi)'], ...cells.map((cell) => [900, cell, 0])]).rows.map(
      ({ eirpW }) => eirpW,
    );

  test.each(['"', ' - " - ', "''", ',,', '〃', 'same', 'Ditto'])('%s repeats the cell above', (mark) => {
    expect(powersOf(5, mark, mark, 7, mark)).toEqual([5, 5, 5, 7, 7]);
  });

  test.each(['do', 'same as 2', '" or more', 'not the same'])('%s is no mark', (text) => {
    expect(powersOf(5, text)).toEqual([5, undefined]);
  });

  test('passes over a blank and a footnote, and repeats nothing on the first row', () => {
    expect(powersOf(5, null, 'Note: typical', '"')).toEqual([5, undefined, undefined, 5]);
    expect(powersOf('"', '"')).toEqual([undefined, undefined]);
  });
});
