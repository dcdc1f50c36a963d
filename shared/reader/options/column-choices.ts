/** The `columns` option: the user's edits to the mapping. */
import { listed } from '../../base/display';
import { InputError } from '../../base/errors';
import { isObject } from '../../base/objects';
import { unescapeOffice } from '../../base/office-escapes';
import { areaOf, cellAddress, describe, quote } from '../../cells/cells';
import { findUnit, type Unit, unitsOf } from '../../quantities/units';
import { type Field, FIELD_NAMES, fieldNamed, FIELDS, roleOf } from '../mapping/fields';
import { splitReference } from '../mapping/ranges';

const MAX_CHOICES = 200;

/** A heading as it is compared with one that the user typed. */
export const comparable = (heading: string) => unescapeOffice(heading).replace(/\s+/g, ' ').trim().toLowerCase();
const invalid = (message: string) => new InputError(message, 'invalid-option');

/** The unit that some text names for a field. @param name what the error calls the text */
export function readUnitOf(field: Field, text: string, name: string): Unit {
  const units = unitsOf(...(FIELDS[field].dimensions ?? []));
  const unit = findUnit(text);
  if (unit && units.includes(unit)) return unit;
  const symbols = units.map(({ symbol }) => symbol);
  throw invalid(
    `${name} is ${describe(text)}. ${units.length > 0 ? `Use ${listed(symbols, 'or')}` : 'That field has no unit'}.`,
  );
}

/** A single cell that the user has named as a field. */
export interface PointedCell {
  field: Field;
  sheet?: string;
  row: number;
  column: number;
}

const CELL = /^\$[A-Z]{1,3}\$[1-9]\d{0,6}$/i;

export class ColumnChoices {
  readonly cells: PointedCell[] = [];
  /** Each is a heading, `$C` for a column, `$6` for a row, or "" to read no column as that field. */
  readonly columns: { field: Field; column: string }[] = [];
  private readonly units = new Map<Field, Unit>();

  /** @param option such as `{"power": "Pout", "powerUnit": "W", "ignore": ["Floor", "Rack"]}` */
  constructor(option?: unknown) {
    if (option === undefined || option === null) return;
    if (!isObject(option))
      throw invalid(`columns is ${describe(option)}. Give an object such as {"power": "Pout", "powerUnit": "W"}.`);
    for (const [key, value] of Object.entries(option)) {
      const values: unknown[] = key === 'ignore' && Array.isArray(value) ? value : [value];
      if (values.length > MAX_CHOICES)
        throw invalid(`columns.ignore names more than ${MAX_CHOICES} columns, which is the limit.`);
      for (const one of values) if (one !== null && one !== undefined) this.choose(key, one);
    }
  }

  private choose(key: string, value: unknown): void {
    const name = key.replace(/Unit$/, '');
    const field = fieldNamed(name);
    if (!field)
      throw invalid(
        `columns has the unknown key ${quote(key)}. Use ${listed(FIELD_NAMES, 'or')}, with "Unit" after it for the unit.`,
      );
    if (typeof value !== 'string') throw invalid(`columns.${key} is ${describe(value)}. Give it as text.`);
    if (name !== key) this.units.set(field, readUnitOf(field, value, `columns.${key}`));
    else this.name(field, value);
  }

  private name(field: Field, value: string): void {
    const { sheet, rest } = splitReference(value);
    const area = CELL.test(rest) ? areaOf(rest) : undefined;
    if (!area) this.columns.push({ field, column: comparable(value) });
    else if (field === 'ignore') this.columns.push({ field, column: comparable(cellAddress(area.top, area.left)) });
    else if (roleOf({ field }) !== 'name' || field === 'standard')
      this.cells.push({ field, sheet, row: area.top, column: area.left });
    else throw invalid(`columns.${field} is the cell ${quote(value)}, but ${field} takes a column.`);
  }

  /** Whether the user has named a column or a cell as this field, in place of any other. A count is only one more. */
  replaces(field: Field): boolean {
    const isNamed = [...this.columns, ...this.cells].some((choice) => choice.field === field);
    return isNamed && field !== 'paths' && field !== 'ignore';
  }

  get any(): boolean {
    return this.columns.length + this.cells.length + this.units.size > 0;
  }

  /** The field that the user gave a heading, or a place such as `$C`. */
  fieldOf(name: string): Field | undefined {
    const wanted = this.columns.length > 0 && comparable(name);
    return wanted ? this.columns.find(({ column }) => column === wanted)?.field : undefined;
  }

  /** Whether the user has said that no column is this field. */
  excludes(field: Field): boolean {
    return this.columns.some((choice) => choice.field === field && choice.column === '');
  }

  /** Whether the user has said that a heading, a label or a cell such as "A7" is not used. */
  ignores(...names: (string | undefined)[]): boolean {
    return this.columns.some(
      ({ field, column }) => field === 'ignore' && names.some((name) => name && comparable(name) === column),
    );
  }

  unitOf(field: Field): Unit | undefined {
    return this.units.get(field);
  }
}
