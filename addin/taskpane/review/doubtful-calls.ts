/** The user's own MPE formulas that are valid, and yet probably not what was meant. A formula cannot say so itself. */
import { type Area, cellAddress, isBlank, type Sheet } from '../../../shared/cells/cells';
import { isText } from '../../../shared/quantities/cell-tests';
import { withoutResultColumns } from '../../../shared/reader/own-output/earlier-results';
import { FORMULA_LIST } from '../model/formula-list';
import { type Call, callsIn } from './calls';
import { cellsNamedBy, type Input, inputAt, type Origin, type ReadSheet } from './references';

export interface DoubtfulCall {
  sheetId: string;
  sheetName: string;
  cell: string;
  name: string;
  message: string;
}

type Role = 'frequency' | 'power' | 'gain' | 'length' | 'range' | 'gains';

/** By the name of a function's parameter. */
const ROLES: Partial<Record<string, Role>> = {
  freq: 'frequency',
  dBm: 'power',
  dBi: 'gain',
  distance: 'length',
  diameter: 'length',
  range: 'range',
  gains: 'gains',
};

function rolesOf(name: string): (Role | undefined)[] {
  // A field is measured at 3, 10 or 30 m, so a large number there is no sign of centimetres.
  const formula = name === 'FIELDEIRP' ? undefined : FORMULA_LIST.find((one) => one.name === name);
  return formula?.parameters.map((parameter) => ROLES[parameter]) ?? [];
}

const LOWEST_PLAIN_MHZ = 100;
/** Labs evaluate at 5 mm to 50 cm, and write those as whole numbers. */
const LIKE_CENTIMETRES_FROM = 5;
const BARE_COLUMNS: Role[] = ['frequency', 'power', 'gain'];
const MOST_ROWS = 2000;

const from = ({ address }: Input) => (address ? ` in ${address}` : '');

function frequencyDoubt(input: Input, mhz: number): string | undefined {
  const isLabelled = mhz >= 10 && input.labels.some((label) => /MHz/i.test(label));
  if (mhz >= LOWEST_PLAIN_MHZ || mhz <= 0 || isLabelled) return undefined;
  return `The frequency ${mhz}${from(input)} means ${mhz} MHz. For gigahertz, write "${mhz} GHz"; if it is meant, write "${mhz} MHz".`;
}

function lengthDoubt(input: Input, metres: number): string | undefined {
  const unit = /\b(?:cm|mm|ft|feet|inch(?:es)?)\b/i.exec(input.labels.join(' '))?.[0];
  const isLabelled = input.labels.some((label) => /[([]m[)\]]|\bmet(?:re|er)s\b/i.test(label));
  if (!unit && (metres < LIKE_CENTIMETRES_FROM || isLabelled)) return undefined;
  return `The distance ${metres}${from(input)} means ${metres} m. For ${unit ?? 'cm'}, write "${metres} ${unit ?? 'cm'}"; if it is meant, write "${metres} m".`;
}

function doubtOn(role: Role, input: Input): string | undefined {
  const { value } = input;
  if (isBlank(value))
    return role === 'power' || role === 'gain'
      ? `The ${role}${from(input)} is blank, which older versions of Excel pass as 0 ${role === 'power' ? 'dBm' : 'dBi'}. Fill it in.`
      : `The ${role === 'length' ? 'distance' : role}${from(input)} is blank. Fill it in.`;
  if (typeof value !== 'number') return undefined;
  return role === 'frequency'
    ? frequencyDoubt(input, value)
    : role === 'length'
      ? lengthDoubt(input, value)
      : undefined;
}

const rowsOf = (sheet: Sheet, { top, bottom }: Area) =>
  Array.from({ length: Math.min(Math.min(bottom + 1, sheet.rows.length) - top, MOST_ROWS) }, (_, at) => top + at);
const columnsOf = ({ left, right }: Area) =>
  Array.from({ length: Math.min(right - left + 1, 64) }, (_, at) => left + at);

/** Three columns with no headings are a frequency, a power and a gain. A table with headings is checked as a table. */
function inputsInRange(sheet: Sheet, area: Area): [Role, Input][] {
  const cellsOn = (row: number) => columnsOf(area).map((column) => sheet.rows[row]?.[column]);
  const rows = rowsOf(sheet, area).filter((row) => !cellsOn(row).every(isBlank));
  if (area.right - area.left !== 2 || rows.some((row) => cellsOn(row).filter(isText).length > 1)) return [];
  return rows.flatMap((row) =>
    BARE_COLUMNS.map((role, at): [Role, Input] => [role, inputAt(sheet, row, area.left + at)]),
  );
}

function inputsOf(role: Role, text: string, origin: Origin, all: readonly ReadSheet[]): [Role, Input][] {
  if (/^[+-]?[\d.]+$/.test(text)) return [[role, { value: Number(text), labels: [] }]];
  const { sheet, area } = cellsNamedBy(text, origin, all) ?? {};
  if (!sheet || !area) return [];
  if (role === 'range') return inputsInRange(sheet, area);
  if (role !== 'gains') return [[role, inputAt(sheet, area.top, area.left)]];
  return rowsOf(sheet, area).flatMap((row) =>
    columnsOf(area).map((column): [Role, Input] => ['gain', inputAt(sheet, row, column)]),
  );
}

function doubtsOn({ name, arguments: texts }: Call, origin: Origin, all: readonly ReadSheet[]): string[] {
  const inputs = rolesOf(name).flatMap((role, at) => (role ? inputsOf(role, texts[at] ?? '', origin, all) : []));
  return inputs.flatMap(([role, input]) => doubtOn(role, input) ?? []);
}

/** The pane's own live formulas are left out: they were checked against the table's headings when they were written. */
function doubtsOnSheet(read: ReadSheet, all: readonly ReadSheet[]): DoubtfulCall[] {
  const { id, sheet } = read;
  if (!sheet.formulas?.length) return [];
  const input = withoutResultColumns(sheet).sheet;
  const found: (DoubtfulCall & { row: number })[] = [];
  sheet.formulas.forEach((formulas, column) =>
    formulas?.forEach((formula = '', row) => {
      if (!/MPE\./i.test(formula) || input.rows[row]?.[column] !== sheet.rows[row]?.[column]) return;
      for (const call of callsIn(formula)) {
        const message = [...new Set(doubtsOn(call, { ...read, row, column }, all))].slice(0, 3).join(' ');
        if (message)
          found.push({
            row,
            sheetId: id,
            sheetName: sheet.name ?? '',
            cell: cellAddress(row, column),
            name: call.name,
            message,
          });
      }
    }),
  );
  return found.sort((a, b) => a.row - b.row);
}

export function doubtfulCalls(sheets: readonly ReadSheet[]): DoubtfulCall[] {
  return sheets.flatMap((read) => doubtsOnSheet(read, sheets));
}
