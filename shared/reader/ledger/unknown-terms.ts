/** Columns and labelled numbers whose words mean nothing to us, judged by what they hold. */
import { quote, textOf } from '../../cells/cells';
import { holdsNumber } from '../../quantities/cell-tests';
import { DB } from '../../quantities/units';
import { is, says, THINGS, wordingOf } from '../headings/wording';
import { isRunningIndex, unitOfCell, writtenNumbers } from '../terms/cell-evidence';
import { mentionsIn } from '../terms/mentions';
import { saysPerOne } from '../terms/note-terms';
import { cellsOf, hasTerm, type Term } from '../terms/types';
import { harmlessNotRead, notRead } from './not-read';
import type { Books, TableFinding } from './types';

/** No count of ports or carriers, and no figure in decibels, is larger. */
const SMALL = 128;
/** Units that no count has, and that we have no use for. */
const OTHER_UNIT = /\(\s*(?:°|deg|kg|g|lbs?|m?[VA]h?|[mnu]?s|min|h|[kMG]bps|Ω|ohms?|[$€£]|USD|EUR)\S?\s*\)/i;
/** A heading with one of these, such as "Channel", says which one a row is, and not how many. */
const NAMES_ONE = [
  'number',
  'id',
  'channel',
  'carrier',
  'chain',
  'sector',
  'source',
  'note',
  'outcome',
  'label',
] as const;

/** Words in a column of remarks that give an input, such as "+3 dB beamforming" or "per port". */
function inputInWords(books: Books, term: Term): string | undefined {
  const texts = [...new Set(cellsOf(term, books).map(textOf))].filter((text) => text.length > 3 && text.length < 200);
  const raises = ({ field, count, unit, setAside }: Term) =>
    ['tolerance', 'arrayGain', 'amplifierGain'].includes(field) ||
    (count?.explicit && !hasTerm(books.recipe.terms, 'paths')) ||
    (unit === DB && setAside?.reason === 'unknown');
  const isPer = (text: string) =>
    saysPerOne(wordingOf(text)) &&
    THINGS.some((thing) => thing === wordingOf(text).per) &&
    !hasTerm(books.recipe.terms, 'paths');
  return texts.find(
    (text) =>
      isPer(text) ||
      mentionsIn({ text, address: '', from: 0, to: 0, reach: 'table' }, books.options.choices).some((mention) =>
        raises(mention.term),
      ),
  );
}

/** Whether a column only numbers the rows, antennas or channels. */
function isIndex({ table }: Books, { key, wording }: Term, numbers: readonly number[]): boolean {
  const isKnown = wording.unknown.length === 0;
  const endsInNumber = wording.tokens.length > 1 && is(wording.tokens.at(-1), 'number', 'id');
  const namesOne = isKnown && says(wording, ...NAMES_ONE) && !says(wording, 'count');
  if ((endsInNumber || namesOne) && !says(wording, 'several')) return true;
  if (isRunningIndex(numbers) && (says(wording, 'chain') || (isKnown && numbers.length > 2))) return true;
  const isFirstColumn = key !== undefined && key === table.headings[0]?.key;
  return numbers.every((number, at) => number === at + 1) && (isFirstColumn || numbers.length > 3);
}

export function unknownTerm(books: Books, term: Term): TableFinding | undefined {
  const [numbers, cells] = [writtenNumbers(term, books), cellsOf(term, books)];
  if (numbers.length === 0 || numbers.length * 2 < cells.length) {
    const words = term.key === undefined ? undefined : inputInWords(books, term);
    const remedy = 'If that adds to the power, give it a column of its own.';
    return words ? notRead(books, term, 'check', `, but says ${quote(words)}`, remedy) : undefined;
  }
  const unit = term.wording.units[0] ?? term.unit ?? cells.map(unitOfCell).find(Boolean);
  if (unit === DB && numbers.some((db) => db !== 0)) {
    const remedy =
      'If it adds to the power or the gain, name it as tolerance, amplifierGain or arrayGain in the column option.';
    return notRead(books, term, term.fromProse ? 'check' : 'unsafe', ', though it is in decibels', remedy);
  }
  if (isIndex(books, term, numbers)) return undefined;
  const hasOtherUnit = (unit !== undefined && unit.dimension !== 'gain') || OTHER_UNIT.test(term.heading);
  const isSmall = numbers.every((number) => Math.abs(number) <= SMALL) && numbers.some((number) => number > 0);
  return isSmall && !hasOtherUnit && cells.every(holdsNumber)
    ? notRead(books, term, 'check', '', 'If it counts sources that each have the row\'s power, head it "Paths".')
    : harmlessNotRead(books, term, ', and is taken to have no bearing on exposure.');
}
