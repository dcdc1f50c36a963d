import type { BandContext } from '../../quantities/band';
import { isAbsent } from '../../quantities/cell-tests';
import type { Unit } from '../../quantities/units';
import type { Field } from '../fields';
import type { Count } from '../headings/counts';
import type { Wording } from '../headings/wording';
import { addressOf } from '../shape/places';
import { type Key, recordAt, type Table, type TableRecord } from '../shape/types';

/** A value that holds for a run of records, both ends included. */
export interface Span {
  from: number;
  to: number;
  cell: unknown;
  /** Where it stands; absent for an input that the user gave. */
  address?: string;
  /** Whether the cell at that address holds just this value, so that a formula can refer to it. */
  isWholeCell?: boolean;
}

/** Why a term is not read. The ledger decides which of these need a finding. */
export type Reason =
  | 'harmless'
  | 'unknown'
  | 'no-unit'
  | 'unnamed-power'
  | 'not-in-feed'
  | 'measuring-loss'
  | 'loss-per-length'
  | 'channel-plan'
  /** The table has a column for it, or gives it twice. */
  | 'superseded'
  /** The table's own results show that it takes no part. */
  | 'disproved';

/** One reading of a column, a labelled cell or a figure in a note. */
export interface Term extends Pick<BandContext, 'plan' | 'channel'> {
  field: Field;
  unit?: Unit;
  heading: string;
  wording: Wording;
  /** Its column, if it has one. */
  key?: Key;
  /** Values from outside the grid, in order. With a column too, they fill its blanks. */
  spans?: Span[];
  /** It counts only on the rows where a column of units or kinds holds this. */
  only?: { key: Key; text: string };
  chosen?: boolean;
  canonical?: boolean;
  /** Known by its unit alone. */
  weak?: boolean;
  /** Taken from a sentence, and so less sure than a labelled cell. */
  fromProse?: boolean;
  /** Of a term whose field is `ignore`: why, and what it would have been. */
  setAside?: { reason: Reason; field?: Field };

  /** What a level already holds, so that it is not applied again. */
  holds?: { duty?: boolean; loss?: boolean; tolerance?: boolean };
  /** Of a level: what it is per, if it is not the whole. */
  per?: string;
  /** Of a level: whether it counts in place of the table's others, or beside a power and a gain. */
  standing?: 'outranks' | 'rivals';
  /** Of a part such as "Ant 1": that only one of the parts is on at a time. */
  isAlternative?: boolean;
  /** Of a frequency: that it only widens the row's own, where they overlap. */
  widens?: boolean;
  count?: Count;
  /** The distance that a stated density, or a measured field, is for. */
  atM?: number;
  /** Of a stated distance: that the table's densities are for it too. */
  isAlsoAt?: boolean;
}

/** The readings that a column's words allow. The first is the safe one; only the table's own results choose another. */
export type Readings = readonly [Term, ...Term[]];

export function setAside(term: Term, reason: Reason): Term {
  return { ...term, field: 'ignore', setAside: { reason, field: term.field } };
}

/** The term as another field, whether or not it was set aside. */
export function readAs(term: Term, field: Field): Term {
  return { ...term, field, setAside: undefined };
}

/** A term that counts, unless the table's own results come out without it. */
export const unlessDisproved = (term: Term): Readings => [term, setAside(term, 'disproved')];

/** Whether a term's words mean nothing to us. */
export const isUnknown = (term: Term) => term.setAside?.reason === 'unknown';

/** Whether the user, or a key of the contract, says what a term is, so that no other reading is tried. */
export const isNamedByUser = ({ chosen, canonical }: Term) => !!(chosen || canonical);

export function hasTerm(terms: readonly Term[], ...fields: Field[]): boolean {
  return terms.some(({ field }) => fields.includes(field));
}

export function termsOf(terms: readonly Term[], ...fields: Field[]): Term[] {
  return terms.filter(({ field }) => fields.includes(field));
}

export function spanAt(spans: readonly Span[], index: number): Span | undefined {
  let [low, high] = [0, spans.length - 1];
  while (low < high) {
    const middle = Math.ceil((low + high) / 2);
    if ((spans[middle]?.from ?? 0) <= index) low = middle;
    else high = middle - 1;
  }
  const span = spans[low];
  return span && span.from <= index && index <= span.to ? span : undefined;
}

/** A term's cell for one record; undefined where it has none. */
export function cellOf({ key, spans, only }: Term, record: TableRecord, index: number): unknown {
  if (only && record[only.key] !== only.text) return undefined;
  const cell = key === undefined ? undefined : record[key];
  return spans && isAbsent(cell) ? (spanAt(spans, index)?.cell ?? cell) : cell;
}

export function addressOfTerm(
  table: Table,
  { key, spans }: Pick<Term, 'key' | 'spans'>,
  index: number,
): string | undefined {
  return key === undefined ? spanAt(spans ?? [], index)?.address : addressOf(table, index, key);
}

/** A table, and the indexes of the transmitters that are looked at. */
export interface Sample {
  table: Table;
  sample: readonly number[];
}

/** What deciding on a term may look at: some rows, and the other terms. */
export interface Evidence extends Sample {
  terms: readonly Term[];
}

/** A term's cells on the sampled rows, without the blanks. */
export function cellsOf(term: Term, { table, sample }: Sample): unknown[] {
  return sample.map((index) => cellOf(term, recordAt(table, index), index)).filter((cell) => !isAbsent(cell));
}
