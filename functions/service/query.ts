import { refuseUnknownKeys } from '../../shared/assessment/request';
import { InputError } from '../../shared/base/errors';
import { isBlank } from '../../shared/cells/cells';
import { columnsFromPairs, givenFromPairs } from '../../shared/reader/options/option-pairs';
import { parseJson } from './json-body';

const invalid = (message: string) => new InputError(message, 'invalid-option');

/**
 * The options in a query string. Empty ones, as a flow sends for a box left blank, are left out.
 * @throws for a key that is not known or comes twice.
 */
export function readQuery(
  query: string,
  known: readonly string[],
  repeatable: readonly string[] = [],
): Record<string, unknown> {
  const parameters = new URLSearchParams(query);
  refuseUnknownKeys(parameters.keys(), [...known, 'column']);
  const options: Record<string, unknown> = {};
  for (const key of new Set(parameters.keys())) {
    const values = parameters.getAll(key).filter((value) => !isBlank(value));
    const [first] = values;
    if (first === undefined) continue;
    if (values.length > 1 && !['column', 'given', 'together', 'range', ...repeatable].includes(key))
      throw invalid(`${key} is given twice.`);
    const asJson = () =>
      first.trimStart().startsWith('{') && values.length === 1 ? parseJson(Buffer.from(first)) : undefined;
    // A plus sign that was not escaped arrives as a space, and leaves three of them between two names.
    if (key === 'together') options.together = values.map((text) => text.replace(/ {3}/g, ' + '));
    else if (key === 'given') options.given = asJson() ?? givenFromPairs(values);
    else if (key !== 'column' && key !== 'columns') options[key] = values.length > 1 ? values : first;
    else if (options.columns) throw invalid('Give column or columns, not both.');
    else options.columns = asJson() ?? columnsFromPairs(values);
  }
  return options;
}

/** @throws if the query and the body disagree, so that neither is silently ignored. */
export function mergedOptions(query: Record<string, unknown>, body: Record<string, unknown>): Record<string, unknown> {
  const conflict = Object.keys(query).find(
    (key) =>
      !isBlank(body[key]) &&
      JSON.stringify(body[key]).replaceAll('"', '') !== JSON.stringify(query[key]).replaceAll('"', ''),
  );
  if (conflict) throw invalid(`${conflict} is given both in the query and in the body, with different values.`);
  return { ...body, ...query };
}
