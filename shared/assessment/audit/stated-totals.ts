/** Finds what a table states about each whole group. */
import { unlessRefused } from '../../base/errors';
import { nameKey } from '../../base/names';
import { holdsNumber } from '../../quantities/cell-tests';
import { readLengthM } from '../../quantities/quantities';
import { isField } from '../../reader/fields';
import type { ColumnChoices } from '../../reader/headings/choices';
import { says, wordingOf } from '../../reader/headings/wording';
import { isOnlyABound } from '../../reader/proof/prove';
import { isOfGroup, type StatedFigure, statedFigures } from '../../reader/proof/stated-figures';
import { nameIn } from '../../reader/recipe/read-row';
import { readCell, type Row, rowAt } from '../../reader/recipe/row';
import type { Recipe } from '../../reader/recipe/types';
import type { Term } from '../../reader/terms/types';
import type { Sources } from '../radios';
import { type AssessedGroup, type AssessedRow, type AssessedTable, isGood, isSource, type SourceRow } from '../types';
import { statedCombinations } from './stated-combinations';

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

/** "Combined distance (m), 0.038" or "Sum of ratios, 0.35", wherever on the row the number stands. */
function totalBeside(label: string, row: Row, choices: ColumnChoices): StatedFigure[] {
  const meaning = choices.meaningOf(label);
  const keys = Object.keys(row.record).filter((key) => holdsNumber(row.record[key]));
  const [key] = keys;
  if (!meaning || !isOfGroup(meaning) || key === undefined) return [];
  const sibling = row.recipe.stated.find(
    ({ field }) => field === (meaning.field === 'statedTotal' ? 'statedDistance' : meaning.otherField),
  );
  const term: Term = {
    field: meaning.field,
    unit: meaning.unit ?? sibling?.unit,
    heading: label,
    wording: meaning.wording,
    key: row.table.sheet ? Number(key) : key,
  };
  return keys.length === 1 || statedFigures(row, row.recipe.stated).length === 0 ? statedFigures(row, [term]) : [];
}

function totalsOnRow(cells: Row, label: string, choices: ColumnChoices): Pick<StatedTotal, 'figure' | 'atDistanceM'>[] {
  // A row of highest or average values states no sum.
  if (!says(wordingOf(label), 'total', 'together')) return [];
  const beside = totalBeside(label, cells, choices);
  const adding = cells.recipe.stated.filter((term) => !isField(term, 'statedLimit', 'statedMaxGain'));
  const [at] = cells.recipe.at;
  const atDistanceM = at && unlessRefused(() => readCell(cells, at, readLengthM));
  return (beside.length > 0 ? beside : statedFigures(cells, adding)).map((figure) => ({ figure, atDistanceM }));
}

/** One separation on every row, which is not what any of them works out to, is declared for them all together. */
function declaredSeparation(rows: readonly AssessedRow[], recipe: Recipe): StatedTotal | undefined {
  const [row] = rows;
  const statedM = row?.result.statedDistanceM;
  if (!row || statedM === undefined || rows.length === 1) return undefined;
  const isShared = rows.every(({ result }) => result.statedDistanceM === statedM && result.audit !== 'understated');
  const isWorkedOut = rows.filter(isGood).every(({ result }) => result.distanceM >= statedM * 0.95);
  if (!isShared || isWorkedOut) return undefined;
  const figure = statedFigures(rowAt(row.read.table, recipe, row.index), recipe.stated).find(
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
  recipe: Recipe,
  groups: ReadonlyMap<string, AssessedGroup>,
  choices: ColumnChoices,
): Iterable<[AssessedGroup, StatedTotal]> {
  const { table } = assessed.read;
  const totalRows = [...table.asides].filter(([, { kind }]) => kind === 'total').map(([index]) => index);
  const ofGroup = recipe.stated.filter(isOfGroup);
  if (totalRows.length + ofGroup.length === 0) return;
  const grandTotal = groups.size > 1 ? grandTotalIn(assessed, totalRows) : undefined;
  let run: AssessedRow[] = [];
  let above: AssessedGroup | undefined;
  for (const row of assessed.rows) {
    const aside = table.asides.get(row.index);
    const cells = rowAt(table, recipe, row.index);
    if (row.group) {
      above = row.group;
      run.push(row);
      for (const figure of statedFigures(cells, ofGroup)) yield [row.group, { row, figure }];
    }
    if (aside?.kind !== 'total') continue;
    const named = groups.get(nameKey(unlessRefused(() => nameIn(cells, recipe.group)) || aside.label));
    const group = named ?? (row.index === grandTotal ? undefined : above);
    const own = run.filter(isSource).filter((one) => one.group === group);
    run = [];
    if (!group) continue;
    for (const total of totalsOnRow(cells, aside.label, choices)) {
      group.totalRow ??= row;
      yield [group, { ...total, row, run: own }];
    }
  }
}

/** What a table states about each of its groups as a whole. A figure that is repeated down a column counts once. */
export function statedTotals(
  assessed: AssessedTable,
  groups: ReadonlyMap<string, AssessedGroup>,
  choices: ColumnChoices,
): Map<AssessedGroup, StatedTotal[]> {
  const { recipe } = assessed.read;
  const byGroup = new Map<AssessedGroup, StatedTotal[]>();
  if (!recipe) return byGroup;
  for (const [group, total] of totalsInTable(assessed, recipe, groups, choices)) {
    const known = byGroup.get(group) ?? [];
    const { kind, value } = total.figure;
    const isSame = ({ figure, row }: StatedTotal) =>
      figure.kind === kind && figure.value === value && row.group && total.row.group;
    if (known.length <= MOST_TOTALS && !known.some(isSame)) byGroup.set(group, [...known, total]);
  }
  for (const group of assessed.groups) {
    const declared = byGroup.has(group) ? undefined : declaredSeparation(group.rows, recipe);
    if (declared) byGroup.set(group, [declared]);
  }
  const [only] = groups.size === 1 ? groups.values() : [];
  if (only) byGroup.set(only, withCombinations(byGroup.get(only) ?? [], assessed, only));
  return byGroup;
}
