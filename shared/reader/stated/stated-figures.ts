import { unlessRefused } from '../../base/errors';
import { addNote } from '../../findings/notes';
import { DIPOLE_GAIN, fromDb, toDb } from '../../physics/decibels';
import type { Transmitter } from '../../physics/transmitter';
import { holdsNumber, isAbsent } from '../../quantities/cell-tests';
import { isAmbiguous } from '../../quantities/numerals';
import { DENSITY, GAIN, LENGTH, POWER } from '../../quantities/quantities';
import { type Kind, readQuantity } from '../../quantities/read-quantity';
import { DB, DBI, FRACTION, METRE, MW_PER_CM2, PERCENT, type Unit, V_PER_M, W_PER_M2 } from '../../quantities/units';
import { cellIn, contextFor, type MappedRow } from '../apply/mapped-row';
import { type Entry, isMarked } from '../mapping/entry';
import type { Field } from '../mapping/fields';

export type FigureKind =
  'distance' | 'density' | 'limit' | 'eirp' | 'ratio' | 'gain' | 'exclusion' | 'threshold' | 'exclusionLimit';

/** Whether a figure comes from the rules, and so says nothing about a row's power. */
export const isOfRules = (kind: FigureKind) => kind === 'limit' || kind === 'threshold' || kind === 'exclusionLimit';

/** A result that the user's own table gives, to be audited. Values are in base units. */
export interface StatedFigure {
  kind: FigureKind;
  entry: Entry;
  value: number;
  /** As the user wrote it, and the size of its last written place, in `unit`. */
  written: number;
  step: number;
  unit: Unit;
  /** 1, or the dipole's gain where the figure is an ERP. */
  scale: number;
  /** "<20 cm", or a separation that is declared, claims only that the truth is below it. */
  upperBound: boolean;
}

const RATIO: Kind = { units: [FRACTION, PERCENT], accepted: 'a ratio', possible: () => false };
const MARGIN: Kind = { units: [DB], accepted: 'a margin' };
/** A margin is the ratio again: 10 dB of margin is a ratio of 0.1. */
const DB_OF_MARGIN: Unit = { ...DB, toBase: (db) => fromDb(-db), fromBase: (ratio) => -toDb(ratio) };

/** In these units a stated `1,249` is a little over one. */
const NEVER_IN_THOUSANDS: Unit[] = [METRE, MW_PER_CM2, W_PER_M2, V_PER_M, FRACTION];

/** For each field: what it states, how its cells are read, and the unit of a figure that has none. */
const KINDS: Partial<Record<Field, [FigureKind, Kind, Unit?]>> = {
  statedDistance: ['distance', LENGTH, METRE],
  statedTotal: ['distance', LENGTH, METRE],
  statedDensity: ['density', DENSITY, MW_PER_CM2],
  statedTotalDensity: ['density', DENSITY, MW_PER_CM2],
  statedLimit: ['limit', DENSITY, MW_PER_CM2],
  statedRatio: ['ratio', RATIO, FRACTION],
  statedTotalRatio: ['ratio', RATIO, FRACTION],
  statedMargin: ['ratio', MARGIN, DB],
  statedMaxGain: ['gain', GAIN, DBI],
  statedThreshold: ['threshold', POWER],
  statedExclusion: ['exclusion', RATIO, FRACTION],
  statedExclusionLimit: ['exclusionLimit', RATIO, FRACTION],
  eirp: ['eirp', POWER],
  erp: ['eirp', POWER],
};

/** Whether an entry is what a row's EIRP came from, and so no result to be audited. */
export function isInputOf({ radiated }: Transmitter, { field }: Entry): boolean {
  return (field === 'eirp' || field === 'erp') && radiated !== undefined && radiated.kind !== 'field';
}

/** Whether an entry on a transmitter's row is about its whole group. */
export function isOfGroup({ field }: Pick<Entry, 'field'>): boolean {
  return field === 'statedTotal' || field === 'statedTotalDensity' || field === 'statedTotalRatio';
}

/** A "Limit" with no unit is in that of the figure beside it. Beside a ratio alone it is the ratio's own limit, 1. */
function unitBeside({ formula }: MappedRow, entry: Entry): Unit | undefined {
  return entry.field === 'statedLimit'
    ? formula.stated.find(({ field, unit }) => field === 'statedDensity' && unit)?.unit
    : undefined;
}

function isLimitOfRatio({ formula }: MappedRow, entry: Entry, cell: unknown): boolean {
  return (
    entry.field === 'statedLimit' &&
    !entry.unit &&
    Number(cell) === 1 &&
    formula.stated.some(({ field }) => field === 'statedRatio' || field === 'statedTotalRatio')
  );
}

/** The figures that can be checked among some of a row's cells. */
export function statedFigures(row: MappedRow, entries: readonly Entry[]): StatedFigure[] {
  return entries.map((entry) => statedFigure(row, entry)).filter((figure) => typeof figure === 'object');
}

/** The figure in one cell; `unread` for a number that cannot be checked. Neither spoils the row: it is no input. */
export function statedFigure(row: MappedRow, entry: Entry): StatedFigure | 'unread' | undefined {
  const cell = cellIn(row, entry);
  const [kind, quantityKind, usual] = KINDS[entry.field] ?? [];
  if (isAbsent(cell) || isLimitOfRatio(row, entry, cell)) return undefined;
  const context = contextFor(row, entry);
  context.unit ??= unitBeside(row, entry) ?? usual;
  if (context.unit && NEVER_IN_THOUSANDS.includes(context.unit) && typeof cell === 'string' && isAmbiguous(cell.trim()))
    context.decimalMark = () => row.formula.decimalMark() ?? (cell.includes(',') ? ',' : '.');
  const quantity = quantityKind && unlessRefused(() => readQuantity(cell, quantityKind, context));
  const isUsable =
    quantity &&
    quantity.high >= 0 &&
    quantity.high < 1e30 &&
    quantity.form !== 'range' &&
    quantity.form !== 'tolerance';
  if (!kind || !isUsable) return holdsNumber(cell) ? 'unread' : undefined;

  if (!entry.unit && !quantity.ownUnit && quantityKind !== RATIO) addNote(row.notes, 'stated-unit-assumed');
  const { written, step, form } = quantity;
  const unit = entry.field === 'statedMargin' ? DB_OF_MARGIN : quantity.unit;
  const scale = entry.field === 'erp' ? DIPOLE_GAIN : 1;
  return {
    kind,
    entry,
    value: unit.toBase(written) * scale,
    written,
    step,
    unit,
    scale,
    upperBound: form === '<' || isMarked(entry, 'evaluated-at', 'declared'),
  };
}
