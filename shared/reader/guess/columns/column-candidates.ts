import { textOf } from '../../../cells/cells';
import { wToDbm } from '../../../physics/decibels';
import { hasOwnTolerance } from '../../../quantities/phrase';
import { countIn, withoutKindOfPower } from '../../../quantities/quantities';
import { DB, DBM } from '../../../quantities/units';
import { unitOfCell, valuesOf, writtenNumber, writtenNumbers } from '../../mapping/cell-values';
import { cellsOf, entriesOf, hasEntry, type Sample } from '../../mapping/entry';
import { FIELDS, isField, LEVELS } from '../../mapping/fields';
import { limitsNamedIn } from '../../words/named-limits';
import { says, saysOnly, thingOf, wordingOf } from '../../words/wording';
import { type Candidate, type Evidence, evidenceAmong, isNamedByUser, isUnknown, notUsed, readAs } from '../candidate';
import { countOf } from '../headings/counts';
import { type HeadingReader, isUsersOwn } from '../headings/heading-reader';
import { classify, unitFor } from '../headings/meaning';
import type { FoundHeading, FoundTable } from '../layout/found-table';
import { usesCanonicalKeys } from '../layout/json-table';
import { asCap, withUnitColumns } from './unit-columns';

/** No tune-up tolerance is this many decibels. */
const LARGEST_TOLERANCE_DB = 6;
/** A column with more different texts than this holds names. */
const MOST_KINDS = 12;

function fromHeading({ key, text, meaning }: FoundHeading, reader: HeadingReader): Candidate {
  const {
    field = 'ignore',
    wording = wordingOf(shortened(text)),
    unit,
    chosen,
    isSaved,
    canonical,
    weak,
  } = meaning ?? {};
  const entry: Candidate = {
    field,
    unit,
    wording,
    chosen,
    isSaved,
    canonical,
    weak,
    key,
    heading: text,
    atM: wording.atDistanceM,
  };
  if (field === 'ignore')
    return { ...entry, notUsed: { reason: chosen ? 'user' : meaning ? 'other-quantity' : 'unknown' } };
  return reader.choices.excludes(field) && !chosen ? notUsed(entry, 'user') : entry;
}

/** A long heading has its unit at the end. */
const shortened = (text: string) => (text.length > 200 ? `${text.slice(0, 150)} ${text.slice(-50)}` : text);

/** Of equal headings, a saved mapping means only the one in its place. */
function withOwnMeaning(heading: FoundHeading, { saved }: FoundTable): FoundHeading {
  const isAnothers = heading.meaning?.isSaved && saved && !saved.columns.get(heading.key)?.some(isUsersOwn);
  return isAnothers ? { ...heading, meaning: classify(heading.text) } : heading;
}

/** A heading that names no unit may have one in all its cells, as "Antenna" has over "6 dBi". */
function byUnitInCells(entry: Candidate, cells: Sample, reader: HeadingReader): Candidate {
  const isOpen = isUnknown(entry) || ['gain', 'arrayGain', 'statedDensity', 'statedLimit'].includes(entry.field);
  const units =
    isOpen && entry.wording.units.length === 0 && !entry.chosen ? cellsOf(entry, cells).map(unitOfCell) : [];
  const [unit] = units;
  if (!unit || !units.every((other) => other?.dimension === unit.dimension)) return entry;
  const meaning = reader.meaningOf(`${entry.heading} (${unit.symbol})`);
  if (!meaning || meaning.field === entry.field)
    return { ...entry, wording: meaning?.wording ?? { ...entry.wording, units: [unit] } };
  return { ...entry, field: meaning.field, wording: meaning.wording, weak: meaning.weak, notUsed: undefined };
}

