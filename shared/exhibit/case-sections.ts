import { roundedUp } from '../base/display';
import { countedRows } from '../calculation/radios';
import { verdictOf } from '../calculation/verdict';
import { percentText } from '../charts/shares';
import { type JudgedCombination, weightOf } from '../groups/judge-combinations';
import { labelOf } from '../report/row-label';
import { type Case, type Evaluation, isByDensity } from './cases';
import { STANDINGS } from './conclusions';
import { type Block, heading, table } from './content';
import { densityTables, highestGains, shareFigure, signs } from './density-sections';
import type { DeviceClass } from './details';
import { exemptionTables } from './exemption-sections';
import { atText, NOT_KNOWN } from './figures';
import { inputTables } from './input-tables';

function combinationTable(one: Case, { combinations, options, limits }: Evaluation): Block[] {
  // A source that stands alone has its own row in the tables above.
  const named = combinations.filter(({ standsAlone }) => !standsAlone);
  if (!options.together || named.length === 0) return [];
  const countedIn = ({ sources }: JudgedCombination) => countedRows(sources, weightOf);
  const hasDensity = (each: JudgedCombination) => countedIn(each).some(isByDensity);
  const hasExemption = (each: JudgedCombination) =>
    !countedIn(each).every(isByDensity) && each.figures.exemptionRatio !== undefined;
  const figure =
    (applies: typeof hasDensity, text: (figures: JudgedCombination['figures']) => string) =>
    (each: JudgedCombination) => (applies(each) ? text(each.figures) : NOT_KNOWN);
  const alone = combinations.length > named.length ? ' Every other source transmits alone.' : '';
  return [
    table(
      `Sources that transmit together, under ${limits.name} at ${atText(one)}. Of each name, the worst mode counts.${alone}`,
      named,
      [
        ['Combination', 2, ({ name }) => name.replaceAll('|', ' or ')],
        ['Worst modes', 3.2, (each) => countedIn(each).map(labelOf).join('; ')],
        named.some(hasDensity) && [
          'Share of limit',
          1.1,
          figure(hasDensity, ({ totalRatio = 0 }) => percentText(totalRatio)),
          true,
        ],
        named.some(hasDensity) &&
          !!limits.fields && [
            'Share of field level',
            1.2,
            figure(hasDensity, ({ totalFieldRatio = 0 }) => percentText(totalFieldRatio)),
            true,
          ],
        named.some(hasDensity) && [
          'Compliance distance (m)',
          1.6,
          figure(hasDensity, ({ combinedDistanceM = 0 }) => roundedUp(combinedDistanceM)),
          true,
        ],
        named.some(hasExemption) && [
          'Share of threshold',
          1.4,
          figure(hasExemption, ({ exemptionRatio = 0 }) => percentText(exemptionRatio)),
          true,
        ],
        ['Result', 1.4, ({ standing }) => STANDINGS[verdictOf(standing)], true],
      ],
    ),
  ];
}

/** One group's inputs, and its results under each standard. Signs are for fixed sources only. */
export function caseSection(one: Case, deviceClass: DeviceClass): Block[] {
  return [
    ...inputTables(one.evaluations[0]?.rows ?? []),
    ...one.evaluations.flatMap((evaluation) => [
      ...(one.evaluations.length > 1 ? [heading(2, evaluation.limits.name)] : []),
      ...densityTables(one, evaluation),
      ...exemptionTables(one, evaluation),
      ...combinationTable(one, evaluation),
      ...shareFigure(one, evaluation),
      ...highestGains(one, evaluation),
      ...(deviceClass === 'fixed' && evaluation.rows.every(isByDensity) ? signs(one, evaluation) : []),
    ]),
  ];
}
