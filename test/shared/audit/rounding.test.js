/** How far a stated figure may be from the right one. At 1900 MHz the FCC's limit is 10 W/m2. */
const { eirpForRatio } = require('../../support/physics');
const { rowResult, sheetResult } = require('../../support/tables');

const F = { 'Frequency (MHz)': 1900 };
const AT_20_CM = { 'Evaluation distance (cm)': 20 };
const atRatio = (ratio, cells, options) =>
  rowResult({ ...F, 'EIRP (W)': eirpForRatio(ratio), ...AT_20_CM, ...cells }, options);
const needing = (distanceM, cells) => rowResult({ ...F, 'EIRP (W)': 40 * Math.PI * distanceM ** 2, ...cells });

test.each([
  [0.14, '0.1', 'matches'],
  [0.199, '0.2', 'matches'],
  [0.004, '0.0', 'matches'],
  [0.004, '0', 'understated'],
  [0.14, '0.13', 'understated'],
  [0.34, '0.3', 'understated'],
  [0.312, '0.3', 'matches'],
  [0.31, '0.4', 'matches'],
  [0.29, '0.4', 'overstated'],
  [0.29, '<0.4', 'matches'],
  [0.5, '<0.4', 'understated'],
])('a distance of %d m, stated as %s, %s', (rightM, stated, audit) => {
  expect(needing(rightM, { 'Safe distance (m)': stated }).audit).toBe(audit);
});

test('a distance that is rounded down onto the one evaluated hides an excess', () => {
  const auditAt = (metres) => needing(1.004, { 'Evaluation distance (m)': metres, 'Safe distance (m)': '1.00' }).audit;
  expect([auditAt(1), auditAt(2), auditAt(0.5)]).toEqual(['understated', 'matches', 'matches']);
});

test.each([
  ['Power density (mW/cm2)', 1.004, '1.00', 'understated'],
  ['Power density (mW/cm2)', 0.996, '1.00', 'matches'],
  ['Power density (mW/cm2)', 1.104, '1.10', 'matches'],
  ['Power density (mW/cm2)', 0.14, '0.1', 'matches'],
  ['Power density (mW/cm2)', 0.11, '0.2', 'matches'],
  ['Ratio', 1.004, '1.00', 'understated'],
  ['Ratio', 0.14, '0.1', 'matches'],
  ['Ratio', 0.16, '0.1', 'understated'],
  ['Margin (dB)', 1.004, '0.0', 'understated'],
  ['Margin (dB)', 0.1, '10.0', 'matches'],
])('%s at a ratio of %d, stated as %s, %s', (heading, ratio, stated, audit) => {
  expect(atRatio(ratio, { [heading]: stated }).audit).toBe(audit);
});

test('an EIRP that is rounded down to 1 W hides nothing', () => {
  const cells = { ...F, 'Power (W)': 1.004, 'Gain (dBi)': 0, 'Evaluation distance (m)': 1, 'EIRP (W)': '1.00' };
  expect(rowResult(cells).audit).toBe('matches');
});

// The limit is f / 1500 mW/cm2.
test.each([
  [690, '0.5', 'matches'],
  [680, '0.5', 'understated'],
  [810, '0.5', 'matches'],
  [850, '0.5', 'overstated'],
  [900, '1', 'understated'],
])('the limit at %d MHz, stated as %s mW/cm2, %s', (mhz, stated, audit) => {
  expect(rowResult({ 'Frequency (MHz)': mhz, 'EIRP (W)': 1, 'Limit (mW/cm2)': stated }).audit).toBe(audit);
});

describe('a highest gain, where 10 dBi reaches the limit', () => {
  const stating = (dbi) =>
    rowResult({
      ...F,
      'Power (W)': eirpForRatio(0.1),
      'Gain (dBi)': 0,
      ...AT_20_CM,
      'Power density (mW/cm2)': 0.1,
      'Max allowed gain (dBi)': dbi,
    });

  test('may be lower, as a cap on power would make it', () => {
    expect([10, 6].map((dbi) => stating(dbi).audit)).toEqual(['matches', 'matches']);
  });

  test('may not be higher', () => {
    expect(stating(12.5).auditMessage).toMatch(
      /^The stated highest gain, 12.5 dBi, is too high by .*should be (10|9.999) dBi/,
    );
  });
});

