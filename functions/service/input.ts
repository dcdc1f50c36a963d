import { assessInSteps } from '../../shared/assessment/assess';
import { assessRows, readRequest, refuseUnknownKeys, type Rows } from '../../shared/assessment/request';
import { InputError } from '../../shared/base/errors';
import { isObject } from '../../shared/base/objects';
import { finishInSlices } from '../../shared/base/steps';
import { describe, isBlank } from '../../shared/cells/cells';
import { openFile } from '../../shared/files/open-file';
import type { BandFile, OpenOptions, Progress } from '../../shared/files/types';
import type { Assessment } from '../../shared/groups/types';
import { findTables } from '../../shared/reader/find-tables';
import { OPTION_NAMES, type Options } from '../../shared/reader/options/options';
import { NODE_COMPRESSION } from '../io/node-compression';
import { looksLikeJson, parseJson } from './json-body';

/** Rows or a file, with the options that came in the same JSON. */
export type Input = { options: Record<string, unknown> } & (
  { rows: Rows; file?: undefined } | { file: BandFile; rows?: undefined }
);

interface ReadingOptions extends Omit<OpenOptions, 'compression'> {
  /** Is shown a file's bytes, and may throw to keep it from being opened. */
  beforeOpening?: (file: Buffer) => void;
}

const invalid = (message: string) => new InputError(message, 'invalid-request');

/** Node's decoder skips what is not base64, which would turn a wrong value into a damaged file. */
function fromBase64(text: string): Buffer | undefined {
  const digits = text
    .replace(/^data:[^,]{0,200};base64,/, '')
    .replace(/\s+/g, '')
    .replace(/={1,2}$/, '');
  return digits.length % 4 === 1 || /[^A-Za-z0-9+/]/.test(digits) ? undefined : Buffer.from(digits, 'base64');
}

/** A file inside JSON: Power Automate's `{"$content-type", "$content"}`, or a base64 string. */
export function nestedFile(value: unknown, name = 'file'): Buffer {
  const content = isObject(value) ? value.$content : value;
  const bytes = typeof content === 'string' ? fromBase64(content) : undefined;
  if (!bytes)
    throw invalid(
      `The ${name}'s content is ${describe(content)}, which is not base64. Pass the "File Content" of the previous step as it is.`,
    );
  return bytes;
}

/** A whole body that is base64, perhaps as a JSON string. No csv is: it would have a separator. */
function unwrapped(body: Buffer): Buffer {
  const start = body.toString('latin1', 0, 2000);
  if (
    !/^\s*"?(?:data:[^,]{0,200};base64,[^]*|[A-Za-z0-9+/]{40}(?:[A-Za-z0-9+/=\r\n]|\\[rn/])*"?\s*|[A-Za-z0-9+/]+={0,2}"?\s*)$/.test(
      start.replace(/\\$/, ''),
    )
  )
    return body;
  const text = body.toString('latin1').trim();
  return (text.length < 16 ? undefined : fromBase64(text.startsWith('"') ? String(parseJson(body)) : text)) ?? body;
}

/** A flow sends the box that was not filled in too, as "" or []. */
function withoutEmptyInput(json: unknown): unknown {
  if (!isObject(json) || !('file' in json)) return json;
  const { file, rows, ...options } = json;
  const isEmpty = (value: unknown) =>
    isBlank(isObject(value) ? value.$content : value) || (Array.isArray(value) && value.length === 0);
  if (isEmpty(file)) return rows === undefined && json.value === undefined ? json : { ...options, rows };
  return isEmpty(rows) && !isObject(rows) ? { ...options, file } : json;
}

/** The options are kept to the end, and would keep the file's base64 with them. */
function withoutFile(json: Record<string, unknown>): Record<string, unknown> {
  return Object.fromEntries(Object.entries(json).filter(([key]) => key !== 'file' && key !== '$content'));
}

export function rowsInput(request: unknown, moreKeys: readonly string[] = []): Input {
  const { options, ...rows } = readRequest(request, moreKeys);
  return { rows, options };
}

/**
 * Reads whatever a caller may send: JSON rows, or a file as raw bytes, in an envelope or as base64.
 * @param moreKeys what a JSON body may hold besides rows or a file and the options
 */
export async function readInput(
  body: Buffer,
  moreKeys: readonly string[] = [],
  { encoding, progress, beforeOpening }: ReadingOptions = {},
): Promise<Input> {
  const open = (file: Buffer, encodingInBody?: unknown) => {
    beforeOpening?.(file);
    return openFile(file, { compression: NODE_COMPRESSION, encoding: encoding ?? encodingInBody, progress });
  };
  if (!looksLikeJson(body)) return { file: await open(unwrapped(body)), options: {} };
  const json = withoutEmptyInput(parseJson(body));
  if (!isObject(json) || !('$content' in json || (json.file ?? undefined) !== undefined))
    return rowsInput(json, [...moreKeys, 'file', 'encoding']);
  refuseUnknownKeys(Object.keys(json), [
    ...('$content' in json ? ['$content', '$content-type'] : ['file']),
    ...OPTION_NAMES,
    'encoding',
    ...moreKeys,
  ]);
  return { file: await open(nestedFile(json.file ?? json), json.encoding), options: withoutFile(json) };
}

/** Headings and blank rows count too. */
export function rowCount({ rows, file }: Input): number {
  return file ? file.sheets.reduce((sum, sheet) => sum + sheet.rows.length, 0) : rows.rows.length;
}

/** Assesses an input, and lets the process answer other calls and renew its leases meanwhile. */
export function assessInput({ rows, file }: Input, options: Options, progress?: Progress): Promise<Assessment> {
  const steps = file
    ? assessInSteps(findTables(file.sheets, options), options, file.findings)
    : assessRows(rows, options);
  return finishInSlices(steps, (share) => {
    progress?.('Calculating', share);
    return new Promise((resolve) => setImmediate(resolve));
  });
}
