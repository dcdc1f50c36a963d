import { cellAddress } from '../../cells/cells';
import { DB } from '../../quantities/units';
import { type Field, FIELDS, isField, LEVELS, RADIATED, roleOf } from '../fields';
import type { ColumnChoices } from '../headings/choices';
import { countedThing } from '../headings/counts';
import { says, wordingOf } from '../headings/wording';
import { lackedBy } from '../shape/completeness';
import type { Remark } from '../shape/types';
import { isDistanceOfMeasurement } from './field-distance';
import { governedRuns } from './governed-rows';
import { type Mention, mentionsIn } from './mentions';
import { type Evidence, hasTerm, setAside, type Span, type Term, termsOf } from './types';

export interface Placed extends Mention {
  remark: Remark;
}

/** A sheet of notes can name any number of figures. Past this many kinds of one input, the rest share the last term. */
const MOST_TERMS = 60;

/** The figures in the headings themselves: "Gain at 2400 MHz", "Fixed clients (1 W)", "Target power ±2 dB". */
function headingMentions({ table, terms }: Evidence, choices: ColumnChoices): Placed[] {
  const lacking: Field[] = lackedBy(terms.map(({ field }) => field));
  return table.headings.flatMap(({ key, path, meaning }) => {
    const address = table.sheet && typeof key === 'number' && !table.labelled ? cellAddress(table.headingRow, key) : '';
    const remark: Remark = { text: path.join(' '), address, from: 0, to: table.records.length - 1, reach: 'table' };
    const plusMinusDb = meaning && LEVELS.includes(meaning.field) ? meaning.wording.plusMinusDb : undefined;
    const tolerance: Term = { field: 'tolerance', unit: DB, heading: remark.text, wording: wordingOf('') };
    const wanted: Field[] =
      meaning?.wording.per && termsOf(terms, ...LEVELS).length === 1 ? [...lacking, 'paths'] : lacking;
    const mentions =
      wanted.length > 0 && /\d/.test(remark.text)
        ? mentionsIn(remark, choices).filter(({ term }) => wanted.includes(term.field))
        : [];
    return [...mentions, ...(plusMinusDb ? [{ term: tolerance, cell: plusMinusDb, context: '' }] : [])].map(
      (mention) => ({ ...mention, remark }),
    );
  });
}

/** Outside the grid, a distance is the one evaluated, unless its words make it the result for the whole table. */
function asOutside(term: Term, evidence: Evidence): Term {
  const hasGroups = hasTerm(evidence.terms, 'group');
  if (isDistanceOfMeasurement(term, evidence)) return { ...term, field: 'fieldDistance' };
  const isResult =
    says(term.wording, 'safe', 'limit', 'occupational', 'uncontrolled', 'public') &&
    !/calculated (?:for|at)\b/i.test(term.heading);
  if (term.field === 'statedDistance' && !isResult) return { ...term, field: 'atDistance' };
  if (term.field === 'statedDistance')
    return hasGroups ? setAside(term, 'harmless') : { ...term, field: 'statedTotal' };
  const isTotal =
    ['statedTotal', 'statedTotalRatio', 'statedTotalDensity'].includes(term.field) && !hasGroups && !term.fromProse;
  return isTotal || ['input', 'none'].includes(roleOf(term)) || term.field === 'standard'
    ? term
    : setAside(term, 'harmless');
}

export function placedMentions(evidence: Evidence, choices: ColumnChoices): Placed[] {
  const parsed = new Map<string, Mention[]>();
  const around = evidence.table.remarks.flatMap((remark) => {
    if (choices.ignores(remark.address, remark.text)) return [];
    const mentions = (remark.value === undefined && parsed.get(remark.text)) || mentionsIn(remark, choices);
    if (remark.value === undefined) parsed.set(remark.text, mentions);
    return mentions.map((mention) => ({ ...mention, term: asOutside(mention.term, evidence), remark }));
  });
  return [...headingMentions(evidence, choices), ...around].filter(
    ({ term }) => !choices.excludes(term.field) && !choices.ignores(term.heading),
  );
}

