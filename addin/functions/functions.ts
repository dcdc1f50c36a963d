/**
 * The worksheet functions. The build makes functions.json from these comments and registers each function.
 * The pane lists each by its summary, and inserts its example, which must work as it stands.
 * Inputs are `any`, because Excel would otherwise turn a blank cell into 0 and refuse text with a unit.
 */
/* eslint-disable @typescript-eslint/no-explicit-any */
import * as multi from '../../shared/formulas/multi-source';
import * as resultCell from '../../shared/formulas/result-cell';
import * as single from '../../shared/formulas/single-source';
import * as spills from '../../shared/formulas/spills';
import { call, callOnRange, toExcelSpill } from './excel-values';

/**
 * How far people must stay from a transmitter, in metres.
 * @customfunction DISTANCE
 * @summary How far people must stay from one transmitter (m)
 * @example =MPE.DISTANCE(2110, 21, 9)
 * @helpurl https://localhost:3000/help.html#distance
 * @param freq Frequency in MHz, or text such as "2.4 GHz" or a band "2110 - 2180".
 * @param dBm Conducted power in dBm, or text such as "5 W" or "20±1".
 * @param dBi Antenna gain in dBi, or text such as "3 dBd".
 * @param [lossDb] Cable loss in dB. Default 0.
 * @param [duty] Duty cycle as a fraction from 0 to 1, or text such as "25%". Default 1.
 * @param [standard] FCC (default), ISED, ICNIRP1998, ICNIRP2020, EU, ARPANSA, Japan, China or FCC v06; add " occupational". Or a limit such as "1 W/m2".
 * @param [reflection] Factor on power density from 1 (default) to 4; "ground" is 2.56 and "full" is 4.
 * @param [unit] Unit of the result: m (default), cm, mm, ft or in.
 */
export function complianceDistance(
  freq: any,
  dBm: any,
  dBi: any,
  lossDb?: any,
  duty?: any,
  standard?: any,
  reflection?: any,
  unit?: any,
): number {
  return call(single.distance, freq, dBm, dBi, lossDb, duty, standard, reflection, unit);
}

/**
 * How far people must stay with all sources on, in metres.
 * @customfunction COMBINED
 * @summary The distance with all bands on (m)
 * @example =MPE.COMBINED({2110,21,9;2350,20,9})
 * @helpurl https://localhost:3000/help.html#combined
 * @param range One column of distances in metres, three columns (MHz, dBm, dBi), or a band table with its heading row.
 * @param [standard] FCC (default), ISED, ICNIRP1998, ICNIRP2020, EU, ARPANSA, Japan, China or FCC v06; add " occupational". Or a limit such as "1 W/m2".
 * @param [reflection] Factor on power density from 1 (default) to 4; "ground" is 2.56 and "full" is 4.
 * @param [unit] Unit of the result: m (default), cm, mm, ft or in.
 * @param [columns] Corrects the reading, such as "power=Pout:W; ignore=Floor".
 * @param [given] Inputs that the table lacks, such as "frequency=5800; paths=4".
 * @param [together] The sources that transmit together, such as "LTE + BLE; Wi-Fi + BLE". Default: all of them.
 */
export function combined(
  range: any[][],
  standard?: any,
  reflection?: any,
  unit?: any,
  columns?: any,
  given?: any,
  together?: any,
): number {
  return callOnRange(multi.combined, range, standard, reflection, unit, columns, given, together);
}

/**
 * The power density limit at a frequency, or the strictest in a band, in mW/cm2.
 * @customfunction LIMIT
 * @summary The power density limit (mW/cm²)
 * @example =MPE.LIMIT("824 - 849")
 * @helpurl https://localhost:3000/help.html#limit
 * @param freq Frequency in MHz, or text such as "2.4 GHz" or a band "2110 - 2180".
 * @param [standard] FCC (default), ISED, ICNIRP1998, ICNIRP2020, EU, ARPANSA, Japan, China or FCC v06; add " occupational". Or a limit such as "1 W/m2".
 * @param [unit] Unit of the result: mW/cm2 (default), W/m2, uW/cm2, V/m or A/m.
 */
export function limit(freq: any, standard?: any, unit?: any): number {
  return call(single.limit, freq, standard, unit);
}

