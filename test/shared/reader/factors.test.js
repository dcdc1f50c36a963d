const { csvResult, rowResult } = require('../../support/tables');

const F = { 'Frequency (MHz)': 1900 };
const [P, G] = [{ 'Power (W)': 1 }, { 'Gain (dBi)': 10 }];
const TEN_WATTS = { ...F, ...P, ...G };
const ratio = (db) => 10 ** (db / 10);

test.each([
  ['losses of different parts add', { 'Cable loss (dB)': 1, 'Connector loss (dB)': 2 }, -3],
  ['of two losses of one part the least counts', { 'Cable loss (dB)': 3, 'Feeder loss (dB)': 1 }, -1],
  ['a loss that names no part is not added', { 'Loss (dB)': 3, 'Connector loss (dB)': 1 }, -1],
  [
    'a total loss is not added to its parts',
    { 'Total loss (dB)': 3, 'Cable loss (dB)': 1, 'Connector loss (dB)': 2 },
    -3,
  ],
  [
    'a cable is not counted both whole and by its length',
    { 'Cable loss (dB)': 2, 'Cable loss (dB/100m)': 2, 'Cable length (m)': 50 },
    -2,
  ],
  [
    'a connector adds to a cable given by its length',
    { 'Connector loss (dB)': 2, 'Cable loss (dB/100m)': 2, 'Cable length (m)': 50 },
    -3,
  ],
  ['a loss per length with a blank length is no loss', { 'Cable loss (dB/100m)': 20, 'Cable length (m)': null }, 0],
  ['a tolerance and an uncertainty add', { 'Tolerance (dB)': 1, 'Uncertainty (dB)': 2 }, 3],
  ['of two tolerances the higher counts', { 'Tolerance (dB)': 1, 'Tune-up tolerance (dB)': 2 }, 2],
  ['of two gains the higher counts', { 'Peak gain (dBi)': 13 }, 3],
  ['a directional gain already holds the array gain', { 'Beamforming gain (dB)': 3, 'Directional gain (dBi)': 13 }, 3],
  ['a directional gain above the other gains counts', { 'Beamforming gain (dB)': 3, 'Directional gain (dBi)': 15 }, 5],
  [
    'a directional gain below the other gains does not',
    { 'Beamforming gain (dB)': 3, 'Directional gain (dBi)': 11 },
    3,
  ],
  ['an array gain and a count in decibels add', { 'Beamforming gain (dB)': 3, '10 log N (dB)': 2 }, 5],
  ['of two counts of one thing the higher counts', { 'Tx ports': 2, 'Number of chains': 10 }, 10],
  ['an amplifier goes on the only power', { 'Amplifier gain (dB)': 7 }, 7],
  ["a mode's duty and its time on the air multiply", { 'Duty cycle (%)': 50, 'Time on air (%)': 20 }, -10],
])('%s', (_what, cells, db) => {
  expect(rowResult({ ...TEN_WATTS, ...cells }).eirpW).toBeNear(10 * ratio(db));
});

