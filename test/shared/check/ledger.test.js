/** Every number raises a finding unless one of eight reasons holds. Each reason has a neighbour for which it does not. */
const { recalculate } = require('../../../shared');
const { checksOf, findingsOf, linesResult, oneRowResult, sheetResult } = require('../../support/tables');

/** 20 dBm and 6 dBi: 100 mW, a gain of 3.981, an EIRP of 398.1 mW, and at 2412 MHz 0.056285 m. */
const ROW = { 'Frequency (MHz)': 2412, 'Power (dBm)': 20, 'Gain (dBi)': 6 };
const accountOf = (result, heading) => result.tables[0].ledger.find((one) => one.heading === heading);
const withColumn = (heading, cell, more = {}, options = {}) =>
  oneRowResult({ ...ROW, ...more, [heading]: cell }, options);

test.each([
  ['in-formula', 'used', 'Cable loss (dB)', 1],
  ['compared', 'audited', 'EIRP (mW)', 398.1],
  ['restated', 'harmless', 'Zorvath', 398.1],
  ['restated', 'harmless', 'Zorvath', 242.7],
  ['restated', 'harmless', 'Zorvath', 3.981],
  ['cannot-raise', 'harmless', 'Zorvath (dB)', 0],
  ['cannot-raise', 'harmless', 'Zorvath (dB)', -3],
  ['cannot-raise', 'harmless', 'Zorvath', 1],
  ['cannot-raise', 'harmless', 'Zorvath', 0],
  ['cannot-raise', 'harmless', 'Zorvath (deg)', 65],
  ['cannot-raise', 'harmless', 'Zorvath (W/kg)', 1.6],
  ['cannot-raise', 'harmless', 'Zorvath', 2019],
  ['cannot-raise', 'harmless', 'Zorvath', 48_213],
  ['cannot-raise', 'harmless', 'Zorvath', 500_000],
  ['cannot-raise', 'harmless', 'Zorvath (mW)', 0.9],
  ['cannot-raise', 'harmless', 'Zorvath (m)', 3],
  ['cannot-raise', 'harmless', 'Zorvath (MHz)', 5800],
  ['known-heading', 'harmless', 'Channel', 6],
  ['known-heading', 'harmless', 'Data rate', 54],
  ['known-heading', 'harmless', 'Antenna height (m)', 12],
  ['known-heading', 'harmless', 'Rx sensitivity (dBm)', 21],
  ['known-heading', 'harmless', 'No. of the antenna', 3],
])('%s and %s: "%s" with %s', (reason, use, heading, cell) => {
  const result = withColumn(heading, cell);
  expect([accountOf(result, heading), checksOf(result)]).toEqual([expect.objectContaining({ reason, use }), []]);
});

test.each([
  ['Zorvath', 4, 'check', 'head it "Paths"'],
  ['Zorvath', 1024, 'check', 'head it "Paths"'],
  ['Zorvath', 2000, 'check', 'head it "Paths"'],
  ['Zorvath', 100_000, 'check', 'head it "Paths"'],
  ['Zorvath', 398, 'check', 'head it "Paths"'],
  ['Zorvath', 0.5, 'check', 'head it "Paths"'],
  ['Zorvath', '2, 4', 'check', 'head it "Paths"'],
  ['MIMO order', 4, 'check', 'head it "Paths"'],
  ['Zorvath (dB)', 3, 'unsafe', 'though it is in decibels. If it adds'],
  ['Zorvath', '3 dB', 'unsafe', 'though it is in decibels'],
  ['Height gain', 3, 'check', 'because it has no unit. Put the unit in the heading'],
  ['Height (dB)', 3, 'unsafe', 'decibels'],
  ['Zorvath (mW)', 420, 'unsafe', 'a higher power than the one that was. If it is the power'],
  ['Zorvath (mW)', 50, 'check', 'though it holds a power. If it adds'],
  ['Zorvath (mW)', 1.1, 'check', 'though it holds a power'],
  ['Zorvath (dBm)', 20, 'check', 'though it holds a power'],
  ['Zorvath (%)', 10, 'check', 'If it raises the power'],
  ['Zorvath (dBc)', -14, 'check', 'decibels'],
  ['Zorvath (MHz)', 146, 'check', 'the limit at that frequency is stricter. If it is transmitted'],
  ['Overdrive limit (%)', 110, 'check', 'If it raises the power'],
  ['Tune-up power', 23, 'unsafe', 'because it has no unit'],
  ['Power density (mW/cm2)', 0.4, 'check', 'nothing gives the distance or the unit of that density. Put both'],
])('no reason holds: "%s" with %s', (heading, cell, severity, words) => {
  const result = withColumn(heading, cell);
  expect(accountOf(result, heading)).toMatchObject({ use: 'unexplained' });
  expect(accountOf(result, heading).reason).toBeUndefined();
  expect(result.findings).toContainEqual(
    expect.objectContaining({ severity, code: 'unread-column', cell: 'D1', message: expect.stringContaining(words) }),
  );
  const resolved = withColumn(heading, cell, {}, { columns: { ignore: [heading] } });
  expect([accountOf(resolved, heading).reason, checksOf(resolved)]).toEqual(['user', []]);
});