/**
 * Power density at a distance, in mW/cm2.
 * @customfunction DENSITY
 * @summary Power density at a distance (mW/cm²)
 * @example =MPE.DENSITY(21, 9, "20 cm")
 * @helpurl https://localhost:3000/help.html#density
 * @param dBm Conducted power in dBm, or text such as "5 W" or "20±1".
 * @param dBi Antenna gain in dBi, or text such as "3 dBd".
 * @param distance Distance in metres, or text such as "20 cm".
 * @param [lossDb] Cable loss in dB. Default 0.
 * @param [duty] Duty cycle as a fraction from 0 to 1, or text such as "25%". Default 1.
 * @param [reflection] Factor on power density from 1 (default) to 4; "ground" is 2.56 and "full" is 4.
 * @param [unit] Unit of the result: mW/cm2 (default), W/m2, uW/cm2, V/m or A/m.
 */
export function density(
  dBm: any,
  dBi: any,
  distance: any,
  lossDb?: any,
  duty?: any,
  reflection?: any,
  unit?: any,
): number {
  return call(single.density, dBm, dBi, distance, lossDb, duty, reflection, unit);
}

/**
 * Power density over its limit at a distance, as a plain ratio. 1 or less passes.
 * @customfunction RATIO
 * @summary Density over limit; 1 or less passes
 * @example =MPE.RATIO(2110, 21, 9, "20 cm")
 * @helpurl https://localhost:3000/help.html#ratio
 * @param freq Frequency in MHz, or text such as "2.4 GHz" or a band "2110 - 2180".
 * @param dBm Conducted power in dBm, or text such as "5 W" or "20±1".
 * @param dBi Antenna gain in dBi, or text such as "3 dBd".
 * @param distance Distance in metres, or text such as "20 cm".
 * @param [lossDb] Cable loss in dB. Default 0.
 * @param [duty] Duty cycle as a fraction from 0 to 1, or text such as "25%". Default 1.
 * @param [standard] FCC (default), ISED, ICNIRP1998, ICNIRP2020, EU, ARPANSA, Japan, China or FCC v06; add " occupational". Or a limit such as "1 W/m2".
 * @param [reflection] Factor on power density from 1 (default) to 4; "ground" is 2.56 and "full" is 4.
 */
export function ratio(
  freq: any,
  dBm: any,
  dBi: any,
  distance: any,
  lossDb?: any,
  duty?: any,
  standard?: any,
  reflection?: any,
): number {
  return call(single.ratio, freq, dBm, dBi, distance, lossDb, duty, standard, reflection);
}

/**
 * The sum of the ratios of all sources at a distance, as a plain ratio. 1 or less passes.
 * @customfunction TOTALRATIO
 * @summary The sum of ratios with all bands on
 * @example =MPE.TOTALRATIO({2110,21,9;2350,20,9}, "20 cm")
 * @helpurl https://localhost:3000/help.html#totalratio
 * @param range One column of distances in metres, three columns (MHz, dBm, dBi), or a band table with its heading row.
 * @param distance Distance in metres, or text such as "20 cm".
 * @param [standard] FCC (default), ISED, ICNIRP1998, ICNIRP2020, EU, ARPANSA, Japan, China or FCC v06; add " occupational". Or a limit such as "1 W/m2".
 * @param [reflection] Factor on power density from 1 (default) to 4; "ground" is 2.56 and "full" is 4.
 * @param [columns] Corrects the reading, such as "power=Pout:W; ignore=Floor".
 * @param [given] Inputs that the table lacks, such as "frequency=5800; paths=4".
 * @param [together] The sources that transmit together, such as "LTE + BLE; Wi-Fi + BLE". Default: all of them.
 */
export function totalRatio(
  range: any[][],
  distance: any,
  standard?: any,
  reflection?: any,
  columns?: any,
  given?: any,
  together?: any,
): number {
  return callOnRange(multi.totalRatio, range, distance, standard, reflection, columns, given, together);
}

