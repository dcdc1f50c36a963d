/** The budgets of a formula, followed for one row. */
import { InputError, unlessRefused } from '../../base/errors';
import type { Band } from '../../physics/band';
import { fromDb } from '../../physics/decibels';
import { averageEirpW, FREE_SPACE_OHMS } from '../../physics/far-field';
import { availablePowerW, type Radiated, type Transmitter } from '../../physics/transmitter';
import { hasOwnTolerance } from '../../quantities/phrase';
import { POWER } from '../../quantities/quantities';
import { readQuantity } from '../../quantities/read-quantity';
import { V_PER_M } from '../../quantities/units';
import { isField } from '../mapping/fields';
import { valueOf } from './factor-value';
import type { Budget, Level } from './formula';
import { CellError, cellIn, contextFor, type MappedRow, quietly } from './mapped-row';

/** What holds for every budget of a row. */
export interface Common {
  band: Band;
  lossDb: number;
  duty: number;
}

export type Radiator = Transmitter & { eirpW: number };

/** Where a row has a level: the budget that counts, and its transmitter. That of a sum of parts is the first's budget. */
interface Outcome {
  budget: Budget;
  /** Absent for a power with no gain. Unlike a part that is blank altogether, that must not be left out. */
  transmitter?: Radiator;
  /** Set on such a power if others beside it have their gain. The row is then an error, since its stated EIRP may be lower. */
  isBesideOthers?: true;
}

export type Found = Outcome & { transmitter: Radiator };
export const isFound = (outcome: Outcome | undefined): outcome is Found => outcome?.transmitter !== undefined;

export function commonOf(row: MappedRow, band: Band): Common {
  return { band, lossDb: valueOf(row, row.formula.loss) ?? 0, duty: valueOf(row, row.formula.duty) ?? 1 };
}

/** The factor that a cell such as "20±1" has already put on its nominal figure. */
function toleranceInCell(row: MappedRow, { entry }: Budget, level: number): number {
  const own = unlessRefused(() => readQuantity(cellIn(row, entry), POWER, contextFor(row, entry)));
  return own?.high === level ? level / own.unit.toBase(own.written) : 1;
}

/** @param toEirp the factor that makes the level an EIRP */
function radiatedAs({ entry: { field } }: Budget, level: number, toEirp: number): Radiated {
  if (field !== 'fieldStrength') return { kind: field === 'erp' ? 'erp' : 'eirp', powerW: level };
  return { kind: 'field', fieldVPerM: V_PER_M.fromBase(level), atM: Math.sqrt((toEirp * 30) / FREE_SPACE_OHMS) };
}

function alongBudget(row: MappedRow, budget: Budget, common: Common): Outcome | undefined {
  const level = valueOf(row, budget.level);
  if (level === undefined) return undefined;
  const gain = budget.gain ? valueOf(row, budget.gain) : 1;
  if (gain === undefined) return { budget };
  const holdsTolerance = hasOwnTolerance(cellIn(row, budget.entry));
  const addedTolerance = valueOf(row, holdsTolerance ? budget.otherTolerance : budget.tolerance) ?? 1;
  const amplified = level * (valueOf(row, budget.amplifier) ?? 1);
  const levelW = amplified * addedTolerance;
  const isConducted = budget.entry.field === 'power';
  const transmitter: Radiator = {
    band: common.band,
    powerW: isConducted ? levelW : undefined,
    tolerance: holdsTolerance ? toleranceInCell(row, budget, level) * addedTolerance : addedTolerance,
    gain: isConducted ? gain : undefined,
    lossDb: budget.takesLoss ? common.lossDb : 0,
    duty: budget.takesDuty ? common.duty : 1,
    paths: valueOf(row, budget.paths) ?? 1,
    eirpW: 0,
  };
  if (!isConducted) transmitter.radiated = radiatedAs(budget, amplified, gain);
  try {
    transmitter.eirpW = averageEirpW(levelW, gain, transmitter.lossDb, transmitter.duty, transmitter.paths);
  } catch (error) {
    throw error instanceof InputError ? new CellError(error.message, budget.entry) : error;
  }
  return { budget, transmitter };
}

