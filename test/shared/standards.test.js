const fc = require('fast-check');
const { limit } = require('../../shared/formulas/single-source');
const { limitsNamedIn } = require('../../shared/reader/words/named-limits');
const { wordingOf } = require('../../shared/reader/words/wording');
const { lowestIn, powerLaw } = require('../../shared/standards/curve');
const { describeStandards } = require('../../shared/standards/describe-standards');
const { densityAtFieldLevels, fieldLevelsIn } = require('../../shared/standards/field-levels');
const { ALL_LIMITS, isFcc, rangeOf, strictestLimit } = require('../../shared/standards/limits');
const { readStandard } = require('../../shared/quantities/read-standard');

const at = (freq, standard) => limit(freq, standard, 'W/m2');
const ICNIRP_PUBLIC = { 400: 2, 900: 4.5, 2000: 10, 300000: 10 };
const ICNIRP_WORKERS = { 400: 10, 900: 22.5, 2000: 50, 300000: 50 };
const ICNIRP2020_PUBLIC = { 10: 300 ** 2 / 10 ** 1.4 / 377, 30: 377 * (2.2 / 30) ** 2, 30.001: 2, ...ICNIRP_PUBLIC };
const ICNIRP2020_WORKERS = {
  10: 660 ** 2 / 10 ** 1.4 / 377,
  30: 660 ** 2 / 30 ** 1.4 / 377,
  30.001: 10,
  ...ICNIRP_WORKERS,
};

/** Every edge and a point inside each row, worked from the regulations' tables. */
const EXPECTED = {
  FCC: {
    0.3: 1000,
    1.34: 1000,
    1.35: 1800 / 1.35 ** 2,
    3: 200,
    30: 2,
    100: 2,
    300: 2,
    900: 6,
    1499: 1499 / 150,
    1500: 10,
    1549: 10,
    100000: 10,
  },
  'FCC occupational': { 0.3: 1000, 2: 1000, 3: 1000, 10: 90, 30: 10, 300: 10, 900: 30, 1500: 50, 100000: 50 },
  ISED: {
    10: 2,
    20: 8.944 / Math.sqrt(20),
    36: 8.944 / 6,
    48: 8.944 / Math.sqrt(48),
    100: 1.291,
    300: 1.291,
    1000: 0.02619 * 1000 ** 0.6834,
    6000: 10,
    150000: 10,
    300000: 20.01,
  },
  'ISED occupational': {
    10: 10,
    20: 44.72 / Math.sqrt(20),
    48: 44.72 / Math.sqrt(48),
    100: 6.455,
    900: 19.365,
    6000: 50,
    150000: 49.95,
    300000: 99.9,
  },
  ICNIRP1998: { 10: 2, ...ICNIRP_PUBLIC },
  'ICNIRP1998 occupational': { 10: 10, ...ICNIRP_WORKERS },
  ICNIRP2020: ICNIRP2020_PUBLIC,
  'ICNIRP2020 occupational': ICNIRP2020_WORKERS,
  EU: { 10: 2, ...ICNIRP_PUBLIC },
  'EU occupational': {
    10: 3721 / 377,
    399.9: 3721 / 377,
    400: 3600 / 377,
    1600: 14400 / 377,
    2000: 19600 / 377,
    5999: 19600 / 377,
    6000: 50,
    300000: 50,
  },
  ARPANSA: ICNIRP2020_PUBLIC,
  'ARPANSA occupational': ICNIRP2020_WORKERS,
  Japan: { 3: 377 * (2.18 / 3) ** 2, 30: 377 * (2.18 / 30) ** 2, 30.001: 2, 300: 2, 900: 6, 1500: 10, 300000: 10 },
  China: { 0.1: 4, 3: 4, 12: 1, 30: 0.4, 3000: 0.4, 7500: 1, 15000: 2, 300000: 2 },
};

for (const id of ['FCC v06', 'FCC v06 extremity'])
  Object.assign(EXPECTED, { [id]: EXPECTED.FCC, [`${id} occupational`]: EXPECTED['FCC occupational'] });

test('every tier has its figures here', () => {
  expect(ALL_LIMITS.map(({ name }) => name)).toEqual(Object.keys(EXPECTED));
});

