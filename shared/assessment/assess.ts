import { InputError } from '../base/errors';
import { finish, type Steps } from '../base/steps';
import { checkInput, checkTable } from '../check/run-checks';
import { type Finding, needsCheck } from '../findings/finding';
import { requireNamesFound } from '../groups/combinations';
import type { AssessedGroup, AssessedTable, Assessment } from '../groups/types';
import type { FoundTable } from '../reader/find-tables';
import { isResolved, type Options } from '../reader/options/options';
import { isPassedOver, type ReadTable, readTables } from '../reader/read-table';
import { assessTable, type Names } from './assess-table';
import { auditGroup } from './audit/audit-group';
import { statedTotals } from './audit/stated-totals';
import { addCheck, finishGroup } from './finish-group';
import { listFindings } from './list-findings';

/** Groups between pauses. */
const STEP = 500;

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
    throw new InputError(
      'The band table has no transmitters: no row has a number for frequency, power or gain.',
      'no-band-table',
    );
  return tables;
}

/**
 * `assess`, in steps: the tables are mapped, their rows worked out, their totals audited and their numbers checked, and
 * then each group is judged.
 * @param about findings on the input as a whole, such as a list of rows that may be cut off
 */
export function* assessInSteps(
  found: readonly FoundTable[],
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
    if (isResolved(one, options)) return;
    findings.push(one);
    if (needsCheck(one)) for (const group of bearsOn()) addCheck(group, one);
  };
  for (const one of [...about, ...checkInput({ read, tables, options })]) raise(one, () => groups);
  for (const { assessed, names } of named) {
    const onTotals = [...statedTotals(assessed, names.groups)].flatMap(([group, totals]) =>
      auditGroup(group, totals, options).map((one) => ({ one, group })),
    );
    yield 1;
    const checked = checkTable(assessed, options);
    assessed.ledger = checked.ledger;
    for (const { finding: one, index } of checked.findings) raise(one, () => groupsOf(assessed, index));
    for (const { one, group } of onTotals) raise(one, () => [group]);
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
export function assess(tables: readonly FoundTable[], options: Options, about: readonly Finding[] = []): Assessment {
  return finish(assessInSteps(tables, options, about));
}
