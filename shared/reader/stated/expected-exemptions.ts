/** What the stated figures of an exemption should be. */
import { RULES, rulesOf } from '../../exemptions/list';
import { isTested, shareOf } from '../../exemptions/routes';
import { EXCLUSION_LIMITS, exclusionValue, outsideValueRange } from '../../exemptions/sar-exclusion';
import type { Rule } from '../../exemptions/types';
import { PORTABLE_WITHIN_M } from '../../physics/far-field';
import { availablePowerW, type Transmitter } from '../../physics/transmitter';
import { FCC_V06, FCC_V06_EXTREMITY } from '../../standards/fcc-v06';
import type { Limits } from '../../standards/limits';

const ALL_RULES = [...RULES.values()].flat();

/** A threshold does not depend on the power, so a row that lacks a power or a gain has one too. */
function tried(rules: readonly Rule[], source: Transmitter, distanceM: number | undefined) {
  const known = { ...source, powerW: source.powerW ?? source.eirpW, eirpW: source.eirpW ?? availablePowerW(source) };
  return rules.map((rule) => ({ rule, outcome: rule.test(known, distanceM ?? PORTABLE_WITHIN_M) })).filter(isTested);
}

/** The threshold of the standard in use that is nearest to a stated one. The FCC's 1 mW is not one to get wrong. */
export function rightThresholdW(
  statedW: number,
  source: Transmitter,
  distanceM: number | undefined,
  limits: Limits,
): number | undefined {
  const rules = rulesOf(limits).filter(({ id, holdsAnywhere }) => id !== '1-mw' && (holdsAnywhere ?? distanceM));
  const gap = (thresholdW: number) => Math.abs(Math.log(thresholdW / statedW));
  return tried(rules, source, distanceM)
    .map(({ outcome }) => outcome.thresholdW)
    .sort((a, b) => gap(a) - gap(b))[0];
}

/** Of every rule that we hold, since a table need not be made for the standard that is asked for today. */
export function everyThreshold(
  source: Transmitter,
  distanceM: number | undefined,
): { rule: Rule; thresholdW: number }[] {
  return tried(ALL_RULES, source, distanceM).map(({ rule, outcome }) => ({ rule, thresholdW: outcome.thresholdW }));
}

export function everyShare(source: Transmitter, distanceM: number | undefined): number[] {
  return tried(ALL_RULES, source, distanceM).map(shareOf);
}

/** The unrounded value first; then as the rule rounds it, with only the power rounded, and from an EIRP that is higher. */
export function exclusionValues(source: Transmitter, distanceM: number | undefined): number[] {
  const { band, eirpW = 0 } = source;
  const powerW = availablePowerW(source) ?? eirpW;
  if (distanceM === undefined || outsideValueRange(band, distanceM)) return [];
  return [powerW, Math.round(powerW * 1000) / 1000, Math.max(powerW, eirpW)].flatMap((watts) => {
    const { unrounded, rounded } = exclusionValue(band, watts, distanceM);
    return [unrounded, rounded];
  });
}

/** The limit that was asked for; or under another standard the stated one, if the rule has it. */
export function rightExclusionLimit(stated: number, { standard }: Limits): number {
  const isForExtremity =
    standard === FCC_V06_EXTREMITY || (standard !== FCC_V06 && stated === EXCLUSION_LIMITS['10 g']);
  return EXCLUSION_LIMITS[isForExtremity ? '10 g' : '1 g'];
}
