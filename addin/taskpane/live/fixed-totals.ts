/** Totals and statuses from Excel's own functions, for tables that MPE.RESULT cannot take. They cover the rows that are there now. */
import { cellAddress, columnLetters } from '../../../shared/cells/cells';
import { type ColumnKey, LIVE_STATUS } from '../../../shared/cells/result-headings';
import { combinationsOf } from '../../../shared/groups/combinations';
import type { AssessedGroup, AssessedRow } from '../../../shared/groups/types';
import type { Options } from '../../../shared/reader/options/options';
import { columnOf, type Placement } from '../../../shared/report/placement';
import { type LiveCell, MAX_LENGTH, onlyValues, type RowFormulas, type TableFormulas } from './types';

const MAX_ARGUMENTS = 255;

/** A transmitter, where its results stand, and its formulas. */
interface Member extends AssessedRow {
  placement: Placement;
  sheetRow: number;
  formulas: RowFormulas;
}

/** Some members' cells in one result column, with rows that adjoin as ranges. */
function cellsOf(members: readonly Member[], key: ColumnKey): string {
  const runs: { column: string; from: number; to: number }[] = [];
  for (const { placement, sheetRow } of members) {
    const column = columnLetters(columnOf(placement, key));
    const last = runs.at(-1);
    if (last?.column === column && last.to === sheetRow) last.to++;
    else runs.push({ column, from: sheetRow + 1, to: sheetRow + 1 });
  }
  return runs.map(({ column, from, to }) => `$${column}$${from}${from === to ? '' : `:$${column}$${to}`}`).join(',');
}

/** A function over a group's cells in one result column. Each radio counts by its largest, and so do combinations. */
function overSources(name: string, members: readonly Member[], key: ColumnKey, { together }: Options): string {
  const sums = combinationsOf(members, together).map(
    ({ sources: { alone, radios } }) =>
      `${name}(${[cellsOf(alone, key), ...radios.map((modes) => `MAX(${cellsOf(modes, key)})`)].filter(Boolean).join(',')})`,
  );
  const text = sums.length > 1 ? `MAX(${sums.join(',')})` : sums.join('');
  if (text.length > MAX_LENGTH || text.split(',').length > MAX_ARGUMENTS)
    throw onlyValues("a group's rows are too scattered for one formula");
  return text;
}

/**
 * Only an error and a total ratio over 1 can be told from the cells. Any other verdict that is no pass becomes Check.
 * @param cellOf the address of one of the group's totals
 */
function statusOf({ result, checks }: AssessedGroup, hasRatio: boolean, cellOf: (key: ColumnKey) => string): LiveCell {
  const byRatio = hasRatio && !result.sarApplies;
  const isOver = byRatio && (result.totalRatio ?? 0) > 1;
  const isPlain = isOver || ['error', 'complies', 'not-evaluated'].includes(result.verdict);
  const otherwise = isPlain && checks.length === 0 ? LIVE_STATUS : 'Check';
  const judged = byRatio ? `IF(${cellOf('totalRatio')}>1,"Over limit","${otherwise}")` : `"${otherwise}"`;
  return {
    text: `IF(ISERROR(${cellOf('combined')}),"Error",${judged})`,
    value: result.status === 'error' ? 'Error' : isOver ? 'Over limit' : otherwise,
  };
}

/**
 * Adds the totals and the status to the rows' own formulas.
 * @param onEveryRow as an Excel table needs them. Otherwise they stand once, which is far quicker to calculate.
 */
export function addFixedTotals(
  tables: ReadonlyMap<Placement, TableFormulas>,
  options: Options,
  onEveryRow: boolean,
): void {
  const groups = new Map<AssessedGroup, Member[]>();
  for (const [placement, byRow] of tables) {
    for (const [sheetRow, formulas] of byRow) {
      const line = placement.lines.get(sheetRow);
      if (!line) continue;
      if (!groups.has(line.group)) groups.set(line.group, []);
      groups.get(line.group)?.push({ ...line.row, placement, sheetRow, formulas });
    }
  }

  for (const [group, members] of groups) {
    const { combinedDistanceM, totalRatio } = group.result;
    const totals: RowFormulas = {
      combined: { text: `SQRT(${overSources('SUMSQ', members, 'distance', options)})`, value: combinedDistanceM },
    };
    if (members.every(({ formulas }) => formulas.ratio))
      totals.totalRatio = { text: overSources('SUM', members, 'ratio', options), value: totalRatio };
    for (const [at, { placement, sheetRow, formulas }] of members.entries()) {
      const cellOf = (key: ColumnKey) =>
        onEveryRow ? cellAddress(sheetRow, columnOf(placement, key)) : cellsOf(members.slice(0, 1), key);
      if (onEveryRow || at === 0) Object.assign(formulas, totals);
      formulas.status = statusOf(group, totals.totalRatio !== undefined, cellOf);
    }
  }
}
