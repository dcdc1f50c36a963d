/** Some rows of a long input, from which to tell what the whole would take. */
import { nameKey } from '../../../shared/base/names';
import { textOf } from '../../../shared/cells/cells';
import type { AssessedTable, Assessment } from '../../../shared/groups/types';
import type { TableRecord } from '../../../shared/reader/mapping/table';
import { type Input, rowCount } from '../input';

const SAMPLE_ROWS = 20_000;
/** Runs of neighbouring rows, so that the sample's groups are as large as the table's. */
const RUNS = 20;
/** Of a short sheet too, where the headings are. */
const FIRST_ROWS = 50;

/** A sheet's empty rows are holes, which count as rows here as they do in the whole. */
function runsOf<Row>(rows: readonly Row[], share: number): Row[] {
  const stride = rows.length / RUNS;
  return rows.length <= FIRST_ROWS
    ? [...rows]
    : [...rows].filter((_, index) => index < FIRST_ROWS || index % stride < stride * share);
}

/** Undefined where the rows have merged cells, since out of their places they would not read as they do in them. */
export function sampleOf(input: Input): Input | undefined {
  const { rows, file, options } = input;
  const share = SAMPLE_ROWS / rowCount(input);
  if (!file) return { rows: { ...rows, rows: runsOf(rows.rows, share) }, options };
  if (file.sheets.some(({ merges }) => merges?.some(({ bottom }) => bottom >= FIRST_ROWS))) return undefined;
  const sheets = file.sheets.map((sheet) => ({ ...sheet, rows: runsOf(sheet.rows, share) }));
  return { file: { ...file, sheets }, options };
}

function groupNamesIn({ rows, file }: Input, { read: { table, formula } }: AssessedTable): number {
  const records = file ? file.sheets.find(({ name }) => name === table.sheet?.name)?.rows : rows.rows;
  const key = formula?.group?.key ?? '';
  const names = new Set<string>();
  for (const record of records ?? []) names.add(nameKey(textOf((record as TableRecord | null | undefined)?.[key])));
  return names.size;
}

/** Where the rows of each group lie scattered, a sample has far more groups for its size than the whole has. */
export function overstatesGroups(sample: Assessment, scale: number, whole: Input): boolean {
  return sample.tables.some(
    (table) =>
      table.groups.length > table.rows.length / 50 && table.groups.length * scale > groupNamesIn(whole, table) * 1.1,
  );
}
