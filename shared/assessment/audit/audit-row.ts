import type { Source, SourceResult } from '../../calculation/source';
import { addNote } from '../../findings/notes';
import { V_PER_M } from '../../quantities/units';
import type { MappedRow } from '../../reader/apply/mapped-row';
import { addressOfEntry, hasEntry } from '../../reader/mapping/entry';
import type { Options } from '../../reader/options/options';
import { alsoRight, type Setting, settingOf, valueToJudgeBy } from '../../reader/stated/expected';
import { underMistake } from '../../reader/stated/mistakes';
import {
  type FigureKind,
  isInputOf,
  isOfGroup,
  type StatedFigure,
  statedFigure,
} from '../../reader/stated/stated-figures';
import { explained, mistakesOf, nounOf } from './explain';
import { allowedFor, auditOf, hidesExcess, type Judgement, recordJudgements } from './judge-figure';

const RESULT_FIELDS: Partial<Record<FigureKind, Extract<keyof SourceResult, `stated${string}`>>> = {
  distance: 'statedDistanceM',
  density: 'statedDensityWPerM2',
  limit: 'statedLimitWPerM2',
  eirp: 'statedEirpW',
  ratio: 'statedRatio',
};

/** People work a ratio out from the density and the limit as they printed them. */
function ratioAsPrinted(judgements: readonly Judgement[]): number[] {
  const matching = (kind: string) =>
    judgements.filter(({ figure, audit }) => figure.kind === kind && audit === 'matches').map(({ figure }) => figure);
  return matching('density').flatMap(({ value, unit }) =>
    matching('limit').map((limit) => (unit === V_PER_M ? Math.sqrt(value / limit.value) : value / limit.value)),
  );
}

/** A row that has been read, and what it is being assessed under. */
interface Audited {
  row: MappedRow;
  source: Source;
  options: Options;
}

/** @param earlier the judgements of the figures to its left */
function judge(
  figure: StatedFigure,
  { row, source, options }: Audited,
  setting: Setting,
  earlier: readonly Judgement[],
): Judgement | undefined {
  const right = valueToJudgeBy(figure, row, source, setting);
  if (!right) return undefined;
  const allowed = allowedFor(figure, source, setting);
  const audit = auditOf(figure, right, allowed);
  if (audit === 'matches') return { figure, audit };

  const others = [
    ...alsoRight(figure, row, source, setting),
    ...(figure.kind === 'ratio' ? ratioAsPrinted(earlier) : []),
  ];
  // The share of an exemption's threshold may pass where the ratio of densities does not.
  const mayBeShare = hasEntry(row.formula.stated, 'statedThreshold') && figure.kind === 'ratio';
  const isExcused =
    (mayBeShare || !hidesExcess(figure, right, allowed)) &&
    others.some((value) => auditOf(figure, value, allowed) === 'matches');
  if (isExcused) return { figure, audit: 'matches' };

  const name = setting.limits === options.limits ? nounOf(figure) : `${setting.limits.name} ${nounOf(figure)}`;
  const mistakes = mistakesOf(figure, (mistake) =>
    underMistake(figure.kind, right, mistake.factor(source.transmitter, setting)),
  );
  return explained(figure, audit, right, name, mistakes);
}

/** The result repeats the first figure of each kind that is for the limits in use. */
function copyToResult(result: SourceResult, { kind, entry, value }: StatedFigure): void {
  const key = RESULT_FIELDS[kind];
  if (key && entry.field !== 'statedMargin') result[key] ??= value;
}

/**
 * Checks the figures that a row states about itself, and records the outcome in its result.
 * @param lacksAnInput whether we have probably missed an input, so that a figure above ours is not the one in doubt
 */
export function auditRow(result: SourceResult, audited: Audited, lacksAnInput: boolean): void {
  const { row, source, options } = audited;
  const judgements: Judgement[] = [];
  const check = (figure: StatedFigure) => {
    const setting = settingOf(figure, source, row.formula, options);
    if (setting?.limits === options.limits) copyToResult(result, figure);
    const judgement = setting && judge(figure, audited, setting, judgements);
    return judgement?.audit === 'overstated' && lacksAnInput ? undefined : judgement;
  };

  const unchecked: string[] = [];
  for (const entry of row.formula.stated) {
    const figure = isInputOf(source.transmitter, entry) || isOfGroup(entry) ? undefined : statedFigure(row, entry);
    const judgement = typeof figure === 'object' && check(figure);
    if (judgement) judgements.push(judgement);
    else if (figure) unchecked.push(entry.heading);
  }
  if (unchecked.length > 0) addNote(result.notes, 'stated-not-checked');
  const fault = recordJudgements(result, judgements, unchecked);
  const cell = fault && addressOfEntry(row.table, fault.figure.entry, row.index);
  if (cell) result.cell = cell;
}
