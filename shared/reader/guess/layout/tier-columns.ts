/** A label-and-value layout for one transmitter, with a column of values for each tier. */
import { cellAddress, isBlank, type Row, type Sheet, textOf } from '../../../cells/cells';
import { isText } from '../../../quantities/cell-tests';
import { isField, LEVELS, roleOf } from '../../mapping/fields';
import { REACH } from '../../mapping/labels';
import { limitsNamedIn } from '../../words/named-limits';
import { wordingOf } from '../../words/wording';
import type { HeadingReader } from '../headings/heading-reader';
import type { FoundHeading, FoundTable, SheetHeading } from './found-table';
import { firstValueColumn } from './labels';

interface TierColumn {
  column: number;
  name: string;
  isPublic: boolean;
}

/** The two columns on a row such as "Controlled, Uncontrolled", the public's first. Any other row has none. */
export function tierColumnsOn(row: Row | undefined, labelColumn: number): TierColumn[] {
  const tiers = (row ?? []).slice(0, labelColumn + REACH).flatMap((cell, column) => {
    const tier =
      column > labelColumn && isText(cell) && cell.length < 60 ? limitsNamedIn(wordingOf(cell)).tier : undefined;
    return tier ? [{ column, name: textOf(cell), isPublic: tier === 'public' }] : [];
  });
  const [first, second] = tiers;
  if (!first || !second || tiers.length > 2 || first.isPublic === second.isPublic) return [];
  return first.isPublic ? [first, second] : [second, first];
}

/**
 * The transmitter's headings and cells. A result under the tiers is a figure of its own for each. An input is the
 * public's; of a power or a duty, which may be averaged over different times, the higher counts.
 */
export function cellsUnderTiers(
  sheet: Sheet,
  labels: readonly SheetHeading[],
  labelColumn: number,
  tierRow: number,
  reader: HeadingReader,
): Pick<FoundTable, 'headings' | 'records'> {
  const tiers = tierColumnsOn(sheet.rows[tierRow], labelColumn);
  const cells = labels.flatMap((label): [FoundHeading, unknown][] => {
    if (label.key === tierRow) return [];
    const row = sheet.rows[label.key] ?? [];
    const filled = label.key > tierRow ? tiers.filter(({ column }) => !isBlank(row[column])) : [];
    if (filled.length === 0)
      return [[label, row[firstValueColumn(row, labelColumn) ?? tiers[0]?.column ?? 0] ?? row[labelColumn + 1]]];
    const isForEach = roleOf(label.meaning) === 'stated' || isField(label.meaning, 'duty', ...LEVELS);
    const counted = isForEach ? filled : filled.slice(0, 1);
    return counted.map(({ column, name }) => {
      const text = counted.length > 1 ? `${label.text} ${name}` : label.text;
      const meaning = reader.meaningOf(text) ?? label.meaning;
      return [{ key: cellAddress(label.key, column), text, path: [text], meaning }, row[column]];
    });
  });
  return {
    headings: cells.map(([heading]) => heading),
    records: [Object.fromEntries(cells.map(([{ key }, cell]) => [key, cell]))],
  };
}