/** Cells such as "4T4R" and "4 carriers" are counts, and "Controlled" and "RSS-102" a tier and a standard, under any heading. */
function byWordsInCells(entry: Candidate, cells: Sample): Candidate[] {
  if (entry.chosen || !(isUnknown(entry) || isField(entry, 'label', 'standard'))) return [entry];
  const asItWas = entry.field === 'standard' ? readAs(entry, 'label') : entry;
  const texts = [...new Set(cellsOf(entry, cells).map(textOf))];
  if (texts.length === 0 || texts.length > MOST_KINDS) return [asItWas];
  const wordings = texts.map((text) => wordingOf(text.slice(0, 100)));
  const things = wordings.map(({ tokens }, index) =>
    /\d[tx×]|^siso/i.test(texts[index] ?? '') ? 'chain' : thingOf(tokens.at(-1)),
  );
  if (things[0] && things.every(Boolean) && texts.every(countIn)) {
    const count = { ...readAs(entry, 'paths'), count: { thing: things[0], explicit: false } };
    // A mode called "4x4 MIMO" is still the row's name.
    return entry.field === 'label' ? [count, entry] : [count];
  }

  const isTier = wordings.every(
    (wording) =>
      limitsNamedIn(wording).tier && saysOnly(wording, 'occupational', 'uncontrolled', 'public', 'mpe', 'standard'),
  );
  const isBasis =
    entry.field === 'standard' && wordings.map(limitsNamedIn).some(({ standard, tier }) => standard ?? tier);
  return [isTier || isBasis ? readAs(entry, 'standard') : asItWas];
}

/** Labs head a column "Tune-up tolerance (dBm)" and fill it with the power itself, such as 20±1. */
function toleranceOrPower(entry: Candidate, evidence: Evidence): Candidate {
  if (entry.field !== 'tolerance' || entry.chosen) return entry;
  const unit = unitFor('power', entry.wording);
  const holdsPower =
    cellsOf(entry, evidence).some(hasOwnTolerance) ||
    (unit !== undefined &&
      (unit !== DBM ||
        !hasEntry(evidence.entries, ...LEVELS) ||
        writtenNumbers(entry, evidence).some((db) => db > LARGEST_TOLERANCE_DB)));
  const isSigned = cellsOf(entry, evidence).some((cell) => /^\s*[+±]/.test(textOf(cell)));
  return holdsPower && !isSigned ? { ...entry, field: 'power', unit: unit ?? DBM } : entry;
}

/** A "Tune-up (dBm)" of ±1, or of 1 beside a power of 30, is no maximum power. */
function powerOrTolerance(entry: Candidate, evidence: Evidence): Candidate {
  const { field, chosen, unit, wording } = entry;
  if (field !== 'power' || chosen || (unit ?? DBM) !== DBM || !says(wording, 'tuneUp')) return entry;
  const others = entriesOf(evidence.entries, 'power')
    .filter((other) => other !== entry)
    .map((other) => valuesOf(other, evidence));
  const isFarBelow = (watts: number | undefined, row: number) =>
    watts === undefined ||
    (wToDbm(watts) >= 0 &&
      wToDbm(watts) <= LARGEST_TOLERANCE_DB &&
      others.some((values) => (values[row] ?? 0) > 2 * watts));
  const cells = cellsOf(entry, evidence);
  const isSmall = (cell: unknown) => writtenNumber(cell) <= LARGEST_TOLERANCE_DB && !hasOwnTolerance(cell);
  const isTolerance =
    others.length > 0 &&
    cells.length > 0 &&
    cells.every(isSmall) &&
    valuesOf({ ...entry, unit: DBM }, evidence).every(isFarBelow);
  return isTolerance ? { ...entry, field: 'tolerance', unit: DB } : entry;
}

/** In a table with no power, a density that was measured at a known distance gives the EIRP, as a field strength does. */
function measuredDensity(entry: Candidate, { entries }: Evidence): Candidate {
  if (entry.field !== 'statedDensity' || entry.chosen || hasEntry(entries, ...LEVELS)) return entry;
  const distances = entriesOf(entries, 'atDistance', 'statedDistance');
  const isMeasured = [entry, ...distances].some(({ wording }) => says(wording, 'measured', 'measuring'));
  return isMeasured && (entry.atM ?? distances[0]) ? readAs(entry, 'fieldStrength') : entry;
}

/** "Panels" counts, beside a power "per panel". */
function countByPer(entry: Candidate, { entries }: Evidence): Candidate {
  const word = entry.wording.tokens[0]?.text ?? '';
  if (!isUnknown(entry) || entry.wording.units.length > 0 || !word.endsWith('s')) return entry;
  const stemOf = (text: string | undefined) => text?.replace(/e?s?$/, '');
  const isPer = entriesOf(entries, ...LEVELS).some(({ wording }) => stemOf(wording.per) === stemOf(word));
  return isPer ? { ...readAs(entry, 'paths'), count: { thing: word.slice(0, -1), explicit: true } } : entry;
}

