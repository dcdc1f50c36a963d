import { cellAddress, columnLetters } from '../../cells/cells';
import type { Place } from '../../findings/finding';
import type { Located } from './entry';
import type { Key, Table } from './table';

/** A record's row as users count it: in the sheet, or among the JSON rows. */
export function rowNumber(table: Table, index: number): number {
  if (table.labelled)
    return Number(table.headings.find(({ meaning }) => meaning?.field === 'frequency')?.key ?? table.headingRow) + 1;
  return (table.positions?.[index] ?? index) + 1;
}

/** The address of one of a record's cells, such as "C5"; undefined for JSON rows. */
export function addressOf(table: Table, index: number, key: Key): string | undefined {
  const position = table.positions?.[index];
  if (position === undefined) return undefined;
  if (typeof key === 'string') return key;
  return table.labelled ? cellAddress(key, position) : cellAddress(position, key);
}

/** "C" for a column, "row 5" for a label; undefined for a JSON key. */
export function placeOfKey(table: Table, key: Key): string | undefined {
  if (typeof key === 'string') return table.sheet && key;
  return table.labelled ? `row ${key + 1}` : columnLetters(key);
}

/** "Bands!C5", or "C5" where the sheet has no name. */
export function qualified(sheetName: string | undefined, address: string): string {
  if (!sheetName || address.includes('!')) return address;
  return /^[\p{L}\d_]+$/u.test(sheetName) ? `${sheetName}!${address}` : `'${sheetName}'!${address}`;
}

/** "the table at Bands!A3", to start a sentence about it. */
export function tableName(table: Table): string {
  const key = table.headings[0]?.key;
  if (!table.sheet || typeof key !== 'number') return table.headings.length > 0 ? 'the table' : 'the cells named';
  const column = table.labelled ? (table.positions?.[0] ?? 0) : key;
  return `the table at ${qualified(table.sheet.name, cellAddress(Math.max(table.headingRow, 0), column))}`;
}

/** Where a finding about a column points: at its heading, or at the first value beside its label. */
export function placeOfHeading(table: Table, key: Key): Place {
  const cell =
    table.labelled || typeof key === 'string'
      ? addressOf(table, 0, key)
      : cellAddress(Math.max(table.headingRow, 0), key);
  return { sheet: table.sheet?.name, cell };
}

export function placeOfCell(table: Table, index: number, key: Key | undefined): Place {
  return { sheet: table.sheet?.name, cell: key === undefined ? undefined : addressOf(table, index, key) };
}

export const placeOfTable = (table: Table) => placeOfHeading(table, table.headings[0]?.key ?? 0);

/** Where a finding about an entry points: at its heading, or at its cell outside the grid. */
export function placeOfEntryHeading(table: Table, { key, spans }: Located): Place {
  return key === undefined ? { sheet: table.sheet?.name, cell: spans?.[0]?.address } : placeOfHeading(table, key);
}
