/** Says which tables were combined with each other, and which were not. */
import { count } from '../../base/display';
import { nameKey } from '../../base/names';
import { quote, textOf } from '../../cells/cells';
import { type ExplainedFinding, finding } from '../../findings/finding';
import type { AssessedTable } from '../../groups/types';
import { hasLevel } from '../../reader/mapping/completeness';
import { placeOfTable, tableName } from '../../reader/mapping/places';
import { mayMention } from '../../reader/words/look-up';
import { saysTogether } from '../../reader/words/simultaneous';
import { is, wordingOf } from '../../reader/words/wording';
import type { Check } from '../check';

function joinedTables(tables: readonly AssessedTable[]): ExplainedFinding[] {
  return tables.slice(1).flatMap(({ read: { table } }) => {
    if (!table.joined) return [];
    const why = table.joined === 'together' ? 'the text says that they transmit together' : 'nothing titles it';
    const message = `The rows of ${tableName(table)} were combined with those of the table before it: it has the same headings, and ${why}. To keep it apart, give it a title.`;
    return [finding('info', 'tables-joined', message, placeOfTable(table))];
  });
}

/** Notes are looked for in so many rows of a sheet that has no table. */
const MOST_ROWS = 200;
const mayBeSite = mayMention('site');

/** A line that says that separate tables are of one site or device: the only site that they name, or a note on another sheet. */
function lineJoiningTables(tables: readonly AssessedTable[]): string | undefined {
  const own = tables.map(({ read }) => read.table);
  const namesSite = (text: string) =>
    mayBeSite(text) && /^[^:]{2,20}:\s*\S/.test(text) && is(wordingOf(text.slice(0, 20)).tokens[0], 'site');
  const sites = own.flatMap(({ remarks }) => remarks.map(({ text }) => text).filter(namesSite));
  if (new Set(sites.map(nameKey)).size === 1 && tables.every(({ read }) => !read.formula?.group)) return sites[0];
  const { sheets = [], tables: found = [] } = own[0]?.book ?? {};
  return sheets
    .filter(({ name }) => !found.some((table) => table.sheet?.name === name && hasLevel(table.headings)))
    .flatMap(({ rows }) => rows.slice(0, MOST_ROWS).flatMap((row) => row ?? []))
    .map(textOf)
    .find(saysTogether);
}

export const tablesCombined: Check = {
  input({ tables }) {
    const joined = joinedTables(tables);
    const apart = tables.length - joined.length;
    if (apart < 2) return joined;
    const names = tables.flatMap(({ groups }) => groups.map(({ result }) => result.name)).filter(Boolean);
    const firstOf = new Map(names.map((name, at) => [nameKey(name), at] as const).reverse());
    const repeated = names.find((name, at) => firstOf.get(nameKey(name)) !== at);
    const example = repeated ? ` ${quote(repeated)} is in more than one.` : '';
    const line = lineJoiningTables(tables);
    const message = `${count(apart, 'table')} were found, and each was combined on its own${line ? `, though the input says ${quote(line)}` : ''}.${example} Sources that transmit together belong in one table.`;
    return [...joined, finding(line ? 'check' : 'info', 'separate-tables', message)];
  },
};
