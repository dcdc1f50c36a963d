import { isNoteFinding } from '../../shared/assessment/list-findings';
import { readingOf } from '../../shared/assessment/to-result';
import { count, rounded, roundedDown, roundedUp } from '../../shared/base/display';
import type { GroupResult, SumResult } from '../../shared/calculation/results';
import { NOTES } from '../../shared/findings/notes';
import { placeOf } from '../../shared/groups/row-names';
import { type AssessedRow, type AssessedTable, type Assessment, isSource } from '../../shared/groups/types';
import { MW_PER_CM2 } from '../../shared/quantities/units';
import { placeOfEntry } from '../../shared/reader/apply/describe';
import { FIELDS } from '../../shared/reader/mapping/fields';
import { qualified } from '../../shared/reader/mapping/places';
import { placeAndLabelOf } from '../../shared/report/row-label';
import {
  combinationName,
  countsLine,
  exemptionText,
  furtherFigures,
  groupName,
  notesUsed,
  PROOF_WORDS,
  SEVERITY_WORDS,
  standardText,
  USE_WORDS,
  verdictText,
} from '../../shared/report/wording';
import { bandText } from '../../shared/standards/limits';
import type { BatchItem } from './batch';
import { forTerminal } from './terminal';

/** Past this many lines, a list is cut short; the whole is in `--out` and `--json`. */
const MOST = 200;
const DIGITS = 6;
const up = (value: number | undefined, digits = DIGITS) => (value === undefined ? '' : roundedUp(value, digits));

function aligned(head: string[], rows: string[][]): string[] {
  const used = head.flatMap((_, column) => (rows.some((row) => row[column]) ? [column] : []));
  const widths = used.map((column) => Math.max(...[head, ...rows].map((row) => row[column]?.length ?? 0)));
  return [head, ...rows].map((row) =>
    `  ${used.map((column, index) => (row[column] ?? '').padEnd(widths[index] ?? 0)).join('  ')}`.trimEnd(),
  );
}

function cut<T>(items: readonly T[], noun: string, toLines: (some: T[]) => string[]): string[] {
  const rest =
    items.length > MOST ? [`  ... and ${count(items.length - MOST, `more ${noun}`)}; --out or --json gives all.`] : [];
  return items.length > 0 ? ['', ...toLines(items.slice(0, MOST)), ...rest] : [];
}

function rowCells(row: AssessedRow): string[] {
  const { result } = row;
  const start = [row.read.table.labelled ? placeAndLabelOf(row) : String(result.row), result.group?.slice(0, 24) ?? ''];
  if (!isSource(row)) return [...start, '', '', '', 'error'];
  const figures = [
    bandText(row.source.transmitter.band),
    up(result.eirpW, 4),
    result.eirpW === undefined ? '' : roundedDown(MW_PER_CM2.fromBase(row.result.limitWPerM2)),
    up(result.distanceM),
    up(result.ratio, 4),
  ];
  return [
    ...start,
    ...figures,
    result.statedDistanceM === undefined ? '' : rounded(result.statedDistanceM),
    result.audit ?? '',
    [...furtherFigures(row), row.result.notes.join(', ')].join(' '),
  ];
}

function sumCells(
  name: string,
  result: SumResult & Pick<GroupResult, 'verdict' | 'separationM' | 'message'>,
): string[] {
  const { verdict } = result;
  // Beside an exemption, a ratio of densities that decides nothing would only look like a failure.
  const isExempt = verdict === 'exempt';
  return [
    name.slice(0, 40),
    verdict === 'error' ? 'error' : up(result.combinedDistanceM),
    isExempt ? '' : up(result.separationM),
    isExempt ? '' : up(result.totalRatio, 4),
    result.message ?? verdictText(result) ?? '',
    exemptionText(result) ?? '',
  ];
}

function readingLines(assessed: AssessedTable): string[] {
  const { read, ledger } = assessed;
  const entries = ledger.filter(({ entry, use }) => entry.key !== undefined || use !== 'harmless');
  const columns = entries
    .slice(0, MOST)
    .map(({ entry, use }) => [
      read.table.sheet ? placeOfEntry(read.table, entry) : '',
      entry.heading.replace(/\s+/g, ' ').slice(0, 80),
      use === 'used' || use === 'audited'
        ? FIELDS[entry.field].name + (entry.unit && entry.field !== 'paths' ? ` in ${entry.unit.symbol}` : '')
        : USE_WORDS[use],
    ]);
  return readingOf(assessed).flatMap(({ recipe, proof }) => [
    '',
    ...aligned(['Column', 'Heading', 'Read as'], columns),
    '',
    `  ${recipe}`,
    `  ${PROOF_WORDS[proof]}`,
  ]);
}

function tableLines(assessed: AssessedTable): string[] {
  const {
    read: { table },
    rows,
    groups,
  } = assessed;
  const findings = [
    ...rows
      .filter(({ result }) => result.status === 'error')
      .map((row) => `${placeOf(row)}: ${row.result.message ?? ''}`),
    ...groups.flatMap(({ result }) => (result.auditMessage ? [`${groupName(result)}: ${result.auditMessage}`] : [])),
    ...(['understated', 'overstated'] as const).flatMap((audit) =>
      rows
        .filter(({ result }) => result.audit === audit)
        .map((row) => `${placeOf(row)}: ${row.result.auditMessage ?? ''}`),
    ),
  ];
  return [
    ...(table.sheet?.name === undefined ? [] : ['', `Sheet ${table.sheet.name}`]),
    ...readingLines(assessed),
    ...cut(
      rows.filter(({ group }) => group),
      'row',
      (some) =>
        aligned(
          [
            table.labelled ? 'Source' : 'Row',
            'Group',
            'Band (MHz)',
            'EIRP (W)',
            'Limit (mW/cm2)',
            'Distance (m)',
            'Ratio',
            'Stated (m)',
            'Audit',
            'Notes',
          ],
          some.map(rowCells),
        ),
    ),
    ...cut(groups, 'group', (some) =>
      aligned(
        ['Combined', 'Distance (m)', 'Separation (m)', 'Total ratio', 'Result', 'Exemption'],
        some.flatMap(({ result }) => [
          ...(result.combinations ?? []).slice(0, MOST).map((one) => sumCells(combinationName(result, one.name), one)),
          sumCells(groupName(result), result),
        ]),
      ),
    ),
    ...cut(findings, 'finding', (some) => some.map((finding) => `  ${finding}`)),
  ];
}

/** The readable form of an assessment. Distances are rounded up in their last digit. */
export function reportLines(assessment: Assessment, { path, out }: BatchItem): string[] {
  const { options, tables, findings } = assessment;
  const remarks = [
    ...findings
      .filter((one) => one.severity !== 'error' && !isNoteFinding(one))
      .map(
        ({ severity, sheet, cell, message }) =>
          `${SEVERITY_WORDS[severity]}${cell ? ` at ${qualified(sheet, cell)}` : ''}: ${message}`,
      ),
    ...notesUsed(assessment).map((note) => `${note}: ${NOTES[note].long}`),
  ];
  return [
    `${path}: ${standardText(assessment)}${options.distanceM === undefined ? '' : `, at ${rounded(options.distanceM)} m`}`,
    ...tables.flatMap(tableLines),
    ...cut(remarks, 'remark', (some) => some.map((remark) => `  ${remark}`)),
    '',
    `${countsLine(assessment)}.${out === undefined ? '' : ` Wrote ${out}`}`,
  ].map(forTerminal);
}
