import { count, roundedUp } from '../base/display';
import { countedRows, type Sources } from '../calculation/radios';
import type { SourceRow } from '../groups/types';
import { passes } from '../physics/far-field';
import { labelOf } from '../report/row-label';
import { label, line, node, picture, type SvgNode } from './svg';

export interface Share {
  label: string;
  /** Of the limit: 1 is all of it. */
  ratio: number;
}

/** The bars of a chart, and the total that they add up to. */
export interface Shares {
  parts: Share[];
  total: Share;
}

export function percentText(ratio: number): string {
  return ratio < 1e-4 ? '<0.01%' : `${roundedUp(ratio * 100, 3)}%`;
}

/** Each counted source's share of the limit. Past `most` bars, the smallest sources are drawn as one. */
export function sharesOf(
  sources: Sources<SourceRow>,
  name: string,
  ratioOf: (row: SourceRow) => number,
  most: number,
): Shares {
  const counted = countedRows(sources, ratioOf).toSorted((a, b) => a.result.row - b.result.row);
  const sum = (some: SourceRow[]) => some.reduce((total, row) => total + ratioOf(row), 0);
  const ranked = counted.length > most ? [...counted].sort((a, b) => ratioOf(b) - ratioOf(a)) : counted;
  const rest = counted.length > most ? ranked.slice(most - 1) : [];
  const parts = ranked
    .slice(0, ranked.length - rest.length)
    .map((row) => ({ label: labelOf(row), ratio: ratioOf(row) }));
  if (rest.length > 0) parts.push({ label: count(rest.length, 'other source'), ratio: sum(rest) });
  return { parts, total: { label: name, ratio: sum(counted) } };
}

const ROW = 32;
const BAR = 9;

/** A bar for each source and one for the total, against the limit. */
export function shareChart({ parts, total }: Shares, width: number): SvgNode {
  const bars = [...parts, total];
  const x = (ratio: number) => (ratio / Math.max(1, total.ratio)) * (width - 1);
  const fits = Math.floor((width - 56) / 6.4);
  const marks = bars.flatMap((bar, index) => {
    const top = index * ROW;
    const weight = bar === total ? 'label strong' : 'label';
    return [
      label(0, top + 13, bar.label.length > fits ? `${bar.label.slice(0, fits - 1)}…` : bar.label, 'start', weight),
      label(width, top + 13, percentText(bar.ratio), 'end', weight),
      node('rect', { x: 0, y: top + 18, width: x(1), height: BAR, class: 'track' }),
      node('rect', {
        x: 0,
        y: top + 18,
        width: Math.max(1, x(bar.ratio)),
        height: BAR,
        class: passes(bar.ratio) ? (bar === total ? 'bar total' : 'bar') : 'bar over',
      }),
      line(x(1), top + 16, x(1), top + 20 + BAR, total.ratio > 1 ? 'limit mark' : 'limit'),
    ];
  });
  const height = bars.length * ROW + 14;
  const description = `Share of the limit. ${bars.map((bar) => `${bar.label}: ${percentText(bar.ratio)}`).join('; ')}.`;
  return picture(width, height, description, [
    ...marks,
    label(x(1), height - 3, 'Limit', x(1) > 40 ? 'end' : 'start', 'label limit-label'),
  ]);
}
