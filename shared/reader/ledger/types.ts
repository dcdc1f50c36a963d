import { type Finding, finding, type FindingCode, type Place, type Severity } from '../../findings/finding';
import type { Options } from '../options';
import type { Trial } from '../proof/prove';
import type { Recipe } from '../recipe/types';
import { placeOfHeading } from '../shape/places';
import type { Table } from '../shape/types';
import type { Term } from '../terms/types';

/** A table as it was read, for the ledger to account for. */
export interface Books {
  table: Table;
  recipe: Recipe;
  options: Options;
  sample: readonly number[];
  /** The stated figures of the sampled rows, against ours. */
  trials: readonly Trial[];
  /** Whether the table's own results show, on every row, that nothing is missing from the recipe. */
  isProved: () => boolean;
}

/** A finding about a whole table, or with `index` about one record and so only about its group. */
export interface TableFinding {
  finding: Finding;
  index?: number;
  /** The term that it leaves unexplained. */
  term?: Term;
}

function placeOf(table: Table, term: Term): Place {
  return term.key === undefined
    ? { sheet: table.sheet?.name, cell: term.spans?.[0]?.address }
    : placeOfHeading(table, term.key);
}

/** What to give after `ignore=` to call a term harmless: its heading, its column's letter or its cell. */
export function ignoreNameOf(table: Table, term: Term): string | undefined {
  const { cell } = placeOf(table, term);
  return term.key === undefined ? cell : term.heading || `$${cell?.replace(/\d+/, '') ?? ''}`;
}

/** A finding about a term, which is settled by calling that term harmless. */
export function findingOn(
  { table }: Pick<Books, 'table'>,
  term: Term,
  severity: Severity,
  code: FindingCode,
  message: string,
): TableFinding {
  return {
    finding: finding(severity, code, message, { ...placeOf(table, term), ignore: ignoreNameOf(table, term) }),
    term,
  };
}

/** A finding that points at a term which is needed, and so is settled by its own code. */
export function findingAt(
  { table }: Pick<Books, 'table'>,
  term: Term,
  severity: Severity,
  code: FindingCode,
  message: string,
): TableFinding {
  return { finding: finding(severity, code, message, { ...placeOf(table, term), ignore: code }) };
}
