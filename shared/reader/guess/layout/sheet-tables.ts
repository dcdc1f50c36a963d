import { unlessRefused } from '../../../base/errors';
import { MAX_TABLES, tooMany } from '../../../base/input-limits';
import { columnLetters, type Sheet } from '../../../cells/cells';
import { readBand } from '../../../quantities/band';
import { holdsNumber, isBlankRow, isText } from '../../../quantities/cell-tests';
import { MHZ } from '../../../quantities/units';
import { withRowsSorted } from '../../apply/rows/sort-rows';
import { hasField, hasLevel, hasResults, inputCount, isComplete, keysOf } from '../../mapping/completeness';
import { filledDown } from '../../mapping/merges';
import { recordAt, sampleOf } from '../../mapping/table';
import { saysTogether } from '../../words/simultaneous';
import type { HeadingReader } from '../headings/heading-reader';
import { gridExtent, labelledExtent } from './extents';
import { bareTable, type FoundTable } from './found-table';
import { findGridTables } from './grid-tables';
import { headingsOf } from './heading-tree';
import { findLabelledTables, type LabelledTable } from './labelled-tables';
import { addSurroundings } from './surroundings';

const transmitterCount = ({ records, skipped }: FoundTable) => records.length - skipped.size;

function withoutLabelled(sheet: Sheet, labelled: readonly LabelledTable[]): Sheet {
  const rows = sheet.rows.slice();
  for (const { labelColumn, right, rows: own } of labelled)
    for (const row of own) rows[row] = rows[row]?.slice().fill(undefined, labelColumn, right + 1);
  return labelled.length > 0 ? { ...sheet, rows } : sheet;
}

/** A regulator's table has frequencies and no power, in ranges far wider than any transmitter's band. */
function isTableOfLimits(table: FoundTable): boolean {
  const [key] = keysOf(table.headings, 'frequency');
  if (key === undefined || inputCount(table.headings) > 1) return false;
  const bands = sampleOf(table, 20).map((index) =>
    unlessRefused(() => readBand(recordAt(table, index)[key], { name: '', unit: MHZ })),
  );
  return bands.some((band) => band && band.highMHz >= 4 * band.lowMHz);
}

function gridTablesOf(sheet: Sheet, labelled: readonly LabelledTable[], reader: HeadingReader): FoundTable[] {
  return findGridTables(withoutLabelled(sheet, labelled), reader)
    .map((table) => withRowsSorted({ ...table, sheet }, reader))
    .filter((table) => !isTableOfLimits(table) && (transmitterCount(table) > 0 || inputCount(table.headings) > 1));
}

/** A single row of values under headings, such as "Gain (dBi), Loss (dB)", that is no transmitter by itself. */
function isStripOfInputs(table: FoundTable): boolean {
  const { headings } = table;
  return transmitterCount(table) === 1 && !hasField(headings, 'frequency') && !hasResults(headings);
}

const isAboutSources = ({ headings }: FoundTable) => hasLevel(headings) || hasResults(headings);

/**
 * Which blocks are tables, and which only hold inputs for one. Labels, or a single row of values, are inputs where a
 * grid on the sheet lacks some of its own.
 */
function tablesAmong(sheet: Sheet, reader: HeadingReader): { grids: FoundTable[]; labelled: LabelledTable[] } {
  const blocks = findLabelledTables(sheet, reader);
  const complete = blocks.filter(({ table }) => isComplete(table.headings));
  const found = gridTablesOf(sheet, complete, reader);
  if (found.length === 0) return { grids: [], labelled: blocks };

  const needsInputs = found.some(
    (table) => isAboutSources(table) && !isComplete(table.headings) && !isStripOfInputs(table),
  );
  const grids = needsInputs ? found.filter((table) => !isStripOfInputs(table)) : found;
  const hasSources = complete.length > 0 || grids.some(({ headings }) => hasLevel(headings));
  for (const table of grids) table.servesOthers = hasSources && !isAboutSources(table);
  return { grids, labelled: needsInputs ? complete.filter(({ table }) => table.records.length > 1) : complete };
}

