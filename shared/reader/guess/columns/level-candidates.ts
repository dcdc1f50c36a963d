/** How a power, a gain or an EIRP may be read. */
import { DB, DBD, DBI, DBM, MILLIWATT, NUMERIC, TIMES_DIPOLE, type Unit, WATT } from '../../../quantities/units';
import { agreeThroughout, valuesOf, writtenNumbers } from '../../mapping/cell-values';
import { entriesOf, hasEntry } from '../../mapping/entry';
import { LEVELS, RADIATED } from '../../mapping/fields';
import { is, says } from '../../words/wording';
import { type Candidate, type Candidates, type Evidence, hasUnit, isTuneUp, notUsed, readAs } from '../candidate';
import { unitsFor } from '../headings/meaning';

/** The usual distance of a field strength measurement. */
const USUAL_FIELD_DISTANCE_M = 3;

const othersOf = (entry: Candidate, { entries }: Evidence, ...fields: Candidate['field'][]) =>
  entriesOf(entries, ...fields).filter((other) => other !== entry);
const showsDensity = ({ entries }: Evidence) => hasEntry(entries, 'statedDensity', 'statedRatio');

/** With no unit, or two that contradict each other, a column is read only if the table's own results settle it. */
function inEachUnit(entry: Candidate, usual: Unit[]): Candidates {
  const named = unitsFor(entry.field, entry.wording);
  return [notUsed(entry, 'no-unit'), ...(named.length > 1 ? named : usual).map((unit) => ({ ...entry, unit }))];
}

const isUncertainty = ({ wording }: Candidate) => says(wording, 'uncertainty');

/** Whether this power is another of the table's with some tolerances added: by default the first. */
function isSumWithTolerance(
  entry: Candidate,
  evidence: Evidence,
  tolerances = entriesOf(evidence.entries, 'tolerance').slice(0, 1),
): boolean {
  const columns = tolerances.map((one) => valuesOf({ ...one, unit: one.unit ?? DB }, evidence));
  const factors = evidence.sample.map((_, row) => columns.reduce((product, values) => product * (values[row] ?? 1), 1));
  const withTolerance = (other: Candidate) =>
    valuesOf(other, evidence).map((value, index) => value && value * (factors[index] ?? 1));
  return (
    factors.some((factor = 1) => factor > 1.03) &&
    othersOf(entry, evidence, entry.field).some((other) =>
      agreeThroughout(valuesOf(entry, evidence), withTolerance(other)),
    )
  );
}

function holdsTolerance(entry: Candidate, evidence: Evidence): boolean {
  const { wording } = entry;
  const others = othersOf(entry, evidence, entry.field);
  const hasNominal = others.some((other) => says(other.wording, 'nominal'));
  if (wording.included.has('tolerance') || wording.included.has('tuneUp') || wording.main.has('tolerance')) return true;
  if (says(wording, 'nominal', 'without')) return false;
  const isMaximum = says(wording, 'maximum');
  if (isTuneUp(entry)) return hasNominal || isMaximum || isSumWithTolerance(entry, evidence);
  // The tolerance is that of the target. A measured power has none to add.
  const isMeasured = others.some(isTuneUp) || (hasNominal && says(wording, 'measured'));
  return isMeasured || (hasNominal && isMaximum) || isSumWithTolerance(entry, evidence);
}

const isTimeAveraged = ({ wording }: Candidate) => says(wording, 'timeAveraged') || wording.included.has('duty');
const isAverage = (entry: Candidate) =>
  isTimeAveraged(entry) || (says(entry.wording, 'average') && !says(entry.wording, 'peak'));

function holdsUncertainty(entry: Candidate, evidence: Evidence): boolean {
  const tolerances = entriesOf(evidence.entries, 'tolerance');
  return tolerances.some(isUncertainty) && (isUncertainty(entry) || isSumWithTolerance(entry, evidence, tolerances));
}

function withWhatItHolds(entry: Candidate, evidence: Evidence): Candidate {
  const { wording } = entry;
  const loss =
    says(wording, 'atAntenna') || (['loss', 'feed'] as const).some((concept) => wording.included.has(concept));
  return {
    ...entry,
    per: entry.per ?? wording.per,
    holds: {
      duty: isAverage(entry),
      loss,
      tolerance: holdsTolerance(entry, evidence),
      uncertainty: holdsUncertainty(entry, evidence),
    },
  };
}

/** A mean power beside a peak one, or a power at the antenna beside the transmitter's, counts if nothing else can make it. */
function byPrecedence(entry: Candidate, evidence: Evidence): Candidates {
  const { entries } = evidence;
  const isPower = entry.field === 'power';
  const others = isPower ? othersOf(entry, evidence, 'power') : othersOf(entry, evidence, ...LEVELS);
  if (others.length === 0) return [entry];
  const replacing: Candidate = { ...entry, role: 'replaces' };
  const mayLackTolerance = !isTuneUp(entry) && entriesOf(others, entry.field).some(isTuneUp);
  if (isAverage(entry)) {
    if (hasEntry(entries, 'duty')) return [entry];
    const replacesPeak = !others.every(isAverage) && !mayLackTolerance;
    if (replacesPeak && isPower && isTimeAveraged(entry)) return [replacing, entry];
    if (replacesPeak || isTimeAveraged(entry)) return [entry, replacing];
  }
  const isNet = isPower && entry.holds?.loss && !hasEntry(entries, 'loss');
  if (!isNet || mayLackTolerance) return [entry];
  // A typical power at the antenna does not stand for the transmitter's highest.
  const isLess = (other: Candidate) =>
    (says(other.wording, 'maximum') && !says(entry.wording, 'maximum')) ||
    (says(entry.wording, 'nominal', 'minimum') && !says(other.wording, 'nominal'));
  return others.some(isLess) ? [entry, replacing] : [replacing, entry];
}

