import { listed } from '../../base/display';
import { InputError } from '../../base/errors';
import { columnLetters, quote } from '../../cells/cells';
import { ExplainedError } from '../../findings/remedy';
import { placeOfEntry } from '../apply/describe';
import { lackedBy } from '../mapping/completeness';
import { entriesOf, type Entry } from '../mapping/entry';
import { type Field, LEVELS } from '../mapping/fields';
import { tableName } from '../mapping/places';
import type { Heading, Table } from '../mapping/table';
import { type ColumnChoices, comparable } from '../options/column-choices';
import type { FoundTable } from './layout/found-table';

const EXAMPLES = { frequency: '"Frequency (MHz)"', power: '"Power (dBm)"', gain: '"Gain (dBi)"' };
const NEEDS_NO_GAIN = ' A portable device needs none under the standard "FCC v06", nor under "EU" up to 20 mW.';
const UNIT_EXAMPLES: Partial<Record<Field, string>> = { power: 'dBm', eirp: 'dBm', erp: 'W', gain: 'dBi' };

const HOW_TO_POINT =
  'The column option names a column or a cell, as in power=$C:W or power=$B$6:W, and the given option supplies a value.';

export function headingsSeen(headings: readonly Heading[]): string {
  const texts = [...new Set(headings.map(({ text }) => text))].filter((text) => text && !text.startsWith('@odata'));
  if (texts.length === 0) return 'No headings were seen.';
  return `Headings seen: ${texts.slice(0, 20).map(quote).join(', ')}${texts.length > 20 ? ' and more' : ''}.`;
}

function foundSoFar(table: Table, entries: readonly Entry[]): string {
  const found = entriesOf(entries, 'frequency', 'gain', ...LEVELS).slice(0, 5);
  const names = found.map((entry) => `${entry.field} in ${placeOfEntry(table, entry)}`);
  return names.length > 0 && table.sheet ? `It has ${listed(names, 'and')}. ` : '';
}

function noUnit(table: Table, entry: Entry): InputError {
  const field = entry.notUsed?.field ?? 'power';
  const subject =
    entry.key === undefined
      ? `cell ${entry.spans?.[0]?.address ?? ''}`
      : `column ${quote(entry.heading)} of ${tableName(table)}`;
  const explanation =
    field === 'fieldStrength'
      ? {
          cause: `The ${field} ${subject} has no distance of measurement.`,
          advice: 'Put it in the heading, as in "(dBuV/m at 3 m)".',
          option: 'Or give it, as in given fieldDistance=3.',
        }
      : {
          cause: `The ${field} ${subject} has no unit.`,
          advice: `Put the unit in the heading, as in "(${UNIT_EXAMPLES[field] ?? ''})".`,
          option: `Or set the column option ${field}Unit.`,
        };
  return new ExplainedError(explanation, 'missing-unit');
}

/** Why a table cannot be read with these entries; undefined if it can. */
export function refusalOf(table: Table, entries: readonly Entry[]): InputError | undefined {
  const missing = lackedBy(entries.map(({ field }) => field));
  const wanted: Field[] = [
    ...(missing.includes('power') || missing.includes('gain') ? LEVELS.filter((field) => field !== 'power') : []),
    ...missing,
  ];
  const unitless = entries.filter(({ notUsed }) => notUsed?.reason === 'no-unit');
  const needed = wanted
    .toReversed()
    .flatMap((field) => unitless.find(({ notUsed }) => notUsed?.field === field) ?? [])
    .sort((a, b) => entries.indexOf(a) - entries.indexOf(b))[0];
  if (needed) return noUnit(table, needed);
  if (missing.length === 0) return undefined;
  const examples = listed(
    missing.map((field) => EXAMPLES[field]),
    'and',
  );
  const cause = `There is no ${listed(missing, 'or')} column in ${tableName(table)}. ${foundSoFar(table, entries)}${headingsSeen(table.headings)}`;
  const advice = `Use ${missing.length > 1 ? 'headings' : 'a heading'} such as ${examples}, choose the column yourself, or supply the value.${missing.join() === 'gain' ? NEEDS_NO_GAIN : ''}`;
  return new ExplainedError({ cause, advice, option: HOW_TO_POINT }, 'no-band-table');
}

/** @throws if a chosen column is in none of the tables, so that a misspelling cannot pass unnoticed. */
export function requireChosenFound(tables: readonly FoundTable[], choices: ColumnChoices): void {
  const headings = tables.flatMap((table) => table.headings);
  for (const { field, column } of choices.columns) {
    const isHeading = headings.some(({ meaning }) => meaning?.chosen && meaning.field === field);
    const isElsewhere = tables.some(
      ({ remarks, unheaded = [] }) =>
        remarks.some(({ text }) => comparable(text) === column) ||
        unheaded.some((key) => choices.fieldOf(`$${columnLetters(key)}`)),
    );
    if (column && field !== 'ignore' && !isHeading && !isElsewhere)
      throw new InputError(
        `columns.${field} names ${quote(column)}, which is not a heading. ${headingsSeen(headings)}`,
        'invalid-option',
      );
  }
}
