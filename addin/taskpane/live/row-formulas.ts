/** Compiles a table's formula into one row's formulas. */
import { unlessRefused } from '../../../shared/base/errors';
import { textOf } from '../../../shared/cells/cells';
import type { ColumnKey } from '../../../shared/cells/result-headings';
import * as formulas from '../../../shared/formulas/single-source';
import type { AssessedRow } from '../../../shared/groups/types';
import { DIPOLE_GAIN_DB, wToDbm } from '../../../shared/physics/decibels';
import { isAbsent } from '../../../shared/quantities/cell-tests';
import { hasOwnTolerance } from '../../../shared/quantities/phrase';
import { DBI, DBM, MHZ } from '../../../shared/quantities/units';
import { valueOf } from '../../../shared/reader/apply/factor-value';
import { type Budget, cell as cellFactor, type Factor, type Level } from '../../../shared/reader/apply/formula';
import { cellIn, type MappedRow, quietly } from '../../../shared/reader/apply/mapped-row';
import { givesEirp } from '../../../shared/reader/apply/outcome';
import { type Entry, spanAt } from '../../../shared/reader/mapping/entry';
import { FIELDS } from '../../../shared/reader/mapping/fields';
import { addressOf } from '../../../shared/reader/mapping/places';
import type { Key } from '../../../shared/reader/mapping/table';
import type { Options } from '../../../shared/reader/options/options';
import { bandText } from '../../../shared/standards/limits';
import { asNumber, dutyArgument, holds, inBase, inUnit, plain, type Reference, shown } from './cell-expressions';
import { around, constant, type Expression, mpe, NOT_AVAILABLE, numeric, operation, when } from './expression';

export interface RowContext {
  assessed: AssessedRow;
  row: MappedRow;
  options: Options;
  /** For a cell that a merge covers, the cell that holds its value. */
  merged: ReadonlyMap<string, string>;
  /** The address of one of the row's own results. */
  result: (key: ColumnKey) => string;
}

function addressIn({ row: { table, index }, merged }: RowContext, key: Key): string {
  const own = addressOf(table, index, key) ?? '';
  const address = table.origins.get(own) ?? own;
  return merged.get(address) ?? address;
}

/** Undefined where no cell holds just the value: it stands in a sentence, the user gave it, or there is none for this row. */
function referenceTo(context: RowContext, entry: Entry): Reference | undefined {
  const { row } = context;
  const cell = cellIn(row, { ...entry, only: undefined });
  if (entry.key !== undefined && !(entry.spans && isAbsent(row.record[entry.key])))
    return { address: addressIn(context, entry.key), cell, entry };
  const span = spanAt(entry.spans ?? [], row.index);
  return span?.address && span.isWholeCell
    ? { address: span.address.replace(/[A-Z]+|\d+/g, '$$$&'), cell, entry }
    : undefined;
}

/** A single cell that can be passed to one of our formulas as it is. */
function argumentFor(context: RowContext, factor: Factor | undefined): Reference | undefined {
  const isPlain = factor?.op === 'cell' && !factor.entry.only && factor.entry.field !== 'fieldStrength';
  return isPlain ? referenceTo(context, factor.entry) : undefined;
}

function entryAsNumber(context: RowContext, entry: Entry, ifBlank: number | undefined): Expression {
  const value = unlessRefused(() => valueOf(quietly(context.row), cellFactor({ ...entry, only: undefined })));
  const reference = referenceTo(context, entry);
  if (!reference) {
    const fixed = value ?? FIELDS[entry.field].blank?.value ?? ifBlank;
    return fixed === undefined ? NOT_AVAILABLE : constant(fixed);
  }
  const number = asNumber(reference, value, ifBlank);
  const { only } = entry;
  return only
    ? when(
        holds({ address: addressIn(context, only.key), cell: context.row.record[only.key] }, only.text),
        number,
        constant(0),
      )
    : number;
}

