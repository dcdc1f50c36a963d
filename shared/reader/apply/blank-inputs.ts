/** Rows whose power or gain is blank. */
import { InputError, unlessRefused } from '../../base/errors';
import { withAnyOf } from '../../base/lists';
import { DIPOLE_GAIN, fromDb } from '../../physics/decibels';
import { isAbsent } from '../../quantities/cell-tests';
import { spanAt } from '../mapping/entry';
import { FIELDS } from '../mapping/fields';
import { valueOf } from './factor-value';
import { type Budget, entriesIn } from './formula';
import { CellError, cellIn, type MappedRow, quietly, readCell } from './mapped-row';
import type { Common, Radiator } from './outcome';

/** About 0.05 dB, which is how an EIRP is rounded. */
const ALIKE = 0.012;

/** A sheet's own formula takes a blank power or gain for 0 dBm or 0 dBi, and its EIRP then looks like a real one. */
export function countsBlankAsZero(
  row: MappedRow,
  stated: Radiator,
  conducted: Budget,
  { lossDb, duty }: Common,
): boolean {
  const [levelW = 0.001, gain = 1, ...steps] = [
    conducted.level,
    conducted.gain,
    conducted.tolerance,
    conducted.amplifier,
    conducted.paths,
  ].map((factor) => unlessRefused(() => valueOf(quietly(row), factor)));
  const statedW = stated.eirpW / stated.duty / stated.paths / stated.tolerance;
  return withAnyOf(levelW * gain, [...steps.map((step) => step ?? 1), 1 / fromDb(lossDb), duty]).some(
    (watts) =>
      Math.abs(statedW / watts - 1) < ALIKE ||
      (stated.radiated?.kind === 'erp' && Math.abs(statedW / DIPOLE_GAIN / watts - 1) < ALIKE),
  );
}

/** The error for a row that gives no EIRP, which names the first blank among the inputs that a budget needs. */
export function refuseBlank(row: MappedRow, budget = row.formula.budgets[0]): never {
  const needed = valueOf(row, budget?.level) === undefined ? budget?.level : budget?.gain;
  const blank = entriesIn(needed).find((entry) => !FIELDS[entry.field].blank && isAbsent(cellIn(row, entry)));
  if (!blank) throw new InputError('The row has no power and gain, and no EIRP.');
  const { name, read } = FIELDS[blank.field];
  if (blank.key === undefined && !spanAt(blank.spans ?? [], row.index))
    throw new InputError(
      `No ${name.toLowerCase()} around the table is about this row. Give it a column, or supply its value.`,
    );
  if (blank.only && !isAbsent(row.record[blank.key ?? '']))
    throw new CellError(
      `The unit or kind beside ${blank.heading} is blank or cannot be read. Give one such as "${blank.only.text}".`,
      blank.only,
    );
  // A field's own reader refuses a blank, with an example of what to give.
  if (read) readCell(row, blank, read);
  throw new CellError(`${blank.heading} is blank.`, blank);
}
