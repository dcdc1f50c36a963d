/** The mapping that was used, without what belongs to one file: values, sentences, and the guess's own "not used". */
import { grouped } from '../../base/lists';
import { columnLetters } from '../../cells/cells';
import { PERCENT } from '../../quantities/units';
import type { Entry } from './entry';
import { FIELDS } from './fields';
import { cellAt, labelBeside, unitBeside } from './labels';
import {
  MAPPING_VERSION,
  namesOfHeadings,
  type SavedEntry,
  type SavedMapping,
  type SavedTable,
  savedText,
  whereTableIs,
} from './saved-mapping';
import type { Table } from './table';

function descriptionOf(entry: Entry): SavedEntry {
  const {
    field,
    unit,
    by,
    is,
    includes: steps,
    per,
    part,
    kind,
    of,
    counts,
    limits,
    atM,
    headingM,
    plan,
    channel,
  } = entry;
  if (field === 'ignore') return { field, by: 'user' };
  const all = {
    field,
    // Whether a duty under a % heading is a percentage or a fraction is decided for each file.
    unit: entry.isUnderPercent
      ? PERCENT.symbol
      : entry.only || !FIELDS[field].dimensions?.includes(unit?.dimension ?? 'fraction')
        ? undefined
        : unit?.symbol,
    by,
    is: is?.length ? [...is] : undefined,
    includes: steps?.length ? [...steps] : undefined,
    ...{ per, part, kind, of, counts, standard: limits?.standard?.id, tier: limits?.tier },
    ...{ atM: headingM ? undefined : atM, plan, channel },
  };
  return { field, ...Object.fromEntries(Object.entries(all).filter(([, value]) => value !== undefined)) };
}

function savedEntry(table: Table, entry: Entry, names: ReturnType<typeof namesOfHeadings>): SavedEntry | undefined {
  const { key, spans = [], field, unit } = entry;
  if (key !== undefined)
    return { ...(names.get(key) ?? { column: columnLetters(Number(key)) }), ...descriptionOf(entry) };
  const [first] = spans;
  if (!first?.isWholeCell || !first.address || spans.some(({ address }) => address !== first.address)) return undefined;
  const cell = cellAt(table, first.address);
  const label = cell && savedText(labelBeside(cell.sheet, cell.row, cell.column));
  // A unit in the next cell belongs to one file, as the value does.
  const isUnitBeside = cell && unit === unitBeside(cell, field);
  return {
    cell: first.address,
    ...(label && { label }),
    ...descriptionOf(isUnitBeside ? { ...entry, unit: undefined } : entry),
  };
}

function savedTable(table: Table, entries: readonly Entry[]): SavedTable {
  const names = namesOfHeadings(table);
  const isKept = ({ field, by, notUsed }: Entry) => field !== 'ignore' || by === 'user' || notUsed?.reason === 'user';
  const saved = entries.filter(isKept).flatMap((entry) => savedEntry(table, entry, names) ?? []);
  // A column with a unit on each row is several entries, and one line of the mapping.
  return {
    ...whereTableIs(table),
    entries: grouped(saved, (one) => JSON.stringify(one)).flatMap((same) => same.slice(0, 1)),
  };
}

export function toSavedMapping(mapped: readonly { table: Table; entries: readonly Entry[] }[]): SavedMapping {
  const range = mapped[0]?.table.book?.ranges.map(({ text }) => text) ?? [];
  return {
    version: MAPPING_VERSION,
    ...(range.length > 0 && { range }),
    tables: mapped.map(({ table, entries }) => savedTable(table, entries)),
  };
}
