import type { AuditFields } from '../calculation/results';
import { needsCheck, withoutParts } from '../findings/finding';
import type { AssessedTable, Assessment } from '../groups/types';
import { describeFormula, placeOfEntry } from '../reader/apply/describe';
import type { Entry } from '../reader/mapping/entry';
import type { Table } from '../reader/mapping/table';
import { toSavedMapping } from '../reader/mapping/to-saved';
import type { ReadTable } from '../reader/read-table';
import { proofOf } from '../reader/stated/compare';
import { warningsAmong } from './list-findings';
import type { ColumnResult, Result, Summary, TableResult } from './result';

export function summarise({ tables, findings }: Assessment): Summary {
  const summary = {
    rows: 0,
    errors: 0,
    skipped: 0,
    understated: 0,
    overstated: 0,
    overLimit: 0,
    checks: findings.filter(needsCheck).length,
  };
  const countAudit = ({ audit }: AuditFields) => {
    if (audit === 'understated' || audit === 'overstated') summary[audit]++;
  };
  for (const { rows, groups } of tables) {
    summary.rows += rows.length;
    for (const { result } of rows) {
      if (result.status !== 'ok') summary[result.status === 'error' ? 'errors' : 'skipped']++;
      countAudit(result);
    }
    for (const { result, isOverLimit } of groups) {
      if (isOverLimit) summary.overLimit++;
      countAudit(result);
    }
  }
  return summary;
}

function whereIs({ sheet, headingRow }: Table): Pick<TableResult, 'sheet' | 'headingRow'> {
  return { ...(sheet?.name !== undefined && { sheet: sheet.name }), ...(sheet && { headingRow: headingRow + 1 }) };
}

function columnOf(table: Table, entry: Entry): { column?: string } {
  return table.sheet && (entry.key !== undefined || entry.spans?.[0]?.address)
    ? { column: placeOfEntry(table, entry) }
    : {};
}

export function columnsRead({ table, entries }: ReadTable): ColumnResult[] {
  return entries
    .filter(({ field }) => field !== 'ignore' && field !== 'statedOther')
    .map((entry) => ({
      ...whereIs(table),
      ...columnOf(table, entry),
      heading: entry.heading,
      field: entry.field,
      ...(entry.unit && entry.field !== 'paths' && entry.field !== 'reflection' && { unit: entry.unit.symbol }),
    }));
}

/** How a table was read; nothing for one that could not be. */
export function readingOf({ read: { table, formula, comparisons }, ledger }: AssessedTable): TableResult[] {
  if (!formula) return [];
  const entries = ledger
    .filter(({ entry }) => !entry.heading.startsWith('@odata'))
    .map(({ entry, use, reason }) => ({
      ...columnOf(table, entry),
      heading: entry.heading,
      use,
      ...(entry.field !== 'ignore' && { field: entry.field }),
      ...(reason && { reason }),
    }));
  return [{ ...whereIs(table), recipe: describeFormula(table, formula), proof: proofOf(comparisons), ledger: entries }];
}

function resultsIn<T>(lists: readonly (readonly { result: T }[])[]): T[] {
  const results: T[] = [];
  for (const list of lists) for (const { result } of list) results.push(result);
  return results;
}

export const mappingOf = ({ tables }: Assessment) => toSavedMapping(tables.map(({ read }) => read));

/** The assessment as the JSON of the contract. */
export function toResult(assessment: Assessment): Result {
  const { options, tables, findings } = assessment;
  return {
    standard: options.limits.name,
    reflection: options.reflection,
    rows: resultsIn(tables.map(({ rows }) => rows)),
    groups: resultsIn(tables.map(({ groups }) => groups)),
    summary: summarise(assessment),
    columns: tables.flatMap(({ read }) => columnsRead(read)),
    warnings: warningsAmong(findings),
    findings: findings.map(withoutParts),
    tables: tables.flatMap(readingOf),
    mapping: mappingOf(assessment),
  };
}
