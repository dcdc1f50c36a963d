/** What was not read, and whether it could have raised the exposure. */
import { quote } from '../../cells/cells';
import { needsCheck } from '../../findings/finding';
import { type Unit, unitsOf } from '../../quantities/units';
import { FIELDS } from '../fields';
import { says } from '../headings/wording';
import { agreeThroughout, valuesOf, writtenNumbers } from '../terms/cell-evidence';
import { type Reason, type Term, termsOf } from '../terms/types';
import { countsInText } from './counts-in-text';
import { harmlessNotRead, nameOfTerm, notRead } from './not-read';
import { type Books, findingOn, type TableFinding } from './types';
import { unknownTerm } from './unknown-terms';

/** A power under this share of the row's own could not change its result. */
const NEGLIGIBLE = 0.01;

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
    return notRead(
      books,
      term,
      'unsafe',
      ', though it holds a higher power than the one that was',
      'If it is the power, name it as power in the column option.',
    );
  return notRead(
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
  return notRead(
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
    return notRead(
      books,
      term,
      'check',
      ", though it is higher than the table's own column",
      'Correct whichever is wrong.',
    );
  return harmlessNotRead(books, term, ', because the table gives its own.');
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
      `${nameOfTerm(books, term)} was not applied: the table's own results come out without it.`,
    ),
  unknown: unknownTerm,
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

export function unreadFindings(books: Books): TableFinding[] {
  const setAside = books.recipe.terms.flatMap((term) =>
    term.setAside && !term.chosen ? (BY_REASON[term.setAside.reason](books, term) ?? []) : [],
  );
  const isRaised = ({ term }: TableFinding) => setAside.some((one) => one.term === term && needsCheck(one.finding));
  return [...setAside, ...countsInText(books).filter((one) => !isRaised(one))];
}
