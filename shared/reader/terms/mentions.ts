/** The inputs that a title, a note or a labelled cell gives. */
import { textOf } from '../../cells/cells';
import { frequenciesIn } from '../../quantities/band';
import { bandNamed } from '../../quantities/band-names';
import { tidy } from '../../quantities/phrase';
import { countIn } from '../../quantities/quantities';
import { DB, findUnit, NUMERIC } from '../../quantities/units';
import type { Field } from '../fields';
import { basisOf } from '../headings/basis';
import type { ColumnChoices } from '../headings/choices';
import { countOf } from '../headings/counts';
import { type Meaning, meaningOfWording } from '../headings/meaning';
import { is, says, thingOf, type Wording, wordingOf } from '../headings/wording';
import type { Remark } from '../shape/types';
import { unitOfCell } from './cell-evidence';
import { readAs, type Term } from './types';

/** A term that is not yet tied to any rows, with its value and the words around it. */
export interface Mention {
  term: Term;
  cell: unknown;
  /** The label or clause, which may name the band or the radio that it is about. */
  context: string;
}

const CLAUSE = /[;\n。，；|]|,\s|\.\s|\s[-–—]\s(?!\d[\d.,]* ?[kmg]hz)|\s(?:and|und|et|y|e)\s/i;
const FIGURE =
  /(?<![\p{sc=Latin}\d.,/^])((?:±|\+\/-|[+-])? ?\d+(?:[.,]\d+)?(?: ?± ?\d+(?:[.,]\d+)?)?) ?-?(dB[a-z]*|[mk]?W(?:atts?)?|%|[cm]?m|ft|feet|met(?:er|re)s?|inch(?:es)?)(?![a-z/^\d])/giu;
const PATHS = /(?<![\d.,a-z])(\d{1,2}T\d{1,2}R|\d ?[x×] ?\d)(?![\d.,]| ?[cm]?m\b| ?k?W\b)/i;
const NUMBER_WORDS = ['', '', 'two', 'three', 'four', 'five', 'six', 'seven', 'eight'];

function toTerm(meaning: Meaning | undefined, heading: string, wording = wordingOf(heading.slice(0, 200))): Term {
  if (!meaning || meaning.field === 'ignore')
    return {
      field: 'ignore',
      heading,
      wording: meaning?.wording ?? wording,
      setAside: { reason: meaning ? 'harmless' : 'unknown' },
    };
  const { field, unit, chosen, weak } = meaning;
  const count = field === 'paths' && !chosen ? countOf(meaning.wording) : undefined;
  return { field, unit, chosen, weak, heading, wording: meaning.wording, count, atM: meaning.wording.atDistanceM };
}

function labelled({ text, value }: Remark, choices: ColumnChoices): Mention {
  const own = choices.meaningOf(text);
  const unit = own?.unit || own?.chosen ? undefined : unitOfCell(value);
  const meaning = unit ? choices.meaningOf(`${text} (${unit.symbol})`) : own;
  const isCount = !meaning && /\d[tx×]\d/i.test(textOf(value)) && countIn(textOf(value));
  const term = toTerm(meaning, text, unit && { ...wordingOf(text), units: [unit] });
  return {
    term: isCount ? { ...readAs(term, 'paths'), count: { thing: 'chain', explicit: false } } : term,
    cell: value,
    context: text,
  };
}

/** In a sentence any word may be the one that names the quantity, so none is set aside as a qualifying clause. */
function proseWording(words: string, unit: string): Wording {
  const wording = wordingOf(`${words.slice(-150)} (${unit})`);
  return { ...wording, main: wording.all, atDistanceM: undefined };
}

