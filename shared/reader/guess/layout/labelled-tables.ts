import { MAX_TABLES, tooMany } from '../../../base/input-limits';
import { isBlank, type Row, type Sheet, textOf } from '../../../cells/cells';
import { holdsNumber, isBlankRow, isText } from '../../../quantities/cell-tests';
import type { Tier } from '../../../standards/limits';
import { hasField, hasLevel, hasResults, inputCount, keysOf } from '../../mapping/completeness';
import { isField, LEVELS, roleOf } from '../../mapping/fields';
import { REACH } from '../../mapping/labels';
import { filledAcross } from '../../mapping/merges';
import { mayMention } from '../../words/look-up';
import { limitsNamedIn } from '../../words/named-limits';
import { isUnit } from '../../words/notes';
import { wordingOf } from '../../words/wording';
import type { HeadingReader } from '../headings/heading-reader';
import { bareTable, type FoundTable, type SheetHeading } from './found-table';
import { firstValueColumn, labelMeaning, labelText } from './labels';
import { cellsUnderTiers, tierColumnsOn } from './tier-columns';

/** A label-and-value layout: labels down one column, and a transmitter in each column to their right. */
export interface LabelledTable {
  table: FoundTable;
  labelColumn: number;
  /** The last column of its values, or of the units after them. */
  right: number;
  rows: number[];
}

/** How many rows may part two labels of one block. */
const MAX_GAP = 4;
const MAX_LABELS = 200;
const MAX_LABEL_COLUMNS = 100;
const mentionsInput = mayMention('frequency', 'power', 'eirp', 'erp', 'field');
const mayBeInput = (text: string) =>
  /^\s*[^\d\s-]/.test(text) && (/^[fp]\b|hz|watt|db[mwk]|\b[km]?w\b/i.test(text) || mentionsInput(text));

function labelColumnsOf(sheet: Sheet, reader: HeadingReader): Set<number> {
  const columns = new Set<number>();
  sheet.rows.forEach((row, key) =>
    row?.forEach((cell, column) => {
      if (typeof cell !== 'string' || columns.has(column) || !(reader.hasChoices || mayBeInput(cell)) || !isText(cell))
        return;
      const meaning =
        firstValueColumn(row, column) === undefined
          ? undefined
          : (reader.chosenOnRow(key, cell) ?? reader.meaningOf(labelText(row, column)));
      if (isField(meaning, 'frequency', ...LEVELS)) columns.add(column);
    }),
  );
  if (columns.size > MAX_LABEL_COLUMNS) throw tooMany('columns of labels', MAX_LABEL_COLUMNS);
  return columns;
}

/** A row of headings has the names of other inputs where a label has its value. */
function isHeadingRow(row: Row, column: number, reader: HeadingReader): boolean {
  const others = row
    .slice(column + 1, column + REACH)
    .filter(isText)
    .filter((text) => !isUnit(text));
  const namesInputs = others.some((text) => {
    const meaning = reader.meaningOf(text);
    return isField(meaning, 'gain', ...LEVELS) && (meaning?.unit ?? !meaning?.weak);
  });
  return firstValueColumn(row, column) === undefined && others.length > 1 && namesInputs;
}

/** A line such as "Results for a controlled environment" names the tier of the results under it. */
function tierNamedBy(row: Row, column: number): Tier | undefined {
  const isAlone = row.every((cell, at) => at === column || isBlank(cell));
  return isAlone ? limitsNamedIn(wordingOf(textOf(row[column]).slice(0, 100))).tier : undefined;
}

function blocksIn(sheet: Sheet, column: number, reader: HeadingReader): SheetHeading[][] {
  const blocks: SheetHeading[][] = [];
  let open: SheetHeading[] | undefined;
  let underHeadings = false;
  let tier: Tier | undefined;
  sheet.rows.forEach((row, key) => {
    if (!row?.some((cell) => !isBlank(cell))) underHeadings = false;
    if (!row || !isText(row[column])) return;
    underHeadings ||= isHeadingRow(row, column, reader);
    if (underHeadings) {
      open = undefined;
      return;
    }
    tier = tierNamedBy(row, column) ?? tier;
    const own = labelText(row, column);
    const isForTier = tier && open && roleOf(reader.meaningOf(own)) === 'stated' && !limitsNamedIn(wordingOf(own)).tier;
    const text = isForTier ? `${own}, ${tier ?? ''}` : own;
    const meaning = reader.chosenOnRow(key, text) ?? labelMeaning(text, row, column, reader);
    const label = { key, text, path: [text], meaning };
    const isNear = open && open.length < MAX_LABELS && key - (open.at(-1)?.key ?? 0) <= MAX_GAP;
    const repeats = meaning && meaning.field !== 'ignore' && open?.some((other) => other.text === text);
    if (isNear && !repeats) open?.push(label);
    else blocks.push((open = [label]));
  });
  return blocks;
}

