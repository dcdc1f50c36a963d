import type { Assessment } from '../../../shared/groups/types';
import { FOOT, METRE, type Unit } from '../../../shared/quantities/units';
import { unitOfCell } from '../../../shared/reader/mapping/cell-values';
import type { Entry } from '../../../shared/reader/mapping/entry';
import type { Field } from '../../../shared/reader/mapping/fields';
import { recordAt } from '../../../shared/reader/mapping/table';
import type { ReadTable } from '../../../shared/reader/read-table';

/** The columns whose unit the pane's distances take, the first that the table has. */
const DISTANCES: readonly Field[] = ['statedDistance', 'statedTotal', 'atDistance'];

function lengthUnitOfEntry({ table }: ReadTable, entry: Entry): Unit | undefined {
  const firstCell = entry.key === undefined ? entry.spans?.[0]?.cell : recordAt(table, 0)[entry.key];
  return [entry.unit, unitOfCell(firstCell)].find((unit) => unit?.dimension === 'length');
}

/** The unit of the table's own distances. With none, feet if its heights and other lengths are in feet, else metres. */
export function lengthUnitOf({ tables }: Assessment): Unit {
  const lengths = tables.flatMap(({ read }) =>
    read.entries.flatMap((entry) => {
      const unit = lengthUnitOfEntry(read, entry);
      return unit ? [{ field: entry.field, unit }] : [];
    }),
  );
  const [distance] = DISTANCES.flatMap((field) => lengths.filter((length) => length.field === field));
  const uses = (unit: Unit) => lengths.some((length) => length.unit === unit);
  return distance?.unit ?? (uses(FOOT) && !uses(METRE) ? FOOT : METRE);
}
