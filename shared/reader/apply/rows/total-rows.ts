import { remembering } from '../../../base/remembering';
import { FormattedCell, textOf } from '../../../cells/cells';
import { fromDb, toDb } from '../../../physics/decibels';
import { holdsNumber, isText } from '../../../quantities/cell-tests';
import { LEVELS } from '../../mapping/fields';
import { type Heading, recordAt, type Table, type TableRecord } from '../../mapping/table';
import { mayMention } from '../../words/look-up';
import { says, saysOnly, type Wording, wordingOf } from '../../words/wording';

/** A cell that may call its row a total. */
export interface TotalLabel {
  text: string;
  /** False where it may be the name of a mode, as "MIMO total" and "Max throughput" are. */
  isPlain: boolean;
  /** Whether it is a total's label and nothing more. "Total Wine" and "Co-located" are names. */
  isBare: boolean;
  /** Whether it picks values out of the rows, as "Max" does, and does not add them. */
  picks: boolean;
}

const ADDS = ['total', 'together'] as const;
const PICKS = ['maximum', 'minimum', 'average'] as const;
const BESIDE_A_TOTAL = [
  'distance',
  'density',
  'field',
  'ratio',
  'mpe',
  'power',
  'eirp',
  'erp',
  'safe',
  'limit',
  'site',
  'sector',
  'device',
  'group',
  'transmit',
  'outcome',
  'at',
  'with',
] as const;
const mayBeTotal = mayMention(...ADDS, ...PICKS);
const wordingOfLabel = remembering(wordingOf);
/** How far up a total may reach. */
const MOST_ROWS_SUMMED = 2000;

function isBare(wording: Wording): boolean {
  const words = { ...wording, tokens: wording.tokens.filter(({ text }) => /\D/.test(text)) };
  return says(words, 'total', ...PICKS) && saysOnly(words, ...ADDS, ...PICKS, ...BESIDE_A_TOTAL);
}

export function totalLabelOf(cells: readonly unknown[]): TotalLabel | undefined {
  for (const cell of cells) {
    if (typeof cell !== 'string' || cell.length > 60 || !(mayBeTotal(cell) || /[Σ∑]/.test(cell)) || !isText(cell))
      continue;
    const wording = wordingOfLabel(cell);
    const named = { ...wording, tokens: wording.tokens.filter(({ text }) => text.length > 1 || text > '~') };
    const adds = says(wording, ...ADDS);
    const isPlain = adds
      ? !says(wording, 'multiplicity', 'technology', 'chain', 'label')
      : saysOnly(named, ...PICKS, ...BESIDE_A_TOTAL);
    if (adds || (isPlain && says(wording, ...PICKS)))
      return { text: cell, isPlain, picks: !adds, isBare: isPlain && isBare(named) };
  }
  return undefined;
}

function numberIn(cell: unknown): number {
  return cell instanceof FormattedCell ? cell.value : parseFloat(textOf(cell).replace(',', '.'));
}

/** The values of one column in the rows above, as far as they have been gone through. */
class Above {
  sum = 0;
  powerSum = 0;
  highest = -Infinity;
  hasIt = false;

  constructor(
    readonly heading: Heading,
    readonly total: number,
  ) {}

  add(record: TableRecord): void {
    const value = numberIn(record[this.heading.key]);
    if (Number.isNaN(value)) return;
    this.sum += value;
    this.powerSum += fromDb(value);
    this.highest = Math.max(this.highest, value);
    this.hasIt ||= value === this.total;
  }

  /** Within the rounding of a total. */
  is(value: number): boolean {
    return (
      Math.abs(value - this.total) <= (this.heading.meaning?.unit?.logarithmic ? 0.051 : Math.abs(this.total) * 0.005)
    );
  }

  /** Powers add in watts. The frequency and the gain beside such a sum are those of one of the rows. */
  get fitsSumOfPowers(): boolean {
    const { field, unit } = this.heading.meaning ?? {};
    if (!LEVELS.includes(field ?? 'ignore')) return this.hasIt || this.is(this.sum);
    return this.is(unit?.logarithmic ? toDb(this.powerSum) : this.sum);
  }
}

/**
 * Whether a row's inputs only add up, average or pick from those of some rows above it.
 * @param budget the rows that may still be gone through for this table
 */
export function repeatsRowsAbove(
  table: Table,
  index: number,
  inputs: readonly Heading[],
  label: TotalLabel,
  budget: { rows: number },
): boolean {
  const record = recordAt(table, index);
  const columns = inputs
    .filter(({ key }) => holdsNumber(record[key]))
    .map((heading) => new Above(heading, numberIn(record[heading.key])));
  let rows = 0;
  for (let at = index - 1; at >= 0 && rows < MOST_ROWS_SUMMED && budget.rows-- > 0; at--) {
    if (table.skipped.has(at)) continue;
    rows++;
    for (const column of columns) column.add(recordAt(table, at));
    const fits = label.picks
      ? columns.every((column) => column.hasIt) || columns.every((column) => column.is(column.sum / rows))
      : columns.every((column) => column.is(column.sum)) || columns.every((column) => column.fitsSumOfPowers);
    if (fits) return true;
  }
  return false;
}
