import { textOf } from '../../cells/cells';
import { hasOwnTolerance } from '../../quantities/phrase';
import { countIn, withoutKindOfPower } from '../../quantities/quantities';
import { DBM } from '../../quantities/units';
import { type Field, FIELDS, isField, LEVELS } from '../fields';
import { basisOf } from '../headings/basis';
import type { ColumnChoices } from '../headings/choices';
import { countOf } from '../headings/counts';
import { unitFor } from '../headings/meaning';
import { says, saysOnly, thingOf, wordingOf } from '../headings/wording';
import { usesCanonicalKeys } from '../shape/json-table';
import type { Heading } from '../shape/types';
import { unitOfCell, writtenNumbers } from './cell-evidence';
import {
  cellsOf,
  type Evidence,
  hasTerm,
  isNamedByUser,
  isUnknown,
  readAs,
  type Sample,
  setAside,
  type Term,
  termsOf,
} from './types';
import { asCap, withUnitColumns } from './unit-columns';

/** No tune-up tolerance is this many decibels. */
const LARGEST_TOLERANCE_DB = 6;
/** A column with more different texts than this holds names. */
const MOST_KINDS = 12;

function fromHeading({ key, text, meaning }: Heading, choices: ColumnChoices): Term {
  const { field = 'ignore', wording = wordingOf(text.slice(0, 200)), unit, chosen, canonical, weak } = meaning ?? {};
  const term: Term = { field, unit, wording, chosen, canonical, weak, key, heading: text, atM: wording.atDistanceM };
  if (field === 'ignore') return { ...term, setAside: { reason: meaning ? 'harmless' : 'unknown' } };
  return choices.excludes(field) && !chosen ? setAside(term, 'harmless') : term;
}

/** A heading that names no unit may have one in all its cells, as "Antenna" has over "6 dBi". */
function byUnitInCells(term: Term, cells: Sample, choices: ColumnChoices): Term {
  const isOpen = isUnknown(term) || ['gain', 'arrayGain', 'statedDensity', 'statedLimit'].includes(term.field);
  const units = isOpen && term.wording.units.length === 0 && !term.chosen ? cellsOf(term, cells).map(unitOfCell) : [];
  const [unit] = units;
  if (!unit || !units.every((other) => other?.dimension === unit.dimension)) return term;
  const meaning = choices.meaningOf(`${term.heading} (${unit.symbol})`);
  if (!meaning || meaning.field === term.field)
    return { ...term, wording: meaning?.wording ?? { ...term.wording, units: [unit] } };
  return { ...term, field: meaning.field, wording: meaning.wording, weak: meaning.weak, setAside: undefined };
}

/** Cells such as "4T4R" and "4 carriers" are counts, and "Controlled" and "RSS-102" a tier and a standard, under any heading. */
function byWordsInCells(term: Term, cells: Sample): Term[] {
  if (term.chosen || !(isUnknown(term) || isField(term, 'label', 'standard'))) return [term];
  const asItWas = term.field === 'standard' ? readAs(term, 'label') : term;
  const texts = [...new Set(cellsOf(term, cells).map(textOf))];
  if (texts.length === 0 || texts.length > MOST_KINDS) return [asItWas];
  const wordings = texts.map((text) => wordingOf(text.slice(0, 100)));
  const things = wordings.map(({ tokens }, index) =>
    /\d[tx×]|^siso/i.test(texts[index] ?? '') ? 'chain' : thingOf(tokens.at(-1)),
  );
  if (things[0] && things.every(Boolean) && texts.every(countIn)) {
    const count = { ...readAs(term, 'paths'), count: { thing: things[0], explicit: false } };
    // A mode called "4x4 MIMO" is still the row's name.
    return term.field === 'label' ? [count, term] : [count];
  }

  const isTier = wordings.every(
    (wording) =>
      basisOf(wording).tier && saysOnly(wording, 'occupational', 'uncontrolled', 'public', 'mpe', 'standard'),
  );
  const isBasis = term.field === 'standard' && wordings.map(basisOf).some(({ standard, tier }) => standard ?? tier);
  return [isTier || isBasis ? readAs(term, 'standard') : asItWas];
}

