/** The `range` option: where on which sheets to read. */
import { listed } from '../../base/display';
import { InputError } from '../../base/errors';
import { MAX_COLUMNS, MAX_ROWS } from '../../base/input-limits';
import { type Area, areaOf, describe, isBlank, quote, type Sheet } from '../../cells/cells';

export interface SheetRange {
  /** As it was given. */
  text: string;
  /** Absent where the input has only one sheet. */
  sheet?: string;
  area: Area;
}

const MOST_RANGES = 100;
const WHOLE_SHEET: Area = { top: 0, left: 0, bottom: MAX_ROWS - 1, right: MAX_COLUMNS - 1 };

const invalid = (message: string) => new InputError(message, 'invalid-option');

/** @example splitReference("'Band plan'!B6") // { sheet: 'Band plan', rest: 'B6' } */
export function splitReference(text: string): { sheet?: string; rest: string } {
  const at = text.lastIndexOf('!');
  const name = text.slice(0, Math.max(at, 0)).trim();
  const sheet = /^'.*'$/s.test(name) ? name.slice(1, -1).replaceAll("''", "'") : name;
  return { sheet: sheet || undefined, rest: text.slice(at + 1).trim() };
}

/** "A4:I20", whole columns as in "A:I", or whole rows as in "4:20". Its corners may be in any order. */
function areaNamed(text: string): Area | undefined {
  const area = areaOf(
    text.replace(/^(\$?[A-Z]+):(\$?[A-Z]+)$/i, `$11:$2${MAX_ROWS}`).replace(/^\$?(\d+):\$?(\d+)$/, 'A$1:XFD$2'),
  );
  if (!area) return undefined;
  const [top, bottom] = [Math.min(area.top, area.bottom), Math.max(area.top, area.bottom)];
  const [left, right] = [Math.min(area.left, area.right), Math.max(area.left, area.right)];
  return top >= 0 && bottom < MAX_ROWS && right < MAX_COLUMNS ? { top, bottom, left, right } : undefined;
}

/** @example readRanges('MPE!A4:I20; Inputs!') */
export function readRanges(option: unknown, name = 'range'): SheetRange[] {
  const texts = (Array.isArray(option) ? option : [option]).flatMap((item: unknown) => {
    if (isBlank(item)) return [];
    if (typeof item !== 'string') throw invalid(`${name} has ${describe(item)}. Give text such as "MPE!A4:I20".`);
    return (item.match(/\s*'(?:[^']|'')*'![^;]*|[^;]+/g) ?? []).map((text) => text.trim()).filter(Boolean);
  });
  if (texts.length > MOST_RANGES) throw invalid(`${name} has more than ${MOST_RANGES} ranges, which is the limit.`);
  return texts.map((text) => {
    const { sheet, rest } = splitReference(text);
    const area = sheet && !rest ? WHOLE_SHEET : areaNamed(rest);
    if (area) return { text, sheet, area };
    throw invalid(`${name} is ${quote(text)}. Write it as "MPE!A4:I20", or as "MPE!" for a whole sheet.`);
  });
}

/** @throws if there is no sheet of that name, or no name where there are several sheets. */
export function sheetNamed(name: string | undefined, sheets: readonly Sheet[], subject: string): Sheet {
  const sheet = name ? sheets.find((one) => one.name?.toLowerCase() === name.toLowerCase()) : sheets[0];
  if (sheet && (name ?? sheets.length === 1)) return sheet;
  const names = sheets.slice(0, 20).flatMap((one) => (one.name ? [quote(one.name)] : []));
  const known = names.length > 0 ? `Put one of these before the "!": ${listed(names, 'or')}` : 'Leave the name out';
  throw invalid(
    `${subject} names ${name ? `the sheet ${quote(name)}, which the input does not have` : 'no sheet'}. ${known}.`,
  );
}

export const isInside = ({ top, bottom, left, right }: Area, row: number, column: number) =>
  row >= top && row <= bottom && column >= left && column <= right;

export function areasOn(sheet: Sheet, ranges: readonly SheetRange[]): Area[] {
  return ranges
    .filter((one) => !one.sheet || one.sheet.toLowerCase() === sheet.name?.toLowerCase())
    .map(({ area }) => area);
}

/** The sheets that some ranges name, with every cell outside them blank. The cells keep their addresses. */
export function within(sheets: readonly Sheet[], ranges: readonly SheetRange[]): readonly Sheet[] {
  if (ranges.length === 0) return sheets;
  const named = new Set(ranges.map(({ sheet, text }) => sheetNamed(sheet, sheets, `The range ${quote(text)}`)));
  return sheets
    .filter((sheet) => named.has(sheet))
    .map((sheet) => {
      const areas = areasOn(sheet, ranges);
      if (areas.includes(WHOLE_SHEET)) return sheet;
      const rows = sheet.rows.map((cells, row) => {
        const own = areas.filter((area) => isInside(area, row, area.left));
        const isKept = (column: number) => own.some((area) => isInside(area, row, column));
        return own.length > 0 ? cells?.map((cell, column) => (isKept(column) ? cell : undefined)) : undefined;
      });
      const comments = sheet.comments?.filter(({ address }) => {
        const cell = areaOf(address);
        return cell && areas.some((area) => isInside(area, cell.top, cell.left));
      });
      return { ...sheet, rows, comments };
    });
}
