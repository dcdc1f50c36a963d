/** How a distance, a density or another result of the table's own may be read. */
import { PORTABLE_WITHIN_M } from '../../../physics/far-field';
import { CENTIMETRE, METRE, MILLIMETRE, PERCENT } from '../../../quantities/units';
import { isRound, writtenNumbers } from '../../mapping/cell-values';
import { entriesOf, hasEntry } from '../../mapping/entry';
import type { Field } from '../../mapping/fields';
import { limitsNamedIn } from '../../words/named-limits';
import { is, says } from '../../words/wording';
import {
  type Candidate,
  type Candidates,
  type Evidence,
  hasUnit,
  isNamedByUser,
  isUnknown,
  notUsed,
  readAs,
} from '../candidate';
import { meaningOfWording } from '../headings/meaning';

const EXPOSURES: Field[] = ['statedDensity', 'statedRatio', 'statedTotalDensity', 'statedTotalRatio'];

const otherFieldOf = (entry: Candidate) =>
  isNamedByUser(entry) ? undefined : meaningOfWording(entry.wording)?.otherField;
const isSeparation = ({ wording }: Candidate) =>
  wording.tokens.every((token) => !is(token, 'evaluated') || token.text.startsWith('separa'));

/** Whether the table has a density or a ratio, and nothing yet says what distance it is for. */
function lacksDistance(entries: readonly Candidate[]): boolean {
  const hasOwn =
    entries.some((entry) => entry.field === 'atDistance' && entry.key !== undefined) ||
    entriesOf(entries, ...EXPOSURES).some(({ atM }) => atM);
  return !hasOwn && hasEntry(entries, ...EXPOSURES);
}

/** A distance with no unit is read only if the table's own results settle whether it is in metres or centimetres. */
function withLengthUnit(candidates: Candidates, evidence: Evidence): Candidates {
  const [first] = candidates;
  if (hasUnit(first, evidence)) return candidates;
  const inUnits = candidates.flatMap((entry) => [METRE, CENTIMETRE].map((unit) => ({ ...entry, unit })));
  return [first.field === 'atDistance' ? notUsed(first, 'no-unit') : { ...first, role: undefined }, ...inUnits];
}

/** Whether a distance is the table's result, the one that it was evaluated at, or both. */
function rolesOfDistance(entry: Candidate, evidence: Evidence): Candidates {
  const { entries } = evidence;
  const at = readAs(entry, 'atDistance');
  if (entries.some(({ field, key }) => field === 'atDistance' && key !== undefined)) return [entry];
  // "Minimum distance to the user"
  if (says(entry.wording, 'evaluated') && !isSeparation(entry) && !says(entry.wording, 'safe', 'limit'))
    return [at, entry];

  const numbers = writtenNumbers(entry, evidence);
  const isBare = otherFieldOf(entry) === 'atDistance';
  const isDeclared =
    numbers.length > 0 && (numbers.every(isRound) || (numbers.length > 1 && new Set(numbers).size === 1));
  if (!lacksDistance(entries)) {
    const isJudged = entry.unit === MILLIMETRE || entries.some(({ wording }) => says(wording, 'outcome'));
    return isBare && isDeclared && isJudged ? [at, entry] : [entry];
  }
  const is20Cm = numbers.every((number) => Math.abs((entry.unit?.toBase(number) ?? 0) - PORTABLE_WITHIN_M) < 1e-9);
  if (isBare) return is20Cm ? [at] : [at, entry];
  const both = { ...entry, role: 'evaluated-at' as const };
  return isDeclared ? [both, entry] : [entry, both];
}

export function statedDistanceCandidates(entry: Candidate, evidence: Evidence): Candidates {
  return isNamedByUser(entry) ? [entry] : withLengthUnit(rolesOfDistance(entry, evidence), evidence);
}

export function atDistanceCandidates(entry: Candidate, evidence: Evidence): Candidates {
  // A sheet's "Separation" beside a prediction distance is its result.
  const isResult =
    !entry.chosen &&
    entry.key !== undefined &&
    isSeparation(entry) &&
    entriesOf(evidence.entries, 'atDistance').some((other) => other.key !== undefined && !isSeparation(other));
  return withLengthUnit([isResult ? { ...entry, field: 'statedDistance' } : entry], evidence);
}

/** A density with no distance anywhere is usually for 20 cm. */
function orAt20Cm(entry: Candidate, { entries }: Evidence): Candidate[] {
  const hasNone =
    lacksDistance(entries) &&
    !hasEntry(entries, 'atDistance') &&
    entriesOf(entries, ...EXPOSURES)[0]?.heading === entry.heading;
  return hasNone ? [{ ...entry, atM: PORTABLE_WITHIN_M }] : [];
}

/** `S` and "FCC (mW/cm2)" may be a density or its limit, and a "total" may be of the row's chains or of all rows. */
export function exposureCandidates(entry: Candidate, evidence: Evidence): Candidates {
  const field = entry.atM && otherFieldOf(entry) === 'statedLimit' ? undefined : otherFieldOf(entry);
  const other = field && { ...entry, field };
  const hasOwnDensity = entriesOf(evidence.entries, 'statedDensity').some(
    (one) => one !== entry && (one.atM ?? !otherFieldOf(one)),
  );
  const isLikelyLimit = field === 'statedLimit' && hasOwnDensity && !hasEntry(evidence.entries, 'statedLimit');
  if (other && isLikelyLimit) return [other, entry];
  return [entry, ...(other ? [other] : []), ...orAt20Cm(entry, evidence)];
}

/** A margin is checked if it is the margin to the exposure limit. It may as well be to a cap on power. */
export function otherResultCandidates(entry: Candidate): Candidates {
  return otherFieldOf(entry) === 'statedMargin' ? [entry, { ...entry, field: 'statedMargin' }] : [entry];
}

/** A tier in a sentence may be no more than background, and so may a standard that is one of several, or an ID's. */
export function standardCandidates(entry: Candidate, { entries }: Evidence): Candidates {
  if (!entry.fromProse) return [entry];
  const named = new Set(entriesOf(entries, 'standard').flatMap(({ wording }) => limitsNamedIn(wording).standard ?? []));
  const isSure =
    limitsNamedIn(entry.wording).standard &&
    named.size === 1 &&
    !/\b(?:id|ic|ce|cn|no|number|hvin)\b/i.test(entry.heading);
  return isSure ? [entry, notUsed(entry, 'other-quantity')] : [notUsed(entry, 'other-quantity'), entry];
}

/** A column whose words mean nothing to us is a distance or a ratio if its figures are ours. */
export function unknownCandidates(entry: Candidate, evidence: Evidence): Candidates {
  if (!isUnknown(entry) || entry.key === undefined) return [entry];
  const [unit] = entry.wording.units;
  const asResult = (field: Field): Candidates => [entry, { ...entry, field, unit, notUsed: undefined }];
  if (unit?.dimension === 'length') return asResult('statedDistance');
  const isFractional = writtenNumbers(entry, evidence).some((number) => !Number.isInteger(number * 2));
  return isFractional && (!unit || unit === PERCENT) ? asResult('statedRatio') : [entry];
}
