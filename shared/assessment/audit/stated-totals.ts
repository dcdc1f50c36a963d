/** Finds what a table states about each whole group. */
import { unlessRefused } from '../../base/errors';
import { nameKey } from '../../base/names';
import type { Sources } from '../../calculation/radios';
import { statedCombinations } from '../../groups/stated-combinations';
import {
  type AssessedGroup,
  type AssessedRow,
  type AssessedTable,
  isGood,
  isSource,
  type SourceRow,
} from '../../groups/types';
import { holdsNumber } from '../../quantities/cell-tests';
import { readLengthM } from '../../quantities/quantities';
import type { Formula } from '../../reader/apply/formula';
import { type MappedRow, readCell, rowAt } from '../../reader/apply/mapped-row';
import { nameIn } from '../../reader/apply/read-row';
import type { Entry } from '../../reader/mapping/entry';
import { type Field, isField } from '../../reader/mapping/fields';
import type { SkippedRow } from '../../reader/mapping/table';
import { isOnlyABound } from '../../reader/stated/compare';
import { isOfGroup, type StatedFigure, statedFigures } from '../../reader/stated/stated-figures';
import { limitsNamedIn } from '../../reader/words/named-limits';
import { says, wordingOf } from '../../reader/words/wording';

export interface StatedTotal {
  row: AssessedRow;
  figure: StatedFigure;
  /** The distance that its own row gives. */
  atDistanceM?: number;
  /** Its group's rows above it, back to the last total, where it may be of those alone. */
  run?: SourceRow[];
  /** The combinations that the table says it may be of. */
  of?: Sources<SourceRow>[];
}

/** So many of a group's totals are checked. One more is collected, to be reported as not checked. */
export const MOST_TOTALS = 200;

type TotalRow = Extract<SkippedRow, { kind: 'total' }>;

/** The column of the rows' own figures that each total adds up, whose unit it has if it names none. */
const ADDS_UP: Partial<Record<Field, Field>> = {
  statedTotal: 'statedDistance',
  statedTotalDensity: 'statedDensity',
  statedTotalRatio: 'statedRatio',
};

/** "Combined distance (m), 0.038" or "Sum of ratios, 0.35", wherever on the row the number stands. */
function totalBeside({ label, states }: TotalRow, row: MappedRow): StatedFigure[] {
  const keys = Object.keys(row.record).filter((key) => holdsNumber(row.record[key]));
  const [key] = keys;
  if (!states || !isOfGroup(states) || key === undefined) return [];
  const wording = wordingOf(label);
  const entry: Entry = {
    field: states.field,
    unit: states.unit ?? row.formula.stated.find(({ field }) => field === ADDS_UP[states.field])?.unit,
    by: 'heading',
    is: says(wording, 'declared') ? ['declared'] : [],
    limits: limitsNamedIn(wording),
    heading: label,
    key: row.table.sheet ? Number(key) : key,
  };
  return keys.length === 1 || statedFigures(row, row.formula.stated).length === 0 ? statedFigures(row, [entry]) : [];
}

function totalsOnRow(cells: MappedRow, total: TotalRow): Pick<StatedTotal, 'figure' | 'atDistanceM'>[] {
  if (!total.adds) return [];
  const beside = totalBeside(total, cells);
  const adding = cells.formula.stated.filter((entry) => !isField(entry, 'statedLimit', 'statedMaxGain'));
  const [at] = cells.formula.at;
  const atDistanceM = at && unlessRefused(() => readCell(cells, at, readLengthM));
  return (beside.length > 0 ? beside : statedFigures(cells, adding)).map((figure) => ({ figure, atDistanceM }));
}

/** One separation on every row, which is not what any of them works out to, is declared for them all together. */
function declaredSeparation(rows: readonly AssessedRow[], formula: Formula): StatedTotal | undefined {
  const [row] = rows;
  const statedM = row?.result.statedDistanceM;
  if (!row || statedM === undefined || rows.length === 1) return undefined;
  const isShared = rows.every(({ result }) => result.statedDistanceM === statedM && result.audit !== 'understated');
  const isWorkedOut = rows.filter(isGood).every(({ result }) => result.distanceM >= statedM * 0.95);
  if (!isShared || isWorkedOut) return undefined;
  const figure = statedFigures(rowAt(row.read.table, formula, row.index), formula.stated).find(
    ({ kind, value }) => kind === 'distance' && value === statedM,
  );
  return figure && isOnlyABound(figure) ? { row, figure: { ...figure, upperBound: true } } : undefined;
}

