/** Finds what a saved mapping names among the tables of an input. */
import { InputError } from '../../../base/errors';
import { append, grouped, prefer } from '../../../base/lists';
import { areaOf, columnIndex, isBlank, quote, type Sheet } from '../../../cells/cells';
import { labelBeside } from '../../mapping/labels';
import { tableName } from '../../mapping/places';
import { splitReference } from '../../mapping/ranges';
import {
  matchKey,
  namesOfHeadings,
  type SavedEntry,
  type SavedMapping,
  type SavedTable,
  whereTableIs,
} from '../../mapping/saved-mapping';
import type { Key } from '../../mapping/table';
import type { ColumnChoices } from '../../options/column-choices';
import { NEAR } from '../layout/extents';
import type { FoundTable, SavedEntries } from '../layout/found-table';
import { addressFrom, type NamedCell } from '../layout/pointed-cells';

/** The entries that `columns` leaves in force. */
export function entriesInForce({ entries }: SavedTable, choices: ColumnChoices): SavedEntry[] {
  return entries.filter(({ field }) => !choices.replaces(field));
}

/** A saved cell is at its address if its label is still beside it. Rows may have been put in above it. */
export function findSavedCell(
  { cell = '', label = '' }: SavedEntry,
  own: Sheet | undefined,
  sheets: readonly Sheet[],
): Omit<NamedCell, 'field'> | undefined {
  const { sheet: name, rest } = splitReference(cell);
  const sheet = name ? sheets.find((one) => one.name === name) : own;
  const { top = 0, left: column = 0 } = areaOf(rest) ?? {};
  if (!sheet) return undefined;
  const hasLabel = (row: number) => matchKey(labelBeside(sheet, row, column)) === matchKey(label);
  if (hasLabel(top)) return { sheet, row: top, column };
  const near = Array.from({ length: label ? 2 * NEAR : 0 }, (_, offset) => top - NEAR + offset);
  const [row, other] = near.filter((one) => !isBlank(sheet.rows[one]?.[column]) && hasLabel(one));
  return row !== undefined && other === undefined ? { sheet, row, column } : undefined;
}

export function nameOfSaved({ heading, nth, among, column, cell, label, field }: SavedEntry): string {
  if (cell) return `the cell ${cell}${label ? ` beside ${quote(label)}` : ' with no label'} (${field})`;
  if (column) return `column ${column} with no heading (${field})`;
  const place = nth ? ` as number ${nth} of ${among ?? 'several'} equal ones` : '';
  return `the heading ${quote(heading ?? '')}${place} (${field})`;
}

interface Fit {
  saved: SavedTable;
  found: SavedEntries;
  named: number;
  missing: SavedEntry[];
}

function fitter(table: FoundTable, choices: ColumnChoices): (saved: SavedTable) => Fit {
  const nameOf = ({ heading = '', nth = 1 }: Pick<SavedEntry, 'heading' | 'nth'>) => `${nth} ${matchKey(heading)}`;
  const columns = new Map([...namesOfHeadings(table)].map(([key, name]) => [nameOf(name), { key, ...name }]));
  const unheaded = [
    ...(table.unheaded ?? []),
    ...table.headings.flatMap(({ key, path }) => (path.length > 0 ? [] : [key])),
  ];
  const keyOf = (entry: SavedEntry) => {
    if (entry.column) return unheaded.find((key) => key === columnIndex(entry.column ?? ''));
    const { key, among } = columns.get(nameOf(entry)) ?? {};
    // One more equal heading would move the others along.
    return (entry.among ?? among) === among ? key : undefined;
  };
  const sheets = table.book?.whole ?? [];
  const own = sheets.find(({ name }) => name === table.sheet?.name);
  return (saved) => {
    const found = { columns: new Map<Key, SavedEntry[]>(), cells: new Map<string, SavedEntry>() };
    const entries = entriesInForce(saved, choices);
    const missing = entries.filter((entry) => {
      const cell = entry.cell === undefined ? undefined : findSavedCell(entry, own, sheets);
      const key = entry.cell === undefined ? keyOf(entry) : undefined;
      if (cell) found.cells.set(addressFrom(table, cell), entry);
      if (key !== undefined) append(found.columns, key, entry);
      return !cell && key === undefined;
    });
    return { saved, found, named: entries.length, missing };
  };
}

const placeKey = ({ sheet, headingRow, firstColumn }: Omit<SavedTable, 'entries'>) =>
  JSON.stringify([sheet, headingRow, firstColumn]);

/** Of a mapping's tables, the one that was saved in this very place, or else the one that names most. */
function bestOf(fits: readonly Fit[], table: FoundTable): Fit | undefined {
  const place = placeKey(whereTableIs(table));
  const [best, ...others] = prefer(
    fits.filter(({ missing }) => missing.length === 0),
    ({ saved }) => placeKey(saved) === place,
  ).sort((a, b) => b.named - a.named);
  const isTied = ({ named, saved }: Fit) =>
    named === best?.named && JSON.stringify(saved.entries) !== JSON.stringify(best.saved.entries);
  if (!others.some(isTied)) return best;
  throw new InputError(
    `Two tables of the mapping fit ${tableName(table)} equally well, and differ. Remove one of them.`,
    'invalid-option',
  );
}

/** Gives each table the saved entries that fit it, and returns what the mapping names and no table has. */
export function applySaved(mapping: SavedMapping, tables: readonly FoundTable[], choices: ColumnChoices): SavedEntry[] {
  const alike = grouped(mapping.tables, ({ entries }) => JSON.stringify(entries));
  const nearest = new Map(alike.map((same) => [same, same[0] ? entriesInForce(same[0], choices) : []]));
  for (const table of tables) {
    const fitOf = fitter(table, choices);
    const fits = alike.flatMap((same) => {
      const fit = same[0] && fitOf(same[0]);
      if (fit && fit.missing.length < (nearest.get(same)?.length ?? 0)) nearest.set(same, fit.missing);
      return fit?.missing.length === 0 ? same.map((saved) => ({ ...fit, saved })) : [];
    });
    table.saved = bestOf(fits, table)?.found;
  }
  return [...nearest.values()].find((missing) => missing.length > 0) ?? [];
}
