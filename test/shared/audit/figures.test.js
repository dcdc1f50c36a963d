const fc = require('fast-check');
const { distanceFor, REFERENCE } = require('../../support/physics');
const { csvResult, rowResult, sheetResult } = require('../../support/tables');

/** 10 W into 12 dBi, judged at 700 MHz. */
const SOURCE = { 'Band (MHz)': '700 - 900', 'Power (dBm)': 40, 'Gain (dBi)': 12 };
const RIGHT_M = distanceFor(700, 52);
const stating = (heading, value, options) => rowResult({ ...SOURCE, [heading]: value }, options);
const written = (value) => Number(value.toPrecision(4));

test.each([
  ['unit-factor-10', 'understated', RIGHT_M / Math.sqrt(10)],
  ['unit-factor-10', 'overstated', RIGHT_M * Math.sqrt(10)],
  ['length-unit', 'overstated', RIGHT_M * 100],
  ['length-unit', 'understated', RIGHT_M * 0.3048],
  ['gain-omitted', 'understated', distanceFor(700, 40)],
  ['db-as-linear', 'understated', distanceFor(700, 40) * Math.sqrt(12)],
  ['db-as-linear', 'understated', distanceFor(700, 12) * Math.sqrt(40)],
  ['dbd-as-dbi', 'understated', distanceFor(700, 52 - 2.15)],
  ['occupational-limit', 'understated', RIGHT_M / Math.sqrt(5)],
  ['wrong-band-edge', 'understated', distanceFor(900, 52)],
  ['wrong-band-edge', 'understated', distanceFor(800, 52)],
  ['reflection', 'overstated', RIGHT_M * 1.6],
  [undefined, 'understated', RIGHT_M * 0.61],
])('names the slip %s in a distance that is %s', (cause, audit, statedM) => {
  const row = stating('Safe distance (m)', written(statedM));
  expect([row.audit, row.auditCause, row.statedDistanceM, row.cell]).toEqual([audit, cause, written(statedM), 'D2']);
});

test('a reflection left out is named', () => {
  expect(stating('Safe distance (m)', written(RIGHT_M), { reflection: 'full' })).toMatchObject({
    audit: 'understated',
    auditCause: 'reflection',
  });
});

describe('a distance of 0.0892 m, stated as', () => {
  test.each([
    ['0.0884', 'matches'],
    ['0.0882', 'understated'],
    ['0.09', 'matches'],
    ['0.1', 'matches'],
    ['0.10', 'overstated'],
    ['0.08', 'understated'],
    ['0', 'understated'],
    ['0.2', 'matches'],
    ['<20 cm', 'matches'],
    ['8.92 cm', 'matches'],
    ['0.3', 'overstated'],
  ])('%s, %s', (stated, audit) => {
    expect(rowResult({ frequencyMHz: 2110, eirpDbm: 30, 'Distance (m)': stated }).audit).toBe(audit);
  });
});

test('rounding down counts only up to 5%, and 20 cm only over a shorter distance', () => {
  const audit = (rightM, stated) =>
    rowResult({ frequencyMHz: 2110, 'EIRP (W)': 40 * Math.PI * rightM ** 2, 'Distance (m)': stated }).audit;
  expect([audit(1.04, 1), audit(1.06, 1), audit(0.22, 0.2)]).toEqual(['matches', 'understated', 'understated']);
});

test('densities, limits and EIRPs are audited, and a limit that is too high is the unsafe side', () => {
  // 158.5 W over 4 pi m2 is 12.61 W/m2. The limit at 700 MHz is 0.4667 mW/cm2.
  expect(stating('Pd at 1 m (mW/cm2)', 1.261)).toMatchObject({ audit: 'matches', atDistanceM: 1 });
  expect(stating('Pd at 1 m (W/m2)', 1.261)).toMatchObject({ audit: 'understated', auditCause: 'unit-factor-10' });
  expect(stating('Limit (mW/cm2)', 0.47).audit).toBe('matches');
  expect(stating('Limit (mW/cm2)', 0.6)).toMatchObject({
    audit: 'understated',
    auditCause: 'wrong-band-edge',
    auditMessage: expect.stringContaining('too high'),
  });
  expect(stating('Limit (mW/cm2)', 0.2).audit).toBe('overstated');
  expect(stating('EIRP (dBm)', 40)).toMatchObject({ audit: 'understated', auditCause: 'gain-omitted' });
  expect(stating('ERP (W)', 96.6).audit).toBe('matches');
  expect(stating('EIRP (W)', 96.6).auditCause).toBe('dbd-as-dbi');
});

