/** One cell of the user's, as an argument of our formulas or as a plain number. */
import { InputError, unlessRefused } from '../../../shared/base/errors';
import { FormattedCell, isBlank } from '../../../shared/cells/cells';
import * as formulas from '../../../shared/formulas/single-source';
import { fromDb, toDb } from '../../../shared/physics/decibels';
import { holdsNumber, isAbsent } from '../../../shared/quantities/cell-tests';
import { unitNamedIn } from '../../../shared/quantities/phrase';
import { DB, DBI, DBM, findUnit, PERCENT, type Unit } from '../../../shared/quantities/units';
import type { Entry } from '../../../shared/reader/mapping/entry';
import { type Field, FIELDS } from '../../../shared/reader/mapping/fields';
import { around, constant, type Expression, mpe, NOT_AVAILABLE, numeric, when } from './expression';

export interface Reference {
  address: string;
  cell: unknown;
  entry: Entry;
}

export const stored = (cell: unknown) => (cell instanceof FormattedCell ? cell.stored : cell);
export const plain = ({ address, cell }: Pick<Reference, 'address' | 'cell'>): Expression => ({
  text: address,
  value: () => stored(cell),
});

/** Whether a cell holds this text; with none, whether it is empty. */
export const holds = ({ address, cell }: Pick<Reference, 'address' | 'cell'>, text = ''): Expression => ({
  text: `${address}=${constant(text).text}`,
  value: () => (stored(cell) ?? '') === text,
});

/** The cell's value as text: a fault in it stays a fault. */
export function shown(cell: unknown): string {
  const value = stored(cell) ?? '';
  if (typeof value === 'string' || typeof value === 'number') return String(value);
  throw new InputError('The cell has no usable value.');
}

const withUnit = ({ address, cell }: Reference, symbol: string): Expression => ({
  text: `${address}&"${symbol}"`,
  value: () => shown(cell) + symbol,
});

/** A cell as an argument whose plain numbers are in `wanted`. It stays right if the cell is later given a plain number. */
export function inUnit(reference: Reference, wanted: Unit): Expression {
  const { address, cell, entry } = reference;
  const own = cell instanceof FormattedCell ? findUnit(cell.unit) : entry.unit;
  const unit = own === DB ? DBI : (own ?? (entry.field === 'frequency' ? wanted : undefined));
  // Older Excel would pass a cell that is blank, now or later, as 0. That is no frequency, but it is a level in decibels.
  if (unit === wanted) return wanted.logarithmic ? withUnit(reference, '') : plain(reference);

  let forNumbers = NOT_AVAILABLE;
  if (unit && wanted.logarithmic && !unit.logarithmic) {
    const offset = Number(wanted.fromBase(unit.toBase(1)).toFixed(6));
    forNumbers = {
      text: `10*LOG10(${address})${offset ? `${offset > 0 ? '+' : ''}${offset}` : ''}`,
      value: () => numeric(toDb(numeric(stored(cell))) + offset),
    };
  } else if (unit) forNumbers = withUnit(reference, ` ${unit.symbol}`);

  if (typeof cell !== 'string' || isBlank(cell)) return forNumbers;
  if (unit && !unitNamedIn(cell) && holdsNumber(cell)) return withUnit(reference, ` ${unit.symbol}`);
  return { text: `IF(ISNUMBER(${address}),${forNumbers.text},${address}&"")`, value: () => cell };
}

/** Under a % heading, 50 is half, and so is the 0.5 that Excel stores when someone types 50%. */
export function dutyArgument(reference: Reference): Expression {
  const { address, cell, entry } = reference;
  if (entry.unit !== PERCENT)
    return entry.unit === DB
      ? withUnit(reference, ' dB')
      : { text: `IF(${address}="",1,${address})`, value: () => stored(cell) };
  const value = stored(cell);
  const isSmallPercentage =
    typeof value === 'number' && value <= 1 && !(cell instanceof FormattedCell && cell.stored !== cell.value);
  if (isSmallPercentage || (typeof cell === 'string' && /\d\s*$/.test(cell))) return withUnit(reference, '%');
  return {
    text: `IF(ISNUMBER(${address}),IF(${address}>1,${address}/100,${address}),${address}&"")`,
    value: () => (typeof value === 'number' && value > 1 ? value / 100 : value),
  };
}

const unitOf = ({ cell, entry }: Reference) => (cell instanceof FormattedCell ? findUnit(cell.unit) : entry.unit);

/** A plain number in its column's unit, as a base unit. Every unit is a multiple of its base, or decibels over one. */
export function inBase(reference: Reference): Expression {
  const unit = unitOf(reference) ?? DB;
  const scale = unit.toBase(unit.logarithmic ? 0 : 1);
  const times = scale === 1 ? '' : `*${scale}`;
  if (unit.logarithmic)
    return around(
      plain(reference),
      (x) => `10^(${x}/10)${times}`,
      (x) => fromDb(x) * scale,
    );
  return around(
    plain(reference),
    (x) => x + times,
    (x) => x * scale,
  );
}

const size = (reference: Reference) => around(plain(reference), (x) => `ABS(${x})`, Math.abs);
const watts = (reference: Reference) => mpe('EIRP', formulas.eirp, inUnit(reference, DBM), constant(0));

/** The number that a cell gives the formula. The EIRP of 1 W is the gain, or the duty, that goes with it. */
const AS_NUMBER: Partial<Record<Field, (reference: Reference) => Expression>> = {
  power: watts,
  eirp: watts,
  erp: watts,
  gain: (reference) => mpe('EIRP', formulas.eirp, constant(30), inUnit(reference, DBI)),
  duty: (reference) => mpe('EIRP', formulas.eirp, constant(30), constant(0), undefined, dutyArgument(reference)),
  loss: size,
  arrayGain: (reference) =>
    around(
      inBase(reference),
      (x) => `MAX(1,${x})`,
      (x) => Math.max(1, x),
    ),
  tolerance: (reference) => {
    const share = reference.cell instanceof FormattedCell && reference.cell.stored !== reference.cell.value ? 1 : 100;
    return unitOf(reference) === PERCENT
      ? around(
          size(reference),
          (x) => `(1+${x}/${share})`,
          (x) => 1 + x / share,
        )
      : around(size(reference), (x) => `10^(${x}/10)`, fromDb);
  },
};

/**
 * A cell as the number that the formula takes from it. Text that no formula could read, such as "4T4R", stands for its
 * value for as long as it is unchanged.
 * @param value what the formula makes of the cell now
 * @param ifBlank what a blank gives where the field has no value of its own for one; an error if left out
 */
export function asNumber(reference: Reference, value: number | undefined, ifBlank?: number): Expression {
  const { cell, entry } = reference;
  const blank = FIELDS[entry.field].blank?.value ?? ifBlank;
  const read = (AS_NUMBER[entry.field] ?? inBase)(reference);
  const live = when(holds(reference), blank === undefined ? NOT_AVAILABLE : constant(blank), read);
  const meant = isAbsent(cell) ? blank : value;
  const isUnreadable =
    typeof cell === 'string' &&
    cell !== '' &&
    meant !== undefined &&
    Math.abs((unlessRefused(() => numeric(live.value())) ?? Infinity) - meant) > meant * 1e-10;
  return isUnreadable ? when(holds(reference, cell), constant(meant), live) : live;
}
