import { type Area, columnLetters } from '../../cells/cells';
import type { Placement } from '../../report/placement';
import { COLUMNS, type ResultColumn } from '../../report/result-columns';
import type { PlannedCell, SheetPlan, Tone } from '../../report/sheet-plan';
import { cellsIn, type CellWriter, cellWriter } from './cell-xml';
import type { NewStrings } from './new-strings';
import type { Worksheet } from './read-sheet';
import { patchedHead } from './sheet-head';
import type { Look, StyleBook } from './styles';
import { partText } from './xml-stream';

/** What the cells of one table on one row have in common. */
interface RowState {
  placement?: Placement;
  row: number;
  number: string;
  like: number;
  /** By column. */
  writers: CellWriter[];
}

/** Writes a plan's cells into a worksheet's XML. All other text passes through as it is. */
export class SheetPatcher {
  /** Whether a cell that was replaced held a formula. */
  replacedFormula = false;
  /** Whether a cell that was there has got another value. */
  changedValue = false;
  private prefix = '';
  private readonly writers = new Map<Placement, Map<string, CellWriter[]>>();
  private current: RowState = { row: -1, number: '', like: 0, writers: [] };

  constructor(
    private readonly worksheet: Worksheet,
    private readonly plan: SheetPlan,
    private readonly styles: StyleBook,
    private readonly strings: NewStrings,
    /** The areas of the sheet's Excel tables. */
    private readonly tables: readonly Area[],
  ) {}

  async *text(onProgress?: (share: number) => void): AsyncGenerator<string, void> {
    const { entry, dataStart, elements } = this.worksheet;
    // `held` is the text from `offset` on that has not been passed on yet.
    let [held, offset, next] = ['', 0, 0];
    for await (const chunk of partText(entry)) {
      held += chunk;
      let [out, at] = ['', 0];
      if (offset === 0) {
        if (held.length < dataStart) continue;
        ({ head: out, prefix: this.prefix } = await patchedHead(entry.name, held.slice(0, dataStart), this.plan));
        at = dataStart;
      }
      for (let end = elements.end[next]; end !== undefined && end - offset <= held.length; end = elements.end[++next]) {
        const row = elements.row[next] ?? 0;
        const openEnd = (elements.openEnd[next] ?? 0) - offset;
        out += this.missingRows((elements.row[next - 1] ?? -1) + 1, row);
        out += this.patchedRow(
          held.slice(at, openEnd),
          held.slice(openEnd, end - offset),
          row,
          elements.lastColumn[next] ?? -1,
        );
        if (next === elements.end.length - 1) out += this.missingRows(row + 1, Infinity);
        at = end - offset;
      }
      if (next === elements.end.length) [out, at] = [out + held.slice(at), held.length];
      held = held.slice(at);
      offset += at;
      onProgress?.(offset / entry.size);
      yield out;
    }
  }

  /** Rows that have results but no element yet, as beside a label-and-value layout. */
  private missingRows(from: number, before: number): string {
    let xml = '';
    for (let row = from; row < before && row <= this.plan.lastRow; row++) {
      const cells = this.plan
        .cellsOn(row)
        .map((cell) => this.cell(cell, row))
        .join('');
      if (cells) xml += `<${this.prefix}row r="${row + 1}">${cells}</${this.prefix}row>`;
    }
    return xml;
  }

  /** @param opening all text up to the end of the row's start tag; `rest` is its content and end tag */
  private patchedRow(opening: string, rest: string, row: number, lastColumn: number): string {
    const cells = row <= this.plan.lastRow ? this.plan.cellsOn(row) : [];
    const first = cells[0];
    if (!first) return opening + rest;
    // `spans` is only a hint of the columns in use, and would now be wrong.
    let xml = opening.includes('spans') ? opening.replace(/\sspans\s*=\s*(["']).*?\1/, '') : opening;
    if (rest === '') xml = xml.replace(/\/>$/, '>');
    const content = rest.slice(0, Math.max(0, rest.lastIndexOf('<')));
    if (first.column <= lastColumn || content.endsWith('extLst>')) xml += this.merged(content, cells, row);
    else {
      xml += content;
      for (const cell of cells) xml += this.cell(cell, row);
    }
    return `${xml}</${this.prefix}row>`;
  }

  /** Puts our cells among a row's own, in place of those of an earlier run. */
  private merged(content: string, cells: readonly PlannedCell[], row: number): string {
    let [xml, at, next] = ['', 0, 0];
    for (const own of cellsIn(content, row)) {
      xml += content.slice(at, own.start);
      at = own.end;
      let replacement: PlannedCell | undefined;
      for (let cell = cells[next]; cell && cell.column <= own.column; cell = cells[++next]) {
        xml += this.cell(cell, row);
        if (cell.column === own.column) replacement = cell;
      }
      if (!replacement) xml += own.xml;
      else {
        this.replacedFormula ||= /<(?:\w+:)?f[\s/>]/.test(own.xml);
        this.changedValue ||= this.worksheet.sheet.rows[row]?.[own.column] !== replacement.value;
      }
    }
    return (
      xml +
      cells
        .slice(next)
        .map((cell) => this.cell(cell, row))
        .join('') +
      content.slice(at)
    );
  }

  private cell(cell: PlannedCell, row: number): string {
    if (!cell.placement) return '';
    if (row !== this.current.row || cell.placement !== this.current.placement)
      this.current = this.rowState(cell.placement, cell.tone, row);
    const { writers, number, like } = this.current;
    return (writers[cell.column] ??= cellWriter(
      this.prefix,
      columnLetters(cell.column),
      this.styles.idOf(lookOf(cell, like)),
      this.tables.some(({ left, right }) => left <= cell.column && cell.column <= right)
        ? this.strings.idOf
        : undefined,
    ))(number, cell.value);
  }

  /** A row's results look like its table's last column, so that its borders and typeface carry on. */
  private rowState(placement: Placement, tone: Tone, row: number): RowState {
    const { table, entries } = placement.assessed.read;
    const styles = table.labelled ? undefined : this.worksheet.styles[row];
    const like =
      styles?.[Number(table.headings.at(-1)?.key)] ??
      styles?.[Number(entries.find(({ field }) => field === 'frequency')?.key)] ??
      0;
    const byLook = this.writers.get(placement) ?? new Map<string, CellWriter[]>();
    const writers = byLook.get(tone + like) ?? [];
    if (writers.length === 0) this.writers.set(placement, byLook.set(tone + like, writers));
    return { placement, row, number: String(row + 1), like, writers };
  }
}

function lookOf({ key, tone }: PlannedCell, like: number): Look {
  const { format }: ResultColumn = COLUMNS[key];
  return {
    like,
    tone,
    format: tone === 'heading' ? undefined : format,
    align: format ? 'right' : 'left',
  };
}
