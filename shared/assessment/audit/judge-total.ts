/** Whether a total that a table states is the sum of its group's rows. */
import { prefer } from '../../base/lists';
import { type Sources, sourcesOf, sumOver } from '../../calculation/radios';
import { combinationsOf } from '../../groups/combinations';
import type { SourceRow } from '../../groups/types';
import { rowAt } from '../../reader/apply/mapped-row';
import type { Options } from '../../reader/options/options';
import { rightValue, type Setting, settingOf } from '../../reader/stated/expected';
import { underMistake } from '../../reader/stated/mistakes';
import { isOfGroup, type StatedFigure, statedFigures } from '../../reader/stated/stated-figures';
import { explained, type LikelyCause, mistakesOf, nounOf } from './explain';
import { allowedFor, auditOf, hidesExcess, type Judgement } from './judge-figure';
import type { StatedTotal } from './stated-totals';

type ValueOf = (row: SourceRow) => number;

/** Distances add in their squares, and everything else as it is. */
function totalOf({ kind }: StatedFigure, sources: Sources<SourceRow>, value: ValueOf): number {
  return kind === 'distance' ? Math.sqrt(sumOver(sources, (row) => value(row) ** 2)) : sumOver(sources, value);
}

/** A row's part in a total, and what it is worked out under. */
interface Part {
  value: number;
  allowed: number;
  setting: Setting;
}

function partOf({ source, read }: SourceRow, { figure, atDistanceM }: StatedTotal, options: Options): Part | undefined {
  const there = { ...source, atDistanceM: atDistanceM ?? source.atDistanceM };
  const setting = read.formula && settingOf(figure, there, read.formula, options);
  const value = setting && rightValue(figure, source, setting);
  return setting && value ? { value, allowed: allowedFor(figure, there, setting), setting } : undefined;
}

/** What a row itself prints of the kind that a total adds up: in the total's own column, or else in any. */
function printedBy({ read: { table, formula }, index }: SourceRow, total: StatedFigure): number {
  const own = formula
    ? statedFigures(
        rowAt(table, formula, index),
        formula.stated.filter((entry) => !isOfGroup(entry)),
      )
    : [];
  return (own.find(({ entry }) => entry === total.entry) ?? own.find(({ kind }) => kind === total.kind))?.value ?? NaN;
}

/** Of the combinations that the table names, or else those that the user gave, the one nearest to the total. */
function sourcesBehind({ figure, of }: StatedTotal, rows: readonly SourceRow[], right: ValueOf, options: Options) {
  const given = prefer(combinationsOf(rows, options.together), ({ standsAlone }) => !standsAlone);
  const gap = (sources: Sources<SourceRow>) => Math.abs(Math.log(totalOf(figure, sources, right) / figure.value));
  return (of ?? given.map(({ sources }) => sources)).reduce((best, one) => (gap(one) < gap(best) ? one : best));
}

function wrongSums(figure: StatedFigure, rows: readonly SourceRow[], value: ValueOf): LikelyCause[] {
  const linear = {
    cause: 'linear-sum',
    phrase: 'the distances were added, where it is their squares that add',
    value: sumOver(sourcesOf(rows), value),
  } as const;
  const largest = {
    cause: 'largest-only',
    phrase: 'only the largest source was counted',
    value: rows.reduce((most, row) => Math.max(most, value(row)), 0),
  } as const;
  return figure.kind === 'distance' ? [linear, largest] : [largest];
}

const hasFault = ({ result }: SourceRow) => result.audit === 'understated' || result.audit === 'overstated';

/** @returns `together` where the total is right only if the modes of a radio are added; undefined if it cannot be checked */
export function judgeTotal(
  total: StatedTotal,
  rows: readonly SourceRow[],
  options: Options,
): Judgement | 'together' | undefined {
  const { figure, of, run = [] } = total;
  const parts = new Map(rows.map((row) => [row, partOf(row, total, options)]));
  if (rows.some((row) => !parts.get(row))) return undefined;
  const rightOf: ValueOf = (row) => parts.get(row)?.value ?? NaN;
  const printedOf: ValueOf = (row) => printedBy(row, figure);
  const sources = sourcesBehind(total, rows, rightOf, options);
  const right = totalOf(figure, sources, rightOf);
  // A total density is held against the lowest of its sources' limits.
  const allowed = rows.reduce((least, row) => Math.min(least, parts.get(row)?.allowed ?? least), Infinity);
  const isTotalOf = (some: Sources<SourceRow>, value: ValueOf) => {
    const sum = totalOf(figure, some, value);
    return sum > 0 && auditOf(figure, sum, allowed) === 'matches';
  };

  const isRight =
    isTotalOf(sources, rightOf) ||
    // Beside the combinations that a table names, it may add them all up.
    (of && isTotalOf(sourcesOf(rows), rightOf)) ||
    // People add the figures as they printed them.
    (!rows.some(hasFault) && !hidesExcess(figure, right, allowed) && isTotalOf(sources, printedOf)) ||
    // A subtotal is of the rows above it only.
    (run.length < rows.length && isTotalOf(sourcesOf(run), rightOf));
  if (isRight) return { figure, audit: 'matches' };
  if (!options.together && isTotalOf({ alone: rows, radios: [] }, rightOf)) return 'together';

  const mistakes = mistakesOf(figure, (mistake) =>
    totalOf(figure, sources, (row) => {
      const part = parts.get(row);
      return part ? underMistake(figure.kind, part.value, mistake.factor(row.source.transmitter, part.setting)) : NaN;
    }),
  );
  const name = figure.kind === 'distance' ? 'combined distance' : `total ${nounOf(figure)}`;
  const causes = [...wrongSums(figure, rows, rightOf), ...wrongSums(figure, rows, printedOf), ...mistakes];
  return explained(figure, auditOf(figure, right, allowed), right, name, causes);
}
