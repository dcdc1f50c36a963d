/** Exposure could not be evaluated at a distance that the table gives. */
import { quote } from '../../cells/cells';
import { finding } from '../../findings/finding';
import type { Explanation } from '../../findings/remedy';
import { isSource, type SourceRow } from '../../groups/types';
import { writtenNumbers } from '../../reader/mapping/cell-values';
import { tableName } from '../../reader/mapping/places';
import { type Check, type CheckedTable, findingOn, rowNumbers, type TableFinding } from '../check';

function withoutUnit(checked: CheckedTable): TableFinding[] {
  return checked.formula.entries
    .filter(({ notUsed }) => notUsed?.reason === 'no-unit' && notUsed.field === 'atDistance')
    .filter((entry) => writtenNumbers(entry, checked).length > 0)
    .map((entry) =>
      findingOn(checked.table, entry, 'info', 'no-evaluation-distance', {
        cause: `${quote(entry.heading)} has no unit, so exposure was not evaluated at that distance.`,
        advice: 'Put the unit in the heading.',
        remedy: { kind: 'name-column' },
      }),
    );
}

function withGaps({ table, formula, assessed }: CheckedTable): TableFinding[] {
  const isEvaluated = ({ result }: SourceRow) => result.atDistanceM !== undefined;
  // Only a column of distances can have gaps.
  const partly = (formula.at.length > 0 ? assessed.groups : [])
    .map(({ rows }) => rows.filter(isSource))
    .find((rows) => rows.some(isEvaluated) && !rows.every(isEvaluated));
  if (!partly) return [];
  const lacking = rowNumbers(partly.filter((row) => !isEvaluated(row)));
  const explanation: Explanation = {
    cause: `Some rows of ${tableName(table)} give no evaluation distance (${lacking}), so their group has no total ratio.`,
    remedy: { kind: 'give', fields: ['atDistance'] },
  };
  return [{ finding: finding('info', 'no-evaluation-distance', explanation, { sheet: table.sheet?.name }) }];
}

export const noEvaluationDistance: Check = { table: (checked) => [...withoutUnit(checked), ...withGaps(checked)] };