describe.each(ALL_LIMITS)('$name', (limits) => {
  const { lowMHz, highMHz } = rangeOf(limits.table);

  test('has the figures of its table', () => {
    for (const [mhz, wPerM2] of Object.entries(EXPECTED[limits.name]))
      expect(at(Number(mhz), limits.name)).toBeNear(wPerM2, 1e-9);
  });

  test('has rows that adjoin, with no step but the rounding of the printed figures', () => {
    // The directive's own field levels step at its edges.
    const step = limits.name === 'EU occupational' ? 0.09 : 0.014;
    limits.table.rows.slice(1).forEach(({ fromMHz }, index) => {
      expect(fromMHz).toBe(limits.table.rows[index].toMHz);
      expect(at(fromMHz * (1 + 1e-9), limits.name)).toBeNear(at(fromMHz * (1 - 1e-9), limits.name), step);
    });
  });

  test('refuses any frequency or band that leaves its range', () => {
    for (const freq of [lowMHz * 0.999, highMHz * 1.001, `${lowMHz / 2} - 1000`, `1000 - ${highMHz + 1}`])
      expect(() => at(freq, limits.name)).toThrow(/outside the .* limits/);
  });

  test('is at least as strict for a band as for any frequency in it', () => {
    const frequency = fc
      .integer({ min: 0, max: 10_000 })
      .map((step) => Math.min(highMHz, lowMHz * (highMHz / lowMHz) ** (step / 10_000)));
    fc.assert(
      fc.property(frequency, frequency, frequency, (...three) => {
        const [low, middle, high] = three.sort((a, b) => a - b);
        const strictest = strictestLimit(limits, { lowMHz: low, highMHz: high });
        expect(strictest.value).toBeLessThanOrEqual(at(middle, limits.name));
        expect(strictest.frequencyMHz >= low && strictest.frequencyMHz <= high).toBe(true);
      }),
    );
  });
});

test.each([
  ['824 - 849', 824 / 150],
  ['3.5 - 29.7', 1800 / 29.7 ** 2],
  ['20 - 400', 2],
])('the band %s is judged at its low edge, its high edge or between', (band, wPerM2) => {
  expect(at(band)).toBeNear(wPerM2, 1e-12);
});

test.each([
  [' f c c ', 'FCC'],
  ['fcc CONTROLLED', 'FCC occupational'],
  ['FCC uncontrolled', 'FCC'],
  ['icnirp 2020  Occupational', 'ICNIRP2020 occupational'],
  ['0.1 mW/cm²', '1 W/m2'],
  [null, 'FCC'],
])('the standard %j is %s', (text, name) => {
  expect(readStandard(text).name).toBe(name);
});

test('a field strength is a flat limit of E squared over 377', () => {
  for (const mhz of [1, 900, 60_000]) expect(at(mhz, '6 V/m')).toBeNear(36 / 377, 1e-12);
});

test.each([
  ['FFC', /standard is "FFC". Use FCC, ISED/],
  ['ICNIRP', /Use FCC/],
  ['occupational', /Use FCC/],
  ['Japan occupational', /could not be sourced/],
  ['China controlled', /no occupational tier/],
  ['10', /no unit/],
  ['0 W/m2', /above 0/],
  ['-6 V/m', /above 0/],
  [10, /standard is 10/],
])('the standard %j is refused with the reason', (text, reason) => {
  expect(() => readStandard(text)).toThrow(reason);
});

test('below 10 MHz the other regulators are refused with the reason', () => {
  for (const standard of ['ISED', 'ICNIRP1998', 'ICNIRP2020', 'EU', 'ARPANSA'])
    expect(() => at(7, standard)).toThrow(/peak field limits/);
});

// RD 1066/2001 and RD 299/2016. Workers' levels are printed in microtesla, of which 1 A/m is 0.4 pi.
test.each([
  ['EU', 10, 28, 0.073],
  ['EU', 400, 27.5, 0.073],
  ['EU', 900, 41.25, 0.111],
  ['EU', 2000, 61, 0.16],
  ['EU', 300_000, 61, 0.16],
  ['EU occupational', 10, 61, 0.2 / (0.4 * Math.PI)],
  ['EU occupational', 400, 60, 0.2 / (0.4 * Math.PI)],
  ['EU occupational', 900, 90, 0.3 / (0.4 * Math.PI)],
  ['EU occupational', 2000, 140, 0.45 / (0.4 * Math.PI)],
  ['EU occupational', 300_000, 140, 0.45 / (0.4 * Math.PI)],
])('under %s at %d MHz the field levels are %d V/m and %d A/m, and the stricter counts', (name, mhz, E, H) => {
  const [{ fields }, band] = [readStandard(name), { lowMHz: mhz, highMHz: mhz }];
  const levels = fieldLevelsIn(fields, band);
  expect(levels.electricVPerM).toBeNear(E);
  expect(levels.magneticAPerM).toBeNear(H);
  expect(densityAtFieldLevels(fields, band)).toBeNear(Math.min(E ** 2 / 377, 377 * H ** 2), 1e-4);
});

test('a table with no field levels sets no bound by them', () => {
  expect(densityAtFieldLevels(readStandard('FCC').fields, { lowMHz: 900, highMHz: 900 })).toBe(Infinity);
});

test.each([
  ['12.5', 12.5],
  ['10/4', 2.5],
  ['f/2.5', 1.6],
  ['32/f^2', 2],
  ['32/f^2/10', 0.2],
  ['3 f^0.5', 6],
  ['3 f^0.5/10', 0.6],
])('the table entry %s is %d at 4 MHz', (text, value) => {
  expect(powerLaw(text)(4)).toBeNear(value);
});

test.each(['about 2', '2 W', '2*f'])('the table entry %j is refused', (text) => {
  expect(() => powerLaw(text)).toThrow(/not a form/);
});

