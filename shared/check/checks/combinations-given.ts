/** The combinations that the user gave leave out something that the table says. */
import { listed } from '../../base/display';
import { type Sources, sumOver } from '../../calculation/radios';
import { quote } from '../../cells/cells';
import { type Finding, finding } from '../../findings/finding';
import type { Explanation } from '../../findings/remedy';
import { type Combination, combinationsOf } from '../../groups/combinations';
import { hasName, nameOf, rowFinder } from '../../groups/row-names';
import { statedCombinations } from '../../groups/stated-combinations';
import { lineJoining, whyModesMayAdd } from '../../groups/together-evidence';
import { type AssessedGroup, type AssessedTable, isSource, type SourceRow } from '../../groups/types';
import type { NamedCombination } from '../../reader/options/together';
import type { Check } from '../check';

/** A group under the combinations that the user gave. */
interface Case {
  group: AssessedGroup;
  assessed: AssessedTable;
  rows: SourceRow[];
  together: readonly NamedCombination[];
  combinations: Combination<SourceRow>[];
}

function mayAdd({ assessed, group }: Case, severity: 'unsafe' | 'check', cause: string): Finding {
  const explanation: Explanation = {
    cause,
    advice: 'Give each source that is on at the same time a name of its own in one combination.',
    remedy: { kind: 'together', group: group.result.name },
  };
  return finding(severity, 'may-transmit-together', explanation, { sheet: assessed.read.table.sheet?.name });
}

function worseOneStated(given: Case): Finding | undefined {
  const { group, assessed, combinations } = given;
  if (assessed.groups.length !== 1) return undefined;
  const sizeOf = (sources: Sources<SourceRow>) =>
    sumOver(sources, ({ result }) => result.ratio ?? (result.distanceM ?? 0) ** 2);
  const worst = combinations.reduce((most, { sources }) => Math.max(most, sizeOf(sources)), 0);
  const stated = statedCombinations(assessed, group).find(({ sources }) => sizeOf(sources) > worst * 1.001);
  return (
    stated &&
    mayAdd(given, 'unsafe', `The table names ${quote(stated.name)}, which is worse than any combination given.`)
  );
}

function joinedByText(given: Case): Finding | undefined {
  const { assessed, rows, combinations } = given;
  const line = lineJoining(assessed.read.table, rows);
  if (!line) return undefined;
  const named = rows.filter((row) => nameOf(row) && hasName(line, nameOf(row)));
  const isAdded = ({ alone, radios }: Sources<SourceRow>) =>
    [...alone.map((row) => [row]), ...radios].filter((modes) => modes.some((mode) => named.includes(mode))).length > 1;
  if (combinations.some(({ sources }) => isAdded(sources))) return undefined;
  return mayAdd(given, 'unsafe', `The table says ${quote(line)}, but no combination adds those rows.`);
}

function nameCoversTooMuch(given: Case): Finding | undefined {
  const { table, entries } = given.assessed.read;
  for (const modes of given.combinations.flatMap(({ sources }) => sources.radios)) {
    const [, why] = (modes.length > 1 && whyModesMayAdd(modes, table, entries)) || [];
    if (!why) continue;
    const numbers = modes.slice(0, 10).map(({ result }) => String(result.row));
    return mayAdd(
      given,
      'check',
      `Of rows ${listed(numbers, 'and')}, which one name covers, only the worst was counted, though they ${why}.`,
    );
  }
  return undefined;
}

/** A source that is called something else in this group would drop out of its sum. */
function calledOtherwise({ group, assessed, rows, together, combinations }: Case): Finding | undefined {
  const find = rowFinder(rows);
  const [missing] = together.flatMap((names) =>
    names.some((name) => find(name).length > 0) ? names.filter((name) => find(name).length === 0) : [],
  );
  const alone = combinations.find(({ standsAlone }) => standsAlone);
  if (missing === undefined || !alone) return undefined;
  const explanation: Explanation = {
    cause: `No row of ${quote(group.result.name)} is called ${quote(missing)}, and ${quote(alone.name)} was judged alone.`,
    advice: `If it is that source, give both names, as in "${missing}|${alone.name}".`,
    remedy: { kind: 'together', group: group.result.name },
  };
  return finding('check', 'stands-alone', explanation, { sheet: assessed.read.table.sheet?.name });
}

/** For each group, the gravest doubt only. */
export const combinationsGiven: Check = {
  table({ assessed, options: { together } }) {
    if (!together) return [];
    return assessed.groups.flatMap((group) => {
      const rows = group.rows.filter(isSource);
      const given = { group, assessed, rows, together, combinations: combinationsOf(rows, together) };
      const doubt = worseOneStated(given) ?? joinedByText(given) ?? nameCoversTooMuch(given) ?? calledOtherwise(given);
      return doubt ? [{ finding: doubt, index: group.rows[0]?.index }] : [];
    });
  },
};
