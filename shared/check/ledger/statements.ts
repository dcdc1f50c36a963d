/** Whether a name, a note or a comment says something that could raise the exposure, and that the mapping does not hold. */
import { remembering } from '../../base/remembering';
import { quote } from '../../cells/cells';
import type { Explanation } from '../../findings/remedy';
import type { SourceRow } from '../../groups/types';
import { DB, DBD } from '../../quantities/units';
import { entriesOf, isTotal } from '../../reader/mapping/entry';
import { type Field, RAISING } from '../../reader/mapping/fields';
import { mayMention } from '../../reader/words/look-up';
import { clausesOf } from '../../reader/words/sentences';
import type { Concept } from '../../reader/words/vocabulary/english';
import { says, type Wording, wordingOf } from '../../reader/words/wording';
import { ifNoBearing } from '../check';
import { reasonForNumber } from './number-reasons';
import type { Reason } from '../../reader/mapping/ledger';
import { ADDS, countsInText, levelsInText, type WrittenCount, type WrittenNumber } from './written-numbers';

export const TEXT_ADVICE = {
  level: 'If that raises the power or the gain, give it a column of its own.',
  count: 'If that many sources each have the row\'s power, give the count a column headed "Paths".',
  band: 'If that band is transmitted, give it a row of its own.',
  reflection: 'If it applies, give it as the reflection factor.',
  dipole: 'If the gain is in dBd, say so in its heading.',
  held: "If the power already allows for the table's loss or duty, say so in its heading, or it is taken off twice.",
  polarisation: 'If the power is that of one polarisation, add the other.',
};
export type TextDoubt = keyof typeof TEXT_ADVICE;

/** @param rows how many rows the text is about, which may be the very sources that it counts */
function holdsCount({ count, of }: WrittenCount, { source: { transmitter }, read }: SourceRow, rows: number): boolean {
  const { budgets = [], entries = [] } = read.formula ?? {};
  if (transmitter.paths % count === 0 || budgets.some(({ entry }) => isTotal(entry))) return true;
  const areRows = rows >= count;
  if (of !== 'chains') return of === 'rows' && areRows;
  const parts = new Set(entriesOf(entries, 'power').flatMap(({ part }) => part ?? []));
  const isInDecibels = entries.some(({ field, kind }) => field === 'arrayGain' && kind !== 'array');
  const areListed = areRows && entries.some(({ names }) => names === 'chain');
  // An EIRP holds its chains.
  return (
    parts.size >= count ||
    isInDecibels ||
    areListed ||
    (!!transmitter.radiated && !budgets.some(({ entry }) => entry.per))
  );
}

/** A note may repeat the table's own tolerance, as in "tune-up tolerance is 1 dB", or quote a rule's threshold. */
function fieldsRestatedIn(text: string, { unit }: WrittenNumber): (Field | undefined)[] {
  if (unit === DB) return [/toleran|±/i.test(text) && !/\badd|\+ ?\d/i.test(text) ? 'tolerance' : undefined];
  return says(wordingOf(text.slice(0, 300)), 'threshold', 'limit') || /[<≤]|less than|below/.test(text)
    ? [undefined, 'statedThreshold']
    : [undefined];
}

const mayMatter = mayMention('dipole', 'circular', 'average', 'timeAveraged', 'atAntenna', 'atPort', 'including');
const wordingsOf = remembering((text) =>
  mayMatter(text) || /dBd|%/.test(text)
    ? clausesOf(text).map((clause) => ({ clause, wording: wordingOf(clause) }))
    : [],
);

/** What one clause says, with no number, of how a row's own figures are meant. */
function doubtInWords(
  clause: string,
  wording: Wording,
  { source: { transmitter }, read }: SourceRow,
): TextDoubt | undefined {
  const { entries = [], budgets = [] } = read.formula ?? {};
  const gains = transmitter.radiated ? [] : entriesOf(entries, 'gain');
  const isOfGain = says(wording, 'gain') || wording.tokens.length === 1;
  const saysDbd = /(?<!\d ?)dBd/.test(clause) && !/dBi|=/.test(clause) && gains.every(({ unit }) => unit !== DBD);
  if (gains.length > 0 && isOfGain && (saysDbd || (says(wording, 'dipole') && gains.every(({ unit }) => unit === DB))))
    return 'dipole';

  const levels = budgets.map(({ entry }) => entry);
  const isOnePolarisation = new Set(levels.map(({ part }) => part)).size === 1 && !levels.some(isTotal);
  if (says(wording, 'circular') && isOnePolarisation && levels.every(({ field, part }) => field === 'erp' || part))
    return 'polarisation';

  if (!says(wording, 'power', 'conducted') || says(wording, 'not') || clause.includes('=')) return undefined;
  const holds = (step: Concept) => says(wording, 'including') && says(wording, step);
  if (transmitter.duty < 1 && ((says(wording, 'average', 'timeAveraged') && !says(wording, 'peak')) || holds('duty')))
    return 'held';
  if (transmitter.lossDb > 0 && (says(wording, 'atAntenna', 'atPort') || holds('loss'))) return 'held';
  const isAbove = /\d ?% (?:above|over|higher|more)|(?:\+|±) ?\d+ ?%/.test(clause) && !says(wording, 'limit');
  return isAbove && transmitter.tolerance === 1 ? 'level' : undefined;
}

/**
 * @param rows those that the text is about
 * @param taken the numbers that the mapping took from this text
 */
export function doubtIn(
  text: string,
  rows: readonly SourceRow[],
  taken: readonly number[] = [],
): TextDoubt | undefined {
  const excuses = (reason: Reason | undefined) => reason && !(reason === 'restated' && ADDS.test(text));
  const isOpen = (number: WrittenNumber) =>
    !taken.includes(Math.abs(number.written)) &&
    !fieldsRestatedIn(text, number).some((field) => excuses(reasonForNumber(number, rows, { field })));
  if (levelsInText(text).some(isOpen)) return 'level';
  const isOpenCount = (one: WrittenCount) =>
    !taken.includes(one.count) && !rows.some((row) => holdsCount(one, row, rows.length));
  return countsInText(text).some(isOpenCount) ? 'count' : undefined;
}

/** As `doubtIn`, for text that is no heading, and whose words the mapping has therefore not read. */
export function doubtInRemark(
  text: string,
  rows: readonly SourceRow[],
  taken?: readonly number[],
): TextDoubt | undefined {
  for (const { clause, wording } of wordingsOf(text))
    for (const row of rows) {
      const doubt = doubtInWords(clause, wording, row);
      if (doubt) return doubt;
    }
  return doubtIn(text, rows, taken);
}

export function explainText(where: string, text: string, doubt: TextDoubt, ignore: string): Explanation {
  return {
    cause: `${where} says ${quote(text)}, which was not used.`,
    advice: TEXT_ADVICE[doubt],
    option: ifNoBearing(ignore),
    remedy: ['held', 'dipole', 'reflection', 'band'].includes(doubt)
      ? undefined
      : { kind: 'give', fields: RAISING, resolves: true },
  };
}
