/** What names, notes, comments and other sheets say is neither applied nor dropped in silence. */
const { bookResult, checksOf, findingsOf, oneRowResult, sheetResult } = require('../../support/tables');

const ROW = { 'Frequency (MHz)': 2412, 'Power (dBm)': 20, 'Gain (dBi)': 6 };
const gridOf = (row) => [Object.keys(row), Object.values(row)];
const withNote = (text, row = ROW, options = {}) => sheetResult([...gridOf(row), [], [`Note: ${text}`]], options);
const withRemark = (text, row = ROW, options = {}) => oneRowResult({ ...row, Remarks: text }, options);

const LEVEL = 'give it a column of its own';
const COUNT = 'headed "Paths"';
const HELD = 'taken off twice';
const ERP = { 'Frequency (MHz)': 98, 'ERP (W)': 1000 };
const LOSSY = { ...ROW, 'Cable loss (dB)': 2 };
const PULSED = { ...ROW, 'Duty cycle (%)': 25 };

describe.each([
  ['a note', withNote, 'unread-number', 'A4'],
  ['a remark on the row', withRemark, 'unread-column', 'Remarks'],
])('%s', (_, resultWith, code, ignore) => {
  test.each([
    ['also sold with a 12 dBi panel', LEVEL],
    ['optional 2 W booster', LEVEL],
    ['FCC units have a 2 W booster', LEVEL],
    ['the booster adds 100 mW', LEVEL],
    ['add 1.5 to the listed figures', LEVEL],
    ['sidebands at -14 dBc', LEVEL],
    ['power may be 10% higher', LEVEL],
    ['x4', COUNT],
    ['qty 3', COUNT],
    ['three identical units', COUNT],
    ['will be doubled next year', COUNT],
    ['S = N*P*G/(4*pi*R^2), where N = 4', COUNT],
    ['x4', COUNT, { ...ROW, Paths: 1 }],
    ['x4', COUNT, { ...ROW, Paths: 2 }],
    ['x4', COUNT, ERP],
    ['gain is in dBd', 'say so in its heading'],
    ['gain over a dipole', 'say so in its heading', { 'Frequency (MHz)': 146, 'Power (W)': 5, 'Gain (dB)': 6 }],
    ['power is the average', HELD, PULSED],
    ['power includes the duty cycle', HELD, PULSED],
    ['power is at the antenna', HELD, LOSSY],
    ['power includes the cable loss', HELD, LOSSY],
    ['circular polarisation', 'add the other', ERP],
  ])('"%s" is raised', (text, advice, row = ROW) => {
    const result = resultWith(text, row);
    expect(result.findings).toContainEqual(
      expect.objectContaining({ severity: 'check', code, message: expect.stringContaining(advice) }),
    );
    expect(checksOf(resultWith(text, row, { columns: { ignore: [ignore] } }))).toEqual([]);
  });

  test.each([
    ['802.11b'],
    ['12 V supply, 1.2 m x 3 m panel'],
    ['0 dB margin'],
    ['the 3 dBi whip is lower'],
    ['that is 100 mW'],
    ['EIRP is 398 mW'],
    ['includes 1 dB tolerance'],
    ['less than the threshold of 3060 mW', { ...ROW, 'Distance (cm)': 20 }],
    ['tune-up tolerance is 1 dB', { ...ROW, 'Tolerance (dB)': 1 }],
    ['4x4 MIMO', { ...ROW, Paths: 4 }],
    ['4x4 MIMO', ERP],
    ['4x4 MIMO', { ...ROW, 'Array gain (dB)': 6, Paths: 4 }],
    ['4x4 MIMO', { 'Frequency (MHz)': 2412, 'Total power (dBm)': 20, 'Gain (dBi)': 6 }],
    ['power is the average'],
    ['power is at the antenna'],
    ['power is not the average', PULSED],
    ['average power is peak power times duty', PULSED],
    ['power does not include the cable loss', LOSSY],
    ['gain is in dBd', { 'Frequency (MHz)': 146, 'Power (W)': 5, 'Gain (dBd)': 6 }],
    ['gain is in dBd', ERP],
    ['circular polarisation'],
    ['circular polarisation', { 'Frequency (MHz)': 98, 'Total ERP (W)': 1000 }],
  ])('"%s" is quiet', (text, row = ROW) => {
    expect(checksOf(resultWith(text, row))).toEqual([]);
  });
});

