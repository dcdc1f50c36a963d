import { type Field, isField, LEVELS, RADIATED, roleOf } from './fields';
import type { Heading } from './table';

export function keysOf<H extends Heading>(headings: readonly H[], ...fields: Field[]): H['key'][] {
  return headings.filter(({ meaning }) => isField(meaning, ...fields)).map(({ key }) => key);
}

/** The columns whose numbers make a row a transmitter. */
export function inputKeys<H extends Heading>(headings: readonly H[]): H['key'][] {
  return keysOf(headings, 'frequency', 'gain', ...LEVELS);
}

export function hasField(headings: readonly Heading[], ...fields: Field[]): boolean {
  return headings.some(({ meaning }) => isField(meaning, ...fields));
}

export const hasLevel = (headings: readonly Heading[]) => hasField(headings, ...LEVELS);
export const hasResults = (headings: readonly Heading[]) =>
  headings.some(({ meaning }) => roleOf(meaning) === 'stated');

/** What a band table needs beyond these fields. */
export function lackedBy(fields: readonly (Field | undefined)[]): ('frequency' | 'power' | 'gain')[] {
  const needed = RADIATED.some((field) => fields.includes(field))
    ? (['frequency'] as const)
    : (['frequency', 'power', 'gain'] as const);
  return needed.filter((field) => !fields.includes(field));
}

export function isComplete(headings: readonly Heading[]): boolean {
  return lackedBy(headings.map(({ meaning }) => meaning?.field)).length === 0;
}

/** How many of frequency, level and gain the headings have. */
export function inputCount(headings: readonly Heading[]): number {
  return [hasField(headings, 'frequency'), hasLevel(headings), hasField(headings, 'gain')].filter(Boolean).length;
}
