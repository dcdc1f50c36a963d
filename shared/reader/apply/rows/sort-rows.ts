/** Tells transmitters from totals, titles and notes. In doubt a record is a transmitter, and so an error. */
import { unlessRefused } from '../../../base/errors';
import { FaultyCell, isBlank, textOf } from '../../../cells/cells';
import { readBand } from '../../../quantities/band';
import { holdsDigits, holdsNumber, isAbsent, isProse, isText, isTitle } from '../../../quantities/cell-tests';
import { parsePhrase } from '../../../quantities/phrase';
import { hasField, isComplete, keysOf } from '../../mapping/completeness';
import { isField, RADIATED, roleOf } from '../../mapping/fields';
import {
  type FirstGuess,
  type Heading,
  type Key,
  type LabelReader,
  recordAt,
  type SkippedRow,
  type Table,
  type TableRecord,
} from '../../mapping/table';
import { isNote, isUnit } from '../../words/notes';
import { type Wording, wordingOf } from '../../words/wording';
import { foreignRecords } from './foreign-rows';
import { withDittosFilled } from './from-above';
import { repeatsRowsAbove, type TotalLabel, totalLabelOf } from './total-rows';

const REMARK: SkippedRow = { kind: 'remark' };
const FOREIGN: SkippedRow = { kind: 'foreign' };
/** Over all the totals of one table, so that a mode named "Max" on every row cannot take quadratic time. */
const MOST_ROWS_COMPARED = 5_000_000;

/** The columns that count in deciding what a record is. */
function columnsOf({ headings }: Table) {
  const conducted = keysOf(headings, 'power', 'gain');
  const radiated = keysOf(headings, ...RADIATED);
  const hasBoth = hasField(headings, 'power') && hasField(headings, 'gain');
  const frequency = keysOf(headings, 'frequency');
  /** An EIRP beside a power and a gain is a result, and no input. */
  const levels = hasBoth ? conducted : [...conducted, ...radiated];
  const others = keysOf(headings, 'paths', 'tolerance', 'amplifierGain', 'arrayGain', 'loss', 'duty', 'atDistance');
  const keys = new Set([...frequency, ...levels, ...others]);
  const inputs = headings.filter(({ key }) => keys.has(key));
  return { frequency, conducted, radiated, levels, inputs, factors: keysOf(headings, 'loss', 'duty', 'paths') };
}

interface Sorting {
  table: Table;
  columns: ReturnType<typeof columnsOf>;
  labels: LabelReader;
  budget: { rows: number };
  /** The labels that a transmitter above has for its name. */
  names: Set<string>;
}

const some = (record: TableRecord, keys: readonly Key[], test: (cell: unknown) => boolean) =>
  keys.some((key) => test(record[key]));
const isPending = (cell: unknown) => /^(?:tb[acd]|\?+|pending|unknown|todo|x{2,})$/i.test(textOf(cell));
const endsInColon = (label: string) => /:\s*$/.test(label);
const isFrequency = (cell: unknown) => holdsNumber(cell) && !isTitle(cell);

/** Whether a label is the row's name, and no remark on it: it stands before the levels, and any text before it names a group. */
function isNameOfRow({ table, columns }: Sorting, record: TableRecord, label: string): boolean {
  for (const { key, meaning } of table.headings) {
    if (record[key] === label) return true;
    if (columns.levels.includes(key) || (isText(record[key]) && !isField(meaning, 'group', 'id'))) return false;
  }
  return true;
}

