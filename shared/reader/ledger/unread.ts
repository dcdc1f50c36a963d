/** What was not read, and whether it could have raised the exposure. */
import { quote, textOf } from '../../cells/cells';
import { needsCheck, type Severity } from '../../findings/finding';
import { holdsNumber } from '../../quantities/cell-tests';
import { DB, type Unit, unitsOf } from '../../quantities/units';
import { FIELDS } from '../fields';
import { is, says, THINGS, wordingOf } from '../headings/wording';
import { placeOfTerm } from '../recipe/describe';
import { recordAt } from '../shape/types';
import { agreeThroughout, isRunningIndex, unitOfCell, valuesOf, writtenNumbers } from '../terms/cell-evidence';
import { mentionsIn } from '../terms/mentions';
import { saysPerOne } from '../terms/note-terms';
import { cellsOf, hasTerm, type Reason, type Term, termsOf } from '../terms/types';
import { type Books, findingOn, type TableFinding } from './types';

/** No count of ports or carriers, and no figure in decibels, is larger. */
const SMALL = 128;
/** A power under this share of the row's own could not change its result. */
const NEGLIGIBLE = 0.01;

function nameOf({ table }: Books, term: Term): string {
  if (term.key === undefined)
    return term.fromProse
      ? `The figure in ${quote(term.heading)}`
      : `${quote(term.heading)} in ${placeOfTerm(table, term)}`;
  return term.heading ? quote(term.heading) : `Column ${placeOfTerm(table, term)}, which has no heading,`;
}

/** A finding that the table's own results can clear. It stays on the list, as an `info`. */
function unread(books: Books, term: Term, severity: Severity, why: string, remedy: string): TableFinding {
  const code = term.key === undefined ? 'unread-number' : 'unread-column';
  const start = `${nameOf(books, term)} was not read`;
  if (books.isProved())
    return findingOn(books, term, 'info', code, `${start}. The table's own results come out without it.`);
  const made = findingOn(books, term, severity, code, '');
  const settle = made.finding.ignore
    ? ` If it is harmless, say so with the column option ignore=${made.finding.ignore}.`
    : '';
  return { ...made, finding: { ...made.finding, message: `${start}${why}. ${remedy}`.trim() + settle } };
}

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

function unknown(books: Books, term: Term): TableFinding | undefined {
  const numbers = writtenNumbers(term, books);
  const cells = cellsOf(term, books);
  if (numbers.length * 2 < cells.length || numbers.length === 0) {
    const words = term.key === undefined ? undefined : inputInWords(books, term);
    return words
      ? unread(
          books,
          term,
          'check',
          `, but says ${quote(words)}`,
          'If that adds to the power, give it a column of its own.',
        )
      : undefined;
  }
  const unit = term.wording.units[0] ?? term.unit ?? cells.map(unitOfCell).find(Boolean);
  if (unit === DB && numbers.some((db) => db !== 0))
    return unread(
      books,
      term,
      term.fromProse ? 'check' : 'unsafe',
      ', though it is in decibels',
      'If it adds to the power or the gain, name it as tolerance, amplifierGain or arrayGain in the column option.',
    );

  const isFirstColumn = term.key !== undefined && term.key === books.table.headings[0]?.key;
  const isUnknownWord = term.wording.unknown.length > 0;
  const isNumbered =
    is(term.wording.tokens.at(-1), 'number', 'id') && term.wording.tokens.length > 1 && !says(term.wording, 'several');
  const namesOne =
    isNumbered ||
    (says(
      term.wording,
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
    ) &&
      !says(term.wording, 'count', 'several') &&
      !isUnknownWord);
  const isIndex =
    namesOne ||
    (isRunningIndex(numbers) && (says(term.wording, 'chain') || (numbers.length > 2 && !isUnknownWord))) ||
    (numbers.every((number, at) => number === at + 1) && (isFirstColumn || numbers.length > 3));
  const hasOtherUnit =
    (unit !== undefined && unit.dimension !== 'gain') ||
    /\(\s*(?:°|deg|kg|g|lbs?|m?[VA]h?|[mnu]?s|min|h|[kMG]bps|Ω|ohms?|[$€£]|USD|EUR)\S?\s*\)/i.test(term.heading);
  const isSmall = numbers.every((number) => Math.abs(number) <= SMALL) && numbers.some((number) => number > 0);
  if (isSmall && !isIndex && !hasOtherUnit && cells.every(holdsNumber))
    return unread(books, term, 'check', '', 'If it counts sources that each have the row\'s power, head it "Paths".');
  return isIndex
    ? undefined
    : findingOn(
        books,
        term,
        'info',
        term.key === undefined ? 'unread-number' : 'unread-column',
        `${nameOf(books, term)} was not read, and is taken to have no bearing on exposure.`,
      );
}

