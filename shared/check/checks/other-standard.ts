/** The table names another standard or tier than the one in use. */
import { listed } from '../../base/display';
import type { SourceRow } from '../../groups/types';
import type { Entry } from '../../reader/mapping/entry';
import { tableName } from '../../reader/mapping/places';
import { shareLimits } from '../../standards/limits';
import { type Check, type CheckedTable, findingAt, findingOn, type TableFinding } from '../check';

function namesOthers(
  { table, sources, options: { limits, standardIsChosen } }: CheckedTable,
  entry: Entry,
): TableFinding[] {
  const named = new Set(sources.flatMap(({ source }) => source.namedLimits?.standard ?? []));
  const ids = [...named].filter((standard) => !shareLimits(standard, limits.standard)).map(({ id }) => id);
  if (ids.length === 0) return [];
  const start = `The table names ${listed(ids, 'and')}`;
  const explanation = standardIsChosen
    ? { cause: `${start}, against which its own figures were checked. Ours are for ${limits.name}.` }
    : {
        cause: `${start}, and no standard was chosen.`,
        advice: `The stricter of that and ${limits.name} was used on each row. Choose the standard.`,
      };
  const severity = standardIsChosen ? 'info' : 'check';
  return [findingOn(table, entry, severity, 'other-standard', { ...explanation, remedy: { kind: 'standard', ids } })];
}

function publicAmongWorkers({ table, sources, options }: CheckedTable, entry: Entry): TableFinding[] {
  const isPublic = ({ source }: SourceRow) => source.namedLimits?.tier === 'public';
  if (options.limits.tier === 'public' || !sources.some(isPublic) || sources.every(isPublic)) return [];
  return [
    findingAt(table, entry, 'check', 'other-standard', {
      cause: `Some rows of ${tableName(table)} are for the public, and were judged by its limits; the rest by those for workers.`,
      advice: 'If the public can come near them all, choose the public tier.',
      remedy: { kind: 'public-tier' },
    }),
  ];
}

export const otherStandard: Check = {
  table(checked) {
    const [entry] = checked.formula.standard;
    return entry ? [...namesOthers(checked, entry), ...publicAmongWorkers(checked, entry)] : [];
  },
};
