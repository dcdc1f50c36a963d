import { wordingOf } from '../headings/wording';
import type { Given } from '../options';
import type { Table } from '../shape/types';
import { type Span, type Term, termsOf } from './types';

/** What the user gave fills the blanks of its column, or stands in for a column that the table lacks. */
export function withGiven(terms: readonly Term[], given: readonly Given[], { records }: Table): Term[] {
  const everywhere = (cell: unknown): Span[] => [{ from: 0, to: records.length - 1, cell }];
  let result = [...terms];
  for (const { field, cell, unit } of given) {
    const [column, ...more] = termsOf(result, field).filter(({ widens }) => !widens);
    if (!column) {
      const heading = `given.${field}`;
      result.push({ field, unit, heading, wording: wordingOf(''), chosen: true, spans: everywhere(cell) });
    } else if (more.length === 0 || field === 'paths') {
      // The column may be in another unit.
      const needsUnit = unit && field !== 'paths' && (typeof cell === 'number' || /^[\d\s.,+-]+$/.test(cell));
      const spans = everywhere(needsUnit ? `${cell} ${unit.symbol}` : cell);
      result = result.with(result.indexOf(column), { ...column, spans });
    }
  }
  return result;
}
