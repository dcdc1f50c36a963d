import type { Table } from '../../../shared/reader/mapping/table';

/** The key under which a table's choices are kept: its headings and their places. */
export function signatureOf(tables: readonly Table[]): string {
  return JSON.stringify(tables.flatMap(({ headings }) => headings.map(({ key, text }) => [key, text])));
}

function headingsIn(signature: string): [key: unknown, text: unknown][] {
  try {
    const parsed: unknown = JSON.parse(signature);
    return Array.isArray(parsed) && parsed.every(Array.isArray) ? (parsed as [unknown, unknown][]) : [];
  } catch {
    return [];
  }
}

/**
 * The key that these tables' choices are under. Version 1.0.0 saw less of a heading that stands on several rows, and
 * fewer of a form's labels, so its key is any whose headings are all still in their places.
 */
export function keyFor(tables: readonly Table[], stored: readonly string[]): string {
  const signature = signatureOf(tables);
  const headings = tables.flatMap((table) => table.headings);
  const isInPlace = ([key, text]: [unknown, unknown]) =>
    headings.some(({ key: own, path }) => own === key && path.some((part) => String(text).includes(part))) ||
    tables.some(({ labelled, remarks }) => labelled && remarks.some((remark) => String(text).startsWith(remark.text)));
  const isLayered = tables.some(({ labelled, top, headingRow }) => labelled ?? top < headingRow);
  const earlier =
    isLayered && !stored.includes(signature)
      ? stored.find((key) => headingsIn(key).length > 1 && headingsIn(key).every(isInPlace))
      : undefined;
  return earlier ?? signature;
}