/** Labs head a column "Tune-up tolerance (dBm)" and fill it with the power itself, such as 20±1. */
function toleranceOrPower(term: Term, evidence: Evidence): Term {
  if (term.field !== 'tolerance' || term.chosen) return term;
  const unit = unitFor('power', term.wording);
  const holdsPower =
    cellsOf(term, evidence).some(hasOwnTolerance) ||
    (unit !== undefined &&
      (unit !== DBM ||
        !hasTerm(evidence.terms, ...LEVELS) ||
        writtenNumbers(term, evidence).some((db) => db > LARGEST_TOLERANCE_DB)));
  const isSigned = cellsOf(term, evidence).some((cell) => /^\s*[+±]/.test(textOf(cell)));
  return holdsPower && !isSigned ? { ...term, field: 'power', unit: unit ?? DBM } : term;
}

/** "Panels" counts, beside a power "per panel". */
function countByPer(term: Term, { terms }: Evidence): Term {
  const word = term.wording.tokens[0]?.text ?? '';
  if (!isUnknown(term) || term.wording.units.length > 0 || !word.endsWith('s')) return term;
  const stemOf = (text: string | undefined) => text?.replace(/e?s?$/, '');
  const isPer = termsOf(terms, ...LEVELS).some(({ wording }) => stemOf(wording.per) === stemOf(word));
  return isPer ? { ...readAs(term, 'paths'), count: { thing: word.slice(0, -1), explicit: true } } : term;
}

/** "7 W ERP" under "Limit" is a cap. */
function capByCells(term: Term, cells: Sample): Term {
  const texts =
    says(term.wording, 'limit') && !says(term.wording, 'tuneUp') && !term.chosen
      ? cellsOf(term, cells).map(textOf)
      : [];
  return texts.length > 0 && texts.every((text) => withoutKindOfPower(text) !== text && /\d/.test(text))
    ? asCap(term)
    : term;
}

/** On rows in the contract's own keys, another key is the caller's, unless it plainly names an input. */
function unlessCallersOwn(term: Term): Term {
  const isPlain =
    !FIELDS[term.field].notFromExtraKeys &&
    term.count?.explicit !== false &&
    !(term.weak && term.field !== 'frequency' && term.wording.unknown.length > 0);
  const isNewCount = term.field === 'paths' && term.count?.thing === 'channel' && !says(term.wording, 'identical');
  if (isNamedByUser(term) || (isPlain && !isNewCount && term.field !== 'ignore')) return term;
  // A key such as "ports" is not applied unasked, but neither is it passed over.
  return setAside(term, term.count?.thing === 'chain' || term.count?.thing === 'carrier' ? 'unknown' : 'harmless');
}

/** Where the user has chosen a field's column, no other column is that field. */
function onlyChosen(terms: readonly Term[], choices: ColumnChoices): Term[] {
  const chosen = new Set<Field>(
    choices.columns.flatMap(({ field, column }) =>
      column && terms.some((term) => term.chosen && term.field === field) ? [field] : [],
    ),
  );
  // A count that the user points out is one more, and no reason to drop another.
  chosen.delete('paths');
  return terms.map((term) =>
    chosen.has(term.field) && !term.chosen && term.field !== 'ignore' ? setAside(term, 'harmless') : term,
  );
}

function withCount(term: Term): Term {
  return term.field === 'paths' && !isNamedByUser(term) ? { ...term, count: countOf(term.wording) } : term;
}

/** A term for each column, from its heading and its cells. */
export function columnTerms(cells: Sample, choices: ColumnChoices): Term[] {
  const { table } = cells;
  const among = (terms: readonly Term[]): Evidence => ({ ...cells, terms });
  const headed = table.headings.map((heading) => withCount(fromHeading(heading, choices)));
  if (usesCanonicalKeys(table))
    return onlyChosen(headed.map((term) => toleranceOrPower(term, among(headed))).map(unlessCallersOwn), choices);

  const byCells = headed
    .map((term) => capByCells(term, cells))
    .map((term) => byUnitInCells(term, cells, choices))
    .flatMap((term) => byWordsInCells(term, cells));
  const byNeighbours = byCells
    .map((term) => toleranceOrPower(term, among(byCells)))
    .map((term) => countByPer(term, among(byCells)));
  const unheaded = (table.unheaded ?? []).map((key) =>
    fromHeading({ key, text: '', path: [], meaning: choices.chosenAt(key, '') }, choices),
  );
  return withUnitColumns(onlyChosen([...byNeighbours, ...unheaded], choices), cells, choices);
}
