/** Rows whose power or gain is blank. */
import { InputError } from '../../base/errors';
import { fromDb } from '../../physics/decibels';
import { isAbsent } from '../../quantities/cell-tests';
import { FIELDS } from '../fields';
import { valueOf } from './factor-value';
import type { Common, Radiator } from './outcome';
import { CellError, cellIn, quietly, readCell, type Row } from './row';
import { type Route, termsIn } from './types';

/** About 0.05 dB, which is how an EIRP is rounded. */
const ALIKE = 0.012;

/** A sheet's own formula takes a blank power or gain for 0 dBm or 0 dBi, and its EIRP then looks like a real one. */
export function countsBlankAsZero(row: Row, stated: Radiator, conducted: Route, { lossDb, duty }: Common): boolean {
  const ifZeroW = (valueOf(quietly(row), conducted.level) ?? 0.001) * (valueOf(quietly(row), conducted.gain) ?? 1);
  const statedW = stated.eirpW / stated.duty / stated.paths;
  return [ifZeroW, ifZeroW / fromDb(lossDb)]
    .flatMap((watts) => [watts, watts * duty])
    .some((watts) => Math.abs(statedW / watts - 1) < ALIKE);
}

/** The error for a row that gives no EIRP, which names the first blank among the inputs that a route needs. */
export function refuseBlank(row: Row, route = row.recipe.routes[0]): never {
  const needed = valueOf(row, route?.level) === undefined ? route?.level : route?.gain;
  const blank = termsIn(needed).find((term) => !FIELDS[term.field].blank && isAbsent(cellIn(row, term)));
  if (!blank) throw new InputError('The row has no power and gain, and no EIRP.');
  const { name, read } = FIELDS[blank.field];
  if (blank.key === undefined)
    throw new InputError(
      `No ${name.toLowerCase()} around the table is about this row. Give it a column, or supply it with the given option.`,
    );
  if (blank.only && !isAbsent(row.record[blank.key]))
    throw new CellError(
      `The unit or kind beside ${blank.heading} is blank or cannot be read. Give one such as "${blank.only.text}".`,
      blank.only,
    );
  // A field's own reader refuses a blank, with an example of what to give.
  if (read) readCell(row, blank, read);
  throw new CellError(`${blank.heading} is blank.`, blank);
}
