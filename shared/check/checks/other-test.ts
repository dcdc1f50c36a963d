/** The table is made for another standard's exemption. */
import { usesSarExclusion } from '../../exemptions/list';
import { explainOtherTest, standardsOfFigures } from '../../reader/stated/other-test';
import { FCC_V06 } from '../../standards/fcc-v06';
import { type Check, findingAt } from '../check';

export const otherTest: Check = {
  table({ table, assessed, options: { limits, distanceM } }) {
    const found = standardsOfFigures(assessed.read.comparisons, distanceM);
    const [first] = found;
    // The limit for 1 g is the stricter, so a table that has it is on the safe side of the one for 10 g.
    const isServed =
      (limits.standard && found.has(limits.standard)) || (usesSarExclusion(limits) && found.has(FCC_V06));
    if (!first || isServed) return [];
    const [standard, { figure }] = first;
    return [findingAt(table, figure.entry, 'check', 'other-test', explainOtherTest(standard, limits))];
  },
};
