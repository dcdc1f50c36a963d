/** The tables that MPE.TABLE and MPE.CHECK spill. They have frequencies and powers, and are no input. */
import { type Cell, isBlank, type Row, type Sheet, textOf } from '../../cells/cells';
import { CHECK_HEADINGS, TABLE_HEADINGS } from '../../cells/result-headings';

interface Spill {
  left: number;
  right: number;
  /** What the first cell of each of its rows may be. A named combination's is anything, until the combined rows. */
  continues: (first: Cell, last: Cell) => boolean;
}

const CHECK_ROW = /^(?:Verdict|Recipe|Proof|Error|Unsafe|Check|Info|Understated|Overstated)$/;
const TABLE_ROW = /^(?:Row \d+$|Column [A-Z]+$|Combined(?:$|: ))/;
const COMBINATION_NOTES = /\. Rows [\d, .]+$/;

const startsAt = (row: Row, left: number, headings: readonly string[]) =>
  headings.every((heading, at) => row[left + at] === heading);

function spillsStartedOn(row: Row): Spill[] {
  if (!row.includes(TABLE_HEADINGS[0]) && !row.includes(CHECK_HEADINGS[0])) return [];
  return row.flatMap((_, left): Spill[] => {
    if (startsAt(row, left, CHECK_HEADINGS))
      return [{ left, right: left + CHECK_HEADINGS.length - 1, continues: (first) => CHECK_ROW.test(textOf(first)) }];
    const right = startsAt(row, left, TABLE_HEADINGS) ? row.indexOf('Notes', left) : -1;
    const continues = (first: Cell, last: Cell) =>
      isBlank(first) || TABLE_ROW.test(textOf(first)) || COMBINATION_NOTES.test(textOf(last));
    return right > left ? [{ left, right, continues }] : [];
  });
}

export function withoutSpills(sheet: Sheet): Sheet {
  let open: Spill[] = [];
  let rows: (Row | undefined)[] | undefined;
  sheet.rows.forEach((row, index) => {
    if (!row) return;
    const started = spillsStartedOn(row);
    if (open.length + started.length === 0) return;
    open = open.filter(({ left, right, continues }) => continues(row[left], row[right]));
    // An empty first cell keeps a place in the spill, but other cells beside it are then the user's.
    const spills = [...open.filter(({ left }) => !isBlank(row[left])), ...started];
    open.push(...started);
    if (spills.length === 0) return;
    const own = row.slice();
    for (const { left, right } of spills) own.fill(undefined, left, right + 1);
    while (own.length > 0 && own.at(-1) === undefined) own.pop();
    (rows ??= sheet.rows.slice())[index] = own;
  });
  return rows ? { ...sheet, rows } : sheet;
}
