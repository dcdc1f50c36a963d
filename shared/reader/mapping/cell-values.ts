/** What a column's cells show about it. */
import { unlessRefused } from '../../base/errors';
import { FormattedCell } from '../../cells/cells';
import type { Band } from '../../physics/band';
import { readBand } from '../../quantities/band';
import { parsePhrase, unitNamedIn } from '../../quantities/phrase';
import { withoutKindOfPower } from '../../quantities/quantities';
import { findUnit, type Unit } from '../../quantities/units';
import { cellOf, cellsOf, type Entry, type Located, type Sample } from './entry';
import { FIELDS } from './fields';
import { recordAt } from './table';

const PLUS_MINUS = /^\s*(?:±|\+\/?-)/;

export function unitOfCell(cell: unknown): Unit | undefined {
  if (cell instanceof FormattedCell) return findUnit(cell.unit);
  return typeof cell === 'string'
    ? findUnit(unitNamedIn(withoutKindOfPower(cell.slice(0, 200).replace(PLUS_MINUS, ''))))
    : undefined;
}

/** The number in a cell as it is written, whatever its unit; NaN if there is none. Of a range it is the second. */
export function writtenNumber(cell: unknown): number {
  if (typeof cell === 'number') return cell;
  if (cell instanceof FormattedCell) return cell.value;
  const phrase = typeof cell === 'string' ? parsePhrase(cell.replace(PLUS_MINUS, '')) : undefined;
  return Number((phrase?.second ?? phrase?.first)?.numeral.replace(',', '.') ?? NaN);
}

export function writtenNumbers(entry: Located, evidence: Sample): number[] {
  return cellsOf(entry, evidence)
    .map(writtenNumber)
    .filter((number) => !Number.isNaN(number));
}

/** An input's value in base units on each sampled row; undefined where it cannot be read. */
export function valuesOf(
  entry: Located & Pick<Entry, 'field' | 'unit'>,
  { table, sample }: Sample,
): (number | undefined)[] {
  const context = { name: '', unit: entry.unit, pointIsDecimal: true };
  return sample.map((index) =>
    unlessRefused(() => FIELDS[entry.field].read?.(cellOf(entry, recordAt(table, index), index), context)),
  );
}

/** A frequency entry's cell as a band; undefined where it cannot be read. */
export function bandInCell(
  { unit, plan, channel }: Pick<Entry, 'unit' | 'plan' | 'channel'>,
  cell: unknown,
): Band | undefined {
  return unlessRefused(() => readBand(cell, { name: '', unit, plan, channel, pointIsDecimal: true }));
}

/** Whether two lists of values are within about 0.1 dB of each other wherever both have one, and that is somewhere. */
export function agreeThroughout(a: readonly (number | undefined)[], b: readonly (number | undefined)[]): boolean {
  const ratios = a.flatMap((value, index) => (value && b[index] ? [value / b[index]] : []));
  return ratios.length > 0 && ratios.every((ratio) => Math.abs(ratio - 1) < 0.025);
}

/** Numbers that go up by one from 0 or 1, and may start again: the numbers of rows, antennas or chains. */
export function isRunningIndex(numbers: readonly number[]): boolean {
  const steps = numbers.slice(1).map((number, index) => number - (numbers[index] ?? 0));
  const [first = NaN] = numbers;
  const restarts = (step: number, index: number) => step < 0 && numbers[index + 1] === first;
  return (
    (first === 0 || first === 1) && steps[0] === 1 && steps.every((step, index) => step === 1 || restarts(step, index))
  );
}

/** A figure that someone chose, such as 20, 0.25 or 190, where a calculation would have given more digits. */
export function isRound(written: number): boolean {
  const digits = written.toExponential().replace(/e.*|\./g, '');
  return digits.length === 1 || (digits.length === 2 && (digits.endsWith('5') || written % 10 === 0));
}
