/** A blank among the values of a column that raises the exposure may be a merge that was lost. */
import { unlessRefused } from '../../base/errors';
import { isBlank, quote } from '../../cells/cells';
import type { SourceRow } from '../../groups/types';
import { valueOf } from '../../reader/apply/factor-value';
import { cell, entriesIn } from '../../reader/apply/formula';
import { rowAt } from '../../reader/apply/mapped-row';
import { FIELDS } from '../../reader/mapping/fields';
import { tableName } from '../../reader/mapping/places';
import { recordAt } from '../../reader/mapping/table';
import { type Check, findingAt } from '../check';

export const blankAmongValues: Check = {
  table({ table, formula, sources }) {
    const factors = formula.budgets.flatMap(({ paths, tolerance, amplifier, gain }) => [
      paths,
      tolerance,
      amplifier,
      gain,
    ]);
    return [...new Set(factors.flatMap(entriesIn))].flatMap((entry) => {
      const { key, field, spans } = entry;
      // A JSON row may leave out a figure in decibels that it does not need.
      if (key === undefined || spans || !FIELDS[field].blank || (field !== 'paths' && !table.sheet)) return [];
      const isDoubtful = ({ index, result }: SourceRow) =>
        isBlank(recordAt(table, index)[key]) &&
        result.audit !== 'matches' &&
        (field !== 'paths' || result.notes.includes('blank-paths')) &&
        (field !== 'tolerance' || result.notes.includes('blank-tolerance'));
      const isRaised = ({ index }: SourceRow) =>
        (unlessRefused(() => valueOf(rowAt(table, formula, index), cell(entry))) ?? 1) > 1;
      if (!sources.some(isDoubtful) || !sources.some(isRaised)) return [];
      return findingAt(table, entry, 'check', 'blank-among-values', {
        cause: `Some rows of ${tableName(table)} have a value under ${quote(entry.heading)}, and others a blank, which was read as ${field === 'paths' ? '1' : '0 dB'}.`,
        advice: 'Fill in the blanks.',
        remedy: { kind: 'give', fields: [field] },
      });
    });
  },
};
