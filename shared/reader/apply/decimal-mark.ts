import { holdsNumber } from '../../quantities/cell-tests';
import { type DecimalMark, decimalMarkOf } from '../../quantities/numerals';
import { parsePhrase } from '../../quantities/phrase';
import type { Entry } from '../mapping/entry';
import { FIELDS } from '../mapping/fields';
import { recordAt, type Table } from '../mapping/table';

/**
 * The text that can prove a decimal mark. Columns of names are left out, where "802.11" would prove a point.
 * Nothing in decibels is in the thousands, so there `2.150` is proof too.
 */
function* numericTexts(table: Table, entries: readonly Entry[]): Iterable<string> {
  for (const { field, key, spans, unit } of entries) {
    const { role } = FIELDS[field];
    if (role === 'name' || (role === 'none' && !unit)) continue;
    const cells =
      key === undefined
        ? (spans ?? []).flatMap(({ cell, address }) => (address ? [cell] : []))
        : table.records.map((_, index) => recordAt(table, index)[key]);
    for (const cell of new Set(cells)) {
      if (typeof cell !== 'string' || !/[.,]/.test(cell) || !holdsNumber(cell) || !parsePhrase(cell)) continue;
      yield unit?.logarithmic ? cell.replace(/^(\s*-?\d+[.,]\d{3})\s*$/, (_, numeral: string) => `${numeral}0`) : cell;
    }
  }
}

/** The decimal mark that a table proves. It is worked out when it is first asked for, which most tables never do. */
export function decimalMarkFinder(table: Table, entries: readonly Entry[]): () => DecimalMark | undefined {
  let found: { mark: DecimalMark | undefined } | undefined;
  return () => (found ??= { mark: decimalMarkOf(numericTexts(table, entries)) }).mark;
}
