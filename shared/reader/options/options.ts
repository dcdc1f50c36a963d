import { listed } from '../../base/display';
import { InputError, refusalIn } from '../../base/errors';
import type { Conditions } from '../../calculation/source';
import { describe, isBlank, quote } from '../../cells/cells';
import { usesSarExclusion } from '../../exemptions/list';
import { type Finding, needsCheck } from '../../findings/finding';
import { ExplainedError } from '../../findings/remedy';
import { readBand } from '../../quantities/band';
import {
  readLengthM,
  readRadiatedW,
  readReflection,
  readReflectionIn,
  readSeparationM,
} from '../../quantities/quantities';
import type { Context } from '../../quantities/read-quantity';
import { readStandard } from '../../quantities/read-standard';
import { METRE, type Unit } from '../../quantities/units';
import { canonicalKey, type Field, FIELD_NAMES, fieldNamed, FIELDS } from '../mapping/fields';
import { readRanges, type SheetRange } from '../mapping/ranges';
import { ColumnChoices } from './column-choices';
import { columnsFromPairs, givenFromPairs } from './option-pairs';
import { type Mappings, readMappings } from './read-mappings';
import { type NamedCombination, readTogether } from './together';

export const OPTION_NAMES = [
  'standard',
  'distance',
  'reflection',
  'columns',
  'given',
  'together',
  'range',
  'mapping',
] as const;

/** The options as a user gives them. */
export type RawOptions = Partial<Record<(typeof OPTION_NAMES)[number], unknown>>;

/** An input that the user supplies because the table lacks it. */
export interface Given {
  field: Field;
  cell: string | number;
  unit: Unit | undefined;
}

export interface Options extends Conditions {
  choices: ColumnChoices;
  given: Given[];
  /** Undefined for all bands on. */
  together: NamedCombination[] | undefined;
  /** Empty to read every sheet whole. */
  ranges: SheetRange[];
  mappings: Mappings;
}

export const GIVEN_FIELDS = FIELD_NAMES.filter((field) => FIELDS[field].role === 'input');

const READERS: Partial<Record<Field, (cell: unknown, context: Context) => unknown>> = {
  frequency: readBand,
  reflection: readReflectionIn,
  cap: (cell, context) => readRadiatedW(cell, context, 'eirp'),
};

function readOneGiven(key: string, cell: unknown): Given {
  const field = fieldNamed(key);
  if (!field || !GIVEN_FIELDS.includes(field))
    throw new InputError(`given has the unknown key ${quote(key)}. Use ${listed(GIVEN_FIELDS, 'or')}.`);
  if (typeof cell !== 'string' && typeof cell !== 'number')
    throw new InputError(`given.${key} is ${describe(cell)}. Give a number, or text with a unit.`);
  const unit = canonicalKey(key)?.unit ?? FIELDS[field].unit;
  const read = READERS[field] ?? FIELDS[field].read ?? readLengthM;
  // A form has a box for the value, and no key to name it by.
  const [byKey, inForm] = [`given.${key}`, 'The value that you typed'].map((name) =>
    refusalIn(() => read(cell, { name, unit })),
  );
  if (byKey && inForm) throw new ExplainedError({ cause: inForm.message }, 'invalid-option', byKey.message);
  return { field, cell, unit };
}

function readGiven(option: unknown): Given[] {
  if (isBlank(option)) return [];
  if (typeof option !== 'object' || option === null || Array.isArray(option))
    throw new InputError(`given is ${describe(option)}. Give an object such as {"frequency": 5800, "gain": "3 dBd"}.`);
  return Object.entries(option).flatMap(([key, cell]) => (isBlank(cell) ? [] : [readOneGiven(key, cell)]));
}

/** @throws naming the option that cannot be used. */
export function readOptions({
  standard,
  distance,
  reflection,
  columns,
  given,
  together,
  range,
  mapping,
}: RawOptions): Options {
  try {
    const limits = readStandard(standard);
    const readDistance = usesSarExclusion(limits) ? readSeparationM : readLengthM;
    return {
      limits,
      standardIsChosen: !isBlank(standard),
      reflection: readReflection(reflection),
      distanceM: isBlank(distance) ? undefined : readDistance(distance, { name: 'distance', unit: METRE }),
      choices: new ColumnChoices(typeof columns === 'string' ? columnsFromPairs([columns]) : columns),
      given: readGiven(typeof given === 'string' ? givenFromPairs([given]) : given),
      together: readTogether(together),
      ranges: readRanges(range),
      mappings: readMappings(mapping),
    };
  } catch (error) {
    throw error instanceof InputError && error.code === 'invalid-value'
      ? new InputError(error.message, 'invalid-option')
      : error;
  }
}

/** Whether the user has said that a finding has no bearing. */
export function isResolved(finding: Finding, { choices }: Options): boolean {
  // Released flows resolve some losses of a test set-up by the code of an unread column.
  const earlierCode = finding.code === 'measuring-loss' ? 'unread-column' : undefined;
  return needsCheck(finding) && choices.ignores(finding.ignore, finding.code, finding.cell, earlierCode);
}
