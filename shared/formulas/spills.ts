/** The formulas that spill a table. */
import { isNoteFinding, warningsAmong } from '../assessment/list-findings';
import { readingOf } from '../assessment/to-result';
import { firstRows } from '../base/display';
import { InputError } from '../base/errors';
import type { CombinationResult, GroupResult } from '../calculation/results';
import { CHECK_HEADINGS, type ColumnKey, RESULT_HEADINGS } from '../cells/result-headings';
import { NOTES } from '../findings/notes';
import { placeOf } from '../groups/row-names';
import type { AssessedGroup, AssessedRow, Assessment } from '../groups/types';
import { isBlankRow } from '../quantities/cell-tests';
import { COLUMNS, notesOf } from '../report/result-columns';
import {
  combinationName,
  exemptionText,
  furtherFigures,
  groupName,
  PROOF_WORDS,
  SEVERITY_WORDS,
  VERDICT_WORDS,
  verdictText,
} from '../report/wording';
import { rangeOptions, rowProblem } from './multi-source';
import { assessOneTable, assessRange, type Range } from './ranges';

/** An `InputError` stands for an error value in that one cell. */
export type SpillCell = string | number | InputError;

function refuseOneColumn(range: Range, name: string): void {
  if (range[0]?.length === 1)
    throw new InputError(
      `range has one column. MPE.${name} needs three columns (freq, dBm, dBi), or the table with its heading row.`,
    );
}

function rowLine(row: AssessedRow, keys: ColumnKey[], range: Range, { options }: Assessment): SpillCell[] {
  const { group, problem, result } = row;
  const name = placeOf(row);
  if (!group)
    return isBlankRow(range[result.row - 1])
      ? ['', ...keys.map(() => ''), '']
      : [name, ...keys.map(() => ''), 'Skipped: not a transmitter.'];
  if (problem) return [name, ...keys.map(() => new InputError(rowProblem(row))), `Error: ${problem}`];
  // What is about the whole group stands on the group's own row.
  const line = { row, group: { ...group, totalRow: undefined, checks: [] }, options };
  return [
    name,
    ...keys.map((key) => COLUMNS[key].value(line) ?? ''),
    [...furtherFigures(row), notesOf(line)].join(' ').trim(),
  ];
}

function sumCells(result: CombinationResult | GroupResult): Partial<Record<ColumnKey, SpillCell>> {
  return { distance: result.combinedDistanceM, ratio: result.totalRatio, exemption: exemptionText(result) };
}

function combinationLines({ result }: AssessedGroup, keys: ColumnKey[]): SpillCell[][] {
  return (result.combinations ?? []).map((one) => [
    combinationName(result, one.name),
    ...keys.map((key) => sumCells(one)[key] ?? ''),
    `${VERDICT_WORDS[one.verdict].words}. Rows ${firstRows(one.rows)}.`,
  ]);
}

function groupLine({ result }: AssessedGroup, keys: ColumnKey[], warnings: string[]): SpillCell[] {
  const figures: Partial<Record<ColumnKey, SpillCell>> = result.message
    ? { distance: new InputError(result.message), ratio: new InputError(result.message) }
    : sumCells(result);
  const notes = (result.notes ?? []).filter((note) => note !== 'sar-applies' || result.verdict !== 'sar-required');
  const sentences = [
    verdictText(result)?.concat('.'),
    result.message,
    result.auditMessage,
    ...notes.map((note) => `${NOTES[note].short}.`),
    ...warnings,
  ];
  return [
    result.name ? `Combined: ${result.name}` : 'Combined',
    ...keys.map((key) => figures[key] ?? ''),
    sentences.filter(Boolean).join(' '),
  ];
}

/** Headings, a row for each row under the range's headings, and then a row for each group. */
export function table(
  range: Range,
  distance?: unknown,
  standard?: unknown,
  reflection?: unknown,
  columns?: unknown,
  given?: unknown,
  together?: unknown,
): SpillCell[][] {
  refuseOneColumn(range, 'TABLE');
  const assessment = assessOneTable(range, rangeOptions({ distance, standard, reflection, columns, given, together }));
  const { tables, findings } = assessment;
  const rows = tables.flatMap((one) => one.rows);
  const evaluated = rows.some(
    ({ result }) => result.atDistanceM !== undefined || (result.exempt === true && result.distanceM === undefined),
  );
  const keys: ColumnKey[] = [
    'frequency',
    'eirp',
    'limit',
    'distance',
    ...(evaluated ? (['density', 'ratio', 'exemption'] as const) : []),
  ];
  const spill: SpillCell[][] = [['Source', ...keys.map((key) => RESULT_HEADINGS[key].replace('MPE: ', '')), 'Notes']];

  const headingRow = tables[0]?.read.table.headingRow ?? 0;
  for (const row of rows) {
    // Blank rows keep their places, so that each result stays beside its input.
    while (!row.read.table.labelled && spill.length < row.result.row - 1 - headingRow)
      spill.push(['', ...keys.map(() => ''), '']);
    spill.push(rowLine(row, keys, range, assessment));
  }
  const warnings = warningsAmong(findings);
  return [
    ...spill,
    ...tables
      .flatMap(({ groups }) => groups)
      .flatMap((group) => [...combinationLines(group, keys), groupLine(group, keys, warnings)]),
  ];
}

/** Past this many groups, only those that need attention have their verdict listed. */
const MOST_VERDICTS = 20;

/** How a range was read: the verdict, the EIRP formula and whether the table agrees with it, the findings, and any stated figure that is wrong. */
export function check(
  range: Range,
  distance?: unknown,
  standard?: unknown,
  reflection?: unknown,
  columns?: unknown,
  given?: unknown,
  together?: unknown,
): SpillCell[][] {
  refuseOneColumn(range, 'CHECK');
  const { tables, findings } = assessRange(
    range,
    rangeOptions({ distance, standard, reflection, columns, given, together }),
  );
  const groups = tables.flatMap((one) => one.groups).map(({ result }) => result);
  const shown =
    groups.length > MOST_VERDICTS
      ? groups.filter(({ verdict }) => verdict !== 'complies' && verdict !== 'not-evaluated')
      : groups;
  const audited = [
    ...tables.flatMap(({ rows }) => rows).map(({ result }) => ({ ...result, where: result.cell })),
    ...groups.map((result) => ({ ...result, where: groupName(result) })),
  ];
  const [notes, others] = [findings.filter(isNoteFinding), findings.filter((one) => !isNoteFinding(one))];
  return [
    [...CHECK_HEADINGS],
    ...shown.map((result) => ['Verdict', groupName(result), `${VERDICT_WORDS[result.verdict].words}.`]),
    ...tables.flatMap(readingOf).flatMap(({ recipe, proof, headingRow }) => [
      ['Recipe', headingRow ? `Row ${headingRow}` : '', recipe],
      ['Proof', '', PROOF_WORDS[proof]],
    ]),
    ...others.map(({ severity, cell = '', message }) => [SEVERITY_WORDS[severity], cell, message]),
    ...audited.flatMap(({ audit, auditMessage, where = '' }) =>
      auditMessage ? [[audit === 'understated' ? 'Understated' : 'Overstated', where, auditMessage]] : [],
    ),
    ...notes.map(({ severity, message }) => [SEVERITY_WORDS[severity], '', message]),
  ];
}
