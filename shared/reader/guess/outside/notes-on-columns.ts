import { remembering } from '../../../base/remembering';
import { DB } from '../../../quantities/units';
import { LEVELS } from '../../mapping/fields';
import { clausesOf, saysPerOne } from '../../words/sentences';
import { says, wordingOf } from '../../words/wording';
import type { Candidate } from '../candidate';
import type { HeadingReader } from '../headings/heading-reader';
import { meaningOfWording } from '../headings/meaning';
import type { FoundTable } from '../layout/found-table';

/** The notes under a sheet's last table are about every table on it, so each is read once. */
const saidOfColumns = remembering((text) =>
  clausesOf(text).map((clause) => {
    const wording = wordingOf(clause);
    const meaning = /\d/.test(clause) ? undefined : meaningOfWording(wording);
    const unit = meaning?.weak || meaning?.unit === DB ? undefined : meaning?.unit;
    const per = saysPerOne(wording) && says(wording, 'power', 'eirp', 'erp') ? wording.per : undefined;
    return { field: meaning?.field, unit, per };
  }),
);

/** The entries with what notes say about their columns: "Power is per port", "Gains are in dBd". */
export function withNotesOnColumns(
  entries: readonly Candidate[],
  { remarks }: FoundTable,
  reader: HeadingReader,
): Candidate[] {
  const notes = remarks.filter(
    ({ value, address, reach }) => value === undefined && reach !== 'section' && !reader.choices.ignores(address),
  );
  const said = notes.flatMap(({ text }) => saidOfColumns(text));
  const per = said.find((one) => one.per)?.per;
  const units = said.filter(({ unit }) => unit);
  return entries.map((entry) => {
    const lacksUnit =
      entry.key !== undefined &&
      (entry.wording.units.length === 0 || (entry.field === 'gain' && entry.unit === DB)) &&
      !entry.canonical &&
      !entry.only;
    const unit =
      lacksUnit && !reader.choices.unitOf(entry.field) && [...LEVELS, 'gain', 'frequency'].includes(entry.field)
        ? units.find(({ field }) => field === entry.field)?.unit
        : undefined;
    const isPer = per && LEVELS.includes(entry.field) && !entry.wording.per && !says(entry.wording, 'total');
    return (unit ?? isPer) ? { ...entry, unit: unit ?? entry.unit, per: isPer ? per : entry.per } : entry;
  });
}
