import type { Note } from '../../findings/notes';
import {
  readAddedGain,
  readDuty,
  readFieldWPerM2,
  readGain,
  readLengthM,
  readLossDb,
  readPaths,
  readPowerW,
  readRadiatedW,
  readToleranceFactor,
} from '../../quantities/quantities';
import type { Context } from '../../quantities/read-quantity';
import {
  DB,
  DBI,
  DBM,
  DBUV_PER_M,
  type Dimension,
  FRACTION,
  METRE,
  MHZ,
  NUMERIC,
  type Unit,
  W_PER_M2,
  WATT,
} from '../../quantities/units';

export interface FieldDefinition {
  /** As users see it. */
  name: string;
  /** An `input` makes the figures, a `name` sorts the rows, and a `stated` result is audited. */
  role: 'input' | 'name' | 'stated' | 'none';
  /** The sorts of unit that it can have. */
  dimensions?: readonly Dimension[];
  /** Of a plain number in `given`; also in a table, if `unitIsImplied`. */
  unit?: Unit;
  unitIsImplied?: true;
  /** Its JSON keys, which also serve as headings, with the unit of each. */
  keys?: Readonly<Record<string, Unit>>;
  /** Reads a cell for the formula, in base units. */
  read?: (cell: unknown, context: Context) => number;
  /** What a blank stands for. With none, a blank is no value. */
  blank?: { value: number; note?: Note };
  /** Set where a caller's own JSON key could be mistaken for it, so that only the `columns` option reads such a key. */
  notFromExtraKeys?: true;
}

/** What a column can be read as. The names are the keys of the `columns` and `given` options: never change one. */
const DEFINITIONS = {
  frequency: { name: 'Frequency', role: 'input', dimensions: ['frequency'], unit: MHZ, keys: { frequencyMHz: MHZ } },
  power: { name: 'Power', role: 'input', dimensions: ['power'], unit: DBM, keys: { powerDbm: DBM }, read: readPowerW },
  tolerance: {
    name: 'Tune-up tolerance',
    role: 'input',
    dimensions: ['decibel', 'percent'],
    unit: DB,
    unitIsImplied: true,
    read: readToleranceFactor,
    blank: { value: 1, note: 'blank-tolerance' },
  },
  amplifierGain: {
    name: 'Amplifier gain',
    role: 'input',
    dimensions: ['decibel'],
    unit: DB,
    unitIsImplied: true,
    read: readAddedGain,
    blank: { value: 1 },
    notFromExtraKeys: true,
  },
  gain: {
    name: 'Antenna gain',
    role: 'input',
    dimensions: ['gain', 'decibel'],
    unit: DBI,
    keys: { gainDbi: DBI },
    read: readGain,
  },
  arrayGain: {
    name: 'Array gain',
    role: 'input',
    dimensions: ['gain', 'decibel'],
    unit: DB,
    unitIsImplied: true,
    read: (cell, context) => Math.max(1, readAddedGain(cell, context)),
    blank: { value: 1 },
  },
  eirp: {
    name: 'EIRP',
    role: 'input',
    dimensions: ['power'],
    unit: DBM,
    keys: { eirpDbm: DBM, statedEirpW: WATT },
    read: (cell, context) => readRadiatedW(cell, context, 'eirp'),
  },
  erp: {
    name: 'ERP',
    role: 'input',
    dimensions: ['power'],
    unit: DBM,
    read: (cell, context) => readRadiatedW(cell, context, 'erp'),
  },
  fieldStrength: {
    name: 'Measured field strength',
    role: 'input',
    dimensions: ['field', 'density'],
    unit: DBUV_PER_M,
    read: readFieldWPerM2,
    notFromExtraKeys: true,
  },
  fieldDistance: {
    name: 'Distance of the measurement',
    role: 'input',
    dimensions: ['length'],
    unit: METRE,
    read: (cell, context) => readLengthM(cell, context, 'high'),
    notFromExtraKeys: true,
  },
  loss: {
    name: 'Cable loss',
    role: 'input',
    dimensions: ['decibel'],
    unit: DB,
    unitIsImplied: true,
    keys: { lossDb: DB },
    read: readLossDb,
    blank: { value: 0, note: 'blank-loss' },
  },
  cableLength: {
    name: 'Cable length',
    role: 'input',
    dimensions: ['length'],
    unit: METRE,
    read: (cell, context) => (Number(cell) === 0 ? 0 : readLengthM(cell, context)),
    blank: { value: 0, note: 'blank-loss' },
    notFromExtraKeys: true,
  },
  duty: {
    name: 'Duty cycle',
    role: 'input',
    dimensions: ['percent', 'decibel', 'fraction'],
    unit: FRACTION,
    unitIsImplied: true,
    keys: { duty: FRACTION },
    read: readDuty,
    blank: { value: 1, note: 'blank-duty' },
  },
  paths: {
    name: 'Paths',
    role: 'input',
    unit: NUMERIC,
    unitIsImplied: true,
    keys: { paths: NUMERIC },
    read: readPaths,
    blank: { value: 1, note: 'blank-paths' },
  },
  reflection: {
    name: 'Reflection factor',
    role: 'input',
    unit: NUMERIC,
    unitIsImplied: true,
    keys: { reflection: NUMERIC },
  },
  atDistance: {
    name: 'Evaluation distance',
    role: 'input',
    dimensions: ['length'],
    unit: METRE,
    keys: { atDistanceM: METRE },
  },
  cap: { name: 'Cap on ERP or EIRP', role: 'input', dimensions: ['power'], unit: DBM, keys: { cap: DBM } },
  standard: { name: 'Standard or tier', role: 'name', notFromExtraKeys: true },
  group: { name: 'Group', role: 'name' },
  radio: { name: 'Radio', role: 'name' },
  label: { name: 'Name', role: 'name' },
  id: { name: 'ID', role: 'name' },
  statedDistance: { name: 'Stated distance', role: 'stated', dimensions: ['length'], keys: { statedDistanceM: METRE } },
  statedTotal: { name: 'Stated combined distance', role: 'stated', dimensions: ['length'] },
  statedDensity: {
    name: 'Stated density or field',
    role: 'stated',
    dimensions: ['density'],
    keys: { statedDensityWPerM2: W_PER_M2 },
  },
  statedTotalDensity: { name: 'Stated total density', role: 'stated', dimensions: ['density'] },
  statedLimit: { name: 'Stated limit', role: 'stated', dimensions: ['density'], keys: { statedLimitWPerM2: W_PER_M2 } },
  statedRatio: {
    name: 'Stated ratio',
    role: 'stated',
    dimensions: ['fraction', 'percent'],
    keys: { statedRatio: FRACTION },
    notFromExtraKeys: true,
  },
  statedTotalRatio: {
    name: 'Stated sum of ratios',
    role: 'stated',
    dimensions: ['fraction', 'percent'],
    notFromExtraKeys: true,
  },
  statedMargin: { name: 'Stated margin', role: 'stated', dimensions: ['decibel'], notFromExtraKeys: true },
  statedMaxGain: {
    name: 'Stated highest gain',
    role: 'stated',
    dimensions: ['gain', 'decibel'],
    notFromExtraKeys: true,
  },
  statedThreshold: {
    name: 'Stated exemption threshold',
    role: 'stated',
    dimensions: ['power'],
    notFromExtraKeys: true,
  },
  statedExclusion: { name: 'Stated SAR exclusion value', role: 'stated', notFromExtraKeys: true },
  statedExclusionLimit: { name: 'Stated SAR exclusion limit', role: 'stated', notFromExtraKeys: true },
  statedOther: { name: 'Stated result that is not checked', role: 'stated', notFromExtraKeys: true },
  ignore: { name: 'Not used', role: 'none' },
} satisfies Record<string, FieldDefinition>;