export function powerCandidates(found: Candidate, evidence: Evidence): Candidates {
  const named = othersOf(found, evidence, 'power').filter(
    ({ weak, wording }) => (!weak || says(wording, 'conducted')) && !says(wording, 'reading'),
  );
  const { wording, chosen } = found;
  if (!chosen && named.length > 0) {
    if (says(wording, 'reading') || (says(wording, 'rating') && says(wording, 'chain', 'feed')))
      return [notUsed(found, 'other-quantity')];
    if (says(wording, 'allowed') && showsDensity(evidence)) return [{ ...found, field: 'statedOther' }];
    if (found.weak && !says(wording, 'conducted') && (wording.unknown.length > 0 || says(wording, 'outcome')))
      return [notUsed(found, 'unnamed-power'), { ...found, field: 'eirp' }, { ...found, field: 'erp' }];
  }
  const entry = withWhatItHolds(found, evidence);
  if (!hasUnit(entry, evidence)) return inEachUnit(entry, [DBM, MILLIWATT, WATT]);
  const [first, ...rest] = byPrecedence(entry, evidence);
  const mayHoldTolerance = isTuneUp(entry) && !entry.holds?.tolerance && hasEntry(evidence.entries, 'tolerance');
  return [first, ...rest, ...(mayHoldTolerance ? [{ ...first, holds: { ...first.holds, tolerance: true } }] : [])];
}

export function radiatedCandidates(found: Candidate, evidence: Evidence): Candidates {
  const isAllowance =
    says(found.wording, 'allowed') && othersOf(found, evidence, ...LEVELS).length > 0 && !found.chosen;
  if (isAllowance) return [{ ...found, field: 'cap' }];
  const entry = withWhatItHolds(found, evidence);
  if (!hasUnit(entry, evidence)) return inEachUnit(entry, [DBM, MILLIWATT, WATT]);
  const { entries } = evidence;
  const isResult = (hasEntry(entries, 'power') && hasEntry(entries, 'gain')) || hasEntry(entries, 'fieldStrength');
  const hasTolerance = hasEntry(entries, 'tolerance');
  const competing: Candidate = { ...entry, role: 'competes' };
  // A tune-up EIRP is a declared maximum, and no mere result of a power that is not.
  if (isResult && isTuneUp(entry) && !entriesOf(entries, 'power').some(isTuneUp) && !hasTolerance) return [competing];
  const isEither = entry.field === 'erp' && says(entry.wording, 'eirp') && !entry.chosen;
  const mayBeDerived =
    isAverage(entry) && hasTolerance && !entry.holds?.tolerance && othersOf(entry, evidence, ...LEVELS).length > 0;
  return [
    ...byPrecedence(entry, evidence),
    ...(mayBeDerived ? [{ ...entry, holds: { ...entry.holds, tolerance: true } }] : []),
    ...(isEither ? [readAs(entry, 'eirp')] : []),
    ...(isResult && entriesOf(entries, ...RADIATED).length <= 3 ? [competing] : []),
  ];
}

/** A measured field counts beside any power and gain, and an EIRP beside it is its result. */
export function fieldStrengthCandidates(found: Candidate, evidence: Evidence): Candidates {
  const entry: Candidate = { ...found, role: 'competes' };
  if (entry.atM !== undefined || hasEntry(evidence.entries, 'fieldDistance')) return [entry];
  const reason = othersOf(found, evidence, 'eirp', 'erp').length > 0 ? 'superseded' : 'no-unit';
  return [notUsed(found, reason), { ...entry, atM: USUAL_FIELD_DISTANCE_M }];
}

export function gainCandidates(found: Candidate, evidence: Evidence): Candidates {
  const { wording, chosen } = found;
  const others = othersOf(found, evidence, 'gain');
  const entry = {
    ...found,
    per: /^(?:element|bay|each)$/.test(wording.tokens.findLast((token) => !is(token, 'gain', 'filler'))?.text ?? '')
      ? 'element'
      : undefined,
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
  const isResultOf = (one: Candidate) => says(one.wording, 'eirp', 'erp', 'density', 'mpe', 'limit');
  if (!chosen && isResultOf(found) && others.some((other) => !isResultOf(other)))
    return [{ ...found, field: says(wording, 'eirp', 'erp') ? 'statedOther' : 'statedMaxGain' }];
  if (!hasUnit(entry, evidence)) return inEachUnit(entry, [DBI, NUMERIC, DBD, TIMES_DIPOLE]);
  if (chosen) return [entry];

  const added: Candidate = { ...found, field: 'arrayGain' };
  const antennas = others.filter((other) => !says(other.wording, 'array', 'multiplicity'));
  if (says(wording, 'array', 'multiplicity') && antennas.length > 0) {
    // "Beamforming gain (dBi)" cannot be the whole gain where it is less than the antenna's own.
    const least = Math.min(...antennas.flatMap((antenna) => writtenNumbers(antenna, evidence)));
    return writtenNumbers(entry, evidence).some((db) => db > 0 && db < least)
      ? [added, entry]
      : [{ ...entry, role: 'may-add' }, added];
  }
  if (entry.unit === NUMERIC && says(wording, 'power')) return [entry, { ...entry, unit: TIMES_DIPOLE }];
  if (entry.unit !== DB) return [entry];
  const isBesideAntenna =
    others.some(({ unit }) => unit === DBI || unit === DBD) &&
    !says(wording, 'chain') &&
    !wording.tokens.some(({ text }) => /^(?:directional|dg|total|net)$/.test(text));
  return isBesideAntenna ? [added, entry] : [entry, { ...entry, unit: DBD }];
}