/** The most by which a term's values exceed those of the terms that were read in its place. */
function greatestShare(books: Books, term: Term): number {
  const field = term.setAside?.field ?? term.field;
  const own = valuesOf({ ...term, field, unit: term.unit ?? FIELDS[field].unit }, books);
  const used = termsOf(books.recipe.terms, field).map((other) => valuesOf(other, books));
  // A figure outside the grid is often the highest of the whole table.
  const usedOn = (row: number) =>
    Math.max(
      0,
      ...used.flatMap((values) => (term.key === undefined ? values : [values[row]])).map((value) => value ?? 0),
    );
  return Math.max(0, ...own.map((value, row) => (value && usedOn(row) ? value / usedOn(row) : 0)));
}

function unnamedPower(books: Books, term: Term): TableFinding | undefined {
  const share = greatestShare(books, term);
  if (share < NEGLIGIBLE || (Math.abs(share - 1) < 1e-9 && term.unit !== termsOf(books.recipe.terms, 'power')[0]?.unit))
    return undefined;
  if (share > 1.02)
    return unread(
      books,
      term,
      'unsafe',
      ', though it holds a higher power than the one that was',
      'If it is the power, name it as power in the column option.',
    );
  return unread(
    books,
    term,
    'check',
    ', though it holds a power',
    'If it adds to the power that was read, give their total a column.',
  );
}

function noUnit(books: Books, term: Term): TableFinding | undefined {
  const field = term.setAside?.field ?? 'ignore';
  const isTwin = (unit: Unit) =>
    termsOf(books.recipe.terms, field).some((used) =>
      agreeThroughout(valuesOf({ ...term, field, unit }, books), valuesOf(used, books)),
    );
  if (
    writtenNumbers(term, books).length === 0 ||
    field === 'fieldStrength' ||
    unitsOf(...(FIELDS[field].dimensions ?? [])).some(isTwin)
  )
    return undefined;
  if (field === 'atDistance')
    return findingOn(
      books,
      term,
      'info',
      'no-evaluation-distance',
      `${quote(term.heading)} has no unit, so exposure was not evaluated at that distance. Put the unit in the heading.`,
    );
  return unread(
    books,
    term,
    field === 'power' || field === 'gain' ? 'check' : 'info',
    ', because it has no unit',
    `Put the unit in the heading, or set the column option ${field}Unit.`,
  );
}

function superseded(books: Books, term: Term): TableFinding | undefined {
  if (term.key !== undefined) return undefined;
  const field = term.setAside?.field;
  // A sentence may name any count or power, such as a model's rating. Only one that it calls the power is a rival.
  const isOnlyNamed = term.fromProse && (field === 'paths' || (field === 'power' && !says(term.wording, 'power')));
  if (!isOnlyNamed && greatestShare(books, term) > 1.03)
    return unread(
      books,
      term,
      'check',
      ", though it is higher than the table's own column",
      'Correct whichever is wrong.',
    );
  return findingOn(
    books,
    term,
    'info',
    'unread-number',
    `${nameOf(books, term)} was not read, because the table gives its own.`,
  );
}

