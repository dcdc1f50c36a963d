const { FormattedCell } = require('../../../shared/cells/cells');
const { classify } = require('../../../shared/reader/guess/headings/meaning');
const { watts } = require('../../support/physics');
const { rowResult, sheetResult } = require('../../support/tables');

const MEANINGS = {
  'frequency MHz': [
    'Frequency [MHz]',
    'Channel (MHz)',
    'F low (MHz)',
    'Freq_x002e_ (MHz)',
    'freq_mhz',
    'Fréquence (MHz)',
    'Frecuencia MHz',
    'Sendefrequenz in MHz',
    'FREQUENCY\n(MHZ)',
    'Carrier frequency / MHz',
  ],
  'frequency GHz': ['Freq. (GHz)', 'frequencyGHz'],
  'power dBm': [
    'Max Power out [dBm]',
    'Max Tune Up Power (dBm)',
    'Tune-up limit (dBm)',
    'Puissance (dBm)',
    'txPowerDbm',
    'Pout dBm',
    'Power (D Bm)',
    'Power incl. tolerance (dBm)',
    'Power at 2400 MHz (dBm)',
    'Power w/o cable loss (dBm)',
  ],
  'power W': ['Conducted Power (W)', 'Sendeleistung (W)', 'Potencia [W]', 'Power in watts', 'power_w', 'P (W)'],
  'power mW': ['Output Power (mW)', 'powermW'],
  'gain dBi': [
    'Max. allowed antenna gain, without cable loss [dBi]',
    'Antenna (dBi)',
    'Ganancia (dBi)',
    'Directional gain (dBi)',
    'Peak gain at 2400 MHz (dBi)',
  ],
  'gain dBd': ['Gain (dBd)', 'Antennengewinn (dBd)'],
  'gain numeric': ['Antenna Gain (Numeric)', 'Gain (linear)', 'Numeric gain'],
  'eirp dBm': ['EIRP (dBm)', 'E.I.R.P. [dBm]', 'PIRE (dBm)', 'Max EIRP power (dBm)'],
  'erp W': ['ERP (W)', 'Effective radiated power (W)', 'PAR (W)'],
  'tolerance dB': ['Tune-up tolerance (dB)', 'Power tolerance (dB)'],
  'loss dB': ['Cable Loss (dB)', 'Kabeldämpfung (dB)', 'Pertes câble (dB)', 'Pérdidas (dB)'],
  'duty %': ['Duty Cycle (%)', 'Tastgrad %', 'Rapport cyclique (%)', 'Ciclo de trabajo (%)'],
  paths: ['Paths', 'Carriers', 'Qty', 'No. of carriers', '# TX paths', 'Anzahl'],
  group: ['Site', 'Device', 'Model', 'Location', 'Site ID', 'Standort', 'Emplazamiento'],
  radio: ['Radio', 'Module'],
  'atDistance cm': ['Prediction distance (cm)', 'Evaluation distance [cm]', 'Separation (cm)'],
  'statedDistance m': [
    'Max. Distance [m]',
    'Min. safe distance (m)',
    'Distance to limit (m)',
    'Sicherheitsabstand (m)',
    'MPE distance (m)',
  ],
  'statedDensity mW/cm2': ['Power Density (mW/cm²)', 'Pd at 20cm (mW/cm^2)', 'MPE (mW/cm2)', 'S [mW/cm2]'],
  'statedLimit W/m2': ['Limit (W/m2)', 'Power density limit (W/m²)', 'Grenzwert (W/m2)'],
};

test.each(Object.entries(MEANINGS).flatMap(([meaning, headings]) => headings.map((heading) => [heading, meaning])))(
  '%j is read as %s',
  (heading, meaning) => {
    const { field, unit } = classify(heading);
    expect([field, field === 'paths' ? undefined : unit?.symbol].filter(Boolean).join(' ')).toBe(meaning);
  },
);

test.each([
  'Bandwidth (MHz)',
  'Channel',
  'Power consumption (W)',
  'Power limit (dBm)',
  'PSD (dBm/MHz)',

  'Return loss (dB)',
  'Antenna height (m)',
  'Antenna model',

  'Carrier',
  'Power class',
  '__proto__',
])('%j is not read', (heading) => {
  expect([undefined, 'ignore']).toContain(classify(heading)?.field);
});

