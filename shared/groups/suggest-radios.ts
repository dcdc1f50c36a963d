/** A guess, from their names, at which rows are modes of one radio. It is offered to the user, and never applied. */
import { remembering } from '../base/remembering';
import { isOfBaseStation } from '../calculation/radios';
import { says, wordingOf } from '../reader/words/wording';
import { antennaIn, fullNameOf, hasName, nameOf, placeNameOf, rowFinder } from './row-names';
import type { SourceRow } from './types';

/** Technologies that share one transmitter, and so take turns. */
const FAMILIES = {
  Cellular: [
    'LTE',
    'WCDMA',
    'UMTS',
    'HSPA',
    'HSDPA',
    'HSUPA',
    'GSM',
    'GPRS',
    'EGPRS',
    'EDGE',
    'CDMA',
    'NR',
    'NB-IoT',
    'Cat M',
    'eMTC',
    'WWAN',
    'Cellular',
  ],
  Bluetooth: ['BLE', 'BT', 'Bluetooth', 'EDR'],
  'Wi-Fi': ['Wi-Fi', 'WLAN', '802.11', 'U-NII'],
  LoRa: ['LoRa', 'LoRaWAN'],
  Zigbee: ['Zigbee', 'Thread', '802.15.4'],
  UWB: ['UWB'],
};
/** A list longer than this is no one device. */
const MOST_ROWS = 300;

export interface SuggestedRadio {
  /** For people. */
  label: string;
  /** For `together`: it means just these rows. */
  name: string;
  rows: SourceRow[];
}

/** The families of technologies that some text names. */
export const familiesIn = (text: string) =>
  Object.entries(FAMILIES).flatMap(([family, words]) => (words.some((word) => hasName(text, word)) ? [family] : []));

const familyOf = remembering((name) => {
  const found = familiesIn(name);
  if (found.length === 1) return found[0] ?? '';
  if (/^(?:band ?|[bn])\d{1,3}\b/i.test(name)) return 'Cellular';
  return found.length === 0 && says(wordingOf(name), 'alternative', 'channel') ? 'Modes' : '';
});

/** Undefined for a row that is a radio by itself. Wi-Fi's bands, and a radio's antennas, may well be on at once. */
function labelOfRadio(row: SourceRow): string | undefined {
  if (row.result.radio) return row.result.radio;
  const name = fullNameOf(row);
  const family = familyOf(name);
  if (!family || isOfBaseStation(row)) return undefined;
  const { lowMHz } = row.source.transmitter.band;
  const ghz = lowMHz < 1000 ? '<1' : lowMHz < 3000 ? '2.4' : lowMHz < 5925 ? '5' : '6';
  return [family, (family === 'Wi-Fi' || family === 'Modes') && `${ghz} GHz`, antennaIn(name).replace('#', 'antenna ')]
    .filter(Boolean)
    .join(' ');
}

/** The fewest plain names that mean some rows and no others. */
function nameFor(rows: readonly SourceRow[], find: (name: string) => SourceRow[]): string {
  const openings = (name: string) => name.split(' ').map((_, at, words) => words.slice(0, at + 1).join(' '));
  const candidates = [
    ...rows.flatMap(({ result }) => result.radio ?? []),
    ...Object.values(FAMILIES)
      .flat()
      .filter((word) => rows.some((row) => hasName(fullNameOf(row), word))),
    ...rows.flatMap((row) => openings(fullNameOf(row).replace(/[+|;]/g, ' ').trim())),
    ...rows.map(placeNameOf),
  ];
  const left = new Set(rows);
  const names: string[] = [];
  for (const name of new Set(candidates)) {
    const found = left.size > 0 && /[\p{L}\p{N}]/u.test(name) ? find(name) : [];
    if (!found.some((row) => left.has(row)) || !found.every((row) => rows.includes(row))) continue;
    names.push(name);
    for (const row of found) left.delete(row);
  }
  return names.join('|');
}

/** The rows in the sets that look like one radio each. */
export function likelyRadios(rows: readonly SourceRow[]): Map<string | SourceRow, SourceRow[]> {
  const radios = new Map<string | SourceRow, SourceRow[]>();
  for (const row of rows) {
    const key = (rows.length <= MOST_ROWS && labelOfRadio(row)) || row;
    radios.set(key, [...(radios.get(key) ?? []), row]);
  }
  return radios;
}

/** @param apart whether to list every row by itself */
export function suggestedRadios(rows: readonly SourceRow[], apart = false): SuggestedRadio[] {
  if (rows.length > MOST_ROWS) return [];
  const find = rowFinder(rows);
  const sets = apart ? rows.map((row) => [row, [row]] as const) : [...likelyRadios(rows)];
  return sets.map(([key, own]) => {
    const [first] = own;
    const label = own.length > 1 && typeof key === 'string' ? key : first ? nameOf(first) || placeNameOf(first) : '';
    return { label, name: nameFor(own, find), rows: [...own] };
  });
}