test('a bare "Distance" is where the density was evaluated, if the table has one', () => {
  const row = rowResult({ ...SOURCE, 'Distance (cm)': 100, 'Power density (mW/cm2)': 1.261 });
  expect(row).toMatchObject({ audit: 'matches', atDistanceM: 1 });
  expect(row).not.toHaveProperty('statedDistanceM');
});

test('a "Minimum separation" beside a density is audited, and is where the density is checked', () => {
  expect(
    rowResult({ frequencyMHz: 2110, eirpDbm: 30, 'Min. separation (cm)': 20, 'Pd (mW/cm2)': 0.0199 }),
  ).toMatchObject({ statedDistanceM: 0.2, auditCause: 'unit-factor-10' });
});

test('a heading that names another tier or standard is checked against that', () => {
  expect(stating('Occupational distance (m)', written(RIGHT_M / Math.sqrt(5))).audit).toBe('matches');
  expect(stating('IC limit (W/m2)', written(0.02619 * 700 ** 0.6834)).audit).toBe('matches');
});

test('a stated figure that cannot be read spoils nothing, and is noted', () => {
  const row = stating('Safe distance (m)', '#DIV/0!');
  expect([row.status, row.audit, row.notes]).toEqual(['ok', undefined, ['stated-not-checked']]);
});

describe('a stated total', () => {
  const table = (last, stated = [0.0892, 0.0795]) =>
    sheetResult([
      ['Frequency (MHz)', 'Power (dBm)', 'Gain (dBi)', 'Max. Distance [m]'],
      [2110, 21, 9, stated[0]],
      [2350, 20, 9, stated[1]],
      last,
    ]);

  test.each([
    [0.1195, 'matches', undefined],
    [0.1687, 'overstated', 'linear-sum'],
    [0.0892, 'understated', 'largest-only'],
  ])('of %d %s', (total, audit, cause) => {
    const {
      groups: [group],
      rows,
      summary,
    } = table(['Total', null, null, total]);
    expect([group.audit, group.auditCause, group.statedDistanceM, rows[2].status]).toEqual([
      audit,
      cause,
      total,
      'skipped',
    ]);
    expect(summary.understated).toBe(audit === 'understated' ? 1 : 0);
  });

  test('is found beside its label too', () => {
    expect(table(['Combined distance (cm)', 8.92]).groups[0].auditCause).toBe('largest-only');
  });

  test('as filed for the reference exhibit is explained, like its rows', () => {
    const { rows, groups } = table(['both', null, null, 0.038], [0.0282, 0.0251]);
    expect(groups[0].combinedDistanceM).toBeNear(REFERENCE.combinedM);
    for (const one of [rows[0], rows[1], groups[0]])
      expect(one.auditMessage).toMatch(/understated by a factor of 3\.16.*mW\/cm2 and W\/m2/);
  });
});

test('a right table raises no alarm, however it is rounded', () => {
  const between = (min, max) => fc.integer({ min, max });
  fc.assert(
    fc.property(between(30, 6000), between(0, 50), between(0, 20), between(2, 6), (mhz, dbm, dbi, digits) => {
      const stated = (value) => value.toExponential(digits - 1);
      const row = rowResult({
        'Frequency (MHz)': mhz,
        'Power (dBm)': dbm,
        'Gain (dBi)': dbi,
        'EIRP (mW)': stated(10 ** ((dbm + dbi) / 10)),
        'Min. distance (cm)': stated(distanceFor(mhz, dbm + dbi) * 100),
      });
      return row.audit === 'matches';
    }),
  );
});

