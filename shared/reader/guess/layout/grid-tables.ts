import { MAX_HEADING_CELLS, MAX_TABLES, tooMany } from '../../../base/input-limits';
import { isBlank, type Row, type Sheet, textOf } from '../../../cells/cells';
import { holdsNumber, isBlankRow, isText } from '../../../quantities/cell-tests';
import { inputCount, inputKeys, isComplete } from '../../mapping/completeness';
import { LEVELS } from '../../mapping/fields';
import { filledAcross } from '../../mapping/merges';
import { mayMention } from '../../words/look-up';
import type { HeadingReader } from '../headings/heading-reader';
import { bareTable, type FoundTable, type SheetHeading } from './found-table';
import { headingsFrom, MAX_HEIGHT } from './heading-tree';
import { splitSideBySide } from './side-by-side';

/** A table whose rows are still being collected. */
interface Draft {
  headings: SheetHeading[];
  top: number;
  headingRow: number;
  inputs: number[];
  left: number;
  right: number;
  positions: number[];
}

const mentionsInput = mayMention('frequency', 'band', 'power', 'gain', 'eirp', 'erp');
/** A row with no such cell cannot be headings, which spares most text a closer look. */
const isHint = (text: string) => /hz|db|[([]\s*[km]?w\b|^[fpg]$/i.test(text) || mentionsInput(text);

const hasNumbersOn = ({ inputs }: Draft, row: Row) => inputs.some((key) => holdsNumber(row[key]));

const isFree = (column: number, busy: readonly Draft[]) =>
  busy.every(({ left, right }) => column < left || column > right);

/** @param busy the tables that have numbers on this row, and whose columns can therefore hold no headings */
function mayHoldHeadings(row: Row, busy: readonly Draft[], reader: HeadingReader): boolean {
  let hints = 0;
  let hasNumbers = false;
  for (let column = 0; column < row.length; column++) {
    const cell = row[column];
    if (cell === undefined || !isFree(column, busy)) continue;
    if (typeof cell === 'string' && (isHint(cell) || (reader.hasChoices && isText(cell)))) hints++;
    else hasNumbers ||= holdsNumber(cell);
  }
  // Headings over several rows may start with one hint, but then have no numbers beside them or in a table.
  return hints > 1 || (hints === 1 && !hasNumbers && busy.length === 0);
}

/** With only one input, the rest may stand outside the grid. It is headings if it has company, and a value under it. */
function mayBePartOfTable(headings: readonly SheetHeading[], row: Row, below: Sheet['rows']): boolean {
  const keys = inputKeys(headings.filter(({ meaning }) => !meaning?.weak || meaning.unit));
  const isNotLabel = !row.some(
    (cell) =>
      typeof cell === 'number' || (holdsNumber(cell) && !headings.some(({ path }) => path.includes(textOf(cell)))),
  );
  return (
    headings.length > 1 &&
    isNotLabel &&
    below.some((next) => keys.some((key) => !isBlank(next?.[key]) && /\d/.test(JSON.stringify(next?.[key]))))
  );
}

/** Labels with their values may stand in a panel beside a table, past an empty column. Its title is no heading of the table's. */
function withoutSidePanel(headings: SheetHeading[], [below]: Sheet['rows']): SheetHeading[] {
  const start = headings.findIndex(({ key }, at) => {
    const isApart = at > 1 && key > (headings[at - 1]?.key ?? 0) + 1;
    const isOverValues =
      !headings.some((other) => other.key === key + 1) || /^values?$/i.test(headings[at + 1]?.text ?? '');
    return isApart && isOverValues && isText(below?.[key]) && holdsNumber(below[key + 1]) && headings.length - at <= 3;
  });
  return start < 0 ? headings : headings.slice(0, start);
}

function draftsStartingAt(
  rows: Sheet['rows'],
  top: number,
  busy: readonly Draft[],
  reader: HeadingReader,
  isFirst: boolean,
): Draft[] {
  const free = rows
    .slice(top, top + MAX_HEIGHT)
    .map((row) => row?.map((cell, column) => (isFree(column, busy) ? cell : undefined)));
  const found = headingsFrom(free, reader);
  if (!found) return [];
  const headingRow = top + found.height - 1;
  const below = rows.slice(headingRow + 1, headingRow + 3);
  // A column chosen by its letter fits any text, so it helps to recognise only the first heading row.
  const mayUseLetters = isFirst && found.headings.length > 1 && below[0]?.some(holdsNumber);
  return splitSideBySide(withoutSidePanel(found.headings, below)).flatMap((own) => {
    const headings = own.map((heading) => ({
      ...heading,
      meaning: reader.chosenAt(heading.key, heading.text) ?? heading.meaning,
    }));
    const inputs = inputCount(mayUseLetters ? headings : own);
    if (inputs === 0 || (inputs === 1 && !mayBePartOfTable(headings, free[0] ?? [], below))) return [];
    const [left, right] = [headings[0]?.key ?? 0, headings.at(-1)?.key ?? 0];
    return [{ headings, top, headingRow, inputs: inputKeys(headings), left, right, positions: [] }];
  });
}

/** Whether some headings only repeat those of the table above, straight after one of its rows, as at a page break. */
function repeatsHeadings({ headings, top }: Draft, above: Draft, rows: Sheet['rows']): boolean {
  return (
    above.positions.at(-1) === top - 1 &&
    hasNumbersOn(above, rows[top - 1] ?? []) &&
    above.headings.length === headings.length &&
    above.headings.every(({ key, text }, index) => key === headings[index]?.key && text === headings[index].text)
  );
}

/** A line such as "Low band, high power" has the words of headings, but carries on the table above. */
function endsTablesAbove({ headings }: Draft, above: readonly Draft[]): boolean {
  if (above.length === 0 || isComplete(headings)) return true;
  const hasUnit = (...fields: string[]) =>
    headings.some(({ meaning }) => meaning?.unit && (fields.length === 0 || fields.includes(meaning.field)));
  if (inputCount(headings) > 1) return hasUnit();
  return hasUnit('gain', ...LEVELS) || above.every((draft) => inputCount(draft.headings) === 1);
}

function hasCellsOn(draft: Draft, row: Row, isAlone: boolean): boolean {
  return draft.headings.some(({ key }) => !isBlank(row[key])) || (isAlone && !isBlankRow(row));
}

/**
 * Every table with a row for each transmitter, from the top down. A table runs to the next headings in its columns:
 * empty rows do not end it, since a row left out would shorten the combined distance.
 */
export function findGridTables(sheet: Sheet, reader: HeadingReader): FoundTable[] {
  const { rows } = sheet;
  const drafts: Draft[] = [];
  let open: Draft[] = [];
  let headingsEnd = -1;
  let examined = 0;

  rows.forEach((row, index) => {
    if (!row || index <= headingsEnd) return;
    const busy = open.filter((draft) => hasNumbersOn(draft, row));
    const isCandidate = mayHoldHeadings(row, busy, reader);
    if (isCandidate && (examined += row.length) > MAX_HEADING_CELLS)
      throw tooMany('cells in rows that look like headings', MAX_HEADING_CELLS);
    for (const draft of isCandidate ? draftsStartingAt(rows, index, busy, reader, drafts.length === 0) : []) {
      const above = open.filter(({ left, right }) => left <= draft.right && right >= draft.left);
      if (above.some((other) => repeatsHeadings(draft, other, rows))) headingsEnd = draft.headingRow;
      else if (endsTablesAbove(draft, above)) {
        open = [...open.filter((other) => !above.includes(other)), draft];
        if (drafts.push(draft) > MAX_TABLES) throw tooMany('tables', MAX_TABLES);
        if (busy.length === 0) headingsEnd = draft.headingRow;
      }
    }
    if (index <= headingsEnd) return;
    for (const draft of open)
      if (index > draft.headingRow && (busy.includes(draft) || hasCellsOn(draft, row, open.length === 1)))
        draft.positions.push(index);
  });

  const wide = filledAcross(sheet, false).rows;
  return drafts.map(({ headings, top, headingRow, positions }) =>
    bareTable({ sheet, top, headingRow, headings, positions, records: positions.map((index) => wide[index]) }),
  );
}
