import { type Cell, type Sheet, textOf } from '../../cells/cells';
import { isText } from '../../quantities/cell-tests';
import { isUnit } from '../words/notes';

/** How far from its value a label may stand. */
export const REACH = 8;

/** The nearest text to the left of a cell that is no unit; failing that, the text straight above it. */
export function labelBeside({ rows }: Sheet, row: number, column: number): string {
  const before = (rows[row] ?? []).slice(Math.max(0, column - REACH), column);
  const isLabel = (cell: Cell) => isText(cell) && !isUnit(cell);
  return textOf([...before.reverse(), rows[row - 1]?.[column]].find(isLabel));
}