/** @param ifBlank 0 among alternatives or parts, of which some may be blank */
function compiled(context: RowContext, factor: Factor, ifBlank?: number): Expression {
  if (factor.op === 'cell') return entryAsNumber(context, factor.entry, ifBlank);
  if (factor.op === 'constant') return constant(factor.value);
  if (factor.op !== 'twin') {
    // An input from outside the grid takes no part in the rows that it does not govern.
    const parts = factor.of.filter(
      (part) => part.op !== 'cell' || part.entry.key !== undefined || spanAt(part.entry.spans ?? [], context.row.index),
    );
    return operation(
      factor.op,
      (parts.length > 0 ? parts : factor.of).map((part) =>
        compiled(context, part, factor.op === 'product' ? ifBlank : 0),
      ),
    );
  }
  const [precise, coarse] = [entryAsNumber(context, factor.precise, 0), entryAsNumber(context, factor.coarse, 0)];
  const isAbove = {
    text: `${coarse.text}>${precise.text}*${factor.slack}`,
    value: () => numeric(coarse.value()) > numeric(precise.value()) * factor.slack,
  };
  return when(isAbove, coarse, precise);
}

/** A budget as the arguments for power, gain, loss and duty, and the factors that no argument can carry. */
function budgetParts(context: RowContext, budget: Budget, isOneOfSeveral: boolean) {
  const { formula } = context.row;
  const level = isOneOfSeveral ? undefined : argumentFor(context, budget.level);
  const gain = argumentFor(context, budget.gain);
  const [loss, duty] = [budget.takesLoss ? formula.loss : undefined, budget.takesDuty ? formula.duty : undefined];
  const [lossCell, dutyCell] = [argumentFor(context, loss), argumentFor(context, duty)].map((one) =>
    one && typeof one.cell === 'string' && isAbsent(one.cell) ? undefined : one,
  );
  const isErp = budget.entry.field === 'erp' && budget.gain?.op === 'constant';
  const tolerance = hasOwnTolerance(cellIn(context.row, budget.entry)) ? budget.otherTolerance : budget.tolerance;
  const factors = [(gain ?? isErp) ? undefined : budget.gain, tolerance, budget.amplifier, budget.paths].flatMap(
    (factor) => (factor ? [compiled(context, factor)] : []),
  );
  return {
    arguments: [
      level ? inUnit(level, DBM) : constant(30),
      gain ? inUnit(gain, DBI) : constant(isErp ? DIPOLE_GAIN_DB : 0),
      lossCell ? plain(lossCell) : loss && compiled(context, loss),
      dutyCell ? dutyArgument(dutyCell) : duty && compiled(context, duty),
    ],
    level: level ? undefined : compiled(context, budget.level, isOneOfSeveral ? 0 : undefined),
    factors,
  };
}

/** Of a list of fallbacks, the one that this row uses. If its cells are later cleared, the formula gives an error. */
function inUse(context: RowContext, level: Level): Level {
  if (level.op === 'sum' && level.needs && !givesEirp(context.row, level.needs)) return inUse(context, level.needs);
  if (level.op !== 'first') return level;
  const [first = level] = level.of;
  return inUse(context, (context.assessed.source && level.of.find((part) => givesEirp(context.row, part))) ?? first);
}

function eirpOf(context: RowContext, whole: Level, isOneOfSeveral = false): Expression {
  const level = inUse(context, whole);
  if (level.op !== 'budget')
    return operation(
      level.op === 'sum' ? 'sum' : 'highest',
      level.of.map((part) => eirpOf(context, part, true)),
    );
  const parts = budgetParts(context, level, isOneOfSeveral);
  const rest = operation('product', [mpe('EIRP', formulas.eirp, ...parts.arguments), ...parts.factors]);
  if (!parts.level) return rest;
  const product = operation('product', [parts.level, rest]);
  // A part that is blank altogether needs no gain.
  const isBlank = { text: `${parts.level.text}=0`, value: () => numeric(parts.level?.value()) === 0 };
  return isOneOfSeveral && parts.arguments[1]?.text !== '0' ? when(isBlank, constant(0), product) : product;
}

