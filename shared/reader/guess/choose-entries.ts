import type { Conditions } from '../../calculation/source';
import { formulaBuilder } from '../apply/build-formula';
import type { Formula } from '../apply/formula';
import type { Entry } from '../mapping/entry';
import { FIELDS, isField, roleOf } from '../mapping/fields';
import { sampleOf } from '../mapping/table';
import { type Comparison, comparisonsOf, proofOf } from '../stated/compare';
import { isOfRules } from '../stated/stated-figures';
import type { Candidates } from './candidate';
import type { FoundTable } from './layout/found-table';
import { toEntry } from './to-entry';

/** How many rows each reading is tried on, and how many readings are tried. */
const SAMPLE = 16;
const MOST_READINGS = 120;

const scoreOf = (comparisons: readonly Comparison[]) => comparisons.reduce((sum, { agreement }) => sum + agreement, 0);

/** Every way to take one entry for each column, from the fewest departures from the safe reading to the most. */
function mappingsAmong(all: readonly (readonly Entry[])[], safe: Entry[]): Entry[][] {
  const found = [{ entries: safe, changedUpTo: -1 }];
  for (const { entries, changedUpTo } of found) {
    for (let at = changedUpTo + 1; at < all.length && found.length < MOST_READINGS; at++)
      for (const reading of all[at]?.slice(1) ?? [])
        found.push({ entries: entries.with(at, reading), changedUpTo: at });
  }
  return found.map(({ entries }) => entries);
}

/** Whether an entry bears on our own figures, and not only on how the table's are read. */
const isInput = ({ field }: Entry) => FIELDS[field].role === 'input' && field !== 'atDistance' && field !== 'cap';

const hasDigits = ({ figure: { unit, step, written } }: Comparison) => unit.logarithmic || step <= written / 10;

/** One figure of one digit agrees with too many things by chance. */
function isConvincing(comparisons: readonly Comparison[]): boolean {
  const agreeing = comparisons.filter(({ agreement, figure }) => agreement > 0 && !isOfRules(figure.kind));
  return proofOf(comparisons) === 'borne-out' && (agreeing.length > 2 || agreeing.some(hasDigits));
}

/** A reading that changes an input must agree with the table's results, and so must each column that it newly takes for a result. */
function agreesWithResults(
  { entries, stated }: Formula,
  safe: readonly Entry[],
  comparisons: readonly Comparison[],
): boolean {
  const changes = safe.flatMap((was, at) => (entries[at] && entries[at] !== was ? [{ was, now: entries[at] }] : []));
  if (changes.some(({ was, now }) => isInput(was) || isInput(now)) && !isConvincing(comparisons)) return false;
  return changes
    .filter(({ was, now }) => isField(was, 'ignore', 'cap') && stated.includes(now))
    .every(({ now }) => {
      const own = comparisons.filter(({ figure }) => figure.entry === now);
      if (now.field !== 'statedThreshold') return isConvincing(own);
      return own.length > 0 && own.every((comparison) => comparison.agreement > 0 && hasDigits(comparison));
    });
}

const isDensity = ({ figure }: Comparison) => figure.kind === 'density';

/** A reading must not win by taking the distance away from a stated density, unless that density then agrees with ours. */
function evadesDensity(
  { stated, at }: Formula,
  own: readonly Comparison[],
  safe: { formula: Formula; comparisons: Comparison[] },
): boolean {
  const keepsDistance = safe.formula.at.every(({ key }) => at.some((entry) => entry.key === key));
  const checked = new Set(safe.comparisons.filter(isDensity).map(({ figure }) => figure.entry.key));
  const isEvaded = ({ key, field }: Entry) =>
    field === 'statedDensity' &&
    checked.has(key) &&
    !own.some(({ figure, agreement }) => figure.entry.key === key && agreement > 0);
  return !keepsDistance && stated.some(isEvaded);
}

/**
 * The table's own results choose among the readings that its headings allow, and never
 * invent one. The safe reading stands unless another fits better.
 */
export function chooseEntries(
  table: FoundTable,
  candidates: readonly Candidates[],
  options: Conditions,
): Formula | undefined {
  const all = candidates.map((some) =>
    some
      .map(toEntry)
      .map((entry, at): Entry =>
        at > 0 && !['user', 'sentence'].includes(entry.by) ? { ...entry, by: 'results' } : entry,
      ),
  );
  const safe = all.flatMap((some) => some.slice(0, 1));
  const build = formulaBuilder(table, safe, options.limits);
  const sample = sampleOf(table, SAMPLE);
  const hasResults = candidates.flat().some((entry) => roleOf(entry) === 'stated' || isField(entry, 'eirp', 'erp'));
  let first: { formula: Formula; comparisons: Comparison[] } | undefined;
  let best: { formula: Formula; score: number } | undefined;
  for (const entries of hasResults ? mappingsAmong(all, safe) : [safe]) {
    const formula = build(entries);
    if (!formula) continue;
    const comparisons = comparisonsOf(table, formula, sample, options);
    first ??= { formula, comparisons };
    if (evadesDensity(formula, comparisons, first)) continue;
    const score = scoreOf(comparisons);
    if (agreesWithResults(formula, safe, comparisons) && (!best || score > best.score + 1e-9))
      best = { formula, score };
  }
  return best?.formula;
}
