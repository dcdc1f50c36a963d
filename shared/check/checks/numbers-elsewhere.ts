/** What no table has among its cells or its notes: a side table, another sheet, a comment on a cell or a text box. */
import { remembering } from '../../base/remembering';
import { areaOf, cellAddress, describe, type Sheet, textOf } from '../../cells/cells';
import { type ExplainedFinding, finding } from '../../findings/finding';
import { isSource, type SourceRow } from '../../groups/types';
import { findUnit } from '../../quantities/units';
import { hasLevel } from '../../reader/mapping/completeness';
import { splitReference } from '../../reader/mapping/ranges';
import type { Table } from '../../reader/mapping/table';
import { isUnit, withoutBrackets } from '../../reader/words/notes';
import { unitsInHeading } from '../../reader/words/units-in-text';
import { says, saysOnly, wordingOf } from '../../reader/words/wording';
import type { Check, CheckedInput } from '../check';
import { isKnownHeading, namesOtherUnit } from '../ledger/known-headings';
import { isLevelUnit, reasonForNumber } from '../ledger/number-reasons';
import { doubtInRemark, explainText, type TextDoubt } from '../ledger/statements';
import { numberInCell, type WrittenNumber } from '../ledger/written-numbers';

const MOST_PER_SHEET = 5;
/** Of the rows that a number elsewhere is held against. */
const MOST_ROWS = 200;

/** Whether the checks of some table have looked at a cell; or with `last`, at all the cells up to that column. */
type Coverage = (row: number, column: number, last?: number) => boolean;

function coverage(sheet: Sheet, { read }: CheckedInput, all: readonly Table[]): Coverage {
  const isOnSheet = (table: Table) => table.sheet?.name === sheet.name;
  const spans: (readonly (readonly [left: number, right: number])[] | undefined)[] = [];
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
    const alone = [span];
    const cover = (row: number) => (spans[row] = spans[row]?.concat(alone) ?? alone);
    for (let row = top; row <= headingRow && !labelled; row++) cover(row);
    rows.forEach(cover);
    for (const { address, value } of remarks) if (value === undefined || !isCalculated) cells.add(address);
  }
  for (const { table, entries } of read)
    for (const { address = '' } of entries.flatMap((entry) => entry.spans ?? [])) {
      const { sheet: name = table.sheet?.name, rest } = splitReference(address);
      if (name === sheet.name) cells.add(rest);
    }
  return (row, column, last = column) =>
    !!spans[row]?.some(([left, right]) => column >= left && last <= right) ||
    (last === column && cells.has(cellAddress(row, column)));
}

const unitInLabel = remembering((label) => unitsInHeading(label).units.find(isLevelUnit) ?? false);

/** What a number elsewhere is held against: some of the transmitters, and the reflection factor asked for. */
interface Against {
  rows: readonly SourceRow[];
  reflection: number;
}

/** A plain number counts only under a label that speaks of a count or of reflections. */
const namesFactor = remembering((label) => {
  const wording = wordingOf(label.slice(0, 100));
  const isCount =
    says(wording, 'several') &&
    saysOnly(wording, 'several', 'count', 'number', 'transmit', 'per', 'maximum', 'band', 'sector');
  return (
    wording.units.length === 0 && !says(wording, 'channel') && (isCount || says(wording, 'reflection', 'multiplicity'))
  );
});

function doubtInNumber(
  number: WrittenNumber,
  label: string,
  { rows, reflection: asked }: Against,
): TextDoubt | undefined {
  const { written, unit } = number;
  if (!unit && namesFactor(label)) {
    if (says(wordingOf(label), 'reflection'))
      return rows.some(({ result }) => (result.reflection ?? asked) >= written) ? undefined : 'reflection';
    return written > 1 && !rows.some(({ source }) => source.transmitter.paths % written === 0) ? 'count' : undefined;
  }
  const isKnown = !isLevelUnit(unit) || isKnownHeading(label, unit) || namesOtherUnit(label, unit);
  return isKnown || reasonForNumber(number, rows, {}) ? undefined : 'level';
}

/** Something on a sheet that raises a doubt. */
interface Stray {
  address: string | undefined;
  where: string;
  text: string;
  doubt: TextDoubt;
}

/** A number's label is the text before it or above it, whichever has a unit. Each label is raised once. */
function* straysInCells(sheet: Sheet, isCovered: Coverage, against: Against): Iterable<Stray> {
  const done = new Set<string>();
  const above: string[] = [];
  for (const [row, cells = []] of sheet.rows.entries()) {
    if (isCovered(row, 0, cells.length - 1)) continue;
    let before = '';
    for (let column = 0; column < cells.length; column++) {
      const cell = cells[column];
      if (cell === undefined || isCovered(row, column)) continue;
      const text =
        typeof cell === 'string' && /\p{L}/u.test(cell) && !numberInCell(cell, undefined)
          ? cell.slice(0, 1000)
          : undefined;
      const label = text ?? [before, above[column] ?? ''].find((one) => unitInLabel(one) || namesFactor(one)) ?? before;
      if (text !== undefined && !isUnit(text)) before = above[column] = text;
      if (done.has(label)) continue;

      const unit =
        (isUnit(cells[column + 1]) && findUnit(withoutBrackets(textOf(cells[column + 1])))) ||
        unitInLabel(label) ||
        undefined;
      const number = text === undefined ? numberInCell(cell, unit) : undefined;
      const doubt = number ? doubtInNumber(number, label, against) : text && doubtInRemark(text, against.rows);
      if (!doubt) continue;
      done.add(label);
      const said = text ?? `${label} ${describe(cell).replaceAll('"', '')}`;
      yield { address: cellAddress(row, column), where: 'A cell outside the table', text: said, doubt };
    }
  }
}

function* straysOn(sheet: Sheet, input: CheckedInput, rows: readonly SourceRow[]): Iterable<Stray> {
  for (const { address, text } of sheet.comments ?? []) {
    const own = rows.filter(
      (one) => one.result.sheet === sheet.name && one.result.row === (areaOf(address)?.top ?? NaN) + 1,
    );
    const doubt = doubtInRemark(text, own.length > 0 ? own : rows);
    if (doubt) yield { address, where: address ? 'A comment' : 'A text box', text, doubt };
  }
  yield* straysInCells(sheet, coverage(sheet, input, input.read[0]?.table.book?.tables ?? []), {
    rows,
    reflection: input.options.reflection,
  });
}

function onSheet(sheet: Sheet, input: CheckedInput, rows: readonly SourceRow[]): ExplainedFinding[] {
  const findings: ExplainedFinding[] = [];
  for (const { address, where, text, doubt } of straysOn(sheet, input, rows)) {
    const ignore = address ?? 'text-box';
    const explanation = explainText(where, text, doubt, ignore);
    if (input.options.choices.ignores(ignore)) continue;
    if (
      findings.push(finding('check', 'unread-number', explanation, { sheet: sheet.name, cell: address, ignore })) ===
      MOST_PER_SHEET
    )
      break;
  }
  return findings;
}

export const numbersElsewhere: Check = {
  input(input) {
    const { sheets = [] } = input.read[0]?.table.book ?? {};
    const rows = input.tables.slice(0, MOST_ROWS).flatMap((one) => one.rows.slice(0, MOST_ROWS).filter(isSource));
    return rows.length > 0 ? sheets.flatMap((sheet) => onSheet(sheet, input, rows)) : [];
  },
};