test.each([
  [
    'each antenna takes its own gain',
    { 'Ant 1 power (W)': 1, 'Ant 1 gain (dBi)': 0, 'Ant 2 power (W)': 2, 'Ant 2 gain (dBi)': 10 },
    21,
  ],
  [
    "a directional gain counts over an antenna's own",
    {
      'Ant 1 power (W)': 1,
      'Ant 1 gain (dBi)': 0,
      'Ant 2 power (W)': 2,
      'Ant 2 gain (dBi)': 0,
      'Directional gain (dBi)': 10,
    },
    30,
  ],
  ['a total above its parts counts', { 'Ant 1 (W)': 2, 'Ant 2 (W)': 3, 'Total power (W)': 7, ...G }, 70],
  ['parts above their total count', { 'Ant 1 (W)': 2, 'Ant 2 (W)': 3, 'Total power (W)': 4, ...G }, 50],
  ['a part of 0 W is not in use', { 'Ant 1 power (W)': 0, 'Ant 2 power (W)': 3, ...G }, 30],
  ['a part of 0 dBm is a milliwatt', { 'Ant 1 power (dBm)': 0, 'Ant 2 power (dBm)': 0, ...G }, 0.02],
  ['carriers multiply a sum of chains', { 'Ant 1 power (W)': 2, 'Ant 2 power (W)': 3, Carriers: 2, ...G }, 100],
  ['chains do not multiply a sum of chains', { 'Ant 1 power (W)': 2, 'Ant 2 power (W)': 3, Chains: 2, ...G }, 50],
  ['a quantity of whole sources multiplies a total', { 'Total power (W)': 2, Qty: 3, ...G }, 60],
  ['carriers multiply an EIRP per carrier', { 'EIRP per carrier (W)': 2, Carriers: 3 }, 6],
  ['an array gain adds to a total', { 'Total power (W)': 2, 'Beamforming gain (dB)': 10, ...G }, 200],
  ['a tolerance raises an EIRP', { 'EIRP (W)': 2, 'Tolerance (dB)': 10 }, 20],
  ['a loss does not come off an EIRP', { 'EIRP (W)': 2, 'Cable loss (dB)': 10 }, 2],
  ['a loss does not come off a power at the antenna', { 'Power at antenna (W)': 2, 'Cable loss (dB)': 10, ...G }, 20],
  ['a loss does not come off a net gain', { ...P, 'Net gain (dBi)': 10, 'Cable loss (dB)': 10 }, 10],
  ['a duty does not come off a time-averaged EIRP', { 'Time-averaged EIRP (W)': 2, 'Duty (%)': 10 }, 2],
  [
    'a blank tolerance, amplifier or count leaves the power',
    { ...P, ...G, 'Tolerance (dB)': null, 'Amplifier gain (dB)': null, Carriers: null },
    10,
  ],
  ['a blank array gain leaves the gain', { ...P, ...G, 'Beamforming gain (dB)': null }, 10],
  ['the higher of two powers counts, if it is first', { 'Measured power (W)': 3, 'Nominal power (W)': 2, ...G }, 30],
  ['powers in two units that differ are no twins', { 'Power (dBm)': 30.01, 'Power (W)': 2, ...G }, 20],
  ['a field of 10 V/m at 3 m is 30 W', { 'Field strength at 3 m (dBuV/m)': 140 }, 30],
])('%s', (_what, cells, eirpW) => {
  expect(rowResult({ ...F, ...cells }).eirpW).toBeNear(eirpW);
});

test('a part with a power and no gain is an error, and is not left out of the sum', () => {
  const parts = { 'Ant 1 power (W)': 1, 'Ant 1 gain (dBi)': 0, 'Ant 2 power (W)': 2, 'Ant 2 gain (dBi)': null };
  expect(rowResult({ ...F, ...parts }).status).toBe('error');
});

describe('the conducted power that an exemption compares', () => {
  const powerOf = (cells) => rowResult({ ...F, ...cells }, { distance: 0.3 }).exemptionPowerW;

  test.each([
    [{ 'Ant 1 power (W)': 1, 'Ant 2 power (W)': 3, Carriers: 2, 'Duty (%)': 25, 'Gain (dBi)': 0 }, 2],
    [{ 'EIRP (W)': 0.1, 'Gain (dBi)': -10 }, 1],
    [{ 'EIRP (W)': 0.01, 'Gain (dBi)': -10, 'Cable loss (dB)': 10, 'Duty (%)': 50, paths: 4 }, 2],
    [{ 'EIRP (W)': 0.1, 'Min gain (dBi)': -10, 'Max gain (dBi)': 0 }, 1],
    [{ 'EIRP (W)': 0.1, 'Power (W)': 1, 'Duty (%)': 50, paths: 4 }, 2],
  ])('of %j is %d W', (cells, powerW) => {
    expect(powerOf(cells)).toBeNear(powerW);
  });
});

test.each([
  [true, 2.56],
  [false, 1],
  ['yes', 2.56],
  ['no', 1],
  [1.6, 2.56],
  [0.6, 2.56],
  ['60%', 2.56],
  ['100%', 4],
  [0, 1],
  [1, 1],
  [4, 4],
])("a table's reflection of %j multiplies the density by %d", (cell, factor) => {
  expect(rowResult({ ...TEN_WATTS, Reflection: cell }).distanceM).toBeNear(Math.sqrt(factor / (4 * Math.PI)));
});

