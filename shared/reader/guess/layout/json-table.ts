import { MAX_COLUMNS, tooMany } from '../../../base/input-limits';
import { isObject } from '../../../base/objects';
import { unescapeOffice } from '../../../base/office-escapes';
import { withRowsSorted } from '../../apply/rows/sort-rows';
import { lackedBy } from '../../mapping/completeness';
import { FIELDS } from '../../mapping/fields';
import type { HeadingReader } from '../headings/heading-reader';
import { bareTable, type FoundHeading, type FoundTable } from './found-table';

function keysIn(records: readonly unknown[]): Set<string> {
  const keys = new Set<string>();
  for (const record of records) {
    if (!isObject(record)) continue;
    for (const key in record) keys.add(key);
    if (keys.size > MAX_COLUMNS) throw tooMany('different keys', MAX_COLUMNS);
  }
  return keys;
}

/** Whether these are JSON rows in the contract's own keys, on which any other key is the caller's. */
export function usesCanonicalKeys({ sheet, headings }: Pick<FoundTable, 'sheet' | 'headings'>): boolean {
  return !sheet && headings.some(({ key }) => ['frequencyMHz', 'powerDbm', 'gainDbi', 'eirpDbm'].includes(String(key)));
}

/** JSON objects as a table whose headings are all the keys that any of them has. */
export function jsonTable(records: readonly unknown[], reader: HeadingReader): FoundTable {
  const toHeading = (key: string): FoundHeading => {
    const text = unescapeOffice(key);
    return { key, text, path: [text], meaning: reader.meaningOf(key) };
  };
  const headings = [...keysIn(records)].map(toHeading);

  // Where rows use the contract's own keys, a key left out is a blank in each row, not a different sort of table.
  if (usesCanonicalKeys({ headings })) {
    const lacking = lackedBy(headings.map(({ meaning }) => meaning?.field));
    headings.push(...lacking.flatMap((field) => Object.keys(FIELDS[field].keys ?? {})).map(toHeading));
  }
  return withRowsSorted(bareTable({ headingRow: -1, headings, records }), reader);
}
