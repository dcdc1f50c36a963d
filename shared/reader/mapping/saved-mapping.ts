/** A mapping as it is saved: plain JSON that holds no value of any one file. Never change the meaning of a key. */
import { grouped } from '../../base/lists';
import { unescapeOffice } from '../../base/office-escapes';
import { integer, list, number, object, oneOf, text, type TypeOf } from '../../base/schema';
import { columnLetters } from '../../cells/cells';
import { BAND_PLANS } from '../../quantities/band-plans';
import { STANDARDS } from '../../standards/list';
import { FIELD_NAMES } from './fields';
import type { Key, Table } from './table';
import { DECIDERS, STEPS, TRAITS } from './traits';

export const MAPPING_VERSION = 1;
const LONGEST_TEXT = 2000;

const word = (name: string, description: string) => text(name, description, { maxLength: LONGEST_TEXT });
const keysOf = <Name extends string>(names: Record<Name, unknown>) => Object.keys(names) as Name[];

const SAVED_ENTRY = object(
  'Mapping entry',
  'One column, or one cell outside the grid.',
  {
    heading: word('Entry heading', 'Finds the column, wherever it stands. A # stands for a figure that is read anew.'),
    nth: integer('Entry place among equals', 'Which of several equal headings it is, from 1.'),
    among: integer('Entry number of equals', 'How many equal headings the table must have.'),
    column: word('Entry column', 'The letter of a column that has no heading.'),
    cell: word('Entry cell', 'The address of a single cell, such as B6 or Inputs!B6.'),
    label: word('Entry label', 'The text beside that cell, which must still be there.'),
    field: oneOf('Entry field', 'What it holds; ignore for what the user does not want used.', FIELD_NAMES),
    unit: word('Entry unit', 'The unit of its plain numbers.'),
    by: oneOf(
      'Entry decided by',
      'Who or what decided it. Without it, the heading fills in what the entry leaves out.',
      keysOf(DECIDERS),
    ),
    is: list('Entry traits', 'What sort of figure it is.', oneOf('Entry trait', 'One trait.', keysOf(TRAITS))),
    includes: list(
      'Entry includes',
      'What the figure already holds.',
      oneOf('Entry step', 'One step of the EIRP formula.', STEPS),
    ),
    per: word('Entry per', 'What a power is per, such as chain or carrier.'),
    part: word('Entry part', 'Which chain or radio it is of. The powers of different parts add.'),
    kind: word(
      'Entry kind',
      'Losses, tolerances, duties and counts of different kinds combine. Of one kind, one counts.',
    ),
    of: word('Entry subject', 'The words that tell it from others of its field.'),
    counts: word('Entry counts', 'What a count counts: chain, carrier, channel or source.'),
    standard: oneOf(
      'Entry standard',
      'The standard that a stated figure is for.',
      STANDARDS.map(({ id }) => id),
    ),
    tier: oneOf('Entry tier', 'The tier that a stated figure is for.', ['public', 'occupational']),
    atM: number('Entry distance (m)', 'The distance of a density or a field, where its heading gives none.'),
    plan: oneOf('Entry band plan', 'What the bare numbers of bands are the names of.', keysOf(BAND_PLANS)),
    channel: oneOf('Entry channel place', 'Where the channel stands in a cell such as 6/2437.', ['first', 'last']),
  },
  ['field'],
);

const SAVED_TABLE = object(
  'Mapped table',
  'One table. Its place only tells it from others that have the same headings.',
  {
    sheet: word('Mapped sheet', 'The sheet that it was on.'),
    headingRow: integer('Mapped heading row', 'The last row of its headings, or the row of its first label.'),
    firstColumn: word('Mapped first column', 'The column in which it started.'),
    orientation: oneOf('Orientation', 'Whether each transmitter is a row, a column, or single cells.', [
      'rows',
      'columns',
      'cells',
    ]),
    entries: list('Mapping entries', 'What each column or cell holds.', SAVED_ENTRY),
  },
  ['entries'],
);

export const SAVED_MAPPING = object(
  'Mapping',
  'Which column or cell holds what. Give it as the mapping of a later request.',
  {
    version: integer('Mapping version', `The version of this format, which is ${MAPPING_VERSION}.`),
    name: word('Mapping name', 'What to call it in messages.'),
    range: list('Mapping ranges', 'Where to read, as the range option says it.', word('Mapping range', 'One range.')),
    tables: list('Mapped tables', 'The mapping of each table.', SAVED_TABLE),
  },
  ['version', 'tables'],
);

export type SavedEntry = TypeOf<typeof SAVED_ENTRY>;
export type SavedTable = TypeOf<typeof SAVED_TABLE>;
export type SavedMapping = TypeOf<typeof SAVED_MAPPING>;

/** A distance or a tolerance in a heading belongs to one file: the 20 of "Pd at 20cm", the 2 of "Power ±2 dB". */
const FIGURE =
  /(?<![\p{L}\d.,])\d+(?:[.,]\d+)?(?= ?(?:[cm]?m|ft|in)\b)|(?<=(?:±|\+\/?-|\+[\d.,]+ ?\/ ?-) ?)\d+(?:[.,]\d+)?|(?<=\+)\d+(?:[.,]\d+)?(?= ?\/ ?-)/giu;

/** A heading or a label as a mapping names it. */
export const savedText = (heading: string) =>
  unescapeOffice(heading).replace(/\s+/g, ' ').trim().slice(0, LONGEST_TEXT).replace(FIGURE, '#');

/** Equal for two headings that a mapping takes for the same. */
export const matchKey = (heading: string) =>
  savedText(heading.normalize('NFKC'))
    .toLowerCase()
    .replace(/# ?(?:(?:[cm]?m|ft|in)\b)?/g, '#');

/** Each heading of a table by its key, with the name that a mapping finds it by. */
export function namesOfHeadings({ headings }: Table): Map<Key, Pick<SavedEntry, 'heading' | 'nth' | 'among'>> {
  const equals = grouped(
    headings.filter(({ path }) => path.length > 0),
    ({ path }) => matchKey(path.join(' ')),
  );
  return new Map(
    equals.flatMap((some) =>
      some.map(({ key, path }, at) => [
        key,
        { heading: savedText(path.join(' ')), ...(some.length > 1 && { nth: at + 1, among: some.length }) },
      ]),
    ),
  );
}

export function whereTableIs(table: Table): Omit<SavedTable, 'entries'> {
  const { sheet, headingRow, labelled, headings, positions } = table;
  if (!sheet) return { orientation: 'rows' };
  return {
    ...(sheet.name !== undefined && { sheet: sheet.name }),
    headingRow: headingRow + 1,
    firstColumn: columnLetters(Number(labelled ? positions?.[0] : headings[0]?.key) || 0),
    orientation: headings.length === 0 ? 'cells' : labelled ? 'columns' : 'rows',
  };
}
