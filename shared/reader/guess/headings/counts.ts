import type { Token } from '../../words/look-up';
import { is, says, saysOnly, thingOf, THINGS, type Wording } from '../../words/wording';

/** What a heading counts. */
export interface Count {
  /** One of `THINGS`, or else the word itself. */
  thing: string;
  /** Whether the words say that it counts identical sources. A bare "Ports" or "MIMO" only may. */
  explicit: boolean;
  /** Among words that we do not know, as in "Ports driven". It counts only beside a power that is "per" something. */
  loose?: boolean;
}

/** Carriers and channels are counted alike. */
export const countedThing = (thing: string | undefined) => (thing === 'channel' ? 'carrier' : thing);

const isPlural = (token: Token) => is(token, 'several');

const AROUND_A_COUNT = [
  'count',
  'number',
  'several',
  'transmit',
  'maximum',
  'total',
  'per',
  'sector',
  'band',
  'together',
  'label',
] as const;

/**
 * The count that a heading names, if it names one. "No. of Tx" is a count, and "Antenna no." a number on a list.
 * @example countOf(wordingOf('Max. number of carriers')) // { thing: 'carrier', explicit: true }
 */
export function countOf(wording: Wording): Count | undefined {
  const { tokens } = wording;
  const perAt = tokens.findIndex((token) => is(token, 'per'));
  const counted = perAt > 0 ? tokens.slice(0, perAt) : tokens;
  const things = counted.filter(thingOf);
  // "Tx carriers" counts carriers.
  const thing = thingOf(things.findLast((token) => is(token, 'several')) ?? things.at(-1));
  const numberFirst = counted.some((token, at) => is(token, 'number') && counted.slice(at + 1).some(thingOf));
  const isCounted = says(wording, 'count') || numberFirst;
  const namesOne = counted.some((token, at) => is(counted[at - 1], 'article') && thingOf(token) && !isPlural(token));
  if (namesOne && !things.some(isPlural) && tokens.some(({ text }) => /^(?:no|nr|n|num|number|numero)\b/.test(text)))
    return undefined;
  if (says(wording, 'receive') && !counted.some((token) => is(token, 'transmit'))) return undefined;
  if (saysOnly(wording, ...THINGS, ...AROUND_A_COUNT, 'receive')) {
    if (!thing) return isCounted && tokens.length === 1 ? { thing: 'source', explicit: true } : undefined;
    if (isCounted || says(wording, 'identical')) return { thing, explicit: true };
    return counted.some((token) => is(token, 'several')) ? { thing, explicit: false } : undefined;
  }
  // "4 carriers" over a column says which case it is for.
  if (says(wording, 'harmless', 'notOurs') || /^\d+$/.test(tokens[0]?.text ?? '')) return undefined;
  if (!isCounted)
    return thing && tokens.length <= 4 && counted.some((token) => is(token, 'several'))
      ? { thing, explicit: false, loose: true }
      : undefined;
  return { thing: thing ?? wording.unknown[0]?.replace(/s$/, '') ?? '', explicit: thing !== undefined };
}
