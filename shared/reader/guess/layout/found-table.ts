import type { SavedEntry } from '../../mapping/saved-mapping';
import type { Heading, Key, Table } from '../../mapping/table';
import type { HeadingReader } from '../headings/heading-reader';
import type { Meaning } from '../headings/meaning';

export interface FoundHeading extends Heading {
  meaning?: Meaning;
}

export interface SheetHeading extends FoundHeading {
  key: number;
}

export interface SavedEntries {
  columns: ReadonlyMap<Key, SavedEntry[]>;
  cells: ReadonlyMap<string, SavedEntry>;
}

/** A table with the words of its headings, which only the guess reads. */
export interface FoundTable extends Table {
  headings: FoundHeading[];
  /** What its headings were read with. */
  reader?: HeadingReader;
  /** The entries of the saved mapping that fits it, by their column's key or their cell's address. */
  saved?: SavedEntries;
}

/** A table as it is first found: with its cells, but before its rows and its surroundings are looked at. */
export function bareTable(
  found: Pick<FoundTable, 'sheet' | 'headingRow' | 'headings' | 'records'> & Partial<FoundTable>,
): FoundTable {
  return { top: found.headingRow, skipped: new Map(), remarks: [], origins: new Map(), ...found };
}
