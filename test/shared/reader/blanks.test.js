/** Rows whose power or gain is blank: what stands in for it, and what is refused. */
const { recalculate } = require('../../../shared');
const { csvResult, rowResult, sheetResult, transmitters } = require('../../support/tables');

const F = { 'Frequency (MHz)': 1900 };
const [P, G] = [{ 'Power (W)': 1 }, { 'Gain (dBi)': 10 }];
const _ = null;
/** A row, over another that has every cell filled. */
function firstRowOf(cells, filled = () => 3) {
  const headings = Object.keys(cells);
  return sheetResult([
    ['Frequency (MHz)', ...headings],
    [1900, ...Object.values(cells)],
    [1900, ...headings.map(filled)],
  ]).rows[0];
}

const ANTENNAS = { 'Ant 1 power (W)': 1, 'Ant 2 power (W)': 2, 'Ant 1 gain (dBi)': 0, 'Ant 2 gain (dBi)': _ };

test.each([
  ['a power', { 'Power (W)': _, ...G }, 'B2: Power (W) is blank.'],
  ['a gain', { ...P, 'Gain (dBi)': _ }, 'C2: Gain (dBi) is blank.'],
  ['both, of which the power is named', { 'Gain (dBi)': _, 'Power (W)': _ }, 'C2: Power (W) is blank.'],
  [
    "the second antenna's gain beside a stated EIRP",
    { ...ANTENNAS, 'EIRP (W)': 0.5 },
    'E2: Ant 2 gain (dBi) is blank.',
  ],
  ["both the second antenna's gains", { ...ANTENNAS, 'Ant 2 net gain (dBi)': _, 'Cable loss (dB)': 1 }, 'is blank.'],
  [
    "the distance of the second antenna's field",
    {
      'Ant 1 field strength at 3 m (dBuV/m)': 120,
      'Ant 2 field strength (dBuV/m)': 120,
      'Measurement distance (m)': _,
    },
    'D2: Measurement distance (m) is blank.',
  ],
  ['a power in two units', { 'Power (dBm)': _, 'Power (W)': _, ...G }, 'B2: Power (dBm) is blank.'],
  ['a gain beside an array gain', { ...P, 'Beamforming gain (dB)': 3, 'Gain (dBi)': _ }, 'D2: Gain (dBi) is blank.'],
  ["the second antenna's gain", ANTENNAS, 'E2: Ant 2 gain (dBi) is blank.'],
  [
    "the second antenna's gain beside a total power",
    { ...ANTENNAS, 'Total power (W)': 3 },
    'E2: Ant 2 gain (dBi) is blank.',
  ],
  [
    "the second antenna's gain beside a measured field",
    { ...ANTENNAS, 'Field strength at 3 m (dBuV/m)': 100 },
    'E2: Ant 2 gain (dBi) is blank.',
  ],
  [
    "the second antenna's gain beside a tune-up EIRP",
    { ...ANTENNAS, 'Max tune-up EIRP (W)': 0.5 },
    'E2: Ant 2 gain (dBi) is blank.',
  ],
  [
    'the distance of a field',
    { 'Field strength (dBuV/m)': 120, 'Measurement distance (m)': _ },
    'C2: Measurement distance (m) is blank.',
  ],
  [
    'the distance of a field beside a power',
    { 'Field strength (dBuV/m)': 120, 'Measurement distance (m)': _, ...P, ...G },
    'C2: Measurement distance (m) is blank.',
  ],
])('a blank for %s is an error that names its cell', (_what, cells, start) => {
  expect(firstRowOf(cells).message).toContain(`${start} Give a`);
});

test('parts that are all 0 W are no transmitter', () => {
  expect(rowResult({ ...F, 'Ant 1 power (W)': 0, 'Ant 2 power (W)': 0, ...G }).message).toMatch(/no power and gain/);
});

test.each([
  ['the whole power', { 'Power (W)': 0, 'Measured power (W)': 1, ...G }],
  ["an antenna's gain", { ...P, 'Ant 1 gain (numeric)': 0, 'Ant 2 gain (numeric)': 2 }],
  ['a part with no unit of its own', { 'Ant 1 power': 0, 'Ant 2 power': '1 W', ...G }],
])('0 for %s is an error', (_what, cells) => {
  expect(firstRowOf(cells, (heading) => (heading.includes('(') ? 1 : '1 W')).status).toBe('error');
});

test('a row that no gain around the table is about is an error', () => {
  const { rows } = csvResult('2.4 GHz antenna gain (dBi),3\n\nFrequency (MHz),Power (W)\n2437,1\n5500,1');
  expect(rows[1].message).toMatch(/^No antenna gain around the table is about this row/);
});

