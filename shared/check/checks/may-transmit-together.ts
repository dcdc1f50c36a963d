/** Rows that were taken as the modes of one radio may transmit simultaneously. */
import { nameKey } from '../../base/names';
import { sourcesOf } from '../../calculation/radios';
import { quote } from '../../cells/cells';
import { finding } from '../../findings/finding';
import { linesOnTogether, whyModesMayAdd } from '../../groups/together-evidence';
import { isSource, type SourceRow } from '../../groups/types';
import type { Table } from '../../reader/mapping/table';
import { type Check, findingAt, type TableFinding } from '../check';

export const ADD_ALL_RADIOS = {
  advice: 'If they transmit together, add them all.',
  option: 'The column option radio= does that.',
  remedy: { kind: 'add-all', field: 'radio' },
} as const;

/** A line that names two radios is about those, and not about the modes of either. */
function saidInWords(table: Table, radio: string, names: readonly string[]): TableFinding | undefined {
  const namesTwoRadios = (text: string) =>
    names.filter((name) => nameKey(text).includes(nameKey(name))).length > 1 ||
    (names.length > 1 && /\b(?:radios|modules)\b/i.test(text));
  const line = linesOnTogether(table).find(({ text }) => !namesTwoRadios(text));
  if (!line) return undefined;
  // With several radios, the bare word may well be about them.
  const severity = names.length === 1 || /\d|all|every/i.test(line.text) ? 'unsafe' : 'check';
  const cause = `The table says ${quote(line.text)}, but of the rows of ${quote(radio)} only the worst was counted.`;
  const place = { sheet: table.sheet?.name, cell: line.address, ignore: 'may-transmit-together' };
  return { finding: finding(severity, 'may-transmit-together', { cause, ...ADD_ALL_RADIOS }, place) };
}

export const mayTransmitTogether: Check = {
  table({ table, formula: { radio: entry, entries }, assessed, options }) {
    if (options.together || !entry || entry.by === 'user' || entry.by === 'key') return [];
    const nameOfRadio = (modes: readonly SourceRow[]) => modes[0]?.result.radio ?? '';
    const all = assessed.groups.flatMap(({ rows }) => (rows.length > 1 ? sourcesOf(rows.filter(isSource)).radios : []));
    const radios = all.filter((modes) => modes.length > 1);
    const inWords =
      radios[0] && saidInWords(table, nameOfRadio(radios[0]), [...new Set(all.map(nameOfRadio))].slice(0, 100));
    if (inWords) return [inWords];
    for (const modes of radios) {
      const [severity, why] = whyModesMayAdd(modes, table, entries) ?? [];
      if (!severity) continue;
      const cause = `Only the worst row of ${quote(nameOfRadio(modes))} was counted, though its rows ${why ?? ''}.`;
      const option = `${ADD_ALL_RADIOS.option} If not, give radio=${entry.heading}.`;
      return [findingAt(table, entry, severity, 'may-transmit-together', { cause, ...ADD_ALL_RADIOS, option })];
    }
    return [];
  },
};
