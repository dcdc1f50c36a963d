/** What two columns are to each other. It takes a pass over the table, so it is kept for all the readings that are tried. */
import { isAbsent } from '../../quantities/cell-tests';
import { recordAt, type Table } from '../shape/types';
import { cellOf, type Term } from '../terms/types';
import { asTwins } from './twins';
import type { Factor } from './types';

export interface PairTests {
  /** The two as one factor, if they are one quantity in two units. */
  twin: (a: Term, b: Term) => Factor | undefined;
  /** Whether the first has a value on some row where the second is blank. */
  fillsIn: (a: Term, b: Term) => boolean;
}

function remembered<T>(test: (a: Term, b: Term) => T): (a: Term, b: Term) => T {
  const known = new Map<Term, Map<Term, { answer: T }>>();
  return (a, b) => {
    const ofA = known.get(a) ?? new Map<Term, { answer: T }>();
    const found = ofA.get(b) ?? { answer: test(a, b) };
    known.set(a, ofA.set(b, found));
    return found.answer;
  };
}

export function pairTestsFor(table: Table): PairTests {
  const isBlankOn = (index: number, term: Term) => isAbsent(cellOf(term, recordAt(table, index), index));
  return {
    twin: remembered((a, b) => asTwins(a, b, table)),
    fillsIn: remembered((a, b) =>
      table.records.some((_, index) => isBlankOn(index, b) && !isBlankOn(index, a) && !table.asides.has(index)),
    ),
  };
}
