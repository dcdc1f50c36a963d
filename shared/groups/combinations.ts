/** Which of a group's sources transmit together. */
import { firstRows, listed } from '../base/display';
import { InputError } from '../base/errors';
import { type Sources, sourcesOf } from '../calculation/radios';
import { quote } from '../cells/cells';
import { type Finding, finding } from '../findings/finding';
import type { NamedCombination } from '../reader/options/together';
import { fullNameOf, nameOf, placeNameOf, rowFinder } from './row-names';
import type { AssessedGroup, AssessedRow } from './types';

export interface Combination<Row> {
  name: string;
  sources: Sources<Row>;
  /** Set on a source that is in none of the combinations given. */
  standsAlone?: true;
}

const ALL_ON = 'All bands on';
const MOST_COMPARISONS = 1_000_000;

/** Each name is one source, whose rows are its modes. */
function namedSources<Row>(names: NamedCombination, find: (name: string) => Row[]): Sources<Row> {
  return { alone: [], radios: names.map(find).filter((rows) => rows.length > 0) };
}

/**
 * The combinations given, and then each source that is in none. With none given, all bands are on; and so they are in
 * a group that none of them is about, since nobody has said otherwise of it.
 */
export function combinationsOf<Row extends AssessedRow>(
  rows: readonly Row[],
  together: readonly NamedCombination[] | undefined,
): Combination<Row>[] {
  if (!together) return [{ name: ALL_ON, sources: sourcesOf(rows) }];
  const find = rowFinder(rows);
  const named = together
    .map((names) => ({ name: names.join(' + '), sources: namedSources(names, find) }))
    .filter(({ sources }) => sources.radios.length > 0);
  if (named.length === 0 && together.length > 0) return combinationsOf(rows, undefined);
  const taken = new Set(named.flatMap(({ sources }) => sources.radios.flat()));
  const { alone, radios } = sourcesOf(rows.filter((row) => !taken.has(row)));
  const uses = new Map<string, number>();
  for (const row of alone) uses.set(nameOf(row), (uses.get(nameOf(row)) ?? 0) + 1);
  const nameAlone = (row: Row) =>
    nameOf(row) && uses.get(nameOf(row)) === 1 ? nameOf(row) : `${nameOf(row)} ${placeNameOf(row)}`.trim();
  const standing = [...radios, ...alone.map((row) => [row])].flatMap(([first, ...rest]): Combination<Row>[] =>
    first
      ? [
          {
            name: first.result.radio ?? nameAlone(first),
            sources: { alone: [], radios: [[first, ...rest]] },
            standsAlone: true,
          },
        ]
      : [],
  );
  return [...named, ...standing];
}

/** @throws for a name that means no row, so that a misspelling cannot leave a source out of a sum. */
export function requireNamesFound(groups: readonly AssessedGroup[], together: readonly NamedCombination[]): void {
  const names = together.flat().flatMap((name) => name.split('|'));
  if (names.length * groups.reduce((sum, { rows }) => sum + rows.length, 0) > MOST_COMPARISONS)
    throw new InputError(
      'together takes at most 1,000,000 rows times names, which is the limit. Split the table by device.',
      'too-large',
    );
  let missing = [...new Set(names)];
  for (const { rows } of groups) {
    if (missing.length === 0) return;
    const find = rowFinder(rows);
    missing = missing.filter((name) => find(name).length === 0);
  }
  if (missing[0] === undefined) return;
  const rows = groups.slice(0, 20).flatMap((group) => group.rows.slice(0, 20));
  const seen = [...new Set(rows.map((row) => fullNameOf(row) || placeNameOf(row)))].slice(0, 20);
  throw new InputError(
    `together names ${quote(missing[0])}, which is in no row's name. The rows are called ${listed(seen.map(quote), 'and')}.`,
    'invalid-option',
  );
}

export function standingAlone(combinations: readonly Combination<AssessedRow>[], sheet: string | undefined): Finding[] {
  const rows = combinations.flatMap(({ standsAlone, sources }) => (standsAlone ? sources.radios.flat() : []));
  if (rows.length === 0 || combinations.every(({ standsAlone }) => standsAlone)) return [];
  const message = `In none of the combinations given, and so judged alone: row ${firstRows(rows.map(({ result }) => result.row))}.`;
  return [
    finding(
      'info',
      'stands-alone',
      { cause: message, remedy: { kind: 'together', group: rows[0]?.result.group } },
      { sheet },
    ),
  ];
}
