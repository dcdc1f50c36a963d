/** Each combination of a group's sources with its figures, and the worst of them. */
import { demandOf, type JudgedSum, judgeSum } from '../calculation/judge-sum';
import { sumOver } from '../calculation/radios';
import { reflectionFor } from '../calculation/row-figures';
import { byGravity, verdictOf } from '../calculation/verdict';
import { complianceDistanceM } from '../physics/far-field';
import type { Options } from '../reader/options/options';
import { type Limits, strictestLimit, type Tier, tierOf } from '../standards/limits';
import { type Combination, combinationsOf } from './combinations';
import type { GoodRow, SourceRow } from './types';

export type JudgedCombination = Combination<SourceRow> & JudgedSum;

const limitUnder = (limits: Limits, { source }: SourceRow) => strictestLimit(limits, source.transmitter.band).value;

/** Which of a radio's modes is its worst: by its share of the limit, by its distance, or with no gain by its exemption. */
export const weightOf = (row: SourceRow) => row.result.ratio ?? row.result.distanceM ?? demandOf(row);

/** The combined distance under either tier of the standard in use; undefined if it has no such tier. */
export function combinedForTier(tier: Tier, rows: readonly GoodRow[], options: Options): number | undefined {
  const limits = tier === options.limits.tier ? options.limits : tierOf(options.limits.standard, tier);
  if (!limits) return undefined;
  const distanceM = (row: GoodRow) =>
    limits === options.limits
      ? row.result.distanceM
      : complianceDistanceM(row.result.eirpW, limitUnder(limits, row), reflectionFor(row.source, options));
  const squares = combinationsOf(rows, options.together).map(({ sources }) =>
    sumOver(sources, (row) => distanceM(row) ** 2),
  );
  return Math.sqrt(squares.reduce((most, square) => Math.max(most, square), 0));
}

/** Each combination of some rows with its figures, in the order given. */
export function judgeCombinations(rows: readonly SourceRow[], { together, limits }: Options): JudgedCombination[] {
  return combinationsOf(rows, together).map(({ name, sources, standsAlone }) => {
    const { figures, standing, isSumNotShown } = judgeSum(sources, limits);
    return { name, sources, standsAlone, figures, standing, isSumNotShown };
  });
}

/** By verdict, and then by how much of its limit or threshold it uses. */
export function worstOf<One extends JudgedSum>(judged: readonly One[]): One {
  const size = ({ figures, standing }: One) =>
    (verdictOf(standing) === 'exempt' ? figures.exemptionRatio : (figures.totalRatio ?? figures.combinedDistanceM)) ??
    0;
  return judged.reduce((worst, one) =>
    (byGravity(verdictOf(one.standing), verdictOf(worst.standing)) || size(worst) - size(one)) < 0 ? one : worst,
  );
}
