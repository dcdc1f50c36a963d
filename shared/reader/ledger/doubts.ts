/** What was read, but leaves a doubt that the figures are long enough. */
import { unlessRefused } from '../../base/errors';
import { cellAddress, quote } from '../../cells/cells';
import { finding } from '../../findings/finding';
import { FIELDS, roleOf } from '../fields';
import { placeOfTerm } from '../recipe/describe';
import { placeOfCell, rowNumber, tableName } from '../shape/places';
import { valuesOf } from '../terms/cell-evidence';
import { termsOf } from '../terms/types';
import { doubtfulBands } from './band-doubts';
import { countsNotApplied, highestOfSeveral, missingCount } from './level-doubts';
import { statedAboveOurs } from './stated-above-ours';
import { type Books, findingAt, findingOn, type TableFinding } from './types';

/** What the user gives fills only blanks, so a table's own value stands, though the user may have meant to replace it. */
function givenBesideColumn(books: Books): TableFinding[] {
  return books.options.given.flatMap(({ field, cell, unit }) => {
    const column = termsOf(books.recipe.terms, field).find(({ key }) => key !== undefined);
    if (!column) return [];
    const given = unlessRefused(() => FIELDS[field].read?.(cell, { name: '', unit })) ?? 0;
    const isHigher =
      field !== 'loss' && field !== 'cableLength' && valuesOf(column, books).some((own) => own && given > own * 1.001);
    const message = `given.${field} fills only the blanks under ${quote(column.heading)}, whose own values stand. To replace them all, give the column option ${field}= as well.`;
    return [findingAt(books, column, isHigher ? 'check' : 'info', 'given-beside-column', message)];
  });
}

function skippedRows({ table }: Books): TableFinding[] {
  const doubtful = [...table.asides].flatMap(([index, aside]) =>
    aside.kind === 'doubtful' ? [{ index, key: aside.key }] : [],
  );
  const skipped = doubtful.map(({ index, key }) => {
    const message = `Skipped in ${tableName(table)}, as not being a transmitter: row ${rowNumber(table, index)}. If it is a source, give its frequency, power and gain as numbers.`;
    return { index, finding: finding('unsafe', 'skipped-source', message, placeOfCell(table, index, key)) };
  });
  if (table.strayRow === undefined) return skipped;
  const place = { sheet: table.sheet?.name, cell: cellAddress(table.strayRow, Number(table.headings[0]?.key)) };
  const message = `Row ${table.strayRow + 1} has numbers like a transmitter's, but stands above the headings and was skipped. Move it under them.`;
  return [...skipped, { finding: finding('check', 'skipped-source', message, place) }];
}

function outsideInputs(books: Books): TableFinding[] {
  return books.recipe.terms
    .filter((term) => term.key === undefined && roleOf(term) === 'input' && term.spans?.[0]?.address)
    .map((term) => {
      const message = `${FIELDS[term.field].name} was taken from ${placeOfTerm(books.table, term)}, ${quote(term.heading)}.`;
      return findingOn(books, term, 'info', 'outside-input', message);
    });
}

export function doubtFindings(books: Books): TableFinding[] {
  return [
    missingCount,
    highestOfSeveral,
    statedAboveOurs,
    doubtfulBands,
    givenBesideColumn,
    skippedRows,
    countsNotApplied,
    outsideInputs,
  ].flatMap((find) => find(books));
}
