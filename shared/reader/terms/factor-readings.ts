/** How a loss, a duty, a count or an added gain may be read. */
import { FormattedCell } from '../../cells/cells';
import { LICENCE_EXEMPT, overlaps } from '../../physics/band';
import { DB, FRACTION, PERCENT } from '../../quantities/units';
import { LEVELS } from '../fields';
import { countedThing } from '../headings/counts';
import { says } from '../headings/wording';
import { recordAt } from '../shape/types';
import {
  agreeThroughout,
  bandInCell,
  isRunningIndex,
  unitOfCell,
  valuesOf,
  writtenNumber,
  writtenNumbers,
} from './cell-evidence';
import {
  cellOf,
  cellsOf,
  type Evidence,
  hasTerm,
  isNamedByUser,
  type Readings,
  setAside,
  type Term,
  termsOf,
  unlessDisproved,
} from './types';

/** Only a loss between the transmitter and the antenna is taken off. */
export function lossReadings(term: Term, { terms }: Evidence): Readings {
  const { wording } = term;
  const powers = termsOf(terms, 'power');
  if (isNamedByUser(term)) return [term];
  if (says(wording, 'beyondAntenna') || (says(wording, 'receive') && !says(wording, 'transmit')))
    return [setAside(term, 'harmless')];
  if (wording.perLengthM) return hasTerm(terms, 'cableLength') ? [term] : [setAside(term, 'loss-per-length')];
  if (powers.some((power) => says(power.wording, 'reading')) || says(wording, 'measuring'))
    return [setAside(term, 'measuring-loss'), term];
  if (wording.unknown.length > 0 && !term.fromProse && !says(wording, 'feed', 'fitting'))
    return [setAside(term, 'not-in-feed'), term];
  const mayBeOfTheTest = powers.length > 0 && powers.every((power) => says(power.wording, 'measured'));
  if (mayBeOfTheTest && !says(wording, 'feed', 'fitting', 'transmit') && /att|d[aä]e?mpf/i.test(term.heading))
    return [setAside(term, 'measuring-loss'), term];
  return mayBeOfTheTest || term.fromProse ? unlessDisproved(term) : [term];
}

export function cableLengthReadings(term: Term, { terms }: Evidence): Readings {
  return [termsOf(terms, 'loss').some(({ wording }) => wording.perLengthM) ? term : setAside(term, 'harmless')];
}

/** Under a % heading the numbers are fractions if their format is lost and none of them exceeds 1. */
function holdsFractions(term: Term, { table }: Evidence): boolean {
  if (term.unit !== PERCENT || table.sheet?.keepsFormats) return false;
  return !table.records.some((_, index) => {
    const cell = cellOf(term, recordAt(table, index), index);
    return !(cell instanceof FormattedCell) && writtenNumber(cell) > 1 && !unitOfCell(cell);
  });
}

export function dutyReadings(term: Term, evidence: Evidence): Readings {
  if (term.unit === DB && termsOf(evidence.terms, 'duty').some(({ unit }) => unit !== DB))
    return [setAside(term, 'superseded')];
  // A positive "duty factor" is what a lab adds to a measured average, or what it takes off a burst.
  if (term.unit === DB && !term.chosen && writtenNumbers(term, evidence).some((db) => db > 0))
    return [setAside(term, 'unknown'), { ...term, field: 'amplifierGain' }];
  const read = holdsFractions(term, evidence) ? { ...term, unit: FRACTION } : term;
  return term.fromProse ? unlessDisproved(read) : [read];
}

function isInLicenceExemptBands(evidence: Evidence): boolean {
  const bands = termsOf(evidence.terms, 'frequency').flatMap((term) =>
    cellsOf(term, evidence).map((cell) => bandInCell(term, cell)),
  );
  return bands.some(Boolean) && bands.every((band) => !band || LICENCE_EXEMPT.some((exempt) => overlaps(band, exempt)));
}

/** Whether the cells under a heading such as "Ports" hold words that are no counts, or only number the rows. */
function holdsNoCounts(term: Term, isPer: boolean, evidence: Evidence): boolean {
  const numbers = writtenNumbers(term, evidence);
  if (numbers.length > 0) return !isPer && evidence.sample.length > 2 && isRunningIndex(numbers);
  return cellsOf(term, evidence).length > 0 && !valuesOf({ ...term, unit: FRACTION }, evidence).some(Boolean);
}

export function countReadings(term: Term, evidence: Evidence): Readings {
  const { count } = term;
  if (!count) return [term];
  const pers = termsOf(evidence.terms, ...LEVELS).map((level) => countedThing(level.per ?? level.wording.per));
  const isPer = pers.includes(countedThing(count.thing));
  if (!count.explicit && holdsNoCounts(term, isPer, evidence)) return [setAside(term, 'harmless')];
  if (isPer) return [{ ...term, count: { ...count, explicit: true } }];
  if (count.loose && !pers.some(Boolean)) return [setAside(term, 'unknown'), term];
  if (count.thing === 'channel')
    return isInLicenceExemptBands(evidence) ? [setAside(term, 'channel-plan'), term] : unlessDisproved(term);
  const isOfUnknownThing = !['chain', 'carrier', 'source'].includes(count.thing);
  if (isOfUnknownThing || (term.fromProse && !pers.some(Boolean))) return [setAside(term, 'unknown'), term];
  return count.explicit ? [term] : unlessDisproved(term);
}

export function arrayGainReadings(term: Term, evidence: Evidence): Readings {
  if (term.chosen) return [term];
  const repeatsCount = termsOf(evidence.terms, 'paths').some((count) =>
    agreeThroughout(valuesOf(term, evidence), valuesOf(count, evidence)),
  );
  // "10 log N" beside N is the count again. Beamforming gain comes on top of it, though it is the same figure.
  if (repeatsCount && !says(term.wording, 'array')) return [setAside(term, 'superseded'), term];
  const mayBeInGain = termsOf(evidence.terms, 'gain').every(({ wording }) => says(wording, 'directional', 'total'));
  return repeatsCount || mayBeInGain || term.fromProse ? unlessDisproved(term) : [term];
}

/** A power may already be that of the amplifier's output, unless its heading calls it the input. */
export function amplifierReadings(term: Term, { terms }: Evidence): Readings {
  return term.chosen || termsOf(terms, 'power').some(({ wording }) => says(wording, 'input'))
    ? [term]
    : unlessDisproved(term);
}

export function reflectionReadings(term: Term): Readings {
  return term.fromProse ? unlessDisproved(term) : [term];
}

export function toleranceReadings(term: Term, { terms }: Evidence): Readings {
  const isDownward = ({ wording }: Term) => says(wording, 'lowEdge', 'minimum');
  if (!term.chosen && isDownward(term) && !termsOf(terms, 'tolerance').every(isDownward))
    return [setAside(term, 'harmless')];
  const [unit] = term.wording.units;
  if (term.fromProse) return unlessDisproved(term);
  return unit?.dimension === 'power' && !term.chosen
    ? [term, { ...term, field: 'power', unit, holds: { tolerance: true } }]
    : [term];
}