/** "Low frequency" and "High power" in a table's Mode column are no labels: a real one comes with a unit. */
function givesLevel(sheet: Sheet, labels: readonly SheetHeading[]): boolean {
  const namesUnit = (cell: unknown) => typeof cell === 'string' && /\d\s*(?:dB[mWk]|[mk]?W)/i.test(cell);
  return labels.some(
    ({ key, meaning }) =>
      isField(meaning, ...LEVELS) && (meaning?.unit ?? (hasField(labels, 'gain') || sheet.rows[key]?.some(namesUnit))),
  );
}

/** The columns that hold a transmitter: those with a frequency, and any beside them with a power. */
function valueColumns(sheet: Sheet, labels: readonly SheetHeading[], labelColumn: number): number[] {
  const rowsOf = (keys: number[]) => keys.map((key) => sheet.rows[key] ?? []);
  const [frequencies, levels] = [rowsOf(keysOf(labels, 'frequency')), rowsOf(keysOf(labels, ...LEVELS))];
  const first = Math.min(...[...frequencies, ...levels].map((row) => firstValueColumn(row, labelColumn) ?? Infinity));
  const width = Math.max(...[...frequencies, ...levels].map((row) => row.length));
  const columns: number[] = [];
  for (let column = first; column < width; column++) {
    const has = (rows: Row[]) => rows.some((row) => holdsNumber(row[column]));
    if (has(frequencies) || (has(levels) && (column === first || columns.at(-1) === column - 1))) columns.push(column);
    else if (frequencies.some((row) => isText(row[column]) && !isUnit(row[column]))) break;
  }
  return columns;
}

/** From the first label that means something to the last, with any row that adjoins them and has values. */
function trimmed(sheet: Sheet, block: SheetHeading[], positions: readonly number[]): SheetHeading[] {
  const hasValues = ({ key }: SheetHeading) => positions.some((column) => !isBlank(sheet.rows[key]?.[column]));
  const counts = (label: SheetHeading) =>
    roleOf(label.meaning) === 'input' || (roleOf(label.meaning) !== 'none' && hasValues(label));
  const adjoins = (label: SheetHeading | undefined, other: SheetHeading | undefined) =>
    label && other && Math.abs(label.key - other.key) === 1 && hasValues(label);
  let first = block.findIndex((label) => counts(label) && hasValues(label));
  let last = block.findLastIndex((label) => counts(label) && (hasValues(label) || label.meaning?.unit));
  while (adjoins(block[first - 1], block[first])) first--;
  while (adjoins(block[last + 1], block[last])) last++;
  // A line with no value is a title or a note, unless it is an input that was left blank.
  return block
    .slice(first, last + 1)
    .filter(
      (label) =>
        hasValues(label) ||
        (counts(label) && label.meaning?.unit && !/\d/.test(label.text)) ||
        tierColumnsOn(sheet.rows[label.key], 0).length > 0,
    );
}

/** Words over the value columns, as in "Quantity, Unit, Value" or "Terminal, North, South", are their names. */
function withNamesOnTop(sheet: Sheet, [top, ...rest]: SheetHeading[], positions: readonly number[]): SheetHeading[] {
  if (!top) return [];
  const { meaning, key, text } = top;
  const isOpen = !meaning || (!meaning.chosen && isField(meaning, 'ignore', 'paths'));
  if (!isOpen || !positions.every((column) => isText(sheet.rows[key]?.[column]))) return [top, ...rest];
  const field = positions.length > 1 ? 'label' : 'ignore';
  return [{ ...top, meaning: { field, wording: wordingOf(text.slice(0, 200)) } }, ...rest];
}

