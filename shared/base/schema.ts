/** Field definitions from which a type, the connector's schema and a table in the docs all follow. */

/** OpenAPI 2.0 as Power Automate takes it: one type for each field, and a friendly name. */
export interface Schema<T = unknown> {
  type: 'string' | 'number' | 'integer' | 'boolean' | 'array' | 'object';
  'x-ms-summary': string;
  description: string;
  /** Never set. It carries the field's type. */
  readonly value?: T;
  [keyword: string]: unknown;
}

export interface Reference<T = unknown> {
  $ref: string;
  readonly value?: T;
}

export type TypeOf<S extends { readonly value?: unknown }> = Exclude<S['value'], undefined>;
/** A schema for every field of a type that is declared elsewhere, so that the compiler finds any drift between the two. */
export type Fields<T> = Record<keyof T, Schema>;

function schema<T>(type: Schema['type'], name: string, description: string, more: object = {}): Schema<T> {
  return { type, 'x-ms-summary': name, description, ...more };
}

export const text = <T extends string = string>(name: string, description: string, more?: object) =>
  schema<NoInfer<T>>('string', name, description, more);
export const oneOf = <const T extends string>(name: string, description: string, values: readonly T[]) =>
  schema<T>('string', name, description, { enum: values });
export const number = (name: string, description: string) =>
  schema<number>('number', name, description, { format: 'double' });
export const integer = (name: string, description: string) =>
  schema<number>('integer', name, description, { format: 'int32' });
export const flag = (name: string, description: string) => schema<boolean>('boolean', name, description);
export const list = <T>(name: string, description: string, items: Schema<T> | Reference<T>) =>
  schema<T[]>('array', name, description, { items });
export const reference = <T>(name: string): Reference<T> => ({ $ref: `#/definitions/${name}` });

type Flat<T> = { [Key in keyof T]: T[Key] };
export type ObjectOf<Properties extends Record<string, Schema>, Always extends keyof Properties> = Flat<
  { [Key in Always]: TypeOf<Properties[Key]> } & {
    [Key in Exclude<keyof Properties, Always>]?: TypeOf<Properties[Key]>;
  }
>;

/**
 * @param required the fields that are always there
 * @param since those that are always there now, but not in the stored answers of version 1.0.0's jobs
 */
export function object<Properties extends Record<string, Schema>, Always extends keyof Properties = never>(
  name: string,
  description: string,
  properties: Properties,
  required: Always[],
  since: Always[] = [],
): Schema<ObjectOf<Properties, Always>> {
  const always = required.filter((key) => !since.includes(key));
  return schema('object', name, description, { properties, ...(always.length > 0 && { required: always }) });
}
