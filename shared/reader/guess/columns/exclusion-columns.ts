/** The columns of the tables that labs make for portable devices. Their headings say little: "Result", "Limit". */
import { LOW_POWER_W } from '../../../exemptions/en-62479';
import { usesSarExclusion } from '../../../exemptions/list';
import { EXCLUSION_LIMITS } from '../../../exemptions/sar-exclusion';
import { holdsNumber } from '../../../quantities/cell-tests';
import { MILLIMETRE, NUMERIC } from '../../../quantities/units';
import { EU } from '../../../standards/eu';
import type { Limits } from '../../../standards/limits';
import { isRound, unitOfCell, valuesOf, writtenNumbers } from '../../mapping/cell-values';
import { cellsOf, entriesOf, hasEntry } from '../../mapping/entry';
import { type Field, LEVELS } from '../../mapping/fields';
import { says } from '../../words/wording';
import { type Candidate, type Candidates, type Evidence, isNamedByUser, isUnknown, readAs } from '../candidate';

const OPEN: Field[] = ['ignore', 'statedOther', 'statedLimit', 'statedRatio', 'statedDensity'];

const mentionsSar = ({ heading }: Candidate) => /\bsar\b|\b10?[ -]?g\b/i.test(heading);

function holdsPlainNumbers(entry: Candidate, evidence: Evidence): boolean {
  const cells = cellsOf(entry, evidence);
  return (
    OPEN.includes(entry.field) &&
    !isNamedByUser(entry) &&
    entry.wording.units.every((unit) => unit === NUMERIC) &&
    cells.length > 0 &&
    cells.every((cell) => holdsNumber(cell) && !unitOfCell(cell))
  );
}

function isExclusionLimit(entry: Candidate, evidence: Evidence): boolean {
  return (
    (says(entry.wording, 'limit', 'threshold') || mentionsSar(entry)) &&
    holdsPlainNumbers(entry, evidence) &&
    writtenNumbers(entry, evidence).every((number) => Object.values(EXCLUSION_LIMITS).includes(number))
  );
}

/** A power under "Limit" may be an exemption's threshold, or a regulator's limit on the power itself. */
function mayBeThreshold({ field, wording, chosen, canonical }: Candidate): boolean {
  const isOfPower = wording.units[0]?.dimension === 'power' && says(wording, 'limit');
  return (field === 'ignore' || field === 'cap') && isOfPower && !chosen && !canonical && !says(wording, 'cap');
}

/** EN 62479 calls its 20 mW "Pmax", which anywhere else is the transmitter's own power. */
function isLowPowerLevel(entry: Candidate, evidence: Evidence, { standard }: Limits): boolean {
  const isNamed = standard === EU && entry.field === 'power' && !entry.chosen && /^\s*p ?max\b/i.test(entry.heading);
  return (
    isNamed &&
    entriesOf(evidence.entries, ...LEVELS).some((other) => !/p ?max/i.test(other.heading)) &&
    valuesOf(entry, evidence).every((watts = 0) => Math.abs(watts / LOW_POWER_W - 1) < 0.005)
  );
}

export function withExclusionEntries(evidence: Evidence, inUse: Limits): Candidate[] {
  const { entries } = evidence;
  const hasDensity = entries.some(
    ({ wording }) => says(wording, 'density') || wording.units[0]?.dimension === 'density',
  );
  const limits = hasDensity ? [] : entries.filter((entry) => isExclusionLimit(entry, evidence));
  const isExclusion = limits.length > 0 || (usesSarExclusion(inUse) && !hasDensity);
  const isOfExemption = !hasDensity && (hasEntry(entries, 'statedThreshold', 'cap') || entries.some(mayBeThreshold));
  const namesValue = (entry: Candidate) =>
    says(entry.wording, 'outcome', 'threshold', 'ratio', 'safe', 'evaluated') ||
    mentionsSar(entry) ||
    /value/i.test(entry.heading);
  const looksChosen = (entry: Candidate) => entry.unit === MILLIMETRE || writtenNumbers(entry, evidence).every(isRound);
  return entries.map((entry) => {
    if (isLowPowerLevel(entry, evidence, inUse)) return readAs(entry, 'statedThreshold');
    if (limits.includes(entry)) return readAs(entry, 'statedExclusionLimit');
    if (isExclusion && namesValue(entry) && holdsPlainNumbers(entry, evidence)) return readAs(entry, 'statedExclusion');
    if (entry.field !== 'statedDistance' || isNamedByUser(entry)) return entry;
    // "Min. distance" is here the separation in use, and no result.
    return isExclusion || (isOfExemption && looksChosen(entry)) ? readAs(entry, 'atDistance') : entry;
  });
}

/** The further readings that the table's own figures may agree with. */
export function withExclusionCandidates(candidates: Candidates, evidence: Evidence, inUse: Limits): Candidates {
  const [entry] = candidates;
  if (mayBeThreshold(entry))
    return [...candidates, { ...readAs(entry, 'statedThreshold'), unit: entry.wording.units[0] }];
  const mayBeExclusion =
    usesSarExclusion(inUse) ||
    evidence.entries.some(({ field, unit }) => field === 'statedExclusionLimit' || unit === MILLIMETRE);
  const isOpen = isUnknown(entry) && holdsPlainNumbers(entry, evidence);
  // At 5 mm and 2.4 GHz the value is by chance within 1% of the ratio of densities, so it is tried first.
  return mayBeExclusion && isOpen ? [entry, readAs(entry, 'statedExclusion'), ...candidates.slice(1)] : candidates;
}
