import { NUMERAL } from './numerals';

/** A numeral and the unit written after it, neither of them interpreted yet. */
export interface Figure {
  numeral: string;
  unit: string;
}

/** The parts of a quantity as people write it: `<10`, `2110 - 2180 MHz`, `20±1`, `0.2 (23dBm)`. */
export interface Phrase {
  bound?: '<' | '>';
  first: Figure;
  /** The other end of a range. */
  second?: Figure;
  /** What may be added and taken off. */
  plus?: Figure;
  minus?: Figure;
  /** The same quantity in another unit: in brackets, or after "or". */
  aside?: Figure;
  /** The 2 of `2x40W`. */
  times?: number;
}

const MAX_LENGTH = 120;
const UNIT = String.raw`%|(?!(?:to|bis|a|à)(?![a-z/]))[a-zµμ]+(?: ?\/ ?c?m(?:\^?2)?)?`;
const figure = (sign: string) => String.raw`(${sign}${NUMERAL}) ?(${UNIT})?`;
const SIGNED = figure('[+-]?');
const UNSIGNED = figure('');
const PHRASE = new RegExp(
  `^([<>])? ?${SIGNED}` +
    String.raw`(?: ?(?:--?|~|\.{2,3}|to|bis|à|a) ??${SIGNED}| ?\(?± ?${UNSIGNED}\)?| ?\(?\+ ?${UNSIGNED}(?: ?\/? ?- ?${UNSIGNED})?\)?)?` +
    String.raw`(?: ?[([] ?${SIGNED} ?[)\]])?$`,
  'i',
);
/** A digit in round brackets is no footnote: `3 (9)` is two values. */
const FOOTNOTE =
  /(?: ?(?:[*†‡§#⁰¹²³⁴⁵⁶⁷⁸⁹⁽⁾ᵃᵇᶜᵈ]+\)?|#\d|[([](?:note ?\d+|[a-f]|\*+\d?)[)\]]|\[[1-9]\])| [1-9a-f]\))$/i;
const QUALIFIER =
  /^(?:max|maximum|typ|nom|approx|ca|up to)\b[.:]? ?|(?: \(?| ?\()(?:max|maximum|typ|typical|nom|nominal|peak|avg|pep|rms|cw)\.?\)?$/gi;
const TIMES = /^([1-9]\d{0,2}) ?[x×*] ?(?=\d)(?!10\^|10-)|(?<=[a-z]) ?[x×] ?([1-9]\d{0,2})$/i;
/** `4.57 W or 6.6 dBW`, `30 dBm / 1 W`, `5 feet 1.524 metres`. */
const SAME_AGAIN = new RegExp(
  String.raw`^([+-]?${NUMERAL} ?(${UNIT}))(?: or | ?[=/] ?| )([+-]?${NUMERAL} ?(${UNIT}))$`,
  'i',
);
const MONTH =
  '(?:jan|ene|feb|f[eé]v|m[aä]r|mrz|a[pvb]r|ma[yi]|jun|jui|jul|aug|ao[uû]|ago|sep|o[ck]t|nov|d[eéi][cz])[a-zé]*\\.?';
const DATE = new RegExp(
  String.raw`^(?:\d{1,4}\.?[-/ ]?${MONTH}(?:[-/ ]\d{2,4})?|${MONTH}[-/ ]\d{1,4}(?:, \d{4})?|(?:\d{4}([-/])\d\d?\1\d\d?|\d\d?([-/.])\d\d?\2(?:\d{4}|\d\d))(?:[T ]\d\d?:.*)?)$`,
  'i',
);

/** Brings the many spellings of spaces, dashes, signs and digits down to one each. */
export function tidy(text: string): string {
  return text
    .replace(/[\u200b-\u200f\u2060\ufeff\u00ad]/g, '')
    .replace(/[\uff01-\uff5e]/g, (wide) => String.fromCharCode(wide.charCodeAt(0) - 0xfee0))
    .replace(/[\u2010-\u2015\u2212\ufe63]/g, '-')
    .replace(/[\u223c\u301c≈]/g, '~')
    .replace(/[’ʼ]/g, "'")
    .replace(/…/g, '...')
    .replace(/\/ ?c?m²/gi, (squared) => squared.replace('²', '2'))
    .replace(/\s+/g, ' ')
    .trim();
}

/** True for the forms in which a spreadsheet saves a band such as 3-5 after taking it for a date. */
export function looksLikeDate(text: string): boolean {
  return text.length <= MAX_LENGTH && DATE.test(tidy(text));
}

/** Splits text into the parts of a quantity; undefined if it is none. */
export function parsePhrase(text: string): Phrase | undefined {
  if (text.length > MAX_LENGTH) return undefined;
  const unmarked = tidy(text).replace(FOOTNOTE, '').replace(QUALIFIER, '');
  const [, timesBefore, timesAfter] = TIMES.exec(unmarked) ?? [];
  const times = timesBefore ?? timesAfter;
  const bare = unmarked
    .replace(TIMES, '')
    .replace(/^['~*] ?/, '')
    .replace(/≤|<=/, '<')
    .replace(/≥|>=/, '>')
    .replace(/(?<=[\da-z] ?)\(?- ?([\d.,]+)( ?dB)? ?\/ ?\+ ?([\d.,]+)/i, '+$3/-$1')
    .replace(/\+ ?\/? ?-/, '±')
    .replace(/^([<>]? ?[+-]) /, '$1')
    .replace(/(\d) ?[([]([a-zµμ%][a-z/^2]*)[)\]]$/i, '$1 $2')
    .replace(/\((numeric|linear)(?: gain)?[:= ]+([\d.,]+)\)$/i, '($2 $1)');
  const match = PHRASE.exec(withAsideInBrackets(bare));
  if (!match) return undefined;
  const at = (group: number): Figure | undefined => {
    const numeral = match[group];
    return numeral === undefined ? undefined : { numeral, unit: match[group + 1] ?? '' };
  };
  const first = at(2);
  const bound = match[1] as Phrase['bound'];
  return (
    first && {
      bound,
      first,
      second: at(4),
      plus: at(6) ?? at(8),
      minus: at(6) ?? at(10),
      aside: at(12),
      times: times ? Number(times) : undefined,
    }
  );
}

function withAsideInBrackets(text: string): string {
  const [, first, unit, second, otherUnit] = SAME_AGAIN.exec(text) ?? [];
  return first && second && unit?.toLowerCase() !== otherUnit?.toLowerCase() ? `${first} (${second})` : text;
}

/** Whether a cell such as "20±1" carries its own tolerance, so that a tolerance column must not add it again. */
export function hasOwnTolerance(cell: unknown): boolean {
  return typeof cell === 'string' && /\d[^e]*(?:±|\+)/i.test(cell) && !parsePhrase(cell)?.second;
}

/** The spelling of the unit that a cell's text names; empty if it names none. */
export function unitNamedIn(text: string): string {
  const phrase = /[a-zµμ%]/i.test(text) ? parsePhrase(text) : undefined;
  return [phrase?.first, phrase?.second, phrase?.plus, phrase?.aside].find((figure) => figure?.unit)?.unit ?? '';
}