/**
 * The highest antenna gain that passes at a distance, in dBi.
 * @customfunction MAXGAIN
 * @summary The highest antenna gain that passes (dBi)
 * @example =MPE.MAXGAIN(2110, 21, "20 cm")
 * @helpurl https://localhost:3000/help.html#maxgain
 * @param freq Frequency in MHz, or text such as "2.4 GHz" or a band "2110 - 2180".
 * @param dBm Conducted power in dBm, or text such as "5 W" or "20±1".
 * @param distance Distance in metres, or text such as "20 cm".
 * @param [lossDb] Cable loss in dB. Default 0.
 * @param [duty] Duty cycle as a fraction from 0 to 1, or text such as "25%". Default 1.
 * @param [standard] FCC (default), ISED, ICNIRP1998, ICNIRP2020, EU, ARPANSA, Japan, China or FCC v06; add " occupational". Or a limit such as "1 W/m2".
 * @param [reflection] Factor on power density from 1 (default) to 4; "ground" is 2.56 and "full" is 4.
 * @param [cap] The band's cap on radiated power, such as "7 W ERP" or "2 W EIRP"; a plain number is an EIRP in dBm.
 */
export function maxGain(
  freq: any,
  dBm: any,
  distance: any,
  lossDb?: any,
  duty?: any,
  standard?: any,
  reflection?: any,
  cap?: any,
): number {
  return call(single.maxGain, freq, dBm, distance, lossDb, duty, standard, reflection, cap);
}

/**
 * The highest conducted power that passes at a distance, in dBm.
 * @customfunction MAXPOWER
 * @summary The highest power that passes (dBm)
 * @example =MPE.MAXPOWER(2110, 9, "20 cm")
 * @helpurl https://localhost:3000/help.html#maxpower
 * @param freq Frequency in MHz, or text such as "2.4 GHz" or a band "2110 - 2180".
 * @param dBi Antenna gain in dBi, or text such as "3 dBd".
 * @param distance Distance in metres, or text such as "20 cm".
 * @param [lossDb] Cable loss in dB. Default 0.
 * @param [duty] Duty cycle as a fraction from 0 to 1, or text such as "25%". Default 1.
 * @param [standard] FCC (default), ISED, ICNIRP1998, ICNIRP2020, EU, ARPANSA, Japan, China or FCC v06; add " occupational". Or a limit such as "1 W/m2".
 * @param [reflection] Factor on power density from 1 (default) to 4; "ground" is 2.56 and "full" is 4.
 */
export function maxPower(
  freq: any,
  dBi: any,
  distance: any,
  lossDb?: any,
  duty?: any,
  standard?: any,
  reflection?: any,
): number {
  return call(single.maxPower, freq, dBi, distance, lossDb, duty, standard, reflection);
}

/**
 * Time-averaged equivalent isotropically radiated power, in watts.
 * @customfunction EIRP
 * @summary Time-averaged EIRP (W)
 * @example =MPE.EIRP(21, 9)
 * @helpurl https://localhost:3000/help.html#eirp
 * @param dBm Conducted power in dBm, or text such as "5 W" or "20±1".
 * @param dBi Antenna gain in dBi, or text such as "3 dBd".
 * @param [lossDb] Cable loss in dB. Default 0.
 * @param [duty] Duty cycle as a fraction from 0 to 1, or text such as "25%". Default 1.
 * @param [unit] Unit of the result: W (default), mW, kW, dBm or dBW.
 */
export function eirp(dBm: any, dBi: any, lossDb?: any, duty?: any, unit?: any): number {
  return call(single.eirp, dBm, dBi, lossDb, duty, unit);
}

/**
 * Time-averaged effective radiated power (EIRP less 2.15 dB), in watts.
 * @customfunction ERP
 * @summary Time-averaged ERP (W)
 * @example =MPE.ERP(21, 9)
 * @helpurl https://localhost:3000/help.html#erp
 * @param dBm Conducted power in dBm, or text such as "5 W" or "20±1".
 * @param dBi Antenna gain in dBi, or text such as "3 dBd".
 * @param [lossDb] Cable loss in dB. Default 0.
 * @param [duty] Duty cycle as a fraction from 0 to 1, or text such as "25%". Default 1.
 * @param [unit] Unit of the result: W (default), mW, kW, dBm or dBW.
 */
export function erp(dBm: any, dBi: any, lossDb?: any, duty?: any, unit?: any): number {
  return call(single.erp, dBm, dBi, lossDb, duty, unit);
}

