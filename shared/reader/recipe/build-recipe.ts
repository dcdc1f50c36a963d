import { usesSarExclusion } from '../../exemptions/list';
import { MILLIMETRE } from '../../quantities/units';
import type { Limits } from '../../standards/limits';
import { isField, RADIATED, roleOf } from '../fields';
import { GROUPINGS } from '../headings/meaning';
import { says } from '../headings/wording';
import { isFromFlow } from '../shape/json-table';
import type { Table } from '../shape/types';
import { type Term, termsOf } from '../terms/types';
import { decimalMarkFinder } from './decimal-mark';
import { eirpExpression } from './eirp-expression';
import { dutyOf, lossOf } from './factors';
import { twinTestFor } from './twins';
import type { Recipe } from './types';

/** The columns that sort a table's rows. They do not depend on the rest of the reading. */
export function namesOf(terms: readonly Term[]): Pick<Recipe, 'group' | 'radio' | 'id' | 'labels'> {
  const width = ({ wording }: Term) => GROUPINGS.findIndex((grouping) => says(wording, grouping));
  return {
    group: termsOf(terms, 'group').sort((a, b) => width(a) - width(b))[0],
    radio: termsOf(terms, 'radio')[0],
    // Power Automate's "Update a row" wants the table's own key column, so `id` comes before `ItemInternalId`.
    id: termsOf(terms, 'id').sort((a, b) => a.heading.length - b.heading.length),
    labels: termsOf(terms, 'label'),
  };
}

/**
 * The third stage of the reader. It returns a function, because several readings of one table are tried, and they
 * share what takes a pass over its rows. That function gives no recipe for terms that lack a frequency or a level.
 */
export function recipeBuilder(
  table: Table,
  firstReading: readonly Term[],
  limits: Limits,
): (terms: readonly Term[]) => Recipe | undefined {
  const twins = twinTestFor(table);
  const decimalMark = decimalMarkFinder(table, firstReading);
  const pointIsDecimal = !!table.sheet?.commaSeparated || isFromFlow(table);
  return (terms) => {
    const frequency = termsOf(terms, 'frequency').filter(({ widens }) => !widens);
    const expression = frequency.length > 0 ? eirpExpression(terms, twins) : undefined;
    if (!expression) return undefined;
    const results = terms.filter((term) => roleOf(term) === 'stated');
    const hasOtherLevel = expression.routes.some(({ term }) => isField(term, 'power', 'fieldStrength'));
    const distancesM = terms.flatMap(({ field, key, wording }) =>
      key !== undefined && field !== 'ignore' && !RADIATED.includes(field) ? (wording.atDistanceM ?? []) : [],
    );
    return {
      ...expression,
      ...namesOf(terms),
      terms,
      frequency,
      widening: termsOf(terms, 'frequency').filter(({ widens }) => widens),
      loss: lossOf(terms),
      duty: dutyOf(terms),
      reflection: termsOf(terms, 'reflection'),
      standard: termsOf(terms, 'standard'),
      at: atTerms(terms, distancesM.length > 0),
      caps: termsOf(terms, 'cap'),
      allowsContact: usesSarExclusion(limits) || termsOf(terms, 'atDistance').some(({ unit }) => unit === MILLIMETRE),
      headingDistanceM: distancesM.length > 0 ? Math.min(...distancesM) : undefined,
      stated: [...results, ...(hasOtherLevel ? termsOf(terms, 'eirp', 'erp') : [])],
      decimalMark,
      pointIsDecimal,
    };
  };
}

/** The table's own column, if it has one. A distance in a heading comes before one in a note. */
function atTerms(terms: readonly Term[], isInHeading: boolean): Term[] {
  const all = terms.filter(({ field, isAlsoAt }) => field === 'atDistance' || isAlsoAt);
  const own = all.find(({ key, chosen }) => key !== undefined || chosen);
  if (own) return [own];
  return isInHeading ? [] : all;
}
