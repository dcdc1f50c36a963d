import { summarise } from '../assessment/to-result';
import { count, gainRoundedDown, powerText, rounded, roundedDown, roundedUp } from '../base/display';
import type { GroupResult } from '../calculation/results';
import type { Verdict } from '../calculation/verdict';
import type { Status } from '../cells/result-headings';
import { EXEMPTION_NAMES } from '../exemptions/types';
import type { Severity } from '../findings/finding';
import { type Note, NOTES } from '../findings/notes';
import type { AssessedRow, Assessment } from '../groups/types';
import { PORTABLE_WITHIN_M } from '../physics/far-field';
import type { Use } from '../reader/mapping/ledger';
import type { Proof } from '../reader/stated/compare';

/** Each verdict in a few words, and as the status of its rows in a sheet. */
export const VERDICT_WORDS: Record<Verdict, { words: string; status: Status }> = {
  // A row that is itself sound is not marked for another's error.
  error: { words: 'No result', status: 'OK' },
  'over-limit': { words: 'Over the limit', status: 'Over limit' },
  'to-check': { words: 'To check', status: 'Check' },
  exempt: { words: 'Exempt from routine evaluation', status: 'Exempt' },
  'sar-required': { words: 'SAR applies', status: 'SAR applies' },
  'not-shown': { words: 'Compliance not shown', status: 'Not shown' },
  complies: { words: 'Within the limit', status: 'OK' },
  'not-evaluated': { words: 'No distance given to evaluate at', status: 'OK' },
};

export const VERDICT_MEANINGS: Record<Verdict, string> = {
  error: 'A row of the group has an error. A sum with a source missing would be too small.',
  'over-limit':
    'The ratios add up to more than 1, leaving out sources to which SAR applies. Under `EU`, so may those of the fields.',
  'to-check':
    'An `unsafe` or `check` finding is not resolved. It also stands in for `over-limit` where the sum adds what look like modes of one radio.',
  exempt:
    'The group meets an exemption, and density shows nothing: SAR applies, a source is inside wavelength / 2π, or there is no gain or no distance.',
  'sar-required': 'A source is evaluated under 20 cm, at up to 6 GHz, and the next verdict does not cover it.',
  'not-shown':
    "A source is evaluated inside wavelength / 2π. Or SAR applies, but a test that the calculator lacks may exempt the group: ISED's SAR table, or the sum of sources that v06 excludes one by one.",
  complies: 'Every source has a distance to be evaluated at, and the total is within the limit.',
  'not-evaluated': 'A source has no such distance, or no gain. With gains, the compliance distances are still given.',
};

export const SEVERITY_WORDS: Record<Severity, string> = {
  error: 'Error',
  unsafe: 'Unsafe',
  check: 'Check',
  info: 'Info',
};

export const PROOF_WORDS: Record<Proof, string> = {
  'borne-out': "This agrees with the table's own results.",
  contradicted: "This does not agree with the table's own results.",
  'nothing-to-check': 'The table has no results of its own to check this against.',
};

export const USE_WORDS: Record<Use, string> = {
  used: 'used',
  audited: 'audited',
  harmless: 'not used',
  unexplained: 'not understood',
};

/** By sign category, from 1: 47 CFR 1.1307(b)(4). */
export const SIGNS = ['no sign needed', 'blue NOTICE', 'yellow CAUTION', 'orange WARNING'];

export function groupName({ name, combinations }: GroupResult): string {
  return name || (combinations ? 'Worst combination' : 'All bands');
}

/** Nothing where an exemption may yet apply, since "Not exempt" would say more than is known. */
export function exemptionText({ verdict, exemption }: Pick<GroupResult, 'verdict' | 'exemption'>): string | undefined {
  const isOpen = exemption === 'none' && (verdict === 'not-shown' || verdict === 'to-check');
  return exemption && !isOpen ? EXEMPTION_NAMES[exemption] : undefined;
}

export function combinationName(group: GroupResult, name: string): string {
  return group.name ? `${group.name}: ${name}` : name;
}

/** A row's figures that have no column in the usual results, in a few words. */
export function furtherFigures({ result, source }: AssessedRow): string[] {
  const { sarExclusion, sarExclusionRounded, exemptionPowerW, exemptionThresholdW, fieldVPerM, maxGainDbi } = result;
  const isByExemption =
    result.exempt === true &&
    (result.distanceM === undefined || result.ratio === undefined || (result.atDistanceM ?? 0) < PORTABLE_WITHIN_M);
  return [
    sarExclusion !== undefined &&
      `Exclusion value ${roundedUp(sarExclusion)} (${sarExclusionRounded?.toFixed(1) ?? ''} as the rule rounds it).`,
    isByExemption &&
      exemptionPowerW &&
      exemptionThresholdW &&
      `${powerText(exemptionPowerW)} against ${powerText(exemptionThresholdW, roundedDown)}.`,
    fieldVPerM && `${roundedUp(fieldVPerM)} V/m against ${roundedDown(result.fieldLimitVPerM ?? 0)} V/m.`,
    maxGainDbi !== undefined && source?.capEirpW && `Highest gain ${gainRoundedDown(maxGainDbi)} dBi.`,
  ].filter((text) => typeof text === 'string');
}

/** A group's verdict; undefined where there is nothing to say but its distance or its error. */
export function verdictText({ verdict }: Pick<GroupResult, 'verdict'>): string | undefined {
  return verdict === 'error' || verdict === 'not-evaluated' ? undefined : VERDICT_WORDS[verdict].words;
}

/** "2 transmitters, 0 errors, 2 understated" */
export function countsLine(assessment: Assessment): string {
  const { rows, skipped, errors, understated, overstated, overLimit, checks } = summarise(assessment);
  const rare = [
    overstated > 0 && `${overstated.toLocaleString('en-US')} overstated`,
    overLimit > 0 && `${count(overLimit, 'group')} over the limit`,
    checks > 0 && `${count(checks, 'finding')} to check`,
    skipped > 0 && `${count(skipped, 'row')} skipped`,
  ];
  return [
    count(rows - skipped, 'transmitter'),
    count(errors, 'error'),
    `${understated.toLocaleString('en-US')} understated`,
    ...rare,
  ]
    .filter(Boolean)
    .join(', ');
}

/** The notes that any row or group has, once each. */
export function notesUsed({ tables, findings }: Assessment): Note[] {
  const used = new Set(findings.map(({ code }) => code));
  for (const { groups } of tables)
    for (const { result } of groups) for (const note of result.notes ?? []) used.add(note);
  return (Object.keys(NOTES) as Note[]).filter((note) => used.has(note));
}

/** "FCC", or "FCC, reflection 2.56". */
export function basisText(standard: string, reflection: number): string {
  return reflection === 1 ? standard : `${standard}, reflection ${rounded(reflection)}`;
}

export function standardText({ options: { limits, reflection } }: Assessment): string {
  return basisText(limits.name, reflection);
}
