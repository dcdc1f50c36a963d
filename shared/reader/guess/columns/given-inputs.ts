import { entriesOf, type Span } from '../../mapping/entry';
import type { Given } from '../../options/options';
import { wordingOf } from '../../words/wording';
import type { Candidate } from '../candidate';
import type { FoundTable } from '../layout/found-table';

/** What the user gave fills the blanks of its column, or stands in for a column that the table lacks. */
export function withGiven(
  entries: readonly Candidate[],
  given: readonly Given[],
  { records }: FoundTable,
): Candidate[] {
  const everywhere = (cell: unknown): Span[] => [{ from: 0, to: records.length - 1, cell }];
  let result = [...entries];
  for (const { field, cell, unit } of given) {
    const [column, ...more] = entriesOf(result, field).filter(({ role }) => role !== 'widens');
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