function frequencyOf(context: RowContext): Expression {
  const { row, assessed } = context;
  const entries = row.formula.frequency.filter(
    (entry) => entry.key !== undefined || spanAt(entry.spans ?? [], row.index),
  );
  const references = entries.flatMap((entry) => referenceTo(context, entry) ?? []);
  const [low, high] = references.filter(({ cell }, at) => at === 0 || !isAbsent(cell));
  const isPlain =
    references.length === entries.length &&
    entries.length <= 2 &&
    !entries.some(({ plan, channel }) => plan ?? channel);
  const unit = ` ${(low?.entry.unit ?? MHZ).symbol}`;
  const live =
    low && high
      ? {
          text: `${low.address}&"-"&${high.address}&"${unit}"`,
          value: () => `${shown(low.cell)}-${shown(high.cell)}${unit}`,
        }
      : low && inUnit(low, MHZ);
  const widening = row.formula.widening.flatMap((entry) => referenceTo(context, entry) ?? []);
  const band = assessed.source?.transmitter.band;
  const limitAt = (frequency: unknown) =>
    unlessRefused(() => formulas.limit(frequency, assessed.result.standard ?? context.options.limits.name));
  const fixed = band && constant(`${bandText(band).replace(/\.\d{3}(?!\d)/g, '$&0')} MHz`);
  if (
    !fixed ||
    (live && isPlain && (widening.length === 0 || limitAt(unlessRefused(live.value)) === limitAt(fixed.value())))
  )
    return live ?? NOT_AVAILABLE;
  // No formula can read this row's band as the table does, so it stands for as long as its cells are unchanged.
  const asText = ({ address, cell }: Reference) =>
    holds(
      { address: `${address}&""`, cell: textOf(cell) === '' ? '' : shown(cell) },
      textOf(cell) === '' ? '' : shown(cell),
    );
  return [...references, ...widening].reduce(
    (inner, reference) => when(asText(reference), inner, NOT_AVAILABLE),
    fixed,
  );
}

function atOf(context: RowContext): Expression | undefined {
  const { options, row, assessed } = context;
  const [entry, ...others] = options.distanceM === undefined ? row.formula.at : [];
  const reference = entry && others.length === 0 ? referenceTo(context, entry) : undefined;
  const atM = options.distanceM ?? assessed.result.atDistanceM;
  if (!reference || isAbsent(reference.cell)) return atM === undefined ? undefined : constant(atM);
  const live = entry?.unit || typeof reference.cell === 'object' ? inBase(reference) : NOT_AVAILABLE;
  return typeof reference.cell === 'string' && atM ? when(holds(reference, reference.cell), constant(atM), live) : live;
}

function standardAndReflection(
  { limits, reflection }: Options,
  result: AssessedRow['result'],
): Record<'standard' | 'reflection', Expression | undefined> {
  const [name, factor] = [result.standard ?? limits.name, result.reflection ?? reflection];
  return {
    standard: name === 'FCC' ? undefined : constant(name),
    reflection: factor === 1 ? undefined : constant(factor),
  };
}

/** The table's own factor is followed where a cell holds it as it is. */
function reflectionOf(context: RowContext, fixed: Expression | undefined): Expression | undefined {
  const [entry, ...others] = context.row.formula.reflection;
  const reference = entry && others.length === 0 ? referenceTo(context, entry) : undefined;
  if (!reference || reference.cell !== context.assessed.source?.reflection) return fixed;
  return operation('highest', [plain(reference), constant(context.options.reflection)]);
}

/** A row's formulas. Where one power and one gain say it all, each reads the inputs itself; otherwise they go by the EIRP cell. */
export function rowExpressions(context: RowContext): Partial<Record<ColumnKey, Expression>> {
  const { standard, reflection: fixed } = standardAndReflection(context.options, context.assessed.result);
  const reflection = reflectionOf(context, fixed);
  const frequency = frequencyOf(context);
  const level = inUse(context, context.row.formula.eirp);
  const parts = level.op === 'budget' ? budgetParts(context, level, false) : undefined;
  const eirp = eirpOf(context, level);
  const fromEirpCell = around({ text: context.result('eirp'), value: eirp.value }, (x) => `10*LOG10(${x})+30`, wToDbm);
  const [power, gain, loss, duty] =
    parts && !parts.level && parts.factors.length === 0 ? parts.arguments : [fromEirpCell, constant(0)];
  const always = {
    eirp,
    limit: mpe('LIMIT', formulas.limit, frequency, standard),
    distance: mpe('DISTANCE', formulas.distance, frequency, power, gain, loss, duty, standard, reflection),
  };
  const at = atOf(context);
  if (!at) return always;
  const atCell = { text: context.result('at'), value: at.value };
  return {
    ...always,
    at,
    density: mpe('DENSITY', formulas.density, power, gain, atCell, loss, duty, reflection),
    ratio: mpe('RATIO', formulas.ratio, frequency, power, gain, atCell, loss, duty, standard, reflection),
  };
}
