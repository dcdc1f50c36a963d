/** A table that lacks an input, and was passed over. */
import { finding } from '../../findings/finding';
import { explanationOf } from '../../findings/remedy';
import { hasLevel, inputCount } from '../../reader/mapping/completeness';
import { placeOfTable } from '../../reader/mapping/places';
import type { Table } from '../../reader/mapping/table';
import { isPassedOver } from '../../reader/read-table';
import type { Check } from '../check';

/** Another table on the subject, such as antenna data, is passed over with a word. If it has powers, it may hold sources. */
export function severityOfPassingOver({ headings }: Table): 'check' | 'info' | undefined {
  if (hasLevel(headings)) return 'check';
  return inputCount(headings) > 1 ? 'info' : undefined;
}

export const tableNotCalculated: Check = {
  input: ({ read }) =>
    read.filter(isPassedOver).flatMap(({ table, refusal }) => {
      const severity = severityOfPassingOver(table);
      if (!refusal || !severity) return [];
      const { cause, advice, option } = explanationOf(refusal);
      const explanation = { cause: `Not calculated: ${cause}`, advice, option };
      return [finding(severity, 'table-not-calculated', explanation, placeOfTable(table))];
    }),
};
