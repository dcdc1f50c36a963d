import { gainRoundedDown, powerText } from '../base/display';
import type { AuditFields, RowResult } from '../calculation/results';
import { COLUMN_KEYS, type ColumnKey, type Status } from '../cells/result-headings';
import { EXEMPTION_NAMES } from '../exemptions/types';
import { type Note, NOTES } from '../findings/notes';
import type { AssessedRow, AssessedTable } from '../groups/types';
import { MW_PER_CM2 } from '../quantities/units';
import type { Options } from '../reader/options/options';
import { sealed } from './earlier/seal';
import { placeAndLabelOf } from './row-label';
import { basisText, VERDICT_WORDS } from './wording';

export type OutputCell = string | number | undefined;

/** What a result row shows: a transmitter, or the total of a group. */
export interface Line {
  row: AssessedRow;
  group: NonNullable<AssessedRow['group']>;
  options: Options;
  /** Goes before the notes, where a person's entry stands in place of a result. */
  remark?: string;
}

export interface ResultColumn {
  format?: string;
  /** The column is left out of a table unless this holds for one of its rows. */
  onlyIf?: (row: AssessedRow) => boolean;
  value: (line: Line) => OutputCell;
}

const isEvaluated = ({ result }: AssessedRow) => result.atDistanceM !== undefined;
const DISTANCE_FORMAT = '0.000000';
const inMwPerCm2 = (wPerM2: number | undefined) => wPerM2 && MW_PER_CM2.fromBase(wPerM2);

/** A group's stated total is judged on the row that holds it. */
function auditsOf({ row, group }: Line): AuditFields[] {
  return group.totalRow === row ? [row.result, group.result] : [row.result];
}

export function statusOf(line: Line): Status {
  const { result } = line.row;
  const group = line.group.result;
  if (result.status === 'error' || (result.status === 'skipped' && group.status === 'error')) return 'Error';
  const audits = auditsOf(line);
  if (audits.some(({ audit }) => audit === 'understated')) return 'Understated';
  const { status } = VERDICT_WORDS[group.verdict];
  if (status !== 'OK') return status;
  if (line.group.checks.length > 0) return 'Check';
  return audits.some(({ audit }) => audit === 'overstated') ? 'Overstated' : 'OK';
}

function detailOf(note: Note, { unchecked = [], exemptionPowerW = 0 }: RowResult): string {
  if (note === 'stated-not-checked') return `: ${unchecked.join(', ')}`;
  return note === 'ised-sar-table' ? `: ${powerText(exemptionPowerW)}` : '';
}

export function notesOf(line: Line): string {
  const { row, group } = line;
  if (row.result.status === 'error') return row.result.message ?? '';
  let text = '';
  for (const { auditMessage } of auditsOf(line)) if (auditMessage) text += `${auditMessage} `;
  for (const { message } of group.checks) text += `${message} `;
  if (group.result.message) text += `${group.result.message} `;
  for (const note of row.result.notes ?? []) text += `${NOTES[note].short}${detailOf(note, row.result)}. `;
  if (group.result.notes?.includes('sum-not-shown')) text += `${NOTES['sum-not-shown'].short}. `;
  return text.trimEnd();
}

export const EXEMPT_ALONE = {
  sumNotShown: 'Exempt alone; the sum is not shown',
  notInGroup: 'Exempt alone, but not in its group',
};

export const COLUMNS: Record<ColumnKey, ResultColumn> = {
  status: { value: statusOf },
  // Beside a transposed table, a row of results is about a column.
  source: { onlyIf: ({ read }) => read.table.labelled === true, value: ({ row }) => placeAndLabelOf(row) },
  frequency: {
    format: 'General',
    value: ({ row }) => row.result.frequencyMHz,
  },
  eirp: { format: '0.000000', value: ({ row }) => row.result.eirpW },
  limit: {
    format: '0.000000',
    value: ({ row }) => inMwPerCm2(row.result.limitWPerM2),
  },
  distance: {
    format: DISTANCE_FORMAT,
    value: ({ row }) => row.result.distanceM,
  },
  combined: {
    format: DISTANCE_FORMAT,
    value: ({ group }) => group.result.combinedDistanceM,
  },
  at: {
    format: 'General',
    onlyIf: isEvaluated,
    value: ({ row }) => row.result.atDistanceM,
  },
  density: {
    format: '0.000000',
    onlyIf: isEvaluated,
    value: ({ row }) => inMwPerCm2(row.result.densityWPerM2),
  },
  ratio: {
    format: '0.000000',
    onlyIf: isEvaluated,
    value: ({ row }) => row.result.ratio,
  },
  totalRatio: {
    format: '0.000000',
    onlyIf: isEvaluated,
    value: ({ group }) => group.result.totalRatio,
  },
  exemption: {
    onlyIf: (row) => isEvaluated(row) || row.result.exempt === true,
    value: ({ row: { result }, group }) => {
      const own = result.exemption && EXEMPTION_NAMES[result.exemption];
      if (result.exempt && group.result.notes?.includes('sum-not-shown')) return EXEMPT_ALONE.sumNotShown;
      return result.exempt && !group.result.exempt && !group.result.combinations ? EXEMPT_ALONE.notInGroup : own;
    },
  },
  standard: {
    value: ({ row: { result }, options }) =>
      basisText(result.standard ?? options.limits.name, result.reflection ?? options.reflection),
  },
  exclusion: {
    format: '0.000',
    onlyIf: ({ result }) => result.sarExclusion !== undefined,
    value: ({ row }) => row.result.sarExclusion,
  },
  field: {
    format: '0.000',
    onlyIf: ({ result }) => result.fieldVPerM !== undefined,
    value: ({ row }) => row.result.fieldVPerM,
  },
  maxGain: {
    format: '0.00',
    onlyIf: ({ result, source }) => result.maxGainDbi !== undefined && source?.capEirpW !== undefined,
    // Rounded down here, since a sheet's format would round it to the nearest.
    value: ({ row: { result } }) => result.maxGainDbi && gainRoundedDown(result.maxGainDbi),
  },
  notes: { value: (line) => sealed(`${line.remark ?? ''}${notesOf(line)}`.trimEnd()) || undefined },
};

export function columnsFor({ rows }: AssessedTable): ColumnKey[] {
  // After the first, only a row with a distance or an exemption brings any further column.
  const telling = rows.filter(({ result }, index) => index === 0 || result.atDistanceM !== undefined || result.exempt);
  return COLUMN_KEYS.filter((key) => {
    const { onlyIf } = COLUMNS[key];
    return !onlyIf || telling.some(onlyIf);
  });
}

/** In characters: wide enough for the heading and the usual text, so that no row has to grow. Long notes run on. */
export function widthOf(
  { key, heading }: { key: ColumnKey; heading: string },
  lines: Iterable<Line | undefined>,
): number {
  const { format, value } = COLUMNS[key];
  let longest = heading.length;
  let seen = 0;
  for (const line of format ? [] : lines) {
    if (line) longest = Math.max(longest, String(value(line) ?? '').length * 0.9);
    if (++seen >= 1000) break;
  }
  return Math.min(60, Math.ceil(longest) + 3);
}
