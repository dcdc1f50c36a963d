/** The FCC's signs for a fixed source. */
import { passes } from '../physics/far-field';
import { FCC } from '../standards/fcc';
import { strictestLimit, type Tier, tierOf } from '../standards/limits';
import { type Sources, sumOver } from './radios';
import type { GroupResult } from './result';
import type { SourceRow } from './types';

/** The highest total ratio of some combinations, under one of the FCC's tiers. */
function worstRatio(tier: Tier, combinations: readonly Sources<SourceRow>[]): number {
  const limits = tierOf(FCC, tier);
  if (!limits) return 0;
  const ratioOf = ({ result, source }: SourceRow) =>
    (result.densityWPerM2 ?? 0) / strictestLimit(limits, source.transmitter.band).value;
  return combinations.reduce((most, sources) => Math.max(most, sumOver(sources, ratioOf)), 0);
}

/** 47 CFR 1.1307(b)(4). */
function signCategory(combinations: readonly Sources<SourceRow>[]): number {
  if (passes(worstRatio('public', combinations))) return 1;
  const occupational = worstRatio('occupational', combinations);
  if (passes(occupational)) return 2;
  return passes(occupational / 10) ? 3 : 4;
}

/** Under 47 CFR 1.1307(b)(5), the sources above 5% of their limit share the responsibility. */
export const isAbove5Percent = ({ result }: SourceRow) => !passes((result.ratio ?? 0) / 0.05);

export function addSigns(
  result: GroupResult,
  rows: readonly SourceRow[],
  combinations: readonly Sources<SourceRow>[],
): void {
  result.signCategory = signCategory(combinations);
  result.rowsAbove5Percent = rows.filter(isAbove5Percent).map((row) => row.result.row);
}
