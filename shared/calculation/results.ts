/** The figures of one transmitter and of one group. Their types, the connector and the docs follow from here. */
import { flag, integer, list, number, object, oneOf, text, type TypeOf } from '../base/schema';
import { type Exemption, EXEMPTION_NAMES } from '../exemptions/types';
import { AUDIT_CAUSES } from '../findings/audit-causes';
import type { Note } from '../findings/notes';
import { VERDICTS } from './verdict';

const audit = (whose: string) => ({
  audit: oneOf(`${whose}audit`, 'How the stated figures compare with the right ones. Understated is the unsafe side.', [
    'matches',
    'understated',
    'overstated',
  ]),
  auditCause: oneOf(`${whose}audit cause`, 'The mistake that explains a wrong figure.', AUDIT_CAUSES),
  auditMessage: text(`${whose}audit message`, 'What is wrong with the stated figures, in a sentence.'),
  unchecked: list(
    `${whose}figures not checked`,
    'The headings of stated figures that could not be checked.',
    text('Figure not checked', 'A heading.'),
  ),
});

const exemption = (whose: string) => ({
  exempt: flag(`${whose}is exempt`, 'Whether an exemption from routine evaluation applies (FCC, ISED and EU).'),
  exemption: oneOf(
    `${whose}exemption`,
    'The exemption that applies, or none.',
    Object.keys(EXEMPTION_NAMES) as Exemption[],
  ),
  exemptionRatio: number(
    `${whose}exemption ratio`,
    'The share of the exemption threshold that is used; 1 or less is exempt.',
  ),
});

const notes = (whose: string) =>
  list(
    `${whose}notes`,
    'Codes for cautions and assumptions, such as below-20cm.',
    text<Note>('Note', 'A code for a caution or an assumption.'),
  );

export const ROW_RESULT = object(
  'Row',
  'The result for one row.',
  {
    row: integer('Row number', 'The row in the sheet, or its position from 1 among the rows sent.'),
    sheet: text('Row sheet', 'The sheet that the row is on.'),
    id: text('Row ID', 'The id or ItemInternalId that the row was sent with.'),
    status: oneOf('Row status', 'Whether the row was calculated.', ['ok', 'error', 'skipped']),
    message: text('Row error', 'Why the row could not be calculated.'),
    cell: text('Row cell', 'The cell that holds the error or the wrong figure.'),
    group: text('Row group', 'The site or device that the row belongs to.'),
    radio: text('Row radio', 'The radio that the row is a mode of.'),
    frequencyMHz: number('Frequency (MHz)', 'Where in the band the limit is strictest.'),
    eirpW: number('EIRP (W)', 'Time-averaged EIRP.'),
    limitWPerM2: number('Limit (W/m2)', 'The power density limit.'),
    distanceM: number('Distance (m)', 'How far away people have to stay from this source alone.'),
    atDistanceM: number('Evaluated at (m)', 'The distance at which density and ratio are given.'),
    densityWPerM2: number('Density (W/m2)', 'Power density at that distance.'),
    ratio: number('Ratio', 'Density over limit; 1 or less passes.'),
    ...exemption('Row '),
    exemptionPowerW: number('Exemption power (W)', 'The power, ERP or EIRP that the deciding exemption compares.'),
    exemptionThresholdW: number('Exemption threshold (W)', 'What it is compared with.'),
    sarExclusion: number('SAR exclusion value', 'Under FCC v06, unrounded.'),
    sarExclusionRounded: number('SAR exclusion value, rounded', 'As the rule rounds it; this one decides.'),
    fieldVPerM: number('Field (V/m)', 'Under EU, the electric field at that distance.'),
    fieldLimitVPerM: number('Field limit (V/m)', 'The reference level for the electric field.'),
    fieldRatio: number('Field ratio', 'The square of the field over the stricter of its levels; 1 or less passes.'),
    maxGainDbi: number('Highest gain (dBi)', 'The lower of the gains that meet the exposure limit and any power cap.'),
    statedDistanceM: number('Stated distance (m)', 'The distance that the table gives.'),
    statedDensityWPerM2: number('Stated density (W/m2)', 'The density that the table gives.'),
    statedLimitWPerM2: number('Stated limit (W/m2)', 'The limit that the table gives.'),
    statedEirpW: number('Stated EIRP (W)', 'The EIRP that the table gives.'),
    statedRatio: number('Stated ratio', 'The ratio that the table gives.'),
    standard: text('Row standard', "The table's own standard or tier, where it is stricter than the one asked for."),
    reflection: number('Row reflection factor', "The table's own factor, where it is higher than the one asked for."),
    ...audit('Row '),
    notes: notes('Row '),
  },
  ['row', 'status'],
);

