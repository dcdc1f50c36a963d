import { quote } from '../../cells/cells';
import { ADD_ALL_RADIOS } from '../../check/checks/may-transmit-together';
import { finding, type Finding } from '../../findings/finding';
import { type AssessedGroup, isSource } from '../../groups/types';
import { addressOfEntry } from '../../reader/mapping/entry';
import type { Options } from '../../reader/options/options';
import { type Judgement, recordJudgements } from './judge-figure';
import { judgeTotal } from './judge-total';
import { MOST_TOTALS, type StatedTotal } from './stated-totals';

/** Each total takes a pass over its group's rows, so fewer are checked for a very large group, but never under ten. */
const mostChecked = (rows: number) => Math.min(MOST_TOTALS, Math.max(10, 200_000 / rows));

const cellOf = ({ row, figure: { entry } }: StatedTotal) =>
  entry.key === undefined ? entry.spans?.[0]?.address : addressOfEntry(row.read.table, entry, row.index);

function addsModes(total: StatedTotal, sheet: string | undefined): Finding {
  const cause = `The table's own total under ${quote(total.figure.entry.heading)} adds rows that we took as alternative modes of one radio.`;
  return finding('unsafe', 'may-transmit-together', { cause, ...ADD_ALL_RADIOS }, { sheet, cell: cellOf(total) });
}

/** Checks the totals that a table states for a group, and returns a finding if they show that we have added too little. */
export function auditGroup(group: AssessedGroup, totals: readonly StatedTotal[], options: Options): Finding[] {
  const { rows, result } = group;
  if (!rows.every(isSource)) return [];
  const judgements: Judgement[] = [];
  const unchecked = new Set<string>();
  let together: StatedTotal | undefined;
  for (const [at, total] of totals.entries()) {
    const outcome = at < mostChecked(rows.length) ? judgeTotal(total, rows, options) : undefined;
    if (typeof outcome === 'object') judgements.push(outcome);
    else unchecked.add(total.figure.entry.heading);
    if (outcome === 'together') together ??= total;
  }

  const distance = judgements.find(({ figure }) => figure.kind === 'distance');
  if (distance) result.statedDistanceM = distance.figure.value;
  const fault = recordJudgements(result, judgements, [...unchecked]);
  const wrong = totals.find(({ figure }) => figure === fault?.figure);
  const cell = wrong && cellOf(wrong);
  if (wrong) group.totalRow = wrong.row;
  if (wrong && cell) wrong.row.result.cell ??= cell;
  return together ? [addsModes(together, result.sheet)] : [];
}
