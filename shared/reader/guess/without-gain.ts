/** A table with a power and no gain is enough for a test that needs no gain. */
import { unlessRefused } from '../../base/errors';
import { usesSarExclusion } from '../../exemptions/list';
import { passingRoute, routesFor } from '../../exemptions/routes';
import { isAbsent } from '../../quantities/cell-tests';
import { MILLIMETRE } from '../../quantities/units';
import { EU } from '../../standards/eu';
import { FCC_V06 } from '../../standards/fcc-v06';
import type { Standard } from '../../standards/types';
import type { Formula } from '../apply/formula';
import { rowAt } from '../apply/mapped-row';
import { readSource } from '../apply/read-row';
import { cellOf } from '../mapping/entry';
import { recordAt, sampleOf } from '../mapping/table';
import type { Options } from '../options/options';
import { comparisonsOf } from '../stated/compare';
import { standardsOfFigures } from '../stated/other-test';
import type { Candidate, Candidates } from './candidate';
import { chooseEntries } from './choose-entries';
import type { FoundTable } from './layout/found-table';

const SAMPLE = 60;

/** The standard whose exemption a table is made for, by its figures or else by its words. */
export function standardMadeFor(table: FoundTable, formula: Formula, options: Options): Standard | undefined {
  const [byFigures] = standardsOfFigures(
    comparisonsOf(table, formula, sampleOf(table, SAMPLE), options),
    options.distanceM,
  ).keys();
  const text = [...table.remarks, ...table.headings].map((line) => line.text).join(' ');
  if (byFigures) return byFigures;
  if (/62479|50663/.test(text)) return EU;
  return /\bv06|sar (?:test )?exclu/i.test(text) ||
    (/447498/.test(text) && formula.at.some(({ unit }) => unit === MILLIMETRE))
    ? FCC_V06
    : undefined;
}

/** Whether something can be said of a table without a gain: by the test asked for, its caps, or its low powers. */
export function needsNoGain(table: FoundTable, formula: Formula, options: Options): boolean {
  const { limits, distanceM } = options;
  const madeFor = standardMadeFor(table, formula, options);
  if (usesSarExclusion(limits)) return madeFor !== EU;
  if (madeFor) return madeFor === limits.standard;
  const sources = sampleOf(table, SAMPLE).flatMap(
    (index) => unlessRefused(() => readSource(rowAt(table, formula, index))) ?? [],
  );
  return (
    sources.length > 0 &&
    sources.every(({ transmitter, atDistanceM, capEirpW }) => {
      const atM = distanceM ?? atDistanceM;
      return (capEirpW && atM) ?? passingRoute(routesFor(transmitter, atM, limits));
    })
  );
}

/** A gain that is blank on every row is as good as none, if none is needed. Otherwise each blank stays an error. */
export function formulaWithoutBlankGain(
  table: FoundTable,
  candidates: readonly Candidates[],
  options: Options,
): Formula | undefined {
  const isBlankGain = (entry: Candidate) =>
    entry.field === 'gain' && table.records.every((_, index) => isAbsent(cellOf(entry, recordAt(table, index), index)));
  const others = candidates.filter(([entry]) => !isBlankGain(entry));
  const formula = others.length < candidates.length ? chooseEntries(table, others, options) : undefined;
  return formula?.lacksGain && needsNoGain(table, formula, options) ? formula : undefined;
}
