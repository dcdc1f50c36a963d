const WORD =
  /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}ー]|[a-z]+|\d+(?:[.,]\d+)?|[\p{sc=Cyrillic}\p{sc=Greek}\p{sc=Hangul}]+|[()%]/gu;

/** Text with no accents, and with full-width and other variant letters as plain ones. */
export function plainLetters(text: string): string {
  return /^[ -~]*$/.test(text) ? text : text.normalize('NFKD').replace(/\p{M}/gu, '').replace(/[µμ]/g, 'u');
}

/**
 * Lower-case words, numbers, round brackets and percent signs. A Chinese or Japanese character is a word.
 * @example wordsOf('Ant1 Fréq. (2.4G)') // ['ant', '1', 'freq', '(', '2.4', 'g', ')']
 */
export function wordsOf(text: string): string[] {
  return plainLetters(text).toLowerCase().match(WORD) ?? [];
}

function differsBySwap(a: string, b: string, at: number): boolean {
  return a[at] === b[at + 1] && a[at + 1] === b[at] && a.slice(at + 2) === b.slice(at + 2);
}

/**
 * Whether a word is one mistake of the fingers from a known one. A short word may only have two letters swapped,
 * since any other mistake makes a different word of it: tower, rain.
 */
export function isMisspelling(word: string, known: string): boolean {
  if (known.length < 4 || Math.abs(word.length - known.length) > 1 || word[0] !== known[0]) return false;
  let at = 0;
  while (at < word.length && word[at] === known[at]) at++;
  if (differsBySwap(word, known, at)) return true;
  const restIsSame = (skipWord: number, skipKnown: number) => word.slice(at + skipWord) === known.slice(at + skipKnown);
  return known.length >= 7 && (restIsSame(1, 1) || restIsSame(1, 0) || restIsSame(0, 1));
}