/** Rows of numbers with nothing over them, in which the user has named a frequency and a level by their letters. */
function tableWithoutHeadings(sheet: Sheet, reader: HeadingReader): FoundTable[] {
  const top = reader.hasChoices ? sheet.rows.findIndex((row) => (row?.filter(holdsNumber).length ?? 0) > 1) : -1;
  const headings = Array.from(sheet.rows[top] ?? [], (_, key) => {
    const meaning = reader.chosenAt(key, '');
    return { key, text: meaning ? `Column ${columnLetters(key)}` : '', path: [], meaning };
  });
  if (!hasField(headings, 'frequency') || !hasLevel(headings)) return [];
  const positions = sheet.rows.flatMap((row, at) => (at >= top && !isBlankRow(row) ? [at] : []));
  const records = positions.map((at) => sheet.rows[at]);
  const table = bareTable({ sheet, top: Math.max(top - 1, 0), headingRow: top - 1, headings, positions, records });
  return [withRowsSorted(table, reader)];
}

function haveSameHeadings(a: FoundTable, b: FoundTable): boolean {
  return (
    a.headings.length === b.headings.length && a.headings.every(({ text }, index) => text === b.headings[index]?.text)
  );
}

/** Blocks with the same headings are one table if nothing titles the later one, or if a note says that they transmit together. */
function join(tables: readonly FoundTable[], titled: ReadonlySet<FoundTable>): void {
  const isTitleOfLater = (table: FoundTable, address: string) =>
    table !== tables[0] && Number(/\d+/.exec(address)?.[0]) <= table.top;
  const together = tables.some((table) =>
    table.remarks.some(({ text, address }) => saysTogether(text) && !isTitleOfLater(table, address)),
  );
  for (const [index, table] of tables.entries()) {
    const previous = tables[index - 1];
    if (!previous || !haveSameHeadings(previous, table)) continue;
    if (!titled.has(table)) {
      table.joined = 'untitled';
      const inherited = previous.remarks.filter(
        ({ reach, address }) => reach !== 'section' && !table.remarks.some((own) => own.address === address),
      );
      table.remarks.push(
        ...inherited.map((remark) => ({ ...remark, reach: 'sheet' as const, to: table.records.length - 1 })),
      );
    } else if (together) table.joined = 'together';
  }
}

function tablesOnSheet(original: Sheet, reader: HeadingReader): FoundTable[] {
  const sheet = filledDown(original);
  const { grids, labelled } = tablesAmong(sheet, reader);
  if (grids.length + labelled.length === 0) grids.push(...tableWithoutHeadings(sheet, reader));
  const extents = [
    ...grids.map(gridExtent),
    ...labelled.map((block) => labelledExtent({ ...block, table: withRowsSorted(block.table, reader) })),
  ].sort((a, b) => a.table.headingRow - b.table.headingRow);
  const tables = extents.map(({ table }) => table);
  const titled = addSurroundings(sheet, extents, reader);
  join(tables, titled);
  return tables;
}

/** For a sheet with no band table: the row that looks most like its headings, to name in the error. */
function likeliestHeadings(sheet: Sheet, reader: HeadingReader): FoundTable[] {
  const candidates = sheet.rows
    .flatMap((row = [], headingRow) => ({ row, headingRow }))
    .slice(0, 50)
    .map(({ row, headingRow }) => ({ row, headingRow, texts: row.filter(isText).length }));
  const [best] = candidates.sort((a, b) => b.texts - a.texts);
  if (!best?.texts) return [];
  const headings = headingsOf([best.row], reader);
  return [bareTable({ sheet, headingRow: best.headingRow, headings, records: [], positions: [] })];
}

/**
 * The band tables on some sheets, and what is nearly one. Failing any, the rows that look most like headings, for the
 * error to name.
 */
export function tablesOnSheets(sheets: readonly Sheet[], reader: HeadingReader): FoundTable[] {
  const tables = sheets.flatMap((sheet) => tablesOnSheet(sheet, reader));
  if (tables.length > MAX_TABLES) throw tooMany('tables', MAX_TABLES);
  return tables.length > 0 ? tables : sheets.flatMap((sheet) => likeliestHeadings(sheet, reader));
}