describe('a ratio of the density and the limit as they are printed', () => {
  // At 700 MHz the limit is 0.4667 mW/cm2.
  const stating = (density, cells) =>
    rowResult({ 'Frequency (MHz)': 700, 'EIRP (W)': eirpForRatio(density), ...AT_20_CM, ...cells }).audit;
  const [DENSITY, LIMIT] = ['Power density (mW/cm2)', 'Limit (mW/cm2)'];

  test('matches', () => {
    expect(stating(0.14, { [DENSITY]: '0.1', [LIMIT]: '0.5', Ratio: '0.200' })).toBe('matches');
  });

  test('is of no other two figures', () => {
    for (const ratio of ['1.000', '5.000', '0.447']) {
      const cells = { [DENSITY]: '0.1', [LIMIT]: '0.5', Ratio: ratio };
      expect(stating(0.14, cells)).not.toBe('matches');
    }
  });

  test('is wrong if they are', () => {
    const cells = { 'Frequency (MHz)': 700, 'EIRP (W)': eirpForRatio(0.14), ...AT_20_CM };
    const row = rowResult({ ...cells, [DENSITY]: '0.05', [LIMIT]: '0.5', Ratio: '0.100' });
    expect(row.auditMessage).toMatch(/stated ratio, 0.1, is understated/);
  });

  test('may not hide an excess', () => {
    expect(stating(0.48, { [DENSITY]: '0.48', [LIMIT]: '0.5', Ratio: '0.960' })).toBe('understated');
  });

  test('excuses no other kind of figure', () => {
    // The distance is 0.2 x sqrt(3) = 0.346 m.
    expect(stating(1.4, { [DENSITY]: '1', [LIMIT]: '0.5', 'Safe distance (m)': '2.000' })).toBe('overstated');
  });

  test('may be of the fields themselves', () => {
    // 1.4 W/m2 is 22.97 V/m, and 4.667 W/m2 is 41.94 V/m.
    expect(stating(0.14, { 'E field (V/m)': 23, 'Limit (V/m)': 42, Ratio: '0.548' })).toBe('matches');
  });
});

describe("beside an exemption's threshold of 3060 mW, a ratio", () => {
  const stating = (powerW, dbi, cells) =>
    rowResult({ ...F, 'Power (W)': powerW, 'Gain (dBi)': dbi, ...AT_20_CM, 'Threshold (mW)': 3060, ...cells }).audit;

  test('may be the share of that threshold', () => {
    expect(stating(1.53, 0, { Ratio: '0.500' })).toBe('matches');
  });

  test('may be that share even where the density is over its limit', () => {
    // 0.4 W into 8 dBi is an ERP of 1.538 W. With full reflection it is twice the limit.
    const cells = { ...F, 'Power (W)': 0.4, 'Gain (dBi)': 8, ...AT_20_CM, 'Threshold (mW)': 3060, Ratio: '0.503' };
    expect(rowResult(cells, { reflection: 'full' }).audit).toBe('matches');
  });

  test('may not be a ratio of densities that is rounded down to 1', () => {
    expect(stating(eirpForRatio(1.004), 0, { Ratio: '1.00' })).toBe('understated');
  });

  test('may not be a share that is rounded down to 1', () => {
    expect(stating(3.075, 0, { Ratio: '1.00' })).not.toBe('matches');
  });

  test('is no share without that threshold', () => {
    expect(rowResult({ ...F, 'Power (W)': 1.53, 'Gain (dBi)': 0, ...AT_20_CM, Ratio: '0.500' }).audit).not.toBe(
      'matches',
    );
  });
});

describe('a band that is known by its name', () => {
  // LTE band 13 goes down from 746 MHz and up from 777 MHz, where the limits are 0.4973 and 0.518 mW/cm2.
  const stating = (density, cells) =>
    rowResult({ Band: 'LTE B13', 'EIRP (W)': eirpForRatio(density), ...AT_20_CM, ...cells }).audit;

  test('may be judged at its uplink', () => {
    expect(stating(0.259, { Ratio: '0.500' })).toBe('matches');
  });

  test('may not be, if only that makes it pass', () => {
    expect(stating(0.51, { Ratio: '0.985' })).toBe('understated');
    expect(stating(0.51, { 'Threshold (mW)': 1521, 'Safe distance (cm)': '19.85' })).toBe('understated');
  });
});

describe('where the table has probably used an input that was not read', () => {
  const resultOf = (...rows) =>
    sheetResult([['Frequency (MHz)', 'EIRP (W)', 'Pd at 20 cm (mW/cm2)', 'Limit (mW/cm2)', 'Zork (dB)'], ...rows]);
  const row = (factor, limit = 1, zork = 0) => [1900, eirpForRatio(0.1), 0.1001 * factor, limit, zork];
  const auditsOf = (...rows) => resultOf(...rows).rows.map(({ audit, unchecked }) => audit ?? unchecked);

  test('a figure above ours is not checked, but one on the unsafe side is still wrong', () => {
    expect(auditsOf(row(3), row(3, 2))).toEqual([['Pd at 20 cm (mW/cm2)'], 'understated']);
  });

  test('on only some of its rows, they are overstated', () => {
    expect(auditsOf(row(3), row(3), row(1), row(1), row(1))).toEqual([
      'overstated',
      'overstated',
      'matches',
      'matches',
      'matches',
    ]);
  });

  test('another unsafe finding excuses no figure', () => {
    expect(auditsOf(row(10, 1, 3))).toEqual(['overstated']);
  });
});
