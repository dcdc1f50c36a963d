import { FIELDS, isField, roleOf } from '../fields';
import type { Options } from '../options';
import { recipeBuilder } from '../recipe/build-recipe';
import type { Recipe } from '../recipe/types';
import { sampleOf, type Table } from '../shape/types';
import type { Readings, Term } from '../terms/types';
import { proofOf, type Trial, trialsOf } from './prove';
import { isOfRules } from './stated-figures';

/** How many rows each reading is tried on, and how many readings are tried. */
const SAMPLE = 16;
const MOST_READINGS = 120;

const scoreOf = (trials: readonly Trial[]) => trials.reduce((sum, { agreement }) => sum + agreement, 0);

/** Every way to take one reading of each term, from the fewest departures from the safe reading to the most. */
function candidateReadings(all: readonly Readings[]): Term[][] {
  const safe = all.map(([first]) => first);
  const found = [{ terms: safe, changedUpTo: -1 }];
  for (const { terms, changedUpTo } of found) {
    for (let at = changedUpTo + 1; at < all.length && found.length < MOST_READINGS; at++)
      for (const reading of all[at]?.slice(1) ?? []) found.push({ terms: terms.with(at, reading), changedUpTo: at });
  }
  return found.map(({ terms }) => terms);
}

/** Whether a term bears on our own figures, and not only on how the table's are read. */
const isInput = ({ field }: Term) => FIELDS[field].role === 'input' && field !== 'atDistance' && field !== 'cap';

const hasDigits = ({ figure: { unit, step, written } }: Trial) => unit.logarithmic || step <= written / 10;

/** One figure of one digit agrees with too many things by chance. */
function isConvincing(trials: readonly Trial[]): boolean {
  const agreeing = trials.filter(({ agreement, figure }) => agreement > 0 && !isOfRules(figure.kind));
  return proofOf(trials) === 'borne-out' && (agreeing.length > 2 || agreeing.some(hasDigits));
}

/** A reading that changes an input must be borne out, and so must each column that it newly takes for a result. */
function isBorneOut({ terms, stated }: Recipe, safe: readonly Term[], trials: readonly Trial[]): boolean {
  const changes = safe.flatMap((was, at) => (terms[at] && terms[at] !== was ? [{ was, now: terms[at] }] : []));
  if (changes.some(({ was, now }) => isInput(was) || isInput(now)) && !isConvincing(trials)) return false;
  return changes
    .filter(({ was, now }) => isField(was, 'ignore', 'cap') && stated.includes(now))
    .every(({ now }) => {
      const own = trials.filter(({ figure }) => figure.term === now);
      if (now.field !== 'statedThreshold') return isConvincing(own);
      return own.length > 0 && own.every((trial) => trial.agreement > 0 && hasDigits(trial));
    });
}

/**
 * The fourth stage of the reader. The table's own results choose among the readings that its headings allow, and never
 * invent one. The safe reading stands unless another fits better.
 */
export function chooseReading(table: Table, readings: readonly Readings[], options: Options): Recipe | undefined {
  const safe = readings.map(([first]) => first);
  const build = recipeBuilder(table, safe, options.limits);
  const sample = sampleOf(table, SAMPLE);
  const hasResults = readings.flat().some((term) => roleOf(term) === 'stated' || isField(term, 'eirp', 'erp'));
  let best: { recipe: Recipe; score: number } | undefined;
  for (const terms of hasResults ? candidateReadings(readings) : [safe]) {
    const recipe = build(terms);
    if (!recipe) continue;
    const trials = trialsOf(table, recipe, sample, options);
    const score = scoreOf(trials);
    if (isBorneOut(recipe, safe, trials) && (!best || score > best.score + 1e-9)) best = { recipe, score };
  }
  return best?.recipe;
}
