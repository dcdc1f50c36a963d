/** A factor of a recipe, worked out for one row. */
import { FormattedCell } from '../../cells/cells';
import { addNote } from '../../findings/notes';
import { isAbsent } from '../../quantities/cell-tests';
import { plainNumber } from '../../quantities/read-quantity';
import { FRACTION, PERCENT } from '../../quantities/units';
import { FIELDS, LEVELS } from '../fields';
import type { Term } from '../terms/types';
import { cellIn, readCell, type Row } from './row';
import { type Factor, termsIn } from './types';

/** Under a % heading, a number with no sign of its own may have been meant as a fraction or as a percentage. */
function noteOnDuty(row: Row, term: Term, cell: unknown, duty: number): void {
  if (!term.wording.units.includes(PERCENT) || cell instanceof FormattedCell || /[%/:]/.test(String(cell))) return;
  if (term.unit === FRACTION) addNote(row.notes, 'duty-read-as-fraction');
  else if (duty <= 0.01) addNote(row.notes, 'duty-under-1-percent');
}

function valueOfBlank(row: Row, term: Term, cell: unknown): number | undefined {
  // An input from outside the grid has nothing to say about the rows that it does not govern.
  if (term.key === undefined) return undefined;
  const { blank } = FIELDS[term.field];
  // JSON rows may leave an optional key out; a sheet's empty cell is an assumption worth a note.
  if (blank?.note && (cell !== undefined || row.table.sheet)) addNote(row.notes, blank.note);
  return blank?.value;
}

/** A part that is not in use, such as a station's horizontal polarisation, may be written as 0 W. */
function isUnusedPart(term: Term, cell: unknown): boolean {
  return (
    term.wording.part !== '' &&
    LEVELS.includes(term.field) &&
    !!term.unit &&
    !term.unit.logarithmic &&
    plainNumber(cell) === 0
  );
}

function valueOfTerm(row: Row, term: Term): number | undefined {
  const { read } = FIELDS[term.field];
  const cell = cellIn(row, term);
  if (!read || isAbsent(cell)) return valueOfBlank(row, term, cell);
  if (isUnusedPart(term, cell)) return undefined;
  const value = readCell(row, term, read);
  if (term.field === 'duty') noteOnDuty(row, term, cell, value);
  return value;
}

const OPERATORS = {
  highest: Math.max,
  least: Math.min,
  sum: (a: number, b: number) => a + b,
  product: (a: number, b: number) => a * b,
};

/** A product does without a tolerance or a count, for which a blank is 1, but not without a gain or a cable's length. */
const isOptional = (factor: Factor) => termsIn(factor).every(({ field }) => FIELDS[field].blank?.value === 1);

/** Undefined where the row has no value for it. */
export function valueOf(row: Row, factor: Factor | undefined): number | undefined {
  if (!factor) return undefined;
  if (factor.op === 'cell') return valueOfTerm(row, factor.term);
  if (factor.op === 'constant') return factor.value;
  if (factor.op === 'twin') {
    const [precise, coarse = 0] = [valueOfTerm(row, factor.precise), valueOfTerm(row, factor.coarse)];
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