export type Field = keyof typeof DEFINITIONS;
export const FIELDS: Readonly<Record<Field, FieldDefinition>> = DEFINITIONS;
export const FIELD_NAMES = Object.keys(FIELDS) as Field[];

/** The fields that give a row's level, one of which a transmitter needs. */
export const RADIATED: readonly Field[] = ['eirp', 'erp', 'fieldStrength'];
export const LEVELS: readonly Field[] = ['power', ...RADIATED];

/** The factors that raise a power and a gain. */
export const RAISING: readonly Field[] = ['paths', 'tolerance', 'amplifierGain', 'arrayGain'];

/** Of an entry or a heading's meaning. A heading that means nothing to us has no role. */
export const roleOf = (read: { field: Field } | undefined) => FIELDS[read?.field ?? 'ignore'].role;

/** Whether an entry, or a heading's meaning, is one of these fields. */
export const isField = (read: { field: Field } | undefined, ...fields: Field[]) =>
  read !== undefined && fields.includes(read.field);

const BY_KEY = new Map(
  FIELD_NAMES.flatMap((field) =>
    Object.entries(FIELDS[field].keys ?? {}).map(([key, unit]) => [key.toLowerCase(), { field, unit }] as const),
  ),
);

/** The field and unit of a JSON key of the contract, in any case. */
export function canonicalKey(text: string): { field: Field; unit: Unit } | undefined {
  return BY_KEY.get(text.trim().toLowerCase());
}

/** The field that a key of the `columns` or `given` option names. */
export function fieldNamed(name: string): Field | undefined {
  return FIELD_NAMES.find((field) => field === name) ?? canonicalKey(name)?.field;
}
