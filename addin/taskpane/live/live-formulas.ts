/**
 * Chooses the formulas for result columns. A row's own figures are compiled from the formula, and read only its cells.
 * Its group's totals and verdict come from MPE.RESULT. Where one way does not fit, the other is tried.
 */
import { InputError, unlessRefused } from '../../../shared/base/errors';
import type { Steps } from '../../../shared/base/steps';
import { type Area, cellAddress, type Sheet } from '../../../shared/cells/cells';
import type { ColumnKey } from '../../../shared/cells/result-headings';
import { placeNameOf, placeOf } from '../../../shared/groups/row-names';
import { rowAt } from '../../../shared/reader/apply/mapped-row';
import { mergeOrigins } from '../../../shared/reader/mapping/merges';
import type { Options } from '../../../shared/reader/options/options';
import { columnOf, type Placement } from '../../../shared/report/placement';
import { COLUMNS, type Line } from '../../../shared/report/result-columns';
import { constant } from './expression';
import { addFixedTotals } from './fixed-totals';
import { fromRange } from './from-range';
import type { OptionArguments } from './option-arguments';
import { rowExpressions } from './row-formulas';
import { agrees, onlyValues, type RowFormulas, type TableFormulas } from './types';

const OF_GROUP: ColumnKey[] = ['status', 'combined', 'totalRatio'];
const OF_ROW: ColumnKey[] = ['source', 'eirp', 'limit', 'distance', 'at', 'density', 'ratio', 'standard'];
/** Notes and exemptions are left out, to keep the sheet quick. MPE.TABLE and MPE.CHECK give them. */
export const LIVE_COLUMNS = [...OF_GROUP, ...OF_ROW];
/** Of an Excel table with fixed totals, where every row sums the whole column. */
const MOST_TABLE_ROWS = 5000;

export interface LiveContext {
  sheet: Sheet;
  options: Options;
  /** The same options, as a formula takes them. */
  arguments: OptionArguments;
  /** The rows under the headings of the Excel table that some results are to be part of. */
  bodyOf: (placement: Placement) => Pick<Area, 'top' | 'bottom'> | undefined;
}

export interface LiveFormulas {
  tables: Map<Placement, TableFormulas>;
  /** Whether the totals take in rows that are later added, sorted or regrouped. */
  followsRows: boolean;
}

/** @throws if a formula would give another figure than the assessment did, or a figure where it gave an error. */
function formulasOn(
  line: Line,
  placement: Placement,
  sheetRow: number,
  merged: ReadonlyMap<string, string>,
): RowFormulas {
  const { row: assessed, options } = line;
  const { table, formula, refusal } = assessed.read;
  if (refusal) throw onlyValues(refusal.message.replace(/\.$/, ''));
  if (formula.lacksGain) throw onlyValues('with no antenna gain there is no distance for a formula to give');
  const result = (key: ColumnKey) => cellAddress(sheetRow, columnOf(placement, key));
  const expressions = {
    ...rowExpressions({ assessed, row: rowAt(table, formula, assessed.index), options, merged, result }),
    // As formulas, the fixed texts are carried into new rows of an Excel table too.
    standard: constant(String(COLUMNS.standard.value(line))),
    ...(table.labelled && { source: constant(placeOf(assessed)) }),
  };
  const formulas: RowFormulas = Object.fromEntries(
    Object.entries(expressions).map(([key, { text, value }]) => [key, { text, value: unlessRefused(value) }]),
  );
  if (!(['distance', 'ratio'] as const).every((key) => agrees(formulas[key]?.value, COLUMNS[key].value(line))))
    throw onlyValues(`a formula would not read ${placeNameOf(assessed)} as the calculator does`);
  return formulas;
}

