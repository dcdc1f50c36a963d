/** What a table says, in its words or its cells, of rows that may transmit at the same time. */
import { isOfBaseStation } from '../calculation/radios';
import { quote, textOf } from '../cells/cells';
import { overlaps } from '../physics/band';
import { entriesOf, type Entry } from '../reader/mapping/entry';
import { placeOfCell } from '../reader/mapping/places';
import { recordAt, type Table } from '../reader/mapping/table';
import { saysTogether } from '../reader/words/simultaneous';
import { says, wordingOf } from '../reader/words/wording';
import { antennaIn, hasName, nameOf } from './row-names';
import type { SourceRow } from './types';

/** Of a radio's modes, only so many are compared with each other. */
const MOST_COMPARED = 12;

const textUnder = (table: Table, { index }: SourceRow, { key = '' }: Entry) => textOf(recordAt(table, index)[key]);

const linesByTable = new WeakMap<Table, { text: string; address?: string }[]>();

/** The lines in and around a table that say that sources transmit together, with the cells of a row joined. */
export function linesOnTogether(table: Table): { text: string; address?: string }[] {
  const known = linesByTable.get(table);
  if (known) return known;
  const skipped = [...table.skipped.keys()].slice(0, 1000).map((index) => ({
    text: Object.values(recordAt(table, index)).map(textOf).join(' '),
    address: placeOfCell(table, index, table.headings[0]?.key).cell,
  }));
  const isInRow = (text: string) => skipped.some((skip) => skip.text.includes(text));
  const lines = [
    ...skipped.filter(({ text }) => saysTogether(text)),
    ...table.remarks.filter(({ text }) => saysTogether(text) && !isInRow(text)),
  ];
  linesByTable.set(table, lines);
  return lines;
}

/** A line of the table that names two of these rows, and says that they transmit together. */
export function lineJoining(table: Table, modes: readonly SourceRow[]): string | undefined {
  const names = [...new Set(modes.slice(0, 100).map(nameOf))].filter(Boolean);
  const namesTwo = (text: string) => names.filter((name) => hasName(text.slice(0, 300), name)).length > 1;
  return names.length > 1 ? linesOnTogether(table).find(({ text }) => namesTwo(text))?.text : undefined;
}

const shareBand = (a: SourceRow, b: SourceRow) => overlaps(a.source.transmitter.band, b.source.transmitter.band);

/** @returns what completes "... though its rows ...", and how sure that is */
export function whyModesMayAdd(
  modes: readonly SourceRow[],
  table: Table,
  entries: readonly Entry[],
): [severity: 'unsafe' | 'check', why: string] | undefined {
  const columns = entries.filter(({ key }) => key !== undefined);
  const some = modes.slice(0, MOST_COMPARED);
  const flag = columns.find(({ names }) => names === 'together');
  if (flag && modes.filter((mode) => says(wordingOf(textUnder(table, mode, flag)), 'yes')).length > 1)
    return ['unsafe', `are marked under ${quote(flag.heading)}`];

  const texts = entriesOf(columns, 'ignore', 'label');
  const marked = texts.find((entry) => some.filter((mode) => saysTogether(textUnder(table, mode, entry))).length > 1);
  if (marked) return ['unsafe', `say under ${quote(marked.heading)} that they transmit together`];

  // Under "Antenna no." a bare 2 is antenna 2.
  const prefixOf = ({ names }: Entry) => (names === 'chain' ? 'ant' : '');
  const antennaOf = (mode: SourceRow) =>
    texts.map((entry) => antennaIn(`${prefixOf(entry)} ${textUnder(table, mode, entry)}`.slice(0, 60))).join('');
  const anyTwo = (test: (a: SourceRow, b: SourceRow) => unknown) =>
    some.some((a, at) => some.slice(at + 1).some((b) => test(a, b)));
  if (anyTwo((a, b) => shareBand(a, b) && antennaOf(a) && antennaOf(b) && antennaOf(a) !== antennaOf(b)))
    return ['check', 'are its antennas in one band'];
  if (anyTwo((a, b) => !shareBand(a, b) && isOfBaseStation(a) && isOfBaseStation(b)))
    return ['check', "look like a base station's bands, which are all on at once"];
  return undefined;
}
