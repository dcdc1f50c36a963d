import { InputError } from '../base/errors';
import { usesSarExclusion } from '../exemptions/list';
import {
  addingRoute,
  bestRoute,
  decidingRoute,
  explainExemption,
  passingRoute,
  routesFor,
  shareOf,
} from '../exemptions/routes';
import { exclusionValue, outsideValueRange } from '../exemptions/sar-exclusion';
import { addNote, type Note } from '../findings/notes';
import { toDb } from '../physics/decibels';
import {
  CLOSEST_M,
  complianceDistanceM,
  densityWPerM2,
  fieldVPerM,
  isInNearField,
  PORTABLE_WITHIN_M,
  sarApplies,
} from '../physics/far-field';
import { gainAtCap, gainAtLimit } from '../physics/highest-gain';
import type { Transmitter } from '../physics/transmitter';
import { lowestIn } from '../standards/curve';
import { densityAtFieldLevels, fieldLevelsIn, fieldRatioOf } from '../standards/field-levels';
import { ISED } from '../standards/ised';
import { isFcc, type Limits, strictestLimit } from '../standards/limits';
import { type Conditions, limitsUnder, type Source, type SourceResult } from './source';

/** Makers take 2 W for 33 dBm, and publish gains to a tenth of a decibel. */
const CAP_ROUNDING_DB = 0.05;

/** The limits for a row: those asked for, or the table's own if they are stricter. It cannot overrule a standard that the user named. */
export function limitsFor(
  { namedLimits, transmitter: { band } }: Source,
  { limits, standardIsChosen }: Conditions,
): Limits {
  const own =
    namedLimits &&
    limitsUnder(limits, {
      standard: standardIsChosen ? undefined : namedLimits.standard,
      tier: namedLimits.tier === 'public' ? 'public' : undefined,
    });
  const limitOf = ({ curve }: Limits) => lowestIn(curve, band)?.value ?? Infinity;
  return own && own !== limits && limitOf(own) < limitOf(limits) ? own : limits;
}

export function reflectionFor(source: Source, conditions: Conditions): number {
  return Math.max(source.reflection, conditions.reflection);
}

function addExemption(result: SourceResult, transmitter: Transmitter, limits: Limits): void {
  const { atDistanceM, notes } = result;
  const routes = routesFor(transmitter, atDistanceM, limits);
  if (routes.length === 0) return;
  const [passing, deciding] = [passingRoute(routes), decidingRoute(routes)];
  const inSum = usesSarExclusion(limits) ? bestRoute(routes) : addingRoute(routes);
  result.exempt = passing !== undefined;
  result.exemption = passing?.rule.id ?? 'none';
  if (inSum) result.exemptionRatio = shareOf(inSum);
  if (deciding) result.exemptionPowerW = deciding.outcome.valueW;
  if (deciding?.outcome.thresholdW) result.exemptionThresholdW = deciding.outcome.thresholdW;
  if (atDistanceM === undefined) return;

  if (limits.standard === ISED && sarApplies(transmitter.band, atDistanceM)) addNote(notes, 'ised-sar-table');
  if (atDistanceM < CLOSEST_M && inSum && isFcc(limits)) addNote(notes, 'taken-as-5mm');
  if (inSum?.rule.id === 'sar-exclusion' && !outsideValueRange(transmitter.band, atDistanceM)) {
    const { unrounded, rounded } = exclusionValue(transmitter.band, inSum.outcome.valueW, atDistanceM);
    result.sarExclusion = unrounded;
    result.sarExclusionRounded = rounded;
  }
}

function addExposure(
  result: SourceResult,
  { band }: Transmitter,
  eirpW: number,
  limits: Limits,
  reflection: number,
): void {
  const { atDistanceM, limitWPerM2, notes } = result;
  result.eirpW = eirpW;
  result.distanceM = complianceDistanceM(eirpW, limitWPerM2, reflection);
  if (result.distanceM < PORTABLE_WITHIN_M) addNote(notes, 'below-20cm');
  if (isInNearField(band, Math.min(result.distanceM, atDistanceM ?? Infinity))) addNote(notes, 'near-field');
  if (atDistanceM === undefined) return;
  result.densityWPerM2 = densityWPerM2(eirpW, atDistanceM, reflection);
  result.ratio = result.densityWPerM2 / limitWPerM2;

  const levels = fieldLevelsIn(limits.fields, band);
  if (!levels) return;
  result.fieldVPerM = fieldVPerM(eirpW, atDistanceM, reflection);
  result.fieldLimitVPerM = levels.electricVPerM;
  result.fieldRatio = fieldRatioOf(result.fieldVPerM, levels);
}

