/** Columns that hold, row by row, the unit or the kind of the figure beside them: "dBd", "ERP". */
import { holdsNumber, isAbsent } from '../../../quantities/cell-tests';
import { findUnit } from '../../../quantities/units';
import { cellsOf, type Sample } from '../../mapping/entry';
import { FIELDS, LEVELS } from '../../mapping/fields';
import { type Key, recordAt, type Table } from '../../mapping/table';
import { says, saysOnly } from '../../words/wording';
import { type Candidate, isUnknown, notUsed, readAs } from '../candidate';
import type { HeadingReader } from '../headings/heading-reader';
import { unitFor } from '../headings/meaning';

const MOST_KINDS = 12;

const isPowerLimit = ({ field, wording }: Candidate) =>
  field === 'ignore' && says(wording, 'limit') && wording.units[0]?.dimension === 'power';
export const asCap = (entry: Candidate): Candidate => ({
  ...readAs(entry, 'cap'),
  unit: unitFor('cap', entry.wording),
});

/** What a cell in a column of units or kinds, such as "dBd" or "ERP", makes of the entry beside it. */
function changeBy(text: string, entry: Candidate, reader: HeadingReader): Partial<Candidate> | undefined {
  const unit = findUnit(text.replace(/[()[\]]/g, ''));
  const withUnit = unit && isUnknown(entry) ? reader.meaningOf(`${entry.heading} (${unit.symbol})`) : undefined;
  if (withUnit?.unit) return { field: withUnit.field, unit, weak: withUnit.weak, notUsed: undefined };
  if (unit) return FIELDS[entry.field].dimensions?.includes(unit.dimension) ? { unit } : undefined;
  const meaning = reader.meaningOf(text) ?? reader.meaningOf(`${text} power`);
  const isKind =
    meaning && LEVELS.includes(meaning.field) && saysOnly(meaning.wording, 'eirp', 'erp', 'conducted', 'power');
  if (isKind && (entry.field === 'cap' || isPowerLimit(entry))) return { ...asCap(entry), wording: meaning.wording };
  return isKind && LEVELS.includes(entry.field) ? { field: meaning.field, chosen: true } : undefined;
}

/** The entry that a column of units or kinds is about: one of the three before it, or else the next. */
function qualifiedBy(
  column: Candidate,
  entries: readonly Candidate[],
  cells: Sample,
  fits: (entry: Candidate, text: string) => boolean,
) {
  const texts = cellsOf(column, cells);
  const isWord = (cell: unknown): cell is string => typeof cell === 'string' && cell.length <= 20 && !holdsNumber(cell);
  if (texts.length === 0 || !texts.every(isWord)) return undefined;
  const at = entries.indexOf(column);
  const nearest = [...entries.slice(Math.max(0, at - 3), at).reverse(), ...entries.slice(at + 1, at + 2)];
  return nearest.find((entry) => texts.every((text) => fits(entry, text)));
}

function textsUnder(table: Table, key: Key): string[] {
  const cells = new Set(table.records.map((_, index) => recordAt(table, index)[key]));
  return [...cells].filter((cell) => typeof cell === 'string').filter((text) => !isAbsent(text));
}

/** A column of units or kinds splits the entry that it qualifies into one for each, which counts only on its own rows. */
export function withUnitColumns(entries: readonly Candidate[], cells: Sample, reader: HeadingReader): Candidate[] {
  const replaced = new Map<Candidate, Candidate[]>();
  const fits = (entry: Candidate, text: string) => !replaced.has(entry) && !!changeBy(text, entry, reader);
  for (const column of entries) {
    const { key } = column;
    const qualified = qualifiedBy(column, entries, cells, fits);
    if (key === undefined || !qualified) continue;
    const split = textsUnder(cells.table, key)
      .slice(0, MOST_KINDS)
      .flatMap((text) => {
        const change = changeBy(text, qualified, reader);
        return change ? [{ ...qualified, ...change, only: { key, text } }] : [];
      });
    replaced.set(qualified, split);
    if (!replaced.has(column)) replaced.set(column, [notUsed(column, 'other-quantity')]);
  }
  return entries.flatMap((entry) => replaced.get(entry) ?? [entry]);
}
