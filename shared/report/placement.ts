import { listed } from '../base/display';
import { InputError } from '../base/errors';
import { MAX_COLUMNS, MAX_ROWS } from '../base/input-limits';
import { cellAddress, columnLetters, isBlank, type Sheet, textOf } from '../cells/cells';
import { COLUMN_KEYS, type ColumnKey, furtherHeading, RESULT_HEADINGS } from '../cells/result-headings';
import type { AssessedRow, AssessedTable, Assessment } from '../groups/types';
import { figureIn } from '../quantities/written-results';
import type { Options } from '../reader/options/options';
import { type EarlierBlock, withoutResultColumns } from '../reader/own-output/earlier-results';
import { ownEntriesIn } from './earlier/own-entries';
import { COLUMNS, columnsFor, type Line } from './result-columns';

export interface PlacedColumn {
  key: ColumnKey;
  index: number;
  heading: string;
  isNew: boolean;
}

/** Where one table's results go on its sheet. */
export interface Placement {
  assessed: AssessedTable;
  headingRow: number;
  /** From left to right. Where a key comes twice, the later column is the one that has every result. */
  columns: PlacedColumn[];
  /** By sheet row. Undefined marks a row whose earlier results are to be cleared. */
  lines: Map<number, Line | undefined>;
  /** By sheet row, the columns that hold a person's own entries, which are left as they are. */
  kept: Map<number, number[]>;
}

export interface Placements {
  placements: Placement[];
  /** Earlier results that belong to none of the tables. */
  others: EarlierBlock[];
}

export function lastRowOf({ headingRow, lines }: Placement): number {
  let last = headingRow;
  for (const row of lines.keys()) last = Math.max(last, row);
  return last;
}

export function columnOf({ columns }: Placement, wanted: ColumnKey): number {
  return columns.findLast(({ key }) => key === wanted)?.index ?? 0;
}

/** Empty cells with a format count as in use this far past the values; beyond that it is whole rows that are formatted. */
export const FORMATTED_REACH = 26;

/** The last column with a value or a merged cell in it; -1 if there is none. */
export function lastUsedColumn(sheet: Sheet): number {
  let last = (sheet.merges ?? []).reduce(
    (most, { right }) => (right < MAX_COLUMNS - 1 ? Math.max(most, right) : most),
    -1,
  );
  sheet.rows.forEach((row = []) => {
    for (let column = row.length - 1; column > last; column--) if (!isBlank(row[column])) last = column;
  });
  return last;
}

function linesOf(
  { read: { table }, rows }: AssessedTable,
  totals: ReadonlyMap<AssessedRow | undefined, Line['group']>,
  options: Options,
): Map<number, Line | undefined> {
  const lines = new Map<number, Line | undefined>();
  rows.forEach((row, index) => {
    const group = row.group ?? totals.get(row);
    const sheetRow = table.labelled ? table.headingRow + 1 + index : table.positions?.[index];
    if (group && sheetRow !== undefined && sheetRow < MAX_ROWS) lines.set(sheetRow, { row, group, options });
  });
  return lines;
}

function remarkOn(cells: readonly string[]): string {
  return `${listed(cells, 'and')} ${cells.length > 1 ? 'are your own entries, not results' : 'is your own entry, not a result'}. `;
}

/** Notes the entries that a person has made among earlier results, and returns the results that they displace. */
function keepOwnEntries({ lines, kept }: Placement, sheet: Sheet, earlier: EarlierBlock): Set<ColumnKey> {
  const ownEntriesOn = ownEntriesIn(sheet, earlier);
  const lastOf = new Map(earlier.columns.map(({ key, index }) => [key, index]));
  const displaced = new Set<ColumnKey>();
  for (const [row, line] of lines) {
    const own = ownEntriesOn(row);
    if (own.length > 0)
      kept.set(
        row,
        own.map(({ index }) => index),
      );
    if (!line) continue;
    const misleading: string[] = [];
    for (const { key, index } of own) {
      const [cell, value] = [sheet.rows[row]?.[index], COLUMNS[key].value(line)];
      if ((figureIn(cell) ?? cell) === value && sheet.formulas?.[index]?.[row] === undefined) continue;
      if (value !== undefined && lastOf.get(key) === index) displaced.add(key);
      if (key !== 'notes') misleading.push(cellAddress(row, index));
    }
    if (misleading.length > 0) line.remark = remarkOn(misleading);
    if (line.remark && own.some(({ index }) => index === lastOf.get('notes'))) displaced.add('notes');
  }
  return displaced;
}

function noRoom(lastUsed: number): InputError {
  return new InputError(
    `There is no room for result columns: the sheet is in use up to column ${columnLetters(lastUsed)}. Clear the columns that it does not need.`,
    'too-large',
  );
}

/**
 * Places the results of a sheet's tables: in the columns of an earlier run where there are some, else right
 * of everything in use. Tables above one another share columns; tables side by side do not.
 * @param lastUsed the last column in use, which a caller may know to be further right than the cells show
 * @param only the result columns that may be added
 */
export function placeResults(
  assessment: Assessment,
  sheet: Sheet,
  lastUsed = lastUsedColumn(sheet),
  only = COLUMN_KEYS,
): Placements {
  const { blocks } = withoutResultColumns(sheet);
  const others = new Set(blocks);
  const totals = new Map(
    assessment.tables.flatMap(({ groups }) =>
      groups.flatMap((group) => (group.totalRow ? [[group.totalRow, group] as const] : [])),
    ),
  );
  const taken: { top: number; bottom: number; right: number }[] = [];

  const place = (assessed: AssessedTable): Placement => {
    const { table } = assessed.read;
    if (table.headingRow < 0)
      throw new InputError(
        'The table starts on the first row, so the results would have no headings. Insert an empty row above it.',
        'no-band-table',
      );
    const earlier = [...others].find(({ headingRow }) => headingRow >= table.top && headingRow <= table.headingRow);
    const headingRow = earlier?.headingRow ?? table.headingRow;
    const lines = linesOf(assessed, totals, assessment.options);
    const bottom = [...lines.keys()].at(-1) ?? headingRow;
    const columns = (earlier?.columns ?? []).map((column) => ({
      ...column,
      heading: textOf(sheet.rows[headingRow]?.[column.index]),
      isNew: false,
    }));
    const placement: Placement = { assessed, headingRow, columns, lines, kept: new Map() };

    let right = taken.reduce(
      (most, other) => (other.top <= bottom && other.bottom >= headingRow ? Math.max(most, other.right) : most),
      lastUsed,
    );
    const add = (key: ColumnKey, heading: string) => {
      if (only.includes(key)) columns.push({ key, index: ++right, heading, isNew: true });
    };
    for (const key of columnsFor(assessed)) if (!columns.some((one) => one.key === key)) add(key, RESULT_HEADINGS[key]);
    if (earlier) {
      others.delete(earlier);
      for (const row of earlier.rows) if (!lines.has(row)) lines.set(row, undefined);
      const displaced = keepOwnEntries(placement, sheet, earlier);
      const ordinal = blocks.filter((block) => block.headingRow === headingRow).indexOf(earlier);
      for (const key of COLUMN_KEYS) if (displaced.has(key)) add(key, furtherHeading(key, ordinal));
    }
    if (right >= MAX_COLUMNS) throw noRoom(lastUsed);
    taken.push({ top: headingRow, bottom, right });
    return placement;
  };
  const placements = assessment.tables.filter(({ read }) => read.table.sheet?.name === sheet.name).map(place);
  return { placements, others: [...others] };
}
