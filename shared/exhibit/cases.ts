import { finishGroup, type JudgedGroup } from '../assessment/finish-group';
import { count, roundedUp } from '../base/display';
import { InputError } from '../base/errors';
import { isInNearFieldOf, sarAppliesTo } from '../calculation/judge-sum';
import type { GroupResult } from '../calculation/results';
import { figuresOf } from '../calculation/row-figures';
import { VERDICT_FINDINGS } from '../check/run-checks';
import type { Finding } from '../findings/finding';
import type { Note } from '../findings/notes';
import { type AssessedGroup, type Assessment, isSource, type SourceRow } from '../groups/types';
import { CLOSEST_M, nearFieldM, PORTABLE_WITHIN_M } from '../physics/far-field';
import type { Options } from '../reader/options/options';
import type { Limits } from '../standards/limits';
import type { DeviceClass } from './details';
import { isExemptAnywhere } from './device-class';

/** One group under one standard, evaluated at a distance. */
export interface Evaluation extends JudgedGroup {
  limits: Limits;
  options: Options;
  rows: SourceRow[];
  result: GroupResult;
  checks: readonly Finding[];
}

/** One group, under every standard asked for. */
export interface Case {
  name: string;
  evaluations: Evaluation[];
  /** The distance evaluated; absent where the rows give different ones, or need none. */
  atM: number | undefined;
  /** The least distance from 20 cm on at which the density is within every limit. */
  separationM: number;
  /** Whether it is the reach of the near field that sets the separation. */
  setByNearField: boolean;
}

/** Whether a row's density shows anything: it has one, from 20 cm or 6 GHz on, and outside the near field. */
export function isByDensity(row: SourceRow): boolean {
  return row.result.ratio !== undefined && !sarAppliesTo(row) && !isInNearFieldOf(row);
}

/** An exhibit lists every row, so this is already hundreds of pages. */
export const MAX_EXHIBIT_ROWS = 2000;

/** @throws if there are too many rows for an exhibit, or any has an error. */
export function refuseUnfit({ tables, options }: Assessment, standards: number): void {
  const rows = tables.flatMap((table) => table.rows).filter(({ result }) => result.status !== 'skipped');
  if (rows.length * standards > MAX_EXHIBIT_ROWS)
    throw new InputError(
      `An exhibit holds at most ${count(MAX_EXHIBIT_ROWS, 'transmitter')}, counted once for each standard. Split the table by device or site.`,
      'too-large',
    );
  const errors = rows
    .filter(({ result }) => result.status === 'error')
    .map(({ result }) => (result.cell ? result.message : `Row ${result.row}: ${result.message ?? ''}`));
  if (errors.length === 0) return;
  const more = errors.length > 5 ? ` There are ${errors.length - 5} more.` : '';
  throw new InputError(
    `No exhibit was made, because the table has ${count(errors.length, 'error')} under ${options.limits.name}. ${errors.slice(0, 5).join(' ')}${more}`,
    'row-errors',
  );
}

/** These depend on the distance, and are found again. The exhibit does not show the table's own figures. */
const isOfReading = (note: Note) =>
  !['below-20cm', 'near-field', 'sar-applies', 'ised-sar-table', 'distance-overridden'].includes(note) &&
  !note.startsWith('stated-');

function evaluate(original: AssessedGroup, assessment: Assessment, distanceM: number | undefined): Evaluation {
  const options = { ...assessment.options, distanceM };
  const rows = original.rows.filter(isSource).map((row): SourceRow => {
    const { row: number, radio, id, notes } = row.result;
    return { ...row, result: { ...figuresOf(number, row.source, notes.filter(isOfReading), options), radio, id } };
  });
  const result: GroupResult = { name: '', status: 'ok', verdict: 'not-evaluated' };
  const group: AssessedGroup = {
    result,
    rows,
    checks: original.checks.filter(({ code }) => !VERDICT_FINDINGS.includes(code)),
  };
  const { judged } = finishGroup(group, options);
  if (!judged) throw new Error('A group with no errors was not judged.');
  return { ...judged, limits: options.limits, options, rows, result, checks: group.checks };
}

