/** `--mapping` and `--save-mapping`. */
import { readdir } from 'node:fs/promises';
import { basename, join, resolve } from 'node:path';
import { mappingOf } from '../../shared/assessment/to-result';
import { InputError } from '../../shared/base/errors';
import { tooMany } from '../../shared/base/input-limits';
import { isObject } from '../../shared/base/objects';
import { isBlank, quote } from '../../shared/cells/cells';
import type { Assessment } from '../../shared/groups/types';
import { MAX_MAPPINGS, parseMapping } from '../../shared/reader/options/read-mappings';
import { identityOf, isFolder, readFromDisk, writeToDisk } from './disk';

async function mappingIn(path: string): Promise<unknown> {
  const mapping = parseMapping((await readFromDisk(path)).toString(), `The mapping ${path}`);
  if (!isObject(mapping)) throw new InputError(`The mapping ${path} must be a JSON object.`, 'invalid-option');
  return { name: basename(path), ...mapping };
}

/** The `mapping` option for a file, or for the JSON files of a folder. */
export async function mappingsAt(path: string): Promise<unknown> {
  if (isBlank(path)) throw new InputError('--mapping is empty.', 'invalid-option');
  if (!(await isFolder(path))) return mappingIn(path);
  const names = (await readdir(path)).filter((name) => /^[^.].*\.json$/i.test(name)).sort();
  if (names.length === 0)
    throw new InputError(`There are no mappings in ${path}. They end in .json.`, 'invalid-option');
  if (names.length > MAX_MAPPINGS) throw tooMany('mappings', MAX_MAPPINGS);
  return Promise.all(names.map((name) => mappingIn(join(path, name))));
}

/** @throws before any work is done, if the mapping would take the place of one of these files. */
export async function refuseToSaveOver(
  path: string | undefined,
  others: readonly (string | undefined)[],
): Promise<void> {
  if (path === undefined) return;
  if (!/\.json$/i.test(path))
    throw new InputError(`--save-mapping is ${quote(path)}. End it in .json.`, 'invalid-option');
  const identity = await identityOf(path);
  for (const other of others)
    if (
      other !== undefined &&
      (resolve(other) === resolve(path) || (identity && identity === (await identityOf(other))))
    )
      throw new InputError(`--save-mapping would replace ${other}. Give another name.`, 'invalid-option');
}

/** Each entry stands on a line of its own, so that the file reads as a list of columns. */
export function saveMapping(path: string, assessment: Assessment): Promise<void> {
  const json = JSON.stringify(mappingOf(assessment), undefined, 2).replace(
    /^( {8}\{)\n([^]*?)\n {8}\}/gm,
    (_, start: string, inside: string) => `${start} ${inside.trim().replace(/\n */g, ' ')} }`,
  );
  return writeToDisk(path, `${json}\n`);
}
