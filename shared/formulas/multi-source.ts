import { InputError } from '../base/errors';
import type { GroupResult } from '../calculation/results';
import { quote } from '../cells/cells';
import { type ExplainedFinding, isUnsafe, partsOf } from '../findings/finding';
import type { AssessedRow } from '../groups/types';
import { readDistanceM } from '../quantities/quantities';
import { type Options, type RawOptions, readOptions } from '../reader/options/options';
import { nameArgument } from './arguments';
import { assessOneTable, distancesIn, type Range } from './ranges';
import { inLength } from './single-source';

/** Excel cuts a longer message off. */
export const MAX_MESSAGE = 255;

export function rangeOptions({ distance, standard, reflection, columns, given, together }: RawOptions): Options {
  return readOptions({
    distance,
    reflection,
    standard: nameArgument(standard),
    columns: nameArgument(columns) ?? undefined,
    given: nameArgument(given),
    together: nameArgument(together),
  });
}

export function rowProblem({ problem, result }: AssessedRow): string {
  return `Row ${result.row} of range: ${problem ?? ''}`;
}

/** A finding in the room that a cell's error has, with a way to resolve it. */
export function refusalFor(one: ExplainedFinding): InputError {
  const { message, ignore = '' } = one;
  const remedy = ` If that has no bearing, give "ignore=${ignore.slice(0, 60)}" as columns. MPE.CHECK says more.`;
  const { cause } = partsOf(one);
  return new InputError(message.length <= MAX_MESSAGE ? message : cause.slice(0, MAX_MESSAGE - remedy.length) + remedy);
}

/** The one group of a range, where one number is due. A formula has nowhere to put a finding, so an unsafe one is an error. */
function onlyGroup(range: Range, options: Options): GroupResult {
  const { tables, findings } = assessOneTable(range, options);
  const bad = tables.flatMap(({ rows }) => rows).find(({ problem }) => problem);
  if (bad) throw new InputError(rowProblem(bad));
  const unsafe = findings.find(isUnsafe);
  if (unsafe) throw refusalFor(unsafe);
  const groups = tables.flatMap((table) => table.groups);
  const [group] = groups;
  if (group && groups.length === 1) return group.result;
  const names = groups.slice(0, 3).map(({ result }) => quote(result.name));
  throw new InputError(
    `range holds ${groups.length} groups (${names.join(', ')}${groups.length > 3 ? ', ...' : ''}), each with its own result. Select one group, or use MPE.TABLE.`,
  );
}

/** Finished distances already hold their standard and reflection; one more here would be ignored or counted twice. */
function sumOfSquares(distancesM: number[], options: Options): number {
  if (options.choices.any || options.given.length > 0 || options.together)
    throw new InputError(
      'range is a column of distances, to which columns, given or together cannot be applied. Select the table, with its heading row.',
    );
  if (options.limits.name !== 'FCC' || options.reflection !== 1) {
    throw new InputError(
      'range is a column of distances, to which a standard or reflection cannot be applied. Give those to MPE.DISTANCE, or select the frequency, power and gain.',
    );
  }
  return distancesM.reduce((sum, distanceM) => sum + distanceM ** 2, 0);
}

export function combined(
  range: Range,
  standard?: unknown,
  reflection?: unknown,
  unit?: unknown,
  columns?: unknown,
  given?: unknown,
  together?: unknown,
): number {
  const distancesM = distancesIn(range);
  const options = rangeOptions({ standard, reflection, columns, given, together });
  if (distancesM) return inLength(Math.sqrt(sumOfSquares(distancesM, options)), unit);
  return inLength(required(onlyGroup(range, options).combinedDistanceM), unit);
}

export function totalRatio(
  range: Range,
  distance: unknown,
  standard?: unknown,
  reflection?: unknown,
  columns?: unknown,
  given?: unknown,
  together?: unknown,
): number {
  const distanceM = readDistanceM(distance);
  const distancesM = distancesIn(range);
  const options = rangeOptions({ distance: distanceM, standard, reflection, columns, given, together });
  return distancesM
    ? sumOfSquares(distancesM, options) / distanceM ** 2
    : required(onlyGroup(range, options).totalRatio);
}

function required(figure: number | undefined): number {
  if (figure === undefined)
    throw new InputError(
      'range has no antenna gain, so it has no distance or density. MPE.TABLE gives its exemptions.',
    );
  return figure;
}
