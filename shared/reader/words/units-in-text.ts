import { unescapeOffice } from '../../base/office-escapes';
import { findUnit, NUMERIC, type Unit, unitSpellings } from '../../quantities/units';
import { isMisspelling, plainLetters } from './spelling';

/** The units and figures in a heading, and the text that is left for its words. */
export interface HeadingUnits {
  rest: string;
  /** Those in brackets first. */
  units: Unit[];
  bracketed: number;
  /** The distance in "Pd at 20cm". */
  atDistanceM?: number;
  /** The length in "dB/100 ft". */
  perLengthM?: number;
  /** Whether it is a density over frequency, such as dBm/MHz, and so not the quantity that it looks like. */
  perHertz: boolean;
  /** The 2 of "Target power ±2 dB". */
  plusMinusDb?: number;
}

const LENGTH = String.raw`(mm|cm|km|m|ft|in|met(?:er|re)s?|f[eo]{2}t|inch(?:es)?)\b`;
const AT_DISTANCE = new RegExp(String.raw`(?:\b(?:at|bei|in|a)|@|\() ?(?:[rd] ?= ?)?(\d+(?:[.,]\d+)?) ?${LENGTH}`, 'i');
const BARE_DISTANCE = new RegExp(String.raw`(?<![\d.,/])(\d+(?:[.,]\d+)?) ?(cm|m)\b(?! ?\^?2| ?band)`, 'i');
const PER_LENGTH = new RegExp(
  String.raw`(?:(?<=db ?)\/|\/(?= ?100)|\b(?:per|pro|par|por|je)) ?(\d+)? ?${LENGTH}(?! ?\^?2)`,
  'i',
);
const PER_HERTZ = /(?:db[a-z]*|w) ?(?:\/|per|pro|par|por) ?(?:\d+ ?)?[km]?hz\b/i;
/** "±2 dB", and the "+2/-1" of "(dBm, +2/-1)", whose decibels go without saying. */
const PLUS_MINUS =
  /(?:±|\+ ?\/? ?-|\+(?= ?[\d.,]+ ?(?:db ?)?\/ ?[-−–])) ?(\d+(?:[.,]\d+)?)(?: ?(?:db ?)?\/ ?[-−–] ?[\d.,]+)?(?: ?db\b|(?<=db[mw]\b.*)(?= ?(?:$|\))))/i;
const TOKEN = /[a-z]+ ?\/ ?c?m ?\^?2|\b(?:dbu)?[va] ?\/ ?m\b|[a-z]+\d*|%/gi;
/** These are ordinary words or initials too, so they count only in brackets or at the end. */
const SHORT = /^(?:m|w|in|x|num|lin|abs|ratio|meter|foot)$/i;
const WORDS_FOR_NUMERIC = unitSpellings().filter((spelling) => spelling.length >= 6 && findUnit(spelling) === NUMERIC);

/** Undoes the ways in which headings run words together and pull units apart. */
function spaced(text: string): string {
  const marked = unescapeOffice(text)
    .replace(/(\/ ?c?m)²/gi, '$12')
    .replace(/[⁰¹²³⁴-⁹\u200b-\u200f\ufeff\u00ad]/g, '');
  return plainLetters(marked)
    .replace(/\s+/g, ' ')
    .replace(/[[{【]/g, '(')
    .replace(/[\]}】]/g, ')')
    .replace(/\( ?[-–—] ?\)/g, '(numeric)')
    .replace(/\( ?(?:factor|times) ?\)/gi, '(numeric)')
    .replace(/([a-z]{2})(dB|mW|kHz)/g, '$1 $2')
    .replace(/(?<!dB)([a-z]{2})([A-Z])/g, '$1 $2')
    .replace(/_/g, ' ')
    .replace(/\b(?:d b[mwid]?|[kmg] hz|[kmu] w)\b/gi, (split) => split.replace(' ', ''))
    .replace(/\b([mu]?w) ?(?:per |\/ ?sq\.? ?)?(c?m) ?(?:\^?-?2|(?<=sq\.? ?c?m))\b/gi, '$1/$22')
    .replace(/\bw\/o\b/gi, 'without')
    .replace(/\bw\/(?! ?(?:c?m|db|[km]hz))/gi, 'with ')
    .replace(/\b(?:[a-z]\.){2,3}[a-z]\b\.?/gi, (dotted) => dotted.replace(/\./g, ''));
}

function metres(number: string | undefined, unit: string | undefined): number | undefined {
  return findUnit(unit ?? '')?.toBase(Number((number ?? '1').replace(',', '.'))) || undefined;
}

function unitSpelt(token: string): Unit | undefined {
  const lower = token.toLowerCase();
  return (
    findUnit(token) ?? (WORDS_FOR_NUMERIC.some((spelling) => isMisspelling(lower, spelling)) ? NUMERIC : undefined)
  );
}

export function unitsInHeading(heading: string): HeadingUnits {
  let text = spaced(heading);
  const perHertz = PER_HERTZ.test(text);
  const perLength = PER_LENGTH.exec(text);
  text = text.replace(PER_LENGTH, ' ');
  const at = AT_DISTANCE.exec(text) ?? (/\/ ?c?m/i.test(text) ? BARE_DISTANCE.exec(text) : null);
  if (at) text = text.replace(at[0], at[0].startsWith('(') ? '(' : ' ');
  const plusMinus = PLUS_MINUS.exec(text)?.[1];
  text = text.replace(PLUS_MINUS, ' ');

  const inside: Unit[] = [];
  const outside: Unit[] = [];
  const rest = text.replace(TOKEN, (token: string, index: number) => {
    const unit = unitSpelt(token);
    const [before, after] = [text.slice(0, index), text.slice(index + token.length)];
    // A unit after a number belongs to that number, as in "Gain at 2400 MHz".
    const isOfNumber =
      /(?:^|[^a-z\d])\d[\d.,]*$|(?:\bat|@|\() ?[\d.,]+ $/i.test(before) ||
      (unit?.dimension === 'frequency' && /\d\.\d+ $|^\d+ $/.test(before));
    if (!unit || isOfNumber) return token;
    if (SHORT.test(token) && !/^[ .:*]*(?:$|[),;]|\/|(?:or|pep|per|each)\b)/i.test(after)) return token;
    (/\([^)]*$/.test(before) ? inside : outside).push(unit);
    return /^(?:ratio|fraction)$/i.test(token) ? token : ' ';
  });
  return {
    rest,
    units: [...inside, ...outside],
    bracketed: inside.length,
    atDistanceM: at ? metres(at[1], at[2]) : undefined,
    perLengthM: perLength ? metres(perLength[1], perLength[2]) : undefined,
    perHertz,
    plusMinusDb: plusMinus ? Number(plusMinus.replace(',', '.')) : undefined,
  };
}
