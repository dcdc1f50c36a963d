/** Says what a range left out, and which of several saved mappings was applied. */
import { count, listed } from '../../base/display';
import { type Area, cellAddress, isBlank, quote, type Sheet } from '../../cells/cells';
import { type ExplainedFinding, finding } from '../../findings/finding';
import { holdsNumber, isText } from '../../quantities/cell-tests';
import { areasOn, isInside } from '../../reader/mapping/ranges';
import type { Book } from '../../reader/mapping/table';
import type { Check } from '../check';

type IsCutOff = (row: number, column: number) => boolean;

function cellsOutside(sheet: Sheet, areas: readonly Area[]): number {
  let cells = 0;
  sheet.rows.forEach((own, row) =>
    own?.forEach((cell, column) => {
      if (!isBlank(cell) && !areas.some((area) => isInside(area, row, column))) cells++;
    }),
  );
  return cells;
}

function outsideRanges({ whole, ranges }: Book): ExplainedFinding {
  const parts = whole.flatMap((sheet) => {
    const areas = areasOn(sheet, ranges);
    if (areas.length === 0) return [`the sheet ${quote(sheet.name ?? '')}`];
    const cells = cellsOutside(sheet, areas);
    return cells > 0 ? [`${count(cells, 'cell')}${sheet.name ? ` of ${quote(sheet.name)}` : ''}`] : [];
  });
  const shown = parts.length > 10 ? [...parts.slice(0, 10), 'more'] : parts;
  const read = listed(
    ranges.slice(0, 10).map(({ text }) => quote(text)),
    'and',
  );
  return finding('info', 'left-out', `Only ${read} was read, which leaves out ${listed(shown, 'and') || 'nothing'}.`);
}

/** The first number under an area, unless a row of headings comes first. An empty row or a title ends no table. */
function numberUnder({ rows }: Sheet, { bottom, left, right }: Area, isCutOff: IsCutOff): string | undefined {
  for (let row = bottom + 1; row < rows.length; row++) {
    const cells = rows[row]?.slice(left, right + 1) ?? [];
    const at = cells.findIndex((_, offset) => isCutOff(row, left + offset));
    if (at >= 0) return cellAddress(row, left + at);
    if (cells.filter(isText).length > 1) break;
  }
  return undefined;
}

/** A saved range was drawn around another file's table. This one may have more rows or columns. */
function pastSavedRange({ whole, ranges }: Book): ExplainedFinding[] {
  return whole.flatMap((sheet) => {
    const areas = areasOn(sheet, ranges);
    const isCutOff = (row: number, column: number) =>
      holdsNumber(sheet.rows[row]?.[column]) && !areas.some((area) => isInside(area, row, column));
    for (const area of areas) {
      const { top, bottom, right } = area;
      const row = sheet.rows.findIndex((_, at) => at >= top && at <= bottom && isCutOff(at, right + 1));
      const cell = numberUnder(sheet, area, isCutOff) ?? (row < 0 ? undefined : cellAddress(row, right + 1));
      if (!cell) continue;
      const message = `There are numbers past the mapping's range, from ${cell}, and they were not read. If the table goes on there, give a range that takes them in.`;
      return [finding('check', 'left-out', message, { sheet: sheet.name, cell })];
    }
    return [];
  });
}

function mappingChosen(name: string): ExplainedFinding {
  const message = name
    ? `The mapping ${quote(name)} fits, and was applied.`
    : 'None of the saved mappings fits, so the mapping was guessed.';
  return finding('info', 'mapping-chosen', message);
}

export const leftOut: Check = {
  input({ read }) {
    const { book, mappingChosen: name } = read[0]?.table ?? {};
    const ofRanges = book?.ranges.length
      ? [outsideRanges(book), ...(book.rangesAreSaved ? pastSavedRange(book) : [])]
      : [];
    return [...(name === undefined ? [] : [mappingChosen(name)]), ...ofRanges];
  },
};
