/** The columns of the tables that labs make for portable devices. Their headings say little: "Result", "Limit". */
import { LOW_POWER_W } from '../../exemptions/en-62479';
import { usesSarExclusion } from '../../exemptions/list';
import { EXCLUSION_LIMITS } from '../../exemptions/sar-exclusion';
import { holdsNumber } from '../../quantities/cell-tests';
import { MILLIMETRE, NUMERIC } from '../../quantities/units';
import { EU } from '../../standards/eu';
import type { Limits } from '../../standards/limits';
import { type Field, LEVELS } from '../fields';
import { says } from '../headings/wording';
import { isRound, unitOfCell, valuesOf, writtenNumbers } from './cell-evidence';
import {
  cellsOf,
  type Evidence,
  hasTerm,
  isNamedByUser,
  isUnknown,
  readAs,
  type Readings,
  type Term,
  termsOf,
} from './types';

const OPEN: Field[] = ['ignore', 'statedOther', 'statedLimit', 'statedRatio', 'statedDensity'];

const mentionsSar = ({ heading }: Term) => /\bsar\b|\b10?[ -]?g\b/i.test(heading);

function holdsPlainNumbers(term: Term, evidence: Evidence): boolean {
  const cells = cellsOf(term, evidence);
  return (
    OPEN.includes(term.field) &&
    !isNamedByUser(term) &&
    term.wording.units.every((unit) => unit === NUMERIC) &&
    cells.length > 0 &&
    cells.every((cell) => holdsNumber(cell) && !unitOfCell(cell))
  );
}

function isExclusionLimit(term: Term, evidence: Evidence): boolean {
  return (
    (says(term.wording, 'limit', 'threshold') || mentionsSar(term)) &&
    holdsPlainNumbers(term, evidence) &&
    writtenNumbers(term, evidence).every((number) => Object.values(EXCLUSION_LIMITS).includes(number))
  );
}

/** A power under "Limit" may be an exemption's threshold, or a regulator's limit on the power itself. */
function mayBeThreshold({ field, wording, chosen, canonical }: Term): boolean {
  const isOfPower = wording.units[0]?.dimension === 'power' && says(wording, 'limit');
  return (field === 'ignore' || field === 'cap') && isOfPower && !chosen && !canonical && !says(wording, 'cap');
}

/** EN 62479 calls its 20 mW "Pmax", which anywhere else is the transmitter's own power. */
function isLowPowerLevel(term: Term, evidence: Evidence, { standard }: Limits): boolean {
  const isNamed = standard === EU && term.field === 'power' && !term.chosen && /^\s*p ?max\b/i.test(term.heading);
  return (
    isNamed &&
    termsOf(evidence.terms, ...LEVELS).some((other) => !/p ?max/i.test(other.heading)) &&
    valuesOf(term, evidence).every((watts = 0) => Math.abs(watts / LOW_POWER_W - 1) < 0.005)
  );
}

export function withExclusionTerms(evidence: Evidence, inUse: Limits): Term[] {
  const { terms } = evidence;
  const hasDensity = terms.some(({ wording }) => says(wording, 'density') || wording.units[0]?.dimension === 'density');
  const limits = hasDensity ? [] : terms.filter((term) => isExclusionLimit(term, evidence));
  const isExclusion = limits.length > 0 || (usesSarExclusion(inUse) && !hasDensity);
  const isOfExemption = !hasDensity && (hasTerm(terms, 'statedThreshold', 'cap') || terms.some(mayBeThreshold));
  const namesValue = (term: Term) =>
    says(term.wording, 'outcome', 'threshold', 'ratio', 'safe', 'evaluated') ||
    mentionsSar(term) ||
    /value/i.test(term.heading);
  const looksChosen = (term: Term) => term.unit === MILLIMETRE || writtenNumbers(term, evidence).every(isRound);
  return terms.map((term) => {
    if (isLowPowerLevel(term, evidence, inUse)) return readAs(term, 'statedThreshold');
    if (limits.includes(term)) return readAs(term, 'statedExclusionLimit');
    if (isExclusion && namesValue(term) && holdsPlainNumbers(term, evidence)) return readAs(term, 'statedExclusion');
    if (term.field !== 'statedDistance' || isNamedByUser(term)) return term;
    // "Min. distance" is here the separation in use, and no result.
    return isExclusion || (isOfExemption && looksChosen(term)) ? readAs(term, 'atDistance') : term;
  });
}

/** The further readings that the table's own figures may bear out. */
export function withExclusionReadings(readings: Readings, evidence: Evidence, inUse: Limits): Readings {
  const [term] = readings;
  if (mayBeThreshold(term)) return [...readings, { ...readAs(term, 'statedThreshold'), unit: term.wording.units[0] }];
  const mayBeExclusion =
    usesSarExclusion(inUse) ||
    evidence.terms.some(({ field, unit }) => field === 'statedExclusionLimit' || unit === MILLIMETRE);
  const isOpen = isUnknown(term) && holdsPlainNumbers(term, evidence);
  // At 5 mm and 2.4 GHz the value is by chance within 1% of the ratio of densities, so it is tried first.
  return mayBeExclusion && isOpen ? [term, readAs(term, 'statedExclusion'), ...readings.slice(1)] : readings;
}
