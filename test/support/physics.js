/** The rule's formula and the public column of its Table 1, written out again so that tests do not lean on the product. */
function fccPublicWPerM2(mhz) {
  const mwPerCm2 = mhz <= 1.34 ? 100 : mhz <= 30 ? 180 / mhz ** 2 : mhz <= 300 ? 0.2 : mhz <= 1500 ? mhz / 1500 : 1;
  return mwPerCm2 * 10;
}

const watts = (dbm) => Math.pow(10, dbm / 10) / 1000;
const distanceFor = (mhz, eirpDbm) => Math.sqrt(watts(eirpDbm) / (4 * Math.PI * fccPublicWPerM2(mhz)));

/** The EIRP in watts that is this share of 1 mW/cm2 at 20 cm. */
const eirpForRatio = (ratio) => ratio * 10 * 4 * Math.PI * 0.2 ** 2;

/** The reference exhibit, FCC ID XS5-OAPL17E23, by its own formula. */
const REFERENCE = {
  rows: [
    { frequencyMHz: '2110 - 2180', powerDbm: 21, gainDbi: 9 },
    { frequencyMHz: '2350 - 2360', powerDbm: 20, gainDbi: 9 },
  ],
  distancesM: [0.08920621, 0.07950511],
  combinedM: 0.119494,
};

/** Varied rows that are the same in every run. */
function sampleRow(index) {
  return {
    frequencyMHz: 400 + ((index * 37) % 5600),
    powerDbm: 10 + ((index * 7) % 300) / 10,
    gainDbi: ((index * 3) % 150) / 10,
  };
}

module.exports = { fccPublicWPerM2, watts, distanceFor, eirpForRatio, REFERENCE, sampleRow };
