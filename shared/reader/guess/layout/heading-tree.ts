import { type Cell, isBlank, type Row, textOf } from '../../../cells/cells';
import { holdsNumber, isText } from '../../../quantities/cell-tests';
import { roleOf } from '../../mapping/fields';
import { says, saysOnly, wordingOf } from '../../words/wording';
import type { HeadingReader } from '../headings/heading-reader';
import { type Meaning, unitFor } from '../headings/meaning';
import type { SheetHeading } from './found-table';

/** Three rows of words and a row of units. */
export const MAX_HEIGHT = 4;

/** A heading may start with a digit, as "2.4 GHz gain (dBi)" and "10log(N) (dB)" do, if it says what it is. */
function headingText(cell: Cell, reader: HeadingReader): string {
  const text = textOf(cell);
  if (isText(cell) || /^10?[ -]?g\b.*(?:sar|limit|threshold|extremit)/i.test(text)) return text;
  if (typeof cell === 'string' && /^\d\d? \p{L}+$/u.test(cell) && says(wordingOf(cell), 'several')) return cell;
  const meaning =
    typeof cell === 'string' && /\p{L}{3}.*\p{L}|\p{sc=Han}/u.test(cell) ? reader.meaningOf(cell) : undefined;
  const isHeading =
    meaning && !meaning.weak && (meaning.field !== 'frequency' || meaning.wording.main.has('frequency'));
  return isHeading && (meaning.unit ?? meaning.field === 'frequency') ? textOf(cell) : '';
}

/** Whether a lower heading says what its column is, whatever stands over it. "(mW)", "Total" and "Ant 1" do not. */
function speaksForItself(meaning: Meaning | undefined, above: Meaning | undefined): meaning is Meaning {
  if (!meaning || meaning.weak || meaning.field === above?.field) return false;
  if (!above || above.weak) return true;
  const isRefined = [
    meaning.otherField,
    meaning.field === 'statedDensity' && 'statedLimit',
    meaning.field === 'power' && meaning.wording.main.has('tuneUp') && 'eirp',
  ].includes(above.field);
  const isOnlyAName = roleOf(meaning) === 'name' && above.unit !== undefined && meaning.wording.part !== '';
  return (
    !isRefined &&
    !isOnlyAName &&
    !(meaning.field === 'paths' && above.unit && saysOnly(meaning.wording, 'multiplicity'))
  );
}

/** The meaning of a whole path. An upper cell such as "EIRP calculation" spans columns of many kinds. */
function meaningOfPath(path: string[], reader: HeadingReader): Meaning | undefined {
  const whole = reader.meaningOf(path.join(' '));
  if (path.length < 2 || whole?.chosen) return whole;
  const chosen = path.map((part) => reader.meaningOf(part)).find((meaning) => meaning?.chosen);
  if (chosen) return { ...chosen, unit: chosen.unit ?? (whole && unitFor(chosen.field, whole.wording)) };

  const lower = meaningOfPath(path.slice(1), reader);
  const upper = reader.meaningOf(path[0] ?? '');
  const isOwn = speaksForItself(lower, upper) && lower.field !== whole?.field;
  if (!isOwn) return whole && { ...whole, unit: (lower && unitFor(whole.field, lower.wording)) ?? whole.unit };
  // It still takes its unit, and such words as "Ant 1" or "Occupational", from above.
  const above = wordingOf((path[0] ?? '').slice(0, 200));
  const all = upper ? lower.wording.all : new Set([...above.all, ...lower.wording.all]);
  return {
    ...lower,
    unit: lower.unit ?? unitFor(lower.field, above),
    wording: { ...lower.wording, all, part: lower.wording.part || above.part },
  };
}

/**
 * The headings that these rows make when read as one. A heading also belongs to the blank cells to its right, as far
 * as there are headings under them and none begins above them: that is all that is left of a merge in text.
 */
