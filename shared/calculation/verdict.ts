/** In order: the first that applies is a group's verdict. Every surface words it from here. */
export const VERDICTS = [
  'error',
  'over-limit',
  'to-check',
  'exempt',
  'sar-required',
  'not-shown',
  'complies',
  'not-evaluated',
] as const;
export type Verdict = (typeof VERDICTS)[number];

/** What is known about a group. */
export interface Standing {
  hasError: boolean;
  /** By the sources whose density decides anything. Under 20 cm and up to 6 GHz it does not. */
  isOverLimit: boolean;
  needsCheck: boolean;
  /** Whether any source is evaluated under 20 cm at up to 6 GHz. */
  sarApplies: boolean;
  /** Whether any source is evaluated inside wavelength / 2 pi. */
  inNearField: boolean;
  /** Whether every source has a density at a distance. */
  isEvaluated: boolean;
  isExempt: boolean;
  /** Whether an exemption that we do not hold may apply, so that we cannot say that SAR must be measured. */
  mayBeExempt: boolean;
}

export function verdictOf({
  hasError,
  isOverLimit,
  needsCheck,
  sarApplies,
  inNearField,
  isEvaluated,
  isExempt,
  mayBeExempt,
}: Standing): Verdict {
  if (hasError) return 'error';
  if (isOverLimit) return 'over-limit';
  if (needsCheck) return 'to-check';
  // An exemption is the verdict only where density can show nothing.
  if (isExempt && (sarApplies || inNearField || !isEvaluated)) return 'exempt';
  if (sarApplies) return mayBeExempt ? 'not-shown' : 'sar-required';
  if (inNearField) return 'not-shown';
  return isEvaluated ? 'complies' : 'not-evaluated';
}

/**
 * The `compliant` field. A mere `check` does not change it, so that a column which means nothing to us cannot stop a
 * flow. An `unsafe` finding does.
 */
export function isCompliant(standing: Standing, hasUnsafeFinding: boolean): boolean {
  return isPass(verdictOf({ ...standing, needsCheck: hasUnsafeFinding }));
}

/** From the worst. Of several showings that all pass, one by density is what a reviewer has to look at. */
const BY_GRAVITY: readonly Verdict[] = [
  'error',
  'over-limit',
  'to-check',
  'sar-required',
  'not-shown',
  'not-evaluated',
  'complies',
  'exempt',
];

/** For sorting verdicts, the worst first. */
export function byGravity(a: Verdict, b: Verdict): number {
  return BY_GRAVITY.indexOf(a) - BY_GRAVITY.indexOf(b);
}

/** Whether a verdict is a complete showing, with nothing left to do. */
export function isPass(verdict: Verdict): boolean {
  return verdict === 'complies' || verdict === 'exempt';
}
