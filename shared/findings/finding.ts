import { type Explanation, fullText } from './remedy';

export const SEVERITIES = ['error', 'unsafe', 'check', 'info'] as const;
export type Severity = (typeof SEVERITIES)[number];

export const SEVERITY_MEANINGS: Record<Severity, string> = {
  error: "A row cannot be calculated. Neither it nor its group's total has figures.",
  unsafe:
    "The table's own words, units or figures say that the calculated distance may be too short. It acts as `check` does. Also, `compliant` is false, `--strict` exits 1, and a formula for a total gives `#VALUE!`.",
  check:
    'Something that the calculator cannot name could raise the exposure. The figures are given, but the verdict is `to-check` and the exhibit does not say COMPLIES.',
  info: 'The calculator made an assumption. Nothing needs resolving.',
};

/** What each finding is about. A row's notes are findings too, under the codes in `notes.ts`. */
export const FINDINGS = {
  'row-error': { severities: ['error'], meaning: 'A row cannot be calculated.' },
  'unread-column': {
    severities: ['unsafe', 'check', 'info'],
    meaning: 'A column holds a number that was not used, and that could raise the exposure.',
  },
  'unread-number': {
    severities: ['unsafe', 'check', 'info'],
    meaning: 'A number outside the columns, or in a heading, was not used, and could raise the exposure.',
  },
  'missing-count': {
    severities: ['unsafe', 'check'],
    meaning: 'The power is per port, carrier or the like, and nothing says how many there are.',
  },
  'count-not-applied': {
    severities: ['check', 'info'],
    meaning:
      'A count was not applied, because the power is a total or the count is a channel plan. It is a `check` where the power may not hold it, and for more chains than have a power.',
  },
  'unit-contradicted': {
    severities: ['check'],
    meaning: 'A unit was given or saved, and the next cell or a note states another.',
  },
  'doubtful-reduction': {
    severities: ['check'],
    meaning: 'A loss or a duty was applied, and its heading suggests that it is not the worst case.',
  },
  'loss-not-applied': {
    severities: ['info'],
    meaning: 'A loss was not taken off, because it may not lie between the transmitter and the antenna.',
  },
  'measuring-loss': {
    severities: ['unsafe', 'check'],
    meaning: 'A power is a meter reading, to which the loss of the test set-up may have to be added.',
  },
  'highest-of-several': {
    severities: ['check'],
    meaning: 'Of several powers, gains, tolerances or counts only the highest was used, though they may add.',
  },
  'blank-among-values': {
    severities: ['check'],
    meaning: 'Some rows leave a count, a tolerance or an added gain blank that others fill in.',
  },
  'outside-input': { severities: ['info'], meaning: 'An input was taken from a title, a note or a labelled cell.' },
  'given-beside-column': {
    severities: ['check', 'info'],
    meaning: 'An input was given for which the table has its own values.',
  },
  'band-continued': {
    severities: ['info'],
    meaning: "A blank band continues the one above, which agrees with the table's own results.",
  },
  'doubtful-band': { severities: ['check'], meaning: 'A frequency can be read in another way.' },
  'date-as-frequency': { severities: ['check'], meaning: "A frequency looks like a date's serial number." },
  'outside-named-band': {
    severities: ['unsafe', 'info'],
    meaning: "A row's frequency lies outside the band that the row names.",
  },
  'stated-above-ours': {
    severities: ['unsafe', 'check'],
    meaning: "The table's own results are above ours, and no known mistake explains them.",
  },
  'skipped-source': { severities: ['unsafe', 'check'], meaning: 'A row was skipped that may be a transmitter.' },
  'total-row': { severities: ['info'], meaning: 'A row with a power was taken as a total of the rows above it.' },
  'may-transmit-together': {
    severities: ['unsafe', 'check'],
    meaning: 'Rows that were taken as alternatives may transmit together.',
  },
  'parts-of-one-device': {
    severities: ['check'],
    meaning: 'Groups that were combined on their own look like parts of one device.',
  },
  'modes-of-one-radio': {
    severities: ['check', 'info'],
    meaning: 'Rows that were added together look like modes of one radio.',
  },
  'stands-alone': {
    severities: ['check', 'info'],
    meaning: 'Some rows are in none of the combinations given, and were judged alone.',
  },
  'power-needed': {
    severities: ['check'],
    meaning: 'An exemption needs the conducted power, and only the radiated power is known.',
  },
  'gain-needed': { severities: ['check'], meaning: 'Sources with no gain are not exempt together.' },
  'over-limit-further-out': {
    severities: ['check'],
    meaning: 'A source is exempt close by, but over the limit further out, where its density counts.',
  },
  'measured-in-near-field': {
    severities: ['check'],
    meaning: 'A field strength was measured too close to give an EIRP.',
  },
  'gain-over-cap': {
    severities: ['check'],
    meaning: "A row's antenna takes it over the band's cap on radiated power.",
  },
  'other-test': { severities: ['check'], meaning: "The table is made for another standard's exemption." },
  'other-standard': { severities: ['check', 'info'], meaning: 'The table names another standard than the one in use.' },
  'no-evaluation-distance': {
    severities: ['info'],
    meaning: 'Exposure could not be evaluated at a distance that the table gives.',
  },
  'table-not-calculated': { severities: ['check', 'info'], meaning: 'A table lacks an input, and was passed over.' },
  'separate-tables': {
    severities: ['check', 'info'],
    meaning:
      'Several tables were each combined on their own. It is a `check` where the input says that they belong together.',
  },
  'tables-joined': { severities: ['info'], meaning: 'Several blocks were combined as one table.' },
  'left-out': {
    severities: ['check', 'info'],
    meaning:
      "Cells outside the range were not read. It is a `check` where a table goes on past a saved mapping's range.",
  },
  'mapping-chosen': {
    severities: ['info'],
    meaning: 'Which of several saved mappings was applied, or that none fits.',
  },
  'rows-cut-off': { severities: ['unsafe', 'check'], meaning: 'A list of rows from Power Automate may be incomplete.' },
  'stale-values': { severities: ['check'], meaning: "A workbook's saved values may be out of date." },
  'doubtful-encoding': {
    severities: ['check', 'info'],
    meaning: "A text file's bytes can be read in more than one encoding.",
  },
  'converted-file': {
    severities: ['check', 'info'],
    meaning: 'An xls, xlsb or ods file was read as a new xlsx, which does not hold all that it did.',
  },
  'more-findings': {
    severities: ['error', 'unsafe', 'check', 'info'],
    meaning: 'There are more findings of one kind than are listed.',
  },
} as const;

