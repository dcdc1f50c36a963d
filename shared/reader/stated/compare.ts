/** How well a table's own results agree with one mapping of it. */
import { unlessRefused } from '../../base/errors';
import type { Conditions, Source } from '../../calculation/source';
import { PORTABLE_WITHIN_M } from '../../physics/far-field';
import { EU } from '../../standards/eu';
import { FCC } from '../../standards/fcc';
import { ISED } from '../../standards/ised';
import { tierOf } from '../../standards/limits';
import type { Formula } from '../apply/formula';
import { type MappedRow, rowAt } from '../apply/mapped-row';
import { readSource } from '../apply/read-row';
import { isTotal } from '../mapping/entry';
import { sampleOf, type Table } from '../mapping/table';
import { exposureFactor, gapOf, isNear, pointsAt, roundsTo } from './agreement';
import { alsoRight, rightValue, type Setting, settingOf, valueToJudgeBy } from './expected';
import { MISTAKES, underMistake } from './mistakes';
import { isInputOf, isOfGroup, isOfRules, type StatedFigure, statedFigure } from './stated-figures';

export const PROOFS = ['borne-out', 'contradicted', 'nothing-to-check'] as const;
export type Proof = (typeof PROOFS)[number];

/** One stated figure against our own. */
export interface Comparison {
  index: number;
  source: Source;
  figure: StatedFigure;
  /** The exposure that it claims, over ours. */
  factor: number;
  /** 1 if it is our figure, a little less if it is ours under other limits, and otherwise 0. */
  agreement: number;
  /** Whether it is clearly above ours, and if so whether a known mistake explains that. An EIRP may be right all the same. */
  above: 'no' | 'by-mistake' | 'may-be-input' | 'unexplained';
}

const UNDER_OTHER_LIMITS = 0.9;
/** About half a decibel. */
const CLEARLY_ABOVE = 1.12;

/** The reading of a table must not depend on the standard or the reflection that is asked for today. */
function otherSettings(setting: Setting, { reflection }: Source): Setting[] {
  const limits = [FCC, ISED, EU].flatMap((standard) => [tierOf(standard, 'public'), tierOf(standard, 'occupational')]);
  return [setting.limits, ...limits].flatMap((other) => (other ? [{ ...setting, limits: other, reflection }] : []));
}

function agreementOf(figure: StatedFigure, row: MappedRow, source: Source, setting: Setting, right: number): number {
  const isOneOf = (values: (number | undefined)[]) =>
    values.some((value) => value !== undefined && isNear(figure, value));
  if (isOneOf([right, ...alsoRight(figure, row, source, setting)])) return 1;
  const others = otherSettings(setting, source).map((other) => rightValue(figure, source, other));
  return others.some((value) => value !== undefined && pointsAt(figure, value)) ? UNDER_OTHER_LIMITS : 0;
}

function aboveOurs(figure: StatedFigure, source: Source, setting: Setting, right: number): Comparison['above'] {
  if (
    isOfRules(figure.kind) ||
    figure.kind === 'gain' ||
    exposureFactor(figure, right) < CLEARLY_ABOVE ||
    roundsTo(figure, right, 1)
  )
    return 'no';
  const fitting = MISTAKES.filter(
    ({ affects, factor }) =>
      affects.includes(figure.kind) &&
      isNear(figure, underMistake(figure.kind, right, factor(source.transmitter, setting))),
  );
  if (fitting.length === 0) return 'unexplained';
  const isBeforeLoss = fitting.some(({ cause }) => cause === 'loss-or-duty-omitted');
  return figure.kind === 'eirp' && !isBeforeLoss ? 'may-be-input' : 'by-mistake';
}

/** A bound, or the 20 cm that is stated for anything less, is no calculated figure. */
export function isOnlyABound(figure: StatedFigure): boolean {
  return (
    figure.upperBound ||
    (figure.kind === 'distance' &&
      Math.abs(figure.value / PORTABLE_WITHIN_M - 1) <= 0.02 &&
      figure.step * 10 > figure.written / 100)
  );
}

function comparisonsOn(row: MappedRow, options: Conditions): Comparison[] {
  const source = unlessRefused(() => readSource(row));
  if (!source) return [];
  return row.formula.stated.flatMap((entry) => {
    const figure = isOfGroup(entry) ? undefined : statedFigure(row, entry);
    if (typeof figure !== 'object' || isInputOf(source.transmitter, entry)) return [];
    const setting = settingOf(figure, source, row.formula, options);
    const right = setting && valueToJudgeBy(figure, row, source, setting);
    if (
      !setting ||
      !right ||
      figure.value === 0 ||
      (isOnlyABound(figure) && (figure.upperBound || !isNear(figure, right)))
    )
      return [];
    const agreement = agreementOf(figure, row, source, setting, right);
    const above = agreement > 0 ? 'no' : aboveOurs(figure, source, setting, right);
    return [{ index: row.index, source, figure, factor: exposureFactor(figure, right), agreement, above }];
  });
}

export function comparisonsOf(
  table: Table,
  formula: Formula,
  indexes: readonly number[],
  options: Conditions,
): Comparison[] {
  return formula.stated.length === 0
    ? []
    : indexes.flatMap((index) => comparisonsOn(rowAt(table, formula, index), options));
}

/** Whether a figure depends on all of a row's inputs. A limit depends on none, and an EIRP may be of one path. */
export function showsExposure({ figure: { kind, entry } }: Comparison): boolean {
  return !isOfRules(kind) && (kind !== 'eirp' || isTotal(entry));
}

export const rowsOf = (comparisons: readonly Comparison[]) => new Set(comparisons.map(({ index }) => index)).size;

/** A figure within this of ours leaves no room for a missed input worth the name. */
const TIGHT = 0.035;
const BATCH = 1000;

/** Every row must state its exposure, none above ours, and at least half of them to enough digits to agree closely. */
export function agreesOnEveryRow(table: Table, formula: Formula, options: Conditions): boolean {
  const indexes = formula.stated.length > 0 ? sampleOf(table, Infinity) : [];
  const isTight = ({ agreement, factor, figure }: Comparison) =>
    agreement > 0 &&
    (Math.abs(factor - 1) <= TIGHT ||
      (agreement < 1 && gapOf(figure, figure.value + figure.unit.toBase(figure.step / 2)) <= TIGHT));
  let tight = 0;
  for (let at = 0; at < indexes.length; at += BATCH) {
    const batch = indexes.slice(at, at + BATCH);
    const comparisons = comparisonsOf(table, formula, batch, options).filter(showsExposure);
    const agreeing = new Set(comparisons.filter(isTight).map(({ index }) => index));
    const isAbove = ({ index, factor, agreement }: Comparison) => !agreeing.has(index) && agreement === 0 && factor > 1;
    if (rowsOf(comparisons) < batch.length || comparisons.some(isAbove)) return false;
    tight += agreeing.size;
  }
  return tight > 0 && tight * 2 >= indexes.length;
}

/** A table agrees with its mapping if at least half of the rows that state something do. */
export function proofOf(comparisons: readonly Comparison[]): Proof {
  const telling = comparisons.filter(({ figure }) => !isOfRules(figure.kind));
  if (telling.length === 0) return 'nothing-to-check';
  return rowsOf(telling.filter(({ agreement }) => agreement > 0)) * 2 >= rowsOf(telling) ? 'borne-out' : 'contradicted';
}
