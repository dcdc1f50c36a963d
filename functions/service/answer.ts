import { warningsAmong } from '../../shared/assessment/list-findings';
import { summarise } from '../../shared/assessment/to-result';
import { InputError, type InputErrorCode } from '../../shared/base/errors';
import type { Assessment } from '../../shared/groups/types';

export interface AnswerHead {
  status: number;
  headers: Record<string, string>;
}

/** A response that knows nothing of Azure, so that a job can store it and give it later. */
export interface Answer extends AnswerHead {
  body: Buffer;
}

/** An answer whose body is made while it is read, once. It may yet prove too large, and throw. */
export interface Draft extends AnswerHead {
  pieces: Iterable<Uint8Array>;
}

/** A finished answer whose body can be read again and again, and need never be held whole. */
export interface AnswerInBlocks extends AnswerHead {
  length: number;
  blocks: () => Iterable<Uint8Array>;
}

export function asDraft({ body, ...head }: Answer): Draft {
  return { ...head, pieces: [body] };
}

export function writtenOut({ pieces, ...head }: Draft): AnswerInBlocks {
  const blocks = [...pieces];
  return { ...head, length: blocks.reduce((sum, { length }) => sum + length, 0), blocks: () => blocks };
}

export function inOnePiece({ length, blocks, ...head }: AnswerInBlocks): Answer {
  const body = Buffer.alloc(length);
  let filled = 0;
  for (const block of blocks()) {
    body.set(block, filled);
    filled += block.length;
  }
  return { ...head, body };
}

export const JSON_TYPE = { 'content-type': 'application/json; charset=utf-8' };
const STATUSES: Partial<Record<InputErrorCode, number>> = {
  'too-large': 413,
  'unsupported-file': 415,
  'row-errors': 422,
};

export function jsonAnswer(value: unknown, status = 200, headers = {}): Answer {
  return { status, headers: { ...JSON_TYPE, ...headers }, body: Buffer.from(JSON.stringify(value)) };
}

export function errorAnswer(status: number, code: string, message: string, headers = {}): Answer {
  return jsonAnswer({ error: { code, message } }, status, { 'x-mpe-error': code, ...headers });
}

/** The 4xx for input that cannot be used. Anything else is a fault of ours, and is thrown on. */
export function refusalAnswer(error: unknown): Answer {
  if (!(error instanceof InputError)) throw error;
  return errorAnswer(STATUSES[error.code] ?? 400, error.code, error.message);
}

/** The counts as headers, where a flow can test them even though the body is a file. */
export function countHeaders(assessment: Assessment, summary = summarise(assessment)): Record<string, string> {
  const { rows, errors, understated, overLimit, checks } = summary;
  const counts = {
    rows,
    errors,
    understated,
    'over-limit': overLimit,
    warnings: warningsAmong(assessment.findings).length,
    checks,
  };
  return Object.fromEntries(Object.entries(counts).map(([name, value]) => [`x-mpe-${name}`, String(value)]));
}

/** File names are ours, never the user's, so no text of theirs reaches a header. */
export function fileAnswer(pieces: Iterable<Uint8Array>, contentType: string, name: string, headers = {}): Draft {
  return {
    status: 200,
    headers: { 'content-type': contentType, 'content-disposition': `attachment; filename="${name}"`, ...headers },
    pieces,
  };
}
