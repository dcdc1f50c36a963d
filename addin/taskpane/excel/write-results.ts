import { InputError } from '../../../shared/base/errors';
import { finishInSlices } from '../../../shared/base/steps';
import { type Area, columnLetters, type Sheet } from '../../../shared/cells/cells';
import { STATUSES } from '../../../shared/cells/result-headings';
import type { Assessment } from '../../../shared/groups/types';
import { columnOf, FORMATTED_REACH, lastRowOf, type Placement, placeResults } from '../../../shared/report/placement';
import { COLUMNS, widthOf } from '../../../shared/report/result-columns';
import {
  HEADING_FILL,
  type PlannedCell,
  planOf,
  type SheetPlan,
  TONE_COLOURS,
  TONES,
} from '../../../shared/report/sheet-plan';
import { LIVE_COLUMNS, type LiveFormulas, liveFormulas } from '../live/live-formulas';
import type { OptionArguments } from '../live/option-arguments';
import type { Task } from '../model/task';
import { blocksOf, type Content, requestsFor } from './blocks';
import { plainMessage, PROTECTED } from './failures';
import { type Expected, readBack } from './read-back';
import { editSheet, type Highlight, type SheetEditor } from './sheet-editor';
import type { SheetOutline } from './workbook';

const POINTS_PER_CHARACTER = 6;

function lastUsedColumn({ filled, formatted, tables, merges }: SheetOutline): number {
  const last = Math.max(filled?.right ?? -1, ...tables.map(({ area }) => area.right));
  const near = [formatted, ...merges].flatMap((area) =>
    area && area.right <= last + FORMATTED_REACH ? [area.right] : [],
  );
  return near.reduce((most, right) => Math.max(most, right), last);
}

/** The Excel table that the results are part of, or adjoin and so will be. */
function tableOf({ tables }: SheetOutline, placement: Placement) {
  const [top, bottom] = [placement.headingRow, lastRowOf(placement)];
  return tables.find(
    ({ area }) =>
      area.top <= bottom &&
      area.bottom >= top &&
      placement.columns.some(({ index }) => area.left <= index && index <= area.right + 1),
  );
}

function areaOfColumn(placement: Placement, index: number): Area {
  return { top: placement.headingRow, bottom: lastRowOf(placement), left: index, right: index };
}

function highlightsFor(placement: Placement): Highlight[] {
  const [status, distance] = (['status', 'distance'] as const).map(
    (key) => `$${columnLetters(columnOf(placement, key))}${placement.headingRow + 1}`,
  );
  return (['alarm', 'caution'] as const).flatMap((tone) => {
    const tests = STATUSES.filter((one) => TONES[one] === tone).map((one) => `${status}="${one}"`);
    // One error among the arguments of OR would make the whole rule an error, which colours nothing.
    const formula = `=IF(ISERROR(${status}&${distance}),${tone === 'alarm' ? 'TRUE' : 'FALSE'},OR(${tests.join(',')}))`;
    const { fill, font } = TONE_COLOURS[tone];
    return placement.columns.map(({ index }) => ({
      area: areaOfColumn(placement, index),
      formula,
      fill: `#${fill}`,
      font: `#${font}`,
    }));
  });
}

/** Formats a table's result columns, heads them, and takes them into the Excel table that they adjoin. */
async function prepare(
  editor: SheetEditor,
  outline: SheetOutline,
  plan: SheetPlan,
  placement: Placement,
): Promise<void> {
  const { columns, headingRow, lines } = placement;
  const table = tableOf(outline, placement);
  const looks = columns.map((column) => ({
    area: areaOfColumn(placement, column.index),
    format: COLUMNS[column.key].format ?? 'General',
    widthPoints: column.isNew ? widthOf(column, lines.values()) * POINTS_PER_CHARACTER : undefined,
  }));
  await editor.format(looks, table ? undefined : `#${HEADING_FILL}`);
  const headings = blocksOf(
    plan,
    headingRow,
    ({ tone, value }) => (tone === 'heading' ? (value ?? '') : null),
    headingRow,
  );
  await editor.write([...headings]);
  const right = columns.at(-1)?.index ?? 0;
  if (table?.area.top === headingRow && right > table.area.right)
    await editor.resizeTable(table.id, { ...table.area, right });
}

