/** Whether the power that was read is all that a row transmits. */
import { listed } from '../../base/display';
import { grouped, prefer } from '../../base/lists';
import { quote } from '../../cells/cells';
import { roleOf } from '../fields';
import { says, THINGS } from '../headings/wording';
import { isTotal } from '../recipe/factors';
import { type Route, termsIn } from '../recipe/types';
import { sampleOf } from '../shape/types';
import { valuesOf } from '../terms/cell-evidence';
import { type Term, termsOf } from '../terms/types';
import { type Books, findingAt, findingOn, type TableFinding } from './types';

/** The routes from the power, or with none those from the EIRP. */
function inputRoutes({ recipe: { routes } }: Books): Route[] {
  return prefer(routes, ({ term }) => term.field === 'power');
}

/** Whether a total, a count, the parts themselves or a figure in decibels says how many there are. */
function givesWhole(books: Books): boolean {
  const routes = inputRoutes(books);
  const isCountInDecibels = ({ field, wording }: Term) => field === 'arrayGain' && says(wording, 'multiplicity');
  return (
    routes.some(
      ({ term, paths, gain, amplifier }) =>
        isTotal(term) || paths || [gain, amplifier].flatMap(termsIn).some(isCountInDecibels),
    ) ||
    new Set(routes.map(({ term }) => term.wording.part)).size > 1 ||
    books.trials.some(({ figure, agreement }) => isTotal(figure.term) && agreement > 0)
  );
}

/** Where a column names each row's port or channel, the rows themselves are what the power is per. */
function listsEach({ recipe, sample }: Books, thing: string | undefined): boolean {
  const namesThing = ({ wording }: Term) =>
    wording.tokens.length <= 2 &&
    wording.unknown.length === 0 &&
    [...wording.all].some((concept) => concept === thing) &&
    !says(wording, 'label', 'model', 'harmless');
  const isColumnOfNames = (term: Term) => term.key !== undefined && ['name', 'none'].includes(roleOf(term));
  return sample.length > 1 && recipe.terms.filter(isColumnOfNames).some(namesThing);
}

export function missingCount(books: Books): TableFinding[] {
  const levels = inputRoutes(books).map(({ term }) => term);
  if (levels[0] && levels.every(({ wording }) => says(wording, 'perElement'))) {
    const message = `${quote(levels[0].heading)} is the power of a small part of the signal. Give the power of the whole carrier.`;
    return [findingAt(books, levels[0], 'unsafe', 'missing-count', message)];
  }
  const level = levels.find(({ per }) => per);
  if (!level || givesWhole(books) || listsEach(books, level.per)) return [];
  const message = `${quote(level.heading)} is the power of one of several, and nothing says how many transmit together. Add a column "Paths", or give the number, as in given paths=4.`;
  const isKnownThing = THINGS.some((thing) => thing === level.per) || says(level.wording, 'fitting', 'amplifier');
  return [findingAt(books, level, isKnownThing ? 'unsafe' : 'check', 'missing-count', message)];
}

/** Whether any row of the table has powers only for single chains, and for fewer of them than it counts. */
function exceedsChainsGiven({ table, recipe }: Books, count: Term): boolean {
  const routes = recipe.routes.filter(({ term }) => term.field === 'power');
  const isOfOneChain = ({ term, paths }: Route) => term.wording.part && !termsIn(paths).includes(count);
  if (!routes.some(isOfOneChain)) return false;
  const everyRow = { table, sample: sampleOf(table, Infinity) };
  const powers = [...new Set(routes.map(({ term }) => term))].map((term) => ({
    part: term.wording.part,
    isSingle: routes.filter((route) => route.term === term).every(isOfOneChain),
    values: valuesOf(term, everyRow),
  }));
  return valuesOf(count, everyRow).some((chains = 1, row) => {
    const given = powers.filter(({ values }) => values[row] !== undefined);
    const parts = new Set(given.map(({ part }) => part));
    return parts.size > 0 && parts.size < chains && given.every(({ isSingle }) => isSingle);
  });
}

/**
 * A total holds its own ports and carriers, and a sum of chains takes no count of chains. But a row may count more chains
 * than it gives powers for, and beside a number of radios a total may be that of only one of them.
 */
export function countsNotApplied(books: Books): TableFinding[] {
  const { routes, terms } = books.recipe;
  const applied = new Set(routes.flatMap(({ paths }) => termsIn(paths)));
  const mayBeOfOne = (term: Term) =>
    term.count?.thing === 'source' &&
    !terms.some(({ per }) => per) &&
    valuesOf(term, books).some((count = 1) => count > 1) &&
    !books.isProved();
  return termsOf(terms, 'paths').flatMap((term) => {
    if (term.count?.thing === 'chain' && exceedsChainsGiven(books, term) && !books.isProved()) {
      const message = `${quote(term.heading)} counts more chains than a row gives powers for, and only those powers were added. Give the power of each chain that transmits, or their total.`;
      return findingOn(books, term, 'check', 'count-not-applied', message);
    }
    if (applied.has(term)) return [];
    const message = `${quote(term.heading)} was not applied, because the power is already the total. If it is not, name the count as paths in the column option.`;
    return findingOn(books, term, mayBeOfOne(term) ? 'check' : 'info', 'count-not-applied', message);
  });
}

/** The words that make two powers different ways of stating one. */
const SORTS_OF_POWER = [
  'tuneUp',
  'maximum',
  'minimum',
  'nominal',
  'measured',
  'conducted',
  'input',
  'peak',
  'average',
  'timeAveraged',
  'atAntenna',
  'with',
  'including',
  'occupational',
  'total',
  'allowed',
] as const;

function sortOf({ field, unit, wording }: Term): string {
  const sorts = SORTS_OF_POWER.filter((concept) => says(wording, concept));
  return JSON.stringify([field, unit?.symbol, wording.part, wording.per, sorts]);
}

/** Such as "Low channel" and "2412 MHz". */
const namesAlternative = ({ wording }: Term) =>
  says(wording, 'alternative', 'channel', 'at') || wording.tokens.some(({ text }) => /^\d{3}/.test(text));

/** Powers whose headings differ only by words that we do not know may be parts that add. */
export function highestOfSeveral(books: Books): TableFinding[] {
  const terms = [...new Set(inputRoutes(books).map(({ term }) => term))].filter(
    ({ key, only }) => key !== undefined && !only,
  );
  const rivals = grouped(terms, sortOf).find((sort) => sort.length > 1 && !sort.some(namesAlternative));
  if (!rivals?.[0] || (terms.some(isTotal) && !rivals.every(isTotal)) || books.isProved()) return [];
  const names = rivals.slice(0, 4).map(({ heading }) => quote(heading));
  const message = `Only the highest of ${listed(names, 'and')} was used. If they transmit together, add a total power or a Paths column.`;
  return [findingAt(books, rivals[0], 'check', 'highest-of-several', message)];
}