export function headingsOf(block: readonly Row[], reader: HeadingReader): SheetHeading[] {
  const headings: SheetHeading[] = [];
  const width = Math.max(...block.map((row) => row.length));
  let left: string[] = [];
  for (let key = 0; key < width; key++) {
    const own = block.map((row) => headingText(row[key], reader));
    const firstOwn = own.findIndex(Boolean);
    // A heading with none under it stands over its own column only.
    const spanning = left.map((text, level) =>
      left.slice(level + 1).some((lower) => lower && lower !== text) ? text : '',
    );
    left = own.map((text, level) => (level < firstOwn ? (spanning[level] ?? '') : text));
    if (firstOwn < 0) continue;
    const [ownPath, path] = [own, left].map((texts) => [...new Set(texts)].filter(Boolean)) as [string[], string[]];
    const alone = meaningOfPath(ownPath, reader);
    const meaning = alone?.chosen || ownPath.length === path.length ? alone : (meaningOfPath(path, reader) ?? alone);
    const isClearAlone = alone && !alone.weak && alone.field === meaning?.field;
    headings.push({ key, text: (isClearAlone ? ownPath : path).join(' '), path, meaning });
  }
  return headings;
}

function score(headings: readonly SheetHeading[]): number {
  const worth = ({ meaning }: SheetHeading) =>
    meaning && meaning.field !== 'ignore' ? 1 + Number(!meaning.weak) + Number(!!meaning.unit) : 0;
  // A saved mapping names a heading with all its rows, so the rows that give those names are the right ones.
  return headings.reduce((sum, heading) => sum + (heading.meaning?.isSaved ? 4 : worth(heading)), 0);
}

/** A row under the first is more headings if it tells columns apart, as "Low, Mid, High" does, or adds to what they mean. */
function addsTo(above: readonly SheetHeading[], headings: readonly SheetHeading[], row: Row): boolean {
  const [first, ...others] = row.filter((cell) => !isBlank(cell));
  const filled = 1 + others.length;
  // One cell with a figure in it is the title of the first section.
  if (filled === 1 && /\d/.test(textOf(first).replace(/m\^?2/g, ''))) return false;
  return (
    score(headings) > score(above) || (filled > 1 && headings.length > above.length && score(headings) === score(above))
  );
}

/** "(MHz)" or "Low" says too little by itself, so what stands over it is no title. */
function needsSubject(heading: SheetHeading | undefined): boolean {
  const wording = heading && wordingOf(heading.text.slice(0, 200));
  return !!wording && (wording.tokens.length === 0 || saysOnly(wording, 'lowEdge', 'highEdge'));
}

/**
 * The headings that start on the first of some rows, over as many rows as add to their meaning. Undefined if that row
 * is only a title: the rows under it say as much without it.
 */
export function headingsFrom(
  rows: readonly (Row | undefined)[],
  reader: HeadingReader,
): { headings: SheetHeading[]; height: number } | undefined {
  const hasNumbers = (row: Row) => row.some((cell) => holdsNumber(cell) && !headingText(cell, reader));
  const [first = [], ...below] = rows;
  const block = [first];
  let best = { headings: headingsOf(block, reader), height: 1 };
  for (const row of hasNumbers(first) ? [] : below) {
    if (!row || hasNumbers(row) || row.every(isBlank)) break;
    block.push(row);
    const headings = headingsOf(block, reader);
    if (addsTo(best.headings, headings, row)) best = { headings, height: block.length };
  }
  if (best.height === 1) return best;

  const lower = headingsOf(block.slice(1, best.height), reader);
  const columns = first.flatMap((cell, key) => (isBlank(cell) ? [] : [key]));
  const isLoneTitle = columns.length === 1 && (columns[0] ?? 0) <= (lower[0]?.key ?? 0) && !needsSubject(lower[0]);
  const namesParts = best.headings.some(
    ({ meaning }, index) => meaning?.wording.part !== lower[index]?.meaning?.wording.part && meaning?.unit,
  );
  return isLoneTitle || (score(lower) >= score(best.headings) && !namesParts) ? undefined : best;
}
