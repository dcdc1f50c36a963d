/** Says by how much a stated figure is wrong, and probably why. */
import { rounded, roundedDown, roundedUp } from '../../base/display';
import { gapOf, isClose, isFieldStrength, isNear, pointsAt, roundsTo, TOLERANCE } from '../../reader/proof/agreement';
import { type AuditCause, type Slip, SLIPS } from '../../reader/proof/slips';
import { isOfRules, type StatedFigure } from '../../reader/proof/stated-figures';
import type { Audit } from '../result';
import type { Judgement } from './judge-figure';

/** What a figure would have been after one slip. */
export interface Explanation {
  cause: AuditCause;
  phrase: string;
  value: number;
}

export function nounOf(figure: StatedFigure): string {
  const { kind, term } = figure;
  if (kind === 'eirp') return term.field.toUpperCase();
  if (kind === 'gain') return 'highest gain';
  if (kind === 'exclusion') return 'exclusion value';
  if (kind === 'exclusionLimit') return 'exclusion limit';
  if (term.field === 'statedMargin') return 'margin';
  return kind === 'density' && isFieldStrength(figure) ? 'field strength' : kind;
}

/** What a figure would be after each slip that bears on its kind. */
export function slipsOf({ kind }: StatedFigure, value: (slip: Slip) => number): Explanation[] {
  return SLIPS.filter(({ affects }) => affects.includes(kind)).map((slip) => ({
    cause: slip.cause,
    phrase: slip.phrase,
    value: value(slip),
  }));
}

/** The likeliest first: those that give the figure's very digits, or else the nearest. */
function bestExplanations(figure: StatedFigure, right: number, explanations: readonly Explanation[]): Explanation[] {
  const real = explanations.filter(({ value }) => Math.abs(value / right - 1) > TOLERANCE / 2);
  const exact = real.filter(({ value }) => pointsAt(figure, value) && roundsTo(figure, value));
  if (exact.length > 0) return exact;
  const gap = ({ value }: Explanation) => gapOf(figure, value);
  return real
    .filter(({ value }) => isNear(figure, value))
    .sort((a, b) => (Math.abs(gap(a) - gap(b)) < 1e-9 ? 0 : gap(a) - gap(b)));
}

function sizeOf(figure: StatedFigure, value: number, right: number): string {
  const share = isFieldStrength(figure) ? Math.sqrt(value / right) : value / right;
  const factor = Math.max(share, 1 / share);
  if (factor < 1.5) return ` by ${rounded(Math.abs(share - 1) * 100, 2)}%`;
  return factor < 1e12 ? ` by a factor of ${rounded(factor, 3)}` : '';
}

/** The judgement of a figure that does not match. */
export function explained(
  figure: StatedFigure,
  audit: Audit,
  right: number,
  name: string,
  explanations: readonly Explanation[],
): Judgement {
  const { unit, written, kind, scale, term } = figure;
  const [likeliest, ...rest] = bestExplanations(figure, right, explanations);
  // The slip's own factor, where the figure differs from it only by its last digits.
  const value = likeliest && isClose(figure, likeliest.value) ? likeliest.value : figure.value;
  const isAllowance = isOfRules(kind) || kind === 'gain' || term.field === 'statedMargin';
  const direction = isAllowance ? (audit === 'understated' ? 'too high' : 'too low') : audit;
  const symbol = unit.dimension === 'fraction' ? '' : ` ${unit.symbol}`;
  const shown = (isAllowance ? roundedDown : roundedUp)(unit.fromBase(right / scale));
  const rival = rest.find(({ cause }) => cause !== likeliest?.cause);
  const why = likeliest
    ? ` The likely slip: ${likeliest.phrase}.${rival ? ` It would also fit that ${rival.phrase}.` : ''}`
    : '';
  const message = `The stated ${name}, ${rounded(written)}${symbol}, is ${direction}${sizeOf(figure, value, right)}: it should be ${shown}${symbol}.${why}`;
  return { figure, audit, cause: likeliest?.cause, message };
}
