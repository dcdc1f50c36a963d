import type { NamedLimits } from '../../calculation/source';
import type { BandContext } from '../../quantities/band';
import { isAbsent } from '../../quantities/cell-tests';
import type { Unit } from '../../quantities/units';
import type { Field } from './fields';
import { addressOf } from './places';
import { type Key, recordAt, type Table, type TableRecord } from './table';
import type { Decider, Step, Trait } from './traits';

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

/** Why the guess left an entry out. The check decides for itself whether that is safe. */
export type Omission =
  | 'user'
  | 'callers-key'
  /** A word of its heading says that it is something else, such as a price or a bandwidth. */
  | 'other-quantity'
  | 'unknown'
  | 'no-unit'
  | 'unnamed-power'
  | 'not-in-feed'
  | 'measuring-loss'
  | 'loss-per-length'
  | 'channel-plan'
  /** The table has a column for it, or gives it twice. */
  | 'superseded'
  /** The user has named another column or cell as its field. */
  | 'displaced'
  /** The power or the gain already holds it. */
  | 'included'
  /** The table's own results come out without it. */
  | 'disproved';

/** What a column or a cell holds. It is true of a template, and so is what a saved mapping keeps. */
export interface Description extends Pick<BandContext, 'plan' | 'channel'> {
  field: Field;
  unit?: Unit;
  by: Decider;
  is?: readonly Trait[];
  includes?: readonly Step[];
  /** Of a level: what it is per, such as "chain", if it is not the whole. */
  per?: string;
  /** Which of several parts that add it is about, such as "#2" or "aux". */
  part?: string;
  /** Figures of one field and different kinds combine, as a cable's loss and a connector's do. Of one kind, one counts. */
  kind?: string;
  /** The words of its heading that tell it from others of its field, such as "reflector". */
  of?: string;
  /** Of a count: what it counts. A count with none multiplies every level. */
  counts?: string;
  /** Of a stated figure: the limits that it is for. */
  limits?: NamedLimits;
  /** The distance that a stated density, or a measured field, is for. */
  atM?: number;
}

/** Where an entry's values stand. */
export interface Located {
  /** Its column, if it has one. */
  key?: Key;
  /** Values from outside the grid, in order. With a column too, they fill its blanks. */
  spans?: Span[];
  /** It counts only on the rows where a column of units or kinds holds this. */
  only?: { key: Key; text: string };
}

/** One column, labelled cell or figure in a note. A table's mapping is a list of these. */
export interface Entry extends Description, Located {
  /** For messages only. */
  heading: string;
  /** Of an entry whose field is `ignore`: why, and what it would have been. */
  notUsed?: { reason: Omission; field?: Field };
  /** The distance in a heading such as "Pd at 20cm". */
  headingM?: number;
  /** The length in a heading such as "dB/100 ft". */
  perLengthM?: number;
  /** Of a duty under a % heading. Its unit says whether this file's numbers are percentages or fractions. */
  isUnderPercent?: boolean;
  /** Of a count: its noun in the EIRP formula, such as "ports". */
  noun?: string;
  /** Of a column of names: what it tells apart, such as "chain" or "sector"; or what a yes in it means: "together", or an "addition". */
  names?: string;
}

export const isMarked = ({ is }: Pick<Entry, 'is'>, ...traits: Trait[]) => !!is?.some((one) => traits.includes(one));
export const includes = (entry: Entry, step: Step) => !!entry.includes?.includes(step);

/** Whether a level is the whole of what its row transmits. */
export function isTotal(entry: Entry): boolean {
  return isMarked(entry, 'total') && !entry.per && !entry.part?.includes('#');
}

export function hasEntry(entries: readonly { field: Field }[], ...fields: Field[]): boolean {
  return entries.some(({ field }) => fields.includes(field));
}

export function entriesOf<One extends { field: Field }>(entries: readonly One[], ...fields: Field[]): One[] {
  return entries.filter(({ field }) => fields.includes(field));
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

/** An entry's cell for one record; undefined where it has none. */
export function cellOf({ key, spans, only }: Located, record: TableRecord, index: number): unknown {
  if (only && record[only.key] !== only.text) return undefined;
  const cell = key === undefined ? undefined : record[key];
  return spans && isAbsent(cell) ? (spanAt(spans, index)?.cell ?? cell) : cell;
}

export function addressOfEntry(table: Table, { key, spans }: Located, index: number): string | undefined {
  return key === undefined ? spanAt(spans ?? [], index)?.address : addressOf(table, index, key);
}

/** A table, and the indexes of the transmitters that are looked at. */
export interface Sample {
  table: Table;
  sample: readonly number[];
}

/** An entry's cells on the sampled rows, without the blanks. */
export function cellsOf(entry: Located, { table, sample }: Sample): unknown[] {
  return sample.map((index) => cellOf(entry, recordAt(table, index), index)).filter((cell) => !isAbsent(cell));
}
