import { listed } from '../base/display';
import { isBlank } from '../cells/cells';
import { DIPOLE_GAIN, toDb } from '../physics/decibels';
import { CLOSEST_M } from '../physics/far-field';
import { unitNamedIn } from './phrase';
import { type Context, type Kind, note, plainNumber, readQuantity, refusal } from './read-quantity';
import { DB, DBI, type Dimension, findUnit, FRACTION, METRE, NUMERIC, PERCENT, type Unit, unitsOf } from './units';

export const POWER: Kind = {
  units: unitsOf('power'),
  accepted: 'a power above 0 W, such as "21 dBm", "5 W" or "20±1 dBm"',
  adds: true,
};
export const GAIN: Kind = {
  units: [...unitsOf('gain'), DB],
  accepted: 'a gain such as "9 dBi", "3 dBd" or "2 numeric"',
};
export const LOSS: Kind = { units: [DB], accepted: 'a loss from 0 to 100 dB, such as 1.5' };
export const TOLERANCE: Kind = { units: [DB, PERCENT], accepted: 'a tolerance such as 1.5 (dB), "±1" or "+1/-2"' };
export const DUTY: Kind = {
  units: [FRACTION, PERCENT, DB],
  accepted: 'a duty above 0 and up to 1, or a percentage such as "50%"',
  possible: () => false,
};
export const PATHS: Kind = { units: [NUMERIC], accepted: 'a whole number of identical sources, 1 or more' };
export const LENGTH: Kind = {
  units: unitsOf('length'),
  accepted: 'a distance above 0, such as "0.2 m", "20 cm" or "3 ft"',
};
export const DENSITY: Kind = {
  units: unitsOf('density'),
  accepted: 'a limit above 0 with its unit, such as "1 W/m2" or "6 V/m"',
};
const FIELD_STRENGTH: Kind = { units: unitsOf('field', 'density'), accepted: 'a field strength such as "95.2 dBuV/m"' };
const DECIBELS: Kind = { units: [DB, DBI, NUMERIC], accepted: 'a figure in decibels, such as 3' };
const REFLECTION: Kind = {
  units: [NUMERIC],
  accepted: 'a factor from 1 to 4, "ground" (2.56) or "full" (4)',
  possible: () => false,
};
/** OET Bulletin 65: the ground reflects 60% of the field, so the density is 1.6 squared times that of free space. */
export const GROUND_REFLECTION = 2.56;
const REFLECTION_NAMES = new Map([
  ['none', 1],
  ['ground', GROUND_REFLECTION],
  ['full', 4],
]);

/** Keeps values, their squares and their products well inside what a double holds. */
export function positive(value: number, cell: unknown, kind: Kind, context: Context, limit = 1e30): number {
  if (value >= 1 / limit && value <= limit) return value;
  throw refusal(cell, kind, context, value > 0 ? `which is too ${value > 1 ? 'large' : 'small'} to be real` : '');
}

/** One value in base units. Of a range or tolerance it is the end that gives the larger exposure. */
function readWorst(cell: unknown, kind: Kind, context: Context, worse: 'high' | 'low'): number {
  const plain = plainNumber(cell);
  if (plain !== undefined && context.unit) {
    if (kind === GAIN && context.unit === DB) note(context, 'gain-assumed-dbi');
    return context.unit.toBase(plain);
  }
  const quantity = readQuantity(cell, kind, context);
  if (kind === GAIN && quantity.unit === DB) note(context, 'gain-assumed-dbi');
  if (quantity.form === '>' && worse === 'high') throw refusal(cell, kind, context, 'which has no upper bound');
  if (quantity.form === 'tolerance' && kind === POWER) note(context, 'tolerance-added');
  else if (quantity.form !== 'single') note(context, 'worst-case-value');
  return quantity[worse];
}

export function readPowerW(cell: unknown, context: Context): number {
  return positive(readWorst(cell, POWER, context, 'high'), cell, POWER, context);
}

const KIND_OF_POWER = /\s*\(?\b(ei?rp)\)?\s*$/i;
export const withoutKindOfPower = (text: string) => text.replace(KIND_OF_POWER, '');

/** An EIRP or an ERP, as its column is headed. A cell such as "31 dBm ERP" says for itself which it is. */
export function readRadiatedW(cell: unknown, context: Context, wanted: 'eirp' | 'erp'): number {
  const own = typeof cell === 'string' ? KIND_OF_POWER.exec(cell.slice(-20))?.[1]?.toLowerCase() : undefined;
  if (!own) return readPowerW(cell, context);
  const valueW = readPowerW(withoutKindOfPower(String(cell)), context);
  return own === wanted ? valueW : own === 'erp' ? valueW * DIPOLE_GAIN : valueW / DIPOLE_GAIN;
}

/** Gain as a ratio to isotropic. */
export function readGain(cell: unknown, context: Context): number {
  return positive(readWorst(cell, GAIN, context, 'high'), cell, GAIN, context);
}

/** The gain of an amplifier or an array, as a factor. */
export function readAddedGain(cell: unknown, context: Context): number {
  return positive(readWorst(cell, DECIBELS, context, 'high'), cell, DECIBELS, context);
}

/** A measured field strength, as the density of a plane wave. */
export function readFieldWPerM2(cell: unknown, context: Context): number {
  return positive(readWorst(cell, FIELD_STRENGTH, context, 'high'), cell, FIELD_STRENGTH, context);
}

