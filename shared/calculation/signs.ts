/** The FCC's signs for a fixed source. */
import { passes } from '../physics/far-field';
import { FCC } from '../standards/fcc';
import { strictestLimit, type Tier, tierOf } from '../standards/limits';
import { type Sources, sumOver } from './radios';
import type { GroupResult } from './results';
import type { Calculated } from './source';

/** The highest total ratio of some combinations, under one of the FCC's tiers. */
function worstRatio(tier: Tier, combinations: readonly Sources<Calculated>[]): number {
  const limits = tierOf(FCC, tier);
  if (!limits) return 0;
  const ratioOf = ({ result, source }: Calculated) =>
    (result.densityWPerM2 ?? 0) / strictestLimit(limits, source.transmitter.band).value;
  return combinations.reduce((most, sources) => Math.max(most, sumOver(sources, ratioOf)), 0);
}

/** 47 CFR 1.1307(b)(4). */
function signCategory(combinations: readonly Sources<Calculated>[]): number {
  if (passes(worstRatio('public', combinations))) return 1;
  const occupational = worstRatio('occupational', combinations);
  if (passes(occupational)) return 2;
  return passes(occupational / 10) ? 3 : 4;
}

/** Under 47 CFR 1.1307(b)(5), the sources above 5% of their limit share the responsibility. */
export const isAbove5Percent = ({ result }: Calculated) => !passes((result.ratio ?? 0) / 0.05);

export function addSigns(
  result: GroupResult,
  rows: readonly Calculated[],
  combinations: readonly Sources<Calculated>[],
): void {
  result.signCategory = signCategory(combinations);
  result.rowsAbove5Percent = rows.filter(isAbove5Percent).map((row) => row.result.row);
}
