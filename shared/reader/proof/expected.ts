/** What a stated figure should be. */
import { DIPOLE_GAIN } from '../../physics/decibels';
import { complianceDistanceM, densityWPerM2 } from '../../physics/far-field';
import { gainAtCap, gainAtLimit } from '../../physics/highest-gain';
import { A_PER_M, V_PER_M } from '../../quantities/units';
import { lowestIn } from '../../standards/curve';
import { fieldLevelsIn } from '../../standards/field-levels';
import { ISED } from '../../standards/ised';
import { type Limits, shareLimits, tierOf } from '../../standards/limits';
import { type Basis, basisOf } from '../headings/basis';
import { says, type Wording } from '../headings/wording';
import type { Options } from '../options';
import { isTotal } from '../recipe/factors';
import { everyEirpW } from '../recipe/outcome';
import type { Source } from '../recipe/read-row';
import type { Row } from '../recipe/row';
import type { Recipe } from '../recipe/types';
import { isTuneUp } from '../terms/level-readings';
import type { Term } from '../terms/types';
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

const bases = new WeakMap<Wording, Basis>();

/** Some limits with a named standard or tier in place of their own; undefined if there is no such table. */
export function limitsUnder(limits: Limits, { standard, tier }: Basis): Limits | undefined {
  const isOther = standard && !shareLimits(standard, limits.standard);
  return (standard ?? tier) ? tierOf(isOther ? standard : limits.standard, tier ?? limits.tier) : limits;
}

/** A heading such as "IC limit" or "Occupational distance" names its own limits, and so may the row. */
export function settingOf(
  { term, kind }: StatedFigure,
  source: Source,
  recipe: Recipe,
  options: Options,
): Setting | undefined {
  const named = bases.get(term.wording) ?? basisOf(term.wording);
  bases.set(term.wording, named);
  const basis = { standard: named.standard ?? source.basis?.standard, tier: named.tier ?? source.basis?.tier };
  const limits = kind === 'density' || kind === 'eirp' ? options.limits : limitsUnder(options.limits, basis);
  const atDistanceM = term.atM ?? source.atDistanceM ?? recipe.stated.find(({ atM }) => atM)?.atM ?? options.distanceM;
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
export function valueToJudgeBy(figure: StatedFigure, row: Row, source: Source, setting: Setting): number | undefined {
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
  const isOfExposure = !capEirpW || says(figure.term.wording, 'mpe', 'density');
  return Math.min(
    gainAtLimit(feed, limitWPerM2, atDistanceM, reflection),
    isOfExposure ? Infinity : gainAtCap(feed, capEirpW),
  );
}

/** Whether an EIRP's heading, or a fuller one beside it, says that it is not of the power that counts. */
function isOfAnotherPower(term: Term, { stated }: Recipe): boolean {
  const isFuller = (other: Term) =>
    other.field === term.field &&
    (isTuneUp(other) || other.wording.included.has('tolerance') || isTotal(other) || !!other.holds?.duty);
  return (
    term.wording.part !== '' ||
    says(term.wording, 'measured', 'peak', 'nominal', 'average') ||
    (!isFuller(term) && stated.some(isFuller))
  );
}

/**
 * Other values that are right too. Sheets state the peak or the average EIRP, of one path or of all, and judge a
 * band that is known by its name at either of its links.
 */
export function alsoRight(figure: StatedFigure, row: Row, source: Source, setting: Setting): number[] {
  const { transmitter } = source;
  const { band, eirpW = 0, duty, paths } = transmitter;
  const { kind, term } = figure;
  const { atDistanceM } = setting;
  if (kind === 'threshold') return everyThreshold(transmitter, atDistanceM).map(({ thresholdW }) => thresholdW);
  // Labs print the share of an exemption's threshold under "Ratio" too.
  const isOfExemption =
    (kind === 'ratio' && row.recipe.stated.some(({ field }) => field === 'statedThreshold')) ||
    (kind === 'exclusion' && says(term.wording, 'ratio'));
  const shares = isOfExemption ? everyShare(transmitter, atDistanceM) : [];
  if (kind === 'exclusion') return [...exclusionValues(transmitter, atDistanceM), ...shares];
  // A cap that does not say whether it is an ERP was taken as the lower EIRP, but the table knows which it meant.
  if (
    kind === 'gain' &&
    source.capEirpW &&
    row.recipe.caps.every(({ wording }) => says(wording, 'erp') === says(wording, 'eirp'))
  )
    return [rightValue(figure, { ...source, capEirpW: source.capEirpW * DIPOLE_GAIN }, setting) ?? 0];
  if (kind !== 'eirp')
    return [...(band.links ?? []).flatMap((link) => rightValue(figure, source, setting, link) ?? []), ...shares];
  const hasField = row.recipe.routes.some((route) => route.term.field === 'fieldStrength');
  if (hasField || (isOfAnotherPower(term, row.recipe) && !isTotal(term))) return everyEirpW(row, band);
  return isTotal(term) ? [eirpW / duty] : [eirpW / duty, eirpW / paths, eirpW / duty / paths];
}