/**
 * Spills the results of a band table, with notes and the combined result. Distances are in metres, densities in mW/cm2.
 * @customfunction TABLE
 * @summary Results and notes for a whole band table
 * @example =MPE.TABLE({2110,21,9;2350,20,9})
 * @helpurl https://localhost:3000/help.html#table
 * @param range Three columns (MHz, dBm, dBi), or a band table with its heading row.
 * @param [distance] Also evaluate at this distance: metres, or text such as "20 cm".
 * @param [standard] FCC (default), ISED, ICNIRP1998, ICNIRP2020, EU, ARPANSA, Japan, China or FCC v06; add " occupational". Or a limit such as "1 W/m2".
 * @param [reflection] Factor on power density from 1 (default) to 4; "ground" is 2.56 and "full" is 4.
 * @param [columns] Corrects the reading, such as "power=Pout:W; ignore=Floor".
 * @param [given] Inputs that the table lacks, such as "frequency=5800; paths=4".
 * @param [together] The sources that transmit together, such as "LTE + BLE; Wi-Fi + BLE". Default: all of them.
 */
export function table(
  range: any[][],
  distance?: any,
  standard?: any,
  reflection?: any,
  columns?: any,
  given?: any,
  together?: any,
): any[][] {
  return toExcelSpill(callOnRange(spills.table, range, distance, standard, reflection, columns, given, together));
}

/**
 * Spills how a band table was read: the verdict, its EIRP formula, and the findings, as text.
 * @customfunction CHECK
 * @summary How a band table was read, and what to check
 * @example =MPE.CHECK({2110,21,9;2350,20,9})
 * @helpurl https://localhost:3000/help.html#check
 * @param range The band table with its heading row, and any title, notes or labelled cells around it.
 * @param [distance] Also evaluate at this distance: metres, or text such as "20 cm".
 * @param [standard] FCC (default), ISED, ICNIRP1998, ICNIRP2020, EU, ARPANSA, Japan, China or FCC v06; add " occupational". Or a limit such as "1 W/m2".
 * @param [reflection] Factor on power density from 1 (default) to 4; "ground" is 2.56 and "full" is 4.
 * @param [columns] Corrects the reading, such as "power=Pout:W; ignore=Floor".
 * @param [given] Inputs that the table lacks, such as "frequency=5800; paths=4".
 * @param [together] The sources that transmit together, such as "LTE + BLE; Wi-Fi + BLE". Default: all of them.
 */
export function check(
  range: any[][],
  distance?: any,
  standard?: any,
  reflection?: any,
  columns?: any,
  given?: any,
  together?: any,
): any[][] {
  return toExcelSpill(callOnRange(spills.check, range, distance, standard, reflection, columns, given, together));
}

/**
 * One result for one row of a band table, such as its status or its group's combined distance in metres.
 * @customfunction RESULT
 * @summary One row's status, distance or total, to fill down
 * @example =MPE.RESULT({2110,21,9;2350,20,9;"","",""}, 1, "Combined distance")
 * @helpurl https://localhost:3000/help.html#result
 * @param range The band table with its heading row, and the empty row under it.
 * @param row Which row of the range, such as 2 for the one under the headings.
 * @param column A result column's name, such as "Status", "Distance", "Combined distance", "Total ratio" or "Notes".
 * @param [distance] Also evaluate at this distance: metres, or text such as "20 cm".
 * @param [standard] FCC (default), ISED, ICNIRP1998, ICNIRP2020, EU, ARPANSA, Japan, China or FCC v06; add " occupational". Or a limit such as "1 W/m2".
 * @param [reflection] Factor on power density from 1 (default) to 4; "ground" is 2.56 and "full" is 4.
 * @param [columns] Corrects the reading, such as "power=Pout:W; ignore=Floor".
 * @param [given] Inputs that the table lacks, such as "frequency=5800; paths=4".
 * @param [together] The sources that transmit together, such as "LTE + BLE; Wi-Fi + BLE". Default: all of them.
 */
export function result(
  range: any[][],
  row: any,
  column: any,
  distance?: any,
  standard?: any,
  reflection?: any,
  columns?: any,
  given?: any,
  together?: any,
): any {
  return callOnRange(resultCell.result, range, row, column, distance, standard, reflection, columns, given, together);
}

/**
 * The exemption from routine evaluation that applies at a distance in metres, or why none does, as text.
 * @customfunction EXEMPT
 * @summary The FCC, ISED or EU exemption that applies
 * @example =MPE.EXEMPT(2110, 21, 9, "20 cm")
 * @helpurl https://localhost:3000/help.html#exempt
 * @param freq Frequency in MHz, or text such as "2.4 GHz" or a band "2110 - 2180".
 * @param dBm Conducted power in dBm, or text such as "5 W" or "20±1".
 * @param dBi Antenna gain in dBi, or text such as "3 dBd".
 * @param distance Distance in metres, or text such as "20 cm".
 * @param [lossDb] Cable loss in dB. Default 0.
 * @param [duty] Duty cycle as a fraction from 0 to 1, or text such as "25%". Default 1.
 * @param [standard] FCC (default), FCC v06, FCC v06 extremity, ISED or EU.
 */
