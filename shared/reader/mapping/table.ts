import type { Cell, Sheet } from '../../cells/cells';
import type { Unit } from '../../quantities/units';
import type { Field } from './fields';
import type { SheetRange } from './ranges';

/**
 * What finds a cell in a record: a column's index, a label's row in a label-and-value layout, or a JSON key.
 * On a sheet, text is the address of a cell that stands apart, such as a result for one tier.
 */
export type Key = number | string;

/** What the guess first took a heading or a label for. The rows are sorted by it. */
export interface FirstGuess {
  field: Field;
  unit?: Unit;
}

/** Says what a label among the rows, such as "Combined distance (m)", names. */
export interface LabelReader {
  meaningOf(label: string): FirstGuess | undefined;
}

export interface Heading {
  key: Key;
  /** As results show it. */
  text: string;
  /** Every heading over the column, from the top down. */
  path: string[];
  meaning?: FirstGuess;
}

/** The cells of one transmitter. */
export type TableRecord = Readonly<Record<Key, unknown>>;

/** A record that is no transmitter. */
export type SkippedRow =
  /** `adds` is false for a row of highest or average values. `states` is the result that its label names. */
  | { kind: 'total'; label: string; adds: boolean; states?: FirstGuess }
  /** A title, a note, a labelled cell or an empty row. */
  | { kind: 'remark' }
  /** A row of something else under the table, such as a table of limits. */
  | { kind: 'foreign' }
  /** It may have been meant as a transmitter. */
  | { kind: 'doubtful'; key: Key };

/** Text outside the grid, or a label with its value. */
export interface Remark {
  text: string;
  value?: Cell;
  /** Of the value, if there is one. */
  address: string;
  /** Names and bands that say which rows it is about, where it comes from a list of antennas. */
  about?: string;
  /** Set on a cell that the user has named as a field. */
  chosen?: { field: Field; unit?: Unit };
  /** The records that it stands over, both ends included. */
  from: number;
  to: number;
  /** Of several that give one input, the nearest counts. */
  reach: 'section' | 'table' | 'sheet';
}

/** The input that a table was found in. */
export interface Book {
  /** Its sheets without our own results, and the same with only the cells inside the ranges. */
  whole: readonly Sheet[];
  sheets: readonly Sheet[];
  ranges: readonly SheetRange[];
  /** Whether the ranges are a saved mapping's, and so were drawn on another file. */
  rangesAreSaved: boolean;
  tables: readonly Table[];
}

export interface Table {
  book?: Book;
  /** Where several saved mappings were offered: the name of the one that fits, or "" if none does. */
  mappingChosen?: string;
  /** Absent for JSON rows. */
  sheet?: Sheet;
  /** The sheet row, from 0, on which result columns get their headings. */
  headingRow: number;
  /** The first sheet row of its headings. */
  top: number;
  headings: Heading[];
  /** Anything that is not an object is a malformed row. */
  records: readonly unknown[];
  /** Each record's sheet row from 0, or its sheet column in a label-and-value layout. Absent for JSON rows. */
  positions?: readonly number[];
  labelled?: boolean;
  /** By the record's index. */
  skipped: ReadonlyMap<number, SkippedRow>;
  remarks: Remark[];
  /** For a cell whose value is another's, by a ditto mark or a lost merge: the address of that other. */
  origins: ReadonlyMap<string, string>;
  /** Columns that have numbers and no heading. */
  unheaded?: number[];
  /** A row of numbers that stands above the headings. */
  strayRow?: number;
  /** Set on a list of antennas or the like, whose figures serve the other tables of its sheet. */
  servesOthers?: boolean;
  /** Why it is combined with the table before it, if it is. */
  joined?: 'untitled' | 'together';
}

/** Whether the rows come from Power Automate's "List rows present in a table". */
export function isFromFlow({ sheet, headings }: Table): boolean {
  return !sheet && headings.some(({ key }) => key === 'ItemInternalId' || key === '@odata.etag');
}

/** Whether a heading is one that "List rows present in a table" adds, or that of one of our own result columns. */
export const isAddedToRows = (heading: string) => /^(?:@odata|MPE(?::|_x003a_) )/i.test(heading);

const NO_CELLS: TableRecord = {};

export function recordAt({ records }: Table, index: number): TableRecord {
  const record = records[index];
  return typeof record === 'object' && record !== null ? (record as TableRecord) : NO_CELLS;
}

/** The indexes of up to `most` transmitters: the first ones, and then others from all over the table. */
export function sampleOf({ records, skipped }: Table, most: number): number[] {
  const indexes: number[] = [];
  const stride = Math.ceil(records.length / (most / 2));
  for (let index = 0; index < records.length; index++) {
    if (skipped.has(index)) continue;
    indexes.push(index);
    if (records.length > most && indexes.length >= most / 2) index += stride - 1;
  }
  return indexes;
}
