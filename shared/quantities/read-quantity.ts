import { InputError } from '../base/errors';
import { describe, FaultyCell, FormattedCell, isBlank } from '../cells/cells';
import { addNote, type Note } from '../findings/notes';
import { toDb } from '../physics/decibels';
import { type DecimalMark, decimalMarkOf, isAmbiguous, lastPlace, plainNumeral } from './numerals';
import { type Figure, looksLikeDate, parsePhrase, type Phrase } from './phrase';
import { DB, findUnit, PERCENT, type Unit } from './units';

/** Where a value comes from. */
export interface Context {
  /** The argument or heading, for messages. */
  name: string;
  /** The unit of a plain number; without it a plain number is refused. */
  unit?: Unit;
  /** The decimal mark of the table around the cell. Asked only when the cell cannot tell. */
  decimalMark?: () => DecimalMark | undefined;
  /** Whether a point is a decimal mark where nothing proves otherwise, as in a comma-separated file. */
  pointIsDecimal?: boolean;
  /** Receives a note for each assumption. */
  notes?: Note[];
}

/** What sort of quantity is wanted. */
export interface Kind {
  units: readonly Unit[];
  /** Completes "Give ...". */
  accepted: string;
  /** False for a value that no such quantity has, which settles whether `2.400` is in the thousands. */
  possible?: (value: number, unit: Unit) => boolean;
  /** Whether `2x40W` makes sense, as 80 W. */
  adds?: boolean;
}

/** A quantity in base units: one value, or the two ends of a range or tolerance. */
export interface Quantity {
  low: number;
  high: number;
  form: 'single' | 'range' | 'tolerance' | '<' | '>';
  unit: Unit;
  /** Whether the cell itself named the unit. */
  ownUnit: boolean;
  /** The number as written, in `unit`, and the size of its last place. */
  written: number;
  step: number;
}

/** How far apart the two figures of `0.2 (23dBm)` may be before they contradict each other. */
const ASIDE_AGREES_DB = 0.6;
const REMARK_AFTER_UNIT = /(?<=%|dB[id]?) ?\([^\d()]{1,60}\)\s*$/;
const PLAIN = /^-?\d+(?:\.(?:\d\d?|\d{4,}))?$/;

export function note(context: Context, code: Note): void {
  if (context.notes) addNote(context.notes, code);
}

/** The error for a value that cannot be used: its name, the value, the reason and what is accepted. */
export function refusal(cell: unknown, kind: Pick<Kind, 'accepted'>, context: Context, reason = ''): InputError {
  return new InputError(`${context.name} is ${describe(cell)}${reason ? `, ${reason}` : ''}. Give ${kind.accepted}.`);
}

function faultRefusal({ fault, text }: FaultyCell, { name }: Context): InputError {
  if (fault === 'error') return new InputError(`${name} holds the error ${text}. Correct that cell first.`);
  return new InputError(
    fault === 'date'
      ? `${name} is a date (${text}): the spreadsheet took the value for one. Format the cell as text and type it again.`
      : `${name} is a formula with no saved value. Open the workbook in Excel or LibreOffice, let it calculate, and save it.`,
  );
}

/** The value of a cell that is simply a number, or text that can only be one: the path of nearly every cell. */
export function plainNumber(cell: unknown): number | undefined {
  if (typeof cell === 'number') return Number.isFinite(cell) ? cell : undefined;
  return typeof cell === 'string' && cell.length < 25 && PLAIN.test(cell) ? Number(cell) : undefined;
}

function single(value: number, unit: Unit, ownUnit: boolean, step: number): Quantity {
  const base = unit.toBase(value);
  return { low: base, high: base, form: 'single', unit, ownUnit, written: value, step };
}

/**
 * Reads any cell as a quantity. A unit in the cell beats the context's.
 * @throws for a blank, an error, a date, unreadable or ambiguous text, or a missing or foreign unit.
 */
export function readQuantity(cell: unknown, kind: Kind, context: Context): Quantity {
  if (cell instanceof FaultyCell) throw faultRefusal(cell, context);
  const reader = new CellReader(cell, kind, context);
  if (typeof cell === 'number' && Number.isFinite(cell))
    return single(cell, reader.unit(''), false, lastPlace(String(cell)));
  if (plainNumber(cell) !== undefined) return single(Number(cell), reader.unit(''), false, lastPlace(String(cell)));
  if (cell instanceof FormattedCell)
    return single(cell.value, reader.unit(cell.unit), true, lastPlace(String(cell.value)));
  if (typeof cell !== 'string' || isBlank(cell)) throw refusal(cell, kind, context);

  // A remark on a power, such as "(each)", may change its meaning. One on a duty or a gain only explains it.
  const phrase = parsePhrase(cell) ?? (kind.adds ? undefined : parsePhrase(cell.replace(REMARK_AFTER_UNIT, '')));
  if ((!phrase || phrase.first.unit || /\..*\./.test(cell)) && looksLikeDate(cell)) {
    throw faultRefusal(new FaultyCell('date', cell.trim()), context);
  }
  if (!phrase) throw reader.refuse('which cannot be read as one value');
  return reader.phrase(phrase);
}