test('a blank in a column of units names that column, and a blank figure its own', () => {
  const { rows } = csvResult('Frequency (MHz),Power,Unit,Gain (dBi)\n1900,1,W,0\n1900,30,,0\n1900,,W,0');
  expect(rows[1].message).toBe('C3: The unit or kind beside Power is blank or cannot be read. Give one such as "W".');
  expect(rows[2].message).toMatch(/^B4: Power is blank/);
});

test.each([
  ['a net gain, by the gain less the loss', { ...P, 'Net gain (dBi)': _, 'Gain (dBi)': 13, 'Cable loss (dB)': 3 }, 10],
  ['a gain, by the net gain', { ...P, 'Net gain (dBi)': 10, 'Gain (dBi)': _, 'Cable loss (dB)': 3 }, 10],
  ['a net gain with no loss, by the gain', { ...P, 'Net gain (dBi)': _, ...G }, 10],
  ['a gain, by a measured field', { ...P, 'Gain (dBi)': _, 'Field strength at 3 m (dBuV/m)': 140 }, 30],
  ["an antenna's power and gain, by the other antenna", { ...ANTENNAS, 'Ant 2 power (W)': _ }, 1],
  ['the precise twin of a power, by the coarse one', { 'Power (dBm)': _, ...P, ...G }, 10],
  ['a tune-up maximum, by the peak power', { 'Max tune-up power (W)': _, 'Peak power (W)': 2, ...G }, 20],
  ['an amplifier beside another', { 'Input power (W)': 1, 'PA gain (dB)': _, 'Booster gain (dB)': 10, ...G }, 100],
])('a blank for %s is stood in for', (_what, cells, eirpW) => {
  expect(firstRowOf(cells).eirpW).toBeNear(eirpW);
});

describe('a stated EIRP beside a blank power or gain', () => {
  const rowOf = (power, gain, eirpW, others = {}) =>
    sheetResult([
      ['Frequency (MHz)', 'Power (W)', 'Gain (dBi)', 'EIRP (W)', ...Object.keys(others)],
      [1900, power, gain, eirpW, ...Object.values(others)],
      [1900, 1, 0, _, ...Object.values(others)],
    ]).rows[0];

  test('is the input, with a note', () => {
    for (const row of [rowOf(_, 10, 5), rowOf(2, _, 5), rowOf(_, _, 5), rowOf(2, _, 2.04), rowOf(2, _, 1.96)])
      expect([row.status, row.notes]).toEqual(['ok', expect.arrayContaining(['from-eirp'])]);
  });

  test.each([
    ['a power as 0 dBm', [_, 10, 0.01], 'B2'],
    ['a gain as 0 dBi', [2, _, 2.01], 'C2'],
    ['both', [_, _, 0.001], 'B2'],
    ['a gain, less the loss', [2, _, 0.2, { 'Cable loss (dB)': 10 }], 'C2'],
    ['a gain, before the loss', [2, _, 2, { 'Cable loss (dB)': 10 }], 'C2'],
    ['a gain, times the duty', [2, _, 0.5, { 'Duty (%)': 25 }], 'C2'],
    ['a gain, before the duty and the paths', [2, _, 2, { 'Duty (%)': 25, Paths: 3 }], 'C2'],
  ])("is refused if it is what the sheet's formula makes of %s", (_what, cells, cell) => {
    expect(rowOf(...cells)).toMatchObject({ status: 'error', cell });
  });
});

