/** The one interface of the checks, and the ways in which they place a finding. */
import { firstRows } from '../base/display';
import { type ExplainedFinding, finding, type FindingCode, type SeverityOf } from '../findings/finding';
import type { Explanation } from '../findings/remedy';
import type { JudgedCombination } from '../groups/judge-combinations';
import type { AssessedTable, SourceRow } from '../groups/types';
import type { Formula } from '../reader/apply/formula';
import type { Entry, Sample } from '../reader/mapping/entry';
import type { Account } from '../reader/mapping/ledger';
import { placeOfEntryHeading } from '../reader/mapping/places';
import type { Table } from '../reader/mapping/table';
import type { Options } from '../reader/options/options';
import type { ReadTable } from '../reader/read-table';

/** A table with its mapping applied and its rows worked out. */
export interface CheckedTable extends Sample {
  formula: Formula;
  options: Options;
  assessed: AssessedTable;
  /** The rows that have figures. `sample` holds the index of every one of them. */
  sources: readonly SourceRow[];
  /** Whether the table's own distances or densities agree with ours on every row. */
  resultsAgree: () => boolean;
  ledger: readonly Account[];
}

/** Every table that was found, and those of them that were calculated. */
export interface CheckedInput {
  read: readonly ReadTable[];
  tables: readonly AssessedTable[];
  options: Options;
}

/** A finding about a whole table, or with `index` about one record and so only about its group. */
export interface TableFinding {
  finding: ExplainedFinding;
  index?: number;
}

/** A check looks at one of three things: the whole input, each table, or each sum of sources with its verdict. */
export interface Check {
  input?: (input: CheckedInput) => ExplainedFinding[];
  table?: (table: CheckedTable) => TableFinding[];
  sum?: (sum: JudgedCombination, options: Options) => ExplainedFinding[];
}

export const rowNumbers = (rows: readonly SourceRow[]) => firstRows(rows.map(({ result }) => result.row));

export const ifNoBearing = (name: string | undefined) =>
  `If it has no bearing, say so with the column option ignore=${name ?? ''}.`;

/** What to give after `ignore=` to leave an entry out: its heading, its column's letter or its cell. */
export function ignoreNameOf(table: Table, entry: Entry): string | undefined {
  const { cell } = placeOfEntryHeading(table, entry);
  return entry.key === undefined ? cell : entry.heading || `$${cell?.replace(/\d+/, '') ?? ''}`;
}

/** A finding about an entry, which is resolved by leaving that entry out. */
export function findingOn<Code extends FindingCode>(
  table: Table,
  entry: Entry,
  severity: SeverityOf<Code>,
  code: Code,
  message: string | Explanation,
): TableFinding {
  const place = { ...placeOfEntryHeading(table, entry), ignore: ignoreNameOf(table, entry) };
  return { finding: finding(severity, code, message, place) };
}

/** A finding that points at an entry which is needed, and so is resolved by its own code. */
export function findingAt<Code extends FindingCode>(
  table: Table,
  entry: Entry,
  severity: SeverityOf<Code>,
  code: Code,
  message: string | Explanation,
): TableFinding {
  return { finding: finding(severity, code, message, { ...placeOfEntryHeading(table, entry), ignore: code }) };
}
