/** A table whose own results are above ours has probably used an input that we did not read. */
import { firstRows, rounded } from '../../base/display';
import { grouped } from '../../base/lists';
import { quote } from '../../cells/cells';
import { rowsOf, showsExposure, type Trial } from '../proof/prove';
import { rowNumber } from '../shape/places';
import { isRound } from '../terms/cell-evidence';
import { type Books, findingOn, type TableFinding } from './types';

/** A distance in round figures is someone's margin, and no sign of an input that we lack. */
const isCalculated = (trials: readonly Trial[]) =>
  trials[0]?.figure.kind !== 'distance' || !trials.every(({ figure }) => isRound(figure.written));

const areAlike = (a: Trial, b: Trial, within: number) => Math.abs(a.factor / b.factor - 1) < within;

/** A single figure may be mistyped. An EIRP, or a factor that comes again on another row or in another result, is not. */
function isSystematic(first: Trial, above: readonly Trial[], all: readonly Trial[]): boolean {
  const besideIt = all.filter(({ index, figure }) => index === first.index && figure.kind !== first.figure.kind);
  return (
    first.figure.kind === 'eirp' ||
    above.some((a) => above.some((b) => a !== b && areAlike(a, b, 0.03))) ||
    besideIt.some((other) => other.above === 'unexplained' && areAlike(other, first, 0.05))
  );
}

function inColumn(books: Books, trials: readonly Trial[]): TableFinding[] {
  const borneOut = books.trials
    .filter((trial) => showsExposure(trial) && trial.agreement > 0)
    .map(({ index }) => index);
  const above = trials.filter((trial) => trial.above === 'unexplained' && !borneOut.includes(trial.index));
  const [first] = above;
  const isAll = trials.every((trial) => trial.above !== 'no') && above.length * 2 >= trials.length;
  if (!first || !(isAll || isSystematic(first, above, books.trials))) return [];
  const rows = firstRows(above.map(({ index }) => rowNumber(books.table, index)));
  const where = isAll && rowsOf(trials) > 1 ? 'on every row' : `on row ${rows}`;
  const { term } = first.figure;
  const message = `${quote(term.heading)} stands for ${rounded(first.factor, 3)} times our exposure ${where}, and no known slip explains that. The table has probably used an input that we did not read: give it a column, or supply it with the given option. If the column is simply wrong, give ignore=${term.heading}.`;
  return [findingOn(books, term, isAll ? 'unsafe' : 'check', 'stated-above-ours', message)];
}

export function statedAboveOurs(books: Books): TableFinding[] {
  return grouped(books.trials, ({ figure }) => figure.term)
    .filter(isCalculated)
    .flatMap((trials) => inColumn(books, trials))
    .slice(0, 1);
}
