import { InputError } from '../../base/errors';
import type { Note } from '../../findings/notes';
import type { BandContext } from '../../quantities/band';
import { recordAt, type Table, type TableRecord } from '../shape/types';
import { cellOf, type Term } from '../terms/types';
import type { Recipe } from './types';

/** One record under a recipe, with the assumptions made so far in reading it. */
export interface Row {
  table: Table;
  recipe: Recipe;
  index: number;
  record: TableRecord;
  notes: Note[];
}

export function rowAt(table: Table, recipe: Recipe, index: number): Row {
  return { table, recipe, index, record: recordAt(table, index), notes: [] };
}

/** The row for trying something out, whose assumptions are not to be noted. */
export const quietly = (row: Row): Row => ({ ...row, notes: [] });

/** A refusal that knows which term it is about, so that it can name the cell. */
export class CellError extends InputError {
  constructor(
    message: string,
    readonly term: Pick<Term, 'key' | 'spans'>,
  ) {
    super(message);
  }
}

export function cellIn(row: Row, term: Term): unknown {
  return cellOf(term, row.record, row.index);
}

export function contextFor({ recipe, notes }: Row, { heading, unit, plan, channel }: Term): BandContext {
  return {
    name: heading,
    unit,
    plan,
    channel,
    decimalMark: recipe.decimalMark,
    pointIsDecimal: recipe.pointIsDecimal,
    notes,
  };
}

/** @throws CellError if the cell cannot be read */
export function readCell<T>(row: Row, term: Term, read: (cell: unknown, context: BandContext) => T): T {
  try {
    return read(cellIn(row, term), contextFor(row, term));
  } catch (error) {
    throw error instanceof InputError ? new CellError(error.message.replace(/\s+/g, ' '), term) : error;
  }
}
