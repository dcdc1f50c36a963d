/** MPE.RESULT: one cell of the result columns, so that one formula serves a whole column. */
import { listed } from '../base/display';
import { InputError } from '../base/errors';
import { describe } from '../cells/cells';
import { COLUMN_KEYS, type ColumnKey, RESULT_HEADINGS } from '../cells/result-headings';
import { isUnsafe } from '../findings/finding';
import type { AssessedRow, Assessment } from '../groups/types';
import type { RawOptions } from '../reader/options/options';
import { COLUMNS, type Line, notesOf } from '../report/result-columns';
import { rangeOptions, refusalFor, rowProblem } from './multi-source';
import { assessRange, type Range } from './ranges';

/** A column's heading without our prefix and its unit, such as "Combined distance". */
export const resultName = (key: ColumnKey) => RESULT_HEADINGS[key].replace(/^MPE: | \(.*\)$/g, '');

const KEY_BY_NAME = new Map(COLUMN_KEYS.map((key) => [resultName(key).toLowerCase(), key]));
const TOTALS: ColumnKey[] = ['combined', 'totalRatio'];

function keyNamed(column: unknown): ColumnKey {
  const key = KEY_BY_NAME.get(String(column).trim().toLowerCase());
  if (key) return key;
  throw new InputError(`column is ${describe(column)}. Use ${listed(COLUMN_KEYS.map(resultName), 'or')}.`);
}

function rowsByNumber({ tables }: Assessment): Map<number, AssessedRow[]> {
  const byNumber = new Map<number, AssessedRow[]>();
  for (const row of tables.flatMap(({ rows }) => rows).filter(({ group }) => group))
    byNumber.set(row.result.row, [...(byNumber.get(row.result.row) ?? []), row]);
  return byNumber;
}

/** A transmitter's result as a formula gives it. @throws where that is an error value. */
export function resultOn(line: Line, key: ColumnKey): string | number {
  const { row, group } = line;
  if (key === 'notes') return notesOf(line);
  if (COLUMNS[key].format && row.problem) throw new InputError(rowProblem(row));
  if (TOTALS.includes(key)) {
    const unsafe = group.checks.find(isUnsafe);
    if (group.result.status === 'error') throw new InputError(group.result.message ?? '');
    if (unsafe) throw refusalFor(unsafe);
  }
  return COLUMNS[key].value(line) ?? '';
}

/** Assesses a range once, and returns a function that gives any of its result cells. */
export function resultsIn(range: Range, given: RawOptions): (number: number, key: ColumnKey) => string | number {
  const options = rangeOptions(given);
  const byNumber = rowsByNumber(assessRange(range, options));
  const last = byNumber.get(range.length) ?? [];
  // Typed as 25% among plain numbers, a duty arrives as 0.25, and would count a hundred times too little.
  const doubtfulDuty = [...byNumber.values()]
    .flat()
    .find(({ result }) => result.notes?.includes('duty-under-1-percent'));
  return (number, key) => {
    const [row, other] = byNumber.get(number) ?? [];
    if (!row?.group) return '';
    const { group, read } = row;
    if (other || read.table.labelled)
      throw new InputError(
        'range has more than one transmitter on a row. Select one table, with its bands down the rows.',
      );
    // A table that has grown past the range would otherwise give a total that is too low.
    if (last.some((one) => one.read === read || one.group === group))
      throw new InputError(
        'range ends on a transmitter, so more may be missing. Take in the empty row under the table.',
      );

    if (doubtfulDuty)
      throw new InputError(
        `Row ${doubtfulDuty.result.row} of range has a duty of 1 or less among percentages. A formula cannot see its format: write it as the others are, or as text such as "0.5%".`,
      );

    return resultOn({ row, group, options }, key);
  };
}

/** Every cell of a column asks about the same range, one after another. */
let latest: { arguments: string; results: ReturnType<typeof resultsIn> } | undefined;

export function result(
  range: Range,
  row: unknown,
  column: unknown,
  distance?: unknown,
  standard?: unknown,
  reflection?: unknown,
  columns?: unknown,
  given?: unknown,
  together?: unknown,
): string | number {
  const key = keyNamed(column);
  if (typeof row !== 'number' || !Number.isInteger(row) || row < 1 || row > range.length)
    throw new InputError(
      `row is ${describe(row)}, and range has rows 1 to ${range.length}. Extend the range, or write the results again.`,
    );
  const options = { distance, standard, reflection, columns, given, together };
  const asText = JSON.stringify([range, options]);
  if (latest?.arguments !== asText) latest = { arguments: asText, results: resultsIn(range, options) };
  return latest.results(row, key);
}
