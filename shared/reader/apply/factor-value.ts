/** A factor of a formula, worked out for one row. */
import { FormattedCell } from '../../cells/cells';
import { addNote } from '../../findings/notes';
import { isAbsent } from '../../quantities/cell-tests';
import { plainNumber } from '../../quantities/read-quantity';
import { FRACTION } from '../../quantities/units';
import { type Entry, spanAt } from '../mapping/entry';
import { FIELDS, LEVELS } from '../mapping/fields';
import { entriesIn, type Factor } from './formula';
import { cellIn, type MappedRow, readCell } from './mapped-row';

/** Under a % heading, a number with no sign of its own may have been meant as a fraction or as a percentage. */
function noteOnDuty(row: MappedRow, entry: Entry, cell: unknown, duty: number): void {
  if (!entry.isUnderPercent || cell instanceof FormattedCell || /[%/:]/.test(String(cell))) return;
  if (entry.unit === FRACTION) addNote(row.notes, 'duty-read-as-fraction');
  else if (duty <= 0.01) addNote(row.notes, 'duty-under-1-percent');
}

function valueOfBlank(row: MappedRow, entry: Entry, cell: unknown): number | undefined {
  // An input from outside the grid has nothing to say about the rows that it does not govern.
  if (entry.key === undefined && !spanAt(entry.spans ?? [], row.index)) return undefined;
  const { blank } = FIELDS[entry.field];
  // JSON rows may leave an optional key out; a sheet's empty cell is an assumption worth a note.
  if (blank?.note && (cell !== undefined || row.table.sheet)) addNote(row.notes, blank.note);
  return blank?.value;
}

/** A part that is not in use, such as a station's horizontal polarisation, may be written as 0 W. */
function isUnusedPart(entry: Entry, cell: unknown): boolean {
  return (
    entry.part !== undefined &&
    LEVELS.includes(entry.field) &&
    !!entry.unit &&
    !entry.unit.logarithmic &&
    plainNumber(cell) === 0
  );
}

function valueOfEntry(row: MappedRow, entry: Entry): number | undefined {
  const { read } = FIELDS[entry.field];
  const cell = cellIn(row, entry);
  if (!read || isAbsent(cell)) return valueOfBlank(row, entry, cell);
  if (isUnusedPart(entry, cell)) return undefined;
  const value = readCell(row, entry, read);
  if (entry.field === 'duty') noteOnDuty(row, entry, cell, value);
  return value;
}

const OPERATORS = {
  highest: Math.max,
  least: Math.min,
  sum: (a: number, b: number) => a + b,
  product: (a: number, b: number) => a * b,
};

/** A product does without a tolerance or a count, for which a blank is 1, but not without a gain or a cable's length. */
const isOptional = (factor: Factor) => entriesIn(factor).every(({ field }) => FIELDS[field].blank?.value === 1);

/** Undefined where the row has no value for it. */
export function valueOf(row: MappedRow, factor: Factor | undefined): number | undefined {
  if (!factor) return undefined;
  if (factor.op === 'cell') return valueOfEntry(row, factor.entry);
  if (factor.op === 'constant') return factor.value;
  if (factor.op === 'twin') {
    const [precise, coarse = 0] = [valueOfEntry(row, factor.precise), valueOfEntry(row, factor.coarse)];
    return coarse > (precise ?? 0) * factor.slack ? coarse : precise;
  }
  let result: number | undefined;
  for (const part of factor.of) {
    const value = valueOf(row, part);
    if (value !== undefined) result = result === undefined ? value : OPERATORS[factor.op](result, value);
    else if (factor.op === 'product' && !isOptional(part)) return undefined;
  }
  return result;
}