/** Whether the table's columns, or what the user gave, leave room for an input from outside. */
function isWanted(term: Term, columns: readonly Term[]): boolean {
  const has = (...fields: Field[]) => hasTerm(columns, ...fields);
  if (term.chosen || term.field === 'standard' || term.field === 'ignore') return true;
  if (term.field === 'paths')
    return !termsOf(columns, 'paths').some(
      ({ count }) => !count || countedThing(count.thing) === countedThing(term.count?.thing),
    );
  if (LEVELS.includes(term.field)) return !has(...LEVELS);
  if (term.field === 'gain') return !has('gain') && (has('power') || !has(...RADIATED));
  return (
    !has(term.field) && !(term.field === 'frequency' && term.weak && !term.fromProse && term.wording.unknown.length > 0)
  );
}

/** Mentions that are read alike share a term, as long as they are about different rows. */
function toTerms(placed: readonly Placed[], evidence: Evidence): Term[] {
  const terms: (Term & { spans: Span[] })[] = [];
  const kindOf = ({ field, unit, wording, count, fromProse, setAside: aside }: Term) =>
    JSON.stringify([
      field,
      unit?.symbol,
      wording.per,
      count,
      fromProse,
      aside,
      [...wording.all].filter((concept) => FIELDS[field].role !== 'none' && concept !== 'technology').sort(),
    ]);
  const byKind = new Map<string, typeof terms>();
  for (const { term, cell, remark, context } of [...placed].sort((a, b) => a.remark.from - b.remark.from)) {
    const runs = governedRuns({ term, cell, context }, remark, evidence);
    const spans = runs.map(([from, to]): Span => ({
      from,
      to,
      cell,
      address: remark.address || undefined,
      isWholeCell: remark.value !== undefined,
    }));
    const alike = byKind.get(kindOf(term)) ?? [];
    const sharing = alike.find((other) => (other.spans.at(-1)?.to ?? 0) < (spans[0]?.from ?? 0));
    if (spans.length === 0) continue;
    if (sharing) sharing.spans.push(...spans);
    else if (alike.length < MOST_TERMS) {
      const created = { ...term, wording: { ...term.wording, part: '' }, spans };
      byKind.set(kindOf(term), [...alike, created]);
      terms.push(created);
    }
  }
  return terms;
}

/** The nearer remark is the surer, and a labelled cell or a section's title is surer than a sentence. */
function sureness({ remark, term }: Placed): number {
  return (remark.reach === 'sheet' ? 0 : 2) + (term.fromProse && remark.reach !== 'section' ? 0 : 1);
}

/** A sentence that may be about another table must not lower this one's exposure. */
const lowersFromAfar = ({ remark, term }: Placed) =>
  remark.reach === 'sheet' && term.fromProse && isField(term, 'loss', 'duty');

/** A figure that is not used is kept for the ledger if it could have raised the exposure. */
function asSuperseded(one: Placed): Placed[] {
  const { term, remark } = one;
  const couldRaise =
    isField(term, 'gain', 'tolerance', 'paths', 'arrayGain', 'power') ||
    (term.field === 'frequency' && !term.fromProse);
  return couldRaise && remark.reach !== 'sheet' ? [{ ...one, term: setAside(term, 'superseded') }] : [];
}

/** The terms for what stands outside the grid. Of each input, the surest counts. */
export function outsideTerms(placed: readonly Placed[], evidence: Evidence): Term[] {
  const best = new Map<Field, number>();
  for (const one of placed) best.set(one.term.field, Math.max(best.get(one.term.field) ?? 0, sureness(one)));
  const isSurest = (one: Placed) => isField(one.term, 'ignore', 'paths') || sureness(one) === best.get(one.term.field);
  // Where sections name their bands, a title's "2.4 GHz" is for the rows before the first, and widens no other.
  const firstSection = placed
    .filter(({ term, remark }) => term.field === 'frequency' && remark.reach === 'section')
    .reduce((first, { remark }) => Math.min(first, remark.from), Infinity);

  const settled = placed.flatMap((one): Placed[] => {
    const { term, remark } = one;
    const isOverSections = term.field === 'frequency' && remark.reach !== 'section' && firstSection < Infinity;
    const counts = (isSurest(one) && !lowersFromAfar(one)) || (isOverSections && remark.reach === 'table');
    if (!counts || !isWanted(term, evidence.terms)) return asSuperseded(one);
    return [isOverSections ? { ...one, remark: { ...remark, to: firstSection - 1 } } : one];
  });
  return toTerms(settled, evidence);
}
