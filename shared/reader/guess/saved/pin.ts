/** Puts the entries of a saved mapping in place of the guess's candidates. */
import { append } from '../../../base/lists';
import { findUnit } from '../../../quantities/units';
import { STANDARDS } from '../../../standards/list';
import type { Description } from '../../mapping/entry';
import { type Field, FIELDS } from '../../mapping/fields';
import type { SavedEntry } from '../../mapping/saved-mapping';
import type { ColumnChoices } from '../../options/column-choices';
import { type Candidate, type Candidates, readAs } from '../candidate';
import type { FoundTable } from '../layout/found-table';
import { toEntry } from '../to-entry';

function descriptionIn(saved: SavedEntry, guessed: Description, choices: ColumnChoices): Description {
  const {
    field,
    unit: symbol,
    by = 'user',
    standard,
    tier,
    is,
    includes: steps,
    per,
    part,
    kind,
    of,
    counts,
    atM,
    plan,
    channel,
  } = saved;
  const own = { is, includes: steps, per, part, kind, of, counts, atM, plan, channel };
  const limits = (standard ?? tier) ? { standard: STANDARDS.find(({ id }) => id === standard), tier } : undefined;
  const given = Object.entries({ ...own, limits }).filter(([, value]) => value !== undefined);
  const impliedUnit = FIELDS[field].unitIsImplied && FIELDS[field].unit;
  const unit =
    choices.unitOf(field) ?? findUnit(symbol ?? '') ?? (guessed.field === field ? guessed.unit : impliedUnit);
  return { ...(saved.by ? {} : guessed), ...Object.fromEntries(given), field, by, unit };
}

function pinned(
  saved: SavedEntry,
  candidates: readonly Candidate[],
  first: Candidate,
  choices: ColumnChoices,
): Candidate {
  const base = candidates.find(({ field }) => field === saved.field) ?? readAs(first, saved.field);
  // The units that the guess would try on a column with none are no part of what its heading says.
  const guessed = toEntry(first.notUsed?.reason === 'no-unit' ? { ...base, unit: undefined } : base);
  const description = descriptionIn(saved, guessed, choices);
  const omission = saved.field === 'ignore' ? { reason: 'user' as const } : undefined;
  return { ...base, field: saved.field, unit: description.unit, notUsed: omission, saved: description };
}

/** Whether this file's cells decide what a column is, as they do for one that holds a power here and a tolerance there. */
function isDecidedAnew(saved: readonly SavedEntry[], firsts: readonly Candidate[]): boolean {
  if (firsts.some(({ only }) => only)) return true;
  if (saved.some(({ by = 'user' }) => by === 'user' || by === 'results')) return false;
  const fieldsOf = (some: readonly { field: Field }[]) =>
    some
      .map(({ field }) => field)
      .sort()
      .join();
  const byCells = [...saved, ...firsts.map(toEntry)].some(({ by }) => by === 'cells');
  return byCells && fieldsOf(saved) !== fieldsOf(firsts) && !firsts.every(({ field }) => field === 'ignore');
}

/** What the `columns` option has named, or has put another column in place of, stays as it says. */
function isOverridden({ chosen, isSaved, notUsed: omission, field }: Candidate, choices: ColumnChoices): boolean {
  const isDisplaced =
    !!omission?.field && ['user', 'displaced'].includes(omission.reason) && choices.replaces(omission.field);
  return isDisplaced || (!!chosen && !isSaved && (field === 'ignore' || field === 'paths' || choices.replaces(field)));
}

export function withSavedEntries(
  all: readonly Candidates[],
  { saved }: FoundTable,
  choices: ColumnChoices,
): Candidates[] {
  if (!saved) return [...all];
  const savedFor = ([{ key, spans }]: Candidates) => {
    if (key !== undefined) return saved.columns.get(key);
    const entry = spans?.[0]?.isWholeCell ? saved.cells.get(spans[0].address ?? '') : undefined;
    return entry && [entry];
  };
  const placeOf = ([{ key, spans }]: Candidates) => key ?? `cell ${spans?.[0]?.address ?? ''}`;
  const byPlace = new Map<unknown, Candidates[]>();
  for (const candidates of all) append(byPlace, placeOf(candidates), candidates);
  return all.flatMap((candidates): Candidates[] => {
    const [entries, same = []] = [savedFor(candidates), byPlace.get(placeOf(candidates))];
    const firsts = same.map(([first]) => first);
    if (!entries || isOverridden(candidates[0], choices) || isDecidedAnew(entries, firsts)) return [candidates];
    return candidates === same[0] ? entries.map((entry) => [pinned(entry, same.flat(), candidates[0], choices)]) : [];
  });
}