/** A total on the line of a combination is that combination's. Any other may be of one that the table names. */
function withCombinations(
  totals: readonly StatedTotal[],
  assessed: AssessedTable,
  group: AssessedGroup,
): StatedTotal[] {
  const stated = statedCombinations(assessed, group);
  const [first] = assessed.rows;
  if (!first || stated.length === 0) return [...totals];
  const placed = totals.map((total) => {
    const own = stated.filter(({ index }) => index === total.row.index);
    return { ...total, of: (own.length > 0 ? own : stated).map(({ sources }) => sources) };
  });
  const inWords = stated.flatMap(({ index, sum, sources }) =>
    sum && !totals.some(({ row }) => row.index === index)
      ? [{ row: assessed.rows[index ?? -1] ?? first, figure: sum, of: [sources] }]
      : [],
  );
  return [...placed, ...inWords];
}

/** One total under several groups, or one straight under the last group's own, is not the total of the last. */
function grandTotalIn({ read: { table }, rows }: AssessedTable, totalRows: readonly number[]): number | undefined {
  const [last, before] = [totalRows.at(-1) ?? table.records.length, totalRows.at(-2)];
  const isAtFoot = !rows.slice(last).some(({ group }) => group);
  return isAtFoot && (before === undefined || before === last - 1) ? last : undefined;
}

/** The totals on rows of their own, and in columns that repeat them on the group's rows, from the top down. */
function* totalsInTable(
  assessed: AssessedTable,
  formula: Formula,
  groups: ReadonlyMap<string, AssessedGroup>,
): Iterable<[AssessedGroup, StatedTotal]> {
  const { table } = assessed.read;
  const totalRows = [...table.skipped].filter(([, { kind }]) => kind === 'total').map(([index]) => index);
  const ofGroup = formula.stated.filter(isOfGroup);
  if (totalRows.length + ofGroup.length === 0) return;
  const grandTotal = groups.size > 1 ? grandTotalIn(assessed, totalRows) : undefined;
  let run: AssessedRow[] = [];
  let above: AssessedGroup | undefined;
  for (const row of assessed.rows) {
    const skip = table.skipped.get(row.index);
    const cells = rowAt(table, formula, row.index);
    if (row.group) {
      above = row.group;
      run.push(row);
      for (const figure of statedFigures(cells, ofGroup)) yield [row.group, { row, figure }];
    }
    if (skip?.kind !== 'total') continue;
    const named = groups.get(nameKey(unlessRefused(() => nameIn(cells, formula.group)) || skip.label));
    const group = named ?? (row.index === grandTotal ? undefined : above);
    const own = run.filter(isSource).filter((one) => one.group === group);
    run = [];
    if (!group) continue;
    for (const total of totalsOnRow(cells, skip)) {
      group.totalRow ??= row;
      yield [group, { ...total, row, run: own }];
    }
  }
}

/** What a table states about each of its groups as a whole. A figure that is repeated down a column counts once. */
export function statedTotals(
  assessed: AssessedTable,
  groups: ReadonlyMap<string, AssessedGroup>,
): Map<AssessedGroup, StatedTotal[]> {
  const { formula } = assessed.read;
  const byGroup = new Map<AssessedGroup, StatedTotal[]>();
  if (!formula) return byGroup;
  for (const [group, total] of totalsInTable(assessed, formula, groups)) {
    const known = byGroup.get(group) ?? [];
    const { kind, value } = total.figure;
    const isSame = ({ figure, row }: StatedTotal) =>
      figure.kind === kind && figure.value === value && row.group && total.row.group;
    if (known.length <= MOST_TOTALS && !known.some(isSame)) byGroup.set(group, [...known, total]);
  }
  for (const group of assessed.groups) {
    const declared = byGroup.has(group) ? undefined : declaredSeparation(group.rows, formula);
    if (declared) byGroup.set(group, [declared]);
  }
  const [only] = groups.size === 1 ? groups.values() : [];
  if (only) byGroup.set(only, withCombinations(byGroup.get(only) ?? [], assessed, only));
  return byGroup;
}
