/** The `together` option: which sources transmit at the same time. */
import { InputError } from '../../base/errors';
import { describe, isBlank } from '../../cells/cells';

/** The names of the sources in one combination. A name may list alternatives, as "GSM|LTE" does. */
export type NamedCombination = readonly string[];

/** Says that every row transmits alone. */
export const NONE_TOGETHER = 'none';
const MOST_COMBINATIONS = 200;
const MOST_NAMES = 50;
const LONGEST = 2000;

const invalid = (problem: string) =>
  new InputError(
    `together ${problem}. Give each combination as names with + between them, such as "LTE + LoRa + BLE".`,
  );

function readCombination(text: string): NamedCombination {
  const names = text.split('+').map((name) => name.trim());
  if (names.length > MOST_NAMES || text.length > LONGEST)
    throw invalid(`has a combination of more than ${MOST_NAMES} names or ${LONGEST} characters, which is the limit`);
  if (names.flatMap((name) => name.split('|')).some((name) => !/[\p{L}\p{N}]/u.test(name)))
    throw invalid(`has ${describe(text.trim())}, in which a name is missing`);
  return names;
}

/**
 * Undefined, for all bands on, if the option is blank.
 * @example readTogether('LTE + BLE; Wi-Fi + BLE') // [['LTE', 'BLE'], ['Wi-Fi', 'BLE']]
 */
export function readTogether(option: unknown): NamedCombination[] | undefined {
  const items: unknown[] = Array.isArray(option) ? option : [option];
  const texts = items.flatMap((item) => {
    if (isBlank(item)) return [];
    if (typeof item !== 'string') throw invalid(`has ${describe(item)}`);
    return item.split(/[;\n]/).filter((text) => !isBlank(text));
  });
  if (texts.length > MOST_COMBINATIONS)
    throw invalid(`has more than ${MOST_COMBINATIONS} combinations, which is the limit`);
  return texts.length === 0
    ? undefined
    : texts.filter((text) => text.trim().toLowerCase() !== NONE_TOGETHER).map(readCombination);
}
