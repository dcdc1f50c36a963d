import { prefer } from '../../base/lists';
import type { DecimalMark } from '../../quantities/numerals';
import type { Entry } from '../mapping/entry';

/** An expression over a row's cells. Its value is a plain ratio or a base unit; that of a loss is in dB. */
export type Factor =
  | { op: 'cell'; entry: Entry }
  | { op: 'constant'; value: number }
  | { op: 'highest' | 'least' | 'sum' | 'product'; of: Factor[] }
  /** One quantity in two units. The precise one counts, unless the other is above it by more than its rounding. */
  | { op: 'twin'; precise: Entry; coarse: Entry; slack: number };

/** One way from a row's cells to its EIRP: level x tolerance x amplifier x gain x paths x duty / loss. */
export interface Budget {
  op: 'budget';
  /** The power, EIRP, ERP or field strength that it starts from. */
  entry: Entry;
  level: Factor;
  tolerance?: Factor;
  /** What is left of it for a cell such as "20±1", which holds its own tune-up tolerance. */
  otherTolerance?: Factor;
  /** An amplifier's gain; or, on an EIRP or ERP for one chain, the array's. */
  amplifier?: Factor;
  /** The antenna's; or, from an ERP or a field strength, the factor that makes it an EIRP. */
  gain?: Factor;
  paths?: Factor;
  /** Whether the formula's loss and duty apply, or the level already holds them. */
  takesLoss: boolean;
  takesDuty: boolean;
}

/** How budgets combine: parts add, alternatives give their highest, and `first` is the first that has a value. */
export type Level =
  | Budget
  | {
      op: 'highest' | 'sum' | 'first';
      of: Level[];
      /** Where some parts of a sum fall back on other columns: the sum counts only on a row that has one of these. */
      needs?: Level;
    };

/** All that is decided once for a table, so that each of its rows is only looked up. */
export interface Formula {
  /** Every entry in the reading that was chosen, those that are set aside too. */
  entries: readonly Entry[];
  frequency: Entry[];
  /** Columns whose band can widen the row's frequency. */
  widening: Entry[];
  eirp: Level;
  /** Set where the table has no gain, so that `eirp` gives only the conducted power. */
  lacksGain: boolean;
  /** The conducted power by itself, for the rows whose EIRP does not come from it. */
  conducted?: Level;
  loss?: Factor;
  duty?: Factor;
  /** Peak powers beside a tune-up maximum. They are only compared with it. */
  peaks?: Level;
  /** Every budget, also those that others outrank: a table may state the EIRP of any. */
  budgets: Budget[];
  reflection: Entry[];
  standard: Entry[];
  at: Entry[];
  caps: Entry[];
  /** Whether a distance of 0 means in contact, as it does in the tables for portable devices. */
  allowsContact: boolean;
  /** The distance in a heading such as "Pd at 20cm". */
  headingDistanceM?: number;
  group?: Entry;
  radio?: Entry;
  id: Entry[];
  labels: Entry[];
  /** The table's own results, with any EIRP beside a power and a gain. */
  stated: Entry[];
  decimalMark: () => DecimalMark | undefined;
  pointIsDecimal: boolean;
}

/** Whether a level counts in place of the table's others, or beside a power and a gain. */
export const precedenceOf = ({ is }: Entry) => is?.find((trait) => trait === 'replaces' || trait === 'competes');

export const cell = (entry: Entry): Factor => ({ op: 'cell', entry });
export const constant = (value: number): Factor => ({ op: 'constant', value });

/** Several parts under an operator; one part alone, and nothing for none. */
export function combined<Op extends string, Part>(
  op: Op,
  parts: readonly (Part | undefined)[],
): Part | { op: Op; of: Part[] } | undefined {
  const of = parts.filter((part) => part !== undefined);
  return of.length > 1 ? { op, of } : of[0];
}

export function entriesIn(factor: Factor | undefined): Entry[] {
  if (!factor || factor.op === 'constant') return [];
  if (factor.op === 'cell') return [factor.entry];
  return factor.op === 'twin' ? [factor.precise, factor.coarse] : factor.of.flatMap(entriesIn);
}

export function budgetsIn(level: Level): Budget[] {
  return level.op === 'budget' ? [level] : level.of.flatMap(budgetsIn);
}

/** The same expression, with no operator straight inside its own kind. */
export function flattened(level: Level | undefined): Level | undefined {
  if (!level || level.op === 'budget') return level;
  const of = level.of.flatMap((part) => {
    const flat = flattened(part) ?? part;
    return flat.op === level.op ? flat.of : [flat];
  });
  return { ...level, of };
}

/** The budgets that start from a conducted power, or with none those from an EIRP. */
export function inputBudgets({ budgets }: Formula): Budget[] {
  return prefer(budgets, ({ entry }) => entry.field === 'power');
}
