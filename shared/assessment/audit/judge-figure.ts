import type { Audit, AuditFields } from '../../calculation/results';
import type { Source } from '../../calculation/source';
import type { AuditCause } from '../../findings/audit-causes';
import { passes, PORTABLE_WITHIN_M } from '../../physics/far-field';
import { exposureFactor, gapOf, isClose, roundsTo } from '../../reader/stated/agreement';
import { isOnlyABound } from '../../reader/stated/compare';
import type { Setting } from '../../reader/stated/expected';
import { isOfRules, type StatedFigure } from '../../reader/stated/stated-figures';
import { lowestIn } from '../../standards/curve';

export interface Judgement {
  figure: StatedFigure;
  audit: Audit;
  cause?: AuditCause;
  message?: string;
}

/** The most that rounding may take off a distance beyond 20 cm, or add to a limit. */
const UNSAFE_ROUNDING = { distance: 0.05, limit: 0.1 };

function isFairlyRounded(figure: StatedFigure, right: number): boolean {
  const { kind, step, unit } = figure;
  if (!roundsTo(figure, right)) return false;
  if (isOfRules(kind)) return gapOf(figure, right) <= UNSAFE_ROUNDING.limit;
  if (kind !== 'distance') return true;
  // Under 20 cm any rounding will do that has the digits to say so.
  return right <= PORTABLE_WITHIN_M
    ? unit.toBase(step) < PORTABLE_WITHIN_M
    : gapOf(figure, right) <= UNSAFE_ROUNDING.distance;
}

/** The value that a source's figure may reach and still pass, such as 1 for a ratio. */
export function allowedFor({ kind }: StatedFigure, { transmitter, atDistanceM }: Source, { limits }: Setting): number {
  if (kind === 'ratio') return 1;
  if (kind === 'density') return lowestIn(limits.curve, transmitter.band)?.value ?? Infinity;
  return kind === 'distance' ? (atDistanceM ?? Infinity) : Infinity;
}

/** Whether a figure passes where the right one does not. */
export function hidesExcess(figure: StatedFigure, right: number, allowed: number): boolean {
  return passes(figure.value / allowed) && !passes(right / allowed);
}

/** A correctly rounded figure matches, unless its rounding hides an excess. */
export function auditOf(figure: StatedFigure, right: number, allowed: number): Audit {
  if (hidesExcess(figure, right, allowed)) return 'understated';
  if (isClose(figure, right)) return 'matches';
  if (exposureFactor(figure, right) < 1) return isFairlyRounded(figure, right) ? 'matches' : 'understated';
  const isRoundedToSafeSide =
    roundsTo(figure, right, 1) && (figure.kind !== 'limit' || gapOf(figure, right) <= UNSAFE_ROUNDING.limit);
  // A highest gain may be held down by a cap on power.
  return isOnlyABound(figure) || isRoundedToSafeSide || figure.kind === 'gain' ? 'matches' : 'overstated';
}

/**
 * Puts the worst of some judgements into a result, with the sentences of all, and returns it if it is a fault.
 * The result says `matches` only if nothing is left unchecked; otherwise it says what is.
 */
export function recordJudgements(
  result: AuditFields,
  judgements: readonly Judgement[],
  unchecked: string[],
): Judgement | undefined {
  const faults = [
    ...judgements.filter(({ audit }) => audit === 'understated'),
    ...judgements.filter(({ audit }) => audit === 'overstated'),
  ];
  const [worst] = faults;
  if (unchecked.length > 0) result.unchecked = unchecked;
  if (!worst) {
    if (judgements.length > 0 && unchecked.length === 0) result.audit = 'matches';
    return undefined;
  }
  result.audit = worst.audit;
  const cause = faults.find((fault) => fault.audit === worst.audit && fault.cause)?.cause;
  if (cause) result.auditCause = cause;
  result.auditMessage = [...new Set(faults.map(({ message }) => message))].join(' ');
  return worst;
}