test('a band spans its two edges, and needs its low one', () => {
  const { rows } = csvResult('F low (MHz),F high (MHz),EIRP (W)\n700,900,1\n10,20,1\n800,,1\n,900,1');
  expect(rows.map(({ status, frequencyMHz }) => frequencyMHz ?? status)).toEqual([700, 20, 800, 'error']);
});

test('of two caps the lower counts, and one in ERP allows 2.15 dB more', () => {
  const gainWith = (caps) => rowResult({ ...TEN_WATTS, ...caps }, { distance: 10 }).maxGainDbi;
  expect(gainWith({ 'ERP cap (W)': 10 })).toBeNear(12.15);
  expect(gainWith({ 'EIRP cap (W)': 10, 'ERP cap (W)': 10 })).toBeNear(10);
});

test('a peak power above the tune-up maximum is noted', () => {
  const notesWith = (peakDbm) =>
    rowResult({ ...F, 'Max tune-up power (dBm)': 30, 'Peak power (dBm)': peakDbm, ...G }).notes;
  expect([30, 30.1].map((dbm) => notesWith(dbm).includes('above-tune-up'))).toEqual([false, true]);
});

test.each([
  ['a count with no "number of" multiplies a power', { ...P, 'Tx ports': 4 }, 4],
  ['a count of chains does not multiply a total', { 'Total power (W)': 4, 'Number of chains': 4 }, 4],
  [
    'a quantity does not multiply the total of a power per unit',
    { 'Power per unit (W)': 1, Qty: 3, 'Total power (W)': 3 },
    3,
  ],
  ['a count in decibels is already in a total', { 'Total power (W)': 2, '10 log N (dB)': 10 }, 2],
  ['a MIMO gain is not already in a total', { 'Total power (W)': 2, 'MIMO array gain (dB)': 10 }, 20],
  ['two amplifiers in a line multiply', { 'Input power (W)': 1, 'PA gain (dB)': 10, 'Booster gain (dB)': 10 }, 100],
  [
    'an amplifier goes on its input, and not on its output',
    { 'Input power (W)': 1, 'Output power (W)': 5, 'Amplifier gain (dB)': 10 },
    10,
  ],
  ['an amplifier goes on each chain', { 'Ant 1 power (W)': 1, 'Ant 2 power (W)': 2, 'Amplifier gain (dB)': 10 }, 30],
  ['an amplifier goes on a lone power at the antenna', { 'Power at antenna (W)': 1, 'Amplifier gain (dB)': 10 }, 10],
  ['two connector losses do not add', { ...P, 'Connector loss (dB)': 10, 'Connectors loss (dB)': 20 }, 0.1],
  ["a mode's duty and a transmit duty multiply", { ...P, 'Mode duty (%)': 50, 'Tx duty (%)': 20 }, 0.1],
  ['a duty and a transmit duty may be one, so the higher counts', { ...P, 'Duty (%)': 50, 'Tx duty (%)': 20 }, 0.5],
])('%s', (_what, cells, powerW) => {
  expect(rowResult({ ...F, ...cells, ...G }).eirpW).toBeNear(10 * powerW);
});

test.each([
  ['an array gain adds to an EIRP per chain', { 'EIRP per chain (W)': 2, 'Beamforming gain (dB)': 10 }, 20],
  ['an array gain adds to an ERP per chain', { 'ERP per chain (W)': 2, 'Beamforming gain (dB)': 10 }, 20 * ratio(2.15)],
  ['ports multiply an EIRP per port', { 'EIRP per port (W)': 2, 'Tx ports': 4 }, 8],
  ['an EIRP already holds its ports', { 'EIRP (W)': 2, 'Tx ports': 4 }, 2],
  [
    'a gain less its loss counts over a lower net gain',
    { ...P, 'Net gain (dBi)': 3, 'Gain (dBi)': 11, 'Cable loss (dB)': 1 },
    10,
  ],
  [
    'a chain with no gain of its own takes the highest',
    { 'Ant 1 power (W)': 1, 'Ant 2 power (W)': 2, 'Ant 1 gain (dBi)': 10 },
    30,
  ],
  [
    'one power goes into the highest of the antennas',
    { ...P, 'Gain (dBi)': 0, 'Ant 1 gain (dBi)': 3, 'Ant 2 gain (dBi)': 10 },
    10,
  ],
  [
    'a total gain already holds the array gain',
    { ...P, ...G, 'Beamforming gain (dB)': 3, 'Total gain (dBi)': 13 },
    ratio(13),
  ],
])('%s', (_what, cells, eirpW) => {
  expect(rowResult({ ...F, ...cells }).eirpW).toBeNear(eirpW);
});

