/** How a distance, a density or another result of the table's own may be read. */
import { PORTABLE_WITHIN_M } from '../../physics/far-field';
import { CENTIMETRE, METRE, MILLIMETRE, PERCENT } from '../../quantities/units';
import type { Field } from '../fields';
import { basisOf } from '../headings/basis';
import { meaningOfWording } from '../headings/meaning';
import { is, says } from '../headings/wording';
import { hasUnit, isRound, writtenNumbers } from './cell-evidence';
import {
  type Evidence,
  hasTerm,
  isNamedByUser,
  isUnknown,
  readAs,
  type Readings,
  setAside,
  type Term,
  termsOf,
} from './types';

const EXPOSURES: Field[] = ['statedDensity', 'statedRatio', 'statedTotalDensity', 'statedTotalRatio'];

const otherFieldOf = (term: Term) => (isNamedByUser(term) ? undefined : meaningOfWording(term.wording)?.otherField);
const isSeparation = ({ wording }: Term) =>
  wording.tokens.every((token) => !is(token, 'evaluated') || token.text.startsWith('separa'));

/** Whether the table has a density or a ratio, and nothing yet says what distance it is for. */
function lacksDistance(terms: readonly Term[]): boolean {
  const hasOwn =
    terms.some((term) => term.field === 'atDistance' && term.key !== undefined) ||
    termsOf(terms, ...EXPOSURES).some(({ atM }) => atM);
  return !hasOwn && hasTerm(terms, ...EXPOSURES);
}

/** A distance with no unit is read only if the table's own results settle whether it is in metres or centimetres. */
function withLengthUnit(readings: Readings, evidence: Evidence): Readings {
  const [first] = readings;
  if (hasUnit(first, evidence)) return readings;
  const inUnits = readings.flatMap((term) => [METRE, CENTIMETRE].map((unit) => ({ ...term, unit })));
  return [first.field === 'atDistance' ? setAside(first, 'no-unit') : { ...first, isAlsoAt: false }, ...inUnits];
}

/** Whether a distance is the table's result, the one that it was evaluated at, or both. */
function rolesOfDistance(term: Term, evidence: Evidence): Readings {
  const { terms } = evidence;
  const at = readAs(term, 'atDistance');
  if (terms.some(({ field, key }) => field === 'atDistance' && key !== undefined)) return [term];
  // "Minimum distance to the user"
  if (says(term.wording, 'evaluated') && !isSeparation(term) && !says(term.wording, 'safe', 'limit')) return [at, term];

  const numbers = writtenNumbers(term, evidence);
  const isBare = otherFieldOf(term) === 'atDistance';
  const isDeclared =
    numbers.length > 0 && (numbers.every(isRound) || (numbers.length > 1 && new Set(numbers).size === 1));
  if (!lacksDistance(terms)) {
    const isJudged = term.unit === MILLIMETRE || terms.some(({ wording }) => says(wording, 'outcome'));
    return isBare && isDeclared && isJudged ? [at, term] : [term];
  }
  const is20Cm = numbers.every((number) => Math.abs((term.unit?.toBase(number) ?? 0) - PORTABLE_WITHIN_M) < 1e-9);
  if (isBare) return is20Cm ? [at] : [at, term];
  const both = { ...term, isAlsoAt: true };
  return isDeclared ? [both, term] : [term, both];
}

export function statedDistanceReadings(term: Term, evidence: Evidence): Readings {
  return isNamedByUser(term) ? [term] : withLengthUnit(rolesOfDistance(term, evidence), evidence);
}

export function atDistanceReadings(term: Term, evidence: Evidence): Readings {
  // A sheet's "Separation" beside a prediction distance is its result.
  const isResult =
    !term.chosen &&
    term.key !== undefined &&
    isSeparation(term) &&
    termsOf(evidence.terms, 'atDistance').some((other) => other.key !== undefined && !isSeparation(other));
  return withLengthUnit([isResult ? { ...term, field: 'statedDistance' } : term], evidence);
}

/** A density with no distance anywhere is usually for 20 cm. */
function orAt20Cm(term: Term, { terms }: Evidence): Term[] {
  const hasNone =
    lacksDistance(terms) && !hasTerm(terms, 'atDistance') && termsOf(terms, ...EXPOSURES)[0]?.heading === term.heading;
  return hasNone ? [{ ...term, atM: PORTABLE_WITHIN_M }] : [];
}

/** `S` and "FCC (mW/cm2)" may be a density or its limit, and a "total" may be of the row's chains or of all rows. */
export function exposureReadings(term: Term, evidence: Evidence): Readings {
  const field = term.atM && otherFieldOf(term) === 'statedLimit' ? undefined : otherFieldOf(term);
  const other = field && { ...term, field };
  const hasOwnDensity = termsOf(evidence.terms, 'statedDensity').some(
    (one) => one !== term && (one.atM ?? !otherFieldOf(one)),
  );
  const isLikelyLimit = field === 'statedLimit' && hasOwnDensity && !hasTerm(evidence.terms, 'statedLimit');
  if (other && isLikelyLimit) return [other, term];
  return [term, ...(other ? [other] : []), ...orAt20Cm(term, evidence)];
}

/** A margin is checked if it is the margin to the exposure limit. It may as well be to a cap on power. */
export function otherResultReadings(term: Term): Readings {
  return otherFieldOf(term) === 'statedMargin' ? [term, { ...term, field: 'statedMargin' }] : [term];
}

/** A tier in a sentence may be no more than background, and so may a standard that is one of several, or an ID's. */
export function standardReadings(term: Term, { terms }: Evidence): Readings {
  if (!term.fromProse) return [term];
  const named = new Set(termsOf(terms, 'standard').flatMap(({ wording }) => basisOf(wording).standard ?? []));
  const isSure =
    basisOf(term.wording).standard && named.size === 1 && !/\b(?:id|ic|ce|cn|no|number|hvin)\b/i.test(term.heading);
  return isSure ? [term, setAside(term, 'harmless')] : [setAside(term, 'harmless'), term];
}

/** A column whose words mean nothing to us is a distance or a ratio if its figures are ours. */
export function unknownReadings(term: Term, evidence: Evidence): Readings {
  if (!isUnknown(term) || term.key === undefined) return [term];
  const [unit] = term.wording.units;
  const asResult = (field: Field): Readings => [term, { ...term, field, unit, setAside: undefined }];
  if (unit?.dimension === 'length') return asResult('statedDistance');
  const isFractional = writtenNumbers(term, evidence).some((number) => !Number.isInteger(number * 2));
  return isFractional && (!unit || unit === PERCENT) ? asResult('statedRatio') : [term];
}