function scaled(radiated: Radiated, factor: number): Radiated {
  return radiated.kind === 'field'
    ? { ...radiated, fieldVPerM: radiated.fieldVPerM * Math.sqrt(factor) }
    : { ...radiated, powerW: radiated.powerW * factor };
}

const powerOf = ({ transmitter }: Found) => availablePowerW(transmitter) ?? 0;

/** One source for several: it has an available power and an EIRP, and the gain that leads from the one to the other. */
function merged({ budget, transmitter }: Found, availableW: number, eirpW: number): Found {
  const { duty, paths, lossDb } = transmitter;
  const [powerW, gain] = [availableW / (duty * paths), (eirpW * fromDb(lossDb)) / availableW];
  return { budget, transmitter: { ...transmitter, powerW, gain, eirpW } };
}

function added(one: Found, other: Found): Found {
  const { radiated, eirpW } = one.transmitter;
  const sumW = eirpW + other.transmitter.eirpW;
  if (!radiated) return merged(one, powerOf(one) + powerOf(other), sumW);
  return { ...one, transmitter: { ...one.transmitter, eirpW: sumW, radiated: scaled(radiated, sumW / eirpW) } };
}

/** By EIRP, and if that is the same but for binary noise, by power. */
function isAbove(one: Found, other: Found): boolean {
  const excess = one.transmitter.eirpW / other.transmitter.eirpW - 1;
  return Math.abs(excess) > 1e-12 ? excess > 0 : powerOf(one) > powerOf(other);
}

/** Of antennas that take turns, one may radiate the most while another takes the most power, which an exemption compares. */
function higher(one: Found, other: Found): Found {
  const [above, below] = isAbove(other, one) ? [other, one] : [one, other];
  const isByTurns = [above, below].every(({ budget, transmitter }) => budget.entry.part && !transmitter.radiated);
  return isByTurns && powerOf(below) > powerOf(above) ? merged(above, powerOf(below), above.transmitter.eirpW) : above;
}

/** Undefined where the row has none of the levels. */
export function outcomeOf(row: MappedRow, level: Level, common: Common): Outcome | undefined {
  if (level.op === 'budget') return alongBudget(row, level, common);
  if (level.needs && !outcomeOf(quietly(row), level.needs, common)) return undefined;
  const found: Found[] = [];
  const gainless: Outcome[] = [];
  for (const part of level.of) {
    const outcome = outcomeOf(row, part, common);
    if (level.op === 'first' && (isFound(outcome) || outcome?.isBesideOthers)) return outcome;
    if (isFound(outcome)) found.push(outcome);
    else if (outcome) gainless.push(outcome);
  }
  if (found.length === 0) return gainless[0];
  // Among alternatives, a power does without one gain if it has another, or if the row says what it radiates.
  const isCovered = ({ budget, isBesideOthers }: Outcome) =>
    level.op === 'highest' &&
    !isBesideOthers &&
    found.some((one) => one.budget.entry === budget.entry || one.transmitter.radiated);
  const lacking = gainless.find((one) => !isCovered(one));
  return lacking ? { ...lacking, isBesideOthers: true } : found.reduce(level.op === 'sum' ? added : higher);
}

/** The transmitter that a level would give, with no note made and no error raised. */
export function tryLevel(row: MappedRow, level: Level | undefined, common: Common): Radiator | undefined {
  return level && unlessRefused(() => outcomeOf(quietly(row), level, common))?.transmitter;
}

/** The EIRP along each of a row's powers and fields, with and without its tolerance: all that a stated EIRP may rightly be of. */
export function everyEirpW(row: MappedRow, band: Band): number[] {
  const common = commonOf(quietly(row), band);
  return row.formula.budgets
    .filter(({ entry }) => isField(entry, 'power', 'fieldStrength'))
    .flatMap((budget) => tryLevel(row, budget, common) ?? [])
    .flatMap(({ eirpW, tolerance, duty, paths }) =>
      [eirpW, eirpW / tolerance].flatMap((watts) => [watts, watts / duty, watts / paths, watts / duty / paths]),
    );
}

/** Whether a part of the expression gives an EIRP for this row as it now is. */
export function givesEirp(row: MappedRow, level: Level): boolean {
  return tryLevel(row, level, { band: { lowMHz: 1, highMHz: 1 }, lossDb: 0, duty: 1 }) !== undefined;
}
