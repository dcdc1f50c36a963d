/** In text, a cell that was merged over several rows is left as a value with blanks under it. */
import { isBlank } from '../../cells/cells';
import type { Options } from '../options';
import type { Recipe } from '../recipe/types';
import { type Copy, withCopies } from '../shape/from-above';
import { type Key, recordAt, sampleOf, type Table } from '../shape/types';
import { type Trial, trialsOf } from './prove';

/** Each blank in a column, with the filled cell above it. A title or a total between them ends the run. */
function blanksUnder(table: Table, key: Key): Copy[] {
  const copies: Copy[] = [];
  let from: number | undefined;
  for (let index = 0; index < table.records.length; index++) {
    if (table.asides.has(index)) from = undefined;
    else if (!isBlank(recordAt(table, index)[key])) from = index;
    else if (from !== undefined) copies.push({ index, key, from });
  }
  return copies;
}

/** A row is in the band above if a figure that depends on the frequency is right for it, or is wrong just as that row's is. */
function bearsOut(own: readonly Trial[], above: readonly Trial[]): boolean {
  const telling = own.filter(({ figure }) => figure.kind !== 'density' && figure.kind !== 'eirp');
  const isWrongAlike = ({ figure, factor }: Trial) =>
    above.some(
      (other) =>
        other.figure.term === figure.term &&
        Math.abs(factor / other.factor - 1) < (figure.kind === 'limit' ? 1e-9 : 0.02),
    );
  const limits = telling.filter(({ figure }) => figure.kind === 'limit');
  return (limits.length > 0 ? limits : telling).some((trial) => trial.agreement === 1 || isWrongAlike(trial));
}

/** The table with each blank band continued from above where its own results bear that out, and those rows. */
export function withBandsContinued(
  table: Table,
  recipe: Recipe,
  options: Options,
): { table: Table; continued: number[] } {
  const keys = recipe.frequency.flatMap(({ key }) => key ?? []);
  const copies =
    recipe.stated.length > 0 && !table.sheet?.merges?.length ? keys.flatMap((key) => blanksUnder(table, key)) : [];
  const trial = withCopies(table, copies);
  const trialsOn = (index: number) => trialsOf(trial, recipe, [index], options);
  const proved = copies.filter(
    ({ index, from }) =>
      keys.every((key) => isBlank(recordAt(table, index)[key])) && bearsOut(trialsOn(index), trialsOn(from)),
  );
  return { table: withCopies(table, proved), continued: [...new Set(proved.map(({ index }) => index))] };
}

/** On a sheet, a column's only distance is also that of the densities on the blank rows under it. */
export function withDistanceContinued(table: Table, { at: [term], stated }: Recipe): Table {
  const key = term?.key;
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
