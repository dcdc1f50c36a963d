import { listed } from './display';
import { InputError } from './errors';
import { isObject } from './objects';
import type { Schema } from './schema';

const TYPE_TESTS: Record<Schema['type'], [test: (value: unknown) => boolean, wanted: string]> = {
  string: [(value) => typeof value === 'string', 'text'],
  number: [Number.isFinite, 'a number'],
  integer: [Number.isInteger, 'a whole number'],
  boolean: [(value) => typeof value === 'boolean', 'true or false'],
  array: [Array.isArray, 'a list'],
  object: [isObject, 'an object'],
};

const shown = (value: unknown) => JSON.stringify(String(value).slice(0, 60));

function requireConforming(schema: Schema, value: unknown, path: string): void {
  const refuse = (problem: string) => new InputError(`${path} ${problem}.`, 'invalid-option');
  const { enum: choices, maxLength = Infinity, items, properties = {}, required = [] } = schema as Schema & Keywords;
  const [hasType, wanted] = TYPE_TESTS[schema.type];
  if (!hasType(value)) throw refuse(value === undefined ? 'is missing' : `must be ${wanted}`);
  if (typeof value === 'string' && value.length > maxLength) throw refuse(`is longer than ${maxLength} characters`);
  if (choices && !choices.includes(String(value))) throw refuse(`is ${shown(value)}. Use ${listed(choices, 'or')}`);
  if (items && Array.isArray(value)) value.forEach((item, at) => requireConforming(items, item, `${path}[${at}]`));
  if (!isObject(value)) return;
  for (const key of new Set([...required, ...Object.keys(value)])) {
    const property = Object.hasOwn(properties, key) ? properties[key] : undefined;
    if (!property) throw refuse(`has the unknown key ${shown(key)}. Use ${listed(Object.keys(properties), 'or')}`);
    requireConforming(property, value[key], `${path}.${key}`);
  }
}

interface Keywords {
  enum?: readonly string[];
  maxLength?: number;
  items?: Schema;
  properties?: Record<string, Schema>;
  required?: readonly string[];
}

/** A value as the type of its schema. @throws naming the first part of it that does not conform. */
export function conforming<T>(schema: Schema<T>, value: unknown, name: string): T {
  requireConforming(schema, value, name);
  return value as T;
}
