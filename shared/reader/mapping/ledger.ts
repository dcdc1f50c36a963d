/** What became of each entry of a mapping. Results carry these names: never change one. */
import type { Unit } from '../../quantities/units';
import type { Entry } from './entry';

export const USES = ['used', 'audited', 'harmless', 'unexplained'] as const;
export type Use = (typeof USES)[number];

/** The eight reasons for which a number needs no finding. */
export const REASONS = {
  'in-formula': "It is in the formula for its row's result.",
  compared: 'It was compared with a figure of ours.',
  restated: 'It is a used figure in another unit, a step of our own formula, or the wavelength.',
  'cannot-raise': 'No reading that its unit and value allow could raise the exposure.',
  'known-heading': 'Its whole heading is one that we know to have no bearing, such as "Data rate".',
  'results-agree': "Its heading means nothing to us, and the table's own results come out without it on every row.",
  user: 'The user said that it is not used.',
  'callers-key': "It is under a caller's own key, on JSON rows with the keys of the contract.",
} as const;
export type Reason = keyof typeof REASONS;

export interface Account {
  entry: Entry;
  use: Use;
  /** Absent where it holds no number, and where no reason holds. */
  reason?: Reason;
  /** The first of its numbers for which no reason holds. */
  unaccounted?: { written: number; unit?: Unit; isAboveOurs: boolean };
}
