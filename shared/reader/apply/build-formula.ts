import { usesSarExclusion } from '../../exemptions/list';
import { MILLIMETRE } from '../../quantities/units';
import type { Limits } from '../../standards/limits';
import { entriesOf, type Entry, isMarked } from '../mapping/entry';
import { isField, RADIATED, roleOf } from '../mapping/fields';
import { isFromFlow, type Table } from '../mapping/table';
import { GROUPINGS } from '../mapping/traits';
import { decimalMarkFinder } from './decimal-mark';
import { eirpExpression } from './eirp-expression';
import { dutyOf, lossOf } from './factors';
import type { Formula } from './formula';
import { twinTestFor } from './twins';

/** The columns that sort a table's rows. They do not depend on the rest of the reading. */
export function namesOf(entries: readonly Entry[]): Pick<Formula, 'group' | 'radio' | 'id' | 'labels'> {
  const width = ({ kind }: Entry) => GROUPINGS.findIndex((grouping) => grouping === kind);
  return {
    group: entriesOf(entries, 'group').sort((a, b) => width(a) - width(b))[0],
    radio: entriesOf(entries, 'radio')[0],
    // Power Automate's "Update a row" wants the table's own key column, so `id` comes before `ItemInternalId`.
    id: entriesOf(entries, 'id').sort((a, b) => a.heading.length - b.heading.length),
    labels: entriesOf(entries, 'label'),
  };
}

/**
 * Makes the formula for a mapping. It returns a function, because the guess tries several mappings of one table, and they
 * share what takes a pass over its rows. That function gives no formula for entries that lack a frequency or a level.
 */
export function formulaBuilder(
  table: Table,
  firstReading: readonly Entry[],
  limits: Limits,
): (entries: readonly Entry[]) => Formula | undefined {
  const twins = twinTestFor(table);
  const decimalMark = decimalMarkFinder(table, firstReading);
  const pointIsDecimal = !!table.sheet?.commaSeparated || isFromFlow(table);
  return (entries) => {
    const frequency = entriesOf(entries, 'frequency').filter((entry) => !isMarked(entry, 'widens'));
    const expression = frequency.length > 0 ? eirpExpression(entries, twins) : undefined;
    if (!expression) return undefined;
    const results = entries.filter((entry) => roleOf(entry) === 'stated');
    const hasOtherLevel = expression.budgets.some(({ entry }) => isField(entry, 'power', 'fieldStrength'));
    const distancesM = entries.flatMap(({ field, key, headingM }) =>
      key !== undefined && field !== 'ignore' && !RADIATED.includes(field) ? (headingM ?? []) : [],
    );
    return {
      ...expression,
      ...namesOf(entries),
      entries,
      frequency,
      widening: entriesOf(entries, 'frequency').filter((entry) => isMarked(entry, 'widens')),
      loss: lossOf(entries),
      duty: dutyOf(entries),
      reflection: entriesOf(entries, 'reflection'),
      standard: entriesOf(entries, 'standard'),
      at: atEntries(entries, distancesM.length > 0),
      caps: entriesOf(entries, 'cap'),
      allowsContact:
        usesSarExclusion(limits) || entriesOf(entries, 'atDistance').some(({ unit }) => unit === MILLIMETRE),
      headingDistanceM: distancesM.length > 0 ? Math.min(...distancesM) : undefined,
      stated: [...results, ...(hasOtherLevel ? entriesOf(entries, 'eirp', 'erp') : [])],
      decimalMark,
      pointIsDecimal,
    };
  };
}

/** The table's own column, if it has one. A distance in a heading comes before one in a note. */
function atEntries(entries: readonly Entry[], isInHeading: boolean): Entry[] {
  const all = entries.filter((entry) => entry.field === 'atDistance' || isMarked(entry, 'evaluated-at'));
  const own = all.find(({ key, by }) => key !== undefined || by === 'user');
  if (own) return [own];
  return isInHeading ? [] : all;
}