/** Takes out everything in our columns, old and new: half of each would be worse than neither. */
async function undo(editor: SheetEditor, outline: SheetOutline, plan: SheetPlan, top: number): Promise<void> {
  for (const placement of plan.placements) {
    const table = tableOf(outline, placement);
    if (table && placement.columns.some(({ isNew }) => isNew)) await editor.resizeTable(table.id, table.area);
  }
  for (const block of blocksOf(plan, top, () => ''))
    for (const request of requestsFor(block, outline.isFiltered)) await editor.write(request);
  await editor.clearFormats(
    plan.placements.flatMap((placement) =>
      placement.columns.filter(({ isNew }) => isNew).map(({ index }) => areaOfColumn(placement, index)),
    ),
  );
}

/** Rows of an Excel table that are no transmitters get formulas too, so the plan must reach them. */
function takeInRows({ tables }: LiveFormulas): void {
  for (const [{ lines }, byRow] of tables)
    for (const row of byRow.keys()) if (!lines.has(row)) lines.set(row, undefined);
}

function contentOf(live: LiveFormulas | undefined): { content: Content; expected: Expected } {
  const tables = [...(live?.tables ?? [])];
  const formulaIn = ({ column, key }: PlannedCell, row: number) =>
    tables
      .find(([{ columns }, byRow]) => byRow.has(row) && columns.some(({ index }) => index === column))?.[1]
      .get(row)?.[key];
  const valueIn = ({ tone, value }: PlannedCell) => (live && tone !== 'heading' ? '' : (value ?? ''));
  return {
    content(cell, row) {
      const [formula, value] = [formulaIn(cell, row), valueIn(cell)];
      if (formula) return `=${formula.text}`;
      // Text stays text: Excel would take a leading =, + or - for a formula.
      return typeof value === 'string' && /^[=+\-@']/.test(value) ? `'${value}` : value;
    },
    expected: (cell, row) => (formulaIn(cell, row) ?? { value: valueIn(cell) }).value,
  };
}

export interface Writing {
  outline: SheetOutline;
  sheet: Sheet;
  assessment: Assessment;
  /** For live formulas, the options that they are to be given. Values are written without it. */
  live: OptionArguments | undefined;
}

/**
 * Writes result columns beside the assessed tables, and checks what Excel then holds.
 * @returns their letters, such as "E to L", and whether their totals follow added and sorted rows
 * @throws with a plain message; by then no partial result is left, or the message says where it is.
 */
export async function writeResults(
  { outline, sheet, assessment, live }: Writing,
  task: Task,
): Promise<{ letters: string; followsRows: boolean }> {
  if (outline.isProtected) throw new InputError(`Nothing was written. ${PROTECTED}`);
  const { placements } = placeResults(assessment, sheet, lastUsedColumn(outline), live && LIVE_COLUMNS);
  const bodyOf = (placement: Placement) => tableOf(outline, placement)?.body;
  const formulas =
    live &&
    (await finishInSlices(
      liveFormulas(placements, { sheet, options: assessment.options, arguments: live, bodyOf }),
      (share) => task.step('Preparing formulas', share),
    ));
  if (formulas) takeInRows(formulas);
  // Results beside the sheet's other tables are not this run's to clear.
  const plan = planOf(sheet, { placements, others: [] });
  const top = Math.min(...placements.map(({ headingRow }) => headingRow));
  const { content, expected } = contentOf(formulas);
  const indexes = placements.flatMap(({ columns }) => columns.map(({ index }) => index));
  const letters = `${columnLetters(Math.min(...indexes))} to ${columnLetters(Math.max(...indexes))}`;

  await task.step('Writing results', 0);
  try {
    await editSheet(outline.id, async (editor) => {
      for (const placement of placements) await prepare(editor, outline, plan, placement);
      for (const block of blocksOf(plan, top + 1, content)) {
        await task.step('Writing results', (block.top - top) / (plan.lastRow - top + 1));
        for (const request of requestsFor(block, outline.isFiltered)) await editor.write(request);
      }
      await editor.highlight(placements.flatMap(highlightsFor));
      await readBack(editor, plan, top, expected, task);
    });
  } catch (error) {
    task.announce('Removing partial results');
    const outcome = await editSheet(outline.id, (editor) => undo(editor, outline, plan, top), true).then(
      () => 'The result columns were emptied, so that no partial results remain.',
      () =>
        `Columns ${letters} hold partial results that could not be removed. Do not use them: write again, or delete them.`,
    );
    throw new InputError(`${plainMessage(error)} ${outcome}`);
  }
  return { letters, followsRows: formulas?.followsRows ?? false };
}
