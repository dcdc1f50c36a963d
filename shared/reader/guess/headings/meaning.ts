import { type Dimension, NUMERIC, type Unit } from '../../../quantities/units';
import { canonicalKey, type Field, FIELDS } from '../../mapping/fields';
import { isAddedToRows } from '../../mapping/table';
import { GROUPINGS } from '../../mapping/traits';
import type { Concept } from '../../words/vocabulary/english';
import { is, QUANTITIES, says, saysOnly, type Wording, wordingOf } from '../../words/wording';
import { countOf } from './counts';

/** What a heading says about its column, before its cells or its neighbours are seen. */
export interface Meaning {
  /** The likeliest reading; `ignore` for a column that is known to be something else. */
  field: Field;
  /** Any other that the words allow. */
  otherField?: Field;
  unit?: Unit;
  wording: Wording;
  /** Known by its unit alone, with no telling word. */
  weak?: boolean;
  /** One of the canonical JSON keys. */
  canonical?: boolean;
  /** Named by the user: in the `columns` option, or with `isSaved` in a saved mapping. */
  chosen?: boolean;
  isSaved?: boolean;
}

const MAX_LENGTH = 160;
const MAX_WORDS = 24;

const SYMBOLS: [symbol: Concept, quantity: Concept][] = [
  ['frequencySymbol', 'frequency'],
  ['powerSymbol', 'power'],
  ['gainSymbol', 'gain'],
  ['distanceSymbol', 'distance'],
  ['limitSymbol', 'limit'],
];

/** The units in a heading that fit a field: those in brackets, if any of them does. */
export function unitsFor(field: Field, { units, bracketed }: Wording): Unit[] {
  const fitting = (some: Unit[]) =>
    [...new Set(some)].filter((unit) => FIELDS[field].dimensions?.includes(unit.dimension));
  const inBrackets = fitting(units.slice(0, bracketed));
  return inBrackets.length > 0 ? inBrackets : fitting(units);
}

/** The one unit that fits a field; none if the heading names two, as "Power (W/dBm)" does. */
export function unitFor(field: Field, wording: Wording): Unit | undefined {
  const [unit, ...others] = unitsFor(field, wording);
  return others.length === 0 ? unit : undefined;
}

/** A heading's main words, with a leading symbol spelt out. */
function mainOf(wording: Wording): (...concepts: Concept[]) => boolean {
  const main = new Set(wording.main);
  const hasQuantity = QUANTITIES.some((quantity) => main.has(quantity));
  const lead = wording.tokens.find((token) => !is(token, 'maximum', 'minimum', 'average', 'peak', 'transmit', 'safe'));
  const stands = wording.units.length > 0 || wording.tokens.length === 1;
  for (const [symbol, quantity] of SYMBOLS) if (!hasQuantity && stands && is(lead, symbol)) main.add(quantity);
  return (...concepts) => concepts.some((concept) => main.has(concept));
}

type Has = ReturnType<typeof mainOf>;

function asName(wording: Wording): Field | undefined {
  // A wrong guess here would split a sum, so nothing but the word itself and "name" or "no." will do.
  const isNamed = (concept: Concept) =>
    says(wording, concept) && wording.tokens.every((token) => is(token, concept, 'naming'));
  if (saysOnly(wording, 'id') && says(wording, 'id')) return 'id';
  if (GROUPINGS.some(isNamed)) return 'group';
  if (isNamed('radio')) return 'radio';
  if (says(wording, 'label') && saysOnly(wording, 'label', 'naming', 'evaluated', 'radio', 'transmit')) return 'label';
  const isStandard = says(wording, 'standard') && !QUANTITIES.some((quantity) => wording.main.has(quantity));
  return isStandard ? 'standard' : undefined;
}

function asDistance(has: Has, wording: Wording): Field[] {
  if (has('total')) return ['statedTotal'];
  const isResult = says(
    wording,
    'safe',
    'declared',
    'limit',
    'maximum',
    'minimum',
    'occupational',
    'uncontrolled',
    'public',
  );
  if (isResult) return ['statedDistance'];
  return says(wording, 'evaluated') ? ['atDistance'] : ['statedDistance', 'atDistance'];
}

function asRatio(has: Has): Field[] {
  return has('total', 'together') ? ['statedTotalRatio', 'statedRatio'] : ['statedRatio'];
}

function asDensity(has: Has): Field[] {
  if (has('margin')) return ['statedOther'];
  if (has('limit', 'allowed', 'threshold')) return ['statedLimit'];
  if (has('total', 'together')) return ['statedTotalDensity', 'statedDensity'];
  return has('density', 'field') && !has('occupational', 'uncontrolled', 'public', 'maximum')
    ? ['statedDensity']
    : ['statedDensity', 'statedLimit'];
}

function asPower(has: Has): Field[] {
  if (has('threshold')) return ['statedThreshold'];
  if (has('cap') || (has('limit') && has('eirp', 'erp') && !has('tuneUp', 'margin'))) return ['cap'];
  // "Tune-up limit" is the maximum power; any other limit in dBm is a regulator's.
  if (has('margin') || (has('limit') && !has('tuneUp'))) return ['ignore'];
  if (has('erp')) return has('eirp') ? ['erp', 'eirp'] : ['erp'];
  if (has('eirp')) return ['eirp'];
  // Labs head a column "Tune-up tolerance (dBm)" and fill it with either.
  if (has('tolerance')) return ['tolerance', 'power'];
  if (has('power')) return ['power'];
  // "Antenna gain (mW eq.)" is a gain under a wrong unit.
  return has('gain') ? ['gain'] : [];
}

function asGain(has: Has, inDecibels: boolean): Field[] {
  if (has('amplifier') || (has('loss') && inDecibels)) return ['amplifierGain'];
  if (has('array', 'multiplicity')) return inDecibels ? ['arrayGain'] : ['gain', 'arrayGain'];
  return ['gain'];
}

