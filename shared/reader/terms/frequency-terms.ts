import { prefer } from '../../base/lists';
import { textOf } from '../../cells/cells';
import type { BandPlan } from '../../quantities/band-names';
import { holdsNumber } from '../../quantities/cell-tests';
import { says } from '../headings/wording';
import { bandInCell, hasUnit } from './cell-evidence';
import { cellsOf, type Evidence, readAs, setAside, type Term, termsOf } from './types';

/** What the bare numbers under a heading such as "LTE band" or "Band (m)" are the names of. */
function planOf({ heading, wording, unit }: Term): BandPlan | undefined {
  if (unit || !says(wording, 'band')) return undefined;
  if (wording.units.some(({ dimension }) => dimension === 'length')) return 'amateur';
  if (/\b(?:nr|5g)\b/i.test(heading) && !/lte/i.test(heading)) return 'nr';
  if (/u-?nii/i.test(heading)) return 'unii';
  return /\b(?:lte|4g|e-?utra|3gpp|umts|wcdma)\b/i.test(heading) ? 'lte' : undefined;
}

function channelOf({ heading, wording: { tokens } }: Term): Term['channel'] {
  const [channel, frequency] = (['channel', 'frequency'] as const).map((concept) =>
    tokens.findIndex(({ concepts }) => concepts.includes(concept)),
  );
  if (!/\/|\(\s*(?:ch|freq)/i.test(heading) || channel === -1 || frequency === -1) return undefined;
  return Number(channel) < Number(frequency) ? 'first' : 'last';
}

/** The share of a term's cells that can be read as a band. */
function readableShare(term: Term, evidence: Evidence, test: (cell: unknown) => boolean = () => true): number {
  const cells = cellsOf(term, evidence);
  return cells.filter((cell) => test(cell) && bandInCell(term, cell)).length / Math.max(1, cells.length);
}

/** With no frequency column, a column of names such as "LTE B13" or "BLE" is one. */
function columnOfBandNames(evidence: Evidence): Term | undefined {
  const names = evidence.terms.filter(
    ({ field, chosen, setAside: aside }) =>
      !chosen && (field === 'label' || field === 'radio' || aside?.reason === 'unknown'),
  );
  // A bare "B1" or "10 m" may as well be a building or a height.
  const isSureName = (cell: unknown) => /\p{L}{2}|n\d|\dg/iu.test(textOf(cell));
  return names.find((term) => readableShare(term, evidence, isSureName) > 0.5);
}

const isBand = ({ wording }: Term) => says(wording, 'band');
const isOnlyInHertz = ({ weak, wording }: Term) => !!weak && wording.unknown.length > 0;

/** A real frequency beats "Band", which often holds a name such as 850 or n77. Each test narrows the last one's choice. */
function likeliestFrequencies(all: Term[], evidence: Evidence): Term[] {
  const tests: ((term: Term) => boolean)[] = [
    (term) => readableShare(term, evidence) > 0 || cellsOf(term, evidence).some(holdsNumber),
    (term) => hasUnit(term, evidence) || !isBand(term),
    (term) => !!term.canonical || (!isBand(term) && says(term.wording, 'frequency', 'lowEdge', 'highEdge')),
    (term) => !isBand(term) || says(term.wording, 'frequency'),
    (term) => !isOnlyInHertz(term),
  ];
  return tests.reduce((left, test) => prefer(left, test), all);
}

/** A frequency column that was not chosen may widen the band, and may be the row's name. */
function asSecondary(term: Term, evidence: Evidence): Term[] {
  const widening = { ...term, widens: true };
  if (term.unit) return [isOnlyInHertz(term) ? setAside(term, 'harmless') : widening];
  return [...(hasUnit(term, evidence) ? [widening] : []), readAs(term, 'label')];
}

/**
 * Settles which columns give the frequency. Several make one band that spans them all.
 * @param hasOutside whether a frequency stands outside the grid
 */
export function withFrequencyChosen(evidence: Evidence, hasOutside: boolean): Term[] {
  const terms = evidence.terms.map((term) =>
    term.field === 'frequency' ? { ...term, plan: planOf(term), channel: channelOf(term) } : term,
  );
  const likeliest = likeliestFrequencies(termsOf(terms, 'frequency'), evidence);
  const areUnreadable = likeliest.every(
    (term) => !term.chosen && !term.unit && isBand(term) && readableShare(term, evidence) === 0,
  );
  const named = areUnreadable ? columnOfBandNames(evidence) : undefined;
  const chosen = areUnreadable && (named ?? hasOutside) ? [] : likeliest;
  // "F low (MHz)" and "F high" share one unit.
  const sharedUnit = chosen.find(({ unit }) => unit)?.unit;
  return terms.flatMap((term): Term[] => {
    if (term === named) return [readAs(term, 'frequency'), term.field === 'radio' ? term : readAs(term, 'label')];
    if (term.field !== 'frequency') return [term];
    if (!chosen.includes(term)) return asSecondary(term, evidence);
    return [{ ...term, unit: term.unit ?? (says(term.wording, 'lowEdge', 'highEdge') ? sharedUnit : undefined) }];
  });
}
