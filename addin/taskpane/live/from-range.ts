/** Formulas that hand the whole table to MPE.RESULT. They are the same on every row, and follow added and sorted rows. */
import { unlessRefused } from '../../../shared/base/errors';
import { areaOf, type Cell, columnIndex, columnLetters, type Sheet } from '../../../shared/cells/cells';
import type { ColumnKey } from '../../../shared/cells/result-headings';
import { resultName, resultOn, resultsIn } from '../../../shared/formulas/result-cell';
import { lastRowOf, type Placement } from '../../../shared/report/placement';
import type { Line } from '../../../shared/report/result-columns';
import { stored } from './cell-expressions';
import { constant } from './expression';
import type { OptionArguments } from './option-arguments';
import { agrees, MAX_LENGTH, type TableFormulas } from './types';

/** Every formula is passed every cell of the range, so past this many in all, each edit would keep Excel waiting. */
const MOST_CELLS_PASSED = 5_000_000;
/** Rows under the table that the range takes in, for it to grow into. */
const ROOM_TO_GROW = 25;
const REFERENCE = /\$?\b([A-Z]{1,3})\$?(?:\d+\b|:)/g;

/** Whether a formula inside the range may depend on our results, which would make a circle. */
function looksAtResults({ formulas = [] }: Sheet, bottom: number, { columns }: Placement): boolean {
  const ours = new Set(columns.map(({ index }) => index));
  const isCircular = (text = '') =>
    text.includes('MPE: ') || [...text.matchAll(REFERENCE)].some(([, letters = '']) => ours.has(columnIndex(letters)));
  return formulas.slice(0, columns[0]?.index).some((column) => column?.slice(0, bottom + 1).some(isCircular));
}

/** The range starts at A1, so that it holds any inputs above the table, and so that the user's choices name the same cells. */
function cornerOf(placement: Placement, sheet: Sheet): { bottom: number; right: number } | undefined {
  const { table, entries } = placement.assessed.read;
  const right = (placement.columns[0]?.index ?? 0) - 1;
  const remarks = table.remarks.flatMap(({ address }) => areaOf(address) ?? []);
  const inputs = entries.flatMap(({ spans = [] }) => spans.flatMap(({ address }) => areaOf(address) ?? []));
  const columns = [...table.headings.map(({ key }) => Number(key)), ...inputs.map((area) => area.right)];
  if (table.labelled || columns.some((column) => column > right)) return undefined;
  const last = Math.max(lastRowOf(placement), ...remarks.map((area) => area.bottom));
  const bottom = [last + ROOM_TO_GROW, last + 1].find((row) => !looksAtResults(sheet, row, placement));
  return bottom === undefined ? undefined : { bottom, right };
}

/** What the calculator has for a cell, as MPE.RESULT gives it: undefined for an error value. */
function rightValue(line: Line | undefined, key: ColumnKey): unknown {
  return line?.row.group ? unlessRefused(() => resultOn(line, key)) : '';
}

/**
 * Undefined where the table is too large, or where a range, which has no merges or formats, would be read differently.
 * @param options as the formula is to have them
 */
export function fromRange(
  placement: Placement,
  rows: readonly number[],
  keys: readonly ColumnKey[],
  sheet: Sheet,
  options: OptionArguments,
): TableFormulas | undefined {
  const corner = cornerOf(placement, sheet);
  if (!corner || (corner.bottom + 1) * (corner.right + 1) * rows.length * keys.length > MOST_CELLS_PASSED)
    return undefined;
  const cells = Array.from({ length: corner.bottom + 1 }, (_, row) =>
    Array.from({ length: corner.right + 1 }, (__, column) => stored(sheet.rows[row]?.[column]) ?? ''),
  );
  const resultAt = unlessRefused(() => resultsIn(cells as Cell[][], options));
  if (!resultAt) return undefined;

  const range = `$A$1:$${columnLetters(corner.right)}$${corner.bottom + 1}`;
  const { distance, standard, reflection, columns, given, together } = options;
  const rest = [distance, standard, reflection, columns, given, together]
    .map((option) => `,${option === undefined ? '' : constant(option).text}`)
    .join('')
    .replace(/,+$/, '');
  if (rest.length > MAX_LENGTH) return undefined;
  // Older Excel would pass a blank cell as 0, so blanks are passed as empty text.
  const textOf = (key: ColumnKey) =>
    `MPE.RESULT(IF(${range}="","",${range}),ROW()-ROW($A$1)+1,"${resultName(key)}"${rest})`;

  const formulas: TableFormulas = new Map();
  for (const row of rows) {
    const made = keys.map(
      (key) => [key, { text: textOf(key), value: unlessRefused(() => resultAt(row + 1, key)) }] as const,
    );
    if (made.some(([key, { value }]) => !agrees(value, rightValue(placement.lines.get(row), key)))) return undefined;
    formulas.set(row, Object.fromEntries(made));
  }
  return formulas;
}
