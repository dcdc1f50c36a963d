import { DB } from '../../../quantities/units';
import { LEVELS } from '../../mapping/fields';
import { clausesOf, saysPerOne } from '../../words/sentences';
import { says, wordingOf } from '../../words/wording';
import type { Candidate } from '../candidate';
import type { HeadingReader } from '../headings/heading-reader';
import { meaningOfWording } from '../headings/meaning';
import type { FoundTable } from '../layout/found-table';

/** The entries with what notes say about their columns: "Power is per port", "Gains are in dBd". */
export function withNotesOnColumns(
  entries: readonly Candidate[],
  { remarks }: FoundTable,
  reader: HeadingReader,
): Candidate[] {
  const notes = remarks.filter(
    ({ value, address, reach }) => value === undefined && reach !== 'section' && !reader.choices.ignores(address),
  );
  const clauses = notes.flatMap(({ text }) => clausesOf(text));
  const per = clauses
    .map(wordingOf)
    .find((wording) => saysPerOne(wording) && says(wording, 'power', 'eirp', 'erp'))?.per;
  const units = clauses
    .filter((clause) => !/\d/.test(clause))
    .flatMap((clause) => {
      const meaning = meaningOfWording(wordingOf(clause));
      return meaning?.unit && !meaning.weak && meaning.unit !== DB ? [meaning] : [];
    });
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
