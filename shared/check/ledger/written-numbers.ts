/** Finds the numbers in a cell or a sentence, whatever the guess made of them. */
import { remembering } from '../../base/remembering';
import { FormattedCell } from '../../cells/cells';
import { holdsNumber } from '../../quantities/cell-tests';
import { lastPlace, plainNumeral } from '../../quantities/numerals';
import { looksLikeDate, parsePhrase, tidy } from '../../quantities/phrase';
import { DB, findUnit, type Unit } from '../../quantities/units';
import { unitOfCell } from '../../reader/mapping/cell-values';
import { mayMention, type Token } from '../../reader/words/look-up';
import { clausesOf, countAt } from '../../reader/words/sentences';
import { is, says, wordingOf } from '../../reader/words/wording';

export interface WrittenNumber {
  written: number;
  /** The size of its last written place. */
  step: number;
  unit?: Unit;
}

/** How many sources some text speaks of. */
export interface WrittenCount {
  count: number;
  /** What it counts: chains, as "4T4R" does; sources that the table may list row by row; or, as "x4", anything. */
  of: 'chains' | 'rows' | 'anything';
}

/** A further signal, such as a station's digital sidebands, in decibels against its carrier. */
export const DBC: Unit = { ...DB, symbol: 'dBc' };

const written = (numeral: string, unit: Unit | undefined): WrittenNumber => {
  const plain = numeral.replace(',', '.').replace(/[−–]/, '-');
  return { written: Number(plain), step: lastPlace(plain), unit };
};

/** The largest number of a cell that is nothing but numbers. Text, a date and "12 V" have none. */
export function numberInCell(cell: unknown, columnUnit: Unit | undefined): WrittenNumber | undefined {
  if (typeof cell === 'number') return written(String(cell), columnUnit);
  if (cell instanceof FormattedCell) {
    const unit = findUnit(cell.unit);
    return unit && written(String(cell.value), unit);
  }
  if (typeof cell !== 'string' || !holdsNumber(cell) || looksLikeDate(cell)) return undefined;
  const text = tidy(cell).replace(/^(?:±|\+\/?-) ?/, '');
  const unit = unitOfCell(text);
  if (!unit && /[\p{L}°:]/u.test(text.replace(/MW|(?<=\d)e[+-]?\d|\bto\b/g, ''))) return undefined;
  const phrase = parsePhrase(text);
  const numerals = phrase ? [(phrase.second ?? phrase.first).numeral] : (text.match(/(?<!\d)-?\d+(?:\.\d+)?/g) ?? []);
  const numbers = numerals.map((one) =>
    written(plainNumeral(one, '.') ?? plainNumeral(one, ',') ?? one, unit ?? columnUnit),
  );
  return numbers.filter((one) => !Number.isNaN(one.written)).sort((a, b) => b.written - a.written)[0];
}

const LEVEL =
  /(?<![\p{sc=Latin}\d.,/^])(?<!\w-)([-−]?\d+(?:[.,]\d+)?) ?-?(d[bB][a-zA-Z]{0,2}|DB[A-Z]?|[mk]?W|[Ww]atts?)(?![\p{sc=Latin}\d/^]| ?\/ ?(?:c?m|sq|[kM]?Hz))/gu;

/** "The booster adds 10 dB" is one more figure, whatever it equals and whatever else the sentence says. */
export const ADDS = /\badds?\b/i;

/** As in "Add 1.5 to the listed powers". */
const ADDED_WITHOUT_UNIT = /\badd \d+(?:[.,]\d+)?(?= (?:to|for)\b)/gi;

/** Whether the words around a figure in decibels say that the table's own figures hold it, or that it is a loss. */
function lowersOrIsIncluded(words: string): boolean {
  if (ADDS.test(words)) return false;
  const wording = wordingOf(words);
  const adds = says(wording, 'gain', 'tolerance', 'amplifier', 'array', 'multiplicity') || /\+|\badd/i.test(words);
  return (says(wording, 'including') && !says(wording, 'not')) || (says(wording, 'loss', 'beyondAntenna') && !adds);
}

/** The powers, gains and decibels in some text, such as the 12 dBi of "also sold with 12 dBi panel". */
export const levelsInText = remembering((text): WrittenNumber[] =>
  (/\d ?-?(?:db|[mk]?w)|\badd \d/i.test(text) ? clausesOf(text) : []).flatMap((clause) =>
    [
      ...clause
        .replace(/\d ?[x×] ?(?=\d)/g, ' ')
        .replace(ADDED_WITHOUT_UNIT, '$& dB')
        .matchAll(LEVEL),
    ].flatMap(({ 1: numeral = '', 2: spelling = '' }) => {
      if (spelling === 'dBc') return [written(numeral, DBC)];
      const unit = findUnit(spelling);
      return !unit || (unit === DB && lowersOrIsIncluded(clause)) ? [] : [written(numeral, unit)];
    }),
  ),
);

