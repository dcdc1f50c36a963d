/** What the user gives fills only blanks, so a table's own value stands, though the user may have meant to replace it. */
import { unlessRefused } from '../../base/errors';
import { quote } from '../../cells/cells';
import { valuesOf } from '../../reader/mapping/cell-values';
import { entriesOf } from '../../reader/mapping/entry';
import { FIELDS } from '../../reader/mapping/fields';
import { type Check, findingAt } from '../check';

export const givenBesideColumn: Check = {
  table: (checked) =>
    checked.options.given.flatMap(({ field, cell, unit }) => {
      const column = entriesOf(checked.formula.entries, field).find(({ key }) => key !== undefined);
      if (!column) return [];
      const given = unlessRefused(() => FIELDS[field].read?.(cell, { name: '', unit })) ?? 0;
      const raises = field !== 'loss' && field !== 'cableLength';
      const isHigher = raises && valuesOf(column, checked).some((own) => own && given > own * 1.001);
      return findingAt(checked.table, column, isHigher ? 'check' : 'info', 'given-beside-column', {
        cause: `The value that you gave fills only the blanks under ${quote(column.heading)}, whose own values stand.`,
        option: `To replace them all, give the column option ${field}= as well.`,
        remedy: { kind: 'given-or-column', field },
      });
    }),
};