/** Undefined where the label is only a name. A row with a frequency and a level is a transmitter unless it surely is none. */
function asTotal(sorting: Sorting, index: number, label: TotalLabel): SkippedRow | undefined {
  const { table, columns, labels, budget, names } = sorting;
  const record = recordAt(table, index);
  const hasFrequency = some(record, columns.frequency, isFrequency);
  const meaning = labels.meaningOf(label.text);
  const states = meaning && roleOf(meaning) === 'stated' ? { field: meaning.field, unit: meaning.unit } : undefined;
  const total: SkippedRow = { kind: 'total', label: label.text, adds: !label.picks, states };
  const [level, ...otherLevels] = columns.levels.filter((key) => holdsDigits(record[key]));
  const isWhole = hasFrequency && level !== undefined;
  if (isWhole && (!label.isBare || names.has(label.text) || !isNameOfRow(sorting, record, label.text)))
    return undefined;
  if (states && !isWhole) return total;
  if (hasFrequency && !label.isPlain) return undefined;
  const hasNoInputs = !hasFrequency && level === undefined;
  const hasNumberIn = (headings: readonly Heading[]) => headings.some(({ key }) => holdsNumber(record[key]));
  if (hasNumberIn(columns.inputs) && repeatsRowsAbove(table, index, columns.inputs, label, budget)) return total;
  // "Total antennas" with its number is a labelled value, unless that number stands under a result.
  const isOfResults = hasNumberIn(
    table.headings.filter(({ meaning }) => !meaning || roleOf(meaning) === 'stated' || isField(meaning, ...RADIATED)),
  );
  if (!label.isBare && !isWhole && !isOfResults && Object.values(record).filter(holdsNumber).length === 1)
    return undefined;
  if (hasNoInputs) return total;
  // One level under "Total" that is not the sum of those above is neither a total nor enough for a transmitter.
  const isLoneLevel = !hasFrequency && label.isPlain && otherLevels.length === 0 && columns.frequency.length > 0;
  return isLoneLevel && level !== undefined ? { kind: 'doubtful', key: level } : undefined;
}

/** A label, and the cells after it, of which one holds a number. */
interface LabelledLine {
  index: number;
  label: string;
  rest: readonly unknown[];
}

/** Under a label that names no field, as "Date" and "Tested by:" do not, a number is taken for a transmitter's if it can be. */
function isOtherLabel({ table, columns }: Sorting, { index, label }: LabelledLine, harmless?: Wording): boolean {
  const record = recordAt(table, index);
  const isLevel = some(record, [...columns.levels, ...columns.radiated], holdsNumber);
  const isUnderInput = isLevel || some(record, columns.frequency, holdsNumber);
  const displacesFrequency = some(record, columns.frequency, (cell) => cell === label);
  if (harmless && (!isUnderInput || harmless.units.length > 0)) return true;
  if (harmless && displacesFrequency && harmless.unknown.length === 0) return true;
  return isNote(label) || (endsInColon(label) && (!isLevel || displacesFrequency) && !wordingOf(label).part);
}

/** "Low frequency" and "High power" may be the names of modes, so such a label needs a unit or a colon. */
function isLabelOfField(
  { table, columns }: Sorting,
  { index, label, rest }: LabelledLine,
  meaning: FirstGuess,
): boolean {
  const { field, unit } = meaning;
  if (field === 'frequency' && columns.frequency.length === 0) return true;
  if (roleOf(meaning) === 'name' || (field === 'frequency' && !unit)) return endsInColon(label);
  const isAfterGap = table.positions?.[index] !== (table.positions?.[index - 1] ?? table.headingRow) + 1;
  if (field === 'paths' && isAfterGap && rest.length === 1) return true;
  if (unit || /[:=]\s*$/.test(label) || rest.some((cell) => typeof cell === 'string' && parsePhrase(cell)?.first.unit))
    return true;
  const column = table.headings.find(({ key }) => holdsNumber(recordAt(table, index)[key]));
  return field !== column?.meaning?.field && field !== 'power' && field !== 'frequency';
}

/** A label and its value, such as "Date: 2024-05-01" or "Antenna gain (dBi), 6", that happen to stand in the table's columns. */
function isLabelledValue(sorting: Sorting, index: number, [label, ...rest]: readonly unknown[]): boolean {
  if (!isText(label) || rest.filter(holdsNumber).length !== 1 || rest.some(isPending)) return false;
  const lacksGain = !hasField(sorting.table.headings, 'gain');
  if (lacksGain && rest.length === 1 && /\d ?dB[id]$/i.test(textOf(rest[0]))) return true;
  const unit = textOf(rest.find(isUnit));
  const meaning = sorting.labels.meaningOf(unit ? `${label} (${unit})` : label);
  const line = { index, label, rest };
  return meaning && meaning.field !== 'ignore'
    ? isLabelOfField(sorting, line, meaning)
    : isOtherLabel(sorting, line, meaning && wordingOf(unit ? `${label} (${unit})` : label));
}