/** "7 W ERP" under "Limit" is a cap. */
function capByCells(entry: Candidate, cells: Sample): Candidate {
  const texts =
    says(entry.wording, 'limit') && !says(entry.wording, 'tuneUp') && !entry.chosen
      ? cellsOf(entry, cells).map(textOf)
      : [];
  return texts.length > 0 && texts.every((text) => withoutKindOfPower(text) !== text && /\d/.test(text))
    ? asCap(entry)
    : entry;
}

/** On rows in the contract's own keys, another key is the caller's, unless it plainly names an input. */
function unlessCallersOwn(entry: Candidate): Candidate {
  const isPlain =
    !FIELDS[entry.field].notFromExtraKeys &&
    entry.count?.explicit !== false &&
    !(entry.weak && entry.field !== 'frequency' && entry.wording.unknown.length > 0);
  const isNewCount = entry.field === 'paths' && entry.count?.thing === 'channel' && !says(entry.wording, 'identical');
  if (isNamedByUser(entry) || (isPlain && !isNewCount && entry.field !== 'ignore')) return entry;
  // A key such as "ports" or "amplifierGainDb" is not applied unasked, but neither is it passed over.
  if (entry.count?.thing === 'chain' || entry.count?.thing === 'carrier') return notUsed(entry, 'unknown');
  return notUsed(entry, isField(entry, 'amplifierGain', 'fieldStrength') ? 'other-quantity' : 'callers-key');
}

/** Where the user names a field's column or cell, no other column is that field. A count is only one more. */
function onlyChosen(entries: readonly Candidate[], { choices }: HeadingReader, { saved }: FoundTable): Candidate[] {
  const named = [...choices.cells, ...[...(saved?.cells.values() ?? [])].filter(isUsersOwn)];
  const fields = new Set([...named, ...entries.filter(({ chosen }) => chosen)].map(({ field }) => field));
  return entries.map((entry) => {
    const isKept = entry.chosen || (saved?.columns.has(entry.key ?? '') && !choices.replaces(entry.field));
    if (isKept || !fields.has(entry.field) || isField(entry, 'paths', 'ignore')) return entry;
    const namesBands = entry.field === 'frequency' && !entry.unit && says(entry.wording, 'band');
    return namesBands && !fields.has('label') ? readAs(entry, 'label') : notUsed(entry, 'displaced');
  });
}

function withCount(entry: Candidate): Candidate {
  return entry.field === 'paths' && !isNamedByUser(entry) ? { ...entry, count: countOf(entry.wording) } : entry;
}

/** An entry for each column, from its heading and its cells. */
export function columnCandidates(cells: Omit<Evidence, 'entries'>, reader: HeadingReader): Candidate[] {
  const { table } = cells;

  const headed = table.headings.map((heading) => withCount(fromHeading(withOwnMeaning(heading, table), reader)));
  if (usesCanonicalKeys(table)) {
    const keys = evidenceAmong(cells, headed);
    return onlyChosen(
      headed.map((entry) => unlessCallersOwn(toleranceOrPower(entry, keys))),
      reader,
      table,
    );
  }

  const byCells = headed
    .map((entry) => capByCells(entry, cells))
    .map((entry) => byUnitInCells(entry, cells, reader))
    .flatMap((entry) => byWordsInCells(entry, cells));
  const evidence = evidenceAmong(cells, byCells);
  const byNeighbours = byCells
    .map((entry) => (entry.field === 'power' ? powerOrTolerance(entry, evidence) : toleranceOrPower(entry, evidence)))
    .map((entry) => countByPer(measuredDensity(entry, evidence), evidence));
  const unheaded = (table.unheaded ?? []).map((key) =>
    fromHeading({ key, text: '', path: [], meaning: reader.chosenAt(key, '') }, reader),
  );
  return withUnitColumns(onlyChosen([...byNeighbours, ...unheaded], reader, table), cells, reader);
}
