import { type ComponentChild, h } from 'preact';
import { useMemo } from 'preact/hooks';
import { distanceText, type LengthUnit } from '../../../shared/base/display';
import { exposureCurve } from '../../../shared/charts/exposure-curve';
import { shareChart, sharesOf } from '../../../shared/charts/shares';
import type { SvgNode } from '../../../shared/charts/svg';
import { zonesChart } from '../../../shared/charts/zones';
import { combinedForTier, judgeCombinations, worstOf } from '../../../shared/groups/judge-combinations';
import type { GoodRow, SourceRow } from '../../../shared/groups/types';
import { PORTABLE_WITHIN_M } from '../../../shared/physics/far-field';
import type { Options } from '../../../shared/reader/options/options';
import { Section } from './controls';

const WIDTH = 288;

function draw({ tag, attributes, children }: SvgNode): ComponentChild {
  return h(tag, attributes as object, ...children.map((child) => (typeof child === 'string' ? child : draw(child))));
}

interface Props {
  rows: GoodRow[];
  combinedM: number;
  options: Options;
  unit: LengthUnit;
}

export function Pictures({ rows, combinedM, options, unit }: Props) {
  const figures = useMemo(() => {
    const given = rows.every(({ result }) => result.atDistanceM !== undefined);
    const atM = rows[0]?.result.atDistanceM ?? 0;
    const separationM = Math.max(combinedM, PORTABLE_WITHIN_M);
    const at = !given
      ? distanceText(separationM, unit)
      : rows.every(({ result }) => result.atDistanceM === atM)
        ? distanceText(atM, unit)
        : 'the distances given';
    const ratioOf = ({ result }: SourceRow) =>
      given ? (result.ratio ?? 0) : ((result.distanceM ?? 0) / separationM) ** 2;
    const worst = worstOf(judgeCombinations(rows, options));
    return [
      [`Share of the limit at ${at}`, shareChart(sharesOf(worst.sources, worst.name, ratioOf, 8), WIDTH)],
      ['Total exposure against distance', exposureCurve(combinedM, WIDTH, unit)],
      [
        'Zones, to scale',
        zonesChart(
          combinedForTier('public', rows, options) ?? combinedM,
          combinedForTier('occupational', rows, options),
          WIDTH,
          unit,
        ),
      ],
    ] as const;
  }, [rows, unit]);
  return (
    <Section title="Pictures" open>
      <div class="pictures">
        {figures.map(([caption, picture]) => (
          <figure key={caption}>
            <figcaption>{caption}</figcaption>
            {draw(picture)}
          </figure>
        ))}
      </div>
    </Section>
  );
}
