import { cellAddress } from '../../../cells/cells';
import { DB, findUnit } from '../../../quantities/units';
import { lackedBy } from '../../mapping/completeness';
import { entriesOf, hasEntry, type Span } from '../../mapping/entry';
import { type Field, FIELDS, isField, LEVELS, RADIATED, roleOf } from '../../mapping/fields';
import type { Remark } from '../../mapping/table';
import { says, wordingOf } from '../../words/wording';
import { type Candidate, type Evidence, isUnknown, notUsed } from '../candidate';
import { isDistanceOfMeasurement } from '../columns/field-distance';
import { countedThing } from '../headings/counts';
import { type HeadingReader, isUsersOwn } from '../headings/heading-reader';
import type { FoundTable } from '../layout/found-table';
import { remarkFor } from '../layout/pointed-cells';
import { findSavedCell } from '../saved/fit';
import { governedRuns } from './governed-rows';
import { type Mention, mentionsIn } from './mentions';

export interface Placed extends Mention {
  remark: Remark;
}

/** A sheet of notes can name any number of figures. Past this many kinds of one input, the rest share the last entry. */
const MOST_ENTRIES = 60;

/** The figures in the headings themselves: "Gain at 2400 MHz", "Fixed clients (1 W)", "Target power ±2 dB". */
function headingMentions({ table, entries }: Evidence, reader: HeadingReader): Placed[] {
  const lacking: Field[] = lackedBy(entries.map(({ field }) => field));
  return table.headings.flatMap(({ key, path, meaning }) => {
    const address = table.sheet && typeof key === 'number' && !table.labelled ? cellAddress(table.headingRow, key) : '';
    const remark: Remark = { text: path.join(' '), address, from: 0, to: table.records.length - 1, reach: 'table' };
    const plusMinusDb = meaning && LEVELS.includes(meaning.field) ? meaning.wording.plusMinusDb : undefined;
    const tolerance: Candidate = { field: 'tolerance', unit: DB, heading: remark.text, wording: wordingOf('') };
    const wanted: Field[] =
      meaning?.wording.per && entriesOf(entries, ...LEVELS).length === 1 ? [...lacking, 'paths'] : lacking;
    const mentions =
      wanted.length > 0 && /\d/.test(remark.text)
        ? mentionsIn(remark, reader).filter(({ entry }) => wanted.includes(entry.field))
        : [];
    return [...mentions, ...(plusMinusDb ? [{ entry: tolerance, cell: plusMinusDb, context: '' }] : [])].map(
      (mention) => ({ ...mention, remark }),
    );
  });
}

/** Outside the grid, a distance is the one evaluated, unless its words make it the result for the whole table. */
function asOutside(entry: Candidate, evidence: Evidence): Candidate {
  if (entry.chosen && entry.field !== 'statedDistance') return entry;
  const hasGroups = hasEntry(evidence.entries, 'group');
  if (isDistanceOfMeasurement(entry, evidence)) return { ...entry, field: 'fieldDistance' };
  const isResult =
    says(entry.wording, 'safe', 'limit', 'occupational', 'uncontrolled', 'public') &&
    !/calculated (?:for|at)\b/i.test(entry.heading);
  if (entry.field === 'statedDistance' && !isResult) return { ...entry, field: 'atDistance' };
  if (entry.field === 'statedDistance')
    return hasGroups ? notUsed(entry, 'other-quantity') : { ...entry, field: 'statedTotal' };
  const isTotal =
    ['statedTotal', 'statedTotalRatio', 'statedTotalDensity'].includes(entry.field) && !hasGroups && !entry.fromProse;
  return isTotal || ['input', 'none'].includes(roleOf(entry)) || entry.field === 'standard'
    ? entry
    : notUsed(entry, 'other-quantity');
}

/** The cells of a saved mapping that the user named, or that the guess no longer finds, are read as it says. */
function remarksOf(table: FoundTable): Remark[] {
  const { remarks, saved, book } = table;
  const named = [...(saved?.cells ?? [])].flatMap(([address, entry]) => {
    const isFound = remarks.some(
      (remark) => remark.address === address && (remark.chosen ?? (remark.value !== undefined && !isUsersOwn(entry))),
    );
    const own = book?.whole.find(({ name }) => name === table.sheet?.name);
    const cell = isFound ? undefined : findSavedCell(entry, own, book?.whole ?? []);
    return cell ? [remarkFor(table, { ...cell, field: entry.field, unit: findUnit(entry.unit ?? '') })] : [];
  });
  return [...named, ...remarks.filter((remark) => !named.some(({ address }) => address === remark.address))];
}

export function placedMentions(evidence: Evidence, reader: HeadingReader): Placed[] {
  const { choices } = reader;
  const around = remarksOf(evidence.table).flatMap((remark) =>
    mentionsIn(remark, reader).map((mention) => ({
      ...mention,
      entry: remark.chosen ? mention.entry : asOutside(mention.entry, evidence),
      remark,
    })),
  );
  const inputs = new Set(around.flatMap(({ entry, remark }) => (roleOf(entry) === 'input' ? [remark.address] : [])));
  return [...headingMentions(evidence, reader), ...around].flatMap((one) => {
    const { entry, remark } = one;
    // A cell may have text both before it and above it. The text that names an input is its label.
    if (isUnknown(entry) && remark.value !== undefined && inputs.has(remark.address)) return [];
    const isLeftOut =
      !remark.chosen && (choices.excludes(entry.field) || choices.ignores(remark.address, remark.text, entry.heading));
    if (!isLeftOut) return [one];
    return remark.value === undefined ? [] : [{ ...one, entry: notUsed(entry, 'user') }];
  });
}

