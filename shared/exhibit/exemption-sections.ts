/** The showing by an exemption. */
import { rounded, roundedUp } from '../base/display';
import { isInNearFieldOf, sarAppliesTo } from '../calculation/judge-sum';
import { rowsIn, sourceCount } from '../calculation/radios';
import { percentText } from '../charts/shares';
import { usesSarExclusion } from '../exemptions/list';
import { addingRoute, decidingRoute, isTested, type Route, routesFor, shareOf } from '../exemptions/routes';
import { EXCLUSION_LIMITS } from '../exemptions/sar-exclusion';
import type { JudgedCombination } from '../groups/judge-combinations';
import type { SourceRow } from '../groups/types';
import { DIPOLE_GAIN } from '../physics/decibels';
import { CLOSEST_M } from '../physics/far-field';
import { availablePowerW } from '../physics/transmitter';
import { labelOf } from '../report/row-label';
import { FCC_V06_EXTREMITY } from '../standards/fcc-v06';
import { ISED } from '../standards/ised';
import { isFcc, type Limits } from '../standards/limits';
import type { Case, Evaluation } from './cases';
import { type Block, type ColumnOf, table } from './content';
import { atText, NOT_KNOWN, powerUnit, statedLength } from './figures';

export interface Tried {
  row: SourceRow;
  route: Route | undefined;
}

/** Whether a combination's exemption rests on the sum of its sources' shares. */
const addsShares = ({ sources, figures }: JudgedCombination) =>
  sourceCount(sources) > 1 && figures.exemptionRatio !== undefined && figures.exemption !== '1-mw';

/**
 * The rows for which an exemption is part of the showing, with the route of each. Where the density complies it is
 * not, except under ISED, whose reviewers look for it first.
 */
export function rowsByExemption({ combinations, limits, rows }: Evaluation): Tried[] {
  const routes = new Map<SourceRow, Route | undefined>();
  for (const combination of combinations) {
    const { sources, standing, figures } = combination;
    const isShowing =
      standing.sarApplies ||
      standing.inNearField ||
      (standing.isExempt && !standing.isEvaluated) ||
      limits.standard === ISED;
    const isSum = addsShares(combination);
    for (const row of isShowing && figures.exemption ? rowsIn(sources) : []) {
      const all = routesFor(row.source.transmitter, row.result.atDistanceM, limits);
      if (isSum || !routes.has(row)) routes.set(row, (isSum ? addingRoute(all) : undefined) ?? decidingRoute(all));
    }
  }
  return rows.filter((row) => routes.has(row)).map((row) => ({ row, route: routes.get(row) }));
}

function standingOf({ row, route }: Tried): string {
  if (!route || !isTested(route)) return 'Not shown';
  return row.result.exempt ? 'Exempt' : 'Not exempt';
}

/** Why no rule could be tried on a source that needs one. */
function obstacles(tried: readonly Tried[], { limits }: Evaluation): Block[] {
  const items = tried
    .filter(
      ({ row, route }) =>
        !row.result.exempt &&
        limits.standard !== ISED &&
        (sarAppliesTo(row) || isInNearFieldOf(row)) &&
        (!route || !isTested(route) || route.rule.id === '1-mw'),
    )
    .flatMap(({ row }) =>
      routesFor(row.source.transmitter, row.result.atDistanceM, limits).flatMap(({ rule, outcome }) =>
        outcome.obstacle ? [`${labelOf(row)}: the ${rule.name} test ${outcome.obstacle}.`] : [],
      ),
    );
  return items.length > 0 ? [{ kind: 'list', items }] : [];
}

type Columns = (ColumnOf<Tried> | false)[];
type PowerUnit = ReturnType<typeof powerUnit>;

const powerOf = ({ row }: Tried) => availablePowerW(row.source.transmitter);
const hasExclusionValue = ({ row }: Tried) => row.result.sarExclusion !== undefined;