/** Where SAR applies the density allows no gain, so none is given. */
function addHighestGain(
  result: SourceResult,
  { transmitter, capEirpW }: Source,
  limits: Limits,
  reflection: number,
): void {
  const { atDistanceM, limitWPerM2, notes } = result;
  const { band, powerW, gain, lossDb, duty, paths } = transmitter;
  if (Number.isNaN(capEirpW)) return addNote(notes, 'cap-not-read');
  if (!powerW) return;
  const feed = { powerW, lossDb, duty, paths };
  const byCap = capEirpW ? gainAtCap(feed, capEirpW) : Infinity;
  if (gain && toDb(gain / byCap) > CAP_ROUNDING_DB) addNote(notes, 'over-cap');
  if (atDistanceM === undefined || sarApplies(band, atDistanceM) || isInNearField(band, atDistanceM)) return;
  result.maxGainDbi = toDb(
    Math.min(
      byCap,
      gainAtLimit(feed, Math.min(limitWPerM2, densityAtFieldLevels(limits.fields, band)), atDistanceM, reflection),
    ),
  );
}

/** With no gain, a row must be exempt, be known to need SAR, or be there for its highest gain. */
function refuseWithoutGain(result: SourceResult, { transmitter, capEirpW }: Source, limits: Limits): void {
  const { atDistanceM, exempt } = result;
  if (exempt === true || sarApplies(transmitter.band, atDistanceM) || (capEirpW && atDistanceM)) return;
  if (atDistanceM === undefined && usesSarExclusion(limits))
    throw new InputError(
      'The SAR test exclusion needs the separation distance. Give it a column, or give the distance option, such as "5 mm".',
    );
  const routes = routesFor(transmitter, atDistanceM, limits);
  throw new InputError(
    `The row has no antenna gain, and needs one. ${routes.length > 0 ? `${explainExemption(routes)} ` : ''}Give the gain a column, or supply its value.`,
  );
}

/**
 * One source's figures.
 * @param notes the assumptions made in reading it, to which more are added
 * @throws if its band is outside the standard's table, in which case `name` is what the message calls the frequency;
 * or if it has no gain and needs one.
 */
export function figuresOf(
  row: number,
  source: Source,
  notes: Note[],
  conditions: Conditions,
  name?: string,
): SourceResult {
  const { transmitter } = source;
  const { band, eirpW } = transmitter;
  const [limits, reflection] = [limitsFor(source, conditions), reflectionFor(source, conditions)];
  const { frequencyMHz, value: limitWPerM2 } = strictestLimit(limits, band, name);
  const result: SourceResult = { row, status: 'ok', frequencyMHz, limitWPerM2, notes };
  if (limits !== conditions.limits) {
    result.standard = limits.name;
    addNote(notes, 'own-limits');
  }
  if (reflection !== conditions.reflection) {
    result.reflection = reflection;
    addNote(notes, 'own-reflection');
  }

  const atDistanceM = conditions.distanceM ?? source.atDistanceM;
  if (atDistanceM !== undefined) result.atDistanceM = atDistanceM;
  if (eirpW) addExposure(result, transmitter, eirpW, limits, reflection);
  else addNote(notes, 'no-gain');
  if (source.atDistanceM !== undefined && source.atDistanceM !== atDistanceM) addNote(notes, 'distance-overridden');
  if (sarApplies(band, atDistanceM)) addNote(notes, 'sar-applies');
  addExemption(result, transmitter, conditions.limits);
  addHighestGain(result, source, limits, reflection);
  if (!eirpW) refuseWithoutGain(result, source, conditions.limits);
  return result;
}
