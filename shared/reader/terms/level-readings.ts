/** How a power, a gain or an EIRP may be read. */
import { DB, DBD, DBI, DBM, MILLIWATT, NUMERIC, TIMES_DIPOLE, type Unit, WATT } from '../../quantities/units';
import { LEVELS, RADIATED } from '../fields';
import { unitsFor } from '../headings/meaning';
import { says } from '../headings/wording';
import { agreeThroughout, hasUnit, valuesOf, writtenNumbers } from './cell-evidence';
import { type Evidence, hasTerm, readAs, type Readings, setAside, type Term, termsOf } from './types';

/** The usual distance of a field strength measurement. */
const USUAL_FIELD_DISTANCE_M = 3;

export const isTuneUp = ({ wording }: Term) =>
  (says(wording, 'tuneUp') && !says(wording, 'nominal')) || says(wording, 'tolerance');
const othersOf = (term: Term, { terms }: Evidence, ...fields: Term['field'][]) =>
  termsOf(terms, ...fields).filter((other) => other !== term);
const showsDensity = ({ terms }: Evidence) => hasTerm(terms, 'statedDensity', 'statedRatio');

/** With no unit, or two that contradict each other, a column is read only if the table's own results settle it. */
function inEachUnit(term: Term, usual: Unit[]): Readings {
  const named = unitsFor(term.field, term.wording);
  return [setAside(term, 'no-unit'), ...(named.length > 1 ? named : usual).map((unit) => ({ ...term, unit }))];
}

/** Whether this power is another of the table's with the tolerance added. */
function isSumWithTolerance(term: Term, evidence: Evidence): boolean {
  const [tolerance] = termsOf(evidence.terms, 'tolerance');
  const factors = tolerance ? valuesOf({ ...tolerance, unit: tolerance.unit ?? DB }, evidence) : [];
  const withTolerance = (other: Term) =>
    valuesOf(other, evidence).map((value, index) => value && value * (factors[index] ?? 1));
  return (
    factors.some((factor = 1) => factor > 1.03) &&
    othersOf(term, evidence, term.field).some((other) =>
      agreeThroughout(valuesOf(term, evidence), withTolerance(other)),
    )
  );
}

function holdsTolerance(term: Term, evidence: Evidence): boolean {
  const { wording } = term;
  const others = othersOf(term, evidence, term.field);
  const hasNominal = others.some((other) => says(other.wording, 'nominal'));
  if (wording.included.has('tolerance') || wording.included.has('tuneUp') || wording.main.has('tolerance')) return true;
  if (says(wording, 'nominal', 'without')) return false;
  const isMaximum = says(wording, 'maximum');
  if (isTuneUp(term)) return hasNominal || isMaximum || isSumWithTolerance(term, evidence);
  // The tolerance is that of the target. A measured power has none to add.
  const isMeasured = others.some(isTuneUp) || (hasNominal && says(wording, 'measured'));
  return isMeasured || (hasNominal && isMaximum) || isSumWithTolerance(term, evidence);
}

const isTimeAveraged = ({ wording }: Term) => says(wording, 'timeAveraged') || wording.included.has('duty');
const isAverage = (term: Term) =>
  isTimeAveraged(term) || (says(term.wording, 'average') && !says(term.wording, 'peak'));

function withWhatItHolds(term: Term, evidence: Evidence): Term {
  const { wording } = term;
  const loss =
    says(wording, 'atAntenna') || (['loss', 'feed'] as const).some((concept) => wording.included.has(concept));
  return {
    ...term,
    per: term.per ?? wording.per,
    holds: { duty: isAverage(term), loss, tolerance: holdsTolerance(term, evidence) },
  };
}

/** A mean power beside a peak one, or a power at the antenna beside the transmitter's, counts if nothing else can make it. */
function byStanding(term: Term, evidence: Evidence): Readings {
  const { terms } = evidence;
  const isPower = term.field === 'power';
  const others = isPower ? othersOf(term, evidence, 'power') : othersOf(term, evidence, ...LEVELS);
  if (others.length === 0) return [term];
  const outranking: Term = { ...term, standing: 'outranks' };
  const mayLackTolerance = !isTuneUp(term) && termsOf(others, term.field).some(isTuneUp);
  if (isAverage(term)) {
    if (hasTerm(terms, 'duty')) return [term];
    const replacesPeak = !others.every(isAverage) && !mayLackTolerance;
    if (replacesPeak && isPower && isTimeAveraged(term)) return [outranking, term];
    if (replacesPeak || isTimeAveraged(term)) return [term, outranking];
  }
  const isNet = isPower && term.holds?.loss && !hasTerm(terms, 'loss');
  return isNet && !mayLackTolerance ? [outranking, term] : [term];
}

