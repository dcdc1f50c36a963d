import { InputError } from '../base/errors';
import { figuresOf } from '../calculation/row-figures';
import type { Source } from '../calculation/source';
import { isBlank, textOf } from '../cells/cells';
import type { AssessedRow } from '../groups/types';
import { CellError, rowAt } from '../reader/apply/mapped-row';
import { readSource } from '../reader/apply/read-row';
import { addressOfEntry, cellOf, type Entry } from '../reader/mapping/entry';
import { qualified, rowNumber } from '../reader/mapping/places';
import { recordAt, type TableRecord } from '../reader/mapping/table';
import type { Options } from '../reader/options/options';
import type { ReadTable } from '../reader/read-table';
import { auditRow } from './audit/audit-row';

export function idOf(record: TableRecord, entries: readonly Entry[]): string | undefined {
  for (const { key = '' } of entries) {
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

/** @param entry where the fault is, if the error does not say */
export function errorRow(read: ReadTable, index: number, error: InputError, entry?: Entry): AssessedRow {
  const { table } = read;
  const faulty = error instanceof CellError ? error.entry : entry;
  const cell = faulty && addressOfEntry(table, faulty, index);
  const message = cell ? `${qualified(table.sheet?.name, cell)}: ${error.message}` : error.message;
  const result = { row: rowNumber(table, index), status: 'error' as const, message, ...(cell && { cell }) };
  return {
    read,
    index,
    result,
    group: undefined,
    source: undefined,
    problem: error.message,
    isBlank: !!faulty && isBlank(cellOf(faulty, recordAt(table, index), index)),
  };
}

/** A transmitter's figures with its stated ones audited, or its error. */
export function transmitterRow(read: ReadTable, index: number, options: Options): AssessedRow {
  const { table, formula, refusal } = read;
  if (refusal) return errorRow(read, index, refusal);
  const row = rowAt(table, formula, index);
  let source: Source | undefined;
  try {
    source = readSource(row);
    const result = figuresOf(rowNumber(table, index), source, row.notes, options, formula.frequency[0]?.heading);
    if (formula.stated.length > 0) auditRow(result, { row, source, options }, read.lacksAnInput);
    return { read, index, result, group: undefined, source, problem: undefined };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    // Once a row with a gain has been read, only its band can be refused.
    return errorRow(read, index, error, source && !formula.lacksGain ? formula.frequency[0] : undefined);
  }
}
