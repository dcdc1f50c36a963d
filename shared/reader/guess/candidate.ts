import { atMostOfEach } from '../../base/lists';
import { unitOfCell } from '../mapping/cell-values';
import { cellsOf, type Description, type Entry, type Located, type Omission, type Sample } from '../mapping/entry';
import type { Field } from '../mapping/fields';
import type { Step, Trait } from '../mapping/traits';
import { says, type Wording } from '../words/wording';
import type { Count } from './headings/counts';
import type { FoundTable } from './layout/found-table';

/** One way to read a column, a labelled cell or a figure in a note, with the words that suggest it. */
export interface Candidate
  extends Located, Pick<Entry, 'field' | 'unit' | 'heading' | 'notUsed' | 'per' | 'atM' | 'plan' | 'channel'> {
  wording: Wording;
  /** Named by the user: in an option, or with `isSaved` in a saved mapping. */
  chosen?: boolean;
  isSaved?: boolean;
  /** What a saved mapping says of it, in place of what its words do. */
  saved?: Description;
  /** A JSON key of the contract. */
  canonical?: boolean;
  /** Known by its unit alone. */
  weak?: boolean;
  /** Taken from a sentence, and so less sure than a labelled cell. */
  fromProse?: boolean;
  /** What a level or a gain already holds. */
  holds?: Partial<Record<Step, boolean>>;
  /** A trait that follows from its neighbours or from the table's results, and not from its words. */
  role?: Trait;
  count?: Count;
}

/** The candidates that a column's words allow. The first is the safe one; only the table's own results choose another. */
export type Candidates = readonly [Candidate, ...Candidate[]];

/** What deciding on a column may look at: some rows, and the other columns. */
export interface Evidence extends Sample {
  table: FoundTable;
  entries: readonly Candidate[];
}

/** Each column is held against the others. Of thousands that differ only in a number, as an array's do, a few will do. */
export function evidenceAmong(cells: Omit<Evidence, 'entries'>, all: readonly Candidate[]): Evidence {
  const sortOf = ({ field, unit, wording }: Candidate) => [field, unit?.symbol, ...wording.all].join();
  return { ...cells, entries: all.length > 100 ? atMostOfEach(16, all, sortOf) : all };
}

export function notUsed(entry: Candidate, reason: Omission): Candidate {
  return { ...entry, field: 'ignore', notUsed: { reason, field: entry.field } };
}

/** The candidate as another field, whether or not it was left out. */
export function readAs(entry: Candidate, field: Field): Candidate {
  return { ...entry, field, notUsed: undefined };
}

/** A candidate that counts, unless the table's own results come out without it. */
export const unlessDisproved = (entry: Candidate): Candidates => [entry, notUsed(entry, 'disproved')];

/** Whether a candidate's words mean nothing to us. */
export const isUnknown = (entry: Candidate) => entry.notUsed?.reason === 'unknown';

/** Whether the user, or a key of the contract, says what a column is, so that no other reading is tried. */
export const isNamedByUser = ({ chosen, canonical }: Candidate) => !!(chosen || canonical);

export const isTuneUp = ({ wording }: Candidate) =>
  (says(wording, 'tuneUp') && !says(wording, 'nominal')) || says(wording, 'tolerance');

/** Whether the heading or any cell gives a unit. */
export function hasUnit(entry: Candidate, cells: Sample): boolean {
  return entry.unit !== undefined || cellsOf(entry, cells).some(unitOfCell);
}
