/** What rows are called, and which of them a name in a combination means. */
import { remembering } from '../base/remembering';
import { columnLetters, isBlank, textOf } from '../cells/cells';
import { isText } from '../quantities/cell-tests';
import { type Key, recordAt } from '../reader/mapping/table';
import type { ReadTable } from '../reader/read-table';
import { wordingOf } from '../reader/words/wording';
import { bandText } from '../standards/limits';
import type { AssessedRow } from './types';

/** How far up a merged name may reach, and how many titles of sections are looked through. */
const NEAR = 100;
const keysByTable = new WeakMap<ReadTable, Key[]>();

/** The columns of names. Under an unknown heading, a first column of text is one too. */
function nameKeys(read: ReadTable): Key[] {
  const known = keysByTable.get(read);
  if (known) return known;
  const { table, entries } = read;
  const isFirstText = (key: Key) =>
    key === table.headings[0]?.key &&
    table.records.slice(0, NEAR).some((_, index) => !table.skipped.has(index) && isText(recordAt(table, index)[key]));
  const keys = entries.flatMap(({ field, key, notUsed }) =>
    key !== undefined &&
    (field === 'label' || ((notUsed?.reason === 'unknown' || field === 'frequency') && isFirstText(key)))
      ? [key]
      : [],
  );
  keysByTable.set(read, [...new Set(keys)]);
  return nameKeys(read);
}

const joined = (names: readonly (string | undefined)[]) =>
  [...new Set(names)].filter(Boolean).join(' ').replace(/\s+/g, ' ');

/** What the user calls a row, such as "WLAN 802.11b"; empty if the table gives no names. */
export function nameOf({ read, index, result }: AssessedRow): string {
  const record = recordAt(read.table, index);
  return joined([result.radio, ...nameKeys(read).map((key) => textOf(record[key]))]).slice(0, 60);
}

/** Its own name, with what it takes from above: a name whose merge was lost, and the title of its section. */
export function fullNameOf({ read, index, result }: AssessedRow): string {
  const { table } = read;
  const continued = (key: Key) => {
    let at = index;
    while (at > Math.max(0, index - NEAR) && isBlank(recordAt(table, at)[key]) && !table.skipped.has(at - 1)) at--;
    return textOf(recordAt(table, at)[key]);
  };
  const titles = table.remarks
    .slice(0, NEAR)
    .filter(({ reach, from, to }) => reach === 'section' && from <= index && index <= to);
  return joined([...titles.map(({ text }) => text), result.radio, ...nameKeys(read).map(continued)]).slice(0, 200);
}

/** A transmitter is a row, or in a transposed table a column. */
export const placeNounOf = ({ read }: AssessedRow) => (read.table.labelled ? 'column' : 'row');

export function placeLabelOf({ read: { table }, index, result }: AssessedRow): string {
  return table.labelled ? columnLetters(table.positions?.[index] ?? 0) : String(result.row);
}

/** The name that means one row and no other. */
export const placeNameOf = (row: AssessedRow) => `${placeNounOf(row)} ${placeLabelOf(row)}`;

/** "Row 5"; or "Column C" in a transposed table. */
export function placeOf(row: AssessedRow): string {
  const place = placeNameOf(row);
  return place.charAt(0).toUpperCase() + place.slice(1);
}

const wordsIn = remembering(
  (text) =>
    text
      .normalize('NFKC')
      .toLowerCase()
      .match(/\d+(?:[.,]\d+)*|\p{sc=Han}|[^\P{L}\p{sc=Han}]+/gu) ?? [],
);

/** Whether a text has a name as whole words, however they are spaced: "WiFi" is in "Wi-Fi 5G", but "Band 2" is not in "Band 25". */
export function hasName(text: string, name: string): boolean {
  const runTogether = (words: readonly string[]) => words.map((word) => (/^\d/.test(word) ? `(${word})` : word));
  const [words, wanted] = [runTogether(wordsIn(text)), runTogether(wordsIn(name)).join('')];
  return words.some((_, start) => {
    let run = '';
    for (let at = start; at < words.length && run.length < wanted.length; at++) run += words[at];
    return run === wanted;
  });
}

/** A function that gives the rows which a name means: by their names, radio, ID, band in MHz, or place. */
export function rowFinder<Row extends AssessedRow>(rows: readonly Row[]): (name: string) => Row[] {
  const named = rows.map((row) => ({
    row,
    place: placeNameOf(row).toLowerCase(),
    texts: [fullNameOf(row), row.result.id ?? ''],
    band: row.source ? `${bandText(row.source.transmitter.band)} MHz` : '',
  }));
  return (name) => {
    const alternatives = name.split('|').map((one) => one.trim());
    const means = ({ place, texts, band }: (typeof named)[number], one: string) =>
      one.toLowerCase() === place ||
      [...texts, ...(/mhz/i.test(one) ? [`${texts[0] ?? ''} ${band}`] : [])].some((text) => hasName(text, one));
    return named.filter((entry) => alternatives.some((one) => means(entry, one))).map(({ row }) => row);
  };
}

/** The antenna or chain that a name speaks of, such as "#2" or "aux"; empty if none. */
export const antennaIn = remembering((name) => wordingOf(name).part.match(/#\w+|main|aux/)?.[0] ?? '');
