import { areaOf, type Cell, type Sheet, textOf } from '../../cells/cells';
import { isText } from '../../quantities/cell-tests';
import { findUnit, type Unit } from '../../quantities/units';
import { isUnit, withoutBrackets } from '../words/notes';
import { type Field, FIELDS } from './fields';
import { splitReference } from './ranges';
import type { Table } from './table';

export interface SheetCell {
  sheet: Sheet;
  row: number;
  column: number;
}

/** The cell at an address such as "B6" or "Inputs!B6", as seen from a table. */
export function cellAt({ book, sheet: own }: Table, address: string): SheetCell | undefined {
  const { sheet: name = own?.name, rest } = splitReference(address);
  const [sheet, area] = [book?.whole.find((one) => one.name === name), areaOf(rest)];
  return sheet && area && { sheet, row: area.top, column: area.left };
}

/** The unit that stands in the next cell, if the field can have it. */
export function unitBeside({ sheet, row, column }: SheetCell, field: Field): Unit | undefined {
  const next = sheet.rows[row]?.[column + 1];
  const unit = isUnit(next) ? findUnit(withoutBrackets(textOf(next))) : undefined;
  return unit && FIELDS[field].dimensions?.includes(unit.dimension) ? unit : undefined;
}

/** How far from its value a label may stand. */
export const REACH = 8;

export const isLabel = (cell: Cell) => isText(cell) && !isUnit(cell);

/** The nearest text to the left of a cell that is no unit; failing that, the text straight above it. */
export function labelBeside({ rows }: Sheet, row: number, column: number): string {
  const before = (rows[row] ?? []).slice(Math.max(0, column - REACH), column);

  return textOf([...before.reverse(), rows[row - 1]?.[column]].find(isLabel));
}
