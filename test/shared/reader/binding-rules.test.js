/** The rules that bind the guess, whatever a table's words or results suggest. */
const { checksOf, findingsOf, linesResult, oneRowResult, rowResult, transmitters } = require('../../support/tables');

const ROW = { 'Frequency (MHz)': 2412, 'Power (dBm)': 20, 'Gain (dBi)': 0 };

describe('stated results never remove an input', () => {
  // 100 mW reaches 10 W/m2 at 0.0282 m.
  test.each([
    [{ ...ROW, 'Amplifier gain (dB)': 10 }, 1],
    [{ ...ROW, 'Tx ports': 4 }, 0.4],
    [{ 'Frequency (MHz)': 2412, 'Ant 1 power (dBm)': 20, 'Ant 2 power (dBm)': 20, 'Gain (dBi)': 0 }, 0.2],
  ])('%j', (row, eirpW) => {
    const result = rowResult({ ...row, 'Safe distance (m)': 0.0282 });
    expect(result.eirpW).toBeNear(eirpW);
    expect(result.audit).toBe('understated');
  });
});

describe('a blank is not 0 dBm, even at second hand', () => {
  const rowWith = (cells) =>
    linesResult(['Frequency (MHz),Power (dBm),Gain (dBi),EIRP (dBm)', '2412,20,6,26', `2412,${cells}`]).rows[1];

  test.each([',6,6', '20,,20'])('%s is an error', (cells) => {
    expect(rowWith(cells)).toMatchObject({ status: 'error', message: expect.stringMatching(/blank/) });
  });

  test.each([
    ['ERP (dBm)', 3.85],
    ['ERP (dBm)', 6],
    ['Ports,EIRP (dBm)', '4,12.02'],
    ['Cable loss (dB),EIRP (dBm)', '2,4'],
  ])('so is one beside %s of %s', (headings, cells) => {
    const { rows } = linesResult([`Frequency (MHz),Power (dBm),Gain (dBi),${headings}`, `2412,,6,${cells}`]);
    expect(rows[0].status).toBe('error');
  });

  test.each([',6,3.85', ',6,6.1'])('%s is an EIRP of its own', (cells) => {
    expect(rowWith(cells).status).toBe('ok');
  });

  test.each([',6,30', '20,,30'])('%s is an EIRP of 1 W', (cells) => {
    expect(rowWith(cells).eirpW).toBeNear(1);
  });
});

describe('taking the highest of several columns needs a reason', () => {
  const withPowers = (a, b) => oneRowResult({ 'Frequency (MHz)': 935, [a]: 20, [b]: 60, 'Gain (dBi)': 0 });

  test.each([
    ['Low channel power (W)', 'High channel power (W)'],
    ['Channel 1 power (W)', 'Channel 6 power (W)'],
    ['Measured power (W)', 'Tune-up power (W)'],
    ['Average power (W)', 'Peak power (W)'],
    ['Nominal power (W)', 'Max power (W)'],
  ])('%s and %s have one', (a, b) => {
    expect([withPowers(a, b).rows[0].eirpW, checksOf(withPowers(a, b))]).toEqual([expect.closeTo(60), []]);
  });

  test.each([
    ['BCCH channel power (W)', 'TCH channels power (W)'],
    ['Power (W)', 'Sideband power (W)'],
  ])('%s and %s may add', (a, b) => {
    expect(findingsOf(withPowers(a, b))).toMatchObject([
      { severity: 'check', code: 'highest-of-several', message: expect.stringContaining(`"${a}" and "${b}"`) },
    ]);
  });
});

describe('a row with a frequency and a level is a transmitter', () => {
  const withLast = (last) =>
    linesResult(['Name,Frequency (MHz),Power (W),Gain (dBi)', 'A,900,10,0', 'B,900,30,0', last]);

  test.each(['Total Wine,900,40,0', 'MIMO total,900,40,0', 'Total,900,55,0', 'Total,150,40,0', 'Max,900,40,0'])(
    '%s',
    (last) => {
      expect(transmitters(withLast(last))).toHaveLength(3);
    },
  );

  test.each(['Total,900,40,0', 'Total:,,40,', 'Max,900,30,0'])('but %s is a total, and is named', (last) => {
    expect(transmitters(withLast(last))).toHaveLength(2);
    expect(findingsOf(withLast(last))).toMatchObject([{ severity: 'info', code: 'total-row', cell: 'C4' }]);
  });
});

test.each(['Total antennas,4', 'Total transmitters,,4', 'Combined carriers,4', 'Max amplifier gain (dB),6'])(
  'a labelled value under the rows is no total: %s',
  (line) => {
    const result = linesResult(['Name,Cable loss (dB),Frequency (MHz),Power (W),Gain (dBi)', 'A,0,146,1,0', '', line]);
    expect(result.rows[0].eirpW > 3.9 || checksOf(result).length + result.summary.errors > 0).toBe(true);
  },
);

test('"No. of the antenna" is no count, and "No. of antennas" is one', () => {
  expect(rowResult({ ...ROW, 'No. of the antenna': 3 }).eirpW).toBeNear(0.1);
  expect(rowResult({ ...ROW, 'No. of antennas': 3 }).eirpW).toBeNear(0.3);
});

test('"ERPn: Sendeleistung" is an ERP', () => {
  expect(rowResult({ 'Frequenz (MHz)': 900, 'ERPn: Sendeleistung (W)': 100 }).eirpW).toBeNear(100 * 10 ** 0.215);
});

test.each([
  ['Cable loss', 'Connector loss'],
  ['Feeder loss', 'Combiner loss'],
  ['Kabeldämpfung', 'Steckerdämpfung'],
  ['Kabelverlust', 'Weichenverlust'],
  ['Pertes câble', 'Pertes connecteurs'],
  ['Pérdidas del cable', 'Pérdidas de conectores'],
  ['Perdita cavo', 'Perdita connettori'],
  ['馈线损耗', '接头损耗'],
  ['ケーブル損失', 'コネクタ損失'],
])('losses in series add: %s and %s', (cable, fitting) => {
  expect(rowResult({ ...ROW, [`${cable} (dB)`]: 7, [`${fitting} (dB)`]: 3 }).eirpW).toBeNear(0.01);
});

test.each([
  [{ 'Measured power density (W/m2)': 2, 'Distance (m)': 3 }],
  [{ 'Measured power density at 3 m (W/m2)': 2 }],
  [{ 'Power density (mW/cm2)': 0.2, 'Measurement distance (m)': 3 }],
])('a density measured at a distance is an input: %j', (cells) => {
  expect(rowResult({ 'Frequency (MHz)': 2412, ...cells }).eirpW).toBeNear(2 * 4 * Math.PI * 3 ** 2, 1e-4);
});

test.each(['Power (dBm ±2)', 'Power (dBm, +2/-1)', 'Power (dBm) +2 dB/-1 dB', 'Power ±2 dB (dBm)'])(
  'the tolerance in "%s" is added',
  (heading) => {
    expect(rowResult({ 'Frequency (MHz)': 2412, [heading]: 28, 'Gain (dBi)': 0 }).eirpW).toBeNear(1);
  },
);
