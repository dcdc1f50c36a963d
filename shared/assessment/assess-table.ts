import { InputError } from '../base/errors';
import { nameKey } from '../base/names';
import type { Steps } from '../base/steps';
import { textOf } from '../cells/cells';
import type { AssessedGroup, AssessedRow, AssessedTable } from '../groups/types';
import { isAbsent } from '../quantities/cell-tests';
import { namesOf } from '../reader/apply/build-formula';
import { nameIn } from '../reader/apply/read-row';
import { recordAt } from '../reader/mapping/table';
import type { Options } from '../reader/options/options';
import type { ReadTable } from '../reader/read-table';
import { isNote } from '../reader/words/notes';
import { errorRow, idOf, skippedRow, transmitterRow } from './assess-row';
import { rowCompactor } from './compact-row';

/** Rows between pauses: about a millisecond of work. */
const STEP = 500;
const NO_CHECKS: AssessedGroup['checks'] = [];

/** The groups and radios of a table, or of several that are joined, by the key of each name. */
export interface Names {
  groups: Map<string, AssessedGroup>;
  /** As each was first spelt. */
  radios: Map<string, string>;
}

/** The name on a line that only names the group of the rows under it; empty for any other line. */
function groupNamedBy(cell: unknown): string {
  const name = isAbsent(cell) ? '' : textOf(cell);
  return name.length <= 40 && !/^\(|:\s|:$|^source\b/i.test(name) && !(name && isNote(name)) ? name : '';
}

function groupFor(name: string, assessed: AssessedTable, { groups }: Names): AssessedGroup {
  const sheet = assessed.read.table.sheet?.name;
  const key = nameKey(name);
  const known = groups.get(key);
  if (known) return known;
  const result = {
    name,
    ...(sheet !== undefined && { sheet }),
    status: 'ok' as const,
    verdict: 'not-evaluated' as const,
  };
  const group = { result, rows: [], checks: NO_CHECKS };
  groups.set(key, group);
  assessed.groups.push(group);
  return group;
}

function radioFor(name: string, { radios }: Names): string {
  const key = nameKey(name);
  if (!radios.has(key)) radios.set(key, name);
  return radios.get(key) ?? name;
}

/** A list that is pushed to takes room for 17 at once, and there may be a million groups of one. */
function join(row: AssessedRow, group: AssessedGroup): void {
  row.group = group;
  if (group.rows.length === 0) group.rows = [row];
  else group.rows.push(row);
}

/**
 * Works out each row, and puts it in its group.
 * @param shareAt the share of all the work that is done at a record
 */
export function* assessTable(
  read: ReadTable,
  names: Names,
  options: Options,
  shareAt: (index: number) => number,
): Steps<AssessedTable> {
  const { table, entries } = read;
  const columns = namesOf(entries);
  const assessed: AssessedTable = { read, rows: [], groups: [], ledger: [] };
  const compact = rowCompactor();
  // A blank group continues the one above.
  let name = '';
  let current: { name: string; group: AssessedGroup } | undefined;

  for (let index = 0; index < table.records.length; index++) {
    const record = recordAt(table, index);
    const skip = table.skipped.get(index);
    let row: AssessedRow;
    if (skip) {
      row = skippedRow(read, index);
      if (skip.kind === 'remark') name = groupNamedBy(record[columns.group?.key ?? '']) || name;
    } else {
      try {
        name = nameIn({ record }, columns.group) || name;
        const radio = nameIn({ record }, columns.radio);
        row = transmitterRow(read, index, options);
        if (radio) row.result.radio = radioFor(radio, names);
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        row = errorRow(read, index, error);
      }
      if (current?.name !== name) current = { name, group: groupFor(name, assessed, names) };
      join(row, current.group);
      compact(row);
      if (name) row.result.group = name;
    }
    const id = idOf(record, columns.id);
    if (id !== undefined) row.result.id = id;
    if (table.sheet?.name !== undefined) row.result.sheet = table.sheet.name;
    if (assessed.rows.push(row) % STEP === 0) yield shareAt(index);
  }
  return assessed;
}
