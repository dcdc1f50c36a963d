/** What the audit says of a wrong figure. At 1900 MHz the FCC's limit is 10 W/m2. */
const { eirpForRatio } = require('../../support/physics');
const { oneRowResult, rowResult, sheetResult } = require('../../support/tables');

/** Just under 0.3 of the limit, so that rounding up gives 0.3. */
const SOURCE = { 'Frequency (MHz)': 1900, 'EIRP (W)': eirpForRatio(0.29999), 'Evaluation distance (cm)': 20 };
const CONDUCTED = { 'Frequency (MHz)': 1900, 'Power (W)': 1, 'Gain (dBi)': 0 };
const stating = (cells, options) => rowResult({ ...SOURCE, ...cells }, options);
const SLIP = ' The likely cause: ';

test.each([
  [{ Ratio: '0.270' }, 'ratio, 0.27, is understated by 10%: it should be 0.3.'],
  [{ Ratio: '0.0420' }, 'ratio, 0.042, is understated by a factor of 7.14: it should be 0.3.'],
  [{ Ratio: '0.000' }, 'ratio, 0, is understated: it should be 0.3.'],
  [{ '% of limit': '32.4' }, 'ratio, 32.4 %, is overstated by 8%: it should be 30 %.'],
  [{ 'Power density (W/m2)': '2.70' }, 'density, 2.7 W/m2, is understated by 10%: it should be 3 W/m2.'],
  // sqrt(3 x 377) = 33.63 V/m, and sqrt(3 / 377) = 0.0892 A/m.
  [{ 'E field (V/m)': '30.27' }, 'field strength, 30.27 V/m, is understated by 10%: it should be 33.63 V/m.'],
  [{ 'H field (A/m)': '0.0803' }, 'field strength, 0.0803 A/m, is understated by 10%: it should be 0.08921 A/m.'],
  [{ 'Limit (V/m)': '67.5' }, 'limit, 67.5 V/m, is too high by 9.9%: it should be 61.4 V/m.'],
  [{ 'Limit (W/m2)': '8.50' }, 'limit, 8.5 W/m2, is too low by 15%: it should be 10 W/m2.'],
  // 0.02619 x 1900^0.6834 = 4.559 W/m2
  [{ 'IC limit (W/m2)': '5.00' }, 'ISED limit, 5 W/m2, is too high by 9.7%: it should be 4.558 W/m2.'],
])('%j', (cells, message) => {
  expect(stating(cells).auditMessage).toBe(`The stated ${message}`);
});

test('a margin is too high or too low, and the right one is rounded down', () => {
  // 10 log(1 / 0.3) = 5.229 dB
  const rows = [5.229, 5.229, 5.69].map((margin) => [...Object.values(SOURCE), margin]);
  const { auditMessage, statedRatio } = sheetResult([[...Object.keys(SOURCE), 'Margin (dB)'], ...rows]).rows[2];
  expect([auditMessage, statedRatio]).toEqual([
    'The stated margin, 5.69 dB, is too high by 10%: it should be 5.228 dB.',
    undefined,
  ]);
});

test.each([
  [{ 'EIRP (W)': '0.900' }, 'EIRP, 0.9 W, is understated by 10%: it should be 1 W.'],
  // 1 / 1.6406 = 0.6095
  [{ 'ERP (W)': '0.5486' }, 'ERP, 0.5486 W, is understated by 10%: it should be 0.6096 W.'],
])('%j beside a power and a gain', (cells, message) => {
  expect(rowResult({ ...CONDUCTED, ...cells }).auditMessage).toBe(`The stated ${message}`);
});

test('the figures of a SAR exclusion have their own names', () => {
  // (5 mW / 5 mm) x sqrt(2.25 GHz) = 1.5
  const cells = { 'Frequency (MHz)': 2250, 'Power (mW)': 5, 'Distance (mm)': 5, Result: '1.20', Limit: '7.5' };
  expect(rowResult(cells, { standard: 'FCC v06' }).auditMessage).toMatch(
    /^The stated exclusion value, 1.2, is understated by 20%.* The stated exclusion limit, 7.5, is too high by a factor of 2.5: it should be 3\.$/,
  );
});