const COMBINATION_RESULT = object(
  'Combination',
  'Some sources that transmit together.',
  {
    name: text('Combination name', 'As it was given, or the name of a source that stands alone.'),
    rows: list(
      'Combination rows',
      'The worst row of each of its sources.',
      integer('Combination row', 'A row number.'),
    ),
    verdict: oneOf('Combination verdict', 'The conclusion for this combination.', VERDICTS),
    combinedDistanceM: number('Combination distance (m)', 'How far away people have to stay.'),
    totalRatio: number('Combination ratio', 'The sum of the ratios; 1 or less passes.'),
    totalFieldRatio: number('Combination field ratio', 'Under EU, the sum of the field ratios.'),
    ...exemption('Combination '),
  },
  ['name', 'rows', 'verdict'],
);

export const GROUP_RESULT = object(
  'Group',
  'The result for a site or device with all its bands on.',
  {
    name: text('Group name', 'Empty if the table has no group column.'),
    sheet: text('Group sheet', 'The sheet that the group is on.'),
    status: oneOf('Group status', 'A group with an error in any row has no figures.', ['ok', 'error']),
    verdict: oneOf('Verdict', 'The one conclusion for the group.', VERDICTS),
    message: text('Group error', 'Which rows have errors.'),
    combinedDistanceM: number('Combined distance (m)', 'How far away people have to stay with all bands on.'),
    separationM: number('Separation (m)', 'The combined distance or 0.2 m, whichever is larger.'),
    totalRatio: number('Total ratio', 'The sum of the ratios; 1 or less passes.'),
    compliant: flag(
      'Compliant',
      'Whether the density or an exemption shows compliance. Never true beside an unsafe finding.',
    ),
    totalFieldRatio: number('Total field ratio', 'Under EU, the sum of the field ratios; 1 or less passes.'),
    combinations: list('Combinations', 'A result for each combination, where Together is given.', COMBINATION_RESULT),
    sarApplies: flag('SAR applies', 'Whether the distance is under 20 cm at up to 6 GHz.'),
    ...exemption('Group '),
    signCategory: integer('Sign category', 'The FCC sign category, 1 to 4.'),
    rowsAbove5Percent: list(
      'Rows above 5 percent',
      'The rows that are above 5 percent of their FCC limit.',
      integer('Row above 5 percent', 'A row number.'),
    ),
    statedDistanceM: number('Stated combined distance (m)', 'The total that the table gives.'),
    ...audit('Group '),
    notes: notes('Group '),
  },
  ['name', 'status', 'verdict'],
  ['verdict'],
);

export type RowResult = TypeOf<typeof ROW_RESULT>;
export type CombinationResult = TypeOf<typeof COMBINATION_RESULT>;
export type GroupResult = TypeOf<typeof GROUP_RESULT>;
/** The verdict on the worst of the figures that a table states. */
export type AuditFields = Pick<RowResult, keyof ReturnType<typeof audit>>;
/** `understated` is the unsafe side: a distance, density or EIRP too low, or a limit too high. */
export type Audit = NonNullable<RowResult['audit']>;
/** The figures of some sources that transmit together. */
export type SumResult = Omit<CombinationResult, 'name' | 'rows' | 'verdict'>;
