/** Says by how much a stated figure is wrong, and probably why. */
import { rounded, roundedDown, roundedUp } from '../../base/display';
import type { Audit } from '../../calculation/results';
import type { AuditCause } from '../../findings/audit-causes';
import { gapOf, isClose, isFieldStrength, isNear, pointsAt, roundsTo, TOLERANCE } from '../../reader/stated/agreement';
import { type Mistake, MISTAKES } from '../../reader/stated/mistakes';
import { isOfRules, type StatedFigure } from '../../reader/stated/stated-figures';
import type { Judgement } from './judge-figure';

/** What a figure would have been after one mistake. */
export interface LikelyCause {
  cause: AuditCause;
  phrase: string;
  value: number;
}

export function nounOf(figure: StatedFigure): string {
  const { kind, entry } = figure;
  if (kind === 'eirp') return entry.field.toUpperCase();
  if (kind === 'gain') return 'highest gain';
  if (kind === 'exclusion') return 'exclusion value';
  if (kind === 'exclusionLimit') return 'exclusion limit';
  if (entry.field === 'statedMargin') return 'margin';
  return kind === 'density' && isFieldStrength(figure) ? 'field strength' : kind;
}

/** What a figure would be after each mistake that bears on its kind. */
export function mistakesOf({ kind }: StatedFigure, value: (mistake: Mistake) => number): LikelyCause[] {
  return MISTAKES.filter(({ affects }) => affects.includes(kind)).map((mistake) => ({
    cause: mistake.cause,
    phrase: mistake.phrase,
    value: value(mistake),
  }));
}

/** The likeliest first: those that give the figure's very digits, or else the nearest. */
function bestCauses(figure: StatedFigure, right: number, causes: readonly LikelyCause[]): LikelyCause[] {
  const real = causes.filter(({ value }) => Math.abs(value / right - 1) > TOLERANCE / 2);
  const exact = real.filter(({ value }) => pointsAt(figure, value) && roundsTo(figure, value));
  if (exact.length > 0) return exact;
  const gap = ({ value }: LikelyCause) => gapOf(figure, value);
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
  causes: readonly LikelyCause[],
): Judgement {
  const { unit, written, kind, scale, entry } = figure;
  const [likeliest, ...rest] = bestCauses(figure, right, causes);
  // The mistake's own factor, where the figure differs from it only by its last digits.
  const value = likeliest && isClose(figure, likeliest.value) ? likeliest.value : figure.value;
  const isAllowance = isOfRules(kind) || kind === 'gain' || entry.field === 'statedMargin';
  const direction = isAllowance ? (audit === 'understated' ? 'too high' : 'too low') : audit;
  const symbol = unit.dimension === 'fraction' ? '' : ` ${unit.symbol}`;
  const shown = (isAllowance ? roundedDown : roundedUp)(unit.fromBase(right / scale));
  const rival = rest.find(({ cause }) => cause !== likeliest?.cause);
  const why = likeliest
    ? ` The likely cause: ${likeliest.phrase}.${rival ? ` It would also fit that ${rival.phrase}.` : ''}`
    : '';
  const message = `The stated ${name}, ${rounded(written)}${symbol}, is ${direction}${sizeOf(figure, value, right)}: it should be ${shown}${symbol}.${why}`;
  return { figure, audit, cause: likeliest?.cause, message };
}
