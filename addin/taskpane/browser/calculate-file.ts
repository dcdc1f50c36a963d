import type { Steps } from '../../../shared/base/steps';
import { severityOfPassingOver } from '../../../shared/check/checks/table-not-calculated';
import { type Finding, finding } from '../../../shared/findings/finding';
import { findTables, type FoundTable } from '../../../shared/reader/find-tables';
import { tableName } from '../../../shared/reader/mapping/places';
import { type RawOptions, readOptions } from '../../../shared/reader/options/options';
import { explainFailure } from '../excel/failures';
import { assessInto, type Calculation, extentOf, nearest, optionsFor, wholeRow } from '../model/calculation';
import { DEFAULT_SETTINGS, type Settings, standardOf } from '../model/settings';
import type { OpenedFile, Part } from './opened-file';

/** What the user chose for one table. Another with the same headings does not share it. */
export type TableChoices = Pick<Settings, 'columns' | 'given' | 'together'>;
export const NO_CHOICES: TableChoices = { columns: {}, given: {}, together: {} };

export interface FileSettings {
  settings: Settings;
  /** By the part's index. */
  chosen: Record<number, TableChoices>;
}

export function optionsOf({ settings, chosen }: FileSettings, at = -1, signature = ''): RawOptions {
  const options = optionsFor({ ...settings, ...(chosen[at] ?? NO_CHOICES) }, signature);
  // As with the command, the default standard is nobody's choice, so a table that names another gets a finding.
  return options.standard === standardOf(DEFAULT_SETTINGS) ? { ...options, standard: undefined } : options;
}

/** Chosen columns may bring more tables to light on the sheet. They go with this part, so that none is left out. */
function tablesOf(part: Part, { parts }: OpenedFile, { columns }: RawOptions): FoundTable[] {
  const options = readOptions({ columns });
  if (!options.choices.any) return part.tables;
  const found = findTables([part.sheet], options);
  const top = part.tables[0]?.headingRow ?? 0;
  const own = nearest(found, wholeRow(top));
  const rowsOf = (table: FoundTable) => {
    const [rows = []] = extentOf(table);
    return { first: rows[0] ?? 0, last: rows.at(-1) ?? 0 };
  };
  const taken = parts.flatMap((other) =>
    other !== part && other.sheet === part.sheet ? other.tables.map(rowsOf) : [],
  );
  const isFree = (table: FoundTable) =>
    taken.every(({ first, last }) => rowsOf(table).last < first || rowsOf(table).first > last);
  return found.filter((table) => own.includes(table) || isFree(table));
}

function* calculatePart(part: Part, opened: OpenedFile, options: RawOptions, about: Finding[]): Steps<Calculation> {
  const { sheet, tables, signature } = part;
  const source = { sheet, near: { top: 0, bottom: 0, left: 0, right: 0 } };
  const calculation: Calculation = { source, headingRows: [], tables, signature };
  try {
    calculation.tables = tablesOf(part, opened, options);
    yield 0;
    yield* assessInto(calculation, options, about);
  } catch (error) {
    calculation.problem = explainFailure(error);
  }
  return calculation;
}

/** A table that cannot be calculated may hold sources that belong with the others. */
function leftOut({ assessment, read }: Calculation): Finding[] {
  // Its cell would be looked for on the sheet on show.
  if (assessment)
    return assessment.findings
      .filter(({ code }) => code === 'table-not-calculated')
      .map((one) => ({ ...one, cell: undefined }));
  if (!read?.refusal) return [];
  const { table } = read;
  // The refusal's own remedies would be tried on the table on show.
  const message = `Not calculated: ${tableName(table)} lacks an input or a unit. If it holds sources that transmit with the others, their distances are too short.`;
  const severity = severityOfPassingOver(table);
  const place = { sheet: table.sheet?.name, ignore: tableName(table) };
  return severity ? [finding(severity, 'table-not-calculated', message, place)] : [];
}

/** A calculation for each part of a file, with the file's own findings and those on the tables that were left out. */
export function* calculateFile(opened: OpenedFile, settings: FileSettings): Steps<Calculation[]> {
  const { parts, file } = opened;
  const used = new Set<Calculation>();
  function* calculate(part: Part, at: number, more: Finding[]): Steps<Calculation> {
    const options = optionsOf(settings, at, part.signature);
    const key = JSON.stringify([options, more]);
    let calculation = part.remembered.get(key);
    if (!calculation) {
      const steps = calculatePart(part, opened, options, [...file.findings, ...more]);
      let step = steps.next();
      for (; !step.done; step = steps.next()) yield (at + step.value) / parts.length;
      part.remembered.set(key, (calculation = step.value));
    }
    used.add(calculation);
    return calculation;
  }

  const calculations: Calculation[] = [];
  for (const [at, part] of parts.entries()) calculations.push(yield* calculate(part, at, []));
  const doubts = calculations.flatMap((calculation, at) => leftOut(calculation).map((one) => ({ one, at })));
  for (const [at, part] of parts.entries()) {
    const onOthers = doubts.filter((doubt) => doubt.at !== at).map(({ one }) => one);
    if (calculations[at]?.assessment) calculations[at] = yield* calculate(part, at, onOthers);
    for (const [key, calculation] of part.remembered) if (!used.has(calculation)) part.remembered.delete(key);
  }
  return calculations;
}
