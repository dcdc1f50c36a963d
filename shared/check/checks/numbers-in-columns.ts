/** A column or a labelled number for which none of the eight reasons holds. */
import { quote } from '../../cells/cells';
import { DB, NUMERIC } from '../../quantities/units';
import { placeOfEntry } from '../../reader/apply/describe';
import { type Entry, isMarked } from '../../reader/mapping/entry';
import type { Account } from '../../reader/mapping/ledger';
import type { Table } from '../../reader/mapping/table';
import { type Check, type CheckedTable, findingOn, ifNoBearing, ignoreNameOf, type TableFinding } from '../check';

const codeOf = ({ key }: Entry) => (key === undefined ? 'unread-number' : 'unread-column');

function nameOfEntry(table: Table, entry: Entry): string {
  const place = placeOfEntry(table, entry);
  if (entry.key === undefined) return `${quote(entry.heading)} in ${place}`;
  return entry.heading ? quote(entry.heading) : `Column ${place}, which has no heading,`;
}

/** What follows "... was not used", and what to do about it. */
function doubtAbout(entry: Entry, { unit, isAboveOurs }: NonNullable<Account['unaccounted']>): [string, string] {
  const { field, notUsed } = entry;
  if (notUsed?.reason === 'no-unit') return [', because it has no unit', 'Put the unit in the heading.'];
  if (notUsed?.reason === 'superseded' && isAboveOurs)
    return [", though it is higher than the table's own column", 'Correct whichever is wrong.'];
  if (field === 'statedDensity' || field === 'statedTotalDensity')
    return [', because nothing gives the distance or the unit of that density', 'Put both in the heading.'];
  switch (unit === NUMERIC ? undefined : unit?.dimension) {
    case 'power':
      return isAboveOurs
        ? [', though it holds a higher power than the one that was', 'If it is the power, say so.']
        : [', though it holds a power', 'If it adds to the power that was used, give their total a column.'];
    case 'gain':
      return [', though it holds a higher gain than the one that was', 'If it is the antenna gain, say so.'];
    case 'decibel':
      return [', though it is in decibels', 'If it adds to the power or the gain, say what it is.'];
    case 'length':
      return [', though it is nearer than the distance evaluated', 'If people come that near, say so.'];
    case 'frequency':
      return [', though the limit at that frequency is stricter', 'If it is transmitted, give it a row of its own.'];
    case undefined:
      return ['', 'If it counts sources that each have the row\'s power, head it "Paths".'];
    default:
      return ['', 'If it raises the power, say what it is.'];
  }
}

/** A tune-up power is an input, and so most likely are decibels and higher powers under words that mean nothing to us. */
function isLikelyInput({ entry, unaccounted }: Account): boolean {
  const { notUsed } = entry;
  if (notUsed?.reason === 'no-unit') return notUsed.field === 'power' && isMarked(entry, 'tune-up');
  if (notUsed?.reason === 'unknown') return unaccounted?.unit === DB;
  return notUsed?.reason === 'unnamed-power' && !!unaccounted?.isAboveOurs;
}

function findingsOn(account: Account, { table, resultsAgree }: CheckedTable): TableFinding[] {
  const { entry, reason, unaccounted } = account;
  const [name, code] = [nameOfEntry(table, entry), codeOf(entry)] as const;
  const remedy = entry.notUsed?.reason === 'superseded' ? undefined : ({ kind: 'name-column' } as const);
  if (unaccounted) {
    const [why, advice] = doubtAbout(entry, unaccounted);
    const ignore = ifNoBearing(ignoreNameOf(table, entry));
    const option = remedy ? `The column option names a field and its unit. ${ignore}` : ignore;
    const severity = isLikelyInput(account) && !resultsAgree() ? 'unsafe' : 'check';
    return [findingOn(table, entry, severity, code, { cause: `${name} was not used${why}.`, advice, option, remedy })];
  }
  const info = (rest: string) => [
    findingOn(table, entry, 'info', code, { cause: `${name} was not used${rest}`, remedy }),
  ];
  const omission = entry.notUsed?.reason;
  if (reason === 'results-agree' || omission === 'disproved')
    return info(". The table's own results come out without it.");
  if (omission === 'included') return info(', because the power or the gain already holds it.');
  const isLeftOver = omission === 'superseded' && entry.key === undefined && reason;
  if (isLeftOver && table.headings.length > 0) return info(', because the table gives its own.');
  if (isLeftOver && reason === 'cannot-raise' && entry.unit === DB)
    return info(', because it is not among the cells named.');
  return omission === 'unknown' && reason === 'cannot-raise' ? info(', and cannot raise the exposure.') : [];
}

export const numbersInColumns: Check = {
  table: (checked) => checked.ledger.flatMap((account) => findingsOn(account, checked)),
};
