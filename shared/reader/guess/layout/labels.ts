import { isBlank, type Row, textOf } from '../../../cells/cells';
import { holdsNumber } from '../../../quantities/cell-tests';
import { unitNamedIn } from '../../../quantities/phrase';
import { findUnit } from '../../../quantities/units';
import { REACH } from '../../mapping/labels';
import { isOtherUnit, isUnit, withoutBrackets } from '../../words/notes';
import type { HeadingReader } from '../headings/heading-reader';
import type { Meaning } from '../headings/meaning';

export function firstValueColumn(row: Row, labelColumn: number): number | undefined {
  for (let column = labelColumn + 1; column <= labelColumn + REACH; column++)
    if (holdsNumber(row[column])) return column;
  return undefined;
}

/** A label, joined by the unit that stands after its values or before them. */
export function labelText(row: Row, labelColumn: number): string {
  const first = firstValueColumn(row, labelColumn);
  let after = first ?? labelColumn + 1;
  while (after < row.length && (holdsNumber(row[after]) || isBlank(row[after]))) after++;
  const unit =
    [first && first - 1 > labelColumn ? row[first - 1] : undefined, row[after]].find(isUnit) ??
    [row[after]].find(isOtherUnit);
  const label = textOf(row[labelColumn]);
  return unit ? `${label} (${withoutBrackets(textOf(unit))})` : label;
}

/** What a label means. Where it names no unit, that in its value may settle it: "HPA output, 150 W". */
export function labelMeaning(text: string, row: Row, labelColumn: number, reader: HeadingReader): Meaning | undefined {
  const value = row[firstValueColumn(row, labelColumn) ?? -1];
  const unit = typeof value === 'string' ? findUnit(unitNamedIn(value)) : undefined;
  const inUnit = unit && reader.meaningOf(`${text} (${unit.symbol})`);
  return reader.meaningOf(text) ?? (inUnit && { ...inUnit, unit: undefined });
}
