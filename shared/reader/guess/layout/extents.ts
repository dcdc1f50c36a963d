/** Where tables stand on their sheet, and which cells are left around them. */
import type { Cell, Sheet } from '../../../cells/cells';
import { isBlankRow } from '../../../quantities/cell-tests';
import type { FoundTable } from './found-table';
import type { LabelledTable } from './labelled-tables';

/** How many rows above and below a table are its surroundings, and how far down it may have a panel at its side. */
export const NEAR = 100;

/** The rectangle from a table's headings to its last transmitter or total. */
export interface Extent {
  table: FoundTable;
  top: number;
  bottom: number;
  left: number;
  right: number;
  /** A label-and-value layout takes only the rows of its labels. */
  labelRows?: ReadonlySet<number>;
}

export function gridExtent(table: FoundTable): Extent {
  const { positions = [], skipped, headings } = table;
  const isBody = (index: number) => !['remark', 'foreign'].includes(skipped.get(index)?.kind ?? '');
  const bottom = positions.findLast((_, index) => isBody(index)) ?? table.headingRow;
  return { table, top: table.top, bottom, left: Number(headings[0]?.key), right: Number(headings.at(-1)?.key) };
}

export function labelledExtent({ table, labelColumn, right, rows }: LabelledTable): Extent {
  return {
    table,
    top: Math.min(...rows),
    bottom: Math.max(...rows),
    left: labelColumn,
    right,
    labelRows: new Set(rows),
  };
}

const covers = ({ labelRows, top, bottom }: Extent, row: number) =>
  labelRows?.has(row) ?? (row >= top && row <= bottom);

/** The rows of the sheet without the cells of any table, near some table. */
export function freeRows(sheet: Sheet, extents: readonly Extent[]): Map<number, Cell[]> {
  const free = new Map<number, Cell[]>();
  const near = new Set<number>();
  for (const { top, bottom } of extents) {
    for (let row = Math.max(0, top - NEAR); row < Math.min(top + NEAR, bottom + 1); row++) near.add(row);
    for (let row = bottom + 1; row <= bottom + NEAR; row++) near.add(row);
  }
  for (const row of [...near].sort((a, b) => a - b)) {
    const cells = sheet.rows[row]?.slice();
    if (!cells) continue;
    for (const extent of extents) if (covers(extent, row)) cells.fill(undefined, extent.left, extent.right + 1);
    if (!isBlankRow(cells)) free.set(row, cells);
  }
  return free;
}
