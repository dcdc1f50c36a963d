/** The parts of a title or a note. */
import { tidy } from '../../quantities/phrase';
import { is, says, thingOf, type Wording } from './wording';

const CLAUSE = /[;\n。，；|]|,\s|\.\s|\s[-–—]\s(?!\d[\d.,]* ?[kmg]hz)|\s(?:and|und|et|y|e)\s/i;
const NUMBER_WORDS = ['', '', 'two', 'three', 'four', 'five', 'six', 'seven', 'eight'];

export function clausesOf(text: string): string[] {
  return tidy(text.replaceAll('\n', ';'))
    .split(CLAUSE)
    .map((clause) => clause.trim().slice(0, 200))
    .filter(Boolean);
}

/** The count in "4 ports" or "two Tx chains". */
export function countSpeltOut({ tokens }: Wording): { count: number; thing: string } | undefined {
  for (const [at, { text }] of tokens.entries()) {
    const count = /^\d\d?$/.test(text) ? Number(text) : NUMBER_WORDS.indexOf(text);
    const noun = tokens
      .slice(at + 1, at + 4)
      .find((token) => !is(token, 'transmit', 'together') && !['x', 'identical'].includes(token.text));
    const isCounted =
      is(noun, 'several') && !is(noun, 'multiplicity') && !is(tokens[at - 1], 'chain', 'note', 'harmless', 'band');
    const thing = isCounted ? thingOf(noun) : undefined;
    if (count > 1 && thing) return { count, thing };
  }
  return undefined;
}

/** Whether some words say that a figure is that of one among several. */
export function saysPerOne(wording: Wording): boolean {
  return wording.per !== undefined && !says(wording, 'total', 'not');
}
