import { listed } from '../base/display';
import { InputError } from '../base/errors';
import { MAX_COLUMNS, MAX_ROWS, tooMany } from '../base/input-limits';
import { isObject } from '../base/objects';
import { finish, type Steps } from '../base/steps';
import { type Cell, describe, quote } from '../cells/cells';
import { type Finding, finding } from '../findings/finding';
import type { Assessment } from '../groups/types';
import { findJsonTable, findTables } from '../reader/find-tables';
import { OPTION_NAMES, type Options, readOptions } from '../reader/options/options';
import { assessInSteps } from './assess';

export interface Rows {
  rows: unknown[];
  /** Whether the request links to a next page of rows that it does not hold. */
  morePages: boolean;
}

/** Where Power Automate's "List rows present in a table" stops unless pagination is on. */
const FLOW_PAGE_SIZE = 256;

const isList = (value: unknown): value is unknown[] => Array.isArray(value);

/** @throws for any key that is not known, so that a misspelt `standard` cannot fall back to the default. */
export function refuseUnknownKeys(keys: Iterable<string>, known: readonly string[]): void {
  for (const key of keys) {
    if (known.includes(key) || key.startsWith('@odata.')) continue;
    throw new InputError(`${quote(key)} is not an option. Use ${listed(known, 'or')}.`, 'invalid-option');
  }
}

/** A request's rows and options: `{"rows": [...]}`, `{"value": [...]}` or a bare array. */
export function readRequest(
  request: unknown,
  moreKeys: readonly string[] = [],
): Rows & { options: Record<string, unknown> } {
  const body = isList(request) ? { rows: request } : request;
  if (!isObject(body))
    throw new InputError(
      `The request is ${describe(request)}. Send {"rows": [...]} or an array of rows.`,
      'invalid-request',
    );
  refuseUnknownKeys(Object.keys(body), ['rows', 'value', ...OPTION_NAMES, ...moreKeys]);
  if (body.rows != null && body.value != null)
    throw new InputError('The request has both "rows" and "value". Send one of them.', 'invalid-request');
  const rows = body.rows ?? body.value;
  if (!isList(rows))
    throw new InputError(
      `"rows" is ${rows === undefined ? 'missing' : describe(rows)}. Give an array with an object for each transmitter.`,
      'invalid-request',
    );
  if (rows.length === 0) throw new InputError('"rows" is empty, so there is nothing to calculate.', 'invalid-request');
  if (rows.length > MAX_ROWS) throw tooMany('rows', MAX_ROWS);
  return { rows, options: body, morePages: typeof body['@odata.nextLink'] === 'string' };
}

function cutOff({ rows, morePages }: Rows): Finding[] {
  if (!morePages && rows.length % FLOW_PAGE_SIZE !== 0) return [];
  const sign = morePages ? 'The request links to a next page of rows' : `The request has exactly ${rows.length} rows`;
  const message = `${sign}. "List rows present in a table" stops at ${FLOW_PAGE_SIZE} unless pagination is on, and otherwise at a multiple of that near its threshold, so rows may be missing and combined distances too short. Turn pagination on, with a threshold above your number of rows.`;
  return [finding(morePages ? 'unsafe' : 'check', 'rows-cut-off', message)];
}

/** Assesses JSON rows: objects keyed by heading, or arrays of cells with the headings among them. */
export function assessRows(request: Rows, options: Options): Steps<Assessment> {
  const { rows } = request;
  const isGrid = rows.every((row) => Array.isArray(row));
  if (isGrid && rows.some((row) => row.length > MAX_COLUMNS)) throw tooMany('columns', MAX_COLUMNS);
  const tables = isGrid ? findTables([{ rows: rows as Cell[][] }], options) : findJsonTable(rows, options);
  return assessInSteps(tables, options, cutOff(request));
}

export function assessRequest(request: unknown): Assessment {
  const read = readRequest(request);
  return finish(assessRows(read, readOptions(read.options)));
}
