/** The exhibit's table of transmitters must multiply out to the EIRP that it gives. */
const { assess } = require('../../shared/assessment/assess');
const { inputTables } = require('../../shared/exhibit/input-tables');
const { readOptions } = require('../../shared/reader/options/options');
const { findTables } = require('../../shared/reader/find-tables');

function listed(given) {
  const cells = { 'Frequency (MHz)': 1900, ...given };
  const options = readOptions({});
  const { tables } = assess(findTables([{ rows: [Object.keys(cells), Object.values(cells)] }], options), options);
  const [{ rows }] = inputTables(tables[0].rows);
  return rows[0].slice(1);
}

test.each([
  [{ 'EIRP (W)': 1 }, ['30.00 dBm EIRP', '1000']],
  [{ 'ERP (W)': 1 }, ['30.00 dBm ERP', '1641']],
  [{ 'ERP H (W)': 6, 'ERP V (W)': 4 }, ['40.00 dBm ERP', '16.41']],
  [{ 'EIRP per chain (W)': 1, 'Beamforming gain (dB)': 10 }, ['40.00 dBm EIRP', '10']],
  // (1 V/m x 3 m)^2 / 30 = 0.3 W
  [{ 'Field strength at 3 m (dBuV/m)': 120 }, ['120.00 dBµV/m at 3 m', '300']],
  [
    { 'Ant 1 field strength at 3 m (dBuV/m)': 120, 'Ant 2 field strength at 3 m (dBuV/m)': 120 },
    ['123.01 dBµV/m at 3 m', '600'],
  ],
  [{ 'Power (dBm)': '29±1', 'Gain (dBi)': 0 }, ['29.00', '1.00', '30.00', '0.00', '1000']],
  // 1 W into 0 dBi and 9 W into 10 dBi are 91 W, as 10 W into 9.59 dBi is.
  [
    {
      'Ant 1 power (W)': 1,
      'Ant 2 power (W)': 9,
      'Ant 1 gain (dBi)': 0,
      'Ant 2 gain (dBi)': 10,
      'Cable loss (dB)': 10,
    },
    ['40.00', '9.59', '10.00', '9100'],
  ],
])('%j', (cells, expected) => {
  expect(listed(cells)).toEqual(expected);
});
