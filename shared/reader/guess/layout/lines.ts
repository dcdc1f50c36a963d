import { type Cell, cellAddress, isBlank, type Row, textOf } from '../../../cells/cells';
import { holdsNumber, isText, isTitle } from '../../../quantities/cell-tests';
import { isField, roleOf } from '../../mapping/fields';
import type { Remark } from '../../mapping/table';
import { isUnit } from '../../words/notes';
import type { HeadingReader } from '../headings/heading-reader';
import { firstValueColumn, labelText } from './labels';

/** A remark whose table is not yet known. */
export type Line = Pick<Remark, 'text' | 'value' | 'address'> & { column: number };

const LONGEST_TEXT = 1000;
const isValue = (cell: Cell) => holdsNumber(cell) && !isTitle(cell);

/** The columns of the values after a label: numbers, with at most a unit or a symbol before them. */
function valuesAfter(row: Row, labelColumn: number): number[] {
  const first = firstValueColumn(row, labelColumn);
  const isBetween = (cell: Cell) => isBlank(cell) || isUnit(cell) || textOf(cell).length <= 2;
  if (first === undefined || !row.slice(labelColumn + 1, first).every(isBetween)) return [];
  const columns: number[] = [];
  for (let column = first; isValue(row[column]); column++) columns.push(column);
  return columns;
}

/**
 * The titles, notes and labelled values on one row.
 * @param below the next row, where a value may stand under its label
 */
export function linesOn(row: Row, index: number, below: Row | undefined, reader: HeadingReader): Line[] {
  const lines: Line[] = [];
  for (let column = 0; column < row.length; column++) {
    const cell = row[column];
    if (typeof cell !== 'string' || isBlank(cell) || isUnit(cell)) continue;
    const line = (label: string, value: Cell, at: number, valueRow = index): Line => ({
      text: label,
      value,
      address: cellAddress(valueRow, at),
      column,
    });
    const text = cell.trim();
    const meaning = reader.meaningOf(text);
    const isLabel = !holdsNumber(cell) || meaning?.weak === false;
    const values = isLabel ? valuesAfter(row, column) : [];
    const next = row.findIndex((other, at) => at > column && !isBlank(other));
    const isInput = roleOf(meaning) === 'input' && !meaning?.weak;
    const takesWords = isField(meaning, 'standard', 'reflection', 'frequency', 'paths') && !/\d/.test(text);

    if (values.length > 0) {
      lines.push(...values.map((at) => line(labelText(row, column), row[at], at)));
      column = values.at(-1) ?? column;
    } else if (isInput && isValue(below?.[column]) && !/\d/.test(text))
      lines.push(line(text, below?.[column], column, index + 1));
    else if (takesWords && next > 0 && next <= column + 2) {
      lines.push(line(text, row[next], next));
      column = next;
    } else if (/[:=]\s*$/.test(text) && isText(row[next])) {
      lines.push(line(`${text} ${textOf(row[next])}`.slice(0, LONGEST_TEXT), undefined, column));
      column = next;
    } else lines.push(line(text.slice(0, LONGEST_TEXT), undefined, column));
  }
  return lines;
}
