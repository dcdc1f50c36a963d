/** In text, a cell that was merged over several rows is left as a value with blanks under it. */
import type { Conditions } from '../../calculation/source';
import { isBlank } from '../../cells/cells';
import type { Formula } from '../apply/formula';
import { type Copy, withCopies } from '../apply/rows/from-above';
import { type Key, recordAt, sampleOf } from '../mapping/table';
import { type Comparison, comparisonsOf } from '../stated/compare';
import type { FoundTable } from './layout/found-table';

/** Each blank in a column, with the filled cell above it. A title or a total between them ends the run. */
function blanksUnder(table: FoundTable, key: Key): Copy[] {
  const copies: Copy[] = [];
  let from: number | undefined;
  for (let index = 0; index < table.records.length; index++) {
    if (table.skipped.has(index)) from = undefined;
    else if (!isBlank(recordAt(table, index)[key])) from = index;
    else if (from !== undefined) copies.push({ index, key, from });
  }
  return copies;
}

/** A row is in the band above if a figure that depends on the frequency is right for it, or is wrong just as that row's is. */
function bearsOut(own: readonly Comparison[], above: readonly Comparison[]): boolean {
  const telling = own.filter(({ figure }) => figure.kind !== 'density' && figure.kind !== 'eirp');
  const isWrongAlike = ({ figure, factor }: Comparison) =>
    above.some(
      (other) =>
        other.figure.entry === figure.entry &&
        Math.abs(factor / other.factor - 1) < (figure.kind === 'limit' ? 1e-9 : 0.02),
    );
  const limits = telling.filter(({ figure }) => figure.kind === 'limit');
  return (limits.length > 0 ? limits : telling).some(
    (comparison) => comparison.agreement === 1 || isWrongAlike(comparison),
  );
}

/** The table with each blank band continued from above where its own results agree with that, and those rows. */
export function withBandsContinued(
  table: FoundTable,
  formula: Formula,
  options: Conditions,
): { table: FoundTable; continued: number[] } {
  const keys = formula.frequency.flatMap(({ key }) => key ?? []);
  const copies =
    formula.stated.length > 0 && !table.sheet?.merges?.length ? keys.flatMap((key) => blanksUnder(table, key)) : [];
  const comparison = withCopies(table, copies);
  const comparisonsOn = (index: number) => comparisonsOf(comparison, formula, [index], options);
  const proved = copies.filter(
    ({ index, from }) =>
      keys.every((key) => isBlank(recordAt(table, index)[key])) && bearsOut(comparisonsOn(index), comparisonsOn(from)),
  );
  return { table: withCopies(table, proved), continued: [...new Set(proved.map(({ index }) => index))] };
}

/** On a sheet, a column's only distance is also that of the densities on the blank rows under it. */
export function withDistanceContinued(table: FoundTable, { at: [entry], stated }: Formula): FoundTable {
  const key = entry?.key;
  if (
    key === undefined ||
    !table.sheet ||
    !stated.some(({ field }) => field === 'statedDensity' || field === 'statedRatio')
  )
    return table;
  const filled = sampleOf(table, Infinity)
    .map((index) => recordAt(table, index)[key])
    .filter((cell) => !isBlank(cell));
  return filled.every((cell) => cell === filled[0]) ? withCopies(table, blanksUnder(table, key)) : table;
}
