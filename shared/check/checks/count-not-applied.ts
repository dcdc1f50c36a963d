/** A count that multiplies no power. A total holds its own ports and carriers, and an EIRP holds its chains. */
import { grouped } from '../../base/lists';
import { quote } from '../../cells/cells';
import type { Explanation } from '../../findings/remedy';
import { type Budget, entriesIn } from '../../reader/apply/formula';
import { valuesOf } from '../../reader/mapping/cell-values';
import { type Entry, isTotal } from '../../reader/mapping/entry';
import { type Check, type CheckedTable, findingOn, type TableFinding } from '../check';

const MULTIPLY = { kind: 'read-as', field: 'paths' } as const;

/** Whether any row has powers only for single chains, and for fewer of them than it counts. */
function exceedsChainsGiven(checked: CheckedTable, count: Entry): boolean {
  const budgets = checked.formula.budgets.filter(({ entry }) => entry.field === 'power');
  const isOfOneChain = ({ entry, paths }: Budget) => entry.part && !entriesIn(paths).includes(count);
  if (!budgets.some(isOfOneChain)) return false;
  const powers = grouped(budgets, ({ entry }) => entry).map((own) => ({
    part: own[0]?.entry.part,
    isSingle: own.every(isOfOneChain),
    values: own[0] ? valuesOf(own[0].entry, checked) : [],
  }));
  return valuesOf(count, checked).some((chains = 1, row) => {
    const given = powers.filter(({ values }) => values[row] !== undefined);
    const parts = new Set(given.map(({ part }) => part));
    return parts.size > 0 && parts.size < chains && given.every(({ isSingle }) => isSingle);
  });
}

/** Beside a number of radios a total may be that of one of them, and an EIRP may be that of one carrier. */
function mayBeOfOne(checked: CheckedTable, count: Entry): boolean {
  const { entries, budgets } = checked.formula;
  const hasTotal = budgets.some(({ entry }) => isTotal(entry));
  const isOpen = count.counts === 'source' ? !entries.some(({ per }) => per) : count.counts !== 'chain' && !hasTotal;
  return isOpen && valuesOf(count, checked).some((value = 1) => value > 1);
}

function findingsOn(checked: CheckedTable, entry: Entry, applied: ReadonlySet<Entry>): TableFinding[] {
  const name = quote(entry.heading);
  const raised = (severity: 'check' | 'info', explanation: Explanation) => [
    findingOn(checked.table, entry, severity, 'count-not-applied', { ...explanation, remedy: MULTIPLY }),
  ];
  if (entry.notUsed?.reason === 'channel-plan')
    return raised('info', {
      cause: `${name} was taken as the channels to choose from.`,
      advice: 'If they transmit together, head it "Paths".',
    });
  if (entry.field !== 'paths') return [];
  if (entry.counts === 'chain' && exceedsChainsGiven(checked, entry))
    return raised('check', {
      cause: `${name} counts more chains than a row gives powers for, and only those powers were added.`,
      advice: 'Give the power of each chain that transmits, or their total.',
    });
  if (applied.has(entry)) return [];
  return raised(mayBeOfOne(checked, entry) ? 'check' : 'info', {
    cause: `${name} was not applied, because the power is already the total.`,
    option: 'If it is not, name the count as paths in the column option.',
  });
}

export const countNotApplied: Check = {
  table(checked) {
    const { budgets, entries } = checked.formula;
    const applied = new Set(budgets.flatMap(({ paths }) => entriesIn(paths)));
    return entries.flatMap((entry) => findingsOn(checked, entry, applied));
  },
};
