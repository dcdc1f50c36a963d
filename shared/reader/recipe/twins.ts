import { unlessRefused } from '../../base/errors';
import { isAbsent } from '../../quantities/cell-tests';
import { GAIN, POWER } from '../../quantities/quantities';
import { readQuantity } from '../../quantities/read-quantity';
import { recordAt, type Table } from '../shape/types';
import { cellOf, type Term } from '../terms/types';
import { cell, type Factor } from './types';

/** A round figure in decibels, such as 21, is exact and not rounded. */
const COARSEST_STEP_DB = 0.1;

/** A cell's value, and how far its rounding may have moved it, as a share. */
function precisionOf(term: Term, table: Table, index: number): { value: number; error: number } | undefined {
  const context = { name: '', unit: term.unit, pointIsDecimal: true };
  const quantity = unlessRefused(() =>
    readQuantity(cellOf(term, recordAt(table, index), index), term.field === 'gain' ? GAIN : POWER, context),
  );
  if (!quantity || quantity.high <= 0) return undefined;
  const { high, unit, written, step } = quantity;
  const halfStep = (unit.logarithmic ? Math.min(step, COARSEST_STEP_DB) : step) / 2;
  return { value: high, error: unit.toBase(written + halfStep) / unit.toBase(written) - 1 };
}

/** Two columns as twins, if on every row they are one quantity within their rounding. */
function asTwins(a: Term, b: Term, table: Table): Factor | undefined {
  let [lead, aOverB, bOverA] = [0, 1, 1];
  for (let index = 0; index < table.records.length; index++) {
    if (table.asides.has(index) || [a, b].some((term) => isAbsent(cellOf(term, recordAt(table, index), index))))
      continue;
    const [first, second] = [precisionOf(a, table, index), precisionOf(b, table, index)];
    if (
      !first ||
      !second ||
      Math.abs(first.value - second.value) > first.value * first.error + second.value * second.error
    )
      return undefined;
    lead += second.error - first.error;
    aOverB = Math.max(aOverB, first.value / second.value);
    bOverA = Math.max(bOverA, second.value / first.value);
  }
  const slack = (ratio: number) => Math.ceil(ratio * 1000 + 1) / 1000;
  // Neither is the more precise.
  if (Math.abs(lead) < 1e-9) return undefined;
  return lead > 0
    ? { op: 'twin', precise: a, coarse: b, slack: slack(bOverA) }
    : { op: 'twin', precise: b, coarse: a, slack: slack(aOverB) };
}

/** Telling twins takes a pass over the table, so it is done once for all the readings that are tried. */
export type TwinTest = (a: Term, b: Term) => Factor | undefined;

export function twinTestFor(table: Table): TwinTest {
  const known = new Map<Term, Map<Term, Factor | undefined>>();
  return (a, b) => {
    const ofA = known.get(a) ?? new Map<Term, Factor | undefined>();
    if (!ofA.has(b)) known.set(a, ofA.set(b, asTwins(a, b, table)));
    return ofA.get(b);
  };
}

function mayBeTwins(a: Term, b: Term): boolean {
  const traits = ({ field, wording, holds, per, standing }: Term) =>
    JSON.stringify([field, wording.part, wording.all.has('total'), holds, per, standing]);
  return !!a.unit && !!b.unit && a.unit !== b.unit && !a.only && traits(a) === traits(b);
}

/** A term with the factor that gives its value: its own cell, or the more precise of it and its twin. */
export interface Paired {
  term: Term;
  factor: Factor;
}

/** The terms as factors, with each pair of twins as one. */
export function withTwinsPaired(terms: readonly Term[], test: TwinTest): Paired[] {
  const left = [...terms];
  const paired: Paired[] = [];
  for (let term = left.shift(); term; term = left.shift()) {
    const first = term;
    const at = left.slice(0, 8).findIndex((other) => mayBeTwins(first, other) && test(first, other));
    const [twin] = at < 0 ? [] : left.splice(at, 1);
    paired.push({ term, factor: (twin && test(term, twin)) ?? cell(term) });
  }
  return paired;
}
