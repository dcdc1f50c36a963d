/** Taking the highest of several columns needs a reason. Without one they may add. */
import { listed } from '../../base/display';
import { grouped } from '../../base/lists';
import { quote } from '../../cells/cells';
import type { Explanation } from '../../findings/remedy';
import { entriesIn, type Factor, type Formula, inputBudgets } from '../../reader/apply/formula';
import { agreeThroughout, valuesOf } from '../../reader/mapping/cell-values';
import { type Entry, isMarked, isTotal } from '../../reader/mapping/entry';
import { FIELDS, isField, LEVELS, RAISING } from '../../reader/mapping/fields';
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
function hasReason(a: Entry, b: Entry, checked: CheckedTable): boolean {
  const both = [a, b];
  // The table's own results may choose between the two meanings that such a heading allows.
  if (both.some((entry) => isMarked(entry, 'may-add')))
    return proofOf(checked.assessed.read.comparisons) === 'borne-out';
  if ((['tune-up', 'total', 'directional'] as const).some((trait) => isMarked(a, trait) !== isMarked(b, trait)))
    return true;
  const areAll = (...traits: Trait[]) =>
    both.some((entry) => isMarked(entry, ...traits)) &&
    both.every((entry) => isMarked(entry, ...traits) || !subjectOf(entry));
  if (areAll('alternative', 'takes-turns')) return true;
  if (a.field === 'gain' && (areAll('antenna') || (a.part && b.part) || !both.some(subjectOf))) return true;

  const isOfOneThing = subjectOf(a) === subjectOf(b);
  const isInTwoUnits = a.unit !== b.unit || a.field !== b.field;
  if (isOfOneThing) return isInTwoUnits || wayOf(a) !== wayOf(b) || a.field === 'paths';
  // A power and a gain are stated in many ways, but a count or a tolerance of something else is one more.
  if (both.every(subjectOf) || !isField(a, 'gain', ...LEVELS)) return false;
  return (
    wayOf(a) !== wayOf(b) ||
    a.field !== b.field ||
    (isInTwoUnits && agreeThroughout(valuesOf(a, checked), valuesOf(b, checked)))
  );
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
