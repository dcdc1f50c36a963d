import { InputError } from '../../../shared/base/errors';
import { MAX_REQUEST_BYTES, tooManyBytes } from '../../../shared/base/input-limits';
import type { Sheet } from '../../../shared/cells/cells';
import { openFile } from '../../../shared/files/open-file';
import type { BandFile } from '../../../shared/files/types';
import { findTables, type FoundTable } from '../../../shared/reader/find-tables';
import { readOptions } from '../../../shared/reader/options/options';
import { type Calculation, wholesOf } from '../model/calculation';
import { signatureOf } from '../model/signature';
import type { Task } from '../model/task';
import { paced } from './paced';

/** What is calculated by itself: a table with those beside it or joined to it, or a sheet on which none was found. */
export interface Part {
  sheet: Sheet;
  tables: FoundTable[];
  signature: string;
  /** Its latest calculations, by their inputs, so that a change to one table does not redo the others. */
  remembered: Map<string, Calculation>;
}

export interface OpenedFile {
  name: string;
  file: BandFile;
  /** As the command finds them. */
  tables: FoundTable[];
  /** Every sheet has at least one. */
  parts: Part[];
}

async function bytesOf(file: File): Promise<Uint8Array> {
  if (file.size > MAX_REQUEST_BYTES) throw tooManyBytes();
  try {
    return new Uint8Array(await file.arrayBuffer());
  } catch {
    throw new InputError('The browser could not read it. It may be a folder, or have changed since it was chosen.');
  }
}

export async function openUsersFile(given: File, encoding: string, task: Task): Promise<OpenedFile> {
  const bytes = await bytesOf(given);
  const file = await paced(task, 'Reading', (pace) => openFile(bytes, { ...pace, encoding }));
  await task.step('Finding the tables', 0);
  const options = readOptions({});
  const tables = findTables(file.sheets, options);
  const parts = file.sheets.flatMap((sheet) => {
    const own = wholesOf(tables.filter((table) => table.sheet?.name === sheet.name));
    // By itself, a sheet with no table gives its likeliest headings, among which the user can choose.
    return (own.length > 0 ? own : [findTables([sheet], options)]).map((whole): Part => ({
      sheet,
      tables: whole,
      signature: signatureOf(whole),
      remembered: new Map(),
    }));
  });
  if (parts.length === 0) throw new InputError('The workbook has no worksheet with cells of its own.', 'no-band-table');
  return { name: given.name, file, tables, parts };
}
