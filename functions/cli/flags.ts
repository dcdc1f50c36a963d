import { InputError } from '../../shared/base/errors';
import { isBlank } from '../../shared/cells/cells';
import { type Charset, readEncoding } from '../../shared/files/text/charsets';
import { columnsFromPairs, givenFromPairs } from '../../shared/reader/options/option-pairs';
import { mappingsAt } from './mapping-files';

export interface TableFlags {
  standard?: string | string[];
  distance?: string;
  reflection?: string;
  column?: string[];
  given?: string[];
  together?: string[];
  range?: string[];
  mapping?: string;
  saveMapping?: string;
  encoding?: string;
}

/** The encoding that `--encoding` names, if it is given. */
export function encodingFromFlags({ encoding }: TableFlags): Charset | undefined {
  if (encoding !== undefined && isBlank(encoding)) throw new InputError('--encoding is empty.', 'invalid-option');
  return readEncoding(encoding);
}

/** The options that flags give. They override those in a JSON request. */
export async function optionsFromFlags(flags: TableFlags): Promise<Record<string, unknown>> {
  const { standard, distance, reflection, column, given: pairs, together, range, mapping } = flags;
  const given = Object.entries({
    standard,
    distance,
    reflection,
    columns: column && columnsFromPairs(column),
    given: pairs && givenFromPairs(pairs),
    together,
    range,
    mapping: mapping === undefined ? undefined : await mappingsAt(mapping),
  }).filter(([, value]) => value !== undefined);
  // An unset shell variable must not select the default.
  const empty = given.find(([, value]) => [value].flat().some(isBlank));
  if (empty) throw new InputError(`--${empty[0]} is empty.`, 'invalid-option');
  return Object.fromEntries(given);
}
