/** "Location" may be where on a device an antenna is, and "Model" the model of each antenna on one roof. */
import { quote } from '../../cells/cells';
import { linesOnTogether } from '../../groups/together-evidence';
import { isSource } from '../../groups/types';
import { overlaps } from '../../physics/band';
import { says, wordingOf } from '../../reader/words/wording';
import { type Check, findingAt } from '../check';

/** Past this many, groups are a list of sites or products. */
const MOST_COMPARED = 12;

export const partsOfOneDevice: Check = {
  table({ table, formula: { group: entry, entries }, assessed: { groups } }) {
    const isSure = entry?.by === 'user' || entry?.kind === 'group' || entry?.kind === 'site';
    if (!entry || isSure || groups.length < 2 || groups.length > MOST_COMPARED) return [];
    const names = groups.map(({ result }) => wordingOf(result.name.slice(0, 60)));
    const namesParts = names.every((name) => says(name, 'position', 'sector', 'technology', 'chain'));
    const bands = groups.flatMap(({ rows }) =>
      rows.length === 1 ? rows.filter(isSource).map(({ source }) => source.transmitter.band) : [],
    );
    const isOneRowEach = bands.length === groups.length;
    const isOneBandEach =
      isOneRowEach && bands.every((a, at) => bands.slice(at + 1).every((b) => !overlaps(a, b, 0.05)));
    const listsAntennas = entries.some((one) => one.names === 'chain' || one.names === 'sector');
    const isNarrow = entry.kind === 'location' || entry.kind === 'model';
    const isSaid = isOneRowEach && linesOnTogether(table).length > 0;
    if (!(namesParts || isSaid || (isNarrow && (isOneBandEach || listsAntennas)))) return [];
    return [
      findingAt(table, entry, 'check', 'parts-of-one-device', {
        cause: `Each ${quote(entry.heading)} was combined on its own, though they look like parts of one device or site.`,
        advice: 'If they transmit together, add them all.',
        option: `The column option group= does that. If not, give group=${entry.heading}.`,
        remedy: { kind: 'add-all', field: 'group' },
      }),
    ];
  },
};
