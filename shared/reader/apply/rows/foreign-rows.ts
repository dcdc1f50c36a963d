import type { Row } from '../../../cells/cells';
import { hasNumber, holdsNumber, isText } from '../../../quantities/cell-tests';
import { keysOf } from '../../mapping/completeness';
import { isField, LEVELS, roleOf } from '../../mapping/fields';
import type { Key, LabelReader, Table } from '../../mapping/table';

/** The columns of each of frequency, level and gain that a table has. */
type Inputs = Key[][];

/** How many of the inputs have a cell of some kind on a row. */
const countUnder = (inputs: Inputs, row: Row, test: (cell: unknown) => boolean) =>
  inputs.filter((keys) => keys.some((key) => test(row[Number(key)]))).length;

/** @param block a row of words, and the rows that follow it without a gap */
function isAnotherTable(block: readonly Row[], afterGap: boolean, inputs: Inputs, labels: LabelReader): boolean {
  const [head = []] = block;
  const meanings = head.filter(isText).flatMap((text) => labels.meaningOf(text) ?? []);
  const overInputs = countUnder(inputs, head, isText);
  const isOfResults =
    meanings.some((meaning) => roleOf(meaning) === 'stated') &&
    !meanings.some((meaning) => isField(meaning, ...LEVELS)) &&
    (afterGap || meanings.length > 1) &&
    overInputs >= Math.min(2, inputs.length);
  const isTransmitter = (row: Row) => countUnder(inputs, row, holdsNumber) === inputs.length;
  return isOfResults || (afterGap && overInputs > 0 && !block.some(isTransmitter));
}

/**
 * The records under a table that belong to another of a different sort: of limits, revisions or sums. Such a table
 * has headings of its own, and runs to the next empty row.
 */
export function foreignRecords({ headings, records, positions, labelled }: Table, labels: LabelReader): Set<number> {
  const foreign = new Set<number>();
  if (!positions || labelled) return foreign;
  const rows = records as readonly Row[];
  const inputs = [keysOf(headings, 'frequency'), keysOf(headings, ...LEVELS), keysOf(headings, 'gain')].filter(
    (keys) => keys.length > 0,
  );
  const follows = (index: number) => positions[index] === (positions[index - 1] ?? NaN) + 1;

  // Whether there have been only words since the last empty row.
  let afterGap = false;
  for (let index = 1; index < rows.length - 1; index++) {
    const row = rows[index] ?? [];
    const isOfWords = !hasNumber(row);
    afterGap = isOfWords && (afterGap || !follows(index));
    if (!isOfWords || row.filter(isText).length < 2 || !follows(index + 1)) continue;

    let end = index + 1;
    while (end < rows.length && follows(end)) end++;
    const isForeign = isAnotherTable(rows.slice(index, end), afterGap, inputs, labels);
    if (isForeign) for (let at = index; at < end; at++) foreign.add(at);
    if (isForeign || afterGap) index = end - 1;
  }
  return foreign;
}
