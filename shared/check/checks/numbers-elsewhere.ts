/** A power, a gain or decibels that no table has among its cells or its notes: in a side table, or on another sheet. */
import { append } from '../../base/lists';
import { remembering } from '../../base/remembering';
import { areaOf, cellAddress, describe, type Sheet, textOf } from '../../cells/cells';
import { type ExplainedFinding, finding } from '../../findings/finding';
import { isSource, type SourceRow } from '../../groups/types';
import { isText } from '../../quantities/cell-tests';
import { findUnit } from '../../quantities/units';
import { hasLevel } from '../../reader/mapping/completeness';
import { splitReference } from '../../reader/mapping/ranges';
import type { Table } from '../../reader/mapping/table';
import { isUnit, withoutBrackets } from '../../reader/words/notes';
import { unitsInHeading } from '../../reader/words/units-in-text';
import type { Check, CheckedInput } from '../check';
import { isKnownHeading, namesOtherUnit } from '../ledger/known-headings';
import { isLevelUnit, reasonForNumber } from '../ledger/number-reasons';
import { numberInCell } from '../ledger/written-numbers';
import { doubtIn, explainText } from './numbers-in-text';

const MOST_PER_SHEET = 5;
/** Of the rows that a number elsewhere is held against. */
const MOST_ROWS = 200;

/** Whether the checks of some table have looked at a cell. */
function coverage(
  sheet: Sheet,
  { read }: CheckedInput,
  all: readonly Table[],
): (row: number, column: number) => boolean {
  const isOnSheet = (table: Table) => table.sheet?.name === sheet.name;
  const spans = new Map<number, [left: number, right: number][]>();
  const cells = new Set<string>();
  const calculated = new Set(
    read.filter(({ formula, table }) => formula && isOnSheet(table)).map(({ table }) => table.top),
  );
  for (const table of all.filter(isOnSheet)) {
    const isCalculated = calculated.has(table.top);
    if (table.servesOthers || !(isCalculated || hasLevel(table.headings))) continue;
    const { headings, positions = [], labelled, top, headingRow, skipped, remarks } = table;
    const keys = headings.map(({ key }) => (typeof key === 'number' ? key : (areaOf(key)?.top ?? 0)));
    const span: [number, number] = labelled ? [0, (positions.at(-1) ?? 0) + 1] : [keys[0] ?? 0, (keys.at(-1) ?? 0) + 1];
    const rows = labelled ? keys : positions.filter((_, index) => skipped.get(index)?.kind !== 'foreign');
    for (let row = top; row <= headingRow && !labelled; row++) append(spans, row, span);
    for (const row of rows) append(spans, row, span);
    for (const { address, value } of remarks) if (value === undefined || !isCalculated) cells.add(address);
  }
  for (const { table, entries } of read)
    for (const { address = '' } of entries.flatMap((entry) => entry.spans ?? [])) {
      const { sheet: name = table.sheet?.name, rest } = splitReference(address);
      if (name === sheet.name) cells.add(rest);
    }
  return (row, column) =>
    !!spans.get(row)?.some(([left, right]) => column >= left && column <= right) || cells.has(cellAddress(row, column));
}

const unitInLabel = remembering((label) => unitsInHeading(label).units.find(isLevelUnit) ?? false);

function onSheet(
  sheet: Sheet,
  input: CheckedInput,
  all: readonly Table[],
  rows: readonly SourceRow[],
): ExplainedFinding[] {
  const isCovered = coverage(sheet, input, all);
  const findings: ExplainedFinding[] = [];
  const done = new Set<string>();
  const above: string[] = [];
  sheet.rows.forEach((cells = [], row) => {
    let before = '';
    for (let column = 0; column < cells.length && findings.length < MOST_PER_SHEET; column++) {
      const cell = cells[column];
      if (cell === undefined || isCovered(row, column)) continue;
      const text = isText(cell) ? cell.slice(0, 1000) : undefined;
      const label = text ?? [before, above[column] ?? ''].find(unitInLabel) ?? before;
      if (text !== undefined && !isUnit(text)) before = above[column] = text;
      if (done.has(label)) continue;

      const unit = findUnit(withoutBrackets(textOf(cells[column + 1]))) ?? (unitInLabel(label) || undefined);
      const number = text === undefined ? numberInCell(cell, unit) : undefined;
      const isOpen = number
        ? isLevelUnit(number.unit) &&
          !isKnownHeading(label, number.unit) &&
          !namesOtherUnit(label, number.unit) &&
          !reasonForNumber(number, rows, {})
        : text !== undefined && doubtIn(text, rows) === 'level';
      if (!isOpen) continue;
      done.add(label);
      const address = cellAddress(row, column);
      const said = number ? `${label} ${describe(cell)}` : label;
      const explanation = explainText('A cell outside the table', said.replaceAll('"', ''), 'level', address);
      findings.push(finding('check', 'unread-number', explanation, { sheet: sheet.name, cell: address }));
    }
  });
  return findings;
}

export const numbersElsewhere: Check = {
  input(input) {
    const { sheets = [], tables = [] } = input.read[0]?.table.book ?? {};
    const rows = input.tables.slice(0, MOST_ROWS).flatMap((one) => one.rows.slice(0, MOST_ROWS).filter(isSource));
    return rows.length > 0 ? sheets.flatMap((sheet) => onSheet(sheet, input, tables, rows)) : [];
  },
};
