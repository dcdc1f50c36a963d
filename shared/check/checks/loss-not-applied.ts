/** A loss that was not taken off. That is on the safe side, unless it is one that has to be added to a meter's reading. */
import { quote } from '../../cells/cells';
import type { Explanation } from '../../findings/remedy';
import { entriesOf, type Entry, isMarked } from '../../reader/mapping/entry';
import type { Table } from '../../reader/mapping/table';
import { type Check, type CheckedTable, findingOn, type TableFinding } from '../check';

function notTakenOff(table: Table, entry: Entry, why: string, more: Omit<Explanation, 'cause'> = {}): TableFinding {
  const cause = `${quote(entry.heading)} was not taken off, because ${why}.`;
  return findingOn(table, entry, 'info', 'loss-not-applied', { cause, ...more });
}

function measuringLoss({ table, formula, resultsAgree }: CheckedTable, entry: Entry): TableFinding {
  const isRaw = entriesOf(formula.entries, 'power').every((power) => isMarked(power, 'measured', 'reading'));
  if (!isRaw) return notTakenOff(table, entry, 'it looks like a loss in the test set-up');
  return findingOn(table, entry, resultsAgree() ? 'check' : 'unsafe', 'measuring-loss', {
    cause: `${quote(entry.heading)} looks like a loss in the test set-up, and was not taken off.`,
    advice: 'If the measured power does not yet allow for it, it has to be added.',
    option: `To add it, name it as amplifierGain in the column option. Otherwise give ignore=${entry.heading}.`,
    remedy: { kind: 'read-as', field: 'amplifierGain' },
  });
}

function findingsOn(checked: CheckedTable, entry: Entry): TableFinding[] {
  switch (entry.notUsed?.reason) {
    case 'measuring-loss':
      return [measuringLoss(checked, entry)];
    case 'not-in-feed':
      return [
        notTakenOff(checked.table, entry, 'it may not lie between the transmitter and the antenna', {
          option: 'If it does, name it as loss in the column option.',
          remedy: { kind: 'read-as', field: 'loss' },
        }),
      ];
    case 'loss-per-length':
      return [
        notTakenOff(checked.table, entry, 'it is a loss per length and no column gives the length of the cable', {
          remedy: { kind: 'give', fields: ['cableLength'] },
        }),
      ];
    default:
      return [];
  }
}

export const lossNotApplied: Check = {
  table: (checked) => checked.formula.entries.flatMap((entry) => findingsOn(checked, entry)),
};
