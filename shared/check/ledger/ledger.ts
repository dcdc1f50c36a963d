/** Accounts for every column and labelled number. A field or a word is no reason: only the eight of `REASONS` are. */
import { grouped } from '../../base/lists';
import { isSource, type SourceRow } from '../../groups/types';
import { DB, DBI } from '../../quantities/units';
import { budgetsIn, entriesIn, type Formula, inputBudgets } from '../../reader/apply/formula';
import { writtenNumbers } from '../../reader/mapping/cell-values';
import { cellOf, entriesOf, type Entry } from '../../reader/mapping/entry';
import { type Field, isField, RAISING, roleOf } from '../../reader/mapping/fields';
import type { Account, Reason, Use } from '../../reader/mapping/ledger';
import { recordAt } from '../../reader/mapping/table';
import { isInputOf } from '../../reader/stated/stated-figures';
import type { CheckedTable } from '../check';
import { describesArray, isKnownHeading, namesOtherUnit, onlyNumbersRows } from './known-headings';
import { isAboveOurs, isLevelUnit, reasonForNumber } from './number-reasons';
import { DBC, numberInCell, type WrittenNumber } from './written-numbers';

type Applied = Omit<CheckedTable, 'ledger'>;

/** The entries whose values go into a row's figures, or sort it into its group. */
function entriesInFormula({ formula, sources }: Applied): Set<Entry> {
  const { conducted, frequency, reflection, at, loss, duty, entries } = formula;
  const budgets = [...formula.budgets, ...(conducted ? budgetsIn(conducted) : [])];
  const factors = budgets.flatMap(({ level, tolerance, amplifier, gain, paths }) => [
    level,
    tolerance,
    amplifier,
    gain,
    paths,
  ]);
  // An EIRP beside a power and a gain is a stated result, unless some row has nothing else.
  const isResult = (entry: Entry) =>
    formula.stated.includes(entry) && !sources.some(({ source }) => isInputOf(source.transmitter, entry));
  return new Set([
    ...[...factors, loss, duty].flatMap(entriesIn).filter((entry) => !isResult(entry)),
    ...frequency,
    ...reflection,
    ...at,
    ...entries.filter((entry) => roleOf(entry) === 'name'),
  ]);
}

/** The stated results that the audit compared wherever they have a figure. */
function entriesCompared({ formula, sources, assessed }: Applied): Set<Entry> {
  const unchecked = new Set<string>();
  // Where the table's results are all above ours, the audit leaves them to the finding that says so.
  for (const list of formula.stated.length > 0 && !assessed.read.lacksAnInput ? [sources, assessed.groups] : [])
    for (const { result } of list) for (const heading of result.unchecked ?? []) unchecked.add(heading);
  // Any gain under the highest allowed passes its audit, so that does not show that the column is a result.
  return new Set(formula.stated.filter(({ heading, field }) => !unchecked.has(heading) && field !== 'statedMaxGain'));
}

/** An input that the level already holds, as an EIRP holds its antenna's gain and a total power its ports. */
function isHeldByLevel(entry: Entry): boolean {
  return entry.notUsed?.reason === 'included' || isField(entry, 'gain', ...RAISING);
}

function reasonWithoutValues(entry: Entry, inFormula: Set<Entry>, compared: Set<Entry>): Reason | undefined {
  const { field, by, notUsed } = entry;
  if (inFormula.has(entry)) return 'in-formula';
  if (compared.has(entry)) return 'compared';
  if (by === 'user' || notUsed?.reason === 'user') return 'user';
  if (notUsed?.reason === 'callers-key') return 'callers-key';
  if (by === 'key') return field === 'cap' ? 'in-formula' : 'known-heading';
  if (isHeldByLevel(entry)) return 'restated';
  if (notUsed?.reason === 'displaced' && roleOf({ field: notUsed.field ?? field }) !== 'input') return 'user';
  const isLeftOver = !!notUsed && ['superseded', 'displaced', 'disproved'].includes(notUsed.reason);
  const lowers = isField({ field: isLeftOver ? (notUsed.field ?? field) : field }, 'loss', 'duty', 'cableLength');
  return lowers ? 'cannot-raise' : undefined;
}

