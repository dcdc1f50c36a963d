/** Tells which standard's exemption a table is made for. */
import { LOW_POWER_W } from '../../exemptions/en-62479';
import { usesSarExclusion } from '../../exemptions/list';
import { EXCLUSION_LIMITS } from '../../exemptions/sar-exclusion';
import { EU } from '../../standards/eu';
import { FCC_V06, FCC_V06_EXTREMITY } from '../../standards/fcc-v06';
import type { Limits } from '../../standards/limits';
import type { Standard } from '../../standards/types';
import { isNear } from '../proof/agreement';
import { everyThreshold } from '../proof/expected-exemptions';
import type { Trial } from '../proof/prove';
import { type Books, findingAt, type TableFinding } from './types';

function standardBehind({ figure, source }: Trial, distanceM: number | undefined): Standard | undefined {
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
export function standardsOfFigures(trials: readonly Trial[], distanceM: number | undefined): Map<Standard, Trial> {
  const found = new Map<Standard, Trial>();
  for (const term of new Set(trials.map(({ figure }) => figure.term))) {
    const own = trials.filter(({ figure }) => figure.term === term);
    const [standard, ...others] = new Set(own.map((trial) => standardBehind(trial, distanceM)));
    if (standard && own[0] && others.length === 0) found.set(standard, own[0]);
  }
  return found;
}

export function otherTestMessage(standard: Standard, limits: Limits): string {
  const test =
    standard === EU
      ? 'the low-power exclusion of EN 62479'
      : `the SAR test exclusion of KDB 447498 D01 v06${standard === FCC_V06 ? '' : ', for extremities'}`;
  return `This table is made for ${test}, and the standard in use is ${limits.name}. Choose the standard "${standard.id}".`;
}

export function otherTest(books: Books): TableFinding[] {
  const { limits, distanceM } = books.options;
  const found = standardsOfFigures(books.trials, distanceM);
  const [first] = found;
  // The limit for 1 g is the stricter, so a table that has it is on the safe side of the one for 10 g.
  const isServed = (limits.standard && found.has(limits.standard)) || (usesSarExclusion(limits) && found.has(FCC_V06));
  if (!first || isServed) return [];
  const [standard, { figure }] = first;
  return [findingAt(books, figure.term, 'check', 'other-test', otherTestMessage(standard, limits))];
}
