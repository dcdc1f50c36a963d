import { FormattedCell } from '../../../cells/cells';
import { FRACTION, PERCENT } from '../../../quantities/units';
import { unitOfCell, writtenNumber } from '../../mapping/cell-values';
import { cellOf } from '../../mapping/entry';
import { type Field, FIELDS, isField } from '../../mapping/fields';
import { recordAt, sampleOf } from '../../mapping/table';
import type { Options } from '../../options/options';
import { type Candidate, type Candidates, type Evidence, evidenceAmong, hasUnit, notUsed, readAs } from '../candidate';
import { HeadingReader } from '../headings/heading-reader';
import type { FoundTable } from '../layout/found-table';
import { withNotesOnColumns } from '../outside/notes-on-columns';
import { outsideEntries, placedMentions } from '../outside/outside-inputs';
import { withSavedEntries } from '../saved/pin';
import { columnCandidates } from './column-candidates';
import { withExclusionCandidates, withExclusionEntries } from './exclusion-columns';
import {
  amplifierCandidates,
  arrayGainCandidates,
  cableLengthCandidates,
  countCandidates,
  dutyCandidates,
  lossCandidates,
  reflectionCandidates,
  toleranceCandidates,
} from './factor-candidates';
import { isDistanceOfMeasurement } from './field-distance';
import { withFrequencyChosen } from './frequency-columns';
import { withGiven } from './given-inputs';
import { fieldStrengthCandidates, gainCandidates, powerCandidates, radiatedCandidates } from './level-candidates';
import {
  atDistanceCandidates,
  exposureCandidates,
  otherResultCandidates,
  standardCandidates,
  statedDistanceCandidates,
  unknownCandidates,
} from './result-candidates';

/** How many transmitters are looked at to decide what a column is. */
const SAMPLE = 60;

const CANDIDATES: Partial<Record<Field, (entry: Candidate, evidence: Evidence) => Candidates>> = {
  power: powerCandidates,
  eirp: radiatedCandidates,
  erp: radiatedCandidates,
  fieldStrength: fieldStrengthCandidates,
  gain: gainCandidates,
  arrayGain: arrayGainCandidates,
  amplifierGain: amplifierCandidates,
  tolerance: toleranceCandidates,
  loss: lossCandidates,
  cableLength: cableLengthCandidates,
  duty: dutyCandidates,
  paths: countCandidates,
  reflection: reflectionCandidates,
  standard: standardCandidates,
  ignore: unknownCandidates,
  atDistance: atDistanceCandidates,
  statedDistance: statedDistanceCandidates,
  statedDensity: exposureCandidates,
  statedRatio: exposureCandidates,
  statedTotalDensity: exposureCandidates,
  statedTotalRatio: exposureCandidates,
  statedOther: otherResultCandidates,
};

function withUnit(entry: Candidate, { choices }: Options): Candidate {
  const { unit, unitIsImplied } = FIELDS[entry.field];
  const chosen = entry.key === undefined && !entry.chosen ? undefined : choices.unitOf(entry.field);
  return {
    ...entry,
    unit: chosen ?? entry.unit ?? (unitIsImplied ? unit : undefined),
    chosen: entry.chosen ?? (chosen && entry.field === 'gain' ? true : undefined),
  };
}

/** Under a % heading the numbers are fractions if their format is lost and none of them exceeds 1. */
function asPercentOrFraction(entry: Candidate, table: FoundTable): Candidate {
  if (entry.field !== 'duty' || entry.unit !== PERCENT || table.sheet?.keepsFormats) return entry;
  const holdsPercentages = table.records.some((_, index) => {
    const cell = cellOf(entry, recordAt(table, index), index);
    return !(cell instanceof FormattedCell) && writtenNumber(cell) > 1 && !unitOfCell(cell);
  });
  return holdsPercentages ? entry : { ...entry, unit: FRACTION };
}

function unlessUnitless(entry: Candidate, evidence: Evidence): Candidate {
  const lacksUnit = entry.saved && isField(entry, 'gain', 'power', 'eirp', 'erp') && !hasUnit(entry, evidence);
  return lacksUnit ? notUsed({ ...entry, saved: undefined }, 'no-unit') : entry;
}

/** For each column, and each input outside the grid, the readings that its words allow. */
export function findCandidates(table: FoundTable, options: Options): Candidates[] {
  const { given, limits } = options;
  const reader = table.reader ?? new HeadingReader(options.choices);
  const sample = sampleOf(table, SAMPLE);
  const among = (entries: readonly Candidate[]): Evidence => ({ table, sample, entries });

  const found = columnCandidates({ table, sample }, reader);
  const amongFound = evidenceAmong({ table, sample }, found);
  const columns = found
    .map((entry) => (isDistanceOfMeasurement(entry, amongFound) ? readAs(entry, 'fieldDistance') : entry))
    .map((entry) => withUnit(entry, options));
  // What a saved mapping says of a heading does not hold for a label outside the grid.
  const mentions = placedMentions(among(columns), table.saved ? new HeadingReader(options.choices) : reader);
  const hasOtherFrequency = [...mentions.map(({ entry }) => entry), ...given].some(
    ({ field }) => field === 'frequency',
  );
  const inside = withGiven(withFrequencyChosen(among(columns), hasOtherFrequency), given, table);
  const outside = outsideEntries(mentions, among(inside)).map((entry) => withUnit(entry, options));
  const noted = withNotesOnColumns([...inside, ...outside], table, reader);
  const entries = withExclusionEntries(among(noted), limits);

  const evidence = evidenceAmong({ table, sample }, entries);
  const guessed = entries.map((entry) =>
    withExclusionCandidates(CANDIDATES[entry.field]?.(entry, evidence) ?? [entry], evidence, limits),
  );
  return withSavedEntries(guessed, table, options.choices).map(([first, ...rest]) => [
    asPercentOrFraction(unlessUnitless(first, evidence), table),
    ...rest,
  ]);
}
