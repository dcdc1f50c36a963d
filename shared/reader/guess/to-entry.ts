/** Where the guess ends: the words of a heading become the plain data of an entry, and are not read again. */
import { PERCENT } from '../../quantities/units';
import type { Description, Entry } from '../mapping/entry';
import { type Field, isField, LEVELS, RAISING, roleOf } from '../mapping/fields';
import { type Decider, GROUPINGS, STEPS, type Trait } from '../mapping/traits';
import { limitsNamedIn } from '../words/named-limits';
import type { Concept } from '../words/vocabulary/english';
import { is, QUANTITIES, says, saysOnly, THINGS } from '../words/wording';
import { type Candidate, isTuneUp } from './candidate';
import { countedThing } from './headings/counts';
import { meaningOfWording } from './headings/meaning';

/** The traits that a heading's words give, and the fields that can have each. */
const TRAIT_WORDS: [Trait, Concept[], readonly Field[]][] = [
  ['total', ['total'], [...LEVELS, 'loss', 'gain', 'statedDensity', 'statedRatio']],
  ['maximum', ['maximum', 'allowed'], [...LEVELS, 'gain', 'tolerance', 'loss']],
  ['minimum', ['minimum'], [...LEVELS, 'gain', 'tolerance', 'duty']],
  ['nominal', ['nominal'], [...LEVELS, 'gain']],
  ['measured', ['measured'], [...LEVELS, 'gain']],
  ['conducted', ['conducted'], ['power']],
  ['reading', ['reading'], LEVELS],
  ['antenna', ['chain', 'position'], ['gain']],
  ['peak', ['peak'], [...LEVELS, 'gain']],
  ['average', ['average'], [...LEVELS, 'gain']],
  ['input', ['input'], ['power']],
  ['per-element', ['perElement'], LEVELS],
  ['directional', ['directional', 'total', 'array', 'multiplicity'], ['gain']],
  ['low-edge', ['lowEdge'], ['frequency']],
  ['declared', ['declared'], ['statedDistance', 'statedTotal']],
];

/** The words that say how a figure is stated, and not what it is of. */
const QUALIFIERS: Concept[] = [
  ...TRAIT_WORDS.flatMap(([trait, concepts]) =>
    ['directional', 'per-element', 'antenna'].includes(trait) ? [] : concepts,
  ),
  ...QUANTITIES,
  ...(['powerSymbol', 'gainSymbol', 'tuneUp', 'uncertainty', 'timeAveraged', 'atAntenna', 'transmit'] as const),
  ...([
    'chain',
    'source',
    'count',
    'number',
    'per',
    'with',
    'including',
    'without',
    'filler',
    'directional',
    'atPort',
  ] as const),
];

/** Such as "Low channel" and "2412 MHz". A "BCCH channel" and a "Channel A" may be on with the others. */
function namesAlternative({ wording, heading }: Candidate): boolean {
  const hasFrequency = wording.tokens.some(
    ({ text }, at) => /^\d{3}/.test(text) || (/^\d/.test(text) && is(wording.tokens[at - 1], 'at')),
  );
  return (
    (hasFrequency && !wording.part.includes('#')) ||
    says(wording, 'alternative', 'occupational', 'uncontrolled', 'public') ||
    (says(wording, 'channel') && wording.unknown.length === 0 && !/\b(?:ch|channel) [a-d]\b/i.test(heading))
  );
}

function traitsOf(candidate: Candidate): Trait[] {
  const { field, wording, count, role } = candidate;
  const isLevel = LEVELS.includes(candidate.notUsed?.field ?? field);
  const tests: [Trait, unknown][] = [
    ...TRAIT_WORDS.map(([trait, concepts, fields]): [Trait, boolean] => [
      trait,
      fields.includes(field) && says(wording, ...concepts),
    ]),
    ['tune-up', isLevel && isTuneUp(candidate)],
    ['alternative', (isLevel || isField(candidate, 'gain', 'tolerance', 'arrayGain')) && namesAlternative(candidate)],
    ['identical', field === 'paths' && count?.explicit],
    ['quantity', field === 'paths' && wording.tokens.some((token) => is(token, 'count') && is(token, 'source'))],
    ['band-name', isField(candidate, 'frequency', 'label') && says(wording, 'band') && !says(wording, 'frequency')],
  ];
  return [...tests.filter(([, holds]) => holds).map(([trait]) => trait), ...(role ? [role] : [])];
}

/** The part of the feed that a loss is of, by enough letters to tell "connector" from "combiner". */
function partOfFeed({ wording }: Candidate): string | undefined {
  const fitting = wording.perLengthM ? undefined : wording.tokens.find((token) => is(token, 'fitting'));
  return fitting?.text.slice(0, 5) ?? (wording.perLengthM || says(wording, 'feed') ? 'cable' : undefined);
}

