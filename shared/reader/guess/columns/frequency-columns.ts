import { prefer } from '../../../base/lists';
import { textOf } from '../../../cells/cells';
import type { BandPlan } from '../../../quantities/band-names';
import { holdsNumber } from '../../../quantities/cell-tests';
import { bandInCell } from '../../mapping/cell-values';
import { cellsOf, entriesOf } from '../../mapping/entry';
import { says } from '../../words/wording';
import { type Candidate, type Evidence, hasUnit, notUsed, readAs } from '../candidate';

/** What the bare numbers under a heading such as "LTE band" or "Band (m)" are the names of. */
function planOf({ heading, wording, unit }: Candidate): BandPlan | undefined {
  if (unit || !says(wording, 'band')) return undefined;
  if (wording.units.some(({ dimension }) => dimension === 'length')) return 'amateur';
  if (/\b(?:nr|5g)\b/i.test(heading) && !/lte/i.test(heading)) return 'nr';
  if (/u-?nii/i.test(heading)) return 'unii';
  return /\b(?:lte|4g|e-?utra|3gpp|umts|wcdma)\b/i.test(heading) ? 'lte' : undefined;
}

function channelOf({ heading, wording: { tokens } }: Candidate): Candidate['channel'] {
  const [channel, frequency] = (['channel', 'frequency'] as const).map((concept) =>
    tokens.findIndex(({ concepts }) => concepts.includes(concept)),
  );
  if (!/\/|\(\s*(?:ch|freq)/i.test(heading) || channel === -1 || frequency === -1) return undefined;
  return Number(channel) < Number(frequency) ? 'first' : 'last';
}

/** The share of an entry's cells that can be read as a band. */
function readableShare(entry: Candidate, evidence: Evidence, test: (cell: unknown) => boolean = () => true): number {
  const cells = cellsOf(entry, evidence);
  return cells.filter((cell) => test(cell) && bandInCell(entry, cell)).length / Math.max(1, cells.length);
}

/** With no frequency column, a column of names such as "LTE B13" or "BLE" is one. */
function columnOfBandNames(evidence: Evidence): Candidate | undefined {
  const names = evidence.entries.filter(
    ({ field, chosen, notUsed: aside }) =>
      !chosen && (field === 'label' || field === 'radio' || aside?.reason === 'unknown'),
  );
  // A bare "B1" or "10 m" may as well be a building or a height.
  const isSureName = (cell: unknown) => /\p{L}{2}|n\d|\dg/iu.test(textOf(cell));
  return names.find((entry) => readableShare(entry, evidence, isSureName) > 0.5);
}

const isBand = ({ wording }: Candidate) => says(wording, 'band');
const isOnlyInHertz = ({ weak, wording }: Candidate) => !!weak && wording.unknown.length > 0;

/** A real frequency beats "Band", which often holds a name such as 850 or n77. Each test narrows the last one's choice. */
function likeliestFrequencies(all: Candidate[], evidence: Evidence): Candidate[] {
  const tests: ((entry: Candidate) => boolean)[] = [
    (entry) => readableShare(entry, evidence) > 0 || cellsOf(entry, evidence).some(holdsNumber),
    (entry) => hasUnit(entry, evidence) || !isBand(entry),
    (entry) => !!entry.canonical || (!isBand(entry) && says(entry.wording, 'frequency', 'lowEdge', 'highEdge')),
    (entry) => !isBand(entry) || says(entry.wording, 'frequency'),
    (entry) => !isOnlyInHertz(entry),
  ];
  return tests.reduce((left, test) => prefer(left, test), all);
}

/** A frequency column that was not chosen may widen the band, and may be the row's name. */
function asSecondary(entry: Candidate, evidence: Evidence): Candidate[] {
  const widening = { ...entry, role: 'widens' as const };
  if (entry.unit) return [isOnlyInHertz(entry) ? notUsed(entry, 'other-quantity') : widening];
  return [...(hasUnit(entry, evidence) ? [widening] : []), readAs(entry, 'label')];
}

/**
 * Settles which columns give the frequency. Several make one band that spans them all.
 * @param hasOutside whether a frequency stands outside the grid
 */
export function withFrequencyChosen(evidence: Evidence, hasOutside: boolean): Candidate[] {
  const entries = evidence.entries.map((entry) =>
    entry.field === 'frequency' ? { ...entry, plan: planOf(entry), channel: channelOf(entry) } : entry,
  );
  const likeliest = likeliestFrequencies(entriesOf(entries, 'frequency'), evidence);
  const areUnreadable = likeliest.every(
    (entry) => !entry.chosen && !entry.unit && isBand(entry) && readableShare(entry, evidence) === 0,
  );
  const named = areUnreadable ? columnOfBandNames(evidence) : undefined;
  const chosen = areUnreadable && (named ?? hasOutside) ? [] : likeliest;
  // "F low (MHz)" and "F high" share one unit.
  const sharedUnit = chosen.find(({ unit }) => unit)?.unit;
  return entries.flatMap((entry): Candidate[] => {
    if (entry === named) return [readAs(entry, 'frequency'), entry.field === 'radio' ? entry : readAs(entry, 'label')];
    if (entry.field !== 'frequency') return [entry];
    if (!chosen.includes(entry)) return asSecondary(entry, evidence);
    return [{ ...entry, unit: entry.unit ?? (says(entry.wording, 'lowEdge', 'highEdge') ? sharedUnit : undefined) }];
  });
}
