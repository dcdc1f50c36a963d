/** A loss or a duty lowers the result, so its heading has to say plainly that it is the transmitter's, at its worst. */
import { quote } from '../../cells/cells';
import { entriesIn } from '../../reader/apply/formula';
import { type Entry, isMarked } from '../../reader/mapping/entry';
import { type Check, findingAt, ignoreNameOf } from '../check';

/** The words that go with a transmitter's own duty, besides those that the guess knows. */
const OF_TRANSMITTING = /^(?:tdd|tdma|[du]l|(?:down|up)link|operational|frame|slot|modulation|fattore|\p{L})$/u;

function doubtAbout(entry: Entry): string | undefined {
  if (entry.field === 'loss')
    return isMarked(entry, 'maximum') ? 'the exposure is highest at the lowest loss' : undefined;
  if (isMarked(entry, 'minimum')) return 'the exposure is highest at the highest duty';
  const word = entry.of?.split(' ').find((one) => !OF_TRANSMITTING.test(one));
  return word && `${quote(word)} may mean that it is not the share of time spent transmitting`;
}

export const doubtfulReduction: Check = {
  table: ({ table, formula: { loss, duty }, resultsAgree }) =>
    [...entriesIn(loss), ...entriesIn(duty)].flatMap((entry) => {
      const doubt = entry.by === 'heading' && doubtAbout(entry);
      if (!doubt || resultsAgree()) return [];
      const explanation = {
        cause: `${quote(entry.heading)} lowers the result, but ${doubt}.`,
        advice: 'If it does not always apply, leave it out.',
        option: `Give ignore=${ignoreNameOf(table, entry) ?? ''} to leave it out, or name it as ${entry.field} to keep it.`,
      };
      return [findingAt(table, entry, 'check', 'doubtful-reduction', explanation)];
    }),
};
