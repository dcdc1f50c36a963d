import { quote } from '../../cells/cells';
import { finding, type Finding } from '../../findings/finding';
import type { Options } from '../../reader/options';
import { addressOfTerm } from '../../reader/terms/types';
import { type AssessedGroup, isSource } from '../types';
import { type Judgement, recordJudgements } from './judge-figure';
import { judgeTotal } from './judge-total';
import type { StatedTotal } from './stated-totals';

const cellOf = ({ row, figure: { term } }: StatedTotal) =>
  term.key === undefined ? term.spans?.[0]?.address : addressOfTerm(row.read.table, term, row.index);

function addsModes(total: StatedTotal, sheet: string | undefined): Finding {
  const message = `The table's own total under ${quote(total.figure.term.heading)} adds rows that we took as alternative modes of one radio. If they transmit together, give the column option radio= to add them all.`;
  return finding('unsafe', 'may-transmit-together', message, { sheet, cell: cellOf(total) });
}

/** Checks the totals that a table states for a group, and returns a finding if they show that we have added too little. */
export function auditGroup(group: AssessedGroup, totals: readonly StatedTotal[], options: Options): Finding[] {
  const { rows, result } = group;
  if (!rows.every(isSource)) return [];
  const judgements: Judgement[] = [];
  const unchecked: string[] = [];
  let together: StatedTotal | undefined;
  for (const total of totals) {
    const outcome = judgeTotal(total, rows, options);
    if (typeof outcome === 'object') judgements.push(outcome);
    else unchecked.push(total.figure.term.heading);
    if (outcome === 'together') together ??= total;
  }

  const distance = judgements.find(({ figure }) => figure.kind === 'distance');
  if (distance) result.statedDistanceM = distance.figure.value;
  const fault = recordJudgements(result, judgements, unchecked);
  const wrong = totals.find(({ figure }) => figure === fault?.figure);
  const cell = wrong && cellOf(wrong);
  if (wrong) group.totalRow = wrong.row;
  if (wrong && cell) wrong.row.result.cell ??= cell;
  return together ? [addsModes(together, result.sheet)] : [];
}