export function readLengthM(cell: unknown, context: Context, worse: 'high' | 'low' = 'low'): number {
  return positive(readWorst(cell, LENGTH, context, worse), cell, LENGTH, context, 1e12);
}

export function readDensityWPerM2(cell: unknown, context: Context): number {
  return positive(readWorst(cell, DENSITY, context, 'low'), cell, DENSITY, context, 1e12);
}

/** A loss in dB, whichever its sign. "<1" is 0 dB, since the least loss gives the most exposure. */
export function readLossDb(cell: unknown, context: Context): number {
  let lossDb = plainNumber(cell);
  if (lossDb === undefined) {
    const { low, high, form, written } = readQuantity(cell, LOSS, { ...context, unit: DB });
    if (form !== 'single') note(context, 'worst-case-value');
    if (form === 'single' || form === '>') lossDb = written;
    else lossDb = form === '<' || (low <= 1 && high >= 1) ? 0 : toDb(low > 1 ? low : high);
  }
  if (!(Math.abs(lossDb) <= 100)) throw refusal(cell, LOSS, context);
  if (lossDb < 0) note(context, 'negative-loss');
  return Math.abs(lossDb);
}

/** The factor by which a tune-up tolerance may raise the power. Any sign counts upwards, except in "+1/-2". */
export function readToleranceFactor(cell: unknown, context: Context): number {
  const text =
    typeof cell === 'string'
      ? cell.replace(/^\s*(?:±|\+\s*\/?\s*[-−])/, '').replace(/^\s*(\+?[\d.,]+)\s*(?:dB)?\s*\/\s*[-−–][\d.,]+/i, '$1')
      : cell;
  const { high, unit, form } = readQuantity(text, TOLERANCE, { ...context, unit: context.unit ?? DB });
  if (form === '>' || form === 'tolerance') throw refusal(cell, TOLERANCE, context);
  return positive(unit === PERCENT ? 1 + Math.abs(high) : Math.max(high, 1 / high), cell, TOLERANCE, context);
}

/** A duty of 0 is refused: it is what a blank cell becomes in older Excel, and it would give a distance of 0. */
export function readDuty(cell: unknown, context: Context): number {
  const [, on, of] =
    (typeof cell === 'string' && /^\s*([1-9]\d{0,2}) ?[/:] ?([1-9]\d{0,3}(?:\.\d+)?)\s*$/.exec(cell)) || [];
  const duty = on ? Number(on) / Number(of) : readWorst(cell, DUTY, context, 'high');
  if (duty > 0 && duty <= 1) return duty;
  throw refusal(cell, context.unit === PERCENT ? { accepted: 'a duty above 0 and up to 100%' } : DUTY, context);
}

/** The number of transmitting paths in `4T4R`, `2x2 MIMO`, `x4`, `4 carriers` or `SISO`. */
export function countIn(text: string): number | undefined {
  if (/^\s*siso\s*$/i.test(text)) return 1;
  const [, ...counts] =
    /^\s*(?:mimo )?(?:(\d{1,3}) ?tx? ?\/? ?\d{1,3} ?rx?|(\d{1,3}) ?[x×] ?\d{1,3}(?::\d)?|[x×] ?(\d{1,3})|(\d{1,3}) ?\p{L}{1,12})(?: (?:mu-)?mimo)?\s*$/iu.exec(
      text,
    ) ?? [];
  const count = counts.find(Boolean);
  return count ? Number(count) : undefined;
}

export function readPaths(cell: unknown, context: Context): number {
  const isWorded = typeof cell === 'string' && !findUnit(unitNamedIn(cell));
  const paths = (isWorded ? countIn(cell) : undefined) ?? readWorst(cell, PATHS, context, 'high');
  if (Number.isSafeInteger(paths) && paths >= 1) return paths;
  throw refusal(cell, PATHS, context);
}

/** The factor on power density for reflections; 1 if blank. */
export function readReflection(cell: unknown): number {
  return isBlank(cell) ? 1 : readReflectionIn(cell, { name: 'reflection', unit: NUMERIC });
}

export function readReflectionIn(cell: unknown, context: Context): number {
  const named = typeof cell === 'string' ? REFLECTION_NAMES.get(cell.trim().toLowerCase()) : undefined;
  const factor = named ?? readWorst(cell, REFLECTION, context, 'high');
  if (factor >= 1 && factor <= 4) return factor;
  throw refusal(cell, REFLECTION, context);
}

/** A `distance` argument or option: plain numbers are metres. */
export function readDistanceM(cell: unknown): number {
  return readLengthM(cell, { name: 'distance', unit: METRE });
}

/** The unit that a `unit` argument asks a result in; `fallback` if blank. */
export function readResultUnit(cell: unknown, dimension: Dimension, fallback: Unit): Unit {
  if (isBlank(cell)) return fallback;
  const unit = typeof cell === 'string' ? findUnit(cell) : undefined;
  if (unit?.dimension === dimension) return unit;
  throw refusal(
    cell,
    {
      accepted: listed(
        unitsOf(dimension).map(({ symbol }) => symbol),
        'or',
      ),
    },
    { name: 'unit' },
  );
}

/** A distance for a test of portable devices, where 0 means in contact. */
export function readSeparationM(cell: unknown, context: Context): number {
  const isContact =
    plainNumber(cell) === 0 || (typeof cell === 'string' && /^\s*0+(?:[.,]0+)?\s*[mc]?m\s*$/i.test(cell));
  if (!isContact) return readLengthM(cell, context);
  note(context, 'taken-as-5mm');
  return CLOSEST_M;
}
