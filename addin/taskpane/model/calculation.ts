import { useEffect, useState } from 'preact/hooks';
import { assessInSteps } from '../../../shared/assessment/assess';
import { finishInSlices, type Steps } from '../../../shared/base/steps';
import type { Area, Sheet } from '../../../shared/cells/cells';
import type { Finding } from '../../../shared/findings/finding';
import type { Explanation } from '../../../shared/findings/remedy';
import type { Assessment } from '../../../shared/groups/types';
import { findTables, type FoundTable } from '../../../shared/reader/find-tables';
import { isComplete } from '../../../shared/reader/mapping/completeness';
import { type RawOptions, readOptions } from '../../../shared/reader/options/options';
import { type ReadTable, readTable } from '../../../shared/reader/read-table';
import { Cancelled, explainFailure } from '../excel/failures';
import { type Settings, standardOf } from './settings';
import { keyFor } from './signature';
import { breathe } from './task';

export interface Source {
  sheet: Sheet;
  /** The table nearest to this is the one calculated. */
  near: Area;
}

/** The pane's work on one table: as far as it got, and why it got no further. */
export interface Calculation {
  source: Source;
  /** The heading row of every table on the sheet. */
  headingRows: number[];
  /** The chosen table, with any that stand beside it or are joined to it. */
  tables: FoundTable[];
  /** The key of its column choices. */
  signature: string;
  /** How the first of them is read, even if it cannot be calculated. */
  read?: ReadTable;
  assessment?: Assessment;
  problem?: Explanation;
}

/** The place by which the table with its headings on a row is chosen. */
export const wholeRow = (row: number): Area => ({ top: row, bottom: row, left: 0, right: Infinity });

/** The rows and the columns that a table takes up, each from its first to its last. */
export function extentOf({ headings, labelled, positions = [], headingRow }: FoundTable): (readonly number[])[] {
  const keys = headings.flatMap(({ key }) => (typeof key === 'number' ? [key] : []));
  return labelled ? [keys, positions] : [[headingRow, positions.at(-1) ?? headingRow], keys];
}

/** A sheet's tables, each with those that stand beside it or are joined to it. */
export function wholesOf(tables: readonly FoundTable[]): FoundTable[][] {
  const wholes: FoundTable[][] = [];
  for (const table of tables) {
    const last = wholes.at(-1);
    if (last && (table.joined ?? last.at(-1)?.headingRow === table.headingRow)) last.push(table);
    else wholes.push([table]);
  }
  return wholes;
}

/** A selection chooses a table, never a part of one: rows left out would shorten the combined distance. */
export function nearest(tables: readonly FoundTable[], { top, bottom, left, right }: Area): FoundTable[] {
  const gap = (table: FoundTable) => {
    const [rows = [], columns = []] = extentOf(table);
    const apart = (span: readonly number[], from: number, to: number) =>
      Math.max(0, (span[0] ?? 0) - to, from - (span.at(-1) ?? 0));
    const distance = apart(rows, top, bottom) + apart(columns, left, right);
    return table.servesOthers || (distance > 0 && !isComplete(table.headings)) ? distance + 1e7 : distance;
  };
  const best = [...tables].sort((a, b) => gap(a) - gap(b))[0];
  return wholesOf(tables).find((whole) => best && whole.includes(best)) ?? [];
}

/** The options that the settings amount to, for the table with this signature. */
export function optionsFor(settings: Settings, signature: string): RawOptions {
  const { reflection, distance, columns, given, together } = settings;
  return {
    standard: standardOf(settings),
    reflection,
    distance,
    columns: columns[signature],
    given: given[signature],
    together: together[signature],
  };
}

/** Gives a calculation its assessment. If that throws, it still has its reading, which the user may correct. */
export function* assessInto(calculation: Calculation, options: RawOptions, about?: readonly Finding[]): Steps<void> {
  const [first] = calculation.tables;
  try {
    calculation.assessment = yield* assessInSteps(calculation.tables, readOptions(options), about);
  } finally {
    calculation.read =
      calculation.assessment?.tables[0]?.read ?? (first && readTable(first, readOptions({ columns: options.columns })));
  }
}

export function* calculate(source: Source, settings: Settings): Steps<Calculation> {
  const calculation: Calculation = { source, headingRows: [], tables: [], signature: '' };
  try {
    const found = findTables([source.sheet], readOptions({}));
    calculation.headingRows = [...new Set(found.filter(({ joined }) => !joined).map(({ headingRow }) => headingRow))];
    calculation.tables = nearest(found, source.near);
    const headingRow = calculation.tables[0]?.headingRow ?? 0;
    const ownRow = calculation.tables.filter((table) => table.headingRow === headingRow);
    calculation.signature = keyFor(ownRow, [...Object.keys(settings.columns), ...Object.keys(settings.given)]);
    yield 0;

    const options = optionsFor(settings, calculation.signature);
    const chosen = readOptions({ columns: options.columns });
    if (chosen.choices.any)
      calculation.tables = nearest(findTables([source.sheet], chosen), {
        ...source.near,
        top: headingRow,
        bottom: headingRow,
      });
    yield* assessInto(calculation, options);
  } catch (error) {
    calculation.problem = explainFailure(error);
  }
  return calculation;
}

/** Changes only with the settings that a calculation depends on. */
export function inputsOf(settings: Settings): string {
  return JSON.stringify({ ...settings, write: undefined, exhibit: undefined });
}

/** The result of some steps, which are run again when a key changes. Meanwhile the last result is marked as stale. */
export function useSteps<T>(steps: () => Steps<T> | undefined, keys: unknown[]): { result?: T; stale: boolean } {
  const [done, setDone] = useState<{ result: T; keys: unknown[] }>();
  useEffect(() => {
    const started = steps();
    if (!started) return;
    let wanted = true;
    const pause = async () => {
      await breathe();
      if (!wanted) throw new Cancelled();
    };
    finishInSlices(started, pause).then(
      (result) => wanted && setDone({ result, keys }),
      () => undefined,
    );
    return () => void (wanted = false);
  }, keys);
  return { result: done?.result, stale: keys.some((key, at) => key !== done?.keys[at]) };
}

/** The calculation for a source and settings. While a newer one is under way, the last is marked as stale. */
export function useCalculation(
  source: Source | undefined,
  settings: Settings,
): { calculation?: Calculation; stale: boolean } {
  const { result, stale } = useSteps(() => source && calculate(source, settings), [source, inputsOf(settings)]);
  return { calculation: source && result, stale: !!source && stale };
}