describe('notes on what was assumed', () => {
  const notesOf = (cells, options) =>
    rowResult({ ...F, ...cells }, options).notes.filter((note) => !['below-20cm', 'near-field'].includes(note));

  test.each([
    [{ ...P, ...G }, []],
    [{ 'EIRP (W)': 10 }, []],
    [{ ...P, ...G, 'Cable loss (dB)': 1, 'Duty (%)': 50 }, []],
    [{ ...P, ...G, 'Cable loss (dB)': _ }, ['blank-loss']],
    [{ ...P, ...G, 'Duty (%)': _ }, ['blank-duty']],
    [{ ...P, ...G, 'Amplifier gain (dB)': _ }, []],
    [{ ...P, ...G, 'Tolerance (dB)': 1 }, ['tolerance-added']],
    [{ ...P, ...G, 'Tolerance (dB)': 0 }, []],
    [{ 'EIRP (W)': 10, 'Cable loss (dB)': 1 }, ['loss-already-included']],
    [{ 'EIRP (W)': 10, 'Cable loss (dB)': 0 }, []],
    [{ 'Average EIRP (W)': 10, 'Duty (%)': 50 }, ['duty-already-included']],
    [{ 'Average EIRP (W)': 10, 'Duty (%)': 100 }, []],
    [{ 'EIRP (W)': 10, ...P }, ['from-eirp']],
    [{ 'EIRP (W)': 10, ...G }, ['from-eirp', 'power-from-gain']],
    [{ 'Field strength at 3 m (dBuV/m)': 140, ...P, ...G }, []],
    [{ ...P, ...G, 'Duty (%)': 1 }, ['duty-under-1-percent']],
    [{ ...P, ...G, 'Duty (%)': 1.5 }, []],
    [{ ...P, ...G, 'Duty (%)': '0.5%' }, []],
    [{ ...P, ...G, 'Duty (%)': '1/200' }, []],
    [{ ...P, ...G, 'Duty factor': 0.005 }, []],
  ])('%j', (cells, notes) => {
    expect(notesOf(cells)).toEqual(notes);
  });

  test('duties that have lost their % format are fractions', () => {
    expect(notesOf({ ...P, ...G, 'Duty (%)': 0.5 }, { keepsFormats: false })).toEqual(['duty-read-as-fraction']);
  });

  test('a key that a JSON row leaves out needs none, but a null or a short row of a sheet does', () => {
    const source = { frequencyMHz: 1900, powerDbm: 40, gainDbi: 0 };
    const { rows } = recalculate([{ ...source, lossDb: 1 }, source, { ...source, lossDb: null }]);
    expect(rows.map(({ notes }) => notes)).toEqual([[], [], ['blank-loss']]);
    expect(
      sheetResult([
        ['frequencyMHz', 'powerDbm', 'gainDbi', 'lossDb'],
        [1900, 40, 0],
      ]).rows[0].notes,
    ).toEqual(['blank-loss']);
  });

  test('a column that says of each row whether it is an EIRP is no fallback', () => {
    const { rows } = csvResult('Frequency (MHz),Power (W),Type,Gain (dBi)\n1900,10,EIRP,0\n1900,1,Conducted,10');
    expect(rows.map(({ eirpW, notes }) => [eirpW, notes.includes('from-eirp')])).toEqual([
      [10, false],
      [10, false],
    ]);
  });
});

describe('an input from outside the grid that is about some rows only', () => {
  const eirpsWith = (line, heading, cell) =>
    transmitters(
      sheetResult([
        line,
        [],
        ['Frequency (MHz)', 'Power (W)', 'Gain (dBi)', ...(heading ? [heading] : [])],
        [2437, 1, 10, cell],
        [5500, 1, 10, cell],
      ]),
    ).map(({ eirpW, notes }) => [Number(eirpW.toPrecision(6)), ...notes]);

  test('leaves the others as they are, with no note', () => {
    expect(eirpsWith(['2.4 GHz beamforming gain (dB)', 10])).toEqual([[100], [10]]);
    expect(eirpsWith(['2.4 GHz tolerance (dB)', 10])).toEqual([[100, 'tolerance-added'], [10]]);
  });

  test("takes no loss off the others, if it is a cable's length", () => {
    expect(eirpsWith(['2.4 GHz cable length (m)', 5], 'Cable loss (dB/m)', 0.2)).toEqual([[7.94328], [10]]);
  });
});

describe.each([
  ['a power at the antenna', 'power at antenna', 'power'],
  ['a time-averaged power', 'time-averaged power', 'power'],
  ['a tune-up maximum', 'max tune-up power', 'peak power'],
])('chains with %s beside another power', (_what, own, spare) => {
  const eirpOf = (first, second, total) =>
    firstRowOf(
      {
        [`Ant 1 ${own} (W)`]: first,
        [`Ant 2 ${own} (W)`]: second,
        [`Ant 1 ${spare} (W)`]: 2,
        [`Ant 2 ${spare} (W)`]: 3,
        [`Total ${spare} (W)`]: total,
        ...G,
      },
      (heading) => (heading.includes(own) ? 1 : 3),
    ).eirpW;

  test('add the other for a chain that lacks it', () => {
    expect(eirpOf(1, _, 5)).toBeNear(10 * (1 + 3));
    expect(eirpOf(_, 1, 5)).toBeNear(10 * (2 + 1));
  });

  test('count the higher of the sum and the total where all lack it', () => {
    expect(eirpOf(_, _, 8)).toBeNear(10 * 8);
    expect(eirpOf(_, _, 4)).toBeNear(10 * (2 + 3));
  });
});

test("a whole source's tune-up maximum counts over the peaks of chains whose own is blank", () => {
  const peaks = { 'Ant 1 peak power (W)': 4, 'Ant 2 peak power (W)': 4 };
  const row = firstRowOf({ 'Max tune-up power (W)': 3, 'Ant 1 max tune-up power (W)': _, ...peaks, ...G });
  expect(row.eirpW).toBeNear(10 * 3);
});