/** The distance at which a group meets its limits, those for the fields too. A ratio at 1 m is its square. */
function neededM(group: AssessedGroup, assessment: Assessment): number {
  const { combinedDistanceM = 0 } = group.result;
  const byFields =
    assessment.options.limits.fields && combinedDistanceM > 0
      ? evaluate(group, assessment, 1).result.totalFieldRatio
      : 0;
  return Math.max(combinedDistanceM, Math.sqrt(byFields ?? 0));
}

/** How far the near field reaches. A source that is exempt at 20 cm, as NFC usually is, keeps nobody further away. */
function nearFieldOf(group: AssessedGroup, { options }: Assessment): number {
  const reaches = group.rows.filter(isSource).map(({ source, result }) => {
    const reachM = nearFieldM(source.transmitter.band.lowMHz);
    const isExempt = () => figuresOf(result.row, source, [], { ...options, distanceM: PORTABLE_WITHIN_M }).exempt;
    return reachM > PORTABLE_WITHIN_M && source.transmitter.eirpW && !isExempt() ? reachM : 0;
  });
  return Math.max(0, ...reaches);
}

/** Up to whole centimetres, and to three digits past 10 m. */
function roundedSeparation(metres: number): number {
  return metres < 10 ? Math.ceil(metres * 100 - 1e-12) / 100 : Number(roundedUp(metres, 3));
}

/** One group, under each standard. */
type Assessed = readonly (readonly [AssessedGroup, Assessment])[];

/** With no distance given, a portable device is taken at 5 mm, and any other at the least separation that can be stated. */
function caseOf(name: string, own: Assessed, deviceClass: DeviceClass, needsNoDistance: boolean): Case {
  const rows = own[0]?.[0].rows ?? [];
  const givenM = rows.flatMap(({ result }) => result.atDistanceM ?? []);
  const leastM = Math.max(PORTABLE_WITHIN_M, ...givenM, ...own.map((pair) => neededM(...pair)));
  const nearM = Math.max(...own.map((pair) => nearFieldOf(...pair)));
  const separationM = roundedSeparation(Math.max(leastM, nearM));
  const hasOwnDistances = givenM.length === rows.length && new Set(givenM).size > 1;
  const usualM = deviceClass === 'portable' && givenM.length === 0 ? CLOSEST_M : separationM;
  const atM = hasOwnDistances || needsNoDistance ? undefined : Math.min(usualM, ...givenM);
  const evaluations = own.map(([group, assessment]) => evaluate(group, assessment, atM));
  return { name, evaluations, atM, separationM, setByNearField: nearM > leastM };
}

/** Among several tables, a group's name is not enough to find it by. */
function nameWithPlace({ result, rows }: AssessedGroup): string {
  const place = `${result.sheet ?? 'Table'}, from row ${rows[0]?.result.row ?? 1}`;
  return result.name ? `${result.name} (${place})` : place;
}

/** @param assessments of the same tables, one for each standard */
export function casesOf(assessments: readonly Assessment[], deviceClass: DeviceClass): Case[] {
  const tables = assessments[0]?.tables ?? [];
  const hasSeveralTables = tables.filter(({ groups }) => groups.length > 0).length > 1;
  const needsNoDistance = isExemptAnywhere(assessments);
  return tables.flatMap(({ groups }, tableIndex) =>
    groups.map((group, groupIndex) => {
      const own = assessments.map((one) => [one.tables[tableIndex]?.groups[groupIndex] ?? group, one] as const);
      return caseOf(hasSeveralTables ? nameWithPlace(group) : group.result.name, own, deviceClass, needsNoDistance);
    }),
  );
}
