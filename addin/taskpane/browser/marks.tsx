import type { Assessment } from '../../../shared/groups/types';
import type { Use } from '../../../shared/reader/mapping/ledger';
import { USE_WORDS } from '../../../shared/report/wording';

/** What became of each column, or of each row of a table that has its labels down the side. */
export interface Marks {
  columns: Map<number, Use>;
  rows: Map<number, Use>;
}

const MEANINGS: Record<Use, { sign: string; meaning: string }> = {
  used: { sign: '●', meaning: 'read as an input or a name' },
  audited: { sign: '◆', meaning: 'checked against our figures' },
  harmless: { sign: '○', meaning: 'and cannot raise the exposure' },
  unexplained: { sign: '▲', meaning: 'and may matter' },
};
/** Where a column has several uses, as in joined tables, the first of these shows. */
const PRECEDENCE: Use[] = ['unexplained', 'used', 'audited', 'harmless'];

export function marksOf(assessment: Assessment | undefined): Marks {
  const marks: Marks = { columns: new Map(), rows: new Map() };
  for (const { read, ledger } of assessment?.tables ?? []) {
    const lines = read.table.labelled ? marks.rows : marks.columns;
    for (const { entry, use } of ledger) {
      if (typeof entry.key !== 'number') continue;
      if (PRECEDENCE.indexOf(use) <= PRECEDENCE.indexOf(lines.get(entry.key) ?? use)) lines.set(entry.key, use);
    }
  }
  return marks;
}

export function Mark({ use }: { use: Use }) {
  return (
    <span class={`use ${use}`}>
      <span aria-hidden="true">{MEANINGS[use].sign}</span> {USE_WORDS[use]}
    </span>
  );
}

/** Explains the marks that are on show. */
export function Legend({ marks: { columns, rows } }: { marks: Marks }) {
  const shown = new Set([...columns.values(), ...rows.values()]);
  return (
    <p class="legend quiet">
      {(Object.keys(MEANINGS) as Use[])
        .filter((use) => shown.has(use))
        .map((use) => (
          <span key={use}>
            <Mark use={use} /> {MEANINGS[use].meaning}
          </span>
        ))}
    </p>
  );
}
