import { remembering } from '../../base/remembering';
import { parsePhrase } from '../../quantities/phrase';
import { guessHeading } from '../../reader/find-tables';
import { isMultiByte, type MultiByteCharset } from './charsets';
import { type Codec, codeOf } from './codecs';
import { FREQUENT } from './frequent';

/*
 * How unlikely a word is as something that a person wrote, roughly in bits. Of two readings of the same bytes,
 * the one with the smaller sum is the likelier.
 */
const BITS = {
  ascii: 4,
  common: 4,
  uncommon: 7,
  rare: 12,
  frequentIdeograph: 8,
  unusedCode: 24,
  notText: 40,
  mixedScripts: 10,
  oddNeighbours: 5,
  accentsInARow: 9,
  knownHeading: -20,
  knownFigure: -6,
};

/** The national standards put their signs, their everyday characters and their rarer ones each in a range of codes. */
const RANGES: Record<MultiByteCharset, [first: number, last: number, bits: number][]> = {
  gbk: [
    [0xa1a1, 0xa3fe, 9],
    [0xa6a1, 0xa6d8, 12],
    [0xb0a1, 0xd7f9, 13],
    [0xd8a1, 0xf7fe, 18],
  ],
  big5: [
    [0xa140, 0xa373, 9],
    [0xa440, 0xc67e, 13],
    [0xc940, 0xf9d5, 19],
  ],
  'shift-jis': [
    [0xa1, 0xdf, 8],
    [0x8140, 0x829a, 9],
    [0x829f, 0x8396, 7],
    [0x839f, 0x879c, 13],
    [0x889f, 0x9872, 12],
    [0x989f, 0xeaa4, 19],
  ],
  cp949: [
    [0xa1a1, 0xa3fe, 9],
    [0xa5a1, 0xa8fe, 13],
    [0xb0a1, 0xc8fe, 13],
    [0xcaa1, 0xfdfe, 20],
  ],
};
/** These began with second bytes from 0xA1. What Windows added below that is seldom used. */
const HAS_HIGH_TRAILS: MultiByteCharset[] = ['gbk', 'cp949'];

const COMMON = /[äöüßéèàçêáíóúñãõåøôîâ–—±°²µ×€‘’“”„…\u00a0оеаинтсрвлкмдпу]/i;
const UNCOMMON = /[æœëïùûìò«»·§©®™³¹½¼¾£•ºª¿¡№а-яёії\u0100-\u017f\u0391-\u03c9\u0531-\u0586\u05d0-\u064a]/i;
/** Of two characters beyond ASCII: letters of an alphabet other than the Latin one, punctuation, and a few spellings. */
const USUAL_PAIRS = /(?:(?!\p{sc=Latin})\p{L}){2}|[–—‘’“”„…\u00a0]|[äöü]ß|ç[ãõ]|éé|«[éà]|é»/iu;
const SCRIPTS = [/\p{sc=Latin}/u, /\p{sc=Cyrillic}/u, /[\p{sc=Han}\p{sc=Hangul}\p{sc=Hiragana}\p{sc=Katakana}]/u];
const [LATIN, CYRILLIC, EASTERN] = [0, 1, 2];

const scriptOf = remembering((character) => SCRIPTS.findIndex((script) => script.test(character)));
const isAscii = (character: string) => character < '\x80';

function bitsByCode(character: string, charset: MultiByteCharset, codec: Codec): number {
  if (FREQUENT[charset].includes(character)) return BITS.frequentIdeograph;
  const code = codeOf(character, codec)?.reduce((sum, byte) => sum * 256 + byte, 0) ?? 0;
  if (HAS_HIGH_TRAILS.includes(charset) && code % 256 < 0xa1) return BITS.unusedCode;
  return RANGES[charset].find(([first, last]) => code >= first && code <= last)?.[2] ?? BITS.unusedCode;
}

function bitsOf(character: string, codec: Codec): number {
  if (isAscii(character)) return BITS.ascii;
  if (/[\ufffd\p{Cc}]/u.test(character)) return BITS.notText;
  if (isMultiByte(codec.charset)) return bitsByCode(character, codec.charset, codec);
  return COMMON.test(character) ? BITS.common : UNCOMMON.test(character) ? BITS.uncommon : BITS.rare;
}

function bitsOfPair(first: string, second: string): number {
  if (isAscii(first) && isAscii(second)) return 0;
  const scripts = [scriptOf(first), scriptOf(second)];
  // "LTE频段" is usual, and "Tr鋑er" is not.
  if (scripts.includes(EASTERN)) return /[a-z]/.test(first + second) ? BITS.oddNeighbours : 0;
  if (scripts.includes(LATIN) && scripts.includes(CYRILLIC)) return BITS.mixedScripts;
  const capitalInside = /^\p{Ll}\p{Lu}$/u.test(first + second) ? BITS.oddNeighbours : 0;
  const isUsual = isAscii(first) || isAscii(second) || USUAL_PAIRS.test(first + second);
  return capitalInside + (isUsual ? 0 : BITS.accentsInARow);
}

/** Whether it is its letters beyond ASCII that make the word a heading of ours. */
function isKnownHeading(word: string): boolean {
  const isKnown = (text: string) => {
    const meaning = guessHeading(text);
    return meaning !== undefined && !meaning.weak && meaning.field !== 'ignore';
  };
  return isKnown(word) && !isKnown(word.replace(/(?!\p{ASCII})\p{L}/gu, ' '));
}

/** The surprise of some words as an encoding reads them. */
export function surpriseOf(words: readonly Uint8Array[], codec: Codec): number {
  const bitsOfCharacter = remembering((character) => bitsOf(character, codec));
  let bits = 0;
  for (const word of words.map((bytes) => codec.decode(bytes))) {
    let previous = ' ';
    for (const character of word) {
      bits += bitsOfCharacter(character) + bitsOfPair(previous, character);
      previous = character;
    }
    if (isKnownHeading(word)) bits += BITS.knownHeading;
    else if (/^\d/.test(word) && parsePhrase(word)) bits += BITS.knownFigure;
  }
  return bits;
}
