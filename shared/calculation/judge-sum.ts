/** The figures and the standing of some sources that transmit together. */
import { rulesOf, usesSarExclusion } from '../exemptions/list';
import { ONE_MILLIWATT, ONE_MILLIWATT_W } from '../exemptions/one-milliwatt';
import type { Exemption } from '../exemptions/types';
import { isInNearField, passes, sarApplies } from '../physics/far-field';
import { availablePowerW } from '../physics/transmitter';
import { EU } from '../standards/eu';
import { ISED } from '../standards/ised';
import type { Limits } from '../standards/limits';
import { countedRows, rowsIn, sourceCount, type Sources, sumOver } from './radios';
import type { SumResult } from './results';
import type { Calculated } from './source';
import type { Standing } from './verdict';

export interface JudgedSum {
  figures: SumResult;
  standing: Standing;
  /** Under KDB 447498 v06: each source is excluded from SAR testing by itself, and we hold no test for their sum. */
  isSumNotShown: boolean;
}

export const sarAppliesTo = ({ source, result }: Calculated) => sarApplies(source.transmitter.band, result.atDistanceM);
export const isInNearFieldOf = ({ source, result }: Calculated) =>
  isInNearField(source.transmitter.band, result.atDistanceM);

/** How hard a mode is to exempt. Each mode of a lone radio must be exempt by itself, so the hardest decides. */
export function demandOf({ result: { exemption, exemptionRatio = 0 } }: Calculated): number {
  return exemption === 'none' ? Infinity : exemption === '1-mw' ? 0 : exemptionRatio;
}

/**
 * Shares that sum to at most 1, or under 47 CFR 1.1307(b)(3)(ii)(A) less than 1 mW together. That rule also exempts
 * 1 mW sources that are 2 cm apart, but a table does not say where its antennas are.
 */
function exemptionOfSeveral(sources: Sources<Calculated>, share: number, limits: Limits): Exemption {
  const powerOf = ({ source }: Calculated) => availablePowerW(source.transmitter) ?? Infinity;
  if (rulesOf(limits).includes(ONE_MILLIWATT) && sumOver(sources, powerOf) < ONE_MILLIWATT_W * (1 - 1e-12))
    return '1-mw';
  if (!passes(share)) return 'none';
  return limits.standard === EU ? 'en-62479' : 'multi-source';
}

function addExemption(figures: SumResult, sources: Sources<Calculated>, limits: Limits): void {
  const isOne = sourceCount(sources) === 1;
  const share =
    isOne || !usesSarExclusion(limits) ? sumOver(sources, ({ result }) => result.exemptionRatio ?? Infinity) : Infinity;
  figures.exemption = isOne
    ? countedRows(sources, demandOf)[0]?.result.exemption
    : exemptionOfSeveral(sources, share, limits);
  figures.exempt = figures.exemption !== 'none';
  if (Number.isFinite(share)) figures.exemptionRatio = share;
}

/** Whether the rows whose density decides anything are over a limit, even without the others. */
export function isOverLimit(sources: Sources<Calculated>): boolean {
  const isOver = (ratioOf: (row: Calculated) => number | undefined) =>
    !passes(sumOver(sources, (row) => (sarAppliesTo(row) ? 0 : (ratioOf(row) ?? 0))));
  return isOver(({ result }) => result.ratio) || isOver(({ result }) => result.fieldRatio);
}

export function judgeSum(sources: Sources<Calculated>, limits: Limits): JudgedSum {
  const rows = rowsIn(sources);
  const figures: SumResult = {};
  if (rows.every(({ result }) => result.distanceM !== undefined))
    figures.combinedDistanceM = Math.sqrt(sumOver(sources, ({ result }) => (result.distanceM ?? 0) ** 2));
  if (rows.every(({ result }) => result.ratio !== undefined))
    figures.totalRatio = sumOver(sources, ({ result }) => result.ratio ?? 0);
  if (rows.every(({ result }) => result.fieldRatio !== undefined))
    figures.totalFieldRatio = sumOver(sources, ({ result }) => result.fieldRatio ?? 0);
  if (rows.every(({ result }) => result.exemption !== undefined)) addExemption(figures, sources, limits);
  const isEachExcluded = usesSarExclusion(limits) && rows.every((row) => row.result.exempt || !sarAppliesTo(row));
  const standing = {
    hasError: false,
    needsCheck: false,
    isOverLimit: isOverLimit(sources),
    sarApplies: rows.some(sarAppliesTo),
    inNearField: rows.some(isInNearFieldOf),
    isEvaluated: figures.totalRatio !== undefined,
    isExempt: figures.exempt ?? false,
    mayBeExempt: limits.standard === ISED || isEachExcluded,
  };
  return { figures, standing, isSumNotShown: isEachExcluded && standing.sarApplies };
}
