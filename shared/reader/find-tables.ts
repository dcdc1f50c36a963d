/** The tables of an input: found by the guess, under the user's ranges, columns and saved mappings. */
import { listed } from '../base/display';
import { InputError, unlessRefused } from '../base/errors';
import { prefer } from '../base/lists';
import { isBlank, quote, type Sheet } from '../cells/cells';
import { withRowsSorted } from './apply/rows/sort-rows';
import { HeadingReader } from './guess/headings/heading-reader';
import { classify } from './guess/headings/meaning';
import { bareTable, type FoundTable } from './guess/layout/found-table';
import { jsonTable } from './guess/layout/json-table';
import { addNamedCells, type NamedCell, tableOfCells } from './guess/layout/pointed-cells';
import { tablesOnSheets } from './guess/layout/sheet-tables';
import { headingsSeen } from './guess/refusals';
import { applySaved, entriesInForce, findSavedCell, nameOfSaved } from './guess/saved/fit';
import { readRanges, sheetNamed, within } from './mapping/ranges';
import type { SavedMapping } from './mapping/saved-mapping';
import type { FirstGuess } from './mapping/table';
import type { ColumnChoices } from './options/column-choices';
import type { Options } from './options/options';
import { withoutResultColumns } from './own-output/earlier-results';
import { withoutSpills } from './own-output/spills';

type Finder = (reader: HeadingReader, mapping?: SavedMapping) => FoundTable[];

const doesNotFit = ({ name }: SavedMapping, why: string) =>
  new InputError(`The mapping ${name ? `${quote(name)} ` : ''}does not fit: ${why}`, 'invalid-option');

function tablesUnder(mapping: SavedMapping | undefined, { choices }: Options, find: Finder): FoundTable[] {
  const reader = new HeadingReader(
    choices,
    mapping?.tables.flatMap((table) => entriesInForce(table, choices)),
  );
  const tables = find(reader, mapping);
  for (const table of tables) table.reader = reader;
  if (!mapping) return tables;
  const missing = applySaved(mapping, tables, choices);
  if (missing.length === 0) return tables;
  const more = missing.length > 5 ? ` and ${missing.length - 5} more` : '';
  const seen = missing.some(({ heading }) => heading)
    ? ` ${headingsSeen(tables.flatMap(({ headings }) => headings))}`
    : '';
  throw doesNotFit(mapping, `no table has ${listed(missing.slice(0, 5).map(nameOfSaved), 'and')}${more}.${seen}`);
}

/** Of several mappings that fit, the one that names most is used. If none fits, the guess is alone. */
function underBestMapping(options: Options, find: Finder): FoundTable[] {
  const { offered, isRequired } = options.mappings;
  if (isRequired || offered.length === 0) return tablesUnder(offered[0], options, find);
  const [best, next] = offered
    .flatMap((mapping, at) => {
      const tables = unlessRefused(() => tablesUnder(mapping, options, find));
      const named = mapping.tables.reduce((sum, { entries }) => sum + entries.length, 0);
      return tables ? [{ tables, named, name: mapping.name ?? `mapping[${at}]` }] : [];
    })
    .sort((a, b) => b.named - a.named);
  if (best && best.named === next?.named)
    throw new InputError(
      `The mappings ${quote(best.name)} and ${quote(next.name)} fit equally well. Give one of them.`,
      'invalid-option',
    );
  const tables = best?.tables ?? tablesUnder(undefined, options, find);
  for (const table of tables) table.mappingChosen = best?.name ?? '';
  return tables;
}

/** The cells that `columns` points at. One that names no sheet is on the only sheet that is read, or that has a value there. */
function cellsPointedAt({ cells }: ColumnChoices, whole: readonly Sheet[], read: readonly Sheet[]): NamedCell[] {
  return cells.map(({ field, sheet: name, row, column }) => {
    const likely = prefer([...read], ({ rows }) => !isBlank(rows[row]?.[column]));
    const found = sheetNamed(name, name ? whole : likely, `columns.${field}`);
    return { field, row, column, sheet: whole.find((one) => one.name === found.name) ?? found };
  });
}

/** The cells of a saved mapping that make a transmitter by themselves, on their own sheet or else on any that has them. */
function savedTransmitter(
  mapping: SavedMapping | undefined,
  whole: readonly Sheet[],
  choices: ColumnChoices,
): NamedCell[] {
  const saved = mapping?.tables.find(({ entries }) => entries.every(({ cell }) => cell !== undefined));
  if (!saved) return [];
  const cellsOn = (own: Sheet) =>
    entriesInForce(saved, choices).flatMap((entry) => {
      const found = findSavedCell(entry, own, whole);
      return found ? [{ ...found, field: entry.field }] : [];
    });
  const found = prefer([...whole], ({ name }) => name === saved.sheet).map(cellsOn);
  return found.sort((a, b) => b.length - a.length)[0] ?? [];
}

/** The band tables on some sheets, and what is nearly one. Our own results are not input. */
export function findTables(given: readonly Sheet[], options: Options): FoundTable[] {
  const { choices } = options;
  const whole = given.map((sheet) => withoutSpills(withoutResultColumns(sheet).sheet));
  return underBestMapping(options, (reader, mapping) => {
    const rangesAreSaved = options.ranges.length === 0;
    const ranges = rangesAreSaved ? readRanges(mapping?.range) : options.ranges;
    const sheets = within(whole, ranges);
    const pointed = cellsPointedAt(choices, whole, sheets);
    const ofCells = tableOfCells([...pointed, ...savedTransmitter(mapping, whole, choices)], sheets, reader);
    const tables = ofCells ? [ofCells] : tablesOnSheets(sheets, reader);
    const book = { whole, sheets, ranges, rangesAreSaved, tables };
    for (const table of tables) {
      table.book = book;
      addNamedCells(table, pointed);
    }
    return tables;
  });
}

/** JSON objects as a table whose headings are all the keys that any of them has. */
export function findJsonTable(records: readonly unknown[], options: Options): FoundTable[] {
  if (options.ranges.length + options.choices.cells.length > 0)
    throw new InputError(
      'Rows that are objects have no cell addresses, so a range or a cell cannot be named. Send a file, or rows that are arrays.',
      'invalid-option',
    );
  return underBestMapping(options, (reader) => [jsonTable(records, reader)]);
}

/** Some rows of a sheet that has no headings, under headings of our own that stand for keys of the contract. */
export function tableUnder(
  keys: Readonly<Record<string, string>>,
  sheet: Sheet,
  positions: number[],
  options: Options,
): FoundTable {
  const headings = Object.entries(keys).map(([text, canonical], key) => ({
    key,
    text,
    path: [text],
    meaning: classify(canonical),
  }));
  const records = positions.map((index) => sheet.rows[index]);
  return withRowsSorted(
    bareTable({ sheet, headingRow: -1, headings, records, positions }),
    new HeadingReader(options.choices),
  );
}

/** What the guess takes some text for, were it a heading. For telling text that has headings from text that has none. */
export const guessHeading: (text: string) => (FirstGuess & { weak?: boolean }) | undefined = classify;

export type { FoundTable };
