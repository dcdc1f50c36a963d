/** Tells from a sample of its rows that a call cannot fit, which would otherwise show only after all the work. */
import { getHeapStatistics } from 'node:v8';
import { toResult } from '../../../shared/assessment/to-result';
import { InputError } from '../../../shared/base/errors';
import { MAX_EXHIBIT_ROWS, refuseUnfit } from '../../../shared/exhibit/cases';
import type { Assessment } from '../../../shared/groups/types';
import { readOptions } from '../../../shared/reader/options/options';
import { collectGarbage } from '../../io/collect-garbage';
import { assessInput, type Input, rowCount } from '../input';
import { answerTooLarge, MAX_ANSWER_BYTES, outOfMemory } from '../memory-limits';
import type { Work } from '../operations';
import { resultPieces } from '../result-json';
import { overstatesGroups, sampleOf } from './sample';

/** With fewer rows, doing the work is itself quick. */
const FEWEST_ROWS = 200_000;
/** A forecast may be out by this much, so a call that close to a limit is tried. */
const DOUBT = 1.03;
/** The size of part that we advise leaves this much room. */
const ADVISED_SHARE = 0.8;

/** Writing a file back takes a line of its plan for each row. */
const PLAN_BYTES_PER_ROW = 80;

/** A refusal of the sample says nothing sure about the whole, which gets its own. */
function assessSample(sample: Input, options: Work['options']): Promise<Assessment | undefined> {
  return assessInput(sample, readOptions(options)).catch((error: unknown) => {
    if (error instanceof InputError) return undefined;
    throw error;
  });
}

function heapInUse(): number {
  collectGarbage();
  return getHeapStatistics().used_heap_size;
}

function jsonBytes(assessment: Assessment): number {
  return Array.from(resultPieces(toResult(assessment))).reduce((sum, { length }) => sum + length, 0);
}

function refuseLongExhibit(sample: Assessment): void {
  const transmitters = sample.tables.flatMap(({ rows }) => rows).filter(({ group }) => group);
  if (transmitters.length > MAX_EXHIBIT_ROWS) refuseUnfit(sample, 1);
}

/** @throws if the answer or the calculation is sure to be past its limit, with the number of rows that would fit. */
export async function refuseByForecast({ input, options, output }: Work, heapBytes: number): Promise<void> {
  const rows = rowCount(input);
  const sample = rows < FEWEST_ROWS ? undefined : sampleOf(input);
  // The first assessment also compiles the code, which must not count as the memory of rows.
  const first = sample && (await assessSample(sample, options));
  if (!sample || !first) return;
  if (output === 'exhibit') return refuseLongExhibit(first);
  const scale = rows / rowCount(sample);
  if (overstatesGroups(first, scale, input)) return;

  const before = heapInUse();
  const second = await assessSample(sample, options);
  const rowsBytes = (heapInUse() - before) * scale + (output === 'file' ? rows * PLAN_BYTES_PER_ROW : 0);
  const ofHeap = (before + rowsBytes) / heapBytes;
  const ofAnswer = output === 'json' ? (jsonBytes(second ?? first) * scale) / MAX_ANSWER_BYTES : 0;
  const excess = Math.max(ofHeap, ofAnswer);
  if (excess <= DOUBT) return;
  const rowsThatFit = Math.floor(Number(((rows / excess) * ADVISED_SHARE).toPrecision(2)));
  throw ofAnswer > DOUBT ? answerTooLarge(rowsThatFit) : outOfMemory(rowsThatFit);
}