describe('the likely slip', () => {
  test('gives its own factor, where the figure is that but for its last digits', () => {
    expect(stating({ Ratio: '0.0302' }).auditMessage).toBe(
      `The stated ratio, 0.0302, is understated by a factor of 10: it should be 0.3.${SLIP}mW/cm2 and W/m2 were confused (1 mW/cm2 is 10 W/m2).`,
    );
  });

  test('leaves the size to a figure that is only roughly that', () => {
    const row = rowResult({ ...SOURCE, 'EIRP (W)': eirpForRatio(0.34), Ratio: '0.03' });
    expect([row.auditCause, row.auditMessage]).toEqual(['unit-factor-10', expect.stringContaining('a factor of 11.3')]);
  });

  test('comes with another that fits as well', () => {
    const row = rowResult({ ...CONDUCTED, 'Gain (dBi)': 10, 'Pd at 20 cm (mW/cm2)': 0.1989 });
    expect(row.auditMessage).toMatch(/cause: mW\/cm2 .*\)\. It would also fit that the antenna gain was left out\.$/);
  });

  test('is the one that gives the very digits, before a commoner one that is only near', () => {
    // 1 W at 20 cm is 0.1989 mW/cm2.
    const row = rowResult({ ...CONDUCTED, 'Gain (dBi)': 10.03, 'Pd at 20 cm (mW/cm2)': 0.1989 });
    expect([row.auditCause, row.auditMessage]).toEqual(['gain-omitted', expect.not.stringContaining('also')]);
  });

  test('is the nearest, where none gives the very digits', () => {
    // The gain left out is 0.1989, and the wrong unit 0.2003.
    const causeOf = (density) =>
      rowResult({ ...CONDUCTED, 'Gain (dBi)': 10.03, 'Pd at 20 cm (mW/cm2)': density }).auditCause;
    expect([0.1983, 0.2009, 0.1995, 0.1997].map(causeOf)).toEqual([
      'gain-omitted',
      'unit-factor-10',
      'gain-omitted',
      'unit-factor-10',
    ]);
  });

  test('may be a small one', () => {
    // The limit at 710 MHz is 0.4733 mW/cm2, 1.4% above that at 700.
    const row = rowResult({ 'Band (MHz)': '700-710', 'EIRP (W)': 1, 'Limit (mW/cm2)': 0.4733 });
    expect(row.auditCause).toBe('wrong-band-edge');
  });

  test('is none that would change nothing', () => {
    const row = rowResult({ ...SOURCE, 'EIRP (W)': eirpForRatio(1.004), Ratio: '1.00' });
    expect([row.audit, row.auditCause]).toEqual(['understated', undefined]);
  });

  test('is none that cannot bear on the figure', () => {
    expect(rowResult({ ...CONDUCTED, 'EIRP (W)': '0.100' }).auditCause).toBeUndefined();
  });
});

describe('of several figures on one row', () => {
  test('the unsafe one decides, and comes first with its cell', () => {
    const row = stating({ 'Power density (mW/cm2)': 3, 'Limit (W/m2)': 10, Ratio: '0.270' });
    expect(row).toMatchObject({
      audit: 'understated',
      cell: 'F2',
      statedDensityWPerM2: 30,
      statedLimitWPerM2: 10,
      statedRatio: 0.27,
    });
    expect(row.auditMessage).toMatch(/^The stated ratio.*0\.3\. The stated density/);
    expect(row).not.toHaveProperty('auditCause');
  });

  test('the cause is that of the first that has one', () => {
    expect(stating({ Ratio: '0.270', 'Power density (mW/cm2)': 0.03 }).auditCause).toBe('unit-factor-10');
  });

  test('the first of a kind that is for the limits in use is repeated in the result', () => {
    const row = stating({ 'IC limit (W/m2)': 4.56, 'Limit (W/m2)': 10, 'Limit (mW/cm2)': 0.99 });
    expect([row.statedLimitWPerM2, row.audit]).toEqual([10, 'matches']);
    expect(rowResult({ ...CONDUCTED, 'EIRP (dBm)': 30 }).statedEirpW).toBe(1);
  });

  test('a blank is not among those left unchecked, nor is an EIRP that is the input', () => {
    const row = rowResult({ ...CONDUCTED, 'Power (W)': null, 'EIRP (W)': 2, Ratio: null, 'Limit (W/m2)': 10 });
    expect(row).toMatchObject({ audit: 'matches', notes: expect.not.arrayContaining(['stated-not-checked']) });
    expect(['unchecked', 'statedEirpW', 'cell'].filter((key) => key in row)).toEqual([]);
  });

  test('one that cannot be worked out is named, beside one that is wrong', () => {
    const row = rowResult({ ...CONDUCTED, 'Power density (mW/cm2)': 0.5, 'Limit (W/m2)': 12 });
    expect([row.audit, row.unchecked]).toEqual(['understated', ['Power density (mW/cm2)']]);
  });

  test('one for a tier that the standard lacks is not checked', () => {
    expect(stating({ 'Occupational limit (W/m2)': 50 }, { standard: 'China' }).unchecked).toEqual([
      'Occupational limit (W/m2)',
    ]);
  });
});

test('a row that states nothing has no audit', () => {
  expect(stating({ Ratio: null })).not.toHaveProperty('audit');
});

test("a SAR exclusion's value is not taken for a ratio of densities, which at 5 mm it is close to", () => {
  // (2 mW / 5 mm) x sqrt(2.48) = 0.630, and 2 mW at 5 mm is 0.637 of the limit.
  const cells = { 'Frequency (MHz)': 2480, 'Power (mW)': 2, 'Gain (dBi)': 0, 'Distance (mm)': 5 };
  const { rows, columns } = oneRowResult({ ...cells, 'Calculated value': '0.630' });
  expect([rows[0].audit, columns.at(-1).field]).toEqual(['matches', 'statedExclusion']);
});
