/** The wording of findings on what was not read. */
import { quote } from '../../cells/cells';
import type { Severity } from '../../findings/finding';
import { placeOfTerm } from '../recipe/describe';
import type { Term } from '../terms/types';
import { type Books, findingOn, ignoreNameOf, type TableFinding } from './types';

export function nameOfTerm({ table }: Books, term: Term): string {
  const place = placeOfTerm(table, term);
  if (term.key !== undefined) return term.heading ? quote(term.heading) : `Column ${place}, which has no heading,`;
  return term.fromProse ? `The figure in ${quote(term.heading)}` : `${quote(term.heading)} in ${place}`;
}

const codeOf = ({ key }: Term) => (key === undefined ? 'unread-number' : 'unread-column');

/** @param rest what follows "... was not read" */
export function harmlessNotRead(books: Books, term: Term, rest: string): TableFinding {
  return findingOn(books, term, 'info', codeOf(term), `${nameOfTerm(books, term)} was not read${rest}`);
}

/** A finding that the table's own results can clear. It stays on the list, as an `info`. */
export function notRead(books: Books, term: Term, severity: Severity, why: string, remedy: string): TableFinding {
  if (books.isProved()) return harmlessNotRead(books, term, ". The table's own results come out without it.");
  const name = ignoreNameOf(books.table, term) || codeOf(term);
  const settle = severity === 'info' ? '' : ` If it is harmless, say so with the column option ignore=${name}.`;
  const message = `${nameOfTerm(books, term)} was not read${why}. ${remedy}${settle}`;
  return findingOn(books, term, severity, codeOf(term), message);
}