/** @param comparesBoth whether a test takes the greater of the conducted and the radiated power */
function powerColumns(tried: readonly Tried[], limits: Limits, unit: PowerUnit, comparesBoth: boolean): Columns {
  const [name, reference] = isFcc(limits) ? ['ERP', DIPOLE_GAIN] : ['EIRP', 1];
  const radiatedOf = ({ row: { result } }: Tried) => result.eirpW && result.eirpW / reference;
  return [
    tried.some(powerOf) && [`Power (${unit.symbol})`, 1.1, (each) => unit.up(powerOf(each)), true],
    comparesBoth &&
      tried.some(radiatedOf) && [`${name} (${unit.symbol})`, 1.1, (each) => unit.up(radiatedOf(each)), true],
    comparesBoth && ['Compared', 1.5, ({ route }) => route?.outcome.what?.replace('power', 'Power') ?? NOT_KNOWN, true],
  ];
}

/** The working of KDB 447498 v06's (P / d) x sqrt(f). */
function exclusionColumns(tried: readonly Tried[], limits: Limits): Columns {
  const limit = EXCLUSION_LIMITS[limits.standard === FCC_V06_EXTREMITY ? '10 g' : '1 g'];
  const column = (head: string, width: number, text: (row: SourceRow) => string): Columns[number] =>
    tried.some(hasExclusionValue) && [
      head,
      width,
      (each) => (hasExclusionValue(each) ? text(each.row) : NOT_KNOWN),
      true,
    ];
  return [
    column('d (mm)', 0.9, ({ result }) => rounded(Math.max(result.atDistanceM ?? 0, CLOSEST_M) * 1000)),
    column('f (GHz)', 1, ({ source }) => rounded(source.transmitter.band.highMHz / 1000)),
    column('Value', 1, ({ result }) => roundedUp(result.sarExclusion ?? 0)),
    column('Rounded', 1.3, ({ result }) => result.sarExclusionRounded?.toFixed(1) ?? ''),
    column('Limit', 0.9, () => limit.toFixed(1)),
  ];
}

function thresholdColumns(tried: readonly Tried[], limits: Limits, unit: PowerUnit): Columns {
  if (!tried.some((each) => each.route?.outcome.thresholdW && !hasExclusionValue(each))) return [];
  const share = ({ route }: Tried) => (route && isTested(route) ? percentText(shareOf(route)) : NOT_KNOWN);
  return [
    [`Threshold (${unit.symbol})`, 1.4, ({ route }) => unit.down(route?.outcome.thresholdW), true],
    !usesSarExclusion(limits) && ['Share', 1.1, share, true],
  ];
}

/** With all bands on, the table ends in the sum of their shares. */
function totalRow({ worst, options }: Evaluation): Record<string, string> | undefined {
  if (options.together || !addsShares(worst)) return undefined;
  const { exemptionRatio = 0, exempt } = worst.figures;
  return { Source: worst.name, Share: percentText(exemptionRatio), Result: exempt ? 'Exempt' : 'Not exempt' };
}

export function exemptionTables(one: Case, evaluation: Evaluation): Block[] {
  const { limits } = evaluation;
  const tried = rowsByExemption(evaluation);
  if (tried.length === 0) return [];
  const unit = powerUnit(tried.flatMap((each) => [powerOf(each), each.route?.outcome.valueW]));
  const rules = [...new Set(tried.flatMap(({ route }) => route?.rule ?? []))];
  const citation = rules[0] && rules.length === 1 ? `, under ${rules[0].citation}` : '';
  const hasOwnDistances = one.atM === undefined && tried.some(({ row }) => row.result.atDistanceM);
  const columns: Columns = [
    ['Source', 3.5, ({ row }) => labelOf(row)],
    rules.length > 1 && ['Test', 1.4, ({ route }) => route?.rule.name ?? NOT_KNOWN],
    hasOwnDistances && ['At', 1, ({ row }) => statedLength(row.result.atDistanceM ?? 0), true],
    ...powerColumns(tried, limits, unit, !usesSarExclusion(limits) && rules.some(({ id }) => id !== '1-mw')),
    ...exclusionColumns(tried, limits),
    ...thresholdColumns(tried, limits, unit),
    ['Result', 1.5, standingOf, true],
  ];
  const caption = `${limits.name} exemption at ${atText(one)}${citation}. Powers are time-averaged.`;
  return [table(caption, tried, columns, totalRow(evaluation)), ...obstacles(tried, evaluation)];
}
