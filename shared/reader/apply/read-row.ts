import { InputError, unlessRefused } from '../../base/errors';
import { remembering } from '../../base/remembering';
import type { NamedLimits, Source } from '../../calculation/source';
import { describe, FaultyCell, isBlank, textOf } from '../../cells/cells';
import { type Band, overlaps, span } from '../../physics/band';
import { DIPOLE_GAIN } from '../../physics/decibels';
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
import { writtenNumber } from '../mapping/cell-values';
import { type Entry, isMarked } from '../mapping/entry';
import { limitsNamedIn } from '../words/named-limits';
import { says, wordingOf } from '../words/wording';
import { CellError, cellIn, type MappedRow, quietly, readCell } from './mapped-row';
import { transmitterOf } from './transmitter-of';

/** Several frequency columns, such as F low and F high, make one band that spans them all. */
function bandOf(row: MappedRow): Band {
  const { frequency, widening } = row.formula;
  let band: Band | undefined;
  for (const entry of frequency) {
    const isLast = entry === frequency.at(-1);
    const mayBeBlank = !isMarked(entry, 'low-edge') && (band !== undefined || !isLast);
    if (mayBeBlank && isAbsent(cellIn(row, entry))) continue;
    const own = readCell(row, entry, readBand);
    band = band ? span(band, own) : own;
  }
  if (!band) throw new InputError('The row has no frequency.');
  for (const entry of widening) {
    if (isBlank(cellIn(row, entry))) continue;
    const wider = unlessRefused(() => readCell(quietly(row), entry, readBand));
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

/** The highest or lowest value among some entries; undefined if none has one. */
function among(
  row: MappedRow,
  entries: readonly Entry[],
  read: (cell: unknown, context: Context) => number,
  pick: typeof Math.max,
): number | undefined {
  let found: number | undefined;
  for (const entry of entries) {
    if (isAbsent(cellIn(row, entry))) continue;
    const value = readCell(row, entry, read);
    found = pick(found ?? value, value);
  }
  return found;
}

/** A cap makes no figure longer, so one that cannot be read is no error. One that does not say ERP is the lower, an EIRP. */
function capIn(row: MappedRow): number | undefined {
  let lowestW: number | undefined;
  for (const entry of row.formula.caps) {
    if (isAbsent(cellIn(row, entry))) continue;
    const isErp = entry.kind === 'erp';
    const read = (cell: unknown, context: Context) =>
      readRadiatedW(cell, context, isErp ? 'erp' : 'eirp') * (isErp ? DIPOLE_GAIN : 1);
    lowestW = Math.min(lowestW ?? Infinity, unlessRefused(() => readCell(row, entry, read)) ?? NaN);
  }
  return lowestW;
}

const limitsNamed = remembering((text) => limitsNamedIn(wordingOf(text)));

function limitsIn(row: MappedRow): NamedLimits | undefined {
  let found: NamedLimits | undefined;
  for (const entry of row.formula.standard) {
    const namedLimits = limitsNamed(textOf(cellIn(row, entry)).slice(0, 200));
    found = { standard: found?.standard ?? namedLimits.standard, tier: found?.tier ?? namedLimits.tier };
  }
  return found;
}

/** In `900,10,5,6` under three headings, 10,5 may be one number, and every cell after it out of place. */
function refuseShiftedCells({ table, record }: MappedRow): void {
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
export function readSource(row: MappedRow): Source {
  const { table, formula } = row;
  const raw = table.records[row.index];
  if (raw !== row.record || (!table.sheet && Array.isArray(raw)))
    throw new InputError(
      `The row is ${describe(raw)}. Give an object such as {"frequencyMHz": 2110, "powerDbm": 21, "gainDbi": 9}.`,
    );
  if (table.sheet?.commaSeparated && !table.labelled) refuseShiftedCells(row);
  return {
    transmitter: transmitterOf(row, bandOf(row)),
    atDistanceM:
      among(row, formula.at, formula.allowsContact ? readSeparationM : readLengthM, Math.min) ??
      formula.headingDistanceM,
    reflection: among(row, formula.reflection, readOwnReflection, Math.max) ?? 1,
    namedLimits: limitsIn(row),
    capEirpW: capIn(row),
  };
}

/** A group's or a radio's name. A fault in it is an error, since the row could end up in the wrong sum. */
export function nameIn(row: Pick<MappedRow, 'record'>, entry: Entry | undefined): string {
  const cell = entry?.key === undefined ? undefined : row.record[entry.key];
  if (!entry || isAbsent(cell)) return '';
  if (cell instanceof FaultyCell && cell.fault === 'date') return cell.text;
  if (typeof cell !== 'object') return textOf(cell);
  const fault =
    cell instanceof FaultyCell && cell.fault === 'uncalculated' ? 'a formula with no saved value' : describe(cell);
  throw new CellError(`${entry.heading} is ${fault}. Give a name.`, entry);
}
