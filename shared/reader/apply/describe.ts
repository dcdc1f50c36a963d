import { rounded } from '../../base/display';
import { textOf } from '../../cells/cells';
import { DIPOLE_GAIN_DB } from '../../physics/decibels';
import type { Entry } from '../mapping/entry';
import { placeOfKey } from '../mapping/places';
import type { Table } from '../mapping/table';
import { type Budget, budgetsIn, entriesIn, type Factor, type Formula, type Level } from './formula';

/** Where an entry's values stand: a column's letter, a label's row, a JSON key or a cell; or the value itself. */
export function placeOfEntry(table: Table, { key, spans = [], heading }: Entry): string {
  if (key !== undefined) return placeOfKey(table, key) ?? heading;
  const [first] = spans;
  const addresses = new Set(spans.map(({ address }) => address));
  return first?.address ? `${first.address}${addresses.size > 1 ? ' etc.' : ''}` : 'given';
}

/** What follows an entry's place or value: its unit, or for a count the thing counted. */
function unitText({ field, noun, unit }: Entry): string | undefined {
  if (field === 'paths') return noun ?? 'paths';
  return field === 'duty' ? 'duty' : unit?.symbol;
}

/** "B dBm" for a column or a cell; "6 dBi (A9)" for a figure in a sentence, or one that was given. */
function entryText(table: Table, entry: Entry): string {
  const [place, unit] = [placeOfEntry(table, entry), unitText(entry)];
  const [span] = entry.key === undefined ? (entry.spans ?? []) : [];
  const isSpeltOut = span && !span.isWholeCell && !place.endsWith('etc.');
  if (!isSpeltOut) return entry.by === 'key' || !unit || place.includes(`(${unit})`) ? place : `${place} ${unit}`;
  const value = textOf(span.cell);
  return `${/[a-z%]/i.test(value) || !unit ? value : `${value} ${unit}`} (${place})`;
}

/** Decibels are written as added, and plain ratios as multiplied. */
function signBefore(factor: Factor): string {
  if (factor.op === 'product' && factor.of[0]) return signBefore(factor.of[0]);
  const isDecibels = ({ unit, field }: Entry) => unit?.logarithmic ?? field !== 'cableLength';
  return factor.op !== 'constant' && entriesIn(factor).every(isDecibels) ? ' + ' : ' x ';
}

function factorText(table: Table, factor: Factor): string {
  const texts = (parts: Factor[]) => parts.map((part) => factorText(table, part));
  switch (factor.op) {
    case 'cell':
      return entryText(table, factor.entry);
    case 'twin':
      return entryText(table, factor.precise);
    case 'constant':
      return rounded(factor.value, 4);
    case 'highest':
    case 'least':
      return `${factor.op === 'least' ? 'min' : 'max'}(${texts(factor.of).join(', ')})`;
    case 'sum':
      return `(${texts(factor.of).join(' + ')})`;
    case 'product':
      return factor.of.map((part, at) => (at === 0 ? '' : signBefore(part)) + factorText(table, part)).join('');
  }
}

function budgetText(table: Table, formula: Formula, budget: Budget): string {
  const step = (factor: Factor | undefined) => (factor ? signBefore(factor) + factorText(table, factor) : '');
  const { entry, level, tolerance, amplifier, paths, gain, takesLoss, takesDuty } = budget;
  const raised = factorText(table, level) + step(tolerance) + step(amplifier);
  const power = paths && (tolerance ?? amplifier) ? `(${raised})` : raised;
  const loss = takesLoss && formula.loss ? ` - ${factorText(table, formula.loss)}` : '';
  let text = power + step(paths) + step(gain) + loss;
  if (entry.field === 'erp') text = `${power} ERP + ${DIPOLE_GAIN_DB} dB${step(paths)}`;
  // The gain of a field is a constant, and its distance twice.
  const distance = entry.field === 'fieldStrength' && gain?.op === 'product' && gain.of[1];
  if (distance)
    text = `${power} at ${factorText(table, distance)}${distance.op === 'constant' ? ' m' : ''}${step(paths)}`;
  if (!takesDuty || !formula.duty) return text;
  return `${text.includes(' + ') || loss ? `(${text})` : text} x ${factorText(table, formula.duty)}`;
}

function levelText(table: Table, formula: Formula, level: Level): string {
  if (level.op === 'budget') return budgetText(table, formula, level);
  const texts = level.of.map((part) =>
    part.op === 'first' ? `(${levelText(table, formula, part)})` : levelText(table, formula, part),
  );
  if (level.op === 'first') return texts.join(', or where that is blank ');
  if (level.op === 'highest' && budgetsIn(level).every(({ entry }) => entry.only))
    return `${texts.join(', or ')}, as each row says`;
  const needed = new Set(level.needs && budgetsIn(level.needs).map(({ entry }) => placeOfEntry(table, entry)));
  const condition = needed.size > 0 ? ` if there is ${[...needed].join(' or ')}` : '';
  return `${level.op === 'sum' ? 'sum' : 'max'}(${texts.join(', ')})${condition}`;
}

/** @example describeFormula(table, formula) // "EIRP = (B dBm + C dB) x D ports + E dBi - F dB" */
export function describeFormula(table: Table, formula: Formula): string {
  return `${formula.lacksGain ? 'Power' : 'EIRP'} = ${levelText(table, formula, formula.eirp)}`.replace(/\s+/g, ' ');
}
