import { remembering } from '../../base/remembering';
import { isMisspelling, plainLetters, wordsOf } from './spelling';
import type { Concept } from './vocabulary/english';
import { LANGUAGES } from './vocabulary/languages';

/** A word or phrase of a text, with what it tells us; nothing if the vocabulary lacks it. */
export interface Token {
  text: string;
  concepts: readonly Concept[];
}

interface Phrase {
  /** Each may start or end with a *. */
  words: string[];
  concept: Concept;
}

function entryWords(phrase: string): string[] {
  return phrase.split(' ').flatMap((word) => (word.includes('*') ? [plainLetters(word)] : wordsOf(word)));
}

const ENTRIES: Phrase[] = LANGUAGES.flatMap((vocabulary) =>
  Object.entries(vocabulary).flatMap(([concept, phrases]) =>
    phrases.split(', ').map((phrase) => ({ words: entryWords(phrase), concept: concept as Concept })),
  ),
);
const WORD_PARTS = ENTRIES.filter(({ words }) => words[0]?.includes('*'));
const BY_FIRST_WORD = new Map<string, Phrase[]>();
for (const entry of ENTRIES.filter((one) => !WORD_PARTS.includes(one))) {
  const first = entry.words[0] ?? '';
  BY_FIRST_WORD.set(first, [...(BY_FIRST_WORD.get(first) ?? []), entry]);
}
/** A guess at one of these would split a sum, and so shorten a distance. */
const NEVER_GUESSED: Concept[] = ['group', 'site', 'location', 'device', 'model', 'radio'];
const mayBeGuessed = (word: string) =>
  word.length >= 4 && !BY_FIRST_WORD.get(word)?.some(({ concept }) => NEVER_GUESSED.includes(concept));
/** What a misspelt word may have been meant as. */
const SPELLINGS = [...BY_FIRST_WORD.keys(), 'tolerance'].filter(mayBeGuessed);

function fits(pattern: string, word = ''): boolean {
  if (pattern.startsWith('*'))
    return pattern.endsWith('*') ? word.includes(pattern.slice(1, -1)) : word.endsWith(pattern.slice(1));
  return pattern.endsWith('*') ? word.startsWith(pattern.slice(0, -1)) : word === pattern;
}

/** The longest entries that start at a word. Failing any whole word, every entry that is a part of it. */
function entriesAt(words: readonly string[], at: number): Phrase[] {
  const whole = (BY_FIRST_WORD.get(words[at] ?? '') ?? []).filter((entry) =>
    entry.words.every((pattern, offset) => fits(pattern, words[at + offset])),
  );
  const longest = Math.max(...whole.map((entry) => entry.words.length));
  return whole.length > 0
    ? whole.filter((entry) => entry.words.length === longest)
    : WORD_PARTS.filter((entry) => fits(entry.words[0] ?? '', words[at]));
}

function respelt(word: string): string {
  if (word.length < 4 || BY_FIRST_WORD.has(word) || entriesAt([word], 0).length > 0) return word;
  return SPELLINGS.find((known) => isMisspelling(word, known)) ?? word;
}

/** @example tokensOf(['max', 'power', 'density']) // "max" as a maximum, then "power density" as a density */
export function tokensOf(written: readonly string[]): Token[] {
  const words = written.map(respelt);
  const tokens: Token[] = [];
  for (let at = 0; at < words.length;) {
    const entries = entriesAt(words, at);
    const length = entries[0]?.words.length ?? 1;
    tokens.push({ text: words.slice(at, at + length).join(' '), concepts: entries.map(({ concept }) => concept) });
    at += length;
  }
  return tokens;
}

/** A quick test for texts that may have one of some concepts. It spares most cells of a large table the look-up. */
export function mayMention(...concepts: Concept[]): (text: string) => boolean {
  const patterns = ENTRIES.filter(({ concept }) => concepts.includes(concept)).map(({ words }) => {
    const phrase = words.map((word) => word.replaceAll('*', '').replaceAll('.', '\\.')).join('[^a-z]*');
    return /^[a-z]{1,3}$/.test(phrase) ? `(?<![a-z])${phrase}(?![a-z])` : phrase;
  });
  const pattern = new RegExp([...new Set(patterns)].join('|'), 'i');
  return remembering((text) => pattern.test(plainLetters(text)));
}
