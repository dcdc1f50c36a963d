import { hasField, hasLevel, isComplete } from '../../mapping/completeness';
import type { SheetHeading } from './found-table';

/** A table that has a neighbour shows its fields within this many columns. */
const WIDEST = 100;

/**
 * Splits one row of headings into the tables that stand side by side on it. A table ends at an empty
 * column, or where its first heading comes again, but only if both sides have a frequency and a power.
 */
export function splitSideBySide(headings: readonly SheetHeading[]): SheetHeading[][] {
  const runs: SheetHeading[][] = [];
  for (const heading of headings) {
    const run = runs.at(-1);
    const restarts = run?.[0]?.text === heading.text && isComplete(run.slice(0, WIDEST));
    if (run && run.at(-1)?.key === heading.key - 1 && !restarts) run.push(heading);
    else runs.push([heading]);
  }

  const tables: SheetHeading[][] = [];
  for (const [index, run] of runs.entries()) {
    const table = tables.at(-1);
    const startsAnother =
      table &&
      standsAlone(table.slice(0, WIDEST)) &&
      hasField(run, 'frequency') &&
      standsAlone(runs.slice(index, index + 8).flatMap((next) => next.slice(0, WIDEST)));
    if (table && !startsAnother) table.push(...run);
    else tables.push([...run]);
  }
  return tables;
}

function standsAlone(headings: readonly SheetHeading[]): boolean {
  return hasField(headings, 'frequency') && hasLevel(headings);
}
