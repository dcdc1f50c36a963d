/** The showing by power density. */
import { gainRoundedDown, rounded, roundedDown, roundedUp } from '../base/display';
import { countedRows, rowsIn } from '../calculation/radios';
import { isAbove5Percent } from '../calculation/signs';
import { percentText, sharesOf } from '../charts/shares';
import { weightOf } from '../groups/judge-combinations';
import { isGood, type SourceRow } from '../groups/types';
import { toDb, wToDbm } from '../physics/decibels';
import { gainAtCap, gainAtLimit } from '../physics/highest-gain';
import { labelOf } from '../report/row-label';
import { SIGNS } from '../report/wording';
import { densityAtFieldLevels } from '../standards/field-levels';
import { type Case, type Evaluation, isByDensity } from './cases';
import { type Block, formula, paragraph, sentences, table } from './content';
import { atText, decibels, densityUnit, NOT_KNOWN, statedLength } from './figures';

const SHARE = 'Share of limit';
const DISTANCE = 'Compliance distance (m)';
const FIELD_SHARE = 'Share of field level';

/** A source whose density shows nothing is left out if it stands alone. In a sum it stays, so that the sum can be followed. */
export function rowsByDensity({ rows, combinations }: Evaluation): SourceRow[] {
  const shown = new Set(
    combinations.flatMap(({ sources, standing }) => {
      const own = rowsIn(sources);
      return own.some(isByDensity) || standing.isOverLimit ? own : [];
    }),
  );
  return rows.filter((row) => shown.has(row) && isGood(row));
}

export function densityTables(one: Case, evaluation: Evaluation): Block[] {
  const { limits, result, worst, options } = evaluation;
  const rows = rowsByDensity(evaluation);
  const { totalRatio, combinedDistanceM, totalFieldRatio = 0 } = worst.figures;
  if (rows.length === 0) return [];
  const unit = densityUnit(limits);
  const counted = new Set(options.together ? rows : countedRows(worst.sources, weightOf));
  const hasTotal = !options.together && counted.size > 1 && totalRatio !== undefined && combinedDistanceM !== undefined;
  const caption = sentences(
    `${limits.name} power density at ${atText(one)}.`,
    counted.size < rows.length && 'Modes marked * are not the worst of their radio, and are not in the total.',
    !rows.every(isByDensity) && 'For sources marked † the model shows nothing at this distance.',
  );
  const label = (row: SourceRow) => `${labelOf(row)}${counted.has(row) ? '' : ' *'}${isByDensity(row) ? '' : ' †'}`;
  const blocks: Block[] = [
    table(
      caption,
      rows,
      [
        ['Source', 3, label],
        ['Judged at (MHz)', 1.2, (row) => rounded(row.result.frequencyMHz, 9), true],
        one.atM === undefined && ['At', 1, (row) => statedLength(row.result.atDistanceM ?? 0), true],
        [`Density (${unit.symbol})`, 1.3, (row) => unit.density(row.result.densityWPerM2 ?? 0), true],
        [`Limit (${unit.symbol})`, 1.3, (row) => unit.limit(row.result.limitWPerM2), true],
        [SHARE, 1.1, (row) => percentText(row.result.ratio ?? 0), true],
        [DISTANCE, 1.5, (row) => roundedUp(row.result.distanceM ?? 0), true],
      ],
      hasTotal
        ? { Source: worst.name, [SHARE]: percentText(totalRatio), [DISTANCE]: roundedUp(combinedDistanceM) }
        : undefined,
    ),
  ];
  const terms = countedRows(worst.sources, (row) => row.result.distanceM ?? 0).map(
    (row) => `${roundedUp(row.result.distanceM ?? 0)}²`,
  );
  if (hasTotal && terms.length <= 6)
    blocks.push(formula(`R_{all} = √(${terms.join(' + ')}) = ${roundedUp(combinedDistanceM)} m`));
  if (result.totalFieldRatio !== undefined)
    blocks.push(
      table(
        `${limits.name} field strength at ${atText(one)}. The share is the square of the field over the stricter of its electric and magnetic levels.`,
        rows,
        [
          ['Source', 3, label],
          ['E (V/m)', 1.3, (row) => roundedUp(row.result.fieldVPerM ?? 0), true],
          ['Level (V/m)', 1.3, (row) => roundedDown(row.result.fieldLimitVPerM ?? 0), true],
          [FIELD_SHARE, 1.6, (row) => percentText(row.result.fieldRatio ?? 0), true],
        ],
        hasTotal ? { Source: worst.name, [FIELD_SHARE]: percentText(totalFieldRatio) } : undefined,
      ),
    );
  return blocks;
}

export function shareFigure(one: Case, evaluation: Evaluation): Block[] {
  const { limits, worst } = evaluation;
  const shares = sharesOf(worst.sources, worst.name, (row) => row.result.ratio ?? 0, 12);
  const isTelling = shares.parts.length > 1 && countedRows(worst.sources, weightOf).every(isByDensity);
  return isTelling
    ? [{ kind: 'shares', caption: `Each source's share of the ${limits.name} limit at ${atText(one)}`, shares }]
    : [];
}

/** For a module, whose table gives each band's cap on power. */
export function highestGains(one: Case, { limits, rows, options }: Evaluation): Block[] {
  if (!rows.some(({ source, result }) => source.capEirpW && result.maxGainDbi !== undefined)) return [];
  const dbi = (gain: number | undefined) => (gain ? decibels(gainRoundedDown(toDb(gain))) : NOT_KNOWN);
  const feedOf = ({ source: { transmitter } }: SourceRow) => ({ ...transmitter, powerW: transmitter.powerW ?? NaN });
  const byLimit = (row: SourceRow) =>
    gainAtLimit(
      feedOf(row),
      Math.min(row.result.limitWPerM2, densityAtFieldLevels(limits.fields, row.source.transmitter.band)),
      row.result.atDistanceM ?? NaN,
      row.result.reflection ?? options.reflection,
    );
  return [
    table(
      `Highest antenna gain at ${atText(one)} under ${limits.name}, for each source alone. The cap takes the burst power, with no duty cycle.`,
      rows.filter(({ result }) => result.maxGainDbi !== undefined),
      [
        ['Source', 3, labelOf],
        ['For the exposure limit (dBi)', 1.4, (row) => dbi(byLimit(row)), true],
        [
          'Cap, as EIRP (dBm)',
          1.4,
          ({ source: { capEirpW } }) => (capEirpW ? decibels(wToDbm(capEirpW)) : NOT_KNOWN),
          true,
        ],
        [
          'For the cap (dBi)',
          1.2,
          (row) => dbi(row.source.capEirpW && gainAtCap(feedOf(row), row.source.capEirpW)),
          true,
        ],
        ['Highest gain (dBi)', 1.2, ({ result }) => decibels(gainRoundedDown(result.maxGainDbi ?? 0)), true],
      ],
    ),
  ];
}

export function signs(one: Case, { rows, result: { signCategory } }: Evaluation): Block[] {
  if (!signCategory) return [];
  const sources = rows.filter(isAbove5Percent).map(labelOf);
  return [
    paragraph(
      sentences(
        `At ${atText(one)} the area is in category ${signCategory} of 47 CFR 1.1307(b)(4): ${SIGNS[signCategory - 1] ?? ''}${signCategory > 1 ? ' sign' : ''}.`,
        signCategory > 1 &&
          sources.length > 0 &&
          `These sources are above 5% of their limit, and share the responsibility under 47 CFR 1.1307(b)(5): ${sources.join('; ')}.`,
      ),
    ),
  ];
}
