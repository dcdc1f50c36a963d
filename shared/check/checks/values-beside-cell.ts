/** A single cell is an input, and more numbers stand under the same label. They may be further transmitters. */
import { cellAddress, quote } from '../../cells/cells';
import { finding } from '../../findings/finding';
import { isField, LEVELS } from '../../reader/mapping/fields';
import { cellAt, isLabel, REACH, type SheetCell, unitBeside } from '../../reader/mapping/labels';
import { type Check, ifNoBearing } from '../check';
import { reasonForNumber } from '../ledger/number-reasons';
import { numberInCell } from '../ledger/written-numbers';

const holdsLabel = ({ sheet, row, column }: SheetCell) => isLabel(sheet.rows[row]?.[column]);

/** The cells after a value, as far as the next label: along its row, or down its column where its label is above it. */
function cellsAfter(cell: SheetCell): SheetCell[] {
  const steps = Array.from({ length: REACH }, (_, step) => step + 1);
  const isAcross =
    steps.some((step) => holdsLabel({ ...cell, column: cell.column - step })) &&
    !holdsLabel({ ...cell, row: cell.row - 1 });
  const across = steps.map((step) => ({ ...cell, column: cell.column + step }));
  const down = steps.map((step) => ({ ...cell, row: cell.row + step }));
  const upToLabel = (cells: SheetCell[]) =>
    cells.slice(0, cells.some(holdsLabel) ? cells.findIndex(holdsLabel) : undefined);
  return upToLabel(isAcross || holdsLabel({ ...cell, column: cell.column - 1 }) ? across : down);
}

export const valuesBesideCell: Check = {
  table({ table, formula: { entries }, sources, options }) {
    const mapped = new Set(entries.flatMap(({ spans = [] }) => spans.map(({ address }) => address)));
    for (const entry of entries.filter((one) => one.by === 'user' && isField(one, 'frequency', 'gain', ...LEVELS))) {
      const own = entry.key === undefined ? cellAt(table, entry.spans?.[0]?.address ?? '') : undefined;
      for (const other of own ? cellsAfter(own) : []) {
        const { sheet, row, column } = other;
        const cell = cellAddress(row, column);
        const number = numberInCell(sheet.rows[row]?.[column], unitBeside(other, entry.field) ?? entry.unit);
        if (!number || mapped.has(cell) || options.choices.ignores(cell)) continue;
        if (sources.length === 0 || reasonForNumber(number, sources, { field: entry.field, isColumn: true })) continue;
        const explanation = {
          cause: `${quote(entry.heading)} has another value in ${cell}, which was not used.`,
          advice: 'If that is another transmitter, read the labels as a table, or give each transmitter a row.',
          option: ifNoBearing(cell),
        };
        return [{ finding: finding('check', 'unread-number', explanation, { sheet: sheet.name, cell, ignore: cell }) }];
      }
    }
    return [];
  },
};
