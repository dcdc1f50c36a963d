/** What a person has put among the results of an earlier run. Only what is provably still ours may be replaced. */
import { type Cell, isBlank, type Sheet } from '../../cells/cells';
import { type ColumnKey, isStatus } from '../../cells/result-headings';
import { EXEMPTION_NAMES } from '../../exemptions/types';
import { GROUND_REFLECTION } from '../../quantities/quantities';
import { type Basis, basisIn } from '../../quantities/written-results';
import type { EarlierBlock, EarlierColumn } from '../../reader/own-output/earlier-results';
import { ALL_LIMITS } from '../../standards/limits';
import { EXEMPT_ALONE } from '../result-columns';
import { ourFigures, type ResultCells } from './our-figures';
import { isOurNotes } from './seal';

const EXEMPTION_WORDS = new Set<string>([...Object.values(EXEMPTION_NAMES), ...Object.values(EXEMPT_ALONE)]);

const OUR_TEXTS: Partial<Record<ColumnKey, (text: string) => boolean>> = {
  status: isStatus,
  source: (text) => /^Column [A-Z]{1,3}(?:: .* MHz)?$/.test(text),
  standard: (text) => basisIn(text) !== undefined,
  exemption: (text) => EXEMPTION_WORDS.has(text),
  notes: isOurNotes,
};

/** The form of the task pane's live formulas, in every release. A file holds `MPE.LIMIT` as `_xldudf_MPE_LIMIT`. */
const LIVE_FORMULAS: Partial<Record<ColumnKey, RegExp>> = {
  status: /^"(?:Live|Check)"$|^IF\(ISERROR\(\S+\),"Error",.*"(?:Live|Check)"\)+$/,
  source: /^"Column [A-Z]+"$/,
  eirp: /MPE[._]EIRP\(/,
  limit: /^\w*MPE[._]LIMIT\(.*\)$/s,
  distance: /^\w*MPE[._]DISTANCE\(.*\)$/s,
  combined: /^(?:\w*MPE[._]COMBINED|SQRT\((?:MAX\()?SUMSQ)\(.*\)$/s,
  at: /./,
  density: /^\w*MPE[._]DENSITY\(.*\)$/s,
  ratio: /^\w*MPE[._]RATIO\(.*\)$/s,
  totalRatio: /^(?:MAX\()?SUM\(.*\)$/s,
  standard: /^"[^"]*"$/,
};

const WHOLE_COLUMN = /^\w*MPE[._]RESULT\(IF\(.*\)$/s;

/** For a row whose Standard cell has been typed over. */
const ANY_BASIS: Basis[] = ALL_LIMITS.flatMap((limits) =>
  [1, GROUND_REFLECTION, 4].map((reflection) => ({ limits, reflection })),
);

/** The cells that a merge covers, among some columns, as a test. */
function mergedIn({ merges = [], rows }: Sheet, columns: readonly EarlierColumn[]) {
  const covered = new Map(columns.map(({ index }) => [index, new Set<number>()]));
  for (const { top, bottom, left, right } of merges)
    for (const [index, inColumn] of covered)
      if (left <= index && index <= right)
        for (let row = top; row <= Math.min(bottom, rows.length); row++) inColumn.add(row);
  return (row: number, index: number) => covered.get(index)?.has(row) === true;
}

/** A function that gives the columns of a block in which a row holds something of the user's. */
export function ownEntriesIn(sheet: Sheet, { columns, rows }: EarlierBlock): (row: number) => EarlierColumn[] {
  const marked = new Set(rows);
  const isMerged = mergedIn(sheet, columns);
  const formulaAt = (row: number, index: number) => sheet.formulas?.[index]?.[row];
  const hasLiveForm = (row: number, { key, index }: EarlierColumn) => {
    const formula = formulaAt(row, index);
    return formula !== undefined && (WHOLE_COLUMN.test(formula) || LIVE_FORMULAS[key]?.test(formula) === true);
  };
  const isLive = columns.some((one) => one.key === 'status' && rows.some((row) => hasLiveForm(row, one)));

  return (row) => {
    const valueIn = (index: number): Cell => (formulaAt(row, index) === undefined ? sheet.rows[row]?.[index] : null);
    // Of two columns with one key, the later one holds what a person's entry displaced from the earlier.
    const cells: ResultCells = {};
    for (const { key, index } of columns) if (!isBlank(valueIn(index))) cells[key] = valueIn(index);
    const basis = basisIn(cells.standard);
    const bases = basis ? [basis] : ANY_BASIS;
    const isOurFigure = ourFigures(cells, bases);

    const isOurs = (column: EarlierColumn) => {
      const { key, index } = column;
      if (isMerged(row, index)) return false;
      if (formulaAt(row, index) !== undefined) return isLive && hasLiveForm(row, column);
      const cell = valueIn(index);
      if (isBlank(cell)) return true;
      const isOurText = OUR_TEXTS[key];
      if (isOurText) return typeof cell === 'string' && isOurText(cell);
      return marked.has(row) && (cell === cells[key] ? isOurFigure : ourFigures({ ...cells, [key]: cell }, bases))(key);
    };
    return columns.filter((column) => !isOurs(column));
  };
}