/** An entry's numbers, each with the rows to hold it against: its own, or for one outside the grid those that it is about. */
function* numbersOf(
  entry: Entry,
  { table, sources, assessed }: Applied,
): Iterable<[WrittenNumber, readonly SourceRow[]]> {
  const unit = entry.unit ?? (/\bdBc\b/.test(entry.heading) ? DBC : undefined);
  if (entry.key === undefined) {
    for (const spans of grouped(entry.spans ?? [], ({ address }) => address)) {
      const number = numberInCell(spans[0]?.cell, unit);
      const rows = spans.flatMap(({ from, to }) => assessed.rows.slice(from, to + 1)).filter(isSource);
      if (number && rows.length > 0) yield [number, rows];
    }
    return;
  }
  for (const row of sources) {
    const number = numberInCell(cellOf(entry, recordAt(table, row.index), row.index), unit);
    if (number) yield [number, [row]];
  }
}

/** A tolerance or an added gain outside the grid repeats a column only if it is of the same thing. Otherwise it is one more. */
function fieldRepeatedBy(entry: Entry, { entries }: Formula): Field | undefined {
  if (entry.notUsed?.reason === 'unnamed-power') return undefined;
  const field = entry.notUsed ? entry.notUsed.field : entry.field;
  if (!field || entry.key !== undefined || !RAISING.includes(field)) return field;
  return entriesOf(entries, field).some(({ kind, of }) => kind === entry.kind && of === entry.of) ? field : undefined;
}

/** Whoever names the power or the gain has passed over the lower ones, but perhaps not a higher one, nor another chain's. */
function isPassedOver({ notUsed, part }: Entry, number: WrittenNumber, rows: readonly SourceRow[]): boolean {
  if (notUsed?.reason !== 'displaced' || !notUsed.field || !number.unit) return false;
  if (notUsed.field === 'gain') return !isAboveOurs({ ...number, unit: number.unit === DB ? DBI : number.unit }, rows);
  return notUsed.field === 'power' && !part && !isAboveOurs(number, rows);
}

const isYear = (number: number) => Number.isInteger(number) && number > 1950 && number < 2100 && number % 100 !== 0;

function accountByValues(entry: Entry, applied: Applied): Pick<Account, 'reason' | 'unaccounted'> {
  const field = entry.notUsed ? entry.notUsed.field : entry.field;
  const isRadiated = inputBudgets(applied.formula).every(
    (budget) => budget.entry.field !== 'power' && !budget.entry.per,
  );
  const isKnown = isKnownHeading(entry.heading, entry.unit) || (isRadiated && describesArray(entry.heading));
  const hasOtherUnit = namesOtherUnit(entry.heading, entry.unit);
  const clues = { field: fieldRepeatedBy(entry, applied.formula), isColumn: entry.key !== undefined };
  let reason: Reason | undefined;
  for (const [number, rows] of numbersOf(entry, applied)) {
    const { unit } = number;
    if (isKnown && (unit === entry.unit || isKnownHeading(entry.heading, unit))) return { reason: 'known-heading' };
    if (hasOtherUnit) return { reason: 'cannot-raise' };
    const own = reasonForNumber(number, rows, clues) ?? (isPassedOver(entry, number, rows) ? 'user' : undefined);
    reason = reason === 'restated' ? reason : own;
    if (own) continue;

    const plain = field === 'paths' || !(unit ?? field) ? writtenNumbers(entry, applied) : [];
    if (plain.length > 0 && onlyNumbersRows(entry, applied.table, plain)) return { reason: 'known-heading' };
    if (plain.length > 0 && plain.every(isYear)) return { reason: 'cannot-raise' };
    if (!field && !isLevelUnit(unit) && applied.resultsAgree()) return { reason: 'results-agree' };
    return { unaccounted: { ...number, isAboveOurs: isAboveOurs(number, rows) } };
  }
  return { reason };
}

function useOf(entry: Entry, { reason, unaccounted }: Pick<Account, 'reason' | 'unaccounted'>, formula: Formula): Use {
  if (unaccounted || entry.field === 'statedOther' || reason === 'results-agree') return 'unexplained';
  if (formula.stated.includes(entry)) return 'audited';
  return roleOf(entry) === 'none' ? 'harmless' : 'used';
}

export function ledgerOf(applied: Applied): Account[] {
  const [inFormula, compared] = [entriesInFormula(applied), entriesCompared(applied)];
  return applied.formula.entries.map((entry) => {
    const reason = reasonWithoutValues(entry, inFormula, compared);
    // The figures in sentences are accounted for from the text itself, by `numbersInText`.
    const account = reason || entry.by === 'sentence' ? { reason } : accountByValues(entry, applied);
    return { entry, use: useOf(entry, account, applied.formula), ...account };
  });
}
