import { cellAddress, columnLetters, type Sheet } from '../cells/cells';
import type { ColumnKey, Status } from '../cells/result-headings';
import type { Assessment } from '../groups/types';
import { guessHeading } from '../reader/find-tables';
import { FIELDS } from '../reader/mapping/fields';
import { qualified } from '../reader/mapping/places';
import type { EarlierBlock } from '../reader/own-output/earlier-results';
import { ownEntriesIn } from './earlier/own-entries';
import { lastRowOf, type Placement, type Placements, placeResults } from './placement';
import { COLUMNS, type OutputCell, statusOf } from './result-columns';

/** `alarm` is for errors and what is unsafe, `caution` for what needs a second look. */
export type Tone = 'heading' | 'plain' | 'caution' | 'alarm';

export interface PlannedCell {
  column: number;
  key: ColumnKey;
  value: OutputCell;
  tone: Tone;
  /** Absent where a cell of an earlier run is only cleared. */
  placement?: Placement;
}

/** Every cell that is to be written on one sheet. */
export interface SheetPlan {
  placements: Placement[];
  /** Results that belong to no table, and so are taken for a person's copy and left as they are. */
  copies: EarlierBlock[];
  /** -1 if nothing is written. */
  lastRow: number;
  /** From left to right. */
  cellsOn: (row: number) => PlannedCell[];
}

export const TONES: Record<Status, Tone> = {
  OK: 'plain',
  Error: 'alarm',
  Understated: 'alarm',
  'Over limit': 'alarm',
  Overstated: 'caution',
  'SAR applies': 'caution',
  Check: 'caution',
  'Not shown': 'caution',
  Exempt: 'plain',
};
export const TONE_COLOURS = {
  alarm: { fill: 'FFC7CE', font: '9C0006' },
  caution: { fill: 'FFEB9C', font: '7F4F00' },
} as const;
export const HEADING_FILL = 'DDE6F1';

const byColumn = (a: PlannedCell, b: PlannedCell) => a.column - b.column;

function placedCells(placement: Placement, row: number): PlannedCell[] {
  const { headingRow, lines } = placement;
  const kept = placement.kept.get(row);
  const columns = kept ? placement.columns.filter(({ index }) => !kept.includes(index)) : placement.columns;
  if (row === headingRow)
    return columns
      .filter(({ isNew }) => isNew)
      .map(({ key, index, heading }) => ({ column: index, key, value: heading, tone: 'heading', placement }));
  const line = lines.get(row);
  if (!line) return lines.has(row) ? columns.map(cleared) : [];
  const tone = TONES[statusOf(line)];
  return columns.map(({ key, index }) => ({ column: index, key, value: COLUMNS[key].value(line), tone, placement }));
}

function cleared({ key, index }: { key: ColumnKey; index: number }): PlannedCell {
  return { column: index, key, value: undefined, tone: 'plain' };
}

/** Whether results stand beside the headings of a band table that no longer gives any, as when it has been emptied. */
function isAbandoned({ headingRow }: EarlierBlock, sheet: Sheet, placements: readonly Placement[]): boolean {
  if (placements.some((placement) => placement.headingRow === headingRow)) return false;
  const inputs = (sheet.rows[headingRow] ?? []).filter((cell) => {
    const field = typeof cell === 'string' && !cell.startsWith('MPE: ') && guessHeading(cell)?.field;
    return field && FIELDS[field].role === 'input';
  });
  return inputs.length >= 2;
}

/** Plans a whole sheet's result columns. Earlier results whose table is gone are cleared, so that none goes stale. */
export function planSheet(assessment: Assessment, sheet: Sheet, lastUsedColumn?: number): SheetPlan {
  return planOf(sheet, placeResults(assessment, sheet, lastUsedColumn));
}

export function planOf(sheet: Sheet, { placements, others }: Placements): SheetPlan {
  const spans = placements.map((placement) => ({ placement, top: placement.headingRow, bottom: lastRowOf(placement) }));
  const abandoned = others.filter((block) => isAbandoned(block, sheet, placements));
  const stale = new Map<number, PlannedCell[]>();
  let lastRow = Math.max(-1, ...spans.map(({ bottom }) => bottom));
  // Their headings stay, since an Excel table that has grown over them must keep them.
  for (const block of abandoned) {
    const ownEntriesOn = ownEntriesIn(sheet, block);
    for (const row of block.rows) {
      const own = ownEntriesOn(row);
      const cells = [...(stale.get(row) ?? []), ...block.columns.filter((one) => !own.includes(one)).map(cleared)];
      stale.set(row, cells.sort(byColumn));
    }
    lastRow = Math.max(lastRow, block.rows.at(-1) ?? -1);
  }

  const cellsOn = (row: number) => {
    let cells = stale.get(row);
    for (const { placement, top, bottom } of spans) {
      if (row < top || row > bottom) continue;
      const own = placedCells(placement, row);
      cells = cells
        ? [...cells.filter(({ column }) => !own.some((cell) => cell.column === column)), ...own].sort(byColumn)
        : own;
    }
    return cells ?? [];
  };
  return { placements, copies: others.filter((block) => !abandoned.includes(block)), lastRow, cellsOn };
}

/** What a reader of the sheet might take for current results, and is not. */
export function remarksOn({ name }: Sheet, { placements, copies }: SheetPlan): string[] {
  const own = placements.flatMap(({ kept }) =>
    [...kept].flatMap(([row, columns]) => columns.map((column) => qualified(name, cellAddress(row, column)))),
  );
  const further = placements.flatMap(({ columns }) =>
    columns.filter(({ key }, at) => columns.findIndex((one) => one.key === key) < at),
  );
  const letters = [...new Set(further.map(({ index }) => columnLetters(index)))];
  const instead = letters.length > 0 ? ` The results that belong there are in column ${letters.join(', ')}.` : '';
  const listing = `${own.slice(0, 10).join(', ')}${own.length > 10 ? ' and more' : ''}`;
  return [
    ...(own.length > 0 ? [`Your own entries among the results were kept: ${listing}.${instead}`] : []),
    ...copies.map(({ headingRow, columns }) => {
      const place = qualified(name, cellAddress(headingRow, columns[0]?.index ?? 0));
      return `The results at ${place} belong to no table. They were taken for a copy, and not brought up to date.`;
    }),
  ];
}
