/** What a stated figure should be. */
import { type Conditions, limitsUnder, type Source } from '../../calculation/source';
import { DIPOLE_GAIN } from '../../physics/decibels';
import { complianceDistanceM, densityWPerM2 } from '../../physics/far-field';
import { gainAtCap, gainAtLimit } from '../../physics/highest-gain';
import { A_PER_M, V_PER_M } from '../../quantities/units';
import { lowestIn } from '../../standards/curve';
import { fieldLevelsIn } from '../../standards/field-levels';
import { ISED } from '../../standards/ised';
import type { Limits } from '../../standards/limits';
import type { Formula } from '../apply/formula';
import type { MappedRow } from '../apply/mapped-row';
import { everyEirpW } from '../apply/outcome';
import { type Entry, includes, isMarked, isTotal } from '../mapping/entry';
import { isClose } from './agreement';
import {
  everyShare,
  everyThreshold,
  exclusionValues,
  rightExclusionLimit,
  rightThresholdW,
} from './expected-exemptions';
import type { StatedFigure } from './stated-figures';

/** What a figure is worked out under. */
export interface Setting {
  limits: Limits;
  reflection: number;
  atDistanceM: number | undefined;
}

/** A heading such as "IC limit" or "Occupational distance" names its own limits, and so may the row. */
export function settingOf(
  { entry, kind }: StatedFigure,
  source: Source,
  formula: Formula,
  options: Conditions,
): Setting | undefined {
  const named = entry.limits ?? {};
  const namedLimits = {
    standard: named.standard ?? source.namedLimits?.standard,
    tier: named.tier ?? source.namedLimits?.tier,
  };
  const limits = kind === 'density' || kind === 'eirp' ? options.limits : limitsUnder(options.limits, namedLimits);
  const atDistanceM =
    entry.atM ?? source.atDistanceM ?? formula.stated.find(({ atM }) => atM)?.atM ?? options.distanceM;
  return limits && { limits, reflection: Math.max(options.reflection, source.reflection), atDistanceM };
}

function underLimit(
  { kind }: StatedFigure,
  { transmitter }: Source,
  limitWPerM2: number,
  { reflection, atDistanceM }: Setting,
): number | undefined {
  const { eirpW } = transmitter;
  if (kind === 'limit') return limitWPerM2;
  if (!eirpW) return undefined;
  if (kind === 'distance') return complianceDistanceM(eirpW, limitWPerM2, reflection);
  return atDistanceM && densityWPerM2(eirpW, atDistanceM, reflection) / limitWPerM2;
}

/** The value to judge a figure by. A threshold may be right under a standard that is not the one in use. */
export function valueToJudgeBy(
  figure: StatedFigure,
  row: MappedRow,
  source: Source,
  setting: Setting,
): number | undefined {
  const right = rightValue(figure, source, setting);
  // Close to the body, ISED has thresholds that we do not hold, and another rule's may be alike by chance.
  const mayBeOthers = (figure.kind === 'threshold' || figure.kind === 'ratio') && setting.limits.standard !== ISED;
  return (
    right ?? (mayBeOthers ? alsoRight(figure, row, source, setting).find((value) => isClose(figure, value)) : undefined)
  );
}

/** The right value; undefined where it cannot be known. */
export function rightValue(
  figure: StatedFigure,
  source: Source,
  setting: Setting,
  band = source.transmitter.band,
): number | undefined {
  const { transmitter, capEirpW } = source;
  const { eirpW, powerW } = transmitter;
  const { limits, atDistanceM, reflection } = setting;
  if (figure.kind === 'eirp') return eirpW;
  if (figure.kind === 'density') return eirpW && atDistanceM && densityWPerM2(eirpW, atDistanceM, reflection);
  if (figure.kind === 'threshold') return rightThresholdW(figure.value, transmitter, atDistanceM, limits);
  if (figure.kind === 'exclusion') return exclusionValues(transmitter, atDistanceM)[0];
  if (figure.kind === 'exclusionLimit') return rightExclusionLimit(figure.value, limits);
  const levels = figure.kind === 'limit' ? fieldLevelsIn(limits.fields, band) : undefined;
  if (levels && figure.unit === V_PER_M) return V_PER_M.toBase(levels.electricVPerM);
  if (levels && figure.unit === A_PER_M) return A_PER_M.toBase(levels.magneticAPerM);
  const limitWPerM2 = lowestIn(limits.curve, band)?.value;
  if (figure.kind !== 'gain') return limitWPerM2 && underLimit(figure, source, limitWPerM2, setting);
  if (!limitWPerM2 || !powerW || !atDistanceM) return undefined;
  const feed = { ...transmitter, powerW };
  const isOfExposure = !capEirpW || figure.entry.kind === 'exposure';
  return Math.min(
    gainAtLimit(feed, limitWPerM2, atDistanceM, reflection),
    isOfExposure ? Infinity : gainAtCap(feed, capEirpW),
  );
}

/** Whether an EIRP's heading, or a fuller one beside it, says that it is not of the power that counts. */
function isOfAnotherPower(entry: Entry, { stated }: Formula): boolean {
  const isFuller = (other: Entry) =>
    other.field === entry.field && (isMarked(other, 'tune-up') || isTotal(other) || includes(other, 'duty'));
  return (
    entry.part !== undefined ||
    isMarked(entry, 'measured', 'peak', 'nominal', 'average') ||
    (!isFuller(entry) && stated.some(isFuller))
  );
}

/**
 * Other values that are right too. Sheets state the peak or the average EIRP, of one path or of all, and judge a
 * band that is known by its name at either of its links.
 */
export function alsoRight(figure: StatedFigure, row: MappedRow, source: Source, setting: Setting): number[] {
  const { transmitter } = source;
  const { band, eirpW = 0, duty, paths } = transmitter;
  const { kind, entry } = figure;
  const { atDistanceM } = setting;
  if (kind === 'threshold') return everyThreshold(transmitter, atDistanceM).map(({ thresholdW }) => thresholdW);
  // Labs print the share of an exemption's threshold under "Ratio" too.
  const isOfExemption =
    (kind === 'ratio' && row.formula.stated.some(({ field }) => field === 'statedThreshold')) ||
    (kind === 'exclusion' && entry.kind === 'ratio');
  const shares = isOfExemption ? everyShare(transmitter, atDistanceM) : [];
  if (kind === 'exclusion') return [...exclusionValues(transmitter, atDistanceM), ...shares];
  // A cap that does not say whether it is an ERP was taken as the lower EIRP, but the table knows which it meant.
  if (kind === 'gain' && source.capEirpW && row.formula.caps.every((cap) => !cap.kind))
    return [rightValue(figure, { ...source, capEirpW: source.capEirpW * DIPOLE_GAIN }, setting) ?? 0];
  if (kind !== 'eirp')
    return [...(band.links ?? []).flatMap((link) => rightValue(figure, source, setting, link) ?? []), ...shares];
  const hasField = row.formula.budgets.some((budget) => budget.entry.field === 'fieldStrength');
  if (hasField || (isOfAnotherPower(entry, row.formula) && !isTotal(entry))) return everyEirpW(row, band);
  return isTotal(entry) ? [eirpW / duty] : [eirpW / duty, eirpW / paths, eirpW / duty / paths];
}