/** Whether the table's columns, or what the user gave, leave room for an input from outside. */
function isWanted(entry: Candidate, columns: readonly Candidate[]): boolean {
  const has = (...fields: Field[]) => hasEntry(columns, ...fields);
  if (entry.chosen || entry.field === 'standard' || entry.field === 'ignore') return true;
  if (entry.field === 'paths')
    return !entriesOf(columns, 'paths').some(
      ({ count }) => !count || countedThing(count.thing) === countedThing(entry.count?.thing),
    );
  if (LEVELS.includes(entry.field)) return !has(...LEVELS);
  if (entry.field === 'gain') return !has('gain') && (has('power') || !has(...RADIATED));
  return (
    !has(entry.field) &&
    !(entry.field === 'frequency' && entry.weak && !entry.fromProse && entry.wording.unknown.length > 0)
  );
}

/** Mentions that are read alike share an entry, as long as they are about different rows. */
function toEntries(placed: readonly Placed[], evidence: Evidence): Candidate[] {
  const entries: (Candidate & { spans: Span[] })[] = [];
  const kindOf = ({ field, unit, wording, count, fromProse, notUsed: aside }: Candidate) =>
    JSON.stringify([
      field,
      unit?.symbol,
      wording.per,
      count,
      fromProse,
      aside,
      [...wording.all].filter((concept) => FIELDS[field].role !== 'none' && concept !== 'technology').sort(),
    ]);
  const byKind = new Map<string, typeof entries>();
  for (const { entry, cell, remark, context } of [...placed].sort((a, b) => a.remark.from - b.remark.from)) {
    const runs = entry.chosen
      ? [[remark.from, remark.to] as const]
      : governedRuns({ entry, cell, context }, remark, evidence);
    const spans = runs.map(([from, to]): Span => ({
      from,
      to,
      cell,
      address: remark.address || undefined,
      isWholeCell: remark.value !== undefined,
    }));
    const alike = byKind.get(kindOf(entry)) ?? [];
    const sharing = alike.find((other) => (other.spans.at(-1)?.to ?? 0) < (spans[0]?.from ?? 0));
    if (spans.length === 0) continue;
    if (sharing) sharing.spans.push(...spans);
    else if (alike.length < MOST_ENTRIES) {
      const created = { ...entry, wording: { ...entry.wording, part: '' }, spans };
      byKind.set(kindOf(entry), [...alike, created]);
      entries.push(created);
    }
  }
  return entries;
}

/** The nearer remark is the surer, and a labelled cell or a section's title is surer than a sentence. */
function sureness({ remark, entry }: Placed): number {
  if (remark.chosen) return Infinity;
  return (remark.reach === 'sheet' ? 0 : 2) + (entry.fromProse && remark.reach !== 'section' ? 0 : 1);
}

/** A sentence that may be about another table must not lower this one's exposure. */
const lowersFromAfar = ({ remark, entry }: Placed) =>
  remark.reach === 'sheet' && entry.fromProse && isField(entry, 'loss', 'duty');

/** A labelled number that is not used is kept for the check. One that belongs to another table is checked there. */
function asSuperseded(one: Placed): Placed[] {
  const { entry, remark } = one;
  const isOwn = remark.reach !== 'sheet' || remark.about !== undefined;
  return isOwn && remark.value !== undefined ? [{ ...one, entry: notUsed(entry, 'superseded') }] : [];
}

/** The entries for what stands outside the grid. Of each input, the surest counts. */
export function outsideEntries(placed: readonly Placed[], evidence: Evidence): Candidate[] {
  const best = new Map<Field, number>();
  for (const one of placed) best.set(one.entry.field, Math.max(best.get(one.entry.field) ?? 0, sureness(one)));
  const isSurest = (one: Placed) =>
    isField(one.entry, 'ignore', 'paths') || sureness(one) === best.get(one.entry.field);
  // Where sections name their bands, a title's "2.4 GHz" is for the rows before the first, and widens no other.
  const firstSection = placed
    .filter(({ entry, remark }) => entry.field === 'frequency' && remark.reach === 'section')
    .reduce((first, { remark }) => Math.min(first, remark.from), Infinity);

  const decided = placed.flatMap((one): Placed[] => {
    const { entry, remark } = one;
    const isOverSections = entry.field === 'frequency' && remark.reach !== 'section' && firstSection < Infinity;
    const counts = (isSurest(one) && !lowersFromAfar(one)) || (isOverSections && remark.reach === 'table');
    // Where single cells make the transmitter, nothing else on the sheet is an input.
    const isOnlyChecked =
      evidence.table.headings.length === 0 && !entry.chosen && !isField(entry, 'ignore', 'standard');
    if (!counts || isOnlyChecked || !isWanted(entry, evidence.entries)) return asSuperseded(one);
    return [isOverSections ? { ...one, remark: { ...remark, to: firstSection - 1 } } : one];
  });
  return toEntries(decided, evidence);
}
