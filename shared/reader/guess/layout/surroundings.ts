/** Gives each table the titles, notes and labelled cells that stand around it. */
import { type Cell, isBlank, type Row, type Sheet, textOf } from '../../../cells/cells';
import { holdsNumber, isBlankRow } from '../../../quantities/cell-tests';
import { inputKeys } from '../../mapping/completeness';
import { roleOf } from '../../mapping/fields';
import { addressOf } from '../../mapping/places';
import { recordAt, type Remark, sampleOf } from '../../mapping/table';
import { isNote } from '../../words/notes';
import type { HeadingReader } from '../headings/heading-reader';
import { type Extent, freeRows, NEAR } from './extents';
import type { FoundTable } from './found-table';
import { type Line, linesOn } from './lines';

/** The longest list of antennas that is looked up. */
const MOST_LISTED = 50;

function remarkOf(
  { text, value, address }: Omit<Line, 'column'>,
  table: FoundTable,
  reach: Remark['reach'],
  from = 0,
  to = table.records.length - 1,
): Remark {
  return { text, value, address, reach, from, to };
}

/** A line between a table's rows stands over those under it, as far as the next such line. A note is about all. */
function sectionRemarks({ table, bottom }: Extent, reader: HeadingReader): Remark[] {
  const { positions = [], skipped } = table;
  const indexes = [...skipped].flatMap(([index, { kind }]) =>
    kind === 'remark' && (positions[index] ?? Infinity) < bottom ? [index] : [],
  );
  const remarks: Remark[] = [];
  let end = table.records.length - 1;
  for (const [at, index] of [...indexes.entries()].reverse()) {
    const lines = linesOn(table.records[index] as Row, positions[index] ?? 0, undefined, reader);
    const isNoted = isNote(lines[0]?.text ?? '');
    remarks.push(
      ...lines
        .map((line) => (isNoted ? remarkOf(line, table, 'table') : remarkOf(line, table, 'section', index + 1, end)))
        .reverse(),
    );
    if (!isNoted && indexes[at - 1] !== index - 1) end = index - 1;
  }
  return remarks.reverse();
}

/** The first row between two tables that belongs to the lower one. The upper keeps its notes, and lines that adjoin only it. */
function firstRowOfLower(rows: Sheet['rows'], upper: Extent, lower: Extent): number {
  let first = upper.bottom + 1;
  for (let row = first, attached = true; row < Math.min(lower.top, upper.bottom + NEAR); row++) {
    const text = textOf(rows[row]?.find((cell) => !isBlank(cell)));
    if (isBlankRow(rows[row])) [first, attached] = [attached ? row + 1 : first, false];
    else if (isNote(text)) [first, attached] = [row + 1, true];
  }
  return first;
}

/** Of tables that start on one row, a line belongs to the last that starts in or left of its column. */
function nearestOf(extents: readonly Extent[], column: number): Extent | undefined {
  return extents.findLast(({ left }) => left <= column) ?? extents[0];
}

/** A list of antennas, as a remark for each gain or loss, about the rows with its band or name. */
function listedRemarks(list: FoundTable, table: FoundTable): Remark[] {
  const isAbout = ({ meaning }: FoundTable['headings'][number]) =>
    !meaning || meaning.field === 'frequency' || roleOf(meaning) === 'name';
  return sampleOf(list, MOST_LISTED).flatMap((index) => {
    const record = recordAt(list, index);
    const about = list.headings
      .filter(isAbout)
      .map(({ key, meaning }) => `${textOf(record[key])} ${meaning?.unit?.symbol ?? ''}`)
      .join(', ');
    const gains = list.headings.filter(({ key, meaning }) => meaning?.field === 'gain' && holdsNumber(record[key]));
    return gains.map(({ key, text }) => ({
      ...remarkOf({ text, value: record[key] as Cell, address: addressOf(list, index, key) ?? '' }, table, 'sheet'),
      about,
    }));
  });
}

/** Columns in a table, or straight after it, that have no heading and something on a transmitter's row. */
function unheadedColumns({ table, left, right }: Extent, extents: readonly Extent[]): number[] {
  const headed = new Set(table.headings.map(({ key }) => key));
  const hasNeighbour = extents.some(
    (other) => other.left === right + 1 && other.top <= (table.positions?.at(-1) ?? 0) && other.bottom >= table.top,
  );
  const hasCells = (column: number) =>
    table.records.some((_, index) => !isBlank(recordAt(table, index)[column]) && !table.skipped.has(index));
  return Array.from({ length: right - left + Number(!hasNeighbour) }, (_, offset) => left + offset + 1).filter(
    (column) => !headed.has(column) && hasCells(column),
  );
}

function strayRowAbove({ table, top }: Extent, free: ReadonlyMap<number, Row>): number | undefined {
  const inputs = inputKeys(table.headings).map(Number);
  const isLikeTransmitter = (row: Row | undefined) =>
    inputs.length > 1 && inputs.every((key) => holdsNumber(row?.[key]));
  return [top - 1, top - 2, top - 3].find((row) => isLikeTransmitter(free.get(row)));
}

/** Gives each line outside the tables to the one that it is about, and returns those that got one from above. */
function shareOutLines(
  sheet: Sheet,
  extents: readonly Extent[],
  free: ReadonlyMap<number, Row>,
  reader: HeadingReader,
): Set<FoundTable> {
  const foreignRows = new Set(
    extents.flatMap(({ table }) =>
      [...table.skipped].flatMap(([index, { kind }]) => (kind === 'foreign' ? [table.positions?.[index]] : [])),
    ),
  );
  const firstRows = extents.map((lower) => {
    const upper = extents.findLast(({ top }) => top < lower.top);
    return upper ? firstRowOfLower(sheet.rows, upper, lower) : 0;
  });
  const titled = new Set<FoundTable>();
  for (const [row, cells] of free) {
    if (foreignRows.has(row)) continue;
    const upper = extents.findLast(({ top }) => top <= row);
    const lower = extents.find(({ top }) => top > row);
    const isTitle = lower !== undefined && row >= (firstRows[extents.indexOf(lower)] ?? 0);
    const sideBySide = extents.filter(({ top }) => top === (isTitle ? lower : upper)?.top);
    for (const line of linesOn(cells, row, free.get(row + 1), reader)) {
      const owner = nearestOf(sideBySide, line.column)?.table;
      if (owner && isTitle) titled.add(owner);
      // A value over the first table, or anything under the last, may be about them all.
      const isForAll = (!upper && line.value !== undefined) || !lower;
      for (const { table } of extents)
        if (isForAll || table === owner) table.remarks.push(remarkOf(line, table, table === owner ? 'table' : 'sheet'));
    }
  }
  return titled;
}

/**
 * Fills in each table's remarks, and returns the tables that have a title or labelled cells of their own above them.
 * @param extents of the tables on one sheet, from the top down
 */
export function addSurroundings(sheet: Sheet, extents: readonly Extent[], reader: HeadingReader): Set<FoundTable> {
  const free = freeRows(sheet, extents);
  const titled = shareOutLines(sheet, extents, free, reader);
  const lists = extents.filter(({ table }) => table.servesOthers).slice(0, MOST_LISTED);
  for (const extent of extents) {
    const { table } = extent;
    if (!table.servesOthers) table.remarks.push(...lists.flatMap((list) => listedRemarks(list.table, table)));
    if (table.labelled) continue;
    table.remarks = table.remarks.concat(sectionRemarks(extent, reader));
    table.unheaded = unheadedColumns(extent, extents);
    table.strayRow = strayRowAbove(extent, free);
  }
  return titled;
}