/** A line with one cell is a title, unless it is a number, or a band like those of the rows around it. */
function isLoneTitle({ table, columns }: Sorting, index: number, cell: unknown): boolean {
  if (typeof cell !== 'string' || isPending(cell) || (/^\s*#/.test(cell) && !/\s/.test(cell.trim()))) return false;
  const record = recordAt(table, index);
  const key = columns.frequency.find((candidate) => record[candidate] === cell);
  if (key === undefined)
    return !parsePhrase(cell) || !some(record, [...columns.levels, ...columns.radiated], (own) => own === cell);
  if (!/\p{L}/u.test(cell)) return !parsePhrase(cell) && cell.length > 12;
  const isWorded = (at: number) =>
    /\p{L}/u.test(textOf(recordAt(table, at)[key])) && some(recordAt(table, at), columns.levels, holdsNumber);
  const isBand = !isTitle(cell) && unlessRefused(() => readBand(cell, { name: '' })) !== undefined;
  return !isBand || (index + 1 < table.records.length && !isWorded(index + 1) && !isWorded(index - 1));
}

/** A footnote's number, with its sentence in the next cell and nothing else. */
function isNumberedNote([mark, text, ...rest]: readonly unknown[]): boolean {
  return /^\d$/.test(textOf(mark)) && typeof text === 'string' && isProse(text) && !rest.some(holdsDigits);
}

function hasInputs({ columns }: Sorting, record: TableRecord): boolean {
  // The spare rows of a template have formulas that make an EIRP out of blanks.
  const isSpare = (cell: unknown) =>
    columns.conducted.length > 1 && (cell === 0 || cell === 1 || cell === 0.001 || cell instanceof FaultyCell);
  return (
    some(record, columns.frequency, isFrequency) ||
    some(record, columns.conducted, holdsDigits) ||
    some(record, columns.radiated, (cell) => holdsDigits(cell) && !isSpare(cell)) ||
    some(record, columns.factors, holdsNumber) ||
    some(record, [...columns.frequency, ...columns.conducted, ...columns.radiated], isPending)
  );
}

/** Words where a level belongs, such as "see module report", beside something that names the source. */
function asWordsForNumbers(
  { table, columns, labels }: Sorting,
  record: TableRecord,
  [first]: readonly unknown[],
): SkippedRow {
  const isHeadingAgain = (cell: unknown) =>
    isUnit(cell) || table.headings.some(({ path }) => path.includes(textOf(cell)));
  const key = columns.levels.find(
    (level) => !isAbsent(record[level]) && record[level] !== first && !isHeadingAgain(record[level]),
  );
  const label = textOf(first);
  const field = labels.meaningOf(label)?.field;
  const isLabel = isNote(label) || endsInColon(label) || (field !== undefined && field !== 'frequency');
  return key === undefined || isLabel ? REMARK : { kind: 'doubtful', key };
}

/** Undefined for a transmitter. */
function skippedAt(sorting: Sorting, index: number): SkippedRow | undefined {
  const { table, columns } = sorting;
  const raw = table.records[index];
  if (typeof raw !== 'object' || raw === null || (!table.sheet && Array.isArray(raw))) return undefined;
  const record = raw as TableRecord;
  const all: unknown[] = Array.isArray(raw) ? raw : Object.values(raw);
  const label = totalLabelOf(all);
  const total = label && all.some(holdsNumber) && asTotal(sorting, index, label);
  if (total) return total;
  if (label) sorting.names.add(label.text);

  const isWhole = some(record, columns.frequency, isFrequency) && some(record, columns.levels, holdsNumber);
  if (isWhole || table.labelled) return undefined;
  const cells = all.filter((cell) => !isBlank(cell));
  if (table.sheet && cells.length === 1 && isLoneTitle(sorting, index, cells[0])) return REMARK;
  if (table.sheet && (isNumberedNote(cells) || isLabelledValue(sorting, index, cells))) return REMARK;
  if (hasInputs(sorting, record)) return undefined;
  // Where the levels stand outside the grid, a band's name is all that a transmitter needs.
  const needsOnlyName = columns.levels.length === 0 && !isComplete(table.headings);
  return needsOnlyName && cells.length > 1 && some(record, columns.frequency, holdsDigits)
    ? undefined
    : asWordsForNumbers(sorting, record, cells);
}

/** The table with its ditto marks filled in, and with the records that are no transmitters set aside. */
export function withRowsSorted<Found extends Table>(found: Found, labels: LabelReader): Found {
  const skipped = new Map<number, SkippedRow>();
  const table = { ...withDittosFilled(found), skipped };
  const sorting = {
    table,
    columns: columnsOf(table),
    labels,
    budget: { rows: MOST_ROWS_COMPARED },
    names: new Set<string>(),
  };
  const foreign = foreignRecords(table, labels);
  for (let index = 0; index < table.records.length; index++) {
    const skip = foreign.has(index) ? FOREIGN : skippedAt(sorting, index);
    if (skip) skipped.set(index, skip);
  }
  return table;
}
