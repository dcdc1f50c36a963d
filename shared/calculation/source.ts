/** What the calculation takes and gives. It knows nothing of tables. */
import type { Transmitter } from '../physics/transmitter';
import { type Limits, shareLimits, type Tier, tierOf } from '../standards/limits';
import type { Standard } from '../standards/types';
import type { RowResult } from './results';

/** The standard and tier that a table names. Where it names several of either, that one is absent. */
export interface NamedLimits {
  standard?: Standard;
  tier?: Tier;
}

/** A transmitter, with what its table says about how to judge it. */
export interface Source {
  transmitter: Transmitter;
  atDistanceM: number | undefined;
  /** The table's own factor for reflections, or 1. */
  reflection: number;
  namedLimits: NamedLimits | undefined;
  /** The lowest cap on radiated power, as an EIRP; NaN for one that cannot be read. */
  capEirpW: number | undefined;
}

/** What the user asks for. */
export interface Conditions {
  limits: Limits;
  /** Whether the user named the standard. If not, a table may name a stricter one. */
  standardIsChosen: boolean;
  reflection: number;
  /** Overrides any distance in the table. */
  distanceM: number | undefined;
}

export type SourceResult = RowResult & Required<Pick<RowResult, 'frequencyMHz' | 'limitWPerM2' | 'notes'>>;

/** A source with its figures. */
export interface Calculated {
  source: Source;
  result: SourceResult;
}

/** Some limits with a named standard or tier in place of their own; undefined if there is no such table. */
export function limitsUnder(limits: Limits, { standard, tier }: NamedLimits): Limits | undefined {
  const isOther = standard && !shareLimits(standard, limits.standard);
  return (standard ?? tier) ? tierOf(isOther ? standard : limits.standard, tier ?? limits.tier) : limits;
}