test.each([
  ['stricter', [1, 2], 1],
  ['stricter', [2, 1], 1],
  ['lower-row', [2, 1], 2],
  ['lower-row', [1, 2], 1],
  ['upper-row', [1, 2], 2],
  ['upper-row', [2, 1], 1],
])('where the %s owns the edge between the values %j it has %d, and the ends are their own', (edges, values, owner) => {
  const pieces = values.map((value, index) => ({ fromMHz: index + 1, toMHz: index + 2, at: () => value }));
  const lowest = (lowMHz, highMHz = lowMHz) => lowestIn({ edges, pieces }, { lowMHz, highMHz }).value;
  expect([lowest(1), lowest(2), lowest(3), lowest(1.5, 2.5)]).toEqual([values[0], owner, values[1], 1]);
});

test('a flat limit is reported at the lowest frequency that has it', () => {
  expect(strictestLimit(readStandard('FCC'), { lowMHz: 20, highMHz: 400 })).toEqual({ frequencyMHz: 30, value: 2 });
});

test.each([
  ['FCC', ['OET 65', 'OET Bulletin 65', '47 CFR', '1.1310']],
  ['ISED', ['IC', 'RSS-102', 'Canada', 'Safety Code 6', 'SC 6']],
  ['ICNIRP1998', ['ICNIRP', 'ICNIRP 1998']],
  ['ICNIRP2020', ['ICNIRP 2020']],
  ['EU', ['CE', 'EN 62311', 'EN 50385', 'EN 50665', '1999/519/EC', '2013/35']],
  ['China', ['GB 8702-2014']],
])('a table names %s by any of %j', (id, names) => {
  expect(names.map((name) => limitsNamedIn(wordingOf(name)).standard?.id)).toEqual(names.map(() => id));
});

test("only the FCC's standards share its limits, and an in-house limit is for the public", () => {
  const names = ['FCC occupational', 'FCC v06', 'ISED', '1 W/m2'];
  expect(names.map((name) => isFcc(readStandard(name)))).toEqual([true, true, false, false]);
  expect(readStandard('1 W/m2').tier).toBe('public');
});

describe('the list of standards', () => {
  const listed = () => Object.fromEntries(describeStandards().map((one) => [one.name, one]));

  test.each([
    ['FCC', /1\.1310.*general population/, /^30 minutes/, []],
    ['FCC occupational', /1\.1310.*occupational/, /^6 minutes/, []],
    ['FCC v06', /1\.1310/, /^30 minutes/, []],
    ['ISED', /RSS-102.* uncontrolled/, /^6 minutes/, [150_000]],
    ['ISED occupational', /RSS-102.* controlled/, /^6 minutes/, [150_000]],
    ['ICNIRP1998', /1998.*public/, /^6 minutes/, []],
    ['ICNIRP1998 occupational', /1998.*occupational/, /^6 minutes/, [10, 400, 2000]],
    ['ICNIRP2020', /2020.*public/, /^30 minutes/, []],
    ['ICNIRP2020 occupational', /2020.*occupational/, /^30 minutes/, []],
    ['EU', /1999\/519/, /^6 minutes/, []],
    ['EU occupational', /2013\/35/, /^6 minutes/, []],
    ['ARPANSA', /RPS S-1.*public/, /^30 minutes/, [10, 30, 400, 2000]],
    ['ARPANSA occupational', /RPS S-1.*occupational/, /^30 minutes/, [10, 30, 400, 2000]],
    ['Japan', /Radio Radiation Protection/, /^6 minutes/, []],
    ['China', /GB 8702/, /^6 minutes/, [0.1, 3, 3000, 15_000]],
  ])('cites the rule of %s, its averaging time and how well it is sourced', (name, rule, minutes, onOneSource) => {
    const { citation, averaging, sourcing, limits } = listed()[name];
    expect(citation).toMatch(rule);
    expect(averaging).toMatch(minutes);
    expect(sourcing).toMatch(name.startsWith('FCC') ? /^Checked against/ : /^Not checked against/);
    expect(limits.filter(({ oneSource }) => oneSource).map(({ fromMHz }) => fromMHz)).toEqual(onOneSource);
  });
});

test.each([
  ['FCC', 0.1, 0.1, '0.1 MHz, outside the FCC limits, which cover 0.3 to 100000 MHz.'],
  ['ISED', 10, 400_000, '10-400000 MHz, outside the ISED limits, which cover 10 to 300000 MHz.'],
  ['1 W/m2', 0.001, 0.001, '0.001 MHz, outside the 1 W/m2 limits, which cover 0.003 to 300000 MHz.'],
  [
    'Japan',
    1,
    1,
    '1 MHz, outside the Japan limits, which cover 3 to 300000 MHz. The limits below 3 MHz could not be sourced.',
  ],
])(
  'under %s the refusal of %d to %d MHz gives the range, and a reason only below it',
  (name, lowMHz, highMHz, text) => {
    expect(() => strictestLimit(readStandard(name), { lowMHz, highMHz })).toThrow(
      expect.objectContaining({ message: `Frequency is ${text}` }),
    );
  },
);
