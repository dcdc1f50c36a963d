/** Findings on whether the right rows were added together. */
import { nameKey } from '../base/names';
import { quote } from '../cells/cells';
import { finding } from '../findings/finding';
import { overlaps } from '../physics/band';
import { FIELDS } from '../reader/fields';
import { saysTogether } from '../reader/headings/together';
import { says, saysOnly, wordingOf } from '../reader/headings/wording';
import { findingAt, type TableFinding } from '../reader/ledger/types';
import type { Options } from '../reader/options';
import type { Table } from '../reader/shape/types';
import { sourcesOf } from './radios';
import { linesOnTogether, whyModesMayAdd } from './together-evidence';
import { type AssessedTable, isSource, type SourceRow } from './types';

const ADD_THEM = 'If they transmit together, give the column option radio= to add them all.';
/** Past this many, groups are a list of sites or products. */
const MOST_COMPARED = 12;

/** A line that names two radios is about those, and not about the modes of either. */
function togetherInWords(table: Table, radios: readonly SourceRow[][], names: readonly string[]): TableFinding[] {
  const namesTwoRadios = (text: string) =>
    names.filter((name) => nameKey(text).includes(nameKey(name))).length > 1 ||
    (names.length > 1 && /\b(?:radios|modules)\b/i.test(text));
  const line = linesOnTogether(table).find(({ text }) => !namesTwoRadios(text));
  if (!line) return [];
  // With several radios, the bare word may well be about them.
  const isSure = names.length === 1 || /\d|all|every/i.test(line.text);
  const message = `The table says ${quote(line.text)}, but of the rows of ${quote(radios[0]?.[0]?.result.radio ?? '')} only the worst was counted. ${ADD_THEM}`;
  return [
    {
      finding: finding(isSure ? 'unsafe' : 'check', 'may-transmit-together', message, {
        sheet: table.sheet?.name,
        cell: line.address,
        ignore: 'may-transmit-together',
      }),
    },
  ];
}

function mayTransmitTogether({ read, groups }: AssessedTable): TableFinding[] {
  const { table, recipe, terms } = read;
  const term = recipe?.radio;
  if (!term || term.chosen || (!table.sheet && term.heading === 'radio')) return [];
  const all = groups.slice(0, 1000).flatMap(({ rows }) => sourcesOf(rows.filter(isSource)).radios);
  const radios = all.filter((modes) => modes.length > 1);
  const inWords =
    radios.length > 0
      ? togetherInWords(table, radios, [...new Set(all.map((modes) => modes[0]?.result.radio ?? ''))].slice(0, 100))
      : [];
  if (inWords.length > 0) return inWords;
  for (const modes of radios) {
    const [severity, why] = whyModesMayAdd(modes, table, terms) ?? [];
    const message = `Only the worst row of ${quote(modes[0]?.result.radio ?? '')} was counted, though its rows ${why ?? ''}. ${ADD_THEM} If not, give radio=${term.heading}.`;
    if (severity) return [findingAt(read, term, severity, 'may-transmit-together', message)];
  }
  return [];
}

/** "Location" may be where on a device an antenna is, and "Model" the model of each antenna on one roof. */
function partsOfOneDevice({ read, groups }: AssessedTable): TableFinding[] {
  const term = read.recipe?.group;
  if (!term || term.chosen || groups.length < 2 || groups.length > MOST_COMPARED || says(term.wording, 'group', 'site'))
    return [];
  const names = groups.map(({ result }) => wordingOf(result.name.slice(0, 60)));
  const namesParts = names.every((name) => says(name, 'position', 'sector', 'technology', 'chain'));
  const bands = groups.flatMap(({ rows }) =>
    rows.length === 1 ? rows.filter(isSource).map(({ source }) => source.transmitter.band) : [],
  );
  const isOneRowEach = bands.length === groups.length;
  const isOneBandEach = isOneRowEach && bands.every((a, at) => bands.slice(at + 1).every((b) => !overlaps(a, b, 0.05)));
  const listsAntennas = read.terms.some(
    ({ field, wording }) =>
      FIELDS[field].role !== 'input' &&
      says(wording, 'chain', 'sector') &&
      saysOnly(wording, 'chain', 'sector', 'number', 'id'),
  );
  const together = linesOnTogether(read.table).length > 0;
  const isNarrow = says(term.wording, 'location', 'model');
  const areParts = namesParts || (isNarrow && (isOneBandEach || listsAntennas)) || (together && isOneRowEach);
  if (!areParts) return [];
  const message = `Each ${quote(term.heading)} was combined on its own, though they look like parts of one device or site. If they transmit together, give the column option group= to add them all. If not, give group=${term.heading}.`;
  return [findingAt(read, term, 'check', 'parts-of-one-device', message)];
}

/** One source has nothing to transmit together with, unless the table leaves another out. */
function companionNotListed({ read: { table }, groups }: AssessedTable): TableFinding[] {
  const isAlone =
    groups.length === 1 &&
    groups[0]?.rows.length === 1 &&
    groups[0].rows.filter(isSource).every(({ source }) => source.transmitter.paths === 1);
  const line = isAlone
    ? table.remarks.find(({ text }) => saysTogether(text) && says(wordingOf(text.slice(0, 300)), 'technology'))
    : undefined;
  if (!line) return [];
  const message = `The table has one source, but says ${quote(line.text)}. Add a row for each source that transmits with it.`;
  return [{ finding: finding('check', 'skipped-source', message, { sheet: table.sheet?.name, cell: line.address }) }];
}

export function sumDoubts(assessed: AssessedTable, { together }: Options): TableFinding[] {
  return [
    ...(together ? [] : mayTransmitTogether(assessed)),
    ...partsOfOneDevice(assessed),
    ...companionNotListed(assessed),
  ];
}
