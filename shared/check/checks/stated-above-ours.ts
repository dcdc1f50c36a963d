/** The table's own results are above ours, and no known mistake explains that. */
import { firstRows, rounded } from '../../base/display';
import { quote } from '../../cells/cells';
import { RAISING } from '../../reader/mapping/fields';
import { rowNumber } from '../../reader/mapping/places';
import { columnAboveOurs } from '../../reader/stated/above-ours';
import { comparisonsOf } from '../../reader/stated/compare';
import { type Check, findingOn } from '../check';

/** Beyond the rows that the mapping was tried on, so many of those that the audit found too high are looked at. */
const MOST_ROWS = 200;

export const statedAboveOurs: Check = {
  table({ table, formula, options, sources, assessed: { read } }) {
    const tried = new Set(read.comparisons.map(({ index }) => index));
    const further = sources.filter(({ index, result }) => result.audit === 'overstated' && !tried.has(index));
    const indexes = further.slice(0, MOST_ROWS).map(({ index }) => index);
    const column = columnAboveOurs([...read.comparisons, ...comparisonsOf(table, formula, indexes, options)]);
    if (!column) return [];
    const { above, isAll, rows } = column;
    const [{ figure, factor, above: why }] = above;
    const where =
      isAll && rows > 1 ? 'on every row' : `on row ${firstRows(above.map(({ index }) => rowNumber(table, index)))}`;
    return [
      findingOn(table, figure.entry, isAll ? 'unsafe' : 'check', 'stated-above-ours', {
        cause: `${quote(figure.entry.heading)} stands for ${rounded(factor, 3)} times our exposure ${where}${why === 'unexplained' ? ', and no known mistake explains that' : ''}.`,
        advice: 'The table has probably used an input that we did not read: give it a column, or supply it.',
        option: `If the column is simply wrong, give ignore=${figure.entry.heading}.`,
        remedy: { kind: 'give', fields: RAISING },
      }),
    ];
  },
};