/** Each number with a unit. Where a clause has several, each takes the words before it. */
function figuresIn(clause: string): Mention[] {
  const figures = [...clause.matchAll(FIGURE)];
  return figures.flatMap(({ 0: whole, 1: number = '', 2: spelling = '', index }, at) => {
    const previous = figures[at - 1];
    const start = previous ? previous.index + previous[0].length : 0;
    const [before, after] = [clause.slice(start, index), clause.slice(index + whole.length, figures[at + 1]?.index)];
    const isSigned = /^(?:±|\+\/-)/.test(number);
    const unit = findUnit(spelling);
    const meaningOf = (words: string) =>
      meaningOfWording(proseWording(`${isSigned ? 'tolerance ' : ''}${words}`, spelling));
    const [fromBefore, fromAfter] = [meaningOf(before), meaningOf(after)];
    const isNamed = (meaning: Meaning | undefined) => meaning && !meaning.weak;
    const isOneOfSeveral = figures.length > 1 && (isNamed(fromBefore) ?? isNamed(fromAfter));
    const meaning = isOneOfSeveral ? (isNamed(fromBefore) ? fromBefore : fromAfter) : meaningOf(`${before} ${after}`);
    // "Power includes 1 dB tolerance" says what the table's figures already hold.
    const isIncluded =
      unit?.dimension !== 'length' &&
      unit?.dimension !== 'power' &&
      unit?.dimension !== 'gain' &&
      says(wordingOf(clause), 'including') &&
      !says(wordingOf(clause), 'not');
    if (!unit || isIncluded || meaning?.field === 'frequency' || (!meaning && unit !== DB)) return [];
    const term = toTerm(meaning, clause, proseWording(`${before} ${after}`, spelling));
    return [{ term: { ...term, unit, fromProse: true }, cell: `${number.trim()} ${unit.symbol}`, context: clause }];
  });
}

/** "4 ports", "two Tx chains", "4T4R". */
function countsIn(clause: string, wording: Wording): Mention[] {
  const { tokens } = wording;
  const mention = (cell: unknown, thing: string, explicit: boolean): Mention[] => [
    {
      term: { field: 'paths', unit: NUMERIC, heading: clause, wording, fromProse: true, count: { thing, explicit } },
      cell,
      context: clause,
    },
  ];
  for (const [at, { text }] of tokens.entries()) {
    const number = /^\d\d?$/.test(text) ? Number(text) : NUMBER_WORDS.indexOf(text);
    const noun = tokens
      .slice(at + 1, at + 4)
      .find((token) => !is(token, 'transmit', 'together') && !['x', 'identical'].includes(token.text));
    const thing =
      is(noun, 'several') && !is(noun, 'multiplicity') && !is(tokens[at - 1], 'chain', 'note', 'harmless', 'band')
        ? thingOf(noun)
        : undefined;
    if (number > 1 && thing) return mention(number, thing, true);
  }
  const [, label = '', assigned] = /^(.*)[:=] ?(\d\d?)\.?$/.exec(clause) ?? [];
  const count = assigned ? countOf(wordingOf(label.replace(/^.*: /, ''))) : undefined;
  if (count)
    return mention(Number(assigned), count.thing, count.explicit).map((one) => ({
      ...one,
      term: { ...one.term, fromProse: false },
    }));
  const paths = PATHS.exec(clause)?.[1];
  return paths ? mention(paths, 'chain', false) : [];
}

function inClause(clause: string): Mention[] {
  const wording = wordingOf(clause);
  const mention = (field: Field, cell: unknown): Mention => ({
    term: { field, heading: clause, wording, fromProse: true },
    cell,
    context: clause,
  });
  const frequencies = frequenciesIn(clause);
  const named =
    frequencies.length === 0 && !/\d ?[cm]?m\b(?! ?band)/i.test(clause) && bandNamed(clause) ? [clause] : [];
  const { standard, tier } = basisOf(wording);
  const factor = /(?<![\d.,])([1-4](?:[.,]\d+)?)(?![\d.,]*\s*(?:%|dB|[cm]?m\b|W))/.exec(
    clause.replace(/oet\D*65|^\D{0,6}\d[).:]/gi, ''),
  )?.[1];
  const reflects = says(wording, 'reflection') && !says(wording, 'not', 'without');
  return [
    ...(reflects
      ? [
          mention(
            'reflection',
            factor ?? /\d+ ?%/.exec(clause)?.[0] ?? (/\b(?:full|total|perfect)/i.test(clause) ? 'full' : 'ground'),
          ),
        ]
      : figuresIn(clause)),
    ...[...frequencies, ...named].map((cell) => mention('frequency', cell)),
    ...countsIn(clause, wording),
    ...((standard ?? tier) ? [mention('standard', clause)] : []),
  ];
}

export function clausesOf(text: string): string[] {
  return tidy(text.replaceAll('\n', ';'))
    .split(CLAUSE)
    .map((clause) => clause.trim().slice(0, 200))
    .filter(Boolean);
}

/** @example mentionsIn({ text: '160 MHz – 10 W RF power', ... }) // a frequency and a power */
export function mentionsIn(remark: Remark, choices: ColumnChoices): Mention[] {
  return remark.value === undefined ? clausesOf(remark.text).flatMap(inClause) : [labelled(remark, choices)];
}
