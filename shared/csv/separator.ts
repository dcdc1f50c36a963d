import { InputError } from '../base/errors';
import { holdsNumber } from '../quantities/cell-tests';
import { parsePhrase } from '../quantities/phrase';
import { guessHeading } from '../reader/find-tables';
import { csvRecords, fieldValue } from './records';

const SEPARATORS = [';', '\t', ',', '|'];
const SAMPLE_ROWS = 300;

/** Excel's `sep=;` first line, which is no row of the sheet. */
export function separatorLine(text: string): { separator: string; line: string } | undefined {
  const match = /^"?sep=([^\r\n"])"?[,;\t]*(?:\r\n|\r|\n)/i.exec(text.slice(0, 300));
  return match?.[1] ? { separator: match[1], line: match[0] } : undefined;
}

/**
 * The separator that makes the most sense of the start of a file: the most known headings on one row,
 * then the most whole numbers. Counting marks would choose the comma wherever it is the decimal mark.
 */
export function guessSeparator(text: string): string {
  // Our own notes are full of commas, so a file that has them is asked what it was written with.
  const written = /([;\t,|])"?MPE: Status/.exec(text.slice(0, 500_000))?.[1];
  if (written) return written;
  const scores = SEPARATORS.map((separator) => {
    const rows: string[][] = [];
    try {
      for (const { fields } of csvRecords(text.slice(0, 500_000), separator))
        if (rows.push(fields.slice(0, 100).map(fieldValue)) >= SAMPLE_ROWS) break;
    } catch (error) {
      // The sample may end inside quotation marks, or this may be the wrong separator.
      if (!(error instanceof InputError) || error.code === 'too-large') throw error;
    }
    const split = rows.filter((row) => row.length > 1);
    const headings = split.map(
      (row) =>
        new Set(row.map((cell) => (holdsNumber(cell) ? undefined : guessHeading(cell)?.field)).filter(Boolean)).size,
    );
    const numbers = split.flat().filter((cell) => parsePhrase(cell)).length;
    return Math.max(0, ...headings.filter((known) => known > 1)) * 1e6 + numbers + split.length / 1e3;
  });
  return SEPARATORS[scores.indexOf(Math.max(...scores))] ?? ',';
}
