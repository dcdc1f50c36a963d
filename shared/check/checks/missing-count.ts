/** A power that is per port, carrier or the like, where nothing says how many there are. */
import { quote } from '../../cells/cells';
import { entriesIn, inputBudgets } from '../../reader/apply/formula';
import { cellsOf, entriesOf, type Entry, isMarked, isTotal } from '../../reader/mapping/entry';
import { mayMention } from '../../reader/words/look-up';
import { saysPerOne } from '../../reader/words/sentences';
import { THINGS, type Wording, wordingOf } from '../../reader/words/wording';
import { type Check, type CheckedTable, findingAt, findingOn } from '../check';

const mayBePer = mayMention('per');

/** Whether a total, a count, the parts themselves or a figure in decibels says how many there are. */
function givesWhole({ formula, assessed }: CheckedTable): boolean {
  const budgets = inputBudgets(formula);
  const isCountInDecibels = ({ field, kind }: Entry) => field === 'arrayGain' && (kind === 'mimo' || kind === 'count');
  return (
    budgets.some(
      ({ entry, paths, gain, amplifier }) =>
        isTotal(entry) || paths || [gain, amplifier].flatMap(entriesIn).some(isCountInDecibels),
    ) ||
    new Set(budgets.map(({ entry }) => entry.part)).size > 1 ||
    assessed.read.comparisons.some(({ figure, agreement }) => isTotal(figure.entry) && agreement > 0)
  );
}

/** Where a column tells each row's port or channel from the next, the rows themselves are what the power is per. */
function listsEach(checked: CheckedTable, thing: string | undefined): boolean {
  return checked.formula.entries.some((entry) => entry.names === thing && new Set(cellsOf(entry, checked)).size > 1);
}

/** A remark such as "per port" in a column of text. */
function remarkOnPower(checked: CheckedTable): { entry: Entry; text: string } | undefined {
  const isPerThing = (wording: Wording) => saysPerOne(wording) && THINGS.some((thing) => thing === wording.per);
  for (const entry of entriesOf(checked.formula.entries, 'ignore', 'label')) {
    if (entry.key === undefined || entry.by === 'user' || entry.notUsed?.reason === 'callers-key') continue;
    const texts = new Set(cellsOf(entry, checked).filter((cell) => typeof cell === 'string'));
    const text = [...texts].find((one) => one.length < 200 && mayBePer(one) && isPerThing(wordingOf(one)));
    if (text) return { entry, text };
  }
  return undefined;
}

const ASK_FOR_COUNT = {
  advice: 'Add a column "Paths", or give the number.',
  option: 'Give it as in given paths=4.',
  remedy: { kind: 'give', fields: ['paths'] },
} as const;

export const missingCount: Check = {
  table(checked) {
    const { table, formula } = checked;
    const levels = inputBudgets(formula).map(({ entry }) => entry);
    if (levels[0] && levels.every((level) => isMarked(level, 'per-element'))) {
      const message = `${quote(levels[0].heading)} is the power of a small part of the signal. Give the power of the whole carrier.`;
      return [findingAt(table, levels[0], 'unsafe', 'missing-count', message)];
    }
    if (givesWhole(checked)) return [];
    const level = levels.find(({ per }) => per);
    if (level && !listsEach(checked, level.per)) {
      const cause = `${quote(level.heading)} is the power of one of several, and nothing says how many transmit together.`;
      const severity = THINGS.some((thing) => thing === level.per) ? 'unsafe' : 'check';
      return [findingAt(table, level, severity, 'missing-count', { cause, ...ASK_FOR_COUNT })];
    }
    const gain = entriesOf(formula.entries, 'gain').every(({ per }) => per) && entriesOf(formula.entries, 'gain')[0];
    if (!level && gain && levels[0]?.field === 'power') {
      const cause = `${quote(gain.heading)} is the gain of one part of an antenna, and nothing gives that of the whole.`;
      return [
        findingAt(table, gain, 'check', 'missing-count', {
          cause,
          remedy: { kind: 'give', fields: ['arrayGain'], resolves: true },
        }),
      ];
    }
    const remark = level ? undefined : remarkOnPower(checked);
    if (!remark) return [];
    const cause = `${quote(remark.entry.heading)} says ${quote(remark.text)}, and nothing says how many transmit together.`;
    return [findingOn(table, remark.entry, 'check', 'unread-column', { cause, ...ASK_FOR_COUNT })];
  },
};
