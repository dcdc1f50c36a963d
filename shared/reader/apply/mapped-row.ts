import { InputError } from '../../base/errors';
import type { Note } from '../../findings/notes';
import type { BandContext } from '../../quantities/band';
import { cellOf, type Entry, type Located } from '../mapping/entry';
import { recordAt, type Table, type TableRecord } from '../mapping/table';
import type { Formula } from './formula';

/** One record under a formula, with the assumptions made so far in reading it. */
export interface MappedRow {
  table: Table;
  formula: Formula;
  index: number;
  record: TableRecord;
  notes: Note[];
}

export function rowAt(table: Table, formula: Formula, index: number): MappedRow {
  return { table, formula, index, record: recordAt(table, index), notes: [] };
}

/** The row for trying something out, whose assumptions are not to be noted. */
export const quietly = (row: MappedRow): MappedRow => ({ ...row, notes: [] });

/** A refusal that knows which entry it is about, so that it can name the cell. */
export class CellError extends InputError {
  constructor(
    message: string,
    readonly entry: Located,
  ) {
    super(message);
  }
}

export function cellIn(row: MappedRow, entry: Entry): unknown {
  return cellOf(entry, row.record, row.index);
}

export function contextFor({ formula, notes }: MappedRow, { heading, unit, plan, channel }: Entry): BandContext {
  return {
    name: heading,
    unit,
    plan,
    channel,
    decimalMark: formula.decimalMark,
    pointIsDecimal: formula.pointIsDecimal,
    notes,
  };
}

/** @throws CellError if the cell cannot be read */
export function readCell<T>(row: MappedRow, entry: Entry, read: (cell: unknown, context: BandContext) => T): T {
  try {
    return read(cellIn(row, entry), contextFor(row, entry));
  } catch (error) {
    throw error instanceof InputError ? new CellError(error.message.replace(/\s+/g, ' '), entry) : error;
  }
}