export function exempt(freq: any, dBm: any, dBi: any, distance: any, lossDb?: any, duty?: any, standard?: any): string {
  return call(single.exempt, freq, dBm, dBi, distance, lossDb, duty, standard);
}

/**
 * Directional gain of antennas that transmit together (KDB 662911), in dBi.
 * @customfunction MIMOGAIN
 * @summary Directional gain of an antenna array (dBi)
 * @example =MPE.MIMOGAIN({3,3})
 * @helpurl https://localhost:3000/help.html#mimogain
 * @param gains The gain of each antenna, in dBi.
 * @param [correlated] TRUE (default) for correlated signals, as in beamforming; FALSE for uncorrelated ones.
 */
export function mimoGain(gains: any[][], correlated?: any): number {
  return callOnRange(single.mimoGain, gains, correlated);
}

/**
 * How far people must stay along the axis of a dish (OET Bulletin 65 aperture model), in metres.
 * @customfunction DISH
 * @summary The distance along the axis of a dish (m)
 * @example =MPE.DISH("14.25 GHz", "20 W", 43.2, 1.2)
 * @helpurl https://localhost:3000/help.html#dish
 * @param freq Frequency in MHz, or text such as "2.4 GHz" or a band "2110 - 2180".
 * @param dBm Conducted power in dBm, or text such as "5 W" or "20±1".
 * @param dBi Antenna gain in dBi, or text such as "3 dBd".
 * @param diameter Dish diameter in metres, or text such as "4 ft".
 * @param [lossDb] Cable loss in dB. Default 0.
 * @param [duty] Duty cycle as a fraction from 0 to 1, or text such as "25%". Default 1.
 * @param [standard] FCC (default), ISED, ICNIRP1998, ICNIRP2020, EU, ARPANSA, Japan, China or FCC v06; add " occupational". Or a limit such as "1 W/m2".
 * @param [unit] Unit of the result: m (default), cm, mm, ft or in.
 */
export function dish(
  freq: any,
  dBm: any,
  dBi: any,
  diameter: any,
  lossDb?: any,
  duty?: any,
  standard?: any,
  unit?: any,
): number {
  return call(single.dish, freq, dBm, dBi, diameter, lossDb, duty, standard, unit);
}

/**
 * The SAR test exclusion value of KDB 447498 D01 v06, unrounded, as a plain ratio: excluded up to 3.0, or 7.5 for extremities.
 * @customfunction SAREXCLUSION
 * @summary The SAR test exclusion value of KDB 447498 v06
 * @example =MPE.SAREXCLUSION(2412, 9, "5 mm")
 * @helpurl https://localhost:3000/help.html#sarexclusion
 * @param freq Frequency in MHz, or text such as "2.4 GHz" or a band "2402 - 2480".
 * @param dBm Conducted power with tune-up tolerance in dBm, or text such as "3 mW" or "4±1".
 * @param distance Separation in metres, or text such as "5 mm"; up to 50 mm.
 * @param [duty] Duty cycle as a fraction from 0 to 1, or text such as "25%". Default 1.
 */
export function sarExclusion(freq: any, dBm: any, distance: any, duty?: any): number {
  return call(single.sarExclusion, freq, dBm, distance, duty);
}

/**
 * The EIRP that gives a measured field strength, in watts.
 * @customfunction FIELDEIRP
 * @summary EIRP from a field strength in dBuV/m (W)
 * @example =MPE.FIELDEIRP(96.72, 3)
 * @helpurl https://localhost:3000/help.html#fieldeirp
 * @param dBuVm Field strength in dBuV/m, or text such as "0.05 V/m".
 * @param distance Distance of the measurement in metres, or text such as "10 ft".
 * @param [unit] Unit of the result: W (default), mW, kW, dBm or dBW.
 */
export function fieldEirp(dBuVm: any, distance: any, unit?: any): number {
  return call(single.fieldEirp, dBuVm, distance, unit);
}
