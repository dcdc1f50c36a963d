import { MAX_TABLES, tooMany } from '../../base/input-limits';
import type { Cell, Row, Sheet } from '../../cells/cells';
import { type ColumnKey, isStatus, readResultHeading } from '../../cells/result-headings';
import { basisIn, hasCalculatedDigits } from '../../quantities/written-results';

export interface EarlierColumn {
  key: ColumnKey;
  index: number;
}

/** The result columns that an earlier run gave one table, or a person's copy of some. */
export interface EarlierBlock {
  headingRow: number;
  /** From left to right. A key comes again where a further column holds results that a person's entries displaced. */
  columns: EarlierColumn[];
  /** The rows under the headings that hold our results. */
  rows: number[];
}

/** Cells that only we write. A person may have typed over any of them, so no one of them is needed. */
const MARKS: Partial<Record<ColumnKey, (cell: Cell) => boolean>> = {
  status: isStatus,
  standard: (cell) => basisIn(cell) !== undefined,
  distance: hasCalculatedDigits,
};

function blocksStartedOn(row: Row, headingRow: number): EarlierBlock[] {
  const blocks: EarlierBlock[] = [];
  // The blocks of one row share their rows, since a copy of a single column may have no mark of its own.
  const rows: number[] = [];
  row.forEach((cell, index) => {
    const heading = readResultHeading(cell);
    if (!heading) return;
    const { key, continues } = heading;
    const block =
      continues === undefined
        ? blocks.find(({ columns }) => !columns.some((column) => column.key === key))
        : blocks[continues];
    if (block) block.columns.push({ key, index });
    else if (blocks.push({ headingRow, columns: [{ key, index }], rows }) > MAX_TABLES)
      throw tooMany('tables', MAX_TABLES);
  });
  return blocks;
}

/** One row of our headings, and what has been found under it so far. */
interface Headings {
  headingRow: number;
  columns: EarlierColumn[];
  rows: number[];
}

/** One mark is enough straight under our other rows. Further down, a lone "OK" may belong to something of the user's. */
function holdsResults({ headingRow, columns, rows }: Headings, row: Row, index: number): boolean {
  let lacking = index - 1 === (rows.at(-1) ?? headingRow) ? 1 : 2;
  for (const column of columns) {
    if (MARKS[column.key]?.(row[column.index])) lacking--;
    if (lacking === 0) return true;
  }
  return false;
}

function without(row: Row, all: readonly Headings[]): Cell[] {
  const own = row.slice();
  for (const { columns } of all) for (const { index } of columns) if (index < own.length) own[index] = undefined;
  while (own.length > 0 && own.at(-1) === undefined) own.pop();
  return own;
}

/**
 * Separates a sheet into what is read as input, and the result columns of earlier runs, with whatever a person has
 * typed among them. Anything that the user has put further down is input.
 */
export function withoutResultColumns(sheet: Sheet): { sheet: Sheet; blocks: EarlierBlock[] } {
  const blocks: EarlierBlock[] = [];
  let open: Headings[] = [];
  let rows: (Row | undefined)[] | undefined;

  sheet.rows.forEach((row, index) => {
    if (!row) return;
    const started = blocksStartedOn(row, index);
    if (blocks.push(...started) > MAX_TABLES) throw tooMany('tables', MAX_TABLES);
    if (blocks.length === 0) return;
    const columns = started.flatMap((block) => block.columns);
    const fresh = started.slice(0, 1).map((block) => ({ ...block, columns }));
    open = open.filter((above) => !columns.some((one) => above.columns.some((other) => other.index === one.index)));
    const filled = open.filter((above) => holdsResults(above, row, index));
    for (const above of filled) above.rows.push(index);
    if (fresh.length + filled.length > 0) (rows ??= sheet.rows.slice())[index] = without(row, [...fresh, ...filled]);
    open.push(...fresh);
  });
  return { sheet: rows ? { ...sheet, rows } : sheet, blocks };
}
