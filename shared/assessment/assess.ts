import { InputError } from '../base/errors';
import { finish, type Steps } from '../base/steps';
import { type Finding, needsCheck } from '../findings/finding';
import type { TableFinding } from '../reader/ledger/types';
import { isSettled, type Options } from '../reader/options';
import { type ReadTable, readTable } from '../reader/read-table';
import { requireChosenFound, WrongStandardError } from '../reader/refusals';
import { inputCount } from '../reader/shape/completeness';
import type { Table } from '../reader/shape/types';
import { assessTable, type Names } from './assess-table';
import { auditGroup } from './audit/audit-group';
import { statedTotals } from './audit/stated-totals';
import { requireNamesFound } from './combinations';
import { addCheck, finishGroup } from './finish-group';
import { listFindings } from './list-findings';
import { rowDoubts } from './row-doubts';
import { sumDoubts } from './sum-doubts';
import { howTablesCombine, passedOver } from './table-doubts';
import { togetherDoubts } from './together-doubts';
import type { AssessedGroup, AssessedTable, Assessment } from './types';

/** Groups between pauses. */
const STEP = 500;

const noTable = (message: string) => new InputError(message, 'no-band-table');
const isPassedOver = ({ refusal, table }: ReadTable) => !!table.servesOthers || refusal?.code === 'no-band-table';

function readTables(tables: readonly Table[], options: Options): ReadTable[] {
  if (tables.length === 0)
    throw noTable(
      'There is no band table: no row of headings was found. Start with headings such as "Frequency (MHz)", "Power (dBm)" and "Gain (dBi)".',
    );
  requireChosenFound(tables, options.choices);
  const read = tables.map((table) => readTable(table, options));
  if (read.some(({ recipe, table }) => recipe && !table.servesOthers)) return read;
  const refusals = read
    .toSorted((a, b) => inputCount(b.table.headings) - inputCount(a.table.headings))
    .flatMap(({ refusal }) => refusal ?? []);
  throw (
    refusals.find((refusal) => refusal.code === 'missing-unit' || refusal instanceof WrongStandardError) ??
    noTable(
      `No band table was found. ${refusals
        .slice(0, 3)
        .map(({ message }) => message)
        .join(' ')}`,
    )
  );
}

/** The groups that a finding bears on: that of its row, or of the nearest row above; or else all of its table's. */
function groupsOf({ rows }: AssessedTable, index: number | undefined): Iterable<AssessedGroup> {
  for (let at = index ?? -1; at >= 0 && at > Number(index) - 100; at--) {
    const group = rows[at]?.group;
    if (group) return [group];
  }
  return new Set(rows.flatMap(({ group }) => group ?? []));
}

/** A table's rows and groups, with the names that it shares with any table that it is joined to. */
interface NamedTable {
  assessed: AssessedTable;
  names: Names;
}

/** The tables that have transmitters, each with its rows worked out. */
function* assessTables(read: readonly ReadTable[], options: Options): Steps<NamedTable[]> {
  const total = read.reduce((sum, { table }) => sum + table.records.length, 0);
  const tables: NamedTable[] = [];
  let done = 0;
  for (const [at, one] of read.entries()) {
    if (isPassedOver(one)) continue;
    const previous = tables.at(-1);
    const isJoined = one.table.joined && previous && previous.assessed.read === read[at - 1];
    const names: Names = isJoined ? previous.names : { groups: new Map(), radios: new Map() };
    const assessed = yield* assessTable(one, names, options, (index) => (done + index) / total);
    done += one.table.records.length;
    if (assessed.rows.some(({ group }) => group)) tables.push({ assessed, names });
  }
  if (tables.length === 0)
    throw noTable('The band table has no transmitters: no row has a number for frequency, power or gain.');
  return tables;
}

function doubtsOn(assessed: AssessedTable, options: Options): TableFinding[] {
  return [
    ...(assessed.read.ledger?.findings ?? []),
    ...rowDoubts(assessed, options),
    ...sumDoubts(assessed, options),
    ...togetherDoubts(assessed, options),
  ];
}

/**
 * `assess`, in steps: the tables are read, their rows worked out, their doubts and totals looked at, and then each
 * group is judged.
 * @param about findings on the input as a whole, such as a list of rows that may be cut off
 */
export function* assessInSteps(
  found: readonly Table[],
  options: Options,
  about: readonly Finding[] = [],
): Steps<Assessment> {
  const read = readTables(found, options);
  const named = yield* assessTables(read, options);
  const tables = named.map(({ assessed }) => assessed);
  const groups = tables.flatMap((assessed) => assessed.groups);
  if (options.together) requireNamesFound(groups, options.together);

  const findings: Finding[] = [];
  const raise = (one: Finding, bearsOn: () => Iterable<AssessedGroup>) => {
    if (isSettled(one, options)) return;
    findings.push(one);
    if (needsCheck(one)) for (const group of bearsOn()) addCheck(group, one);
  };
  for (const one of [...about, ...read.filter(isPassedOver).flatMap(passedOver), ...howTablesCombine(tables)])
    raise(one, () => groups);
  for (const { assessed, names } of named) {
    for (const { finding: one, index } of doubtsOn(assessed, options)) raise(one, () => groupsOf(assessed, index));
    for (const [group, totals] of statedTotals(assessed, names.groups, options.choices))
      for (const one of auditGroup(group, totals, options)) raise(one, () => [group]);
    yield 1;
  }

  for (const [at, group] of groups.entries()) {
    findings.push(...finishGroup(group, options).doubts);
    if (at % STEP === STEP - 1) yield 1;
  }
  return { options, tables, about, findings: listFindings(findings, tables) };
}

/**
 * Every row's and group's figures.
 * @throws if no table can be read. A bad row is not that: it becomes an error among the results.
 */
export function assess(tables: readonly Table[], options: Options, about: readonly Finding[] = []): Assessment {
  return finish(assessInSteps(tables, options, about));
}
