import type { AuditCause } from '../../findings/audit-causes';
import type { Band } from '../../physics/band';
import { DIPOLE_GAIN, fromDb, toDb, wToDbm } from '../../physics/decibels';
import type { Transmitter } from '../../physics/transmitter';
import { lowestIn } from '../../standards/curve';
import { type Limits, tierOf } from '../../standards/limits';
import { STANDARDS } from '../../standards/list';
import type { FigureKind } from './stated-figures';

export interface MistakeContext {
  limits: Limits;
  reflection: number;
}

/** A mistake that people make, and the factor by which it changes a source's exposure ratio. */
export interface Mistake {
  cause: AuditCause;
  /** Completes "The likely mistake: ...". */
  phrase: string;
  affects: readonly FigureKind[];
  factor: (transmitter: Transmitter, context: MistakeContext) => number;
}

const EXPOSURE: FigureKind[] = ['distance', 'density', 'ratio', 'gain'];
const POWER: FigureKind[] = [...EXPOSURE, 'eirp'];
const CONDUCTED: FigureKind[] = [...POWER, 'exclusion'];
const LIMIT: FigureKind[] = ['distance', 'limit', 'ratio', 'gain'];

const mistake = (
  cause: AuditCause,
  phrase: string,
  affects: FigureKind[],
  ...factors: (number | Mistake['factor'])[]
): Mistake[] =>
  factors.map((factor) => ({ cause, phrase, affects, factor: typeof factor === 'number' ? () => factor : factor }));
const lengths = (...ratios: number[]) => ratios.flatMap((ratio) => [ratio ** 2, ratio ** -2]);
const gainAsLinear = ({ gain }: Transmitter) => (gain ? toDb(gain) / gain : 1);
const powerAsLinear = ({ powerW }: Transmitter) => (powerW ? wToDbm(powerW) / (powerW * 1000) : 1);

function limitRatio(band: Band, right: Limits, used: Limits | undefined, usedBand = band): number {
  const [rightLimit, usedLimit] = [lowestIn(right.curve, band), used && lowestIn(used.curve, usedBand)];
  return rightLimit && usedLimit ? rightLimit.value / usedLimit.value : 1;
}

const atFrequency =
  (pick: (band: Band) => number): Mistake['factor'] =>
  ({ band }, { limits }) =>
    limitRatio(band, limits, limits, { lowMHz: pick(band), highMHz: pick(band) });

/** From the commonest to the rarest: where two fit equally well, the earlier is named. */
export const MISTAKES: readonly Mistake[] = [
  ...mistake('unit-factor-10', 'mW/cm2 and W/m2 were confused (1 mW/cm2 is 10 W/m2)', [...EXPOSURE, 'limit'], 0.1, 10),
  ...mistake('length-unit', 'metres, centimetres or millimetres were confused', EXPOSURE, ...lengths(100, 1000, 10)),
  ...mistake('gain-omitted', 'the antenna gain was left out', POWER, ({ gain }) => 1 / (gain ?? 1)),
  ...mistake(
    'db-as-linear',
    'a figure in decibels was used as a plain number',
    POWER,
    gainAsLinear,
    powerAsLinear,
    (t) => gainAsLinear(t) * powerAsLinear(t),
  ),
  ...mistake('paths-omitted', 'only one of the paths was counted', CONDUCTED, ({ paths }) => 1 / paths),
  ...mistake('tolerance-omitted', 'the tolerance was left out', CONDUCTED, ({ tolerance }) => 1 / tolerance),
  ...mistake(
    'loss-or-duty-omitted',
    'the cable loss or the duty cycle was left out',
    POWER,
    ({ lossDb }) => fromDb(lossDb),
    ({ duty }) => 1 / duty,
    ({ lossDb, duty }) => fromDb(lossDb) / duty,
  ),
  ...mistake(
    'dbd-as-dbi',
    'dBd was taken for dBi, or ERP for EIRP, or the other way round (they are 2.15 dB apart)',
    POWER,
    1 / DIPOLE_GAIN,
    DIPOLE_GAIN,
  ),
  ...mistake(
    'occupational-limit',
    'the occupational limit was used in place of the public one',
    LIMIT,
    ({ band }, { limits }) => limitRatio(band, limits, tierOf(limits.standard, 'occupational')),
  ),
  ...mistake(
    'wrong-band-edge',
    'the limit was not taken at the strictest frequency of the band',
    LIMIT,
    atFrequency(({ highMHz }) => highMHz),
    atFrequency(({ lowMHz }) => lowMHz),
    atFrequency(({ lowMHz, highMHz }) => (lowMHz + highMHz) / 2),
  ),
  ...mistake('wrong-band-edge', 'the frequency was not the highest of the band', ['exclusion'], ({ band }) =>
    Math.sqrt(band.lowMHz / band.highMHz),
  ),
  ...mistake('db-as-linear', 'the power in dBm was used as milliwatts', ['exclusion'], powerAsLinear),
  ...mistake(
    'reflection',
    'another reflection factor was used (1, 2.56 or 4)',
    EXPOSURE,
    ...[1, 2.56, 4].map(
      (used): Mistake['factor'] =>
        (_, { reflection }) =>
          used / reflection,
    ),
  ),
  ...mistake(
    'other-standard',
    "another standard's limit was used",
    LIMIT,
    ...STANDARDS.filter(({ id }) => ['FCC', 'ISED', 'EU'].includes(id)).map(
      (standard): Mistake['factor'] =>
        ({ band }, { limits }) =>
          limitRatio(band, limits, tierOf(standard, limits.tier)),
    ),
  ),
  ...mistake(
    'length-unit',
    'metric lengths were confused with feet or inches',
    EXPOSURE,
    ...lengths(0.3048, 0.0254, 2.54, 12),
  ),
];

/** A figure of this kind, had the exposure ratio been off by a factor. */
export function underMistake(kind: FigureKind, value: number, factor: number): number {
  if (kind === 'distance') return value * Math.sqrt(factor);
  return kind === 'limit' || kind === 'gain' ? value / factor : value * factor;
}
