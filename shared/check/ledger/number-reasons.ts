/** Whether a number that is not used restates one that is, or is unable to raise the exposure. Only units and values count. */
import { withAnyOf } from '../../base/lists';
import { LOW_POWER_W } from '../../exemptions/en-62479';
import { ONE_MILLIWATT_W } from '../../exemptions/one-milliwatt';
import type { SourceRow } from '../../groups/types';
import { type Band, overlaps } from '../../physics/band';
import { DIPOLE_GAIN, fromDb } from '../../physics/decibels';
import { gainAtCap, gainAtLimit } from '../../physics/highest-gain';
import { readStandard } from '../../quantities/read-standard';
import { DB, DBM, FRACTION, MILLIWATT, NUMERIC, type Unit, unitsOf, WATT } from '../../quantities/units';
import { valuesOf } from '../../reader/mapping/cell-values';
import { entriesOf, hasEntry } from '../../reader/mapping/entry';
import { type Field, FIELDS, LEVELS, RAISING, roleOf } from '../../reader/mapping/fields';
import type { Reason } from '../../reader/mapping/ledger';
import { everyThreshold } from '../../reader/stated/expected-exemptions';
import { lowestIn } from '../../standards/curve';
import { DBC, type WrittenNumber } from './written-numbers';

/** What is known about a number besides its unit and value. */
export interface Clues {
  /** The field that its heading suggests. */
  field?: Field;
  /** A column that equals a used one in the same unit is a second source. A note that does so only repeats it. */
  isColumn?: boolean;
}

/** A power under this share of the row's own could not change its result. */
const NEGLIGIBLE = 0.01;
/** For constants such as 3.14, and for inputs that were rounded before they were printed. */
const SLACK = 0.005;
/** No count is larger. A larger power that is written without its unit is a round figure. */
const LARGEST_COUNT = 2048;
const isIdentifier = (number: number) =>
  number > LARGEST_COUNT && Number.isInteger(number) && (number > 100_000 || number % 50 !== 0);
/** A number outside the grid is looked for among the figures of this many rows. */
const MOST_ROWS = 200;
const SPEED_OF_LIGHT_M_MHZ = 299.792;
/** The powers that the rules themselves name: 47 CFR 1.1307(b)(3), EN 62479, and the former 47 CFR 2.1091(c). */
const POWERS_OF_RULES_W = [ONE_MILLIWATT_W, LOW_POWER_W, 1.5, 3];

export const isLevelUnit = (unit: Unit | undefined) =>
  unit !== undefined && unit !== NUMERIC && ['power', 'gain', 'decibel', 'field'].includes(unit.dimension);

function cellValues({ read: { table, formula }, index }: SourceRow, ...fields: Field[]) {
  return entriesOf(formula?.entries ?? [], ...fields).flatMap((entry) =>
    valuesOf(entry, { table, sample: [index] }).flatMap((value) => (value ? [{ value, unit: entry.unit }] : [])),
  );
}

/** Each step from a row's powers to its EIRP and ERP. */
function powersOf(row: SourceRow): number[] {
  const { powerW, eirpW, tolerance, paths, duty, lossDb, gain = 1 } = row.source.transmitter;
  const own = cellValues(row, 'power', 'eirp', 'erp').map(({ value }) => value);
  const start = (powerW ?? (eirpW ?? 0) / paths / duty) / tolerance;
  return [start, ...own.slice(0, 8)]
    .flatMap((watts) => withAnyOf(watts, [tolerance, paths, duty, 1 / fromDb(lossDb)]))
    .flatMap((watts) => [watts, watts * gain, (watts * gain) / DIPOLE_GAIN]);
}

function gainsOf(row: SourceRow): number[] {
  const { transmitter, capEirpW } = row.source;
  const { gain = 1, lossDb, powerW } = transmitter;
  const { maxGainDbi, limitWPerM2, atDistanceM, reflection = 1 } = row.result;
  const feed = powerW ? { ...transmitter, powerW } : undefined;
  const allowed = [
    maxGainDbi === undefined ? 0 : fromDb(maxGainDbi),
    feed && atDistanceM ? gainAtLimit(feed, limitWPerM2, atDistanceM, reflection) : 0,
    ...(feed && capEirpW ? withAnyOf(gainAtCap(feed, capEirpW), [DIPOLE_GAIN]) : []),
  ];
  return [gain, gain / fromDb(lossDb), ...cellValues(row, 'gain').map(({ value }) => value), ...allowed];
}

function factorsOf(row: SourceRow): number[] {
  const { tolerance, paths, duty, lossDb } = row.source.transmitter;
  const own = cellValues(row, ...RAISING).map(({ value }) => value);
  return [tolerance, paths, duty, 1 / duty, fromDb(lossDb), ...own];
}

/** The margins between a row's powers and any other power on it, such as a regulator's limit. */
function marginsOf(row: SourceRow): number[] {
  const { table, entries } = row.read;
  const limitsW = entries
    .filter(({ unit, field }) => unit?.dimension === 'power' && !LEVELS.includes(field))
    .flatMap((entry) => valuesOf({ ...entry, field: 'power' }, { table, sample: [row.index] }));
  return limitsW.flatMap((limitW = 0) => powersOf(row).map((watts) => limitW / watts));
}

