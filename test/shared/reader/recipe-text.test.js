/** The recipe as it is told to the user. The frequency is in column A. */
const { recalculate } = require('../../../shared');
const { csvResult, oneRowResult } = require('../../support/tables');

const [P, G] = [{ 'Power (W)': 1 }, { 'Gain (dBi)': 10 }];
const recipeOf = (cells, options) => oneRowResult({ 'Frequency (MHz)': 1900, ...cells }, options).tables[0].recipe;

test.each([
  [{ ...P, 'Gain (numeric)': 2 }, 'B W x C numeric'],
  [{ ...P, ...G, 'Duty (%)': 50 }, '(B W + C dBi) x D duty'],
  [{ 'EIRP (W)': 1, 'Duty (%)': 50 }, 'B W x C duty'],
  [{ 'Average EIRP (W)': 1, 'Duty (%)': 50, 'Cable loss (dB)': 1 }, 'B W'],
  [{ ...P, 'Gain (numeric)': 2, 'Cable loss (dB)': 1, 'Duty (%)': 50 }, '(B W x C numeric - D dB) x E duty'],
  [{ ...P, ...G, Qty: 2 }, 'B W x D paths + C dBi'],
  [{ ...P, ...G, Qty: 2, Carriers: 2 }, 'B W x D paths x E carriers + C dBi'],
  [{ ...P, ...G, 'Amplifier gain (dB)': 3 }, 'B W + D dB + C dBi'],
  [{ ...P, ...G, 'Amplifier gain (dB)': 3, Qty: 2 }, '(B W + D dB) x E paths + C dBi'],
  [{ ...P, ...G, 'Beamforming gain (dB)': 3 }, 'B W + C dBi + D dB'],
  [{ ...P, 'Gain (numeric)': 2, 'Beamforming gain (dB)': 3 }, 'B W x C numeric + D dB'],
  [{ ...P, ...G, 'Peak gain (numeric)': 2 }, 'B W x max(C dBi, D numeric)'],
  [{ ...P, ...G, 'Cable loss (dB)': 1, 'Connector loss (dB)': 1 }, 'B W + C dBi - (D dB + E dB)'],
  [{ ...P, ...G, 'Cable loss (dB)': 1, 'Feeder loss (dB)': 1 }, 'B W + C dBi - min(D dB, E dB)'],
  [{ ...P, ...G, 'Cable loss (dB/100m)': 1, 'Cable length (m)': 5 }, 'B W + C dBi - D dB x E m x 0.01'],
  [{ 'Power (W)': '0.02', 'Power (dBm)': '12.43', ...G }, 'C dBm + D dBi'],
  [{ Power: '1 W', Gain: '3 dBi' }, 'B + C'],
  [{ 'ERP per chain (W)': 1, 'Beamforming gain (dB)': 3 }, 'B W + C dB ERP + 2.15 dB'],
  [{ 'Ant 1 tune-up power (W)': 1, 'Ant 2 power (W)': 1, ...G }, 'sum(B W + D dBi, C W + D dBi)'],
  [
    { ...P, 'Nominal power (W)': 1, 'Net gain (dBi)': 9, ...G, 'Cable loss (dB)': 1 },
    'max(B W + D dBi, B W + E dBi - F dB, C W + D dBi, C W + E dBi - F dB)',
  ],
  [{ ...P, ...G, 'Cable loss (dB/m)': 1, 'Cable length': '5 m' }, 'B W + C dBi - D dB x E x 1'],
  [
    { 'Ant 1 max tune-up (W)': 1, 'Ant 2 max tune-up (W)': 1, 'Ant 2 peak (W)': 1, 'Gain (numeric)': 1 },
    'sum(B W x E numeric, (C W x E numeric, or where that is blank D W x E numeric)) if there is B or C, or where that is blank D W x E numeric',
  ],
  [{ ...P, ...G, Qty: 2, 'Tolerance (%)': 5, 'Uncertainty (dB)': 1 }, '(B W x E % + F dB) x D paths + C dBi'],
  [{ ...P, ...G, 'Tolerance (dB)': 1, 'Uncertainty (%)': 5 }, 'B W + D dB x E % + C dBi'],
  [{ 'ERP (W)': 1, Qty: 2 }, 'B W ERP + 2.15 dB x C paths'],
  [{ 'Field strength at 3 m (dBuV/m)': 95, Qty: 2 }, 'B dBuV/m at 3 m x C paths'],
  [{ 'Field strength (dBuV/m)': 95, 'Measurement distance (m)': 3 }, 'B dBuV/m at C m'],
  [{ ...P, ...G, 'EIRP (W)': 10 }, 'B W + C dBi, or where that is blank D W'],
  [
    { ...P, 'Net gain (dBi)': 9, ...G, 'EIRP (W)': null },
    'B W + C dBi, or where that is blank B W + D dBi, or where that is blank E W',
  ],
  [{ ...P, 'Measured power (W)': 2, 'Nominal power (W)': 2, ...G }, 'max(B W + E dBi, C W + E dBi, D W + E dBi)'],
])('%j', (cells, recipe) => {
  expect(recipeOf(cells)).toBe(`EIRP = ${recipe}`);
});

test('with no gain it is of the power', () => {
  expect(recipeOf({ 'Power (mW)': 1 }, { standard: 'EU' })).toBe('Power = B mW');
});

test.each([
  ['Antenna gain (dBi),6\n\nFreq (MHz),Power (W)\n900,1', 'B W + B1 dBi'],
  ['Antenna gain = 6 dBi\nFreq (MHz),Power (W)\n900,1', 'B W + 6 dBi (A1)'],
  ['4 ports\nFreq (MHz),Power per port (W),Gain (dBi)\n900,1,0', 'B W x 4 ports (A1) + C dBi'],
  ['Freq (MHz),Power (W)\nAntenna: 6 dBi\n900,1\nAntenna: 20 dBi\n900,1', 'B W + A2 etc. dBi'],
  ['Freq (MHz),Power,Unit,Gain (dBi)\n900,1,W,0\n900,30,dBm,0', 'B W + D dBi, or B dBm + D dBi, as each row says'],
  ['Frequency (MHz),900\nPower (W),1\nGain (dBi),0', 'row 2 W + row 3 dBi'],
])('%j', (text, recipe) => {
  expect(csvResult(text).tables[0].recipe).toBe(`EIRP = ${recipe}`);
});

test('an input that was given is spelt out, unless it only fills the blanks of a column', () => {
  expect(recipeOf(P, { given: { gain: 3 } })).toBe('EIRP = B W + 3 dBi (given)');
  expect(recipeOf({ ...P, ...G }, { given: { gain: 3 } })).toBe('EIRP = B W + C dBi');
});

test('a JSON key stands for itself, on one line', () => {
  const { tables } = recalculate([{ Frequency: 1900, powerDbm: 30, 'Antenna\n gain (dBi)': 3 }]);
  expect(tables[0].recipe).toBe('EIRP = powerDbm + Antenna gain (dBi)');
});
