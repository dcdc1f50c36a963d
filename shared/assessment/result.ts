/** The fields of the result, each defined once. Their types, the connector and the docs follow from here. */
import { type Fields, integer, list, number, object, oneOf, reference, text, type TypeOf } from '../base/schema';
import { GROUP_RESULT, type GroupResult, ROW_RESULT, type RowResult } from '../calculation/results';
import { type Finding, SEVERITIES } from '../findings/finding';
import { type Reason, REASONS, USES } from '../reader/mapping/ledger';
import { SAVED_MAPPING } from '../reader/mapping/saved-mapping';
import { PROOFS } from '../reader/stated/compare';

const Column = object(
  'Column',
  'What a column was read as.',
  {
    sheet: text('Column sheet', 'The sheet that the column is on.'),
    headingRow: integer('Heading row', 'The last row of the headings.'),
    column: text('Column letter', 'The column, or the row of a label.'),
    heading: text('Heading', 'The heading as written.'),
    field: text('Read as', 'The field that the column gives.'),
    unit: text('Column unit', 'The unit of plain numbers in the column.'),
  },
  ['heading', 'field'],
);

const FindingFields = object(
  'Finding',
  'Something that a person should know or resolve.',
  {
    severity: oneOf(
      'Severity',
      'Unsafe: the figures may be too short. Check: something unread could raise them.',
      SEVERITIES,
    ),
    code: text('Finding code', 'A code to test in a condition.'),
    message: text('Finding message', 'The cause, and the remedy.'),
    sheet: text('Finding sheet', 'The sheet that it is on.'),
    cell: text('Finding cell', 'The cell that it is about.'),
    ignore: text('What to ignore', 'What to give after ignore= in Columns, if it has no bearing.'),
  } satisfies Fields<Finding>,
  ['severity', 'code', 'message'],
);

const Table = object(
  'Table',
  'How one table was read.',
  {
    sheet: text('Table sheet', 'The sheet that the table is on.'),
    headingRow: integer('Table heading row', 'The last row of its headings.'),
    recipe: text('EIRP formula', 'How the EIRP of a row is made from its cells.'),
    proof: oneOf('Agreement', 'Whether the results in the table agree with that formula.', PROOFS),
    ledger: list(
      'Ledger',
      'What became of each column and each labelled number.',
      object(
        'Ledger entry',
        'One column or labelled number.',
        {
          column: text('Ledger place', 'Its column, row or cell.'),
          heading: text('Ledger heading', 'Its heading or label.'),
          use: oneOf('Ledger use', 'What became of it.', USES),
          field: text('Ledger field', 'The field that it was read as.'),
          reason: oneOf('Ledger reason', 'Why its numbers need no finding.', Object.keys(REASONS) as Reason[]),
        },
        ['heading', 'use'],
      ),
    ),
  },
  ['recipe', 'proof', 'ledger'],
);

export const SUMMARY_FIELDS = {
  rows: integer('Row count', 'All rows in the result, skipped ones too.'),
  errors: integer('Error count', 'Rows that could not be calculated.'),
  skipped: integer('Skipped count', 'Rows that are not transmitters, such as totals and footnotes.'),
  understated: integer('Understated count', 'Rows and totals whose stated figures are on the unsafe side.'),
  overstated: integer('Overstated count', 'Rows and totals whose stated figures are wrong on the safe side.'),
  overLimit: integer('Over limit count', 'Groups that are over the limit at the distance given.'),
  checks: integer('Check count', 'Findings that a person must resolve before the result is filed.'),
};

const Whole = object(
  'Result',
  'Distances for each row and each group.',
  {
    standard: text('Standard', 'The standard that was applied.'),
    reflection: number('Reflection factor', 'The factor on power density that was applied.'),
    rows: list('Rows', 'A result for each row.', reference<RowResult>('Row')),
    groups: list('Groups', 'A result for each site or device.', reference<GroupResult>('Group')),
    summary: object(
      'Summary',
      'Counts to test in a condition.',
      SUMMARY_FIELDS,
      ['rows', 'errors', 'skipped', 'understated', 'overstated', 'overLimit', 'checks'],
      ['checks'],
    ),
    columns: list('Columns', 'Which column was read as what.', reference<ColumnResult>('Column')),
    warnings: list('Warnings', 'What a person should check.', text('Warning', 'Something that a person should check.')),
    findings: list('Findings', 'Errors, doubts and assumptions, the gravest first.', reference<Finding>('Finding')),
    tables: list('Tables', 'How each table was read.', reference<TableResult>('Table')),
    mapping: SAVED_MAPPING,
  },
  ['standard', 'reflection', 'rows', 'groups', 'summary', 'columns', 'warnings', 'findings', 'tables', 'mapping'],
  ['findings', 'tables', 'mapping'],
);

export const RESULT_DEFINITIONS = {
  Row: ROW_RESULT,
  Group: GROUP_RESULT,
  Column,
  Finding: FindingFields,
  Table,
  Result: Whole,
};

export type ColumnResult = TypeOf<typeof Column>;
export type TableResult = TypeOf<typeof Table>;
export type Result = TypeOf<typeof Whole>;
export type Summary = Result['summary'];
