/** How a loss, a duty, a count or an added gain may be read. */
import { LICENCE_EXEMPT, overlaps } from '../../../physics/band';
import { DB, FRACTION } from '../../../quantities/units';
import { agreeThroughout, bandInCell, valuesOf, writtenNumbers } from '../../mapping/cell-values';
import { cellsOf, entriesOf, hasEntry } from '../../mapping/entry';
import { LEVELS } from '../../mapping/fields';
import { says } from '../../words/wording';
import { type Candidate, type Candidates, type Evidence, isNamedByUser, notUsed, unlessDisproved } from '../candidate';
import { countedThing } from '../headings/counts';

/** Only a loss between the transmitter and the antenna is taken off. */
export function lossCandidates(entry: Candidate, { entries }: Evidence): Candidates {
  const { wording } = entry;
  const powers = entriesOf(entries, 'power');
  if (isNamedByUser(entry)) return [entry];
  if (says(wording, 'beyondAntenna') || (says(wording, 'receive') && !says(wording, 'transmit')))
    return [notUsed(entry, 'other-quantity')];
  if (wording.perLengthM) return hasEntry(entries, 'cableLength') ? [entry] : [notUsed(entry, 'loss-per-length')];
  if (powers.some((power) => says(power.wording, 'reading')) || says(wording, 'measuring'))
    return [notUsed(entry, 'measuring-loss'), entry];
  if (wording.unknown.length > 0 && !entry.fromProse && !says(wording, 'feed', 'fitting'))
    return [notUsed(entry, 'not-in-feed'), entry];
  const mayBeOfTheTest = powers.length > 0 && powers.every((power) => says(power.wording, 'measured'));
  if (mayBeOfTheTest && !says(wording, 'feed', 'fitting', 'transmit') && /att|d[aä]e?mpf/i.test(entry.heading))
    return [notUsed(entry, 'measuring-loss'), entry];
  return mayBeOfTheTest || entry.fromProse ? unlessDisproved(entry) : [entry];
}

export function cableLengthCandidates(entry: Candidate, { entries }: Evidence): Candidates {
  return [
    entriesOf(entries, 'loss').some(({ wording }) => wording.perLengthM) ? entry : notUsed(entry, 'other-quantity'),
  ];
}

export function dutyCandidates(entry: Candidate, evidence: Evidence): Candidates {
  if (entry.unit === DB && entriesOf(evidence.entries, 'duty').some(({ unit }) => unit !== DB))
    return [notUsed(entry, 'superseded')];
  // A positive "duty factor" is what a lab adds to a measured average, or what it takes off a burst.
  if (entry.unit === DB && !entry.chosen && writtenNumbers(entry, evidence).some((db) => db > 0))
    return [notUsed(entry, 'unknown'), { ...entry, field: 'amplifierGain' }];
  return entry.fromProse ? unlessDisproved(entry) : [entry];
}

function isInLicenceExemptBands(evidence: Evidence): boolean {
  const bands = entriesOf(evidence.entries, 'frequency').flatMap((entry) =>
    cellsOf(entry, evidence).map((cell) => bandInCell(entry, cell)),
  );
  return bands.some(Boolean) && bands.every((band) => !band || LICENCE_EXEMPT.some((exempt) => overlaps(band, exempt)));
}

/** Whether the cells under a heading such as "Ports" hold only words that are no counts. */
function holdsNoCounts(entry: Candidate, evidence: Evidence): boolean {
  if (writtenNumbers(entry, evidence).length > 0) return false;
  return cellsOf(entry, evidence).length > 0 && !valuesOf({ ...entry, unit: FRACTION }, evidence).some(Boolean);
}

export function countCandidates(entry: Candidate, evidence: Evidence): Candidates {
  const { count } = entry;
  if (!count) return [entry];
  const pers = entriesOf(evidence.entries, ...LEVELS).map((level) => countedThing(level.per ?? level.wording.per));
  const isPer = pers.includes(countedThing(count.thing));
  if (!count.explicit && holdsNoCounts(entry, evidence)) return [notUsed(entry, 'other-quantity')];
  if (isPer) return [{ ...entry, count: { ...count, explicit: true } }];
  if (count.loose && !pers.some(Boolean)) return [notUsed(entry, 'unknown'), entry];
  if (count.thing === 'channel' && isInLicenceExemptBands(evidence)) return [notUsed(entry, 'channel-plan'), entry];
  // A bare "Channels" may hold the number of a channel.
  if (count.thing === 'channel') return count.explicit ? [entry] : unlessDisproved(entry);
  const isOfUnknownThing = !['chain', 'carrier', 'source'].includes(count.thing);
  if (isOfUnknownThing || (entry.fromProse && !pers.some(Boolean))) return [notUsed(entry, 'unknown'), entry];
  return [entry];
}

export function arrayGainCandidates(entry: Candidate, evidence: Evidence): Candidates {
  if (entry.chosen) return [entry];
  const repeatsCount = entriesOf(evidence.entries, 'paths').some((count) =>
    agreeThroughout(valuesOf(entry, evidence), valuesOf(count, evidence)),
  );
  // "10 log N" beside N is the count again. Beamforming gain comes on top of it, though it is the same figure.
  if (repeatsCount && !says(entry.wording, 'array')) return [notUsed(entry, 'superseded'), entry];
  const mayBeInGain = entriesOf(evidence.entries, 'gain').every(({ wording }) => says(wording, 'directional', 'total'));
  if (repeatsCount) return [entry, notUsed(entry, 'superseded')];
  return mayBeInGain ? [entry, notUsed(entry, 'included')] : [entry];
}

/** No transmitter that is listed with its amplifier's gain puts out this much. */
const HIGHEST_OUTPUT_W = 10_000;

/** A booster is listed with its gain and with its output power, which already holds that gain. */
export function amplifierCandidates(entry: Candidate, evidence: Evidence): Candidates {
  const gains = valuesOf(entry, evidence);
  const isOutput = (power: Candidate) =>
    says(power.wording, 'conducted') &&
    !says(power.wording, 'input') &&
    (says(power.wording, 'amplifier') ||
      valuesOf(power, evidence).every((watts = Infinity, row) => watts * (gains[row] ?? 1) > HIGHEST_OUTPUT_W));
  const powers = entriesOf(evidence.entries, 'power');
  const isOnlyOne = entriesOf(evidence.entries, 'amplifierGain').length === 1 && !says(entry.wording, 'position');
  return !entry.chosen && isOnlyOne && powers.length > 0 && powers.every(isOutput)
    ? [notUsed(entry, 'included'), entry]
    : [entry];
}

export function reflectionCandidates(entry: Candidate): Candidates {
  return entry.fromProse ? unlessDisproved(entry) : [entry];
}

export function toleranceCandidates(entry: Candidate, { entries }: Evidence): Candidates {
  const isDownward = ({ wording }: Candidate) => says(wording, 'lowEdge', 'minimum');
  if (!entry.chosen && isDownward(entry) && !entriesOf(entries, 'tolerance').every(isDownward))
    return [notUsed(entry, 'other-quantity')];
  const [unit] = entry.wording.units;
  const mayBeInPower = entriesOf(entries, ...LEVELS).some(({ wording }) => says(wording, 'maximum', 'tuneUp'));
  if (entry.fromProse) return mayBeInPower ? [entry, notUsed(entry, 'included')] : [entry];
  return unit?.dimension === 'power' && !entry.chosen
    ? [entry, { ...entry, field: 'power', unit, holds: { tolerance: true } }]
    : [entry];
}
