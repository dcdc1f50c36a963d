/** A source that may be missing from a sum: a skipped row with a level, or one that only a note speaks of. */
import { firstRows } from '../../base/display';
import { cellAddress, quote, textOf } from '../../cells/cells';
import { finding } from '../../findings/finding';
import { fullNameOf } from '../../groups/row-names';
import { familiesIn } from '../../groups/suggest-radios';
import { bandNamed } from '../../quantities/band-names';
import { holdsNumber } from '../../quantities/cell-tests';
import { inputBudgets } from '../../reader/apply/formula';
import { placeOfCell, rowNumber, tableName } from '../../reader/mapping/places';
import { recordAt } from '../../reader/mapping/table';
import { mayMention } from '../../reader/words/look-up';
import { isNote } from '../../reader/words/notes';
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

const mayBeDitto = mayMention('ditto');

/** A line straight under a transmitter that says "as above", or that names a band and is the title of no rows. */
function rowsWithoutFigures({ table, assessed }: CheckedTable): TableFinding[] {
  const { positions = [], labelled, skipped } = table;
  return [...(labelled ? [] : skipped)].flatMap(([index, { kind }]) => {
    const follows = (at: number) => positions[at] === (positions[at - 1] ?? NaN) + 1;
    if (kind !== 'remark' || !follows(index) || !assessed.rows[index - 1]?.group) return [];
    const text = Object.values(recordAt(table, index)).map(textOf).filter(Boolean).join(' ');
    if (text.length > 60 || isNote(text)) return [];
    const repeats =
      /\bas\b.*\babove\b/i.test(text) || (mayBeDitto(text) && says(wordingOf(text), 'ditto') && !/\bdo\b/i.test(text));
    const isLast = !assessed.rows.slice(index + 1, index + 4).some(({ group }) => group);
    const isBand = /^\p{L}{2,6} ?\d{3,4}(?: MHz)?$/u.test(text) || (text.length < 20 && bandNamed(text));
    // The next table's title may stand straight under this one.
    const isTitle = table.book?.tables.some(
      ({ top, sheet }) => sheet === table.sheet && top === (positions[index] ?? NaN) + 1,
    );
    if (!repeats && !(isLast && isBand && !isTitle)) return [];
    const message = `Row ${rowNumber(table, index)} says ${quote(text)}, and was skipped. If it is a source, give its frequency, power and gain as numbers.`;
    return [
      {
        index,
        finding: finding('check', 'skipped-source', message, placeOfCell(table, index, table.headings[0]?.key)),
      },
    ];
  });
}

/** A note says that some technology transmits simultaneously, and the table has no row for it. */
function companionNotListed({ table, assessed, sources }: CheckedTable): TableFinding[] {
  const lines = table.remarks.filter(
    ({ text, reach }) => reach !== 'sheet' && saysTogether(text) && says(wordingOf(text.slice(0, 300)), 'technology'),
  );
  if (lines.length === 0) return [];
  const isAlone =
    assessed.groups.length === 1 &&
    assessed.groups[0]?.rows.length === 1 &&
    sources.every(({ source }) => source.transmitter.paths === 1);
  const listed = sources.slice(0, 300).map((row) => familiesIn(fullNameOf(row)));
  const isMissing = (family: string) => listed.every((own) => own.length > 0 && !own.includes(family));
  const isOnlyTable = (table.book?.tables.length ?? 1) === 1;
  const line = lines.find(({ text }) => isAlone || (isOnlyTable && familiesIn(text.slice(0, 300)).some(isMissing)));
  if (!line) return [];
  const message = `The table ${isAlone ? 'has one source, but says' : 'has no row for a source of which it says'} ${quote(line.text)}. Add a row for each source that transmits with it.`;
  return [{ finding: finding('check', 'skipped-source', message, { sheet: table.sheet?.name, cell: line.address }) }];
}

export const skippedRows: Check = {
  table: (checked) =>
    [doubtfulRows, totalsWithLevels, rowAboveHeadings, rowsWithoutFigures, companionNotListed].flatMap((find) =>
      find(checked),
    ),
};