export function powerReadings(found: Term, evidence: Evidence): Readings {
  const named = othersOf(found, evidence, 'power').filter(
    ({ weak, wording }) => (!weak || says(wording, 'conducted')) && !says(wording, 'reading'),
  );
  const { wording, chosen } = found;
  if (!chosen && named.length > 0) {
    if (says(wording, 'reading') || (says(wording, 'rating') && says(wording, 'chain', 'feed')))
      return [setAside(found, 'harmless')];
    if (says(wording, 'allowed') && showsDensity(evidence)) return [{ ...found, field: 'statedOther' }];
    if (found.weak && !says(wording, 'conducted') && (wording.unknown.length > 0 || says(wording, 'outcome')))
      return [setAside(found, 'unnamed-power'), { ...found, field: 'eirp' }, { ...found, field: 'erp' }];
  }
  const term = withWhatItHolds(found, evidence);
  if (!hasUnit(term, evidence)) return inEachUnit(term, [DBM, MILLIWATT, WATT]);
  const [first, ...rest] = byStanding(term, evidence);
  const isFirstPart =
    wording.part !== '' && termsOf(evidence.terms, 'power').find((other) => other.wording.part) === found;
  const mayHoldTolerance = isTuneUp(term) && !term.holds?.tolerance && hasTerm(evidence.terms, 'tolerance');
  return [
    first,
    ...rest,
    ...(isFirstPart && named.length > 0 ? [{ ...first, isAlternative: true }] : []),
    ...(mayHoldTolerance ? [{ ...first, holds: { ...first.holds, tolerance: true } }] : []),
  ];
}

export function radiatedReadings(found: Term, evidence: Evidence): Readings {
  const isAllowance =
    says(found.wording, 'allowed') && othersOf(found, evidence, ...LEVELS).length > 0 && !found.chosen;
  if (isAllowance) return [{ ...found, field: 'cap' }];
  const term = withWhatItHolds(found, evidence);
  if (!hasUnit(term, evidence)) return inEachUnit(term, [DBM, MILLIWATT, WATT]);
  const { terms } = evidence;
  const isResult = (hasTerm(terms, 'power') && hasTerm(terms, 'gain')) || hasTerm(terms, 'fieldStrength');
  const hasTolerance = hasTerm(terms, 'tolerance');
  const rival: Term = { ...term, standing: 'rivals' };
  // A tune-up EIRP is a declared maximum, and no mere result of a power that is not.
  if (isResult && isTuneUp(term) && !termsOf(terms, 'power').some(isTuneUp) && !hasTolerance) return [rival];
  const isEither = term.field === 'erp' && says(term.wording, 'eirp') && !term.chosen;
  const mayBeDerived =
    isAverage(term) && hasTolerance && !term.holds?.tolerance && othersOf(term, evidence, ...LEVELS).length > 0;
  return [
    ...byStanding(term, evidence),
    ...(mayBeDerived ? [{ ...term, holds: { ...term.holds, tolerance: true } }] : []),
    ...(isEither ? [readAs(term, 'eirp')] : []),
    ...(isResult && termsOf(terms, ...RADIATED).length <= 3 ? [rival] : []),
  ];
}

/** A measured field counts beside any power and gain, and an EIRP beside it is its result. */
export function fieldStrengthReadings(found: Term, evidence: Evidence): Readings {
  const term: Term = { ...found, standing: 'rivals' };
  if (term.atM !== undefined || hasTerm(evidence.terms, 'fieldDistance')) return [term];
  const reason = othersOf(found, evidence, 'eirp', 'erp').length > 0 ? 'superseded' : 'no-unit';
  return [setAside(found, reason), { ...term, atM: USUAL_FIELD_DISTANCE_M }];
}

export function gainReadings(found: Term, evidence: Evidence): Readings {
  const { wording, chosen } = found;
  const others = othersOf(found, evidence, 'gain');
  const term = {
    ...found,
    holds: { loss: says(wording, 'atAntenna') || wording.included.has('loss') || wording.included.has('feed') },
  };
  // Beside a density, "Maximum allowable gain" is a result of the sheet, not an input.
  if (
    !chosen &&
    says(wording, 'allowed') &&
    showsDensity(evidence) &&
    others.some((other) => !says(other.wording, 'allowed'))
  )
    return [{ ...found, field: 'statedMaxGain' }];
  // So is a "gain according to the EIRP limit", beside the antenna's own.
  const isResultOf = (one: Term) => says(one.wording, 'eirp', 'erp', 'density', 'mpe', 'limit');
  if (!chosen && isResultOf(found) && others.some((other) => !isResultOf(other)))
    return [{ ...found, field: says(wording, 'eirp', 'erp') ? 'statedOther' : 'statedMaxGain' }];
  if (!hasUnit(term, evidence)) return inEachUnit(term, [DBI, NUMERIC, DBD, TIMES_DIPOLE]);
  if (chosen) return [term];

  const added: Term = { ...found, field: 'arrayGain' };
  const antennas = others.filter((other) => !says(other.wording, 'array', 'multiplicity'));
  if (says(wording, 'array', 'multiplicity') && antennas.length > 0) {
    // "Beamforming gain (dBi)" cannot be the whole gain where it is less than the antenna's own.
    const least = Math.min(...antennas.flatMap((antenna) => writtenNumbers(antenna, evidence)));
    return writtenNumbers(term, evidence).some((db) => db > 0 && db < least) ? [added, term] : [term, added];
  }
  if (term.unit === NUMERIC && says(wording, 'power')) return [term, { ...term, unit: TIMES_DIPOLE }];
  if (term.unit !== DB) return [term];
  const isBesideAntenna =
    others.some(({ unit }) => unit === DBI || unit === DBD) &&
    !says(wording, 'chain') &&
    !wording.tokens.some(({ text }) => /^(?:directional|dg|total|net)$/.test(text));
  return isBesideAntenna ? [added, term] : [term, { ...term, unit: DBD }];
}
