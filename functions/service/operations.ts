import { summarise, toResult } from '../../shared/assessment/to-result';
import { InputError } from '../../shared/base/errors';
import { MAX_REQUEST_BYTES, tooManyBytes } from '../../shared/base/input-limits';
import { readChoice } from '../../shared/quantities/read-choice';
import { OPTION_NAMES, readOptions } from '../../shared/reader/options/options';
import { countHeaders, type Draft, fileAnswer, JSON_TYPE } from './answer';
import { EXHIBIT_FORMATS, EXHIBIT_KEYS, makeExhibit } from './exhibit';
import { assessInput, type Input, readInput, rowsInput } from './input';
import { parseJson } from './json-body';
import { withinAnswerLimit } from './memory-limits';
import { mergedOptions, readQuery } from './query';
import { resultPieces } from './result-json';

/** Each is the path of its route after `/api/`, and of its job after `/api/jobs/`. Queued jobs store these names. */
export const OPERATIONS = ['recalculate', 'recalculate/file', 'recalculate/file/json', 'exhibit'] as const;

/** One piece of work. With no operation, the content decides which. */
export interface Call {
  operation?: (typeof OPERATIONS)[number];
  /** Without the function key. */
  query: string;
  body: Buffer;
}

/** A call that has been read. */
export interface Work {
  input: Input;
  /** Those of the query and of the body. */
  options: Record<string, unknown>;
  output: 'json' | 'file' | 'exhibit';
}

export function checkBody(body: Buffer): void {
  if (body.length > MAX_REQUEST_BYTES) throw tooManyBytes();
  if (body.length > 0) return;
  throw new InputError(
    'The request has an empty body. A body sent with chunked transfer encoding also arrives empty: in Power Automate, turn off "Allow chunking" in the settings of the action, and elsewhere send a Content-Length.',
    'empty-body',
  );
}

function outputOf(operation: Call['operation'], { file }: Input, options: Work['options']): Work['output'] {
  if (operation === 'exhibit' || (operation === undefined && asksForExhibit(options))) return 'exhibit';
  if (!file || operation === 'recalculate/file/json') return readChoice('format', options.format, ['json']) ?? 'json';
  return readChoice('format', options.format, ['json', 'file']) ?? 'file';
}

async function recalculation({ input, options, output }: Work): Promise<Draft> {
  const { file } = input;
  const assessment = await assessInput(input, readOptions(options));
  if (file && output === 'file')
    return fileAnswer(
      (await file.inPiecesWithResults?.(assessment)) ?? [await file.withResults(assessment)],
      file.contentType,
      `recalculated.${file.extension}`,
      countHeaders(assessment),
    );
  const result = toResult(assessment);
  return {
    status: 200,
    headers: { ...JSON_TYPE, ...countHeaders(assessment, result.summary) },
    pieces: resultPieces(result),
  };
}

async function exhibit({ input, options }: Work): Promise<Draft> {
  const format = readChoice('format', options.format, EXHIBIT_FORMATS) ?? 'docx';
  const { bytes, contentType, assessments } = await makeExhibit(input, options, format);
  const worst = assessments.reduce((a, b) => (summarise(b).overLimit > summarise(a).overLimit ? b : a));
  return fileAnswer([bytes], contentType, `rf-exposure.${format}`, countHeaders(worst));
}

function asksForExhibit(options: Record<string, unknown>): boolean {
  return (
    EXHIBIT_KEYS.some((key) => key !== 'format' && key in options) ||
    EXHIBIT_FORMATS.some((format) => format === options.format)
  );
}

/** @param beforeOpening is shown a file's bytes, and may throw to keep it from being opened */
export async function readWork(
  { operation, query, body }: Call,
  beforeOpening?: (file: Buffer) => void,
): Promise<Work> {
  const mayBeExhibit = operation === 'exhibit' || operation === undefined;
  const moreKeys = mayBeExhibit ? EXHIBIT_KEYS : ['format'];
  const inQuery = readQuery(
    query,
    [...OPTION_NAMES, 'encoding', ...moreKeys],
    mayBeExhibit ? ['standard', 'standards'] : [],
  );
  const input =
    operation === 'recalculate'
      ? rowsInput(parseJson(body))
      : await readInput(body, moreKeys, { encoding: inQuery.encoding, beforeOpening });
  if (!input.file && operation?.startsWith('recalculate/file')) {
    throw new InputError('The request holds rows, not a file. Send rows to /api/recalculate.', 'invalid-request');
  }
  const options = mergedOptions(inQuery, input.options);
  return { input, options, output: outputOf(operation, input, options) };
}

/** Does what a call asks, in this process. @throws InputError if it is refused, as may the pieces of its answer. */
export async function perform(work: Work): Promise<Draft> {
  const draft = await (work.output === 'exhibit' ? exhibit(work) : recalculation(work));
  return { ...draft, pieces: withinAnswerLimit(draft.pieces) };
}
