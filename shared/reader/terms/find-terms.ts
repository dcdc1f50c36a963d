import { type Field, FIELDS } from '../fields';
import type { Options } from '../options';
import { sampleOf, type Table } from '../shape/types';
import { columnTerms } from './column-terms';
import { withExclusionReadings, withExclusionTerms } from './exclusion-terms';
import {
  amplifierReadings,
  arrayGainReadings,
  cableLengthReadings,
  countReadings,
  dutyReadings,
  lossReadings,
  reflectionReadings,
  toleranceReadings,
} from './factor-readings';
import { isDistanceOfMeasurement } from './field-distance';
import { withFrequencyChosen } from './frequency-terms';
import { withGiven } from './given-terms';
import { fieldStrengthReadings, gainReadings, powerReadings, radiatedReadings } from './level-readings';
import { withNotesOnColumns } from './note-terms';
import { outsideTerms, placedMentions } from './outside-terms';
import {
  atDistanceReadings,
  exposureReadings,
  otherResultReadings,
  standardReadings,
  statedDistanceReadings,
  unknownReadings,
} from './result-readings';
import { type Evidence, readAs, type Readings, type Term } from './types';

/** How many transmitters are looked at to decide what a column is. */
const SAMPLE = 60;

const READINGS: Partial<Record<Field, (term: Term, evidence: Evidence) => Readings>> = {
  power: powerReadings,
  eirp: radiatedReadings,
  erp: radiatedReadings,
  fieldStrength: fieldStrengthReadings,
  gain: gainReadings,
  arrayGain: arrayGainReadings,
  amplifierGain: amplifierReadings,
  tolerance: toleranceReadings,
  loss: lossReadings,
  cableLength: cableLengthReadings,
  duty: dutyReadings,
  paths: countReadings,
  reflection: reflectionReadings,
  standard: standardReadings,
  ignore: unknownReadings,
  atDistance: atDistanceReadings,
  statedDistance: statedDistanceReadings,
  statedDensity: exposureReadings,
  statedRatio: exposureReadings,
  statedTotalDensity: exposureReadings,
  statedTotalRatio: exposureReadings,
  statedOther: otherResultReadings,
};

function withUnit(term: Term, { choices }: Options): Term {
  const { unit, unitIsImplied } = FIELDS[term.field];
  const chosen = term.key === undefined ? undefined : choices.unitOf(term.field);
  return {
    ...term,
    unit: chosen ?? term.unit ?? (unitIsImplied ? unit : undefined),
    chosen: term.chosen ?? (chosen && term.field === 'gain' ? true : undefined),
  };
}

/** The second stage of the reader: for each column, and each input outside the grid, the readings that its words allow. */
export function findTerms(table: Table, options: Options): Readings[] {
  const { choices, given, limits } = options;
  const sample = sampleOf(table, SAMPLE);
  const among = (terms: readonly Term[]): Evidence => ({ table, sample, terms });

  const found = columnTerms({ table, sample }, choices);
  const columns = found
    .map((term) => (isDistanceOfMeasurement(term, among(found)) ? readAs(term, 'fieldDistance') : term))
    .map((term) => withUnit(term, options));
  const mentions = placedMentions(among(columns), choices);
  const hasOtherFrequency = [...mentions.map(({ term }) => term), ...given].some(({ field }) => field === 'frequency');
  const inside = withGiven(withFrequencyChosen(among(columns), hasOtherFrequency), given, table);
  const outside = outsideTerms(mentions, among(inside)).map((term) => withUnit(term, options));
  const noted = withNotesOnColumns([...inside, ...outside], table, choices);
  const terms = withExclusionTerms(among(noted), limits);

  return terms.map((term) => {
    const readings = READINGS[term.field]?.(term, among(terms)) ?? [term];
    return withExclusionReadings(readings, among(terms), limits);
  });
}
