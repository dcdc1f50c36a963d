import { warningsAmong } from '../assessment/list-findings';
import { gainRoundedDown } from '../base/display';
import { VERDICT_FINDINGS } from '../check/run-checks';
import { type Note, NOTES } from '../findings/notes';
import type { Assessment } from '../groups/types';
import { LICENCE_EXEMPT, overlaps } from '../physics/band';
import { toDb } from '../physics/decibels';
import { isFcc } from '../standards/limits';
import type { Case } from './cases';
import type { Block } from './content';
import type { DeviceClass, ExhibitOptions } from './details';

/** The conclusion or a table already says these. */
const SAID_ELSEWHERE: Note[] = [
  'below-20cm',
  'near-field',
  'sar-applies',
  'ised-sar-table',
  'sum-not-shown',
  'alternative-mode',
  'tolerance-added',
  'no-gain',
  'from-eirp',
];

export function assumptions(
  cases: readonly Case[],
  assessments: readonly Assessment[],
  deviceClass: DeviceClass,
): Block {
  const evaluations = cases.flatMap((one) => one.evaluations);
  const transmitters = evaluations.flatMap(({ rows }) => rows.map(({ source }) => source.transmitter));
  const notes = evaluations.flatMap(({ rows, result }) => [
    ...rows.flatMap((row) => row.result.notes),
    ...(result.notes ?? []),
  ]);
  const cites = (rule: string) =>
    deviceClass === 'mobile' && evaluations.some(({ limits }) => isFcc(limits)) ? ` (47 CFR ${rule})` : '';
  const isUnlicensed = transmitters.some(({ band }) => LICENCE_EXEMPT.some((exempt) => overlaps(band, exempt)));
  const items = [
    `This is a calculation from the figures given, not a measurement of exposure.${evaluations.some(({ rows }) => rows.length > 1) ? ' All antennas are taken to be at one point, with their main beams on the same person.' : ''}`,
    'Powers, distances, densities and shares are rounded up, and limits and thresholds are rounded down. Totals are formed before rounding.',
    cases.length > 1 && 'Each group is combined on its own. Nobody is taken to be exposed to two groups at once.',
    ...evaluations.flatMap(({ result: { exemption, exemptionRatio, combinedDistanceM } }) =>
      exemption === 'en-62479' && exemptionRatio && combinedDistanceM === undefined
        ? [
            `No antenna gain is given, so the conducted power is compared. The EIRP is within 20 mW too with antennas of up to ${gainRoundedDown(-toDb(exemptionRatio))} dBi.`,
          ]
        : [],
    ),
    evaluations.some(({ options }) => options.together) &&
      'Which sources transmit together is as the applicant declares. No others do.',
    transmitters.some(({ duty }) => duty < 1) &&
      `Each duty cycle is taken to be source-based: a property of the device, not of how it is used${cites('2.1091(d)(2)')}.`,
    isUnlicensed &&
      evaluations.some(({ limits }) => limits.tier === 'occupational') &&
      `Warning: occupational limits were used in an unlicensed band. Unlicensed and consumer devices must meet the limits for the general public${cites('2.1091(d)(1)')}.`,
    ...assessments.flatMap(({ findings }) =>
      findings.filter(({ code, severity }) => code === 'left-out' && severity === 'info').map(({ message }) => message),
    ),
    ...notes.filter((note) => !SAID_ELSEWHERE.includes(note)).map((note) => NOTES[note].long),
    ...assessments.flatMap(({ findings }) =>
      warningsAmong(findings.filter(({ code }) => !VERDICT_FINDINGS.includes(code))).map(
        (warning) => `Warning: ${warning}`,
      ),
    ),
  ];
  return { kind: 'list', items: [...new Set(items.filter((item) => item !== false))] };
}

/** What the user should know before signing. It is about this calculator, and so is no part of the filing. */
export function beforeSigning(
  assessments: readonly Assessment[],
  options: ExhibitOptions,
  deviceClass: DeviceClass,
): string[] {
  const standards = new Set(assessments.flatMap((assessment) => assessment.options.limits.standard ?? []));
  return [
    ...(options.deviceClass ? [] : [`No device class was given, so the exhibit takes it to be ${deviceClass}.`]),
    ...[...standards].map(({ id, sourcing }) => `${id}: ${sourcing}`),
  ];
}
