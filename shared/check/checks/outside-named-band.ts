/** A row's frequency lies outside the band that the row names. */
import { quote, textOf } from '../../cells/cells';
import { finding } from '../../findings/finding';
import { type Band, overlaps } from '../../physics/band';
import { bandNamed, namesItsPlan } from '../../quantities/band-names';
import { type Entry, isMarked } from '../../reader/mapping/entry';
import { placeOfCell } from '../../reader/mapping/places';
import { recordAt } from '../../reader/mapping/table';
import { lowestIn } from '../../standards/curve';
import { bandText } from '../../standards/limits';
import type { Check } from '../check';

/** A lab tests a little inside or outside the edges that we hold. */
const BAND_SLACK = 0.02;

/** The band that a label such as "LTE Band 5" names, where it is sure what sort of band that is. */
function bandFinder(entry: Entry): (cell: unknown) => Band | undefined {
  const known = new Map<unknown, Band | undefined>();
  const isSure = (text: string) =>
    entry.plan !== undefined || namesItsPlan(text) || (isMarked(entry, 'band-name') && /^\d+ ?c?m$/.test(text));
  return (cell) => {
    if (!known.has(cell) && known.size < 1000)
      known.set(cell, isSure(textOf(cell)) ? bandNamed(textOf(cell), entry.plan) : undefined);
    return known.get(cell);
  };
}

export const outsideNamedBand: Check = {
  table({ table, formula, sources, options: { limits } }) {
    const labels = formula.labels.filter(({ key }) => !formula.frequency.some((entry) => entry.key === key));
    return labels.flatMap((entry) => {
      const bandOf = bandFinder(entry);
      return sources.flatMap(({ index, source, result }) => {
        const cell = recordAt(table, index)[entry.key ?? ''];
        const named = bandOf(cell);
        const { band } = source.transmitter;
        // "700" and "2100" are what people call bands whose edges lie somewhat off those figures.
        const slack = band.lowMHz === band.highMHz && band.lowMHz % 50 === 0 ? 0.15 : BAND_SLACK;
        if (!named || overlaps(named, band, slack)) return [];
        const isStricter = (lowestIn(limits.curve, named)?.value ?? Infinity) < result.limitWPerM2 * 0.99;
        const message = `Row ${result.row} names ${quote(textOf(cell))}, which is ${bandText(named)} MHz, but gives ${bandText(band)} MHz.${isStricter ? ' The limit in that band is stricter.' : ''} Correct whichever is wrong.`;
        const place = placeOfCell(table, index, entry.key);
        return [{ index, finding: finding(isStricter ? 'unsafe' : 'info', 'outside-named-band', message, place) }];
      });
    });
  },
};
