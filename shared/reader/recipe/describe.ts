import { rounded } from '../../base/display';
import { textOf } from '../../cells/cells';
import { DIPOLE_GAIN_DB } from '../../physics/decibels';
import { is } from '../headings/wording';
import { placeOfKey } from '../shape/places';
import type { Table } from '../shape/types';
import type { Term } from '../terms/types';
import { type Factor, type Level, type Recipe, type Route, routesIn, termsIn } from './types';

/** Where a term's values stand: a column's letter, a label's row, a JSON key or a cell; or the value itself. */
export function placeOfTerm(table: Table, { key, spans = [], heading }: Term): string {
  if (key !== undefined) return placeOfKey(table, key) ?? heading;
  const [first] = spans;
  const addresses = new Set(spans.map(({ address }) => address));
  return first?.address ? `${first.address}${addresses.size > 1 ? ' etc.' : ''}` : 'given';
}

/** What follows a term's place or value: its unit, or for a count the thing counted. */
function unitText({ field, wording, unit }: Term): string | undefined {
  if (field === 'paths') return wording.tokens.findLast((token) => is(token, 'several'))?.text ?? 'paths';
  return field === 'duty' ? 'duty' : unit?.symbol;
}

/** "B dBm" for a column or a cell; "6 dBi (A9)" for a figure in a sentence, or one that was given. */
function termText(table: Table, term: Term): string {
  const [place, unit] = [placeOfTerm(table, term), unitText(term)];
  const [span] = term.key === undefined ? (term.spans ?? []) : [];
  const isSpeltOut = span && !span.isWholeCell && !place.endsWith('etc.');
  if (!isSpeltOut) return term.canonical || !unit || place.includes(`(${unit})`) ? place : `${place} ${unit}`;
  const value = textOf(span.cell);
  return `${/[a-z%]/i.test(value) || !unit ? value : `${value} ${unit}`} (${place})`;
}

/** Decibels are written as added, and plain ratios as multiplied. */
function signBefore(factor: Factor): string {
  if (factor.op === 'product' && factor.of[0]) return signBefore(factor.of[0]);
  const isDecibels = ({ unit, field }: Term) => unit?.logarithmic ?? field !== 'cableLength';
  return factor.op !== 'constant' && termsIn(factor).every(isDecibels) ? ' + ' : ' x ';
}

function factorText(table: Table, factor: Factor): string {
  const texts = (parts: Factor[]) => parts.map((part) => factorText(table, part));
  switch (factor.op) {
    case 'cell':
      return termText(table, factor.term);
    case 'twin':
      return termText(table, factor.precise);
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

function routeText(table: Table, recipe: Recipe, route: Route): string {
  const step = (factor: Factor | undefined) => (factor ? signBefore(factor) + factorText(table, factor) : '');
  const { term, level, tolerance, amplifier, paths, gain, takesLoss, takesDuty } = route;
  const raised = factorText(table, level) + step(tolerance) + step(amplifier);
  const power = paths && (tolerance ?? amplifier) ? `(${raised})` : raised;
  const loss = takesLoss && recipe.loss ? ` - ${factorText(table, recipe.loss)}` : '';
  let text = power + step(paths) + step(gain) + loss;
  if (term.field === 'erp') text = `${power} ERP + ${DIPOLE_GAIN_DB} dB${step(paths)}`;
  // The gain of a field is a constant, and its distance twice.
  const distance = term.field === 'fieldStrength' && gain?.op === 'product' && gain.of[1];
  if (distance)
    text = `${power} at ${factorText(table, distance)}${distance.op === 'constant' ? ' m' : ''}${step(paths)}`;
  if (!takesDuty || !recipe.duty) return text;
  return `${text.includes(' + ') || loss ? `(${text})` : text} x ${factorText(table, recipe.duty)}`;
}

function levelText(table: Table, recipe: Recipe, level: Level): string {
  if (level.op === 'route') return routeText(table, recipe, level);
  const texts = level.of.map((part) =>
    part.op === 'first' ? `(${levelText(table, recipe, part)})` : levelText(table, recipe, part),
  );
  if (level.op === 'first') return texts.join(', or where that is blank ');
  if (level.op === 'highest' && routesIn(level).every(({ term }) => term.only))
    return `${texts.join(', or ')}, as each row says`;
  const needed = new Set(level.needs && routesIn(level.needs).map(({ term }) => placeOfTerm(table, term)));
  const condition = needed.size > 0 ? ` if there is ${[...needed].join(' or ')}` : '';
  return `${level.op === 'sum' ? 'sum' : 'max'}(${texts.join(', ')})${condition}`;
}

/** @example describeRecipe(table, recipe) // "EIRP = (B dBm + C dB) x D ports + E dBi - F dB" */
export function describeRecipe(table: Table, recipe: Recipe): string {
  return `${recipe.lacksGain ? 'Power' : 'EIRP'} = ${levelText(table, recipe, recipe.eirp)}`.replace(/\s+/g, ' ');
}
