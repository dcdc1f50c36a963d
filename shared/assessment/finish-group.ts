import { count, firstRows } from '../base/display';
import type { JudgedSum } from '../calculation/judge-sum';
import { countedRows } from '../calculation/radios';
import type { GroupResult, SumResult } from '../calculation/results';
import { addSigns } from '../calculation/signs';
import { isCompliant, verdictOf } from '../calculation/verdict';
import { checkSum } from '../check/run-checks';
import {
  type ExplainedFinding,
  type Finding,
  type FindingCode,
  isUnsafe,
  needsCheck,
  partsOf,
} from '../findings/finding';
import { fullText } from '../findings/remedy';
import { standingAlone } from '../groups/combinations';
import { dropNotesOfExempt, noteAlternatives, notesOn } from '../groups/group-notes';
import { judgeCombinations, type JudgedCombination, weightOf, worstOf } from '../groups/judge-combinations';
import { placeLabelOf, placeNounOf } from '../groups/row-names';
import { type AssessedGroup, isSource, type SourceRow } from '../groups/types';
import { PORTABLE_WITHIN_M } from '../physics/far-field';
import { isResolved, type Options } from '../reader/options/options';
import { isFcc } from '../standards/limits';

/** A group's verdict needs one finding, and its rows' notes have room for few. */
const MOST_CHECKS = 5;

export interface JudgedGroup {
  combinations: JudgedCombination[];
  worst: JudgedCombination;
}

/** Has a group's verdict wait for a finding. However many it has, it keeps one of each severity. */
export function addCheck(group: AssessedGroup, check: Finding): void {
  if (group.checks.length < MOST_CHECKS || !group.checks.some(({ severity }) => severity === check.severity))
    group.checks = [...group.checks, check];
}

/** A combination with a worse verdict may yet have the shorter distance, so each figure is the highest of all. */
function addHighest(result: SumResult, judged: readonly JudgedSum[]): void {
  for (const key of ['combinedDistanceM', 'totalRatio', 'totalFieldRatio'] as const) {
    const most = judged.reduce((value, { figures }) => Math.max(value, figures[key] ?? NaN), 0);
    if (!Number.isNaN(most)) result[key] = most;
    else if (key in result) delete result[key];
  }
}

function addFigures(
  result: GroupResult,
  rows: readonly SourceRow[],
  { combinations: judged, worst }: JudgedGroup,
  options: Options,
): void {
  Object.assign(result, worst.figures);
  addHighest(result, judged);
  if (result.combinedDistanceM !== undefined)
    result.separationM = Math.max(result.combinedDistanceM, PORTABLE_WITHIN_M);
  result.notes = notesOn(worst, result.combinedDistanceM);
  if (rows.every((row) => row.result.atDistanceM !== undefined))
    result.sarApplies = judged.some(({ standing }) => standing.sarApplies);
  if (isFcc(options.limits) && result.totalRatio !== undefined)
    addSigns(
      result,
      rows,
      judged.map(({ sources }) => sources),
    );
  if (!options.together) return;
  result.combinations = judged.map(({ name, sources, standing, figures }) => ({
    name,
    rows: countedRows(sources, weightOf).map((row) => row.result.row),
    verdict: verdictOf(standing),
    ...figures,
  }));
}

function addError({ result, rows }: AssessedGroup): void {
  const errors = rows.filter((row) => !isSource(row));
  const noun = errors[0] ? placeNounOf(errors[0]) : 'row';
  const listing = firstRows(errors.slice(0, 11).map(placeLabelOf));
  result.status = 'error';
  result.verdict = 'error';
  result.message = `No combined result, because ${errors.length === 1 ? `${noun} ${listing} has an error` : `${count(errors.length, noun)} have errors (${listing})`}.`;
}

function addVerdict(group: AssessedGroup, { standing }: JudgedSum, doubts: readonly Finding[]): void {
  const { result, checks } = group;
  const waitsFor = (code: FindingCode) => doubts.some((one) => one.code === code && needsCheck(one));
  result.verdict = verdictOf({
    ...standing,
    // An excess that comes only from adding the modes of one radio is a question, and not yet a verdict.
    isOverLimit: !!group.isOverLimit && !waitsFor('modes-of-one-radio'),
    needsCheck: checks.length > 0,
  });
  if (result.totalRatio !== undefined || result.sarApplies || result.exempt)
    result.compliant = isCompliant(standing, checks.some(isUnsafe) || waitsFor('over-limit-further-out'));
}

/**
 * Fills in a group's figures and its verdict, and returns how it was judged with the findings that this gives rise to.
 * With any row in error it has no figures: a sum with a row missing is not a sum.
 */
export function finishGroup(group: AssessedGroup, options: Options): { judged?: JudgedGroup; doubts: Finding[] } {
  const { result } = group;
  const rows = group.rows.filter(isSource);
  const combinations = judgeCombinations(rows, options);
  noteAlternatives(combinations);
  group.isOverLimit = combinations.some(({ standing }) => standing.isOverLimit);
  if (rows.length < group.rows.length) {
    addError(group);
    return { doubts: [] };
  }
  const judged = { combinations, worst: worstOf(combinations) };
  addFigures(result, rows, judged, options);
  dropNotesOfExempt(combinations);

  const doubts = [
    ...combinations.flatMap((one) => checkSum(one, options)),
    ...standingAlone(combinations, result.sheet),
  ].filter((one) => !isResolved(one, options));
  for (const check of doubts.filter(needsCheck)) addCheck(group, check);
  addVerdict(group, judged.worst, doubts);
  const named = (one: ExplainedFinding): ExplainedFinding => {
    const explanation = { ...partsOf(one), cause: `${result.name.slice(0, 60)}: ${partsOf(one).cause}` };
    return { ...one, message: fullText(explanation), explanation };
  };
  return { judged, doubts: result.name ? doubts.map(named) : doubts };
}
