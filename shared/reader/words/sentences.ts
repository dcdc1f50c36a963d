/** The parts of a title or a note. */
import { tidy } from '../../quantities/phrase';
import type { Token } from './look-up';
import { NUMBER_WORDS } from './vocabulary/numbers';
import { is, says, thingOf, type Wording } from './wording';

const CLAUSE = /[;\n。，；|]|,\s|\.\s|\s[-–—]\s(?!\d[\d.,]* ?[kmg]hz)|\s(?:and|und|et|y|e)\s/i;

export function clausesOf(text: string): string[] {
  return tidy(text.replaceAll('\n', ';'))
    .split(CLAUSE)
    .map((clause) => clause.trim().slice(0, 200))
    .filter(Boolean);
}

/** The number that a word is, in digits or in letters, unless it only names something, as in "Note 2" and "Ant 2". */
export function countAt(tokens: readonly Token[], at: number): number | undefined {
  const text = tokens[at]?.text ?? '';
  if (!/^\d\d?$/.test(text)) return NUMBER_WORDS.get(text);
  const before = tokens[at - 1];
  return is(before, 'chain', 'note', 'harmless', 'band', 'sector') && /^[a-z]/.test(before?.text ?? '')
    ? undefined
    : Number(text);
}

/** The count in "4 ports" or "two Tx chains". */
export function countSpeltOut({ tokens }: Wording): { count: number; thing: string } | undefined {
  for (const at of tokens.keys()) {
    const noun = tokens
      .slice(at + 1, at + 4)
      .find((token) => !is(token, 'transmit', 'together') && !['x', 'identical'].includes(token.text));
    const [count = 0, thing] = [countAt(tokens, at), is(noun, 'several') && !is(noun, 'multiplicity') && thingOf(noun)];
    if (count > 1 && thing) return { count, thing };
  }
  return undefined;
}

/** Whether some words say that a figure is that of one among several. */
export function saysPerOne(wording: Wording): boolean {
  return wording.per !== undefined && !says(wording, 'total', 'not');
}