const F = { 'Frequency (MHz)': 2400 };
const G = { 'Gain (dBi)': 0 };

test.each([
  ['the highest power, with no tune-up column', { 'Average power (dBm)': 17, 'Peak power (mW)': 100, ...G }, 20],
  [
    'the tune-up maximum over a higher peak',
    { 'Peak power (dBm)': 25, 'Max tune-up power (dBm)': 21, ...G },
    21,
    'above-tune-up',
  ],
  ['a tolerance beside the power', { 'Power (dBm)': 20, 'Tolerance (dB)': '±1.5', ...G }, 21.5, 'tolerance-added'],
  ['an uneven tolerance', { 'Power (dBm)': 20, Tolerance: '+1/-3', ...G }, 21],
  [
    'a tolerance once, where the maximum holds it',
    { 'Target power (dBm)': 20, 'Tolerance (dB)': 1, 'Max tune-up power (dBm)': 21, ...G },
    21,
  ],
  ['a tolerance once, where the cell holds it', { 'Power (dBm)': '20±1', 'Tolerance (dB)': 1, ...G }, 21],
  [
    'target plus tolerance, where the tune-up column falls short of it',
    { 'Target power (dBm)': 20, 'Tolerance (dB)': 2, 'Tune-up power (dBm)': 20, ...G },
    22,
  ],
  [
    'a "tolerance" column that holds the power',
    { 'Measured power (dBm)': 18.2, 'Tune-up tolerance (dBm)': '19±1', ...G },
    20,
  ],
  ["a cell's unit over the heading's", { 'Power (dBm)': '1 W', ...G }, 30],
  ["a number format's unit over the heading's", { 'Power (dBm)': new FormattedCell(1, 'W'), ...G }, 30],
  ['units that only the cells have', { Power: '100 mW', Gain: '0 dBd' }, 22.15],
  ['bare dB as dBi', { 'Power (dBm)': 20, 'Gain (dB)': 3 }, 23, 'gain-assumed-dbi'],
  ['a negative loss as a loss', { 'Power (dBm)': 20, ...G, 'Cable loss (dB)': -2 }, 18, 'negative-loss'],
  [
    'the losses of different parts added',
    { 'Power (dBm)': 20, ...G, 'Cable loss (dB)': 2, 'Connector loss (dB)': 1 },
    17,
  ],
  [
    'the least of two figures for one loss',
    { 'Power (dBm)': 20, ...G, 'Cable loss min (dB)': 1, 'Cable loss max (dB)': 2 },
    19,
  ],
  [
    'a loss once, where the gain is net of it',
    { 'Power (dBm)': 20, 'Gain incl. cable loss (dBi)': 3, 'Cable loss (dB)': 2 },
    23,
    'loss-already-included',
  ],
  [
    'a duty once, where the power is averaged',
    { 'Time-averaged power (dBm)': 20, ...G, 'Duty (%)': 10 },
    20,
    'duty-already-included',
  ],
  [
    'beamforming gain on top of the antenna',
    { 'Power (dBm)': 20, 'Antenna gain (dBi)': 5, 'Beamforming gain (dB)': 3 },
    28,
  ],
  [
    'channels as paths, where the power is per channel',
    { 'Power per channel (dBm)': 20, '# of channels': 10, ...G },
    30,
  ],
  ['ports as paths, where the power is per port', { 'Power per port (dBm)': 20, Ports: 10, ...G }, 30],
  ['carriers times quantity', { 'Power (dBm)': 20, ...G, Carriers: 5, Qty: 2 }, 30],
  ['EIRP alone, with no loss taken off again', { 'EIRP (dBm)': 30, 'Cable loss (dB)': 3 }, 30, 'loss-already-included'],
  ['ERP as 2.15 dB less than EIRP', { 'ERP (W)': 1 }, 32.15],
  ['EIRP where the gain is blank', { 'Power (dBm)': 20, 'Gain (dBi)': '', 'EIRP (dBm)': 26 }, 26, 'from-eirp'],
  ['power and gain, where there is an EIRP too', { 'Power (dBm)': 20, 'Gain (dBi)': 6, 'EIRP (dBm)': 20 }, 26],
  ['a blank duty as 100%', { 'Power (dBm)': 20, ...G, 'Duty (%)': '' }, 20, 'blank-duty'],
])('takes %s', (_, cells, eirpDbm, ...notes) => {
  const row = rowResult({ ...F, ...cells });
  expect(row.eirpW).toBeNear(watts(eirpDbm), 1e-9);
  expect(row.notes).toEqual(expect.arrayContaining(notes));
});

