/** The user, or a saved mapping, gave a unit, and the sheet states another beside the cell or in a note. */
import { quote } from '../../cells/cells';
import { findUnit, type Unit } from '../../quantities/units';
import { cellAt, unitBeside } from '../../reader/mapping/labels';
import type { Entry } from '../../reader/mapping/entry';
import { FIELDS, roleOf } from '../../reader/mapping/fields';
import type { Table } from '../../reader/mapping/table';
import { unitsInHeading } from '../../reader/words/units-in-text';
import { type Check, findingAt } from '../check';

/** As in "All powers in kW". A formula, such as "P in mW = 10^(dBm/10)", states no unit of the table's. */
const IN_UNIT = /^[^=]*\b(?:in|en) ([a-z]{1,5})\b[^=]*$/i;

function unitsStated(table: Table, { key, spans, field, heading }: Entry): { unit: Unit; where: string }[] {
  if (key === undefined) {
    const cell = cellAt(table, spans?.[0]?.address ?? '');
    const unit = cell && unitBeside(cell, field);
    return unit ? [{ unit, where: 'the next cell' }] : [];
  }
  if (unitsInHeading(heading).units.length > 0) return [];
  return table.remarks.flatMap(({ text, value, address }) => {
    const unit = value === undefined ? findUnit(IN_UNIT.exec(text)?.[1] ?? '') : undefined;
    return unit && unit.dimension === FIELDS[field].unit?.dimension ? [{ unit, where: address }] : [];
  });
}

export const unitContradicted: Check = {
  table: ({ table, formula }) =>
    formula.entries.flatMap((entry) => {
      const { unit, by } = entry;
      const stated = unit && by === 'user' && roleOf(entry) === 'input' ? unitsStated(table, entry) : [];
      const [first] = stated;
      if (!first || stated.some((one) => one.unit.toBase(3) === unit?.toBase(3))) return [];
      const message = `${quote(entry.heading)} was read in ${unit?.symbol ?? ''}, but ${first.where} says ${first.unit.symbol}. Correct whichever is wrong.`;
      return [findingAt(table, entry, 'check', 'unit-contradicted', message)];
    }),
};