export type FindingCode = keyof typeof FINDINGS;

export interface Finding {
  severity: Severity;
  code: string;
  /** Names the cause and gives the remedy. */
  message: string;
  sheet?: string;
  cell?: string;
  /** What to give as `columns.ignore`, once a person has found that it has no bearing. */
  ignore?: string;
}

/** A finding with the parts of its message, which results leave out. */
export interface ExplainedFinding extends Finding {
  explanation?: Explanation;
}

export type Place = Pick<Finding, 'sheet' | 'cell' | 'ignore'>;
export type SeverityOf<Code extends FindingCode> = (typeof FINDINGS)[Code]['severities'][number];

export function finding<Code extends FindingCode>(
  severity: SeverityOf<Code>,
  code: Code,
  message: string | Explanation,
  place: Place = {},
): ExplainedFinding {
  const made: ExplainedFinding =
    typeof message === 'string'
      ? { severity, code, message }
      : { severity, code, message: fullText(message), explanation: message };
  if (place.sheet !== undefined) made.sheet = place.sheet;
  if (place.cell) made.cell = place.cell;
  if (needsCheck(made)) made.ignore = place.ignore || place.cell || code;
  return made;
}

export const partsOf = ({ explanation, message }: ExplainedFinding): Explanation => explanation ?? { cause: message };

export function withoutParts(one: ExplainedFinding): Finding {
  const copy = { ...one };
  delete copy.explanation;
  return copy;
}

/** Whether a person has to resolve it before the result is filed. */
export function needsCheck({ severity }: Pick<Finding, 'severity'>): boolean {
  return severity === 'unsafe' || severity === 'check';
}

export function isUnsafe({ severity }: Finding): boolean {
  return severity === 'unsafe';
}

/** The gravest first; otherwise in the order given. */
export function bySeverity(findings: readonly Finding[]): Finding[] {
  return SEVERITIES.flatMap((severity) => findings.filter((one) => one.severity === severity));
}
