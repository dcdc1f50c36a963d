/** A number whose display format adds a unit, such as 0.25 shown as 25% (value 25) or 5 shown as 5 W. */
export class FormattedCell {
  constructor(
    readonly value: number,
    readonly unit: string,
    /** What the cell holds, and a formula that refers to it gets. */
    readonly stored = value,
  ) {}
}

/** A cell that has content but no usable value. */
export class FaultyCell {
  constructor(
    readonly fault: 'error' | 'date' | 'uncalculated',
    /** The error code, the date or the formula. */
    readonly text: string,
  ) {}
}

export type Cell = string | number | boolean | null | undefined | FormattedCell | FaultyCell;
export type Row = readonly Cell[];

/** Rows and columns count from 0 and include both ends. */
export interface Area {
  top: number;
  left: number;
  bottom: number;
  right: number;
}

export interface Sheet {
  name?: string;
  /** Indexed by position in the sheet; empty rows may be holes. */
  rows: readonly (Row | undefined)[];
  merges?: readonly Area[];
  /** By column and then row, without the equals sign. Only the formulas among our own results need be here. */
  formulas?: readonly (readonly (string | undefined)[] | undefined)[];
  /** The comments on its cells, and with no address its text boxes. They are checked, and never used. */
  comments?: readonly { address?: string; text: string }[];
  /** Whether percent formats survive as `FormattedCell`s, as they do in a workbook. */
  keepsFormats?: boolean;
  /** Whether a stray comma in a number would have split it over two cells. */
  commaSeparated?: boolean;
}

export function isBlank(cell: unknown): boolean {
  return cell === undefined || cell === null || (typeof cell === 'string' && cell.trim() === '');
}

/** The cell as a name or label; empty for anything that is not text or a number. */
export function textOf(cell: unknown): string {
  if (typeof cell === 'string') return cell.trim();
  return typeof cell === 'number' || typeof cell === 'boolean' ? String(cell) : '';
}

/** Users' text in quotation marks, on one line and cut to a length that suits a message. */
export function quote(text: string): string {
  const line = text
    .slice(0, 200)
    .replace(/[\s\p{Cc}]+/gu, ' ')
    .trim();
  return `"${line.length > 70 ? `${line.slice(0, 67)}...` : line}"`;
}

/** Any value as a message shows it. */
export function describe(cell: unknown): string {
  if (isBlank(cell)) return 'blank';
  if (typeof cell === 'string') return quote(cell);
  if (typeof cell === 'number') return Number.isFinite(cell) ? String(cell) : 'not a finite number';
  if (typeof cell === 'boolean') return cell ? 'TRUE' : 'FALSE';
  if (cell instanceof FormattedCell) return `${cell.value} ${cell.unit}`;
  if (cell instanceof FaultyCell) return cell.text;
  return Array.isArray(cell) ? 'a list' : 'an object';
}

/** 0 is A, 26 is AA. */
export function columnLetters(index: number): string {
  const last = String.fromCharCode(65 + (index % 26));
  return index < 26 ? last : columnLetters(Math.floor(index / 26) - 1) + last;
}

/** The column of a reference such as "C" or "C12"; -1 if it starts with no letter. */
export function columnIndex(reference: string): number {
  let index = 0;
  for (let i = 0; i < reference.length; i++) {
    const letter = (reference.charCodeAt(i) | 32) - 96;
    if (letter < 1 || letter > 26) break;
    index = index * 26 + letter;
  }
  return index - 1;
}

export function cellAddress(row: number, column: number): string {
  return `${columnLetters(column)}${row + 1}`;
}

export function areaAddress({ top, left, bottom, right }: Area): string {
  return `${cellAddress(top, left)}:${cellAddress(bottom, right)}`;
}

/** The area of a reference such as "B2:D9" or "$C$5"; undefined for anything else. */
export function areaOf(reference: string | undefined): Area | undefined {
  const [, from, top, to = from, bottom = top] =
    /^\$?([A-Z]{1,3})\$?(\d{1,7})(?::\$?([A-Z]{1,3})\$?(\d{1,7}))?$/i.exec(reference ?? '') ?? [];
  return from && to
    ? { top: Number(top) - 1, left: columnIndex(from), bottom: Number(bottom) - 1, right: columnIndex(to) }
    : undefined;
}
