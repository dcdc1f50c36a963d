/** Levels that are of the parts of one source, such as its chains, and so add. */
import { grouped } from '../../base/lists';
import { is } from '../headings/wording';
import type { Term } from '../terms/types';
import type { PairTests } from './pair-tests';
import type { Paired } from './twins';
import { combined, flattened, type Level } from './types';

/** What sort of figure a level is, whichever part it is of. */
function measureOf({ field, wording }: Term): string {
  const sorts = wording.tokens.filter((token) =>
    is(token, 'tuneUp', 'nominal', 'measured', 'peak', 'average', 'timeAveraged', 'minimum', 'atAntenna'),
  );
  return [field, ...sorts.map(({ concepts }) => concepts.join())].join(' ');
}

const partOf = ({ term }: Paired) => term.wording.part;

/** A part's figures in one sum: those of the sum's sort, and then others for where those are absent or blank. */
function figuresOf(
  part: Paired[],
  sort: readonly Paired[],
  starts: readonly Paired[],
  fillsIn: PairTests['fillsIn'],
): Paired[][] {
  const own = part.filter((start) => sort.includes(start));
  const others = part.filter((start) => !own.includes(start));
  const needed = own.length === 0 ? others : others.filter(({ term }) => own.some((one) => fillsIn(term, one.term)));
  return [own, needed.filter((start) => starts.includes(start)), needed.filter((start) => !starts.includes(start))];
}

/**
 * Chains, polarisations and radios add. Channels, modes and ways of stating one power are alternatives. The parts are
 * added sort by sort, and none that has a figure of any sort is left out of a sum.
 * @param spare the levels that these count before, for a part of which these say nothing
 */
export function partsAdded(
  starts: readonly Paired[],
  spare: readonly Paired[],
  { fillsIn }: PairTests,
  levelOf: (start: Paired, isPart: boolean) => Level | undefined,
): Level | undefined {
  const highest = (some: readonly Paired[], isPart: boolean) =>
    combined(
      'highest',
      some.map((start) => levelOf(start, isPart)),
    );
  const all = [...starts, ...spare];
  const parts = grouped(all.filter(partOf), partOf);
  if (parts.length < 2 || all.some(({ term }) => term.isAlternative)) return flattened(highest(starts, false));

  const sums = grouped(starts.filter(partOf), ({ term }) => measureOf(term)).map((sort) =>
    parts.map((part) => figuresOf(part, sort, starts, fillsIn)),
  );
  const distinct = grouped(sums, (sum) =>
    sum
      .flat(2)
      .map((start) => all.indexOf(start))
      .join(),
  );
  const inTurn = (figures: Paired[][]) =>
    combined(
      'first',
      figures.map((some) => highest(some, true)),
    );
  const wholes = starts.filter((start) => !partOf(start));
  return flattened(
    combined('highest', [highest(wholes, false), ...distinct.map(([sum = []]) => combined('sum', sum.map(inTurn)))]),
  );
}
