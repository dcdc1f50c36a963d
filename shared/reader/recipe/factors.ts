/** How the columns of each factor combine. */
import { grouped, prefer } from '../../base/lists';
import { countedThing } from '../headings/counts';
import { is, says } from '../headings/wording';
import { type Term, termsOf } from '../terms/types';
import { cell, combined, constant, type Factor } from './types';

export const highestOf = (terms: readonly Term[]): Factor | undefined => combined('highest', terms.map(cell));

/** Figures of different kinds multiply. Two of one kind are the same figure twice, so the higher counts. */
function productOfKinds(terms: readonly Term[], kindOf: (term: Term) => unknown): Factor | undefined {
  return combined('product', grouped(terms, kindOf).map(highestOf));
}

const isPerLength = ({ wording }: Term) => wording.perLengthM !== undefined;
const CABLE = 'cable';

/** The part of the feed that a loss is of, by enough letters to tell "connector" from "combiner"; if it names one. */
function partOfFeed(term: Term): string | undefined {
  if (isPerLength(term)) return CABLE;
  const fitting = term.wording.tokens.find((token) => is(token, 'fitting'));
  return fitting?.text.slice(0, 5) ?? (says(term.wording, 'feed') ? CABLE : undefined);
}

/** A total if there is one. Losses add only where each names a different part of the feed; otherwise the least counts. */
export function lossOf(terms: readonly Term[]): Factor | undefined {
  const all = termsOf(terms, 'loss');
  const whole = all.filter((term) => !isPerLength(term));
  const hasWholeCable = whole.some((term) => (partOfFeed(term) ?? CABLE) === CABLE);
  const losses = prefer(hasWholeCable ? whole : all, (term) => !isPerLength(term) && says(term.wording, 'total'));
  const parts = losses.every(partOfFeed) ? grouped(losses, partOfFeed) : [losses];

  const [length] = termsOf(terms, 'cableLength');
  const factorOf = (term: Term): Factor => {
    const { perLengthM } = term.wording;
    return perLengthM && length
      ? { op: 'product', of: [cell(term), cell(length), constant(1 / perLengthM)] }
      : cell(term);
  };
  return combined(
    'sum',
    parts.map((part) => combined('least', part.map(factorOf))),
  );
}

/** A mode's own duty and the share of the time on the air multiply, where a heading says that it is either. */
export function dutyOf(terms: readonly Term[]): Factor | undefined {
  const duties = termsOf(terms, 'duty');
  const isOfMode = ({ wording }: Term) => says(wording, 'label');
  const isOfTime = ({ wording }: Term) => says(wording, 'timeShare', 'time');
  if (!duties.some((term) => isOfMode(term) || isOfTime(term))) return highestOf(duties);
  return productOfKinds(duties, (term) => isOfTime(term) || (says(term.wording, 'transmit') && !isOfMode(term)));
}

/** A tune-up tolerance and the uncertainty of a measurement are two things, and both can be against you. */
export function toleranceOf(level: Term, terms: readonly Term[]): Factor | undefined {
  if (level.holds?.tolerance) return undefined;
  return productOfKinds(termsOf(terms, 'tolerance'), ({ heading }) => /uncert|unsicher|incert|不确定/i.test(heading));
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
    // "Qty" counts whole sources, unless a power "per unit" stands beside the total.
    const isQuantity = wording.tokens.some((token) => is(token, 'count') && is(token, 'source'));
    if (isTotal(level)) return count.thing === 'source' && isQuantity && !terms.some(({ per }) => per);
    if (isPart && count.thing === 'chain') return false;
    return count.explicit || level.field === 'power' || level.per !== undefined;
  };
  return productOfKinds(termsOf(terms, 'paths').filter(applies), ({ count, wording, heading }) =>
    count && !wording.per ? countedThing(count.thing) : heading,
  );
}

/** Decibels for several antennas are a count in other clothes, so a total already holds them. */
export function arrayGainOf(level: Term, terms: readonly Term[]): Factor | undefined {
  const isCount = ({ wording }: Term) => says(wording, 'multiplicity') && !says(wording, 'array', 'gain');
  const added = termsOf(terms, 'arrayGain').filter((term) => !(isTotal(level) && isCount(term)));
  const kinds = ['array', 'multiplicity'] as const;
  return productOfKinds(added, ({ wording }) => kinds.find((kind) => says(wording, kind)) ?? wording.unknown.join());
}

/** An amplifier's gain goes on the power that drives it, where the table says which that is. */
export function amplifierOf(level: Term, terms: readonly Term[]): Factor | undefined {
  const isInput = ({ wording }: Term) => says(wording, 'input');
  const powers = termsOf(terms, 'power');
  const drives = powers.some(isInput) ? isInput(level) : !level.holds?.loss || powers.length === 1;
  return drives ? combined('product', termsOf(terms, 'amplifierGain').map(cell)) : undefined;
}
