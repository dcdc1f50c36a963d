/** Columns that hold, row by row, the unit or the kind of the figure beside them: "dBd", "ERP". */
import { holdsNumber, isAbsent } from '../../quantities/cell-tests';
import { findUnit } from '../../quantities/units';
import { FIELDS, LEVELS } from '../fields';
import type { ColumnChoices } from '../headings/choices';
import { unitFor } from '../headings/meaning';
import { says, saysOnly } from '../headings/wording';
import { type Key, recordAt, type Table } from '../shape/types';
import { cellsOf, isUnknown, readAs, type Sample, setAside, type Term } from './types';

const MOST_KINDS = 12;

const isPowerLimit = ({ field, wording }: Term) =>
  field === 'ignore' && says(wording, 'limit') && wording.units[0]?.dimension === 'power';
export const asCap = (term: Term): Term => ({ ...readAs(term, 'cap'), unit: unitFor('cap', term.wording) });

/** What a cell in a column of units or kinds, such as "dBd" or "ERP", makes of the term beside it. */
function changeBy(text: string, term: Term, choices: ColumnChoices): Partial<Term> | undefined {
  const unit = findUnit(text.replace(/[()[\]]/g, ''));
  const withUnit = unit && isUnknown(term) ? choices.meaningOf(`${term.heading} (${unit.symbol})`) : undefined;
  if (withUnit?.unit) return { field: withUnit.field, unit, weak: withUnit.weak, setAside: undefined };
  if (unit) return FIELDS[term.field].dimensions?.includes(unit.dimension) ? { unit } : undefined;
  const meaning = choices.meaningOf(text) ?? choices.meaningOf(`${text} power`);
  const isKind =
    meaning && LEVELS.includes(meaning.field) && saysOnly(meaning.wording, 'eirp', 'erp', 'conducted', 'power');
  if (isKind && (term.field === 'cap' || isPowerLimit(term))) return { ...asCap(term), wording: meaning.wording };
  return isKind && LEVELS.includes(term.field) ? { field: meaning.field, chosen: true } : undefined;
}

/** The term that a column of units or kinds is about: one of the three before it, or else the next. */
function qualifiedBy(column: Term, terms: readonly Term[], cells: Sample, fits: (term: Term, text: string) => boolean) {
  const texts = cellsOf(column, cells);
  const isWord = (cell: unknown): cell is string => typeof cell === 'string' && cell.length <= 20 && !holdsNumber(cell);
  if (texts.length === 0 || !texts.every(isWord)) return undefined;
  const at = terms.indexOf(column);
  const nearest = [...terms.slice(Math.max(0, at - 3), at).reverse(), ...terms.slice(at + 1, at + 2)];
  return nearest.find((term) => texts.every((text) => fits(term, text)));
}

function textsUnder(table: Table, key: Key): string[] {
  const cells = new Set(table.records.map((_, index) => recordAt(table, index)[key]));
  return [...cells].filter((cell) => typeof cell === 'string').filter((text) => !isAbsent(text));
}

/** A column of units or kinds splits the term that it qualifies into one for each, which counts only on its own rows. */
export function withUnitColumns(terms: readonly Term[], cells: Sample, choices: ColumnChoices): Term[] {
  const replaced = new Map<Term, Term[]>();
  const fits = (term: Term, text: string) => !replaced.has(term) && !!changeBy(text, term, choices);
  for (const column of terms) {
    const { key } = column;
    const qualified = qualifiedBy(column, terms, cells, fits);
    if (key === undefined || !qualified) continue;
    const split = textsUnder(cells.table, key)
      .slice(0, MOST_KINDS)
      .flatMap((text) => {
        const change = changeBy(text, qualified, choices);
        return change ? [{ ...qualified, ...change, only: { key, text } }] : [];
      });
    replaced.set(qualified, split);
    if (!replaced.has(column)) replaced.set(column, [setAside(column, 'harmless')]);
  }
  return terms.flatMap((term) => replaced.get(term) ?? [term]);
}