test("a table's own stricter standard counts", () => {
  // GB 8702-2014 allows 0.4 W/m2 at 1900 MHz.
  expect(rowResult({ ...TEN_WATTS, Standard: 'China' }).distanceM).toBeNear(Math.sqrt(10 / (4 * Math.PI * 0.4)));
});

describe('the distance at which a row is judged', () => {
  const atOf = (text) => csvResult(text).rows.find(({ status }) => status !== 'skipped').atDistanceM;
  const HEAD = 'Frequency (MHz),Power (W),Gain (dBi)';
  const NOTE = '\n\nNote: a separation distance of 90cm is kept.';

  test("is that of the table's column or heading, before a farther one in a note", () => {
    expect(atOf(`${HEAD},Evaluation distance (cm)\n1900,1,0,20${NOTE}`)).toBe(0.2);
    expect(atOf(`${HEAD},Pd at 20 cm (mW/cm2)\n1900,1,0,0.1989${NOTE}`)).toBe(0.2);
  });

  test('may be 0 in millimetres, as for a portable device, but not in metres', () => {
    const statusIn = (unit) => csvResult(`${HEAD},Evaluation distance (${unit})\n1900,1,0,0`).rows[0].status;
    expect(['mm', 'm'].map(statusIn)).toEqual(['ok', 'error']);
  });
});

test('each chain adds the highest of its powers', () => {
  const powers = (name, one, two) => ({ [`Ant 1 ${name} power (W)`]: one, [`Ant 2 ${name} power (W)`]: two });
  expect(rowResult({ ...F, ...powers('tune-up', 3, 1), ...powers('measured', 1, 2), ...G }).eirpW).toBeNear(50);
});

test('chains add even where only one heading says that its power is conducted', () => {
  expect(rowResult({ ...F, 'Ant 1 conducted power (W)': 3, 'Ant 2 power (W)': 1, ...G }).eirpW).toBeNear(40);
});

test('a cable is counted once, however many ways its loss is given', () => {
  const perLength = { 'Cable loss (dB/100m)': 2, 'Cable length (m)': 50 };
  expect(rowResult({ ...TEN_WATTS, 'Loss (dB)': 2, ...perLength }).eirpW).toBeNear(10 * ratio(-2));
});

test('an array gain and a MIMO gain are two things, and add', () => {
  const gains = { 'Beamforming gain (dB)': 3, 'MIMO gain (dB)': 2 };
  expect(rowResult({ ...TEN_WATTS, ...gains }).eirpW).toBeNear(10 * ratio(5));
});

test("a row's own distance counts over the one in a heading", () => {
  const row = rowResult({ ...TEN_WATTS, 'Evaluation distance (cm)': 20, 'Pd at 100 cm (mW/cm2)': 0.0796 });
  expect(row.atDistanceM).toBe(0.2);
});

test('the recipe tells alternatives by their highest, and parts by their sum', () => {
  const { tables } = csvResult('Frequency (MHz),Ant 1 (W),Ant 2 (W),Total power (W),Gain (dBi)\n1900,2,3,5,10');
  expect(tables[0].recipe).toMatch(/^EIRP = max\(D W \+ E dBi, sum\(B W \+ E dBi, C W \+ E dBi\)\)$/);
});