function* compiled(placement: Placement, merged: ReadonlyMap<string, string>): Steps<TableFormulas | InputError> {
  const byRow: TableFormulas = new Map();
  try {
    for (const [row, line] of placement.lines) {
      if (!line?.row.group) continue;
      byRow.set(row, formulasOn(line, placement, row, merged));
      if (byRow.size % 500 === 0) yield byRow.size / placement.lines.size;
    }
  } catch (error) {
    if (error instanceof InputError) return error;
    throw error;
  }
  return byRow;
}

/** Whether filling the first row's formulas down would give those of every row. */
function isUniform(byRow: TableFormulas, rows: readonly number[]): boolean {
  const formOf = (row: number) =>
    LIVE_COLUMNS.map((key) => byRow.get(row)?.[key]?.text)
      .join('\n')
      .replace(/"[^"]*"|\$\d+|\b([A-Z]{1,3})(\d+)\b(?!\()/g, (whole, column?: string, number?: string) =>
        column ? `${column}[${Number(number) - row}]` : whole,
      );
  const first = formOf(rows[0] ?? 0);
  return rows.every((row) => formOf(row) === first);
}

/** Excel copies a formula down a table's whole column, so there every row gets one, be it a transmitter or not. */
function rowsOf(placement: Placement, { bodyOf }: LiveContext): number[] {
  const body = bodyOf(placement);
  const own = [...placement.lines].flatMap(([row, line]) => (line?.row.group ? [row] : []));
  if (!body) return own;
  if (body.top !== placement.headingRow + 1 || own.some((row) => row > body.bottom))
    throw onlyValues('the band table and the Excel table around it do not have the same rows');
  if (placement.kept.size > 0)
    throw onlyValues("Excel would copy the formulas over your own entries in the table's result columns");
  return Array.from({ length: body.bottom - body.top + 1 }, (_, at) => body.top + at);
}

/** A table's formulas with totals that follow its rows; undefined if MPE.RESULT cannot take it. */
function following(
  placement: Placement,
  own: TableFormulas | InputError,
  context: LiveContext,
): TableFormulas | undefined {
  const rows = rowsOf(placement, context);
  const made = (keys: readonly ColumnKey[]) => {
    const placed = keys.filter((key) => placement.columns.some((column) => column.key === key));
    return fromRange(placement, rows, placed, context.sheet, context.arguments);
  };
  if (own instanceof InputError) return made(LIVE_COLUMNS);
  if (!isUniform(own, rows)) {
    const whole = made(LIVE_COLUMNS);
    if (whole ?? context.bodyOf(placement)) return whole;
  }
  const totals = made(OF_GROUP);
  return totals && new Map(rows.map((row) => [row, { ...own.get(row), ...totals.get(row) }]));
}

/** @throws if no formulas would be right. */
export function* liveFormulas(placements: readonly Placement[], context: LiveContext): Steps<LiveFormulas> {
  const merged = mergeOrigins(context.sheet);
  const own = new Map<Placement, TableFormulas | InputError>();
  const tables = new Map<Placement, TableFormulas>();
  for (const placement of placements) {
    const formulas = yield* compiled(placement, merged);
    own.set(placement, formulas);
    const whole = following(placement, formulas, context);
    if (whole) tables.set(placement, whole);
  }
  if (tables.size === placements.length) return { tables, followsRows: true };

  for (const [placement, formulas] of own) {
    if (formulas instanceof InputError) throw formulas;
    tables.set(placement, formulas);
  }
  const inExcelTables = placements.filter(context.bodyOf);
  if (inExcelTables.some(({ lines }) => lines.size > MOST_TABLE_ROWS))
    throw onlyValues(`an Excel table takes live formulas on at most ${MOST_TABLE_ROWS.toLocaleString('en-US')} rows`);
  addFixedTotals(tables, context.options, inExcelTables.length > 0);
  for (const placement of inExcelTables)
    if (!isUniform(tables.get(placement) ?? new Map<number, RowFormulas>(), rowsOf(placement, context)))
      throw onlyValues('an Excel table must have one formula in each column, and none would be right on every row');
  return { tables, followsRows: false };
}
