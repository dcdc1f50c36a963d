/** Whether a written figure is a value, given how it is rounded. */
import { A_PER_M, V_PER_M } from '../../quantities/units';
import { isOfRules, type StatedFigure } from './stated-figures';

/** For constants such as 3.14 and for inputs that were rounded before they were printed. */
export const TOLERANCE = 0.01;
/** Regulators round their field limits: 28 V/m stands for 2 W/m2, which is 27.46. */
const FIELD_LIMIT_TOLERANCE = 0.025;

export const isFieldStrength = ({ unit }: StatedFigure) => unit === V_PER_M || unit === A_PER_M;

/** How far a figure is from a value, as a share of that value. A field is compared as a field, not as its square. */
export function gapOf(figure: StatedFigure, value: number): number {
  return Math.abs((isFieldStrength(figure) ? Math.sqrt(figure.value / value) : figure.value / value) - 1);
}

export function isClose(figure: StatedFigure, value: number): boolean {
  return (
    gapOf(figure, value) <=
    (isFieldStrength(figure) && figure.kind === 'limit' ? FIELD_LIMIT_TOLERANCE : TOLERANCE) + 1e-12
  );
}

/** Whether `value` would be written as the figure is, give or take this many of its last places. */
export function roundsTo({ unit, scale, written, step }: StatedFigure, value: number, places = 0.5): boolean {
  return Math.abs(unit.fromBase(value / scale) - written) <= step * places * (1 + 1e-9) + Math.abs(written) * 0.002;
}

/** The factor by which the exposure that a figure claims exceeds the one that a value stands for. */
export function exposureFactor({ kind, value }: StatedFigure, right: number): number {
  if (kind === 'distance') return (value / right) ** 2;
  return isOfRules(kind) || kind === 'gain' ? right / value : value / right;
}

/** A figure that is rounded by more than this is too coarse to prove anything, or to point at any one mistake. */
const COARSE = 0.2;
/** A whole number of decibels is as likely exact as rounded, and half a decibel would fit too many things. */
const COARSE_IN_DB = 0.03;

/** Whether a figure is this value, and has the digits to show it. */
export function pointsAt(figure: StatedFigure, value: number): boolean {
  return (
    isClose(figure, value) ||
    (gapOf(figure, value) <= (figure.unit.logarithmic ? COARSE_IN_DB : COARSE) && roundsTo(figure, value))
  );
}

/** As `pointsAt`, but for a figure that may also have been rounded up or cut off. */
export function isNear(figure: StatedFigure, value: number): boolean {
  return (
    pointsAt(figure, value) ||
    (gapOf(figure, value) <= (figure.unit.logarithmic ? COARSE_IN_DB : 0.05) && roundsTo(figure, value, 1))
  );
}