/** The values, in base units, that a number in some unit may restate. */
function valuesIn(unit: Unit, row: SourceRow, { field, isColumn }: Clues): number[] {
  const { transmitter } = row.source;
  const { band } = transmitter;

  switch (unit.dimension) {
    case 'power': {
      if (field === 'statedThreshold')
        return [
          ...everyThreshold(transmitter, row.result.atDistanceM).map(({ thresholdW }) => thresholdW),
          ...POWERS_OF_RULES_W,
        ];
      const isSecondSource = (watts: number) =>
        isColumn && cellValues(row, 'power').some((own) => own.unit === unit && Math.abs(own.value / watts - 1) < 1e-9);
      return powersOf(row).filter((watts) => !isSecondSource(watts));
    }
    case 'gain':
      return unit === NUMERIC && field !== 'gain' ? [...gainsOf(row), ...factorsOf(row)] : gainsOf(row);
    case 'decibel':
      if (field === 'statedOther') return marginsOf(row);
      return field === 'gain' ? gainsOf(row) : [...factorsOf(row), ...(isColumn ? [] : [DIPOLE_GAIN, ...gainsOf(row)])];
    case 'length':
      return [band.lowMHz, band.highMHz].flatMap((mhz) => withAnyOf(SPEED_OF_LIGHT_M_MHZ / mhz, [0.5 / Math.PI]));
    case 'percent':
      return [transmitter.duty, transmitter.tolerance - 1];
    default:
      return [];
  }
}

function restates({ written, step, unit }: WrittenNumber, row: SourceRow, clues: Clues): boolean {
  const { field, isColumn } = clues;
  if (field === 'paths' && Number.isInteger(written)) return written === row.source.transmitter.paths;
  // A round number equals some figure by chance too often: 3 dB is two ports, and 4 is 6 dBi.
  const isRoundFigure = Number(written.toPrecision(2)) === written || (!unit && Number.isInteger(written));
  const isResult = !!field && ['statedOther', 'statedMaxGain', 'statedThreshold'].includes(field);
  const isNamed = roleOf(field && { field }) === 'input' || (isResult && (!!unit || !Number.isInteger(written)));
  if (isRoundFigure && !isNamed && (isColumn || unit?.dimension !== 'power')) return false;
  const dimensions = field && roleOf({ field }) === 'input' ? FIELDS[field].dimensions : undefined;
  const units = unit ? [unit] : dimensions ? unitsOf(...dimensions) : [DBM, WATT, MILLIWATT, NUMERIC, DB];
  return units.some((one) => {
    const lastDigit = !unit && Number.isInteger(written) ? 0 : Math.min(step / 2, written / 20);
    const rounding = one.logarithmic ? Math.min(step, 0.1) / 2 + 0.02 : lastDigit + written * SLACK;
    return valuesIn(one, row, clues).some((value) => Math.abs(one.fromBase(value) - written) <= rounding);
  });
}

const conductedW = ({ source: { transmitter } }: SourceRow) => transmitter.powerW ?? transmitter.eirpW ?? 0;

/** Every standard's curve dips where the FCC's does. */
function isStricterAt(mhz: number, { source }: SourceRow): boolean {
  const { curve } = readStandard('FCC');
  const band = { lowMHz: mhz, highMHz: mhz };
  const limitOf = (some: Band) => lowestIn(curve, some)?.value ?? Infinity;
  return !overlaps(band, source.transmitter.band, 0.05) && limitOf(band) < limitOf(source.transmitter.band);
}

function couldRaise({ written, unit }: WrittenNumber, rows: readonly SourceRow[], { field, isColumn }: Clues): boolean {
  const isResult = roleOf(field && { field }) === 'stated';
  if (field === 'statedDensity' || field === 'statedTotalDensity') return !!isColumn && written > 0;
  if (field && ['statedLimit', 'statedExclusionLimit', 'statedExclusion'].includes(field) && unit !== DB) return false;
  if (!unit || unit === NUMERIC || unit === FRACTION) {
    if (field === 'gain' || (field && LEVELS.includes(field))) return true;
    if (field === 'statedDistance' || field === 'atDistance') return false;
    return written > (isResult ? 1 : 0) && written !== 1 && !isIdentifier(written);
  }
  const value = unit.toBase(written);
  switch (unit.dimension) {
    case 'power':
      return rows.some((row) => value >= conductedW(row) * NEGLIGIBLE);
    case 'gain':
      return isAboveOurs({ written, unit }, rows);
    case 'decibel':
      return unit === DBC ? value >= NEGLIGIBLE : written > 0;
    case 'percent':
      return written > (isResult ? 100 : 0);
    case 'length':
      return !isResult && rows.some(({ result }) => value < (result.atDistanceM ?? 0));
    case 'frequency':
      return rows.some((row) => isStricterAt(value, row));
    default:
      return !hasEntry(rows[0]?.read.entries ?? [], 'eirp', 'erp');
  }
}

/** Whether a power or a gain is above that of every one of some rows. An EIRP holds whatever gain its antenna has. */
export function isAboveOurs(
  { written, unit }: Pick<WrittenNumber, 'written' | 'unit'>,
  rows: readonly SourceRow[],
): boolean {
  const value = (unit?.toBase(written) ?? 0) / 1.02;
  if (unit?.dimension === 'power') return rows.every((row) => value > conductedW(row));
  const gainOf = ({ source: { transmitter } }: SourceRow) =>
    transmitter.radiated ? Infinity : (transmitter.gain ?? Infinity);
  return unit?.dimension === 'gain' && unit !== NUMERIC && rows.every((row) => value > gainOf(row));
}

/** Undefined for a number that must be accounted for in some other way. */
export function reasonForNumber(number: WrittenNumber, rows: readonly SourceRow[], clues: Clues): Reason | undefined {
  const isRestated = () => rows.slice(0, MOST_ROWS).some((row) => restates(number, row, clues));
  if (!couldRaise(number, rows, clues)) return clues.field && isRestated() ? 'restated' : 'cannot-raise';
  return isRestated() ? 'restated' : undefined;
}
