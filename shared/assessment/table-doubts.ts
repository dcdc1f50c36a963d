/** Findings on which tables were calculated, and which were combined. */
import { count } from '../base/display';
import { nameKey } from '../base/names';
import { quote } from '../cells/cells';
import { type Finding, finding } from '../findings/finding';
import type { ReadTable } from '../reader/read-table';
import { hasLevel, inputCount } from '../reader/shape/completeness';
import { placeOfHeading, tableName } from '../reader/shape/places';
import type { Table } from '../reader/shape/types';
import type { AssessedTable } from './types';

/** Another table on the subject, such as antenna data, is passed over with a word. If it has powers, it may hold sources. */
export function severityOfPassingOver({ headings }: Table): 'check' | 'info' | undefined {
  if (hasLevel(headings)) return 'check';
  return inputCount(headings) > 1 ? 'info' : undefined;
}

const placeOfTable = (table: Table) => placeOfHeading(table, table.headings[0]?.key ?? 0);

export function passedOver({ table, refusal }: ReadTable): Finding[] {
  const severity = severityOfPassingOver(table);
  return refusal && severity
    ? [finding(severity, 'table-not-calculated', `Not calculated: ${refusal.message}`, placeOfTable(table))]
    : [];
}

export function howTablesCombine(tables: readonly AssessedTable[]): Finding[] {
  const joined = tables.slice(1).flatMap(({ read: { table } }) => {
    const why = table.joined === 'together' ? 'the text says that they transmit together' : 'nothing titles it';
    const message = `The rows of ${tableName(table)} were combined with those of the table before it: it has the same headings, and ${why}. To keep it apart, give it a title.`;
    return table.joined ? [finding('info', 'tables-joined', message, placeOfTable(table))] : [];
  });
  const apart = tables.length - joined.length;
  if (apart < 2) return joined;
  const names = tables.flatMap(({ groups }) => groups.map(({ result }) => result.name)).filter(Boolean);
  const firstOf = new Map(names.map((name, at) => [nameKey(name), at] as const).reverse());
  const repeated = names.find((name, at) => firstOf.get(nameKey(name)) !== at);
  const example = repeated ? ` ${quote(repeated)} is in more than one.` : '';
  return [
    ...joined,
    finding(
      'info',
      'separate-tables',
      `${count(apart, 'table')} were found, and each was combined on its own.${example} Sources that transmit together belong in one table.`,
    ),
  ];
}
