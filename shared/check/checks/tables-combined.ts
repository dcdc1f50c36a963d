/** Says which tables were combined with each other, and which were not. */
import { count } from '../../base/display';
import { nameKey } from '../../base/names';
import { quote } from '../../cells/cells';
import { type ExplainedFinding, finding } from '../../findings/finding';
import type { AssessedTable } from '../../groups/types';
import { placeOfTable, tableName } from '../../reader/mapping/places';
import type { Check } from '../check';

function joinedTables(tables: readonly AssessedTable[]): ExplainedFinding[] {
  return tables.slice(1).flatMap(({ read: { table } }) => {
    if (!table.joined) return [];
    const why = table.joined === 'together' ? 'the text says that they transmit together' : 'nothing titles it';
    const message = `The rows of ${tableName(table)} were combined with those of the table before it: it has the same headings, and ${why}. To keep it apart, give it a title.`;
    return [finding('info', 'tables-joined', message, placeOfTable(table))];
  });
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
    const message = `${count(apart, 'table')} were found, and each was combined on its own.${example} Sources that transmit together belong in one table.`;
    return [...joined, finding('info', 'separate-tables', message)];
  },
};
