import { isBlank, textOf } from '../../../cells/cells';
import { addressOf } from '../../mapping/places';
import { type Key, recordAt, type Table } from '../../mapping/table';
import { mayMention } from '../../words/look-up';
import { isNote } from '../../words/notes';
import { saysOnly, wordingOf } from '../../words/wording';

const DITTO_MARK = /^\s*(?:-?\s?["”“„〃]\s?-?|''|,,)\s*$/;
const mayBeDitto = mayMention('ditto');

function isDitto(cell: unknown): boolean {
  if (typeof cell !== 'string' || cell.length > 15 || /\d/.test(cell)) return false;
  return (
    DITTO_MARK.test(cell) ||
    (mayBeDitto(cell) && saysOnly(wordingOf(cell), 'ditto') && cell.trim().toLowerCase() !== 'do')
  );
}

export interface Copy {
  index: number;
  key: Key;
  /** The record whose cell it takes. */
  from: number;
}

/** The table with some cells given the value of another record's. Copies are made in order, so they may be chained. */
export function withCopies<Found extends Table>(table: Found, copies: readonly Copy[]): Found {
  if (copies.length === 0) return table;
  const records = table.records.slice();
  const origins = new Map(table.origins);
  const copied = { ...table, records, origins };
  for (const { index, key, from } of copies) {
    const record = recordAt(copied, index);
    records[index] = Object.assign(Array.isArray(record) ? [] : {}, record, { [key]: recordAt(copied, from)[key] });
    const [address, origin] = [addressOf(table, index, key), addressOf(table, from, key)];
    if (address && origin) origins.set(address, origins.get(origin) ?? origin);
  }
  return copied;
}

/** The table with each ditto mark, or "same", replaced by the last value in its column. */
export function withDittosFilled<Found extends Table>(table: Found): Found {
  const copies: Copy[] = [];
  for (const { key } of table.headings) {
    // A footnote between the rows is not what the mark repeats.
    const isValueAt = (at: number) => !isBlank(recordAt(table, at)[key]) && !isNote(textOf(recordAt(table, at)[key]));
    let from: number | undefined;
    let lastMark = -1;
    for (let index = 0; index < table.records.length; index++) {
      if (!isDitto(recordAt(table, index)[key])) continue;
      let at = index - 1;
      while (at > lastMark && !isValueAt(at)) at--;
      if (at > lastMark) from = at;
      if (from !== undefined) copies.push({ index, key, from });
      lastMark = index;
    }
  }
  return withCopies(table, copies);
}
