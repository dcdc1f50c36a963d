/** A power, a gain, decibels or a count in a name, a note or a heading, which is neither applied nor dropped in silence. */
import { append } from '../../base/lists';
import { quote, textOf } from '../../cells/cells';
import { finding } from '../../findings/finding';
import type { Explanation } from '../../findings/remedy';
import { isSource, type SourceRow } from '../../groups/types';
import { parsePhrase } from '../../quantities/phrase';
import { plainNumber } from '../../quantities/read-quantity';
import { DB } from '../../quantities/units';
import { placeOfEntry } from '../../reader/apply/describe';
import type { Formula } from '../../reader/apply/formula';
import { unitOfCell } from '../../reader/mapping/cell-values';
import { entriesOf, isTotal } from '../../reader/mapping/entry';
import { type Field, isField, RAISING } from '../../reader/mapping/fields';
import { placeOfEntryHeading } from '../../reader/mapping/places';
import { recordAt } from '../../reader/mapping/table';
import { type Check, type CheckedTable, ifNoBearing, ignoreNameOf, type TableFinding } from '../check';
import { reasonForNumber } from '../ledger/number-reasons';
import { countsInText, levelsInText, type WrittenCount, type WrittenNumber } from '../ledger/written-numbers';

/** What may stand in brackets after a gain or a duty without changing its meaning. */
const MERE_REMARK =
  /^(?:(?:max|maximum|peak|typ|typical|nominal|worst|case|measured|declared|assumed|datasheet|continuous|cw|tdd|fdd|omni|directional|dipole|monopole|whip|patch|panel|pcb|chip|pifa|yagi|dish|sector|internal|external|integral|antenna)[\s.,-]*)+$/i;

function holdsCount({ count, isOfChains }: WrittenCount, { source: { transmitter }, read }: SourceRow): boolean {
  const { budgets = [], entries = [] } = read.formula ?? {};
  if (transmitter.paths % count === 0 || budgets.some(({ entry }) => isTotal(entry))) return true;
  if (!isOfChains) return false;
  const parts = new Set(entriesOf(entries, 'power').flatMap(({ part }) => part ?? []));
  const isInDecibels = entries.some(({ field, kind }) => field === 'arrayGain' && kind !== 'array');
  // An EIRP holds its chains.
  return parts.size >= count || isInDecibels || (!!transmitter.radiated && !budgets.some(({ entry }) => entry.per));
}

/**
 * What some text says that could raise the exposure of the rows that it is about.
 * @param taken the numbers that the mapping took from this text
 */
export function doubtIn(
  text: string,
  rows: readonly SourceRow[],
  taken: readonly number[] = [],
): 'count' | 'level' | undefined {
  const isOpen = (number: WrittenNumber) =>
    !taken.includes(Math.abs(number.written)) &&
    !reasonForNumber(number, rows, { field: fieldRestatedIn(text, number) });
  if (levelsInText(text).some(isOpen)) return 'level';
  const isOpenCount = (one: WrittenCount) => !taken.includes(one.count) && !rows.some((row) => holdsCount(one, row));
  return countsInText(text).some(isOpenCount) ? 'count' : undefined;
}

/** A note may repeat the table's own tolerance, as in "tune-up tolerance is 1 dB". */
function fieldRestatedIn(text: string, { unit }: WrittenNumber): Field | undefined {
  return unit === DB && /toleran|±/i.test(text) && !/\badd|\+ ?\d/i.test(text) ? 'tolerance' : undefined;
}

export function explainText(where: string, text: string, doubt: 'count' | 'level', ignore: string): Explanation {
  return {
    cause: `${where} says ${quote(text)}, which was not used.`,
    advice:
      doubt === 'count'
        ? 'If that many sources each have the row\'s power, give the count a column headed "Paths".'
        : 'If that raises the power or the gain, give it a column of its own.',
    option: ifNoBearing(ignore),
    remedy: { kind: 'give', fields: RAISING, resolves: true },
  };
}

