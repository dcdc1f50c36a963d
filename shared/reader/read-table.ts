/** From a table that was found to its mapping, and the formula that applies it. */
import type { InputError } from '../base/errors';
import { ExplainedError, type Explanation, explanationOf, plainText } from '../findings/remedy';
import type { Formula } from './apply/formula';
import { chooseEntries } from './guess/choose-entries';
import { findCandidates } from './guess/columns/find-candidates';
import type { FoundTable } from './guess/layout/found-table';
import { withBandsContinued, withDistanceContinued } from './guess/lost-merges';
import { refusalOf, requireChosenFound } from './guess/refusals';
import { toEntry } from './guess/to-entry';
import { formulaWithoutBlankGain, needsNoGain, standardMadeFor } from './guess/without-gain';
import { inputCount } from './mapping/completeness';
import type { Entry } from './mapping/entry';
import { sampleOf, type Table } from './mapping/table';
import type { Options } from './options/options';
import { columnAboveOurs } from './stated/above-ours';
import { type Comparison, comparisonsOf } from './stated/compare';
import { explainOtherTest } from './stated/other-test';

interface MappedTable {
  /** For reading it again under another standard. */
  found: FoundTable;
  table: Table;
  entries: readonly Entry[];
  /** The stated figures of some of its rows, against ours. */
  comparisons: readonly Comparison[];
  /** Whether its results are all above ours, so that it has probably used an input that the mapping lacks. */
  lacksAnInput: boolean;
  /** The records whose blank band continues the one above. */
  bandsContinued: readonly number[];
}

/** A table with its mapping and its formula; or with the reason that it has no formula. */
export type ReadTable = MappedTable &
  ({ formula: Formula; refusal?: undefined } | { formula?: undefined; refusal: InputError });

/** On how many rows a table's results decide whether it agrees with its mapping. */
const SAMPLE = 60;

export const isPassedOver = ({ refusal, table }: ReadTable) =>
  !!table.servesOthers || refusal?.code === 'no-band-table';

function refusalFor(
  table: FoundTable,
  entries: readonly Entry[],
  formula: Formula | undefined,
  options: Options,
): InputError | undefined {
  const refusal = refusalOf(table, entries);
  if (!formula?.lacksGain || refusal?.code !== 'no-band-table') return refusal;
  if (needsNoGain(table, formula, options)) return undefined;
  const standard = standardMadeFor(table, formula, options);
  return standard ? new ExplainedError(explainOtherTest(standard, options.limits), 'no-band-table') : refusal;
}

export function readTable(found: FoundTable, options: Options): ReadTable {
  const candidates = findCandidates(found, options);
  const formula = formulaWithoutBlankGain(found, candidates, options) ?? chooseEntries(found, candidates, options);
  const entries = formula?.entries ?? candidates.map(([first]) => toEntry(first));
  const refusal = refusalFor(found, entries, formula, options);
  if (refusal)
    return { found, table: found, entries, refusal, comparisons: [], lacksAnInput: false, bandsContinued: [] };
  if (!formula) throw new Error('A table with every input has no formula.');

  const { table, continued } = withBandsContinued(withDistanceContinued(found, formula), formula, options);
  const comparisons = comparisonsOf(table, formula, sampleOf(table, SAMPLE), options);
  const lacksAnInput = columnAboveOurs(comparisons)?.isAll ?? false;
  return { found, table, entries, formula, comparisons, lacksAnInput, bandsContinued: continued };
}

/** @throws if none of the tables can be read, with the reasons of those that came nearest. */
export function readTables(tables: readonly FoundTable[], options: Options): ReadTable[] {
  const noTable = (explanation: Explanation) => new ExplainedError(explanation, 'no-band-table');
  if (tables.length === 0)
    throw noTable({
      cause: 'There is no band table: no row of headings was found.',
      advice: 'Start with headings such as "Frequency (MHz)", "Power (dBm)" and "Gain (dBi)".',
    });
  requireChosenFound(tables, options.choices);
  const read = tables.map((table) => readTable(table, options));
  if (read.some(({ formula, table }) => formula && !table.servesOthers)) return read;
  const refusals = read
    .toSorted((a, b) => inputCount(b.table.headings) - inputCount(a.table.headings))
    .flatMap(({ refusal }) => refusal ?? []);
  const nearest = refusals.slice(0, 3).map(explanationOf);
  throw (
    refusals.find((refusal) => refusal.code === 'missing-unit' || explanationOf(refusal).remedy) ??
    noTable({
      cause: `No band table was found. ${nearest.map((one) => plainText(one)).join(' ')}`,
      option: nearest[0]?.option,
    })
  );
}