test('a count in a name is raised, and not applied', () => {
  const result = oneRowResult({ Name: 'n78 4T4R', ...ROW, 'Frequency (MHz)': 3500 });
  expect(checksOf(result)).toEqual(['check unread-column']);
  expect(result.rows[0].eirpW).toBeNear(10 ** -0.4);
});

test('a cell is read whole: a remark after a gain is raised unless it changes nothing', () => {
  expect(oneRowResult({ ...ROW, 'Gain (dBi)': '6 (each element)' }).summary.errors).toBe(1);
  expect(checksOf(oneRowResult({ ...ROW, 'Gain (dBi)': '6 dBi (element)' }))).toEqual(['check unread-column']);
  expect(checksOf(oneRowResult({ ...ROW, 'Gain (dBi)': '6 (peak)' }))).toEqual([]);
});

test('a yes under "Booster" asks for its gain', () => {
  expect(checksOf(oneRowResult({ ...ROW, Booster: 'yes' }))).toEqual(['check unread-column']);
  expect(checksOf(oneRowResult({ ...ROW, Booster: 'no' }))).toEqual([]);
  expect(checksOf(oneRowResult({ ...ROW, Booster: 'yes', 'Amplifier gain (dB)': 10 }))).toEqual([]);
  expect(checksOf(oneRowResult({ ...ERP, Booster: 'yes' }))).toEqual([]);
});

describe('another sheet', () => {
  const withSheet = (rows, options) =>
    bookResult(
      [
        { name: 'Bands', rows: gridOf(ROW) },
        { name: 'Other', rows },
      ],
      options,
    );

  test.each([
    ['B1', [['Booster (dB)', 10]]],
    ['B1', [['Booster', 10, 'dB']]],
    ['B1', [['Booster', '2 W']]],
    ['A2', [['Booster (dB)'], [10], [12]]],
    ['B1', [['Number of transmitters', 4]]],
    ['B1', [['Reflection factor', 2.56]]],
    ['A1', [['Each site has three identical units']]],
  ])('is raised at %s for %j', (cell, rows) => {
    expect(findingsOf(withSheet(rows))).toMatchObject([
      { severity: 'check', code: 'unread-number', sheet: 'Other', cell },
    ]);
    expect(checksOf(withSheet(rows.slice(0, 2), { columns: { ignore: [cell] } }))).toEqual([]);
  });

  test.each([
    [[['Invoice', 4]]],
    [[['Rx sensitivity (dBm)', 30]]],
    [[['Booster (dB)', 0]]],
    [[['Number of transmitters', 1]]],
    [[['Number of channels', 11]]],
    [[['Reflection factor', 2.56]], { reflection: 2.56 }],
    [[['Booster (dB)', 10]], { range: 'Bands!' }],
  ])('is quiet for %j', (rows, options = {}) => {
    expect(checksOf(withSheet(rows, options))).toEqual([]);
  });

  test('gives at most five findings', () => {
    expect(checksOf(withSheet([...'ABCDEFG'].map((name) => [`Stage ${name} (dB)`, 10])))).toHaveLength(5);
  });
});

test('a comment is held against its own row', () => {
  const rows = [[...Object.keys(ROW), 'Paths'], ...[4, 1].map((paths) => [...Object.values(ROW), paths])];
  const checksWith = (address) => checksOf(bookResult([{ name: 'A', rows, comments: [{ address, text: '4T4R' }] }]));
  expect([checksWith('B2'), checksWith('B3')]).toEqual([[], ['check unread-number']]);
});
