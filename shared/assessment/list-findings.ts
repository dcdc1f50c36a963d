import { count } from '../base/display';
import { bySeverity, type Finding, finding, type FindingCode, needsCheck } from '../findings/finding';
import { type Note, NOTES } from '../findings/notes';
import { placeOf } from '../groups/row-names';
import type { AssessedTable } from '../groups/types';

/** Of one code. The rows themselves always carry their own errors. */
const MOST_LISTED = 100;
/** These were warnings before there were findings, and still are. */
const INFO_WARNINGS: string[] = [
  'table-not-calculated',
  'separate-tables',
  'no-evaluation-distance',
] satisfies FindingCode[];

/** Each note once for a table, with the number of rows that have it. */
function noteFindings({ rows, read: { table } }: AssessedTable): Finding[] {
  const counts = new Map<Note, number>();
  for (const { result } of rows) for (const note of result.notes ?? []) counts.set(note, (counts.get(note) ?? 0) + 1);
  const sheet = table.sheet?.name;
  return [...counts].map(([code, many]) => ({
    severity: 'info',
    code,
    message: `${NOTES[code].long} (${count(many, 'row')})`,
    ...(sheet !== undefined && { sheet }),
  }));
}

function* errorFindings(tables: readonly AssessedTable[]): Iterable<Finding> {
  for (const { rows } of tables)
    for (const row of rows)
      if (row.problem) yield finding('error', 'row-error', `${placeOf(row)}: ${row.problem}`, row.result);
}

/** One list, the gravest first, with no more of any kind than a person could use. */
export function listFindings(found: readonly Finding[], tables: readonly AssessedTable[]): Finding[] {
  const listed: Finding[] = [];
  const kinds = new Map<string, { first: Finding; seen: number }>();
  for (const findings of [errorFindings(tables), found, tables.flatMap(noteFindings)]) {
    for (const one of findings) {
      const kind = kinds.get(one.severity + one.code) ?? { first: one, seen: 0 };
      kinds.set(one.severity + one.code, kind);
      if (++kind.seen <= MOST_LISTED) listed.push(one);
    }
  }
  const more = [...kinds.values()]
    .filter(({ seen }) => seen > MOST_LISTED)
    .map(({ first, seen }) =>
      finding(
        first.severity,
        'more-findings',
        `${count(seen - MOST_LISTED, 'more finding')} of the kind ${first.code} are not listed.`,
        { ignore: first.code },
      ),
    );
  return bySeverity([...listed, ...more]);
}

export function warningsAmong(findings: readonly Finding[]): string[] {
  return findings.filter((one) => needsCheck(one) || INFO_WARNINGS.includes(one.code)).map(({ message }) => message);
}

export function isNoteFinding({ code }: Finding): boolean {
  return Object.hasOwn(NOTES, code);
}
