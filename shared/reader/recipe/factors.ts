/** How the columns of each factor combine. */
import { grouped, prefer } from '../../base/lists';
import { countedThing } from '../headings/counts';
import { is, says } from '../headings/wording';
import { type Term, termsOf } from '../terms/types';
import { cell, combined, type Factor } from './types';

export const highestOf = (terms: readonly Term[]): Factor | undefined => combined('highest', terms.map(cell));

/** The part of the feed that a loss is of, such as "connector"; empty if it names none. */
function partOfFeed({ wording }: Term): string {
  const fitting = wording.tokens.find((token) => is(token, 'fitting'));
  return fitting?.text.slice(0, 5) ?? (says(wording, 'feed') ? 'feed' : '');
}

/** A total if there is one. Losses add only where each names a different part of the feed; otherwise the least counts. */
export function lossOf(terms: readonly Term[]): Factor | undefined {
  const [length] = termsOf(terms, 'cableLength');
  const losses = prefer(
    prefer(termsOf(terms, 'loss'), ({ wording }) => says(wording, 'total') && !wording.perLengthM),
    ({ wording }) =>
      !wording.perLengthM ||
      !termsOf(terms, 'loss').some((other) => !other.wording.perLengthM && ['feed', ''].includes(partOfFeed(other))),
  );
  const factorOf = (term: Term): Factor => {
    const { perLengthM } = term.wording;
    return perLengthM && length
      ? { op: 'product', of: [cell(term), cell(length), { op: 'constant', value: 1 / perLengthM }] }
      : cell(term);
  };
  const parts = grouped(losses, (term) => (term.wording.perLengthM ? 'feed' : partOfFeed(term)));
  const adds = losses.every((term) => partOfFeed(term) || term.wording.perLengthM);
  return adds
    ? combined(
        'sum',
        parts.map((part) => combined('least', part.map(factorOf))),
      )
    : combined('least', losses.map(factorOf));
}

/** A mode's own duty and the share of the time on the air multiply. Of two figures for either, the higher counts. */
export function dutyOf(terms: readonly Term[]): Factor | undefined {
  const kinds = grouped(termsOf(terms, 'duty'), ({ wording }) =>
    String(says(wording, 'timeShare', 'time') || (says(wording, 'transmit') && !says(wording, 'label'))),
  );
  const isModeAndTime = termsOf(terms, 'duty').some(({ wording }) => says(wording, 'timeShare', 'time', 'label'));
  return isModeAndTime ? combined('product', kinds.map(highestOf)) : highestOf(kinds.flat());
}

/** Whether a level is the whole of what its row transmits. */
export function isTotal({ wording, per }: Term): boolean {
  return says(wording, 'total') && !per && !wording.part.includes('#');
}

/**
 * The counts that multiply a level. A total is multiplied only by a number of whole sources, and a sum of chains
 * by no number of chains. An EIRP already holds its chains, unless a heading says otherwise.
 */
export function pathsOf(level: Term, isPart: boolean, terms: readonly Term[]): Factor | undefined {
  const applies = ({ count, wording }: Term) => {
    if (!count) return true;
    if (isTotal(level))
      return (
        count.thing === 'source' &&
        wording.tokens.some((token) => is(token, 'count') && is(token, 'source')) &&
        !terms.some(({ per }) => per)
      );
    if (isPart && count.thing === 'chain') return false;
    return count.explicit || level.field === 'power' || level.per !== undefined;
  };
  const counts = termsOf(terms, 'paths').filter(applies);
  const ofOneThing = grouped(counts, ({ count, wording, heading }) =>
    count && !wording.per ? (countedThing(count.thing) ?? '') : heading,
  );
  return combined('product', ofOneThing.map(highestOf));
}

/** Decibels for several antennas are a count in other clothes, so a total already holds them. */
export function arrayGainOf(level: Term, terms: readonly Term[]): Factor | undefined {
  const isCount = ({ wording }: Term) => says(wording, 'multiplicity') && !says(wording, 'array', 'gain');
  const kinds = grouped(
    termsOf(terms, 'arrayGain').filter((term) => !(isTotal(level) && isCount(term))),
    ({ wording }) =>
      says(wording, 'array') ? 'array' : says(wording, 'multiplicity') ? 'count' : wording.unknown.join(),
  );
  return combined('product', kinds.map(highestOf));
}

/** An amplifier's gain goes on the power that drives it, where the table says which that is. */
export function amplifierOf(level: Term, terms: readonly Term[]): Factor | undefined {
  const isInput = ({ wording }: Term) => says(wording, 'input');
  const powers = termsOf(terms, 'power');
  const drives = powers.some(isInput) ? isInput(level) : !level.holds?.loss || powers.length === 1;
  return drives ? combined('product', termsOf(terms, 'amplifierGain').map(cell)) : undefined;
}
