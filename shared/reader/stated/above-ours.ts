/** A table whose own results are above ours has probably used an input that we did not read. */
import { grouped } from '../../base/lists';
import { isRound } from '../mapping/cell-values';
import { type Comparison, rowsOf, showsExposure } from './compare';

/** One column of stated figures, with those of them that are above ours. */
export interface ColumnAboveOurs {
  above: [Comparison, ...Comparison[]];
  /** Whether all of its figures are, and most of them for no known mistake. */
  isAll: boolean;
  rows: number;
}

/** A distance in round figures is someone's margin, and no sign of an input that we lack. */
const isCalculated = (column: readonly Comparison[]) =>
  column[0]?.figure.kind !== 'distance' || !column.every(({ figure }) => isRound(figure.written));

const areAlike = (a: Comparison, b: Comparison, within: number) => Math.abs(a.factor / b.factor - 1) < within;

/** A single figure may be mistyped. An EIRP, or a factor that comes again on another row or in another result, is not. */
function isSystematic(first: Comparison, above: readonly Comparison[], all: readonly Comparison[]): boolean {
  const besideIt = all.filter(({ index, figure }) => index === first.index && figure.kind !== first.figure.kind);
  return (
    first.figure.kind === 'eirp' ||
    above.some((a) => above.some((b) => a !== b && areAlike(a, b, 0.03))) ||
    besideIt.some((other) => other.above === 'unexplained' && areAlike(other, first, 0.05))
  );
}

/** The first such column. A row whose distance or density agrees with ours lacks no input. */
export function columnAboveOurs(all: readonly Comparison[]): ColumnAboveOurs | undefined {
  const agreeing = new Set(all.filter((one) => showsExposure(one) && one.agreement > 0).map(({ index }) => index));
  for (const column of grouped(all, ({ figure }) => figure.entry).filter(isCalculated)) {
    const open = column.filter((one) => !agreeing.has(one.index));
    const unexplained = open.filter((one) => one.above === 'unexplained');
    const [first, ...rest] = unexplained.length > 0 ? unexplained : open.filter((one) => one.above === 'may-be-input');
    const isAll = column.every((one) => one.above !== 'no') && unexplained.length * 2 >= column.length;
    if (first && (isAll || isSystematic(first, unexplained, all)))
      return { above: [first, ...rest], isAll, rows: rowsOf(column) };
  }
  return undefined;
}
