/** The `mapping` option: one saved mapping that must fit, or a list of which the best fit is used. */
import { conforming } from '../../base/conforming';
import { count } from '../../base/display';
import { InputError, messageOf } from '../../base/errors';
import { MAX_TABLES } from '../../base/input-limits';
import { isObject } from '../../base/objects';
import { isBlank, quote } from '../../cells/cells';
import { readRanges, splitReference } from '../mapping/ranges';
import { MAPPING_VERSION, SAVED_MAPPING, type SavedEntry, type SavedMapping } from '../mapping/saved-mapping';
import { readUnitOf } from './column-choices';

export const MAX_MAPPING_CHARACTERS = 10_000_000;
export const MAX_MAPPINGS = 200;
export const MAX_MAPPING_ENTRIES = 50_000;

export interface Mappings {
  offered: readonly SavedMapping[];
  /** Whether the user asked for this one mapping, so that it is an error if it does not fit. */
  isRequired: boolean;
}

const invalid = (message: string) => new InputError(message, 'invalid-option');

function overLimit(name: string, limit: number, things: string): InputError {
  return new InputError(`${name} has more than ${count(limit, things)}, which is the limit.`, 'too-large');
}

export function parseMapping(json: string, name: string): unknown {
  if (json.length > MAX_MAPPING_CHARACTERS) throw overLimit(name, MAX_MAPPING_CHARACTERS, 'character');
  try {
    return JSON.parse(json.replace(/^\ufeff/, ''));
  } catch (error) {
    throw invalid(`${name} is not JSON: ${messageOf(error).slice(0, 200)}`);
  }
}

function checkEntry({ heading, column, cell, nth = 1, atM = 1, field, unit }: SavedEntry, name: string): void {
  if ([heading, column, cell].filter((place) => place !== undefined).length !== 1)
    throw invalid(`${name} needs one of heading, column and cell.`);
  if (column !== undefined && !/^[A-Z]{1,3}$/i.test(column))
    throw invalid(`${name}.column is ${quote(column)}. Give a letter.`);
  if (cell !== undefined && !/^\$?[A-Z]{1,3}\$?[1-9]\d{0,6}$/i.test(splitReference(cell).rest))
    throw invalid(`${name}.cell is ${quote(cell)}. Give an address such as B6.`);
  if (nth < 1 || atM <= 0) throw invalid(`${name}.${nth < 1 ? 'nth' : 'atM'} must be above 0.`);
  if (unit !== undefined) readUnitOf(field, unit, `${name}.unit`);
}

function readMapping(value: unknown, fallbackName: string): SavedMapping {
  const name = isObject(value) && typeof value.name === 'string' ? `mapping ${quote(value.name)}` : fallbackName;
  if (isObject(value) && typeof value.version === 'number' && value.version !== MAPPING_VERSION)
    throw invalid(`${name} has version ${value.version}, and this release reads version ${MAPPING_VERSION}.`);
  const tables: unknown[] = isObject(value) && Array.isArray(value.tables) ? value.tables : [];
  const entries = tables.reduce<number>(
    (sum, one) => sum + (isObject(one) && Array.isArray(one.entries) ? one.entries.length : 0),
    0,
  );
  if (tables.length > MAX_TABLES) throw overLimit(name, MAX_TABLES, 'table');
  if (entries > MAX_MAPPING_ENTRIES) throw overLimit(name, MAX_MAPPING_ENTRIES, 'named column');
  const mapping = conforming(SAVED_MAPPING, value, name);
  if (entries === 0) throw invalid(`${name} has no entries.`);
  readRanges(mapping.range, `${name}.range`);
  for (const [at, table] of mapping.tables.entries())
    for (const [place, entry] of table.entries.entries()) checkEntry(entry, `${name}.tables[${at}].entries[${place}]`);
  return mapping;
}

/** @throws naming the entry that is malformed. */
export function readMappings(option: unknown): Mappings {
  if (isBlank(option)) return { offered: [], isRequired: false };
  const value = typeof option === 'string' ? parseMapping(option, 'mapping') : option;
  if (!Array.isArray(value)) return { offered: [readMapping(value, 'mapping')], isRequired: true };
  if (value.length > MAX_MAPPINGS) throw overLimit('mapping', MAX_MAPPINGS, 'mapping');
  return { offered: value.map((one, at) => readMapping(one, `mapping[${at}]`)), isRequired: false };
}
