/** Cells that are a note or a unit, and so no label. */
import { findUnit } from '../../quantities/units';
import { mayMention } from './look-up';
import { is, wordingOf } from './wording';

const mayBeNote = mayMention('note');

export const withoutBrackets = (text: string) => text.replace(/[()[\]]/g, '').trim();

/** Units that no input of ours has, as a pattern. */
export const OTHER_UNITS = String.raw`°\w?|deg(?:rees?)?|rad|kg|lbs?|[mk]?V(?:dc|ac)?|m?Ah?|[mnuµ]s|sec|min|[kMG][bs]ps|psi|k?Pa|mph|km/h|m/s|rpm|[kMG]bit/s|Ω|ohms?|[$€£]|USD|EUR|m\^?[2²]|sq\.? ?\w+|W/kg|dB[mW] ?/ ?\d* ?[kM]?Hz`;
const OTHER_UNIT = new RegExp(`^(?:${OTHER_UNITS})$`, 'i');

export const isOtherUnit = (cell: unknown) =>
  typeof cell === 'string' && cell.length > 1 && OTHER_UNIT.test(withoutBrackets(cell));

export function isUnit(cell: unknown): boolean {
  return typeof cell === 'string' && cell.length < 20 && findUnit(withoutBrackets(cell)) !== undefined;
}

/** Whether a line starts as a note does: "Note 2", "*", "1)". */
export function isNote(text: string): boolean {
  return (
    /^\s*(?:[*†‡#]|\(?\d\d?[).:]\s|\(\w\))/.test(text) ||
    (mayBeNote(text) && is(wordingOf(text.slice(0, 20)).tokens[0], 'note'))
  );
}