test.each([
  [
    'chains add, though their headings name different sorts of power',
    { 'Ant 1 tune-up power (W)': 3, 'Ant 2 power (W)': 1 },
    4,
  ],
  [
    "one chain's time-averaged power does not speak for another",
    { 'Ant 1 time-averaged power (W)': 3, 'Ant 1 power (W)': 6, 'Ant 2 power (W)': 1 },
    4,
  ],
  [
    'a chain whose tune-up power is blank adds its measured one',
    {
      'Ant 1 tune-up power (W)': 3,
      'Ant 2 tune-up power (W)': null,
      'Ant 1 measured power (W)': 2,
      'Ant 2 measured power (W)': 1,
      'Ant 2 peak power (W)': 2,
    },
    4,
  ],
  [
    'a chain whose power at the antenna is blank adds its output',
    { 'Ant 1 power at antenna (W)': 3, 'Ant 2 power at antenna (W)': null, 'Ant 1 power (W)': 6, 'Ant 2 power (W)': 1 },
    4,
  ],
  [
    "one chain's tune-up maximum does not speak for another",
    { 'Ant 1 max tune-up power (W)': 3, 'Ant 2 peak power (W)': 1 },
    4,
  ],
  [
    "a whole source's does, for all its chains",
    { 'Max tune-up power (W)': 3, 'Ant 1 peak power (W)': 4, 'Ant 2 peak power (W)': 4 },
    3,
  ],
  [
    "and the chains' do for the whole",
    { 'Ant 1 max tune-up power (W)': 1, 'Ant 2 max tune-up power (W)': 2, 'Peak power (W)': 8 },
    3,
  ],
  [
    'a chain with no tune-up power adds its measured one',
    { 'Ant 1 tune-up power (W)': 3, 'Ant 1 measured power (W)': 2, 'Ant 2 measured power (W)': 1 },
    4,
  ],
  [
    'chains multiply the power of one, beside a sum of two',
    { 'Power (W)': 2, 'Ant 1 power (W)': 1, 'Ant 2 power (W)': 1, Chains: 3 },
    6,
  ],
  ['chains multiply the power of the only one that is listed', { 'Ant 1 power (W)': 2, Chains: 3 }, 6],
  ['a highest quantity multiplies a total', { 'Total power (W)': 2, 'Max qty': 3 }, 6],
  ['a quantity of ports does not', { 'Total power (W)': 2, 'Qty of ports': 3 }, 2],
  ['a MIMO gain adds to a total', { 'Total power (W)': 2, 'MIMO gain (dB)': 10 }, 20],
  ['so does MIMO beamforming', { 'Total power (W)': 2, 'MIMO beamforming (dB)': 10 }, 20],
  ['a duty and an active time multiply', { ...P, 'Duty (%)': 50, 'Active time (%)': 20 }, 0.1],
  [
    'a loss per length is of the cable',
    { ...P, 'Loss (dB/m)': 1, 'Cable length (m)': 7, 'Connector loss (dB)': 3 },
    0.1,
  ],
  [
    'an amplifier does not go on a power at the antenna, beside its drive',
    { 'Power (W)': 1, 'Power at antenna (W)': 5, 'Amplifier gain (dB)': 10, 'Cable loss (dB)': 0 },
    10,
  ],
  ['a blank among the gains leaves the others', { ...P, 'Peak gain (dBi)': null, 'Ant 2 gain (dBi)': null }, 1],
])('%s', (_what, cells, powerW) => {
  expect(rowResult({ ...F, ...cells, ...G }).eirpW).toBeNear(10 * powerW);
});

test.each([
  ['ports multiply an EIRP per radio', { 'EIRP per radio (W)': 2, 'Tx ports': 4 }, 8],
  ['an EIRP and an ERP of two polarisations add', { 'EIRP H (W)': 1, 'ERP V (W)': 1 }, 1 + ratio(2.15)],
  [
    'a beamforming gain in dBi already holds the count',
    { ...P, 'Gain (dBi)': 3, 'Beamforming gain (dBi)': 10, '10 log N (dB)': 3 },
    10,
  ],
  ['so does a MIMO gain in dBi', { ...P, 'Gain (dBi)': 3, 'MIMO gain (dBi)': 10, 'Array gain (dB)': 3 }, 10],
  [
    "a field is of its heading's distance, beside a nearer one for another",
    { 'Field strength at 3 m (dBuV/m)': 140, 'Field strength (dBuV/m)': 100, 'Measurement distance (m)': 1 },
    30,
  ],
  [
    "an antenna's blank net gain leaves its gain, beside a lower power",
    { 'Ant 1 power (W)': 2, 'Nominal power (W)': 1, 'Net gain (dBi)': null, ...G, 'Cable loss (dB)': 0 },
    20,
  ],
])('%s', (_what, cells, eirpW) => {
  expect(rowResult({ ...F, ...cells }).eirpW).toBeNear(eirpW);
});

