import type { ExplainedFinding, FindingCode } from '../findings/finding';
import type { JudgedCombination } from '../groups/judge-combinations';
import { type AssessedTable, isSource } from '../groups/types';
import type { Account } from '../reader/mapping/ledger';
import type { Options } from '../reader/options/options';
import { agreesOnEveryRow } from '../reader/stated/compare';
import type { Check, CheckedInput, TableFinding } from './check';
import { blankAmongValues } from './checks/blank-among-values';
import { combinationsGiven } from './checks/combinations-given';
import { countNotApplied } from './checks/count-not-applied';
import { dateAsFrequency } from './checks/date-as-frequency';
import { doubtfulBand } from './checks/doubtful-band';
import { doubtfulReduction } from './checks/doubtful-reduction';
import { gainNeeded } from './checks/gain-needed';
import { gainOverCap } from './checks/gain-over-cap';
import { givenBesideColumn } from './checks/given-beside-column';
import { highestOfSeveral } from './checks/highest-of-several';
import { leftOut } from './checks/left-out';
import { lossNotApplied } from './checks/loss-not-applied';
import { mayTransmitTogether } from './checks/may-transmit-together';
import { measuredInNearField } from './checks/measured-in-near-field';
import { missingCount } from './checks/missing-count';
import { modesOfOneRadio } from './checks/modes-of-one-radio';
import { noEvaluationDistance } from './checks/no-evaluation-distance';
import { numbersElsewhere } from './checks/numbers-elsewhere';
import { numbersInColumns } from './checks/numbers-in-columns';
import { numbersInText } from './checks/numbers-in-text';
import { otherStandard } from './checks/other-standard';
import { otherTest } from './checks/other-test';
import { outsideInput } from './checks/outside-input';
import { outsideNamedBand } from './checks/outside-named-band';
import { overLimitFurtherOut } from './checks/over-limit-further-out';
import { partsOfOneDevice } from './checks/parts-of-one-device';
import { powerNeeded } from './checks/power-needed';
import { skippedRows } from './checks/skipped-rows';
import { statedAboveOurs } from './checks/stated-above-ours';
import { tableNotCalculated } from './checks/table-not-calculated';
import { tablesCombined } from './checks/tables-combined';
import { unitContradicted } from './checks/unit-contradicted';
import { valuesBesideCell } from './checks/values-beside-cell';
import { ledgerOf } from './ledger/ledger';

/** Findings of one severity are listed in this order. */
const CHECKS: readonly Check[] = [
  leftOut,
  tableNotCalculated,
  tablesCombined,
  numbersInColumns,
  numbersInText,
  numbersElsewhere,
  valuesBesideCell,
  unitContradicted,
  doubtfulReduction,
  lossNotApplied,
  missingCount,
  highestOfSeveral,
  statedAboveOurs,
  doubtfulBand,
  givenBesideColumn,
  skippedRows,
  countNotApplied,
  outsideInput,
  otherTest,
  blankAmongValues,
  outsideNamedBand,
  otherStandard,
  noEvaluationDistance,
  measuredInNearField,
  gainOverCap,
  dateAsFrequency,
  mayTransmitTogether,
  partsOfOneDevice,
  combinationsGiven,
  modesOfOneRadio,
  powerNeeded,
  gainNeeded,
  overLimitFurtherOut,
];
const SUM_CHECKS = CHECKS.flatMap(({ sum }) => sum ?? []);

/** What the checks of a sum raise. These are found again whenever a group is judged at another distance. */
export const VERDICT_FINDINGS: readonly string[] = [
  'modes-of-one-radio',
  'power-needed',
  'gain-needed',
  'over-limit-further-out',
] satisfies FindingCode[];

export function checkInput(input: CheckedInput): ExplainedFinding[] {
  return CHECKS.flatMap((check) => check.input?.(input) ?? []);
}

/** Holds a table's mapping against every number in and around it. Its rows and totals must have been audited. */
export function checkTable(assessed: AssessedTable, options: Options): { ledger: Account[]; findings: TableFinding[] } {
  const { table, formula } = assessed.read;
  if (!formula) return { ledger: [], findings: [] };
  const sources = assessed.rows.filter(isSource);
  let agree: boolean | undefined;
  const resultsAgree = () => (agree ??= agreesOnEveryRow(table, formula, options));
  const applied = {
    table,
    formula,
    options,
    assessed,
    sources,
    sample: sources.map(({ index }) => index),
    resultsAgree,
  };
  const checked = { ...applied, ledger: ledgerOf(applied) };
  return { ledger: checked.ledger, findings: CHECKS.flatMap((check) => check.table?.(checked) ?? []) };
}

export function checkSum(sum: JudgedCombination, options: Options): ExplainedFinding[] {
  return SUM_CHECKS.flatMap((check) => check(sum, options));
}