class CellReader {
  constructor(
    private readonly cell: unknown,
    private readonly kind: Kind,
    private readonly context: Context,
  ) {}

  refuse(reason: string): InputError {
    return refusal(this.cell, this.kind, this.context, reason);
  }

  unit(spelling: string): Unit {
    const unit = spelling ? findUnit(spelling) : this.context.unit;
    if (unit && this.kind.units.includes(unit)) return unit;
    if (spelling === 'MW') throw this.refuse('and MW may mean mW or megawatts');
    throw this.refuse(spelling ? `and "${spelling}" is not a unit that fits` : 'with no unit');
  }

  phrase(phrase: Phrase): Quantity {
    const one = this.oneOf(phrase);
    if (phrase.times === undefined) return one;
    if (!this.kind.adds) throw this.refuse('which holds more than one value');
    return { ...one, low: one.low * phrase.times, high: one.high * phrase.times };
  }

  private oneOf({ bound, first, second, plus, minus, aside }: Phrase): Quantity {
    if (aside) {
      if (second ?? plus ?? !aside.unit) throw this.refuse('which holds more than one value');
      return { ...this.withAside(first, aside), form: bound ?? 'single' };
    }
    if (second) {
      const [a, b] = [this.figure(first, first.unit || second.unit), this.figure(second, second.unit || first.unit)];
      return { ...b, low: Math.min(a.low, b.low), high: Math.max(a.high, b.high), form: 'range' };
    }
    if (plus) return this.withTolerance(first, plus, minus);
    return { ...this.figure(first, first.unit), form: bound ?? 'single' };
  }

  private figure({ numeral }: Figure, spelling: string): Quantity {
    const unit = this.unit(spelling);
    const plain = this.numeral(numeral, unit);
    return single(Number(plain), unit, spelling !== '', lastPlace(plain));
  }

  private numeral(numeral: string, unit: Unit): string {
    if (!isAmbiguous(numeral)) {
      const plain = plainNumeral(numeral, '.') ?? plainNumeral(numeral, ',');
      if (plain === undefined) throw this.refuse('which is not a number');
      return plain;
    }
    const [decimal, thousands] = [numeral.replace(',', '.'), numeral.replace(/[.,]/, '')];
    if (unit.logarithmic || unit === PERCENT || this.kind.possible?.(Number(thousands), unit) === false) return decimal;
    const mark = this.context.decimalMark?.() ?? decimalMarkOf([String(this.cell)]);
    if (mark) return numeral.includes(mark) ? decimal : thousands;
    if (this.context.pointIsDecimal && numeral.includes('.')) return decimal;
    throw new InputError(
      `${this.context.name} is ${describe(this.cell)}, which may mean ${Number(decimal)} or ${thousands}. Write ${thousands} with no separator, or ${decimal}0 with one more decimal place.`,
    );
  }

  /** `20±1`, `20 ± 1 dBm`, `5 W ± 10%`, `5 W +1/-2 dB`. */
  private withTolerance(first: Figure, plus: Figure, minus: Figure | undefined): Quantity {
    const spelling = minus?.unit || plus.unit;
    const relative = [DB, PERCENT].find((unit) => unit === findUnit(spelling));
    // In "25 ± 5%" under a duty heading, the sign belongs to both numbers.
    const shared = !relative || (relative === PERCENT && this.kind.units.includes(PERCENT));
    const centre = this.figure(first, first.unit || (shared ? spelling : ''));
    const stepUnit = spelling && !shared ? relative : this.unit(spelling || first.unit);
    const moved = (figure: Figure | undefined, sign: number): number => {
      if (!figure || !stepUnit) return centre.high;
      const by = Number(this.numeral(figure.numeral, stepUnit));
      if (stepUnit === centre.unit) return centre.unit.toBase(centre.written + sign * by);
      if (stepUnit.logarithmic) return centre.high * DB.toBase(sign * by);
      return stepUnit === PERCENT ? centre.high * (1 + (sign * by) / 100) : centre.high + sign * stepUnit.toBase(by);
    };
    return { ...centre, low: moved(minus, -1), high: moved(plus, 1), form: 'tolerance' };
  }

  /** `1.995(3dBi)`: the figure that has a unit counts, unless the other contradicts it. */
  private withAside(first: Figure, aside: Figure): Quantity {
    const inner = this.figure(aside, aside.unit);
    const plain = plainNumeral(first.numeral, '.') ?? plainNumeral(first.numeral, ',') ?? '';
    const values = [plain, plainNumeral(first.numeral, ',') ?? plain].map(Number);
    const units = first.unit ? [this.unit(first.unit)] : this.kind.units;
    const agrees = (value: number, unit: Unit) =>
      Math.abs(toDb(unit.toBase(value) / inner.high)) <= ASIDE_AGREES_DB ||
      Math.abs(unit.fromBase(inner.high) - value) <= lastPlace(plain) / 2;
    for (const unit of units) {
      const value = values.find((candidate) => agrees(candidate, unit));
      if (value === undefined) continue;
      return first.unit && unit.toBase(value) > inner.high ? single(value, unit, true, lastPlace(plain)) : inner;
    }
    throw this.refuse('whose two figures contradict each other');
  }
}
