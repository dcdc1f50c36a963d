import { type Token, tokensOf } from './look-up';
import { wordsOf } from './spelling';
import { type HeadingUnits, unitsInHeading } from './units-in-text';
import type { Concept } from './vocabulary/english';

/** What the words of a heading say, before anything is concluded from them. */
export interface Wording extends Omit<HeadingUnits, 'rest'> {
  tokens: Token[];
  all: ReadonlySet<Concept>;
  /** Outside any clause such as "without cable loss" or "at 2400 MHz", which names another quantity. */
  main: ReadonlySet<Concept>;
  /** In a clause that says what the figure already holds. */
  included: ReadonlySet<Concept>;
  /** What it is "per": a thing of `THINGS`, or else the word itself. */
  per?: string;
  /** Which of several parts that add it is about, such as "#2" for "Ant 2", or "aux". Empty if none. */
  part: string;
  /** The words that the vocabulary lacks. */
  unknown: string[];
}

/** What can be counted. Counts of different things multiply, and counts of one thing are the same count twice. */
export const THINGS = ['chain', 'carrier', 'channel', 'source'] as const;

export const QUANTITIES: readonly Concept[] = [
  'frequency',
  'power',
  'gain',
  'eirp',
  'erp',
  'loss',
  'duty',
  'tolerance',
  'distance',
  'density',
  'field',
  'limit',
];

type Clause = 'main' | 'included' | 'aside';

export const is = (token: Token | undefined, ...concepts: Concept[]) =>
  concepts.some((concept) => token?.concepts.includes(concept));
const isBracket = ({ text }: Token) => text === '(' || text === ')';

export function thingOf(token: Token | undefined): string | undefined {
  return THINGS.find((thing) => is(token, thing));
}

/** Signs that stand for words. */
function spelledOut(text: string): string {
  return text
    .replace(/#(?= ?\d)/g, ' ')
    .replace(/#|\bn ?°/gi, ' no ')
    .replace(/([+-]) ?45 ?°?/g, (_, sign) => ` polarisation ${sign === '+' ? 'a' : 'b'} `)
    .replace(/±|\+ ?\/? ?-/g, ' plus minus ')
    .replace(/\d(?: ?\+ ?(?:[a-z]+ ?)?\d)+|[Σ∑]/gi, ' total ')
    .replace(/\+(?= ?[a-z]{3})/gi, ' plus ')
    .replace(/\/ ?(?=(?:mpe |s ?)?limi?t?e?\b|s ?lim)/gi, ' ratio ')
    .replace(
      /(?<!\b(?:ant|antenna|ch|channel|mode|band|tx|port) ?)\/ ?(?=(?:port|chain|carrier|channel|ch|path|tx|antenna|ant)\b)/gi,
      ' per ',
    )
    .replace(/(\p{sc=Han}|\p{sc=Katakana}+)(?:あたり|当たり|毎)/gu, ' per $1 ');
}

/** Where the thing after a "per" stands: "per Tx port" is per port. Undefined if nothing follows. */
function objectOfPer(tokens: readonly Token[], at: number): number | undefined {
  let object = at + 1;
  if (tokens[object]?.text === 'of' && thingOf(tokens[object + 2])) return object + 2;
  while (is(tokens[object], 'transmit', 'chain') && thingOf(tokens[object + 1])) object++;
  const token = tokens[object];
  // "PAR" is also the French for ERP.
  const isOtherWord = is(tokens[at], 'erp') && !thingOf(token);
  return !token || isBracket(token) || isOtherWord ? undefined : object;
}

function partOf(tokens: readonly Token[]): string {
  const names = tokens.flatMap((token, at) => {
    const next = tokens[at + 1]?.text ?? '';
    const isCounted = is(tokens[at - 1], 'per') || is(tokens[at + 2], 'several');
    // After "Tx" or "carrier" a longer number is a frequency.
    const isOfArray =
      is(token, 'chain') && !is(token, 'transmit') && /^\d+$/.test(next) && !/hz$/.test(tokens[at + 2]?.text ?? '');
    const isNumbered = is(token, 'chain', 'carrier', 'source', 'amplifier') && /^(?:\d\d?|[a-d])$/.test(next);
    if (!isCounted && (isNumbered || isOfArray)) return [`#${next}`];
    if (/^[256](?:[.,]\d)?$/.test(token.text) && /^g(?:hz)?$/.test(next)) return [`${token.text}g`];
    return is(token, 'part', 'technology') ? [token.text] : [];
  });
  // "Ant 1 & Ant 2" is the whole.
  return names.filter((name) => name.startsWith('#')).length > 1 ? '' : names.join(' ');
}

/** @example wordingOf('Power per port incl. tolerance (W)') // a power in watts, per chain, that holds its tolerance */
export function wordingOf(heading: string): Wording {
  const { rest, ...figures } = unitsInHeading(heading);
  const tokens = tokensOf(wordsOf(spelledOut(rest)));
  const clauses: Record<Clause, Set<Concept>> = { main: new Set(), included: new Set(), aside: new Set() };
  let clause: Clause = 'main';
  let per: string | undefined;
  for (let at = 0; at < tokens.length; at++) {
    const token = tokens[at] ?? { text: '', concepts: [] };
    const object = is(token, 'per') ? objectOfPer(tokens, at) : undefined;
    if (object !== undefined) {
      if (!is(tokens[object], 'whole') && tokens[at - 1]?.text !== 'as')
        per ??= thingOf(tokens[object]) ?? tokens[object]?.text;
      at = object;
    } else if (token.text === 'each') per ??= 'source';
    else if (token.text === ')') clause = 'main';
    // In "cable + connector loss" the plus only joins two words.
    else if (token.text === 'plus' && !QUANTITIES.some((quantity) => clauses.main.has(quantity))) continue;
    else if (is(token, 'with', 'including')) clause = 'included';
    else if (is(token, 'without', 'at')) clause = 'aside';
    else for (const concept of token.concepts) clauses[clause].add(concept);
  }
  const words = tokens.filter((token) => !isBracket(token));
  const all = new Set(words.flatMap(({ concepts }) => concepts));
  return {
    ...figures,
    tokens: words,
    all,
    main: clauses.main.size > 0 ? clauses.main : all,
    included: clauses.included,
    per,
    part: partOf(words),
    unknown: words.filter(({ text, concepts }) => concepts.length === 0 && /\p{L}/u.test(text)).map(({ text }) => text),
  };
}

/** Whether any of these concepts stands anywhere in the heading. */
export function says({ all }: Wording, ...concepts: Concept[]): boolean {
  return concepts.some((concept) => all.has(concept));
}

/** Whether the heading has words, and none but those of these concepts. */
export function saysOnly({ tokens }: Wording, ...concepts: Concept[]): boolean {
  return tokens.length > 0 && tokens.every((token) => is(token, 'filler', ...concepts));
}
