/** Tells which standard's exemption a table is made for. */
import { LOW_POWER_W } from '../../exemptions/en-62479';
import { EXCLUSION_LIMITS } from '../../exemptions/sar-exclusion';
import type { Explanation } from '../../findings/remedy';
import { EU } from '../../standards/eu';
import { FCC_V06, FCC_V06_EXTREMITY } from '../../standards/fcc-v06';
import type { Limits } from '../../standards/limits';
import type { Standard } from '../../standards/types';
import { isNear } from './agreement';
import type { Comparison } from './compare';
import { everyThreshold } from './expected-exemptions';

function standardBehind({ figure, source }: Comparison, distanceM: number | undefined): Standard | undefined {
  if (figure.kind === 'exclusionLimit') return figure.value === EXCLUSION_LIMITS['10 g'] ? FCC_V06_EXTREMITY : FCC_V06;
  if (figure.kind !== 'threshold') return undefined;
  if (Math.abs(figure.value / LOW_POWER_W - 1) < 0.005) return EU;
  const fitting = everyThreshold(source.transmitter, source.atDistanceM ?? distanceM).filter(({ thresholdW }) =>
    isNear(figure, thresholdW),
  );
  if (fitting.length === 0 || fitting.some(({ rule }) => rule.id !== 'sar-exclusion')) return undefined;
  return fitting[0]?.rule.name.endsWith('10 g') ? FCC_V06_EXTREMITY : FCC_V06;
}

/** The standards that the limits and thresholds of a table's columns belong to, on every row. */
export function standardsOfFigures(
  comparisons: readonly Comparison[],
  distanceM: number | undefined,
): Map<Standard, Comparison> {
  const found = new Map<Standard, Comparison>();
  for (const entry of new Set(comparisons.map(({ figure }) => figure.entry))) {
    const own = comparisons.filter(({ figure }) => figure.entry === entry);
    const [standard, ...others] = new Set(own.map((comparison) => standardBehind(comparison, distanceM)));
    if (standard && own[0] && others.length === 0) found.set(standard, own[0]);
  }
  return found;
}

export function explainOtherTest(standard: Standard, limits: Limits): Explanation {
  const test =
    standard === EU
      ? 'the low-power exclusion of EN 62479'
      : `the SAR test exclusion of KDB 447498 D01 v06${standard === FCC_V06 ? '' : ', for extremities'}`;
  return {
    cause: `This table is made for ${test}, and the standard in use is ${limits.name}.`,
    advice: `Choose the standard "${standard.id}".`,
    remedy: { kind: 'standard', ids: [standard.id] },
  };
}
