/** Says which inputs were taken from elsewhere than their own row. */
import { firstRows } from '../../base/display';
import { quote } from '../../cells/cells';
import { finding } from '../../findings/finding';
import { placeOfEntry } from '../../reader/apply/describe';
import { FIELDS, roleOf } from '../../reader/mapping/fields';
import { placeOfCell, rowNumber } from '../../reader/mapping/places';
import { type Check, type CheckedTable, findingOn, type TableFinding } from '../check';

function fromOutside({ table, formula }: CheckedTable): TableFinding[] {
  return formula.entries
    .filter(
      (entry) =>
        entry.key === undefined && roleOf(entry) === 'input' && entry.by !== 'user' && entry.spans?.[0]?.address,
    )
    .map((entry) => {
      const message = `${FIELDS[entry.field].name} was taken from ${placeOfEntry(table, entry)}, ${quote(entry.heading)}.`;
      return findingOn(table, entry, 'info', 'outside-input', message);
    });
}

function fromAbove({ table, formula, assessed: { read } }: CheckedTable): TableFinding[] {
  const [first] = read.bandsContinued;
  if (first === undefined) return [];
  const rows = firstRows(read.bandsContinued.map((index) => rowNumber(table, index)));
  const message = `A blank band continues the one above on row ${rows}, which agrees with the table's own results.`;
  return [
    { finding: finding('info', 'band-continued', message, placeOfCell(table, first, formula.frequency[0]?.key)) },
  ];
}

export const outsideInput: Check = { table: (checked) => [...fromOutside(checked), ...fromAbove(checked)] };
