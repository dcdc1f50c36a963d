/** Findings that depend on a group's verdict. */
import { firstRows, lengthText } from '../base/display';
import { usesSarExclusion } from '../exemptions/list';
import { type Finding, finding, type FindingCode } from '../findings/finding';
import { DIPOLE_GAIN } from '../physics/decibels';
import { nearFieldM, PORTABLE_WITHIN_M } from '../physics/far-field';
import type { Options } from '../reader/options';
import { NONE_TOGETHER } from '../reader/together';
import { FCC } from '../standards/fcc';
import type { JudgedCombination } from './judge-combinations';
import { judgeSum } from './judge-sum';
import { rowsIn, sourceCount } from './radios';
import { figuresOf } from './row-figures';
import { likelyRadios, suggestedRadios } from './suggest-radios';
import { lineJoining } from './together-evidence';
import type { SourceRow } from './types';
import { isPass, verdictOf } from './verdict';

/** These are found again whenever a group is judged at another distance. */
export const VERDICT_FINDINGS: readonly string[] = [
  'modes-of-one-radio',
  'power-needed',
  'gain-needed',
  'over-limit-further-out',
] satisfies FindingCode[];

const numbersOf = (rows: readonly SourceRow[]) => firstRows(rows.map(({ result }) => result.row));

/** Where only all bands on fails, and the rows look like modes that take turns. */
function modesOfOneRadio(
  { sources, standing, isSumNotShown }: JudgedCombination,
  { limits, together }: Options,
): Finding[] {
  const verdict = verdictOf(standing);
  if (together || isPass(verdict) || verdict === 'not-evaluated' || sourceCount(sources) === 1) return [];
  const rows = rowsIn(sources);
  const radios = [...likelyRadios(rows).values()];
  if (radios.length >= sourceCount(sources)) {
    const message = `Each source is excluded by itself, but their sum is not shown. If they never transmit together, give together="${NONE_TOGETHER}".`;
    return isSumNotShown ? [finding('info', 'modes-of-one-radio', message)] : [];
  }
  if (radios.some((modes) => modes[0] && lineJoining(modes[0].read.table, modes))) return [];
  const apart = judgeSum({ alone: [], radios }, limits).standing;
  if (verdict === 'over-limit' ? apart.isOverLimit : !isPass(verdictOf(apart))) return [];
  const offer = suggestedRadios(rows)
    .map(({ name }) => name)
    .join(' + ');
  const problem = verdict === 'over-limit' ? 'is over the limit' : 'is not shown to be exempt';
  const message = `With all bands on the sum ${problem}, but rows ${numbersOf(radios.filter((modes) => modes.length > 1).flat())} look like modes of radios that use one at a time. If they are, give together="${offer}".`;
  return [finding(verdict === 'over-limit' ? 'check' : 'info', 'modes-of-one-radio', message)];
}

/** A row known only by what it radiates may well be exempt, so it is asked for its power and not sent to a SAR lab. */
function powerNeeded({ sources, standing }: JudgedCombination, options: Options): Finding[] {
  const { limits } = options;
  if (
    !(limits.standard === FCC || usesSarExclusion(limits)) ||
    standing.isExempt ||
    !(standing.sarApplies || standing.inNearField)
  )
    return [];
  const lacking = rowsIn(sources).filter(({ source }) => source.transmitter.powerW === undefined);
  // The FCC's tests take at least the ERP, so a row that fails on that fails whatever its power is.
  const couldPass = ({ source, result }: SourceRow) => {
    const { eirpW = 0, duty, paths } = source.transmitter;
    const transmitter = { ...source.transmitter, powerW: eirpW / DIPOLE_GAIN / duty / paths };
    return usesSarExclusion(limits) || figuresOf(result.row, { ...source, transmitter }, [], options).exempt;
  };
  if (lacking.length === 0 || !lacking.every(couldPass)) return [];
  const message = `An exemption may apply, but it needs the conducted power, and row ${numbersOf(lacking)} gives only what is radiated. Give the power or the antenna gain a column, or supply the gain, as in given gain=0.`;
  return [finding('check', 'power-needed', message)];
}

/** Rows with no gain may each be exempt, and yet not together. Only a table of caps is there for anything else. */
function gainNeeded({ sources, standing }: JudgedCombination): Finding[] {
  const isOpen =
    verdictOf(standing) === 'not-evaluated' &&
    rowsIn(sources).some(({ result, source }) => result.eirpW === undefined && !source.capEirpW);
  const message =
    'Together the sources meet no exemption, and with no antenna gain there is no density to judge. Give the gain, or say with the together option which of them transmit at once.';
  return isOpen ? [finding('check', 'gain-needed', message)] : [];
}

/** A test that ignores the gain can exempt a source close by whose beam is over the limit where density counts again. */
function overLimitFurtherOut({ sources, standing, figures: { combinedDistanceM = 0 } }: JudgedCombination): Finding[] {
  if (verdictOf(standing) !== 'exempt' || combinedDistanceM <= PORTABLE_WITHIN_M) return [];
  if (rowsIn(sources).some(({ source }) => combinedDistanceM <= nearFieldM(source.transmitter.band.lowMHz))) return [];
  const message = `The sources meet an exemption, but with their antenna gain the power density is over the limit out to ${lengthText(combinedDistanceM)}. Check the gain, or keep people beyond that distance.`;
  return [finding('check', 'over-limit-further-out', message)];
}

export function groupDoubts(judged: JudgedCombination, options: Options): Finding[] {
  return [
    ...modesOfOneRadio(judged, options),
    ...powerNeeded(judged, options),
    ...gainNeeded(judged),
    ...overLimitFurtherOut(judged),
  ];
}