function kindOfDuty({ wording }: Candidate): string | undefined {
  if (says(wording, 'timeShare', 'time')) return 'time';
  if (says(wording, 'label')) return 'mode';
  return says(wording, 'transmit') ? 'transmit' : undefined;
}

function kindOfArrayGain({ wording }: Candidate): string | undefined {
  if (says(wording, 'array')) return 'array';
  if (says(wording, 'multiplicity')) return says(wording, 'gain') ? 'mimo' : 'count';
  return wording.unknown.join(' ') || undefined;
}

const KINDS: Partial<Record<Field, (candidate: Candidate) => string | undefined>> = {
  loss: partOfFeed,
  duty: kindOfDuty,
  arrayGain: kindOfArrayGain,
  tolerance: ({ wording }) =>
    says(wording, 'uncertainty') ? 'uncertainty' : says(wording, 'gain') ? 'gain' : undefined,
  paths: ({ count, wording }) => (count && !wording.per ? countedThing(count.thing) : undefined),
  group: ({ wording }) => GROUPINGS.find((grouping) => says(wording, grouping)),
  cap: ({ wording }) =>
    says(wording, 'erp') === says(wording, 'eirp') ? undefined : says(wording, 'erp') ? 'erp' : 'eirp',
  statedMaxGain: ({ wording }) => (says(wording, 'mpe', 'density') ? 'exposure' : undefined),
  statedExclusion: ({ wording }) => (says(wording, 'ratio') ? 'ratio' : undefined),
};

function subjectOf(field: Field, { wording }: Candidate): string | undefined {
  if (field === 'duty') return wording.unknown.join(' ') || undefined;
  if (![...LEVELS, 'gain', ...RAISING].includes(field)) return undefined;
  const words = wording.tokens.filter((token) => !is(token, ...QUALIFIERS) && /\p{L}/u.test(token.text));
  return words.map(({ text }) => text).join(' ') || undefined;
}

function thingNamedBy(candidate: Candidate): string | undefined {
  const { wording } = candidate;
  if (says(wording, 'together') && roleOf(candidate) !== 'stated') return 'together';
  if (candidate.field === 'ignore' && says(wording, 'amplifier', 'array')) return 'addition';
  const things = [...THINGS, 'sector'] as const;
  const isNamed = roleOf(candidate) !== 'input' && saysOnly(wording, ...things, 'number', 'id');
  return isNamed ? things.find((thing) => says(wording, thing)) : undefined;
}

function deciderOf({ chosen, canonical, fromProse, weak, only, field, wording, key }: Candidate): Decider {
  if (chosen && !only) return 'user';
  if (canonical || (key === 'radio' && field === 'radio')) return 'key';
  if (fromProse) return 'sentence';
  if (only || (field !== 'ignore' && meaningOfWording(wording)?.field !== field)) return 'cells';
  return weak ? 'unit' : 'heading';
}

function describeCandidate(candidate: Candidate): Description {
  const { field, unit, wording, holds = {}, count, per, atM, plan, channel } = candidate;
  const isStated = roleOf(candidate) === 'stated';
  return {
    field,
    unit: unit ?? (field === 'ignore' && candidate.notUsed?.reason !== 'no-unit' ? wording.units[0] : undefined),
    by: deciderOf(candidate),
    is: traitsOf(candidate),
    includes: STEPS.filter((step) => holds[step]),
    per,
    part: (roleOf({ field: candidate.notUsed?.field ?? field }) === 'input' && wording.part) || undefined,
    kind: KINDS[candidate.notUsed?.field ?? field]?.(candidate),
    of: subjectOf(candidate.notUsed?.field ?? field, candidate),
    counts: field === 'paths' ? count?.thing : undefined,
    limits: isStated ? limitsNamedIn(wording) : undefined,
    atM,
    plan,
    channel,
  };
}

export function toEntry(candidate: Candidate): Entry {
  const { heading, key, spans, only, notUsed: omission, wording, field, unit, saved } = candidate;
  return {
    ...(saved ? { ...saved, unit, atM: wording.atDistanceM ?? saved.atM } : describeCandidate(candidate)),
    heading,
    key,
    spans,
    only,
    notUsed: omission,
    headingM: wording.atDistanceM,
    perLengthM: wording.perLengthM,
    isUnderPercent: field === 'duty' && (wording.units.includes(PERCENT) || saved?.unit === PERCENT),
    noun: field === 'paths' ? wording.tokens.findLast((token) => is(token, 'several'))?.text : undefined,
    names: thingNamedBy(candidate),
  };
}