/** By a cell's address, the numbers that the mapping took from its text. */
function numbersTaken({ entries }: Formula): Map<string, number[]> {
  const taken = new Map<string, number[]>();
  for (const { spans = [], field, notUsed } of entries)
    for (const { address = '', cell } of field === 'ignore' && notUsed?.reason !== 'included' ? [] : spans)
      for (const numeral of textOf(cell).match(/\d+(?:[.,]\d+)?/g) ?? [])
        append(taken, address, Number(numeral.replace(',', '.')));
  return taken;
}

function inHeadingsAndNotes({ table, formula, sources, options, assessed }: CheckedTable): TableFinding[] {
  const taken = numbersTaken(formula);
  const headings = formula.entries
    .filter(
      ({ key, notUsed, field }) =>
        key !== undefined && notUsed?.reason !== 'user' && notUsed?.reason !== 'callers-key' && field !== 'paths',
    )
    .map((entry) => ({
      text: entry.heading,
      address: placeOfEntryHeading(table, entry).cell,
      where: 'A heading',
      rows: sources,
    }));
  const notes = table.remarks
    .filter(({ reach, text }) => reach !== 'sheet' && /\d/.test(text) && !options.choices.ignores(text))
    .map(({ text, address, from, to, reach }) => {
      const rows = reach === 'section' ? assessed.rows.slice(from, to + 1).filter(isSource) : sources;
      return { text, address, where: 'A note', rows };
    });
  return [...headings, ...notes].flatMap(({ text, address, where, rows }) => {
    const doubt = rows.length > 0 && doubtIn(text, rows, taken.get(address ?? ''));
    if (!doubt) return [];
    const place = { sheet: table.sheet?.name, cell: address };
    return [
      {
        finding: finding('check', 'unread-number', explainText(where, text, doubt, address ?? 'unread-number'), place),
      },
    ];
  });
}

/** A gain or a duty is read without a remark in brackets after it, and the remark may change its meaning. */
function hasOpenRemark(text: string): boolean {
  const remark = parsePhrase(text) ? undefined : /\(([^\d()]+)\)\s*$/.exec(text)?.[1];
  return remark !== undefined && !MERE_REMARK.test(remark);
}

function inCells({ table, formula, sources, ledger }: CheckedTable): TableFinding[] {
  const done = new Set(entriesOf(formula.entries, 'paths').map(({ key }) => key));
  return ledger.flatMap(({ entry, reason, unaccounted }) => {
    const { key } = entry;
    const isInput = isField(entry, 'gain', 'arrayGain', 'amplifierGain', 'duty');
    const isText = isField(entry, 'ignore', 'label', 'radio', 'frequency') && reason !== 'user' && !unaccounted;
    if (key === undefined || done.has(key) || !(isInput || isText)) return [];
    done.add(key);
    for (const row of sources) {
      const cell = recordAt(table, row.index)[key];
      if (typeof cell !== 'string' || plainNumber(cell) !== undefined) continue;
      // A cell that is only a number with its unit is in the ledger.
      const isOwn = entry.field === 'ignore' && unitOfCell(cell) !== undefined;
      const doubt = isInput ? hasOpenRemark(cell) && 'level' : !isOwn && doubtIn(cell, [row]);
      if (!doubt || (reason === 'callers-key' && doubt === 'level')) continue;
      const place = placeOfEntryHeading(table, entry);
      const ignore = entry.field === 'ignore' ? ignoreNameOf(table, entry) : place.cell;
      const where = entry.heading ? quote(entry.heading) : `Column ${placeOfEntry(table, entry)}`;
      const explanation = explainText(`${where} on row ${row.result.row}`, cell, doubt, ignore ?? 'unread-column');
      return [{ finding: finding('check', 'unread-column', explanation, { ...place, ignore }) }];
    }
    return [];
  });
}

export const numbersInText: Check = { table: (checked) => [...inCells(checked), ...inHeadingsAndNotes(checked)] };