test("an EIRP that the sheet's own formula made from a blank power is no input", () => {
  expect(rowResult({ ...F, 'Power (dBm)': null, 'Gain (dBi)': 9, 'EIRP (dBm)': 9 })).toMatchObject({
    status: 'error',
    cell: 'B2',
    message: expect.stringContaining('Power (dBm) is blank'),
  });
});

test.each([
  [{ Band: 'n77', 'Frequency (MHz)': 700 }, 700],
  [{ Band: 850, 'Frequency (MHz)': 869 }, 869],
  [{ 'Band (MHz)': '699-716', 'Test frequency (MHz)': 707.5 }, 699],
  [{ 'F low (MHz)': 3.5, 'F high': 29.7 }, 29.7],
  [{ 'F low': 824, 'F high': null }, 824],
  [{ Band: '824-849' }, 824],
  [{ Frequency: '2.4 GHz' }, 2400],
])('the frequency of %j is %d MHz', (cells, mhz) => {
  expect(rowResult({ ...cells, 'Power (dBm)': 20, ...G }).frequencyMHz).toBe(mhz);
});

test('a frequency with no unit is MHz with a note, unless it is under 100', () => {
  expect(rowResult({ Frequency: 100, 'Power (W)': 9, ...G }).notes).toContain('frequency-assumed-mhz');
  expect(rowResult({ Frequency: 2.4, 'Power (W)': 9, ...G }).message).toMatch(/may be MHz, GHz or a band number/);
});

test.each([
  [{ ...F, Power: 20, ...G }, /power column "Power".*no unit.*powerUnit/],
  [{ ...F, 'Power (dBm)': 20, Gain: 2 }, /gain column "Gain".*no unit/],
  [{ ...F, 'Power (W/dBm)': 20, ...G }, /no unit/],

  [{ ...F, Level: 20, ...G }, /no power column.*Headings seen: "Frequency \(MHz\)", "Level", "Gain \(dBi\)"/],
])('the table %j is refused with the remedy', (cells, remedy) => {
  expect(() => rowResult(cells)).toThrow(remedy);
});

describe('the columns option', () => {
  const rows = [
    ['Freq', 'Pout', 'Power (dBm)', 'Ant'],
    [2400, 2, 10, 0],
  ];
  const columns = { power: 'pout', powerUnit: 'W', gain: '$D', gainUnit: 'dBi' };

  test('overrides columns and units, and the result says so', () => {
    const result = sheetResult(rows, { columns });
    expect(result.rows[0].eirpW).toBe(2);
    expect(result.columns.map(({ column, field, unit }) => [column, field, unit])).toEqual([
      ['A', 'frequency', undefined],
      ['B', 'power', 'W'],
      ['D', 'gain', 'dBi'],
    ]);
  });

  test('switches a field off', () => {
    const table = [
      ['Radio', 'Frequency (MHz)', 'EIRP (W)'],
      ['x', 2400, 1],
      ['x', 2400, 1],
    ];
    expect(sheetResult(table, { columns: { radio: '' } }).groups[0].combinedDistanceM).toBeNear(
      0.08920621 * Math.SQRT2,
    );
  });

  test.each([
    [{ ...columns, power: 'Pot' }, /"pot", which is not a heading/],
    [{ powr: 'Pout' }, /unknown key "powr"/],
    [{ powerUnit: 'dBi' }, /Use dBm, W/],
  ])('refuses %j', (wrong, cause) => {
    expect(() => sheetResult(rows, { columns: wrong })).toThrow(cause);
  });
});
