import { isNoteFinding } from '../assessment/list-findings';
import { columnsRead, readingOf } from '../assessment/to-result';
import { firstRows, rounded } from '../base/display';
import { MAX_ROWS } from '../base/input-limits';
import { VERSION } from '../base/version';
import type { Sheet } from '../cells/cells';
import { NOTES } from '../findings/notes';
import type { AssessedGroup, Assessment } from '../groups/types';
import { type Field, FIELDS } from '../reader/mapping/fields';
import { qualified } from '../reader/mapping/places';
import type { OutputCell } from './result-columns';
import {
  combinationName,
  countsLine,
  exemptionText,
  groupName,
  notesUsed,
  PROOF_WORDS,
  SEVERITY_WORDS,
  SIGNS,
  VERDICT_WORDS,
  verdictText,
} from './wording';

export const SUMMARY_NAME = 'MPE Summary';

// A later run knows the sheet and its lines by the words from here to GONE: never change or drop one.
export const TITLE = 'MPE Calculator: RF exposure summary';
export const SECTIONS = {
  warnings: 'Warnings',
  findings: 'Findings',
  remarks: 'In this workbook',
  allBands: 'With all bands on',
  worst: 'The worst combination',
  combinations: 'Combinations',
  assumptions: 'Standard and assumptions',
  reading: 'How the tables were read',
  columns: 'Columns read',
};
export const GROUP_HEADINGS = [
  'Group',
  'Sheet',
  'Combined distance (m)',
  'Separation to state (m)',
  'Total ratio',
  'Notes',
];
export const COLUMN_HEADINGS = ['Read as', 'Sheet', 'Column', 'Heading row', 'Unit', 'Heading'];
/** Text, so that a formula built on the group's figure gives an error and not 0. */
export const GONE = 'No longer in the table';

export interface SummaryLine {
  /** `text` runs across the sheet; `item` is a name and its value; `row` and `alert` belong to a table. */
  kind: 'title' | 'section' | 'text' | 'item' | 'heading' | 'row' | 'alert';
  cells: OutputCell[];
}

/** Where a summary sheet has its title, which rows or columns put in before it may have moved; undefined for other sheets. */
export function titlePlace({ rows }: Sheet): { row: number; column: number } | undefined {
  const row = rows.slice(0, 20).findIndex((cells) => cells?.includes(TITLE));
  return row < 0 ? undefined : { row, column: rows[row]?.indexOf(TITLE) ?? 0 };
}

function groupLine(group: AssessedGroup): SummaryLine {
  const { result } = group;
  const notes = [
    result.message,
    result.auditMessage,
    verdictText(result)?.concat('.'),
    exemptionText(result)?.concat('.'),
    result.signCategory &&
      !result.sarApplies &&
      `Sign category ${result.signCategory}: ${SIGNS[result.signCategory - 1] ?? ''}.`,
    ...(result.notes ?? []).map((note) => (note === 'sar-applies' ? undefined : `${NOTES[note].short}.`)),
  ];
  const alarming = ['error', 'over-limit', 'to-check'].includes(result.verdict) || result.audit === 'understated';
  return {
    kind: alarming ? 'alert' : 'row',
    cells: [
      groupName(result),
      result.sheet,
      result.status === 'error' ? 'Error' : result.combinedDistanceM,
      ...(result.verdict === 'exempt' ? [undefined, undefined] : [result.separationM, result.totalRatio]),
      notes.filter(Boolean).join(' '),
    ],
  };
}

/**
 * The content of the summary sheet, line by line.
 * @param remarks on how the results were written into the workbook
 */
export function* summaryLines(assessment: Assessment, remarks: readonly string[]): Iterable<SummaryLine> {
  const { options, tables } = assessment;
  const findings = assessment.findings.filter((one) => one.severity !== 'error' && !isNoteFinding(one));
  const line = (kind: SummaryLine['kind'], ...cells: OutputCell[]): SummaryLine => ({ kind, cells });
  const section = (title: string) => [line('text'), line('section', title)];

  yield line('title', TITLE);
  yield line('text', `${countsLine(assessment)}.`);
  yield line(
    'text',
    'The results are values, not formulas. Recalculate the file after you change or sort its rows; that rewrites this sheet too.',
  );
  if (findings.length > 0) yield* section(SECTIONS.findings);
  for (const { severity, sheet, cell, message } of findings)
    yield line('item', `${SEVERITY_WORDS[severity]}${cell ? `: ${qualified(sheet, cell)}` : ''}`, message);

  yield* section(options.together ? SECTIONS.worst : SECTIONS.allBands);
  yield line('heading', ...GROUP_HEADINGS);
  const groups = tables.flatMap((table) => table.groups);
  const room = MAX_ROWS - 50_000;
  for (const group of groups.slice(0, room)) yield groupLine(group);
  if (groups.length > room)
    yield line('text', 'More groups do not fit on a sheet. Their combined distances stand beside their rows.');

  if (options.together) yield* section(SECTIONS.combinations);
  const combinations = groups.flatMap(
    ({ result }) => result.combinations?.map((one) => ({ ...one, group: result })) ?? [],
  );
  for (const { group, name, combinedDistanceM, totalRatio, verdict, rows } of combinations.slice(
    0,
    Math.max(0, room - groups.length),
  ))
    yield line(
      'row',
      combinationName(group, name),
      group.sheet,
      combinedDistanceM,
      undefined,
      totalRatio,
      `${VERDICT_WORDS[verdict].words}. Rows ${firstRows(rows)}.`,
    );

  if (remarks.length > 0) yield* section(SECTIONS.remarks);
  for (const remark of remarks) yield line('text', remark);

  yield* section(SECTIONS.assumptions);
  yield line('item', 'Standard', `${options.limits.name}: ${options.limits.table.citation}`);
  if (options.limits.standard) yield line('item', 'Sourcing', options.limits.standard.sourcing);
  yield line(
    'item',
    'Model',
    'Far field, on the main beam: S = reflection x EIRP / (4π R²). A band is judged where its limit is strictest. Combined distance = √(R1² + ... + Rn²).',
  );
  yield line('item', 'Reflection factor', rounded(options.reflection));
  if (options.distanceM !== undefined) yield line('item', 'Evaluated at', `${rounded(options.distanceM)} m`);
  for (const note of notesUsed(assessment)) yield line('item', NOTES[note].short, NOTES[note].long);
  yield line('item', 'Calculator', `MPE Calculator ${VERSION}`);

  yield* section(SECTIONS.reading);
  for (const { sheet, headingRow, recipe, proof } of tables.flatMap(readingOf))
    yield line('item', `${sheet ?? 'Table'}, row ${headingRow ?? 1}`, `${recipe}. ${PROOF_WORDS[proof]}`);

  yield* section(SECTIONS.columns);
  yield line('heading', ...COLUMN_HEADINGS);
  for (const { field, sheet, column, headingRow, unit, heading } of tables.flatMap(({ read }) => columnsRead(read))) {
    yield line('row', FIELDS[field as Field].name, sheet, column, headingRow, unit, heading);
  }
}