function measuringLoss(books: Books, term: Term): TableFinding {
  const isRaw = termsOf(books.recipe.terms, 'power').every(({ wording }) => says(wording, 'measured', 'reading'));
  const message = `${quote(term.heading)} looks like a loss in the test set-up, and was not taken off.`;
  if (!isRaw || books.isProved()) return findingOn(books, term, 'info', 'loss-not-applied', message);
  return findingOn(
    books,
    term,
    'unsafe',
    'measuring-loss',
    `${message} If the measured power does not yet allow for it, name it as amplifierGain in the column option, which adds it. Otherwise give ignore=${term.heading}.`,
  );
}

const notTakenOff = (why: string) => (books: Books, term: Term) =>
  findingOn(books, term, 'info', 'loss-not-applied', `${quote(term.heading)} was not taken off, because ${why}.`);

const BY_REASON: Record<Reason, (books: Books, term: Term) => TableFinding | undefined> = {
  harmless: () => undefined,
  disproved: (books, term) =>
    findingOn(
      books,
      term,
      'info',
      'unread-column',
      `${nameOf(books, term)} was not applied: the table's own results come out without it.`,
    ),
  unknown,
  superseded,
  'no-unit': noUnit,
  'unnamed-power': unnamedPower,
  'measuring-loss': measuringLoss,
  'not-in-feed': notTakenOff(
    'it may not lie between the transmitter and the antenna. If it does, name it as loss in the column option',
  ),
  'loss-per-length': notTakenOff('it is a loss per length and no column gives the length of the cable'),
  'channel-plan': (books, term) =>
    findingOn(
      books,
      term,
      'info',
      'count-not-applied',
      `${quote(term.heading)} was taken as the channels to choose from. If they transmit together, head it "Paths".`,
    ),
};

/** "x4", "4x panel", "qty 4" and "4 off" say how many there are, but not of what. "2x2" and "X55" do not. */
const HOW_MANY =
  /(?:^|[\s(])(?:[x×] ?(\d\d?)|(\d\d?) ?[x×](?= \p{L}|\)|$)|(?:[Qq]ty|QTY|[Qq]uantity)\W{0,3}(\d\d?)|(\d\d?) ?(?:off|pcs|units|identical|Stk|Stück))(?=$|[\s),;]|\.(?!\d))/u;
/** As in "2 x 2" and "1.2 m x 3 m". */
const PRODUCT = /\b\d+ [x×] \d|[x×] ?\d+ ?(?:[cm]?m|ft|in|MHz)\b/;

function saysHowMany(cell: unknown): boolean {
  const counts = typeof cell === 'string' && cell.length < 200 ? HOW_MANY.exec(cell) : null;
  return !!counts && !PRODUCT.test(counts.input) && counts.slice(1).some((count) => Number(count) > 1);
}

/** A count among a row's names or remarks, where the table has no other. Every row is looked at, since one is enough. */
function countsInText(books: Books): TableFinding[] {
  const { table, recipe } = books;
  if (hasTerm(recipe.terms, 'paths')) return [];
  return recipe.terms.flatMap((term) => {
    const { key, field, chosen } = term;
    if (key === undefined || chosen || (field !== 'label' && field !== 'ignore')) return [];
    const index = table.records.findIndex((_, at) => saysHowMany(recordAt(table, at)[key]) && !table.asides.has(at));
    if (index < 0) return [];
    const why = ` as a count, but says ${quote(textOf(recordAt(table, index)[key]))}`;
    return [
      unread(
        books,
        term,
        'check',
        why,
        'If that many sources each have the row\'s power, give the count a column headed "Paths".',
      ),
    ];
  });
}

export function unreadFindings(books: Books): TableFinding[] {
  const setAside = books.recipe.terms.flatMap((term) =>
    term.setAside && !term.chosen ? (BY_REASON[term.setAside.reason](books, term) ?? []) : [],
  );
  const isRaised = ({ term }: TableFinding) => setAside.some((one) => one.term === term && needsCheck(one.finding));
  return [...setAside, ...countsInText(books).filter((one) => !isRaised(one))];
}
