/** A source that may be missing from a sum: a skipped row with a level, or one that only a note speaks of. */
import { firstRows } from '../../base/display';
import { cellAddress, quote } from '../../cells/cells';
import { finding } from '../../findings/finding';
import { holdsNumber } from '../../quantities/cell-tests';
import { inputBudgets } from '../../reader/apply/formula';
import { placeOfCell, rowNumber, tableName } from '../../reader/mapping/places';
import { recordAt } from '../../reader/mapping/table';
import { saysTogether } from '../../reader/words/simultaneous';
import { says, wordingOf } from '../../reader/words/wording';
import type { Check, CheckedTable, TableFinding } from '../check';

function doubtfulRows({ table }: CheckedTable): TableFinding[] {
  return [...table.skipped].flatMap(([index, skip]) => {
    if (skip.kind !== 'doubtful') return [];
    const message = `Skipped in ${tableName(table)}, as not being a transmitter: row ${rowNumber(table, index)}. If it is a source, give its frequency, power and gain as numbers.`;
    return [{ index, finding: finding('unsafe', 'skipped-source', message, placeOfCell(table, index, skip.key)) }];
  });
}

function totalsWithLevels({ table, formula }: CheckedTable): TableFinding[] {
  const keys = inputBudgets(formula).flatMap(({ entry }) => entry.key ?? []);
  const hasLevel = (index: number) => keys.some((key) => holdsNumber(recordAt(table, index)[key]));
  const totals = [...table.skipped].flatMap(([index, skip]) =>
    skip.kind === 'total' && !skip.states && hasLevel(index) ? [index] : [],
  );
  if (totals[0] === undefined) return [];
  const message = `Row ${firstRows(totals.map((index) => rowNumber(table, index)))} was taken as a total of the rows above it, and not added. If it is a source, give it another name.`;
  return [{ finding: finding('info', 'total-row', message, placeOfCell(table, totals[0], keys[0])) }];
}

function rowAboveHeadings({ table }: CheckedTable): TableFinding[] {
  if (table.strayRow === undefined) return [];
  const place = { sheet: table.sheet?.name, cell: cellAddress(table.strayRow, Number(table.headings[0]?.key)) };
  const message = `Row ${table.strayRow + 1} has numbers like a transmitter's, but stands above the headings and was skipped. Move it under them.`;
  return [{ finding: finding('check', 'skipped-source', message, place) }];
}

/** One source has nothing to transmit together with, unless the table leaves another out. */
function companionNotListed({ table, assessed: { groups }, sources }: CheckedTable): TableFinding[] {
  const isAlone =
    groups.length === 1 &&
    groups[0]?.rows.length === 1 &&
    sources.every(({ source }) => source.transmitter.paths === 1);
  const line = isAlone
    ? table.remarks.find(({ text }) => saysTogether(text) && says(wordingOf(text.slice(0, 300)), 'technology'))
    : undefined;
  if (!line) return [];
  const message = `The table has one source, but says ${quote(line.text)}. Add a row for each source that transmits with it.`;
  return [{ finding: finding('check', 'skipped-source', message, { sheet: table.sheet?.name, cell: line.address }) }];
}

export const skippedRows: Check = {
  table: (checked) =>
    [doubtfulRows, totalsWithLevels, rowAboveHeadings, companionNotListed].flatMap((find) => find(checked)),
};
