/** Taking the highest of several columns needs a reason. Without one they may add. */
import { listed } from '../../base/display';
import { grouped } from '../../base/lists';
import { quote } from '../../cells/cells';
import type { Explanation } from '../../findings/remedy';
import { entriesIn, type Factor, type Formula, inputBudgets } from '../../reader/apply/formula';
import { valuesOf } from '../../reader/mapping/cell-values';
import { type Entry, isMarked, isTotal } from '../../reader/mapping/entry';
import { FIELDS, LEVELS, RAISING } from '../../reader/mapping/fields';
import type { Trait } from '../../reader/mapping/traits';
import { proofOf } from '../../reader/stated/compare';
import { type Check, type CheckedTable, findingAt } from '../check';

/** The traits that make two figures different ways of stating one. */
const WAYS: Trait[] = [
  'tune-up',
  'maximum',
  'minimum',
  'nominal',
  'measured',
  'conducted',
  'reading',
  'peak',
  'average',
  'input',
  'total',
  'directional',
  'replaces',
  'competes',
];
const MOST_COMPARED = 30;

const wayOf = (entry: Entry) => JSON.stringify([WAYS.filter((way) => isMarked(entry, way)), entry.includes, entry.per]);
const subjectOf = ({ of, part }: Entry) => of ?? part;

/** Channels, modes, antennas that take turns, a measured figure beside a declared one, or one figure in two units. */
function hasReason(a: Entry, b: Entry, { assessed }: CheckedTable): boolean {
  // The table's own results may choose between the two meanings that such a heading allows.
  if ([a, b].some((entry) => isMarked(entry, 'may-add'))) return proofOf(assessed.read.comparisons) === 'borne-out';
  const isOnlyOne = (trait: Trait) => isMarked(a, trait) !== isMarked(b, trait);
  if (
    [a, b].some((entry) => isMarked(entry, 'alternative', 'takes-turns')) ||
    (['tune-up', 'total', 'directional'] as const).some(isOnlyOne)
  )
    return true;
  const [first, second] = [subjectOf(a), subjectOf(b)];
  if (
    a.field === 'gain' &&
    ((a.part && b.part) || [a, b].every((gain) => isMarked(gain, 'antenna') || !subjectOf(gain)))
  )
    return true;
  if (first && second && first !== second) return false;
  const isRestated = a.unit !== b.unit || a.field !== b.field || wayOf(a) !== wayOf(b);
  // A power and a gain are stated in many ways, but a count or a tolerance of something else is one more.
  return LEVELS.includes(a.field) || a.field === 'gain'
    ? isRestated
    : first === second && (isRestated || a.field === 'paths');
}

function highestIn(factor: Factor | undefined): Entry[][] {
  if (!factor || factor.op === 'cell' || factor.op === 'constant') return [];
  if (factor.op === 'twin') return [entriesIn(factor)];
  return factor.op === 'highest'
    ? grouped(entriesIn(factor), ({ field, kind }) => field + (kind ?? ''))
    : factor.of.flatMap(highestIn);
}

/** The sets of entries of which the formula takes only the highest. */
function rivalsIn(formula: Formula): Entry[][] {
  const budgets = inputBudgets(formula);
  const levels = [...new Set(budgets.flatMap(({ level }) => entriesIn(level)))];
  const addsParts = new Set(levels.flatMap(({ part }) => part ?? [])).size > 1;
  const totals = levels.filter(isTotal);
  const factors = budgets.slice(0, MOST_COMPARED).flatMap(({ gain, tolerance, paths }) => [gain, tolerance, paths]);
  return [
    ...(totals.length > 0 ? [totals] : grouped(levels, ({ part }) => addsParts && part)),
    ...factors.flatMap(highestIn),
  ];
}

/** Whether some row has a value that counts under both. */
function haveOneRow(a: Entry, b: Entry, checked: CheckedTable): boolean {
  const others = valuesOf(b, checked);
  const counts = (value: number | undefined) => value !== undefined && value !== FIELDS[a.field].blank?.value;
  return valuesOf(a, checked).some((value, row) => counts(value) && counts(others[row]));
}

export const highestOfSeveral: Check = {
  table(checked) {
    for (const rivals of rivalsIn(checked.formula)) {
      const some = rivals.filter(({ only, by }) => !only && by !== 'sentence').slice(0, MOST_COMPARED);
      for (const [at, a] of some.entries()) {
        const others = some
          .slice(at + 1)
          .filter((b) => a !== b && !hasReason(a, b, checked) && haveOneRow(a, b, checked));
        if (others.length === 0) continue;
        const names = [a, ...others].slice(0, 4).map(({ heading }) => quote(heading));
        const isLevel = LEVELS.includes(a.field);
        const explanation: Explanation = {
          cause: `Only the highest of ${listed(names, 'and')} was used.`,
          advice: isLevel
            ? 'If they transmit together, add a total power or a Paths column.'
            : 'If they add, give their sum in one column.',
          remedy: { kind: 'give', fields: isLevel ? ['paths'] : RAISING, resolves: true },
        };
        return [findingAt(checked.table, a, 'check', 'highest-of-several', explanation)];
      }
    }
    return [];
  },
};
