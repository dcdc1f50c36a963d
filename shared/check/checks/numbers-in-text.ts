/** A power, a gain, decibels or a count in a name, a note or a heading, which is neither applied nor dropped in silence. */
import { append } from '../../base/lists';
import { remembering } from '../../base/remembering';
import { quote, textOf } from '../../cells/cells';
import { finding } from '../../findings/finding';
import { isSource, type SourceRow } from '../../groups/types';
import { overlaps } from '../../physics/band';
import { bandNamed, namesItsPlan } from '../../quantities/band-names';
import { parsePhrase } from '../../quantities/phrase';
import { plainNumber } from '../../quantities/read-quantity';
import { placeOfEntry } from '../../reader/apply/describe';
import type { Formula } from '../../reader/apply/formula';
import { unitOfCell } from '../../reader/mapping/cell-values';
import { entriesOf, type Entry, hasEntry, isMarked } from '../../reader/mapping/entry';
import { isField } from '../../reader/mapping/fields';
import { placeOfEntryHeading } from '../../reader/mapping/places';
import { recordAt } from '../../reader/mapping/table';
import { saysOnly, wordingOf } from '../../reader/words/wording';
import { type Check, type CheckedTable, ignoreNameOf, type TableFinding } from '../check';
import { doubtIn, doubtInRemark, explainText, type TextDoubt } from '../ledger/statements';

/** What may stand in brackets after a gain or a duty without changing its meaning. */
const MERE_REMARK =
  /^(?:(?:max|maximum|peak|typ|typical|nominal|worst|case|measured|declared|assumed|datasheet|continuous|cw|tdd|fdd|omni|directional|dipole|monopole|whip|patch|panel|pcb|chip|pifa|yagi|dish|sector|internal|external|integral|antenna)[\s.,-]*)+$/i;

/** By a cell's address, the numbers that the mapping took from its text. */
function numbersTaken({ entries }: Formula): Map<string, number[]> {
  const taken = new Map<string, number[]>();
  for (const { spans = [], field, notUsed } of entries)
    for (const { address = '', cell } of isField({ field }, 'ignore', 'standard') && notUsed?.reason !== 'included'
      ? []
      : spans)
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
      find: doubtIn,
    }));
  const notes = table.remarks
    .filter(({ reach, text }) => reach !== 'sheet' && !options.choices.ignores(text))
    .map(({ text, value, address, from, to, reach }) => {
      const rows = reach === 'section' ? assessed.rows.slice(from, to + 1).filter(isSource) : sources;
      return { text, address, where: 'A note', rows, find: value === undefined ? doubtInRemark : doubtIn };
    });
  return [...headings, ...notes].flatMap(({ text, address, where, rows, find }) => {
    const doubt = rows.length > 0 && find(text, rows, taken.get(address ?? ''));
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

const isFactor = (entry: Entry) => isField(entry, 'gain', 'arrayGain', 'amplifierGain', 'duty');
const isYes = remembering((text) => saysOnly(wordingOf(text), 'yes'));

function doubtInCell(entry: Entry, cell: unknown, row: SourceRow): TextDoubt | undefined {
  if (entry.names === 'addition' && isYes(textOf(cell).slice(0, 20))) {
    const isGiven =
      hasEntry(row.read.entries, 'amplifierGain', 'arrayGain') ||
      row.read.entries.some((one) => isMarked(one, 'directional'));
    return isGiven || row.source.transmitter.radiated ? undefined : 'level';
  }
  if (typeof cell !== 'string' || plainNumber(cell) !== undefined) return undefined;
  if (isFactor(entry)) return hasOpenRemark(cell) ? 'level' : undefined;
  // Under a form, a list of bands reads as more of its lines.
  const band = row.read.table.labelled && entry.field === 'ignore' && namesItsPlan(cell) && bandNamed(cell);
  if (band && !overlaps(band, row.source.transmitter.band, 0.05)) return 'band';
  const doubt = doubtInRemark(cell, [row]);
  // A cell that is only a number with its unit is in the ledger.
  return doubt && entry.field === 'ignore' && unitOfCell(cell) ? undefined : doubt;
}

function inCells({ table, formula, sources, ledger }: CheckedTable): TableFinding[] {
  const done = new Set(entriesOf(formula.entries, 'paths').map(({ key }) => key));
  return ledger.flatMap(({ entry, reason, unaccounted }) => {
    const { key } = entry;

    const isText = isField(entry, 'ignore', 'label', 'radio', 'frequency') && reason !== 'user' && !unaccounted;
    if (key === undefined || done.has(key) || !(isFactor(entry) || isText)) return [];
    done.add(key);
    for (const row of sources) {
      const cell = recordAt(table, row.index)[key];
      if (typeof cell === 'number') continue;
      const doubt = doubtInCell(entry, cell, row);
      if (!doubt || (reason === 'callers-key' && doubt !== 'count')) continue;
      const place = placeOfEntryHeading(table, entry);
      const ignore = entry.field === 'ignore' ? ignoreNameOf(table, entry) : place.cell;
      const where = entry.heading ? quote(entry.heading) : `Column ${placeOfEntry(table, entry)}`;
      const explanation = explainText(
        `${where} on row ${row.result.row}`,
        textOf(cell),
        doubt,
        ignore ?? 'unread-column',
      );
      return [{ finding: finding('check', 'unread-column', explanation, { ...place, ignore }) }];
    }
    return [];
  });
}

export const numbersInText: Check = { table: (checked) => [...inCells(checked), ...inHeadingsAndNotes(checked)] };