function asDecibels(has: Has, wording: Wording): Field[] {
  if (has('duty')) return ['duty'];
  if (has('tolerance')) return ['tolerance'];
  if (has('margin')) return ['statedOther', 'statedMargin'];
  if (has('gain')) return asGain(has, true);
  if (has('loss') || (has('feed', 'fitting') && saysOnly(wording, 'feed', 'fitting', 'transmit', 'measuring', 'with')))
    return ['loss'];
  if (has('array', 'multiplicity')) return ['arrayGain'];
  if (has('amplifier') && !has('power')) return ['amplifierGain'];
  if (has('tuneUp') && saysOnly(wording, 'tuneUp', 'maximum')) return ['tolerance'];
  return has('eirp', 'erp', 'power') ? asPower(has) : [];
}

function asPercent(has: Has): Field[] {
  if (has('duty', 'timeShare') || (has('time') && has('transmit', 'yes'))) return ['duty'];
  if (has('tolerance')) return ['tolerance'];
  if (has('margin')) return ['statedOther'];
  if (has('reflection')) return ['reflection'];
  return has('ratio', 'limit', 'mpe', 'occupational', 'uncontrolled', 'public') ? asRatio(has) : [];
}

function withoutUnit(has: Has, wording: Wording): Field[] {
  if (has('reflection')) return ['reflection'];
  if (has('distance')) return asDistance(has, wording);
  if (has('duty', 'timeShare')) return ['duty'];
  if (has('ratio') && !has('gain')) return asRatio(has);
  if (has('density', 'field')) return asDensity(has);
  if (has('tolerance')) return ['tolerance'];
  if (has('margin', 'threshold')) return ['statedOther'];
  if (has('cap')) return ['cap'];
  if (has('limit') && !has('power', 'eirp', 'erp', 'frequency')) return ['statedLimit'];
  if (has('eirp', 'erp')) return asPower(has);
  if (has('gain')) return asGain(has, true);
  if (has('loss')) return ['loss'];
  if (has('power')) return asPower(has);
  return has('frequency', 'band') ? ['frequency'] : [];
}

/** The unit narrows the choice first, because words mislead: "Distance to limit (m)" is no limit. */
const BY_DIMENSION: Record<Dimension, (has: Has, wording: Wording) => Field[]> = {
  frequency: (has, wording) => (has('tolerance') ? ['ignore'] : withoutUnit(has, wording)),
  power: asPower,
  gain: (has, wording) => {
    const isPlainRatio = wording.units.every((unit) => unit === NUMERIC);
    if (has('limit')) return ['ignore'];
    if (has('gain') || (!isPlainRatio && has('array'))) return asGain(has, false);
    return isPlainRatio ? withoutUnit(has, wording) : [];
  },
  length: (has, wording) => {
    if (has('band')) return ['frequency'];
    if (has('length') || has('feed')) return has('feed') ? ['cableLength'] : ['ignore'];
    const namesTier = has('safe', 'occupational', 'uncontrolled', 'public') && !has('harmless');
    return has('distance') || namesTier ? asDistance(has, wording) : has('harmless') ? ['ignore'] : [];
  },
  density: asDensity,
  field: (has) => (has('limit', 'reading') ? ['ignore'] : ['fieldStrength']),
  decibel: asDecibels,
  percent: asPercent,
  fraction: withoutUnit,
};

function byWords(wording: Wording): Field[] {
  const has = mainOf(wording);
  const isNotSent = has('beyondAntenna') || (has('receive') && !has('transmit'));
  if (wording.perHertz || has('notOurs') || (isNotSent && !has('loss', 'distance'))) return ['ignore'];
  if (wording.perLengthM) return has('loss', 'feed') ? ['loss'] : ['ignore'];
  if (wording.units.length === 0 && !QUANTITIES.some((quantity) => has(quantity)) && countOf(wording)) return ['paths'];
  const unit = wording.units.find(({ dimension }) => dimension !== 'frequency') ?? wording.units[0];
  return unit ? BY_DIMENSION[unit.dimension](has, wording) : withoutUnit(has, wording);
}

function byUnit({ units: [unit], tokens }: Wording): Field | undefined {
  if (unit?.symbol === 'Hz' && tokens.length > 0) return 'ignore';
  if (unit?.dimension === 'frequency' || unit?.dimension === 'power') return unit.dimension;
  return unit?.dimension === 'gain' && unit !== NUMERIC ? 'gain' : undefined;
}

/** What some words say that their column holds; undefined if they mean nothing to us. */
export function meaningOfWording(wording: Wording): Meaning | undefined {
  const name = wording.units.length === 0 ? asName(wording) : undefined;
  const [named, otherField] = name && !countOf(wording) ? [name] : byWords(wording);
  const isHarmless = says(wording, 'harmless') && !wording.units.some(({ logarithmic }) => logarithmic);
  const field = named ?? (isHarmless ? 'ignore' : byUnit(wording));
  return field && { field, otherField, unit: unitFor(field, wording), wording, weak: !named };
}

/**
 * What a heading says that its column holds; undefined if it means nothing to us.
 * @example classify('Max. allowed antenna gain, without cable loss [dBi]') // a gain in dBi
 */
export function classify(heading: string): Meaning | undefined {
  if (heading.length > MAX_LENGTH) return undefined;
  const wording = wordingOf(heading);
  if (isAddedToRows(heading)) return { field: 'ignore', wording };
  const canonical = canonicalKey(heading);
  if (canonical) return { ...canonical, wording, canonical: true };
  return wording.tokens.length > MAX_WORDS ? undefined : meaningOfWording(wording);
}
