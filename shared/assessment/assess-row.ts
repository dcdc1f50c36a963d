import { InputError } from '../base/errors';
import { textOf } from '../cells/cells';
import type { Options } from '../reader/options';
import type { ReadTable } from '../reader/read-table';
import { readSource, type Source } from '../reader/recipe/read-row';
import { CellError, rowAt } from '../reader/recipe/row';
import { qualified, rowNumber } from '../reader/shape/places';
import type { TableRecord } from '../reader/shape/types';
import { addressOfTerm, type Term } from '../reader/terms/types';
import { auditRow } from './audit/audit-row';
import { figuresOf } from './row-figures';
import type { AssessedRow } from './types';

export function idOf(record: TableRecord, terms: readonly Term[]): string | undefined {
  for (const { key = '' } of terms) {
    const cell = record[key];
    if (textOf(cell)) return typeof cell === 'string' ? cell : textOf(cell);
  }
  return undefined;
}

export function skippedRow(read: ReadTable, index: number): AssessedRow {
  return {
    read,
    index,
    result: { row: rowNumber(read.table, index), status: 'skipped' },
    group: undefined,
    source: undefined,
    problem: undefined,
  };
}

/** @param term where the fault is, if the error does not say */
export function errorRow(read: ReadTable, index: number, error: InputError, term?: Term): AssessedRow {
  const { table } = read;
  const faulty = error instanceof CellError ? error.term : term;
  const cell = faulty && addressOfTerm(table, faulty, index);
  const message = cell ? `${qualified(table.sheet?.name, cell)}: ${error.message}` : error.message;
  const result = { row: rowNumber(table, index), status: 'error' as const, message, ...(cell && { cell }) };
  return { read, index, result, group: undefined, source: undefined, problem: error.message };
}

/** A transmitter's figures with its stated ones audited, or its error. */
export function transmitterRow(read: ReadTable, index: number, options: Options): AssessedRow {
  const { table, recipe, refusal } = read;
  if (refusal) return errorRow(read, index, refusal);
  const row = rowAt(table, recipe, index);
  let source: Source | undefined;
  try {
    source = readSource(row);
    const result = figuresOf(rowNumber(table, index), source, row.notes, options, recipe.frequency[0]?.heading);
    if (recipe.stated.length > 0) auditRow(result, { row, source, options }, read.ledger);
    return { read, index, result, group: undefined, source, problem: undefined };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    // Once a row with a gain has been read, only its band can be refused.
    return errorRow(read, index, error, source && !recipe.lacksGain ? recipe.frequency[0] : undefined);
  }
}