/**
 * Labels with one value each that stand apart, past an empty row, and not in line with the transmitters' own values,
 * give inputs for them all. They are left to be read with the table's surroundings.
 */
function withoutCommonInputs(sheet: Sheet, block: SheetHeading[], labelColumn: number): SheetHeading[] {
  const runs: SheetHeading[][] = [];
  for (const label of block) {
    if (runs.length === 0 || isBlankRow(sheet.rows[label.key - 1])) runs.push([]);
    runs.at(-1)?.push(label);
  }
  const columnsOf = (run: SheetHeading[]) =>
    new Set(
      run.flatMap(({ key }) =>
        (sheet.rows[key] ?? []).flatMap((cell, column) => (column > labelColumn && holdsNumber(cell) ? [column] : [])),
      ),
    );
  const own = columnsOf(runs.find(hasLevel)?.filter(({ meaning }) => isField(meaning, ...LEVELS)) ?? []);
  const isCommon = (run: SheetHeading[]) => {
    const [column, ...more] = columnsOf(run);
    const hasOneValue = column !== undefined && more.length === 0;
    return hasOneValue && (own.size > 1 || !own.has(column)) && !hasResults(run) && !hasLevel(run);
  };
  return own.size === 0 ? block : runs.filter((run) => !isCommon(run)).flat();
}

function toTable(
  sheet: Sheet,
  wide: Sheet,
  block: SheetHeading[],
  labelColumn: number,
  reader: HeadingReader,
): LabelledTable | undefined {
  const positions = valueColumns(sheet, block, labelColumn);
  const labels = positions.length > 0 ? withNamesOnTop(sheet, trimmed(sheet, block, positions), positions) : [];
  const [first, last] = [labels[0]?.key, labels.at(-1)?.key];
  if (first === undefined || last === undefined) return undefined;
  const rows = labels.map(({ key }) => key);
  const found = { sheet, headingRow: first, labelled: true };

  const near = Array.from({ length: last - first + 2 }, (_, offset) => first - 1 + offset);
  const tierRow = near.find((row) => tierColumnsOn(sheet.rows[row], labelColumn).length > 0);
  const frequencies = keysOf(labels, 'frequency').map(
    (key) => new Set(positions.map((column) => wide.rows[key]?.[column] ?? '').filter(Boolean)),
  );
  if (tierRow !== undefined && positions.length <= 2 && frequencies.every(({ size }) => size <= 1)) {
    const cells = cellsUnderTiers(sheet, labels, labelColumn, tierRow, reader);
    const right = Math.max(...tierColumnsOn(sheet.rows[tierRow], labelColumn).map(({ column }) => column));
    return {
      table: bareTable({ ...found, ...cells, positions: positions.slice(0, 1) }),
      labelColumn,
      right,
      rows: [...rows, tierRow],
    };
  }
  const lastColumn = positions.at(-1) ?? labelColumn;
  const records = positions.map((column) => Object.fromEntries(rows.map((row) => [row, wide.rows[row]?.[column]])));
  return {
    table: bareTable({ ...found, headings: labels, records, positions }),
    labelColumn,
    right: lastColumn + Number(rows.some((row) => isUnit(sheet.rows[row]?.[lastColumn + 1]))),
    rows,
  };
}

/** Every block of labels that has a level, and a frequency or a gain. */
export function findLabelledTables(sheet: Sheet, reader: HeadingReader): LabelledTable[] {
  const labelColumns = labelColumnsOf(sheet, reader);
  const wide = labelColumns.size > 0 ? filledAcross(sheet, true) : sheet;
  const found: LabelledTable[] = [];
  for (const labelColumn of [...labelColumns].sort((a, b) => a - b)) {
    for (const block of blocksIn(sheet, labelColumn, reader)) {
      const table =
        inputCount(block) > 1 && givesLevel(sheet, block)
          ? toTable(sheet, wide, withoutCommonInputs(wide, block, labelColumn), labelColumn, reader)
          : undefined;
      // A column of symbols beside the labels is no second table.
      const isKnown = found.some(
        (other) => other.right === table?.right && other.rows.some((row) => table.rows.includes(row)),
      );
      if (table && !isKnown && found.push(table) > MAX_TABLES) throw tooMany('tables', MAX_TABLES);
    }
  }
  return found;
}
