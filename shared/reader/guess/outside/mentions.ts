/** The inputs that a title, a note or a labelled cell gives. */
import { remembering } from '../../../base/remembering';
import { textOf } from '../../../cells/cells';
import { frequenciesIn } from '../../../quantities/band';
import { bandNamed } from '../../../quantities/band-names';
import { countIn } from '../../../quantities/quantities';
import { DB, findUnit, NUMERIC } from '../../../quantities/units';
import { unitOfCell } from '../../mapping/cell-values';
import type { Field } from '../../mapping/fields';
import type { Remark } from '../../mapping/table';
import { limitsNamedIn } from '../../words/named-limits';
import { clausesOf, countSpeltOut } from '../../words/sentences';
import { says, type Wording, wordingOf } from '../../words/wording';
import { type Candidate, readAs } from '../candidate';
import { countOf } from '../headings/counts';
import { chosenMeaning, type HeadingReader } from '../headings/heading-reader';
import { type Meaning, meaningOfWording } from '../headings/meaning';

/** An entry that is not yet tied to any rows, with its value and the words around it. */
export interface Mention {
  entry: Candidate;
  cell: unknown;
  /** The label or clause, which may name the band or the radio that it is about. */
  context: string;
}

const FIGURE =
  /(?<![\p{sc=Latin}\d.,/^])((?:±|\+\/-|[+-])? ?\d+(?:[.,]\d+)?(?: ?± ?\d+(?:[.,]\d+)?)?) ?-?(dB[a-z]*|[mk]?W(?:atts?)?|%|[cm]?m|ft|feet|met(?:er|re)s?|inch(?:es)?)(?![a-z/^\d])/giu;
const PATHS = /(?<![\d.,a-z])(\d{1,2}T\d{1,2}R|\d ?[x×] ?\d)(?![\d.,]| ?[cm]?m\b| ?k?W\b)/i;

function toCandidate(
  meaning: Meaning | undefined,
  heading: string,
  wording = wordingOf(heading.slice(0, 200)),
): Candidate {
  if (!meaning || meaning.field === 'ignore')
    return {
      field: 'ignore',
      heading,
      wording: meaning?.wording ?? wording,
      notUsed: { reason: meaning?.chosen ? 'user' : meaning ? 'other-quantity' : 'unknown' },
    };
  const { field, unit, chosen, weak } = meaning;
  const count = field === 'paths' && !chosen ? countOf(meaning.wording) : undefined;
  return { field, unit, chosen, weak, heading, wording: meaning.wording, count, atM: meaning.wording.atDistanceM };
}

function labelled({ text, value, chosen }: Remark, reader: HeadingReader): Mention {
  if (chosen) {
    const named = toCandidate(chosenMeaning(chosen.field, text), text);
    return { entry: { ...named, unit: chosen.unit ?? named.unit }, cell: value, context: '' };
  }
  const own = reader.meaningOf(text);
  const unit = own?.unit || own?.chosen ? undefined : unitOfCell(value);
  const meaning = unit ? reader.meaningOf(`${text} (${unit.symbol})`) : own;
  const isCount = !meaning && /\d[tx×]\d/i.test(textOf(value)) && countIn(textOf(value));
  const entry = toCandidate(meaning, text, unit && { ...wordingOf(text), units: [unit] });
  return {
    entry: isCount ? { ...readAs(entry, 'paths'), count: { thing: 'chain', explicit: false } } : entry,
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
    const entry = toCandidate(meaning, clause, proseWording(`${before} ${after}`, spelling));
    return [{ entry: { ...entry, unit, fromProse: true }, cell: `${number.trim()} ${unit.symbol}`, context: clause }];
  });
}

/** "4 ports", "two Tx chains", "4T4R". */
function countsIn(clause: string, wording: Wording): Mention[] {
  const mention = (cell: unknown, thing: string, explicit: boolean): Mention[] => [
    {
      entry: { field: 'paths', unit: NUMERIC, heading: clause, wording, fromProse: true, count: { thing, explicit } },
      cell,
      context: clause,
    },
  ];
  const spelt = countSpeltOut(wording);
  if (spelt) return mention(spelt.count, spelt.thing, true);
  const [, label = '', assigned] = /^(.*)[:=] ?(\d\d?)\.?$/.exec(clause) ?? [];
  const count = assigned ? countOf(wordingOf(label.replace(/^.*: /, ''))) : undefined;
  if (count)
    return mention(Number(assigned), count.thing, count.explicit).map((one) => ({
      ...one,
      entry: { ...one.entry, fromProse: false },
    }));
  const paths = PATHS.exec(clause)?.[1];
  return paths ? mention(paths, 'chain', false) : [];
}

function inClause(clause: string): Mention[] {
  const wording = wordingOf(clause);
  const mention = (field: Field, cell: unknown): Mention => ({
    entry: { field, heading: clause, wording, fromProse: true },
    cell,
    context: clause,
  });
  const frequencies = frequenciesIn(clause);
  const named =
    frequencies.length === 0 && !/\d ?[cm]?m\b(?! ?band)/i.test(clause) && bandNamed(clause) ? [clause] : [];
  const { standard, tier } = limitsNamedIn(wording);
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

const inSentence = remembering((text) => clausesOf(text).flatMap(inClause));

/** @example mentionsIn({ text: '160 MHz – 10 W RF power', ... }) // a frequency and a power */
export function mentionsIn(remark: Remark, reader: HeadingReader): Mention[] {
  return remark.value === undefined ? inSentence(remark.text) : [labelled(remark, reader)];
}