describe('ratios, sums and fields', () => {
  // At 20 cm, 1 W of EIRP is 0.1989 mW/cm2 and sqrt(30) / 0.2 = 27.39 V/m. The limit at 900 MHz is 0.6 mW/cm2.
  const audited = (heading, cell) =>
    csvResult(`Freq (MHz),EIRP (W),Distance (cm),${heading}\n900,1,20,${cell}`).rows[0];

  test.each([
    ['Power density / Limit', 0.332, 'matches'],
    ['MPE ratio', 0.199, 'understated'],
    ['% of limit', 33, 'matches'],
    ['E field (V/m)', 27.4, 'matches'],
    ['E field (V/m)', 19.4, 'understated'],
    ['Power density (mW/cm2)', 0.2, 'matches'],
    ['Un-controlled limit (mW/cm2)', 3, 'understated'],
  ])('%s of %s: %s', (heading, cell, audit) => {
    expect(audited(heading, cell).audit).toBe(audit);
  });

  test('a row with a result that was not checked does not match', () => {
    const row = audited('Power density (mW/cm2),Headroom (%)', '0.199,12');
    expect([row.audit, row.unchecked]).toEqual([undefined, ['Headroom (%)']]);
  });

  test.each([
    [0.531, 'matches'],
    [0.332, 'understated'],
  ])('a sum of ratios of %d: %s', (sum, audit) => {
    const text = `Freq (MHz),EIRP (W),Distance (cm),Ratio\n900,1,20,0.332\n1900,1,20,0.199\nTotal,,,${sum}`;
    expect(csvResult(text).groups[0].audit).toBe(audit);
  });

  test('rounding that hides an excess does not match', () => {
    // 5.2 W is 1.035 times the limit.
    expect(csvResult('Freq (MHz),EIRP (W),Distance (cm),Ratio\n1900,5.2,20,1.0').rows[0].audit).toBe('understated');
  });

  test('a lone decimal comma is read in a stated density', () => {
    const text = 'Freq (MHz);EIRP (W);Distance (cm);Power density (W/m2)\n900;1;20;1,249';
    expect(csvResult(text).rows[0].audit).toBe('understated');
  });
});

describe('an EIRP that is not headed as that of the power which counts', () => {
  // 10 W measured; 20 W nominal, and 40 W with its tolerance. The duty is 25%, and there are 3 paths.
  const POWERS = {
    'Frequency (MHz)': 1900,
    'Measured power (W)': 1,
    'Nominal power (W)': 2,
    'Tolerance (%)': 100,
    'Gain (dBi)': 10,
    'Duty (%)': 25,
    Paths: 3,
  };
  const auditOf = (eirpW) => rowResult({ ...POWERS, 'Measured EIRP (W)': eirpW.toFixed(2) }).audit;

  test.each([10, 2.5, 30, 7.5, 20, 40])('may be of any power, tolerance, duty and paths: %d W', (eirpW) => {
    expect(auditOf(eirpW)).toBe('matches');
  });

  test.each([1.875, 22.5, 0.625, 80])('may be nothing else: %d W', (eirpW) => {
    expect(auditOf(eirpW)).not.toBe('matches');
  });

  test('may be of a measured field, beside a higher power', () => {
    // 10 V/m at 3 m is 30 W.
    const cells = { 'Frequency (MHz)': 1900, 'Power (W)': 5, 'Gain (dBi)': 10, 'Field strength at 3 m (dBuV/m)': 140 };
    expect([30, 25].map((eirpW) => rowResult({ ...cells, 'EIRP (W)': eirpW }).audit)).toEqual([
      'matches',
      'understated',
    ]);
  });
});

test('a tolerance that is left out is named, from a column or from the cell of the power', () => {
  const causeOf = (cells) =>
    rowResult({
      'Frequency (MHz)': 1900,
      'Gain (dBi)': 0,
      ...cells,
      'Safe distance (m)': written(distanceFor(1900, 40)),
    }).auditCause;
  expect([causeOf({ 'Power (dBm)': 40, 'Tolerance (dB)': 1.5 }), causeOf({ 'Power (dBm)': '40±1.5' })]).toEqual([
    'tolerance-omitted',
    'tolerance-omitted',
  ]);
});
