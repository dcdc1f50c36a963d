import { MAX_CELLS, tooMany } from '../../base/input-limits';
import { type Area, type Cell, cellAddress, isBlank, type Row, type Sheet } from '../../cells/cells';
import { holdsNumber, isBlankRow } from '../../quantities/cell-tests';

/** Copies each merge's value into some of the cells that it covers. Rows are copied before they are changed. */
function filled(sheet: Sheet, columnsOn: (merge: Area, row: Row) => number[]): Sheet {
  if (!sheet.merges?.length) return sheet;
  const rows = sheet.rows.slice();
  let work = 0;
  for (const merge of sheet.merges) {
    const value = sheet.rows[merge.top]?.[merge.left];
    for (let index = merge.top; !isBlank(value) && index <= merge.bottom && index < rows.length; index++) {
      const original = sheet.rows[index];
      work += 1 + (original ? Math.max(original.length, merge.left) / 8 : 0);
      const columns = original && !isBlankRow(original) ? columnsOn(merge, original) : [];
      if ((work += columns.length) > MAX_CELLS) throw tooMany('merged cells', MAX_CELLS);
      if (!original || columns.length === 0) continue;
      const row = (rows[index] === original ? original.slice() : rows[index]) as Cell[];
      for (const column of columns) row[column] = value;
      rows[index] = row;
    }
  }
  return { ...sheet, rows };
}

/** Repeats the value of each cell that is merged downwards, such as one gain over three bands, on its rows. */
export function filledDown(sheet: Sheet): Sheet {
  return filled(sheet, ({ top, bottom, left }) => (bottom > top ? [left] : []));
}

/** Wider than any run of bands, and far narrower than a merge over whole rows. */
const WIDEST = 256;

/**
 * Repeats each value that is merged across, in a sheet that is already filled downwards. A cell that is alone on its
 * row is a title and stays where it is. Tables are found without this, or a wide value would pass for several.
 */
export function filledAcross(sheet: Sheet, repeatsText: boolean): Sheet {
  return filled(sheet, ({ left, right }, row) => {
    const repeats =
      right > left &&
      (repeatsText || holdsNumber(row[left])) &&
      row.some((cell, column) => column !== left && !isBlank(cell));
    return repeats ? Array.from({ length: Math.min(right - left, WIDEST) }, (_, offset) => left + 1 + offset) : [];
  });
}

/** For each cell that a merge covers, the cell that holds its value. */
export function mergeOrigins({ merges = [], rows }: Sheet): Map<string, string> {
  const origins = new Map<string, string>();
  for (const { top, left, bottom, right } of merges)
    for (let row = top; row <= bottom && row < rows.length; row++)
      for (let column = left; column <= Math.min(right, left + WIDEST); column++)
        origins.set(cellAddress(row, column), cellAddress(top, left));
  return origins;
}
