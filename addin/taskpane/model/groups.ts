import { byGravity } from '../../../shared/calculation/verdict';
import { type AssessedGroup, type Assessment, isSource } from '../../../shared/groups/types';

export interface NamedGroup {
  /** Stays the same from one calculation to the next. */
  key: string;
  name: string;
  group: AssessedGroup;
}

const distanceOf = ({ group }: NamedGroup) => group.result.combinedDistanceM ?? 0;

/** The gravest verdict first, and among equal verdicts the longest distance. */
export function groupsWorstFirst({ tables }: Assessment): NamedGroup[] {
  return tables
    .flatMap(({ groups }, index) =>
      groups.map((group) => ({
        key: `${index}:${group.result.name}`,
        name: group.result.name.slice(0, 60) || `From row ${group.rows[0]?.result.row ?? 1}`,
        group,
      })),
    )
    .sort((a, b) => byGravity(a.group.result.verdict, b.group.result.verdict) || distanceOf(b) - distanceOf(a));
}

/** The distance that is shown for a group. Where density decides nothing, neither does the distance that rests on it. */
export function decidingDistanceM({ result }: AssessedGroup): number | undefined {
  const { verdict, sarApplies, combinedDistanceM } = result;
  return verdict === 'exempt' || (sarApplies && verdict !== 'over-limit') ? undefined : combinedDistanceM;
}

/** The group with the longest distance, if that is not the first: the worst verdict need not have it. */
export function fartherThanFirst(groups: readonly NamedGroup[]): { name: string; metres: number } | undefined {
  let farthest: { name: string; metres: number } | undefined;
  let longestM = (groups[0] && decidingDistanceM(groups[0].group)) ?? 0;
  for (const { name, group } of groups) {
    const metres = decidingDistanceM(group) ?? 0;
    if (metres <= longestM) continue;
    longestM = metres;
    farthest = { name, metres };
  }
  return farthest;
}

/** The distance at which a group was evaluated, if all its sources share one. */
export function commonDistanceM({ rows }: AssessedGroup): number | undefined {
  const distances = new Set(rows.filter(isSource).map(({ result }) => result.atDistanceM));
  return distances.size === 1 ? [...distances][0] : undefined;
}
