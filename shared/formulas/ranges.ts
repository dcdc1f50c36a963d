import { assess } from '../assessment/assess';
import { InputError } from '../base/errors';
import { MAX_ROWS, tooMany } from '../base/input-limits';
import { type Cell, describe, isBlank, type Row } from '../cells/cells';
import type { Assessment } from '../groups/types';
import { holdsDigits, holdsNumber, isBlankRow, isText } from '../quantities/cell-tests';
import { readLengthM } from '../quantities/quantities';
import { plainNumber } from '../quantities/read-quantity';
import { METRE } from '../quantities/units';
import { findTables, type FoundTable, guessHeading, tableUnder } from '../reader/find-tables';
import { inputCount } from '../reader/mapping/completeness';
import { FIELDS, LEVELS } from '../reader/mapping/fields';
import type { Heading } from '../reader/mapping/table';
import type { Options } from '../reader/options/options';

export type Range = readonly Row[];

const THREE_COLUMNS = { freq: 'frequencyMHz', dBm: 'powerDbm', dBi: 'gainDbi' };
const SHAPES = 'Select one column of distances, three columns (freq, dBm, dBi), or the table with its heading row.';

/**
 * The range with its blanks restored. Older Excel passes a blank cell as 0, so a row of nothing but zeros
 * and words is a blank row, a title or a footnote, and has no numbers.
 */
function restoreBlanks(range: Range): Row[] {
  if (range.length > MAX_ROWS) throw tooMany('rows', MAX_ROWS);
  const ragged = range.findIndex((row) => row.length !== range[0]?.length);
  if (ragged >= 0)
    throw new InputError(
      `range is ragged: row ${ragged + 1} has ${range[ragged]?.length ?? 0} cells and row 1 has ${range[0]?.length ?? 0}. Give a rectangle.`,
    );
  const rows = range.map((row) =>
    hasOnlyZeros(row) && !isLabelledLevel(row) ? row.map((cell) => (cell === 0 ? null : cell)) : row,
  );
  if (rows.every(isBlankRow)) throw new InputError(`range is empty. ${SHAPES}`);
  return rows;
}

function hasOnlyZeros(row: Row): boolean {
  return row.includes(0) && !row.some((cell) => cell !== 0 && holdsNumber(cell));
}

/** In a label-and-value layout, "Gain (dBi), 0" means what it says. */
function isLabelledLevel(row: Row): boolean {
  const [label, ...rest] = row.filter(isText);
  return (
    label !== undefined && rest.length < 2 && [...LEVELS, 'gain', 'loss'].includes(guessHeading(label)?.field ?? '')
  );
}

/** A 0 is no name and no stated figure, and no frequency in a total's row: there it was a blank. */
function withoutZeroNames(rows: readonly Row[], tables: readonly FoundTable[]): Row[] {
  const restored = [...rows];
  for (const { headings, positions = [] } of tables.filter(({ labelled }) => !labelled)) {
    const isInput = ({ meaning }: Heading) =>
      meaning && FIELDS[meaning.field].role === 'input' && meaning.field !== 'atDistance';
    const inputs = headings.filter(isInput).map(({ key }) => Number(key));
    const others = headings.filter((heading) => !isInput(heading)).map(({ key }) => key);
    for (const index of positions) {
      const row = restored[index] ?? [];
      const hasInput = inputs.some((key) => row[key] !== 0 && holdsDigits(row[key]));
      restored[index] = row.map((cell, key): Cell =>
        cell === 0 && (hasInput ? others : [...inputs, ...others]).includes(key) ? null : cell,
      );
    }
  }
  return restored;
}

/** The distances in a range of one column, in metres; undefined for a wider range. */
export function distancesIn(range: Range): number[] | undefined {
  if (range[0]?.length !== 1) return undefined;
  const cells = restoreBlanks(range)
    .map(([cell], index) => ({ cell, index }))
    .filter(({ cell }) => !isBlank(cell));
  const first = cells[0]?.cell;
  const heading = isText(first) ? guessHeading(first.replace(/^MPE: /, '')) : undefined;
  if (heading && (heading.unit?.dimension !== 'length' || heading.field === 'ignore')) {
    throw new InputError(`range has the heading ${describe(first)}, which is not a distance with its unit. ${SHAPES}`);
  }
  const values = heading ? cells.slice(1) : cells;
  if (values.length === 0) throw new InputError(`range has no distances. ${SHAPES}`);
  return values.map(({ cell, index }) =>
    readLengthM(cell, { name: `Row ${index + 1} of range`, unit: heading?.unit ?? METRE }, 'high'),
  );
}

function tablesOf(rows: Row[], options: Options): FoundTable[] {
  const found = findTables([{ rows }], options);
  if (!found.some(({ headings, records }) => inputCount(headings) > 1 || records.length > 0))
    return [threeColumns(rows, found, options)];
  return rows.some((row) => row.includes(0)) ? findTables([{ rows: withoutZeroNames(rows, found) }], options) : found;
}

/** Assesses all that a range holds: tables with their headings, or three bare columns. */
export function assessRange(range: Range, options: Options): Assessment {
  return assess(tablesOf(restoreBlanks(range), options), options);
}

/** As `assessRange`, for a range that must be one table, or blocks that make one. */
export function assessOneTable(range: Range, options: Options): Assessment {
  const assessment = assessRange(range, options);
  const { findings, tables } = assessment;
  if (
    findings.some(
      ({ code, severity }) => code === 'separate-tables' || (code === 'table-not-calculated' && severity !== 'info'),
    )
  )
    throw new InputError('range holds more than one table. Select one table, with its heading row.');
  const { top = 0, labelled } = tables[0]?.read.table ?? {};
  const above = range.findIndex(
    (row, index) =>
      index < top && !labelled && row.filter((cell) => cell !== 0 && holdsNumber(cell)).length >= 3 && !isText(row[0]),
  );
  const stray = tables[0]?.read.table.strayRow ?? above;
  if (stray >= 0)
    throw new InputError(
      `Row ${stray + 1} of range has numbers, but stands above the headings. Select one table, from its heading row down.`,
    );
  return assessment;
}

function threeColumns(rows: Row[], likeliest: FoundTable[], options: Options): FoundTable {
  const filled = rows.filter((row) => !isBlankRow(row));
  const width = rows[0]?.length ?? 0;
  // Headings that we cannot read may name any order and any unit, so they are refused with what is missing.
  if (filled[0] && filled[0].filter(isText).length > 1 && !filled[0].some(holdsNumber) && !isOwnHeadingRow(filled[0]))
    assess(likeliest, options);
  if (width !== 3)
    throw new InputError(
      `range has ${width} column${width === 1 ? '' : 's'} and no heading row, so what they hold is unknown. ${SHAPES}`,
    );

  const numbers = filled.length === 1 ? filled[0]?.map(plainNumber) : undefined;
  if (numbers?.every((value) => value !== undefined) && (numbers[0] ?? 0) < 30) {
    throw new InputError(
      'range is one row of three numbers, which may be three distances or one transmitter. Put distances in one column, or write the frequency with its unit, as in "14 MHz".',
    );
  }
  const positions = rows.flatMap((row, index) => (isBlankRow(row) || isOwnHeadingRow(row) ? [] : [index]));
  return tableUnder(THREE_COLUMNS, { rows }, positions, options);
}

function isOwnHeadingRow(row: Row): boolean {
  return row.every((cell, key) => cell === Object.keys(THREE_COLUMNS)[key]);
}
