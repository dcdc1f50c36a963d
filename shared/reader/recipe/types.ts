import type { DecimalMark } from '../../quantities/numerals';
import type { Term } from '../terms/types';

/** An expression over a row's cells. Its value is a plain ratio or a base unit; that of a loss is in dB. */
export type Factor =
  | { op: 'cell'; term: Term }
  | { op: 'constant'; value: number }
  | { op: 'highest' | 'least' | 'sum' | 'product'; of: Factor[] }
  /** One quantity in two units. The precise one counts, unless the other is above it by more than its rounding. */
  | { op: 'twin'; precise: Term; coarse: Term; slack: number };

/** One way from a row's cells to its EIRP: level x tolerance x amplifier x gain x paths x duty / loss. */
export interface Route {
  op: 'route';
  /** The power, EIRP, ERP or field strength that it starts from. */
  term: Term;
  level: Factor;
  tolerance?: Factor;
  /** An amplifier's gain; or, on an EIRP or ERP for one chain, the array's. */
  amplifier?: Factor;
  /** The antenna's; or, from an ERP or a field strength, the factor that makes it an EIRP. */
  gain?: Factor;
  paths?: Factor;
  /** Whether the recipe's loss and duty apply, or the level already holds them. */
  takesLoss: boolean;
  takesDuty: boolean;
}

/** How routes combine: parts add, alternatives give their highest, and `first` is the first that has a value. */
export type Level =
  | Route
  | {
      op: 'highest' | 'sum' | 'first';
      of: Level[];
      /** On a sum with spare levels in it: the parts' own. Spare ones alone make no sum, for it would hide a higher total. */
      needs?: Level;
    };

/** All that is decided once for a table, so that each of its rows is only looked up. */
export interface Recipe {
  /** Every term in the reading that was chosen, those that are set aside too. */
  terms: readonly Term[];
  frequency: Term[];
  /** Columns whose band can widen the row's frequency. */
  widening: Term[];
  eirp: Level;
  /** Set where the table has no gain, so that `eirp` gives only the conducted power. */
  lacksGain: boolean;
  /** The conducted power by itself, for the rows whose EIRP does not come from it. */
  conducted?: Level;
  loss?: Factor;
  duty?: Factor;
  /** Peak powers beside a tune-up maximum. They are only compared with it. */
  peaks?: Level;
  /** Every route, also those that others outrank: a table may state the EIRP of any. */
  routes: Route[];
  reflection: Term[];
  standard: Term[];
  at: Term[];
  caps: Term[];
  /** Whether a distance of 0 means in contact, as it does in the tables for portable devices. */
  allowsContact: boolean;
  /** The distance in a heading such as "Pd at 20cm". */
  headingDistanceM?: number;
  group?: Term;
  radio?: Term;
  id: Term[];
  labels: Term[];
  /** The table's own results, with any EIRP beside a power and a gain. */
  stated: Term[];
  decimalMark: () => DecimalMark | undefined;
  pointIsDecimal: boolean;
}

export const cell = (term: Term): Factor => ({ op: 'cell', term });
export const constant = (value: number): Factor => ({ op: 'constant', value });

/** Several parts under an operator; one part alone, and nothing for none. */
export function combined<Op extends string, Part>(
  op: Op,
  parts: readonly (Part | undefined)[],
): Part | { op: Op; of: Part[] } | undefined {
  const of = parts.filter((part) => part !== undefined);
  return of.length > 1 ? { op, of } : of[0];
}

export function termsIn(factor: Factor | undefined): Term[] {
  if (!factor || factor.op === 'constant') return [];
  if (factor.op === 'cell') return [factor.term];
  return factor.op === 'twin' ? [factor.precise, factor.coarse] : factor.of.flatMap(termsIn);
}

export function routesIn(level: Level): Route[] {
  return level.op === 'route' ? [level] : level.of.flatMap(routesIn);
}

/** The same expression, with no operator straight inside its own kind. */
export function flattened(level: Level | undefined): Level | undefined {
  if (!level || level.op === 'route') return level;
  const of = level.of.flatMap((part) => {
    const flat = flattened(part) ?? part;
    return flat.op === level.op ? flat.of : [flat];
  });
  return { ...level, of };
}
