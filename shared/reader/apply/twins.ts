import { unlessRefused } from '../../base/errors';
import { isAbsent } from '../../quantities/cell-tests';
import { GAIN, POWER } from '../../quantities/quantities';
import { readQuantity } from '../../quantities/read-quantity';
import { cellOf, type Entry, isMarked } from '../mapping/entry';
import { recordAt, type Table } from '../mapping/table';
import { cell, type Factor, precedenceOf } from './formula';

/** A round figure in decibels, such as 21, is exact and not rounded. */
const COARSEST_STEP_DB = 0.1;

/** A cell's value, and how far its rounding may have moved it, as a share. */
function precisionOf(entry: Entry, table: Table, index: number): { value: number; error: number } | undefined {
  const context = { name: '', unit: entry.unit, pointIsDecimal: true };
  const quantity = unlessRefused(() =>
    readQuantity(cellOf(entry, recordAt(table, index), index), entry.field === 'gain' ? GAIN : POWER, context),
  );
  if (!quantity || quantity.high <= 0) return undefined;
  const { high, unit, written, step } = quantity;
  const halfStep = (unit.logarithmic ? Math.min(step, COARSEST_STEP_DB) : step) / 2;
  return { value: high, error: unit.toBase(written + halfStep) / unit.toBase(written) - 1 };
}

/** Two columns as twins, if on every row they are one quantity within their rounding. */
function asTwins(a: Entry, b: Entry, table: Table): Factor | undefined {
  let [lead, aOverB, bOverA] = [0, 1, 1];
  for (let index = 0; index < table.records.length; index++) {
    if (table.skipped.has(index) || [a, b].some((entry) => isAbsent(cellOf(entry, recordAt(table, index), index))))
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
export type TwinTest = (a: Entry, b: Entry) => Factor | undefined;

export function twinTestFor(table: Table): TwinTest {
  const known = new Map<Entry, Map<Entry, Factor | undefined>>();
  return (a, b) => {
    const ofA = known.get(a) ?? new Map<Entry, Factor | undefined>();
    if (!ofA.has(b)) known.set(a, ofA.set(b, asTwins(a, b, table)));
    return ofA.get(b);
  };
}

function mayBeTwins(a: Entry, b: Entry): boolean {
  const traits = (one: Entry) =>
    JSON.stringify([one.field, one.part, isMarked(one, 'total'), one.includes ?? [], one.per, precedenceOf(one)]);
  return !!a.unit && !!b.unit && a.unit !== b.unit && !a.only && traits(a) === traits(b);
}

/** An entry with the factor that gives its value: its own cell, or the more precise of it and its twin. */
export interface Paired {
  entry: Entry;
  factor: Factor;
}

/** The entries as factors, with each pair of twins as one. */
export function withTwinsPaired(entries: readonly Entry[], test: TwinTest): Paired[] {
  const taken = new Set<Entry>();
  return entries.flatMap((entry, at) => {
    if (taken.has(entry)) return [];
    const twin = entries
      .slice(at + 1, at + 9)
      .find((other) => !taken.has(other) && mayBeTwins(entry, other) && test(entry, other));
    if (twin) taken.add(twin);
    return [{ entry, factor: (twin && test(entry, twin)) ?? cell(entry) }];
  });
}
