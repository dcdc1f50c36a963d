/** Single cells that the user has named as fields. */
import { cellAddress, type Sheet } from '../../../cells/cells';
import type { Unit } from '../../../quantities/units';
import { type Field, FIELDS, LEVELS } from '../../mapping/fields';
import { labelBeside, type SheetCell, unitBeside } from '../../mapping/labels';
import { qualified } from '../../mapping/places';
import type { Remark, Table } from '../../mapping/table';
import type { HeadingReader } from '../headings/heading-reader';
import { bareTable, type FoundTable } from './found-table';
import { addSurroundings } from './surroundings';

/** A cell of the input that is to be a field. */
export interface NamedCell extends SheetCell {
  field: Field;
  unit?: Unit;
}

export function addressFrom(table: Pick<Table, 'sheet'>, { sheet, row, column }: Omit<NamedCell, 'field'>): string {
  return qualified(sheet.name === table.sheet?.name ? undefined : sheet.name, cellAddress(row, column));
}

/** The cell as a labelled value for all of a table's rows. Its unit may stand in its label or in the next cell. */
export function remarkFor(table: Table, named: NamedCell): Remark {
  const { field, sheet, row, column } = named;
  const address = addressFrom(table, named);
  const unit = named.unit ?? unitBeside(named, field);
  return {
    text: labelBeside(sheet, row, column).replace(/\s*[:=]$/, '') || FIELDS[field].name,
    value: sheet.rows[row]?.[column] ?? '',
    address,
    chosen: { field, unit },
    from: 0,
    to: table.records.length - 1,
    reach: 'table',
  };
}

export function addNamedCells(table: Table, cells: readonly NamedCell[]): void {
  const named = cells.map((cell) => remarkFor(table, cell));
  const addresses = new Set(named.map(({ address }) => address));
  if (named.length > 0) table.remarks = [...named, ...table.remarks.filter(({ address }) => !addresses.has(address))];
}

/** The one transmitter that cells for a frequency and a level make. What stands around them is only checked. */
export function tableOfCells(
  cells: readonly NamedCell[],
  sheets: readonly Sheet[],
  reader: HeadingReader,
): FoundTable | undefined {
  const level = cells.find(({ field }) => LEVELS.includes(field));
  if (!level || !cells.some(({ field }) => field === 'frequency')) return undefined;
  const { row, column } = level;
  const sheet = sheets.find(({ name }) => name === level.sheet.name) ?? { ...level.sheet, rows: [] };
  const table = bareTable({ sheet, headingRow: row, labelled: true, headings: [], records: [{}], positions: [column] });
  addSurroundings(sheet, [{ table, top: row, bottom: row, left: column, right: column, labelRows: new Set() }], reader);
  return table;
}
