import type { GroupResult, RowResult } from '../calculation/results';
import type { Source, SourceResult } from '../calculation/source';
import type { ExplainedFinding, Finding } from '../findings/finding';
import type { Account } from '../reader/mapping/ledger';
import type { Options } from '../reader/options/options';
import type { ReadTable } from '../reader/read-table';

export interface AssessedRow {
  /** The table that it is in, and its place among that table's records. */
  read: ReadTable;
  index: number;
  result: RowResult;
  /** Absent on a skipped row. */
  group: AssessedGroup | undefined;
  /** What a row with figures gives. */
  source: Source | undefined;
  /** Why a row has no figures, without the name of its cell. */
  problem: string | undefined;
  /** Set where that is an input which was left blank. */
  isBlank?: boolean;
}

/** A transmitter that could be read. It may have no gain, and so no distance. */
export interface SourceRow extends AssessedRow {
  result: SourceResult;
  source: Source;
}

/** A transmitter with a distance. */
export interface GoodRow extends SourceRow {
  result: SourceResult & Required<Pick<RowResult, 'eirpW' | 'distanceM'>>;
}

export function isSource(row: AssessedRow): row is SourceRow {
  return row.result.status === 'ok';
}

export function isGood(row: AssessedRow): row is GoodRow {
  return row.result.distanceM !== undefined;
}

export interface AssessedGroup {
  result: GroupResult;
  /** Its transmitters, in error or not. Where blocks are joined, they are of more than one table. */
  rows: AssessedRow[];
  /** The findings that a person must resolve before its result is filed. */
  checks: readonly Finding[];
  /** Whether the rows that could be read are over the limit, whatever the verdict. */
  isOverLimit?: boolean;
  /** The row that states the group's total, if one does. */
  totalRow?: AssessedRow;
}

export interface AssessedTable {
  read: ReadTable;
  rows: AssessedRow[];
  /** The groups that start in it. */
  groups: AssessedGroup[];
  /** What the check made of each entry of its mapping. */
  ledger: Account[];
}

/** Everything known about some tables: what every surface turns into its own output. */
export interface Assessment {
  options: Options;
  tables: AssessedTable[];
  /** The findings on the input as a whole that it was given, which hold under any other standard too. */
  about: readonly Finding[];
  /** The gravest first. */
  findings: ExplainedFinding[];
}