// 2 W at 20 cm is 0.3979 mW/cm2.
const DENSITY_OF_2_W = { 'Pd at 20 cm (mW/cm2)': 0.3979 };

test("a time-averaged EIRP counts where the table's own density shows it", () => {
  expect(rowResult({ ...F, 'Peak EIRP (W)': 8, 'Time-averaged EIRP (W)': 2, ...DENSITY_OF_2_W }).eirpW).toBeNear(2);
});

test.each([
  ['a second chain', { 'Ant 1 power (W)': 1, 'Ant 2 power (W)': 2 }, 3],
  ['a number of ports', { 'Power (W)': 2, Ports: 4 }, 8],
  ['an amplifier', { 'Conducted power (W)': 2, 'Amplifier gain (dB)': 10 }, 20],
  ['an array gain', { 'Power (W)': 2, 'Array gain (dB)': 10 }, 20],
])("%s counts though the table's own density leaves it out, and that density is understated", (_what, cells, eirpW) => {
  const row = rowResult({ ...F, ...cells, 'Gain (dBi)': 0, ...DENSITY_OF_2_W });
  expect(row.eirpW).toBeNear(eirpW);
  expect(row.audit).toBe('understated');
});

test('an EIRP beyond any transmitter is an error at its power', () => {
  expect(rowResult({ ...F, ...G, 'Power (dBm)': 250 })).toMatchObject({ status: 'error', cell: 'C2' });
});

describe('the power that an exemption compares', () => {
  const rowOf = (cells, options) => rowResult({ ...F, ...cells, 'Evaluation distance (cm)': 20 }, options);
  const entries = [1, 2].map((n) => ({ heading: `Ant ${n} power (W)`, field: 'power', is: ['takes-turns'] }));
  const BY_TURNS = { mapping: { version: 1, tables: [{ entries }] } };

  test('is the highest, of antennas that take turns', () => {
    // 0.5 W into 0 dBi is 0.3979 mW/cm2 at 10 cm, where the SAR-based threshold is 0.85 W.
    const [strong, weak] = [
      [0.5, 0],
      [4, -10],
    ];
    for (const [one, two] of [
      [strong, weak],
      [weak, strong],
    ]) {
      const powers = { 'Ant 1 power (W)': one[0], 'Ant 2 power (W)': two[0] };
      const gains = { 'Ant 1 gain (dBi)': one[1], 'Ant 2 gain (dBi)': two[1] };
      const row = rowResult({ ...F, ...powers, ...gains, 'Pd at 10 cm (mW/cm2)': 0.3979 }, BY_TURNS);
      expect([row.eirpW, row.exemption]).toEqual([0.5, 'none']);
    }
  });

  test('is that of the one which radiates most, if that takes most too', () => {
    const row = rowOf({ 'Ant 1 power (W)': 2, 'Ant 2 power (W)': 1, 'Gain (dBi)': 0, 'Pd (mW/cm2)': 0.3979 }, BY_TURNS);
    expect(row.exemptionPowerW).toBe(2);
  });

  test('is the higher of two that give the same EIRP, and otherwise that of the higher EIRP', () => {
    const [output, rest] = [{ 'Output power (W)': 2 }, { 'Cable loss (dB)': 10, 'Gain (dBi)': 0 }];
    const powerOf = (cells) => rowOf({ ...cells, ...rest }).exemptionPowerW;
    expect(powerOf({ ...output, 'Power at antenna (W)': 0.2 })).toBe(2);
    expect(powerOf({ 'Power at antenna (W)': 0.2, ...output })).toBe(2);
    expect(powerOf({ 'Power at antenna (W)': 0.3, ...output })).toBe(0.3);
  });

  test('is of all the chains, where one has only a peak power', () => {
    expect(
      rowOf({ 'EIRP (W)': 0.1, 'Ant 1 max tune-up power (W)': 1, 'Ant 2 peak power (W)': 2 }).exemptionPowerW,
    ).toBe(3);
  });
});

test('an EIRP may have its own tolerance and its own kind', () => {
  expect(rowResult({ ...F, 'EIRP (dBm)': '29±1 dBm ERP' }).eirpW).toBeNear(ratio(2.15));
});