test('a length counts where it is nearer than the distance evaluated, unless it is the wavelength or that over 2π', () => {
  const checksWith = (cm) => checksOf(withColumn('Zorvath (cm)', cm, {}, { distance: '20 cm' }));
  expect([19.5, 20, 12.43, 1.978].map(checksWith)).toEqual([['check unread-column'], [], [], []]);
});

test("the table's own distances excuse an unknown number, but no decibels or power, and only if every row agrees", () => {
  const stated = { 'Safe distance (m)': 0.0563 };
  const excused = withColumn('Zorvath', 4, stated);
  expect([accountOf(excused, 'Zorvath').reason, checksOf(excused)]).toEqual(['results-agree', []]);
  expect(findingsOf(excused)).toMatchObject([
    { severity: 'info', message: expect.stringMatching(/come out without it/) },
  ]);
  expect(checksOf(withColumn('Zorvath (dB)', 3, stated))).toEqual(['check unread-column']);
  expect(checksOf(withColumn('Zorvath (W)', 3, stated))).toEqual(['check unread-column']);
  const headings = 'Frequency (MHz),Power (dBm),Gain (dBi),Zorvath,Safe distance (m)';
  expect(checksOf(linesResult([headings, '2412,20,6,4,0.0563', '2412,20,6,4,']))).toContain('check unread-column');
});

test("a caller's own key on JSON rows is passed over, unless it names an input", () => {
  const row = { frequencyMHz: 2412, powerDbm: 20, gainDbi: 6 };
  const own = recalculate({ rows: [{ ...row, floorArea: 40 }] });
  expect([accountOf(own, 'floorArea').reason, checksOf(own)]).toEqual(['callers-key', []]);
  expect(checksOf(recalculate({ rows: [{ ...row, ports: 4 }] }))).toEqual(['check unread-column']);
});

test('a number is found on any row, and a column that only numbers the rows is none', () => {
  const rows = (cellOf) =>
    sheetResult([
      [...Object.keys(ROW), 'Zorvath'],
      ...Array.from({ length: 900 }, (_, at) => [...Object.values(ROW), cellOf(at)]),
    ]);
  expect(checksOf(rows((at) => (at === 777 ? 4 : 1)))).toEqual(['check unread-column']);
  expect(checksOf(rows((at) => at + 1))).toEqual([]);
});

test('a column with no heading is named by its letter', () => {
  const rows = [Object.keys(ROW), [...Object.values(ROW), 4]];
  expect(sheetResult(rows).findings[0].message).toMatch(/^Column D, which has no heading, was not used.*ignore=\$D/);
  expect(checksOf(sheetResult(rows, { columns: { ignore: ['$D'] } }))).toEqual([]);
});

describe('a column that the user has put another in place of', () => {
  const named = (heading, cell, columns = { power: 'Power (dBm)' }) => withColumn(heading, cell, {}, { columns });

  test.each([
    ['Tune-up power (dBm)', 22, undefined, ['check unread-column']],
    ['Ant 2 power (dBm)', 17, undefined, ['check unread-column']],
    ['Directional gain (dBi)', 9, { gain: 'Gain (dBi)' }, ['check unread-column']],
    ['Band', 'LTE B13', { frequency: 'Frequency (MHz)' }, ['unsafe outside-named-band']],
  ])('is checked if it could raise the exposure: %s', (heading, cell, columns, checks) => {
    expect(checksOf(named(heading, cell, columns))).toEqual(checks);
  });

  test.each([
    ['Measured power (dBm)', 18, undefined],
    ['Average gain (dBi)', 4, { gain: 'Gain (dBi)' }],
    ['Other gain (dB)', 4, { gain: 'Gain (dBi)' }],
  ])('is quiet if it is lower: %s', (heading, cell, columns) => {
    expect(checksOf(named(heading, cell, columns))).toEqual([]);
  });

  test("is not saved as the user's own choice", () => {
    const { mapping } = named('Ant 2 power (dBm)', null);
    expect(mapping.tables[0].entries.map(({ field }) => field)).toEqual(['frequency', 'power', 'gain']);
    expect(checksOf(withColumn('Ant 2 power (dBm)', 30, {}, { mapping }))).toEqual(['check unread-column']);
  });
});

test.each([
  ['Standby duty (%)', 10, '"standby" may mean', 'duty'],
  ['Min duty (%)', 10, 'the highest duty', 'duty'],
  ['Max. allowed cable loss (dB)', 3, 'the lowest loss', 'loss'],
])('"%s" lowers the result, and so is doubted until the user names it', (heading, cell, words, field) => {
  expect(findingsOf(withColumn(heading, cell))).toMatchObject([
    { code: 'doubtful-reduction', cell: 'D1', message: expect.stringContaining(words) },
  ]);
  expect(checksOf(withColumn(heading, cell, {}, { columns: { [field]: heading } }))).toEqual([]);
});

test('a plain duty, or one that the results bear out, is not doubted', () => {
  expect(checksOf(withColumn('TDD DL duty (%)', 25))).toEqual([]);
  expect(checksOf(withColumn('Standby duty (%)', 25, { 'Safe distance (m)': 0.0281 }))).toEqual([]);
});
