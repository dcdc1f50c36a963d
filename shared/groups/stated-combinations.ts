/** The combinations that a table itself names, such as "Band 12 + LoRa + BLE". They serve only to audit its sums. */
import type { Sources } from '../calculation/radios';
import { textOf } from '../cells/cells';
import type { Formula } from '../reader/apply/formula';
import { rowAt } from '../reader/apply/mapped-row';
import { writtenNumber } from '../reader/mapping/cell-values';
import { entriesOf, type Entry } from '../reader/mapping/entry';
import { placeOfCell } from '../reader/mapping/places';
import { recordAt, type Table } from '../reader/mapping/table';
import { type StatedFigure, statedFigures } from '../reader/stated/stated-figures';
import { rowFinder } from './row-names';
import { type AssessedGroup, type AssessedTable, isSource, type SourceRow } from './types';

export interface StatedCombination {
  name: string;
  sources: Sources<SourceRow>;
  /** The record that it stands on, if it is in the table's own columns. */
  index?: number;
  sum?: StatedFigure;
}

interface Line {
  cells: unknown[];
  index?: number;
  address?: string;
}

const MOST_LINES = 200;
/** Of a name in a sentence. */
const MOST_WORDS = 12;

function linesOf(table: Table): Line[] {
  const rows = [...table.skipped.keys()].slice(-MOST_LINES).map((index) => ({
    index,
    cells: Object.values(recordAt(table, index)),
    address: placeOfCell(table, index, table.headings[0]?.key).cell,
  }));
  const inRows = new Set(rows.flatMap(({ cells }) => cells.map(textOf)));
  const others = table.remarks.slice(-MOST_LINES).filter(({ text }) => !inRows.has(text));
  return [...rows, ...others.map(({ text, value, address }) => ({ cells: [text, value], address }))];
}

/** A name in a sentence is the longest run of words, next to its plus sign, that means some rows. */
function rowsNamedBy(part: string, isFirst: boolean, find: (name: string) => SourceRow[]): SourceRow[] {
  const words = part.split(' ');
  for (let length = Math.min(words.length, MOST_WORDS); length > 0; length--) {
    const name = (isFirst ? words.slice(-length) : words.slice(0, length)).join(' ');
    const rows = /\p{L}/u.test(name) ? find(name) : [];
    if (rows.length > 0) return rows;
  }
  return [];
}

/** The figure after the last equals sign that has one, unless it only starts the working. "<= 1" is no such sign. */
function afterEquals({ cells }: Line): string | undefined {
  const [, ...sides] = cells
    .map(textOf)
    .join(' ')
    .split(/(?<![<>])=\s*(?=\d)/);
  const [, figure, operator] = /^(\d+(?:[.,]\d+)?\s*%?)\s*([/+])?/.exec(sides.at(-1) ?? '') ?? [];
  return operator ? undefined : figure;
}

/** That figure; or else the largest among the line's cells, leaving out a limit of 1 or 100% at its end. */
function sumOn(line: Line): unknown {
  const numbers = line.cells.filter((cell) => !Number.isNaN(writtenNumber(cell)));
  const sums = numbers.length > 1 && [1, 100].includes(writtenNumber(numbers.at(-1))) ? numbers.slice(0, -1) : numbers;
  return afterEquals(line) ?? sums.sort((a, b) => writtenNumber(b) - writtenNumber(a))[0];
}

/** The first cell with a plus between words, without what leads up to them ("Worst case:") or follows ("= 0.5"). */
function namesOn({ cells }: Line): string | undefined {
  const texts = cells.map((cell) => textOf(cell).slice(0, 300).replace(/\s+/g, ' '));
  const text = texts.find((one) => /\p{L}.*\+.*\p{L}/u.test(one));
  return text?.replace(/^.*:(?=.*\+)|=.*/g, '').trim();
}

/** Such as "0.21 + 0.33 = 0.54". */
const isWorking = (line: Line) =>
  afterEquals(line) !== undefined && line.cells.some((cell) => /\d\)? ?\+ ?\(?\d/.test(textOf(cell)));

/** The sum of ratios on a combination's line, or in the working under it. */
function sumOf(name: string, line: Line, next: Line | undefined, table: Table, formula: Formula) {
  const own = sumOn(line) === undefined && next && isWorking(next) ? next : line;
  const spans = [{ from: 0, to: 0, cell: sumOn(own), address: own.address }];
  const unit = entriesOf(formula.stated, 'statedRatio')[0]?.unit;
  const entry: Entry = { field: 'statedTotalRatio', unit, heading: name, by: 'sentence', spans };
  return statedFigures(rowAt(table, formula, 0), [entry])[0];
}

export function statedCombinations(
  { read: { table, formula } }: AssessedTable,
  group: AssessedGroup,
): StatedCombination[] {
  const lines = linesOf(table);
  if (!formula || !lines.some(namesOn)) return [];
  const find = rowFinder(group.rows.filter(isSource));
  return lines.flatMap((line, at) => {
    const name = namesOn(line) ?? '';
    const radios = name.split('+').map((part, place) => rowsNamedBy(part, place === 0, find));
    if (radios.length < 2 || radios.some((rows) => rows.length === 0)) return [];
    const sum = sumOf(name, line, lines[at + 1], table, formula);
    return [{ name, sources: { alone: [], radios }, index: line.index, sum }];
  });
}
