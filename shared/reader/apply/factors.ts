/** How the columns of each factor combine. */
import { grouped, prefer } from '../../base/lists';
import { entriesOf, type Entry, includes, isMarked, isTotal } from '../mapping/entry';
import { LEVELS } from '../mapping/fields';
import { cell, combined, constant, type Factor } from './formula';

export const highestOf = (entries: readonly Entry[]): Factor | undefined => combined('highest', entries.map(cell));

/** Figures of different kinds multiply. Two of one kind are the same figure twice, so the higher counts. */
function productOfKinds(entries: readonly Entry[], kindOf: (entry: Entry) => unknown): Factor | undefined {
  return combined('product', grouped(entries, kindOf).map(highestOf));
}

const isPerLength = ({ perLengthM }: Entry) => perLengthM !== undefined;

/** A total if there is one. Losses add only where each names a different part of the feed; otherwise the least counts. */
export function lossOf(entries: readonly Entry[]): Factor | undefined {
  const all = entriesOf(entries, 'loss');
  const whole = all.filter((entry) => !isPerLength(entry));
  const hasWholeCable = whole.some(({ kind = 'cable' }) => kind === 'cable');
  const losses = prefer(hasWholeCable ? whole : all, (entry) => !isPerLength(entry) && isMarked(entry, 'total'));
  const parts = losses.every(({ kind }) => kind) ? grouped(losses, ({ kind }) => kind) : [losses];

  const [length] = entriesOf(entries, 'cableLength');
  const factorOf = (entry: Entry): Factor =>
    entry.perLengthM && length
      ? { op: 'product', of: [cell(entry), cell(length), constant(1 / entry.perLengthM)] }
      : cell(entry);
  return combined(
    'sum',
    parts.map((part) => combined('least', part.map(factorOf))),
  );
}

/** A mode's own duty and the share of the time on the air multiply, where the mapping says that a duty is either. */
export function dutyOf(entries: readonly Entry[]): Factor | undefined {
  const duties = entriesOf(entries, 'duty');
  if (!duties.some(({ kind }) => kind === 'mode' || kind === 'time')) return highestOf(duties);
  return productOfKinds(duties, ({ kind }) => kind === 'time' || kind === 'transmit');
}

/**
 * A tune-up tolerance, the tolerance of a gain and the uncertainty of a measurement are different things, and all can be
 * against you.
 * @param holdsTuneUp whether the level already holds its tune-up tolerance, which is the one of no kind
 */
export function toleranceOf(
  level: Entry,
  entries: readonly Entry[],
  holdsTuneUp = includes(level, 'tolerance'),
): Factor | undefined {
  const isHeld = ({ kind }: Entry) => (kind === 'uncertainty' ? includes(level, 'uncertainty') : !kind && holdsTuneUp);
  return productOfKinds(
    entriesOf(entries, 'tolerance').filter((entry) => !isHeld(entry)),
    ({ kind }) => kind,
  );
}

/**
 * The counts that multiply a level. A total is multiplied only by a number of whole sources, and a sum of chains
 * by no number of chains. An EIRP already holds its chains, unless the mapping says otherwise.
 */
export function pathsOf(level: Entry, isPart: boolean, entries: readonly Entry[]): Factor | undefined {
  const applies = (count: Entry) => {
    if (count.counts === undefined) return true;
    // "Qty" counts whole sources, unless a power "per unit" stands beside the total.
    if (isTotal(level))
      return (
        count.counts === 'source' &&
        isMarked(count, 'quantity') &&
        !entriesOf(entries, ...LEVELS).some(({ per }) => per)
      );
    if (isPart && count.counts === 'chain') return false;
    return isMarked(count, 'identical') || level.field === 'power' || level.per !== undefined;
  };
  return productOfKinds(entriesOf(entries, 'paths').filter(applies), ({ kind, heading }) => kind ?? heading);
}

/** 10 log N for several antennas is their count in decibels, which a total power already holds. */
export function arrayGainOf(level: Entry, entries: readonly Entry[]): Factor | undefined {
  const added = entriesOf(entries, 'arrayGain').filter(({ kind }) => !(isTotal(level) && kind === 'count'));
  return productOfKinds(added, ({ kind }) => (kind === 'count' ? 'mimo' : kind));
}

/** An amplifier's gain goes on the power that drives it, where the table says which that is. */
export function amplifierOf(level: Entry, entries: readonly Entry[]): Factor | undefined {
  const amplifiers = entriesOf(entries, 'amplifierGain');
  if (amplifiers.length === 0 || includes(level, 'amplifier')) return undefined;
  const powers = entriesOf(entries, 'power');
  const drives = powers.some((power) => isMarked(power, 'input'))
    ? isMarked(level, 'input')
    : !includes(level, 'loss') || powers.length === 1;
  return drives ? combined('product', amplifiers.map(cell)) : undefined;
}