/** "4T4R", "2Tx", "4x4 MIMO". Not "2 Tx slots", nor the size "2 x 3 m". */
const CHAINS =
  /(?<![\w.,])(\d{1,3})(?:T\d{1,3}R\b|[ -]?Tx\b(?! ?(?:time ?)?slots?)|(?:[x×]| [x×] (?=\d+(?:$| ?MIMO)))\d{1,2}(?![\w]|[.,]\d| ?(?:[cm]?m|ft|in|k?W|MHz|dB\w*)\b))/i;
/** "x4", "4x panel", "4x40W", "qty 4" and "4 off". Not "X55". */
const HOW_MANY =
  /(?:^|[\s(,)])(?:[x×] ?(\d{1,3})|(\d{1,3}) ?[x×](?= \p{L}|\)|$| ?[\d.]+ ?[mk]?W\b)|(?:[Qq]ty|QTY|[Qq]uantity)\W{0,3}(\d{1,3})|(\d{1,3}) ?(?:off|pcs|units|identical|Stk|Stück))(?=$|[\s),;]|\.(?!\d)|(?<=[x×])\d)/u;
/** As in "2 x 2", "1.2 m x 3 m" and "P x G x 30". */
const PRODUCT = /\b\d+ [x×] \d+(?![\d.]* ?[mk]?W\b)|[x×] ?\d+ ?(?:[cm]?m|ft|in|MHz)\b|=.*[x×]/;

/** As surveyors list equipment: "(2) Ericsson RRUS 32". A footnote starts so too, but with a sentence. */
const IN_BRACKETS = /^\((\d\d?)\) (?:[A-Z\d][\w./-]* ?){1,5}$/;

/** The count in a formula's legend: "N = 4", "N_ANT = 2". */
const N_EQUALS = /\bN(?:_?(?:ANT|TX|ant|tx))? ?= ?(\d{1,3})(?![.,]?\d)/;

const mayCount = mayMention('several', 'counted', 'multiplies');

/** "4 ports", "drei baugleiche Sender", "one of the 2 co-located systems", "will be doubled". */
function countInWords(clause: string): WrittenCount | undefined {
  const wording = wordingOf(clause.replace(/^\p{L}+ ?:/u, ''));
  const { tokens } = wording;
  if (says(wording, 'multiplies') && !says(wording, 'not') && !/[=²^]/.test(clause))
    return { count: tokens.map((_, at) => countAt(tokens, at)).find(Boolean) ?? 2, of: 'anything' };
  for (const at of tokens.keys()) {
    const words = tokens.slice(at + 1, at + 4);
    const end = words.findIndex((token) => is(token, 'several', 'counted') && !is(token, 'multiplicity'));
    const isAdjective = (token: Token) =>
      is(token, 'transmit', 'together', 'chain') ||
      (token.concepts.length === 0 && /^\p{L}{2,}$|^[x个個]$/u.test(token.text));
    const [count, noun] = [countAt(tokens, at), words[end]];
    if (!count || !noun || is(noun, 'channel') || !words.slice(0, end).every(isAdjective)) continue;
    const isEach = says(wording, 'per') || /ident|baugleich|same|m[eê]me|\b(?:one|these) of\b|of these/i.test(clause);
    if (words.slice(0, end + 1).some((token) => is(token, 'chain'))) return { count, of: 'chains' };
    return { count, of: isEach || is(noun, 'carrier') ? 'anything' : 'rows' };
  }
  return undefined;
}

export const countsInText = remembering((text): WrittenCount[] =>
  (/\d/.test(text) || mayCount(text) ? clausesOf(text) : []).flatMap((clause) => {
    const howMany = PRODUCT.test(clause) ? undefined : (HOW_MANY.exec(clause) ?? IN_BRACKETS.exec(clause));
    const counts: (WrittenCount | undefined)[] = [
      { count: Number((CHAINS.exec(clause) ?? N_EQUALS.exec(clause))?.[1]), of: 'chains' },
      { count: Number(howMany?.slice(1).find(Boolean)), of: 'anything' },
      mayCount(clause) ? countInWords(clause) : undefined,
    ];
    return counts.filter((one) => one !== undefined).filter(({ count }) => count > 1);
  }),
);
