import { InputError, unlessRefused } from '../../base/errors';
import { remembering } from '../../base/remembering';
import { describe, FaultyCell, isBlank, textOf } from '../../cells/cells';
import { type Band, overlaps, span } from '../../physics/band';
import { DIPOLE_GAIN } from '../../physics/decibels';
import type { Transmitter } from '../../physics/transmitter';
import { readBand } from '../../quantities/band';
import { holdsNumber, isAbsent } from '../../quantities/cell-tests';
import {
  GROUND_REFLECTION,
  readLengthM,
  readRadiatedW,
  readReflectionIn,
  readSeparationM,
} from '../../quantities/quantities';
import type { Context } from '../../quantities/read-quantity';
import { type Basis, basisOf } from '../headings/basis';
import { says, wordingOf } from '../headings/wording';
import { writtenNumber } from '../terms/cell-evidence';
import type { Term } from '../terms/types';
import { CellError, cellIn, quietly, readCell, type Row } from './row';
import { transmitterOf } from './transmitter-of';

/** All that a transmitter's row gives the calculation. */
export interface Source {
  transmitter: Transmitter;
  atDistanceM: number | undefined;
  /** The table's own factor for reflections, or 1. */
  reflection: number;
  /** The standard or tier that the table names for the row. */
  basis: Basis | undefined;
  /** The lowest cap on radiated power, as an EIRP; NaN for one that cannot be read. */
  capEirpW: number | undefined;
}

/** Several frequency columns, such as F low and F high, make one band that spans them all. */
function bandOf(row: Row): Band {
  const { frequency, widening } = row.recipe;
  let band: Band | undefined;
  for (const term of frequency) {
    const isLast = term === frequency.at(-1);
    const mayBeBlank = !says(term.wording, 'lowEdge') && (band !== undefined || !isLast);
    if (mayBeBlank && isAbsent(cellIn(row, term))) continue;
    const own = readCell(row, term, readBand);
    band = band ? span(band, own) : own;
  }
  if (!band) throw new InputError('The row has no frequency.');
  for (const term of widening) {
    if (isBlank(cellIn(row, term))) continue;
    const wider = unlessRefused(() => readCell(quietly(row), term, readBand));
    if (wider && !wider.links && overlaps(wider, band)) band = span(band, wider);
  }
  return band;
}

/** A table may give the factor on density, the factor on the field (1.6), the share of the field reflected (60%), or a yes or no. */
function readOwnReflection(cell: unknown, context: Context): number {
  if (typeof cell === 'boolean') return cell ? GROUND_REFLECTION : 1;
  const wording = typeof cell === 'string' && !holdsNumber(cell) ? wordingOf(cell.slice(0, 40)) : undefined;
  if (wording && says(wording, 'not', 'without')) return 1;
  if (wording && says(wording, 'yes')) return GROUND_REFLECTION;
  const written = writtenNumber(cell);
  // No factor is above 4, and none is below 1.
  const isPercent = written > 4 && /%/.test(context.name + describe(cell));
  if (isPercent && written <= 100) return (1 + written / 100) ** 2;
  if (written >= 0 && written < 1) return (1 + written) ** 2;
  return written === 1.6 ? GROUND_REFLECTION : readReflectionIn(cell, context);
}

/** The highest or lowest value among some terms; undefined if none has one. */
function among(
  row: Row,
  terms: readonly Term[],
  read: (cell: unknown, context: Context) => number,
  pick: typeof Math.max,
): number | undefined {
  let found: number | undefined;
  for (const term of terms) {
    if (isAbsent(cellIn(row, term))) continue;
    const value = readCell(row, term, read);
    found = pick(found ?? value, value);
  }
  return found;
}

/** A cap makes no figure longer, so one that cannot be read is no error. One that does not say ERP is the lower, an EIRP. */
function capIn(row: Row): number | undefined {
  let lowestW: number | undefined;
  for (const term of row.recipe.caps) {
    if (isAbsent(cellIn(row, term))) continue;
    const isErp = says(term.wording, 'erp') && !says(term.wording, 'eirp');
    const read = (cell: unknown, context: Context) =>
      readRadiatedW(cell, context, isErp ? 'erp' : 'eirp') * (isErp ? DIPOLE_GAIN : 1);
    lowestW = Math.min(lowestW ?? Infinity, unlessRefused(() => readCell(row, term, read)) ?? NaN);
  }
  return lowestW;
}

const basisNamed = remembering((text) => basisOf(wordingOf(text)));

function basisIn(row: Row): Basis | undefined {
  let found: Basis | undefined;
  for (const term of row.recipe.standard) {
    const basis = basisNamed(textOf(cellIn(row, term)).slice(0, 200));
    found = { standard: found?.standard ?? basis.standard, tier: found?.tier ?? basis.tier };
  }
  return found;
}

/** In `900,10,5,6` under three headings, 10,5 may be one number, and every cell after it out of place. */
function refuseShiftedCells({ table, record }: Row): void {
  const last = table.headings.at(-1);
  const key = Number(last?.key) + 1;
  const followsNumber = !last?.meaning?.unit && holdsNumber(record[key - 1]);
  if (isBlank(record[key]) || !(holdsNumber(record[key]) || followsNumber)) return;
  throw new CellError(
    `The row has more cells than the table has headings (${describe(record[key])} has none), so a comma may have split a number. Put such a number in quotes, or give the column a heading.`,
    { key },
  );
}

/** @throws CellError, or InputError for the row as a whole, if it cannot be read. */
export function readSource(row: Row): Source {
  const { table, recipe } = row;
  const raw = table.records[row.index];
  if (raw !== row.record || (!table.sheet && Array.isArray(raw)))
    throw new InputError(
      `The row is ${describe(raw)}. Give an object such as {"frequencyMHz": 2110, "powerDbm": 21, "gainDbi": 9}.`,
    );
  if (table.sheet?.commaSeparated && !table.labelled) refuseShiftedCells(row);
  return {
    transmitter: transmitterOf(row, bandOf(row)),
    atDistanceM:
      among(row, recipe.at, recipe.allowsContact ? readSeparationM : readLengthM, Math.min) ?? recipe.headingDistanceM,
    reflection: among(row, recipe.reflection, readOwnReflection, Math.max) ?? 1,
    basis: basisIn(row),
    capEirpW: capIn(row),
  };
}

/** A group's or a radio's name. A fault in it is an error, since the row could end up in the wrong sum. */
export function nameIn(row: Pick<Row, 'record'>, term: Term | undefined): string {
  const cell = term?.key === undefined ? undefined : row.record[term.key];
  if (!term || isAbsent(cell)) return '';
  if (cell instanceof FaultyCell && cell.fault === 'date') return cell.text;
  if (typeof cell !== 'object') return textOf(cell);
  const fault =
    cell instanceof FaultyCell && cell.fault === 'uncalculated' ? 'a formula with no saved value' : describe(cell);
  throw new CellError(`${term.heading} is ${fault}. Give a name.`, term);
}
