/** Findings that take the figures of all of a table's rows. */
import { firstRows, lengthText, listed } from '../base/display';
import { unlessRefused } from '../base/errors';
import { isBlank, quote, textOf } from '../cells/cells';
import { finding } from '../findings/finding';
import { type Band, overlaps } from '../physics/band';
import { isInNearField, nearFieldM } from '../physics/far-field';
import { bandNamed, namesItsPlan } from '../quantities/band-names';
import { MHZ } from '../quantities/units';
import { FIELDS } from '../reader/fields';
import { says } from '../reader/headings/wording';
import { findingAt, findingOn, type TableFinding } from '../reader/ledger/types';
import type { Options } from '../reader/options';
import { valueOf } from '../reader/recipe/factor-value';
import { rowAt } from '../reader/recipe/row';
import { cell, termsIn } from '../reader/recipe/types';
import { placeOfCell, tableName } from '../reader/shape/places';
import { recordAt } from '../reader/shape/types';
import type { Term } from '../reader/terms/types';
import { lowestIn } from '../standards/curve';
import { bandText, shareLimits } from '../standards/limits';
import { type AssessedTable, isSource, type SourceRow } from './types';

/** A lab tests a little inside or outside the edges that we hold. */
const BAND_SLACK = 0.02;

/** A blank among the values of a column that raises the exposure may be a merge that was lost. */
function blanksAmongValues({ read, rows }: AssessedTable): TableFinding[] {
  const { table, recipe } = read;
  const factors =
    recipe?.routes.flatMap(({ paths, tolerance, amplifier, gain }) => [paths, tolerance, amplifier, gain]) ?? [];
  return [...new Set(factors.flatMap(termsIn))].flatMap((term) => {
    const { key, field, spans } = term;
    // A JSON row may leave out a figure in decibels that it does not need.
    if (!recipe || key === undefined || spans || !FIELDS[field].blank || (field !== 'paths' && !table.sheet)) return [];
    const isDoubtful = ({ index, result }: SourceRow) =>
      isBlank(recordAt(table, index)[key]) &&
      result.audit !== 'matches' &&
      (field !== 'paths' || result.notes.includes('blank-paths')) &&
      (field !== 'tolerance' || result.notes.includes('blank-tolerance'));
    const isRaised = ({ index }: SourceRow) =>
      (unlessRefused(() => valueOf(rowAt(table, recipe, index), cell(term))) ?? 1) > 1;
    const good = rows.filter(isSource);
    if (!good.some(isDoubtful) || !good.some(isRaised)) return [];
    const message = `Some rows of ${tableName(table)} have a value under ${quote(term.heading)}, and others a blank, which was read as ${field === 'paths' ? '1' : '0 dB'}. Fill in the blanks.`;
    return [findingAt(read, term, 'check', 'blank-among-values', message)];
  });
}

/** The band that a label such as "LTE Band 5" names, where it is sure what sort of band that is. */
function bandFinder({ heading, wording, plan }: Term): (cell: unknown) => Band | undefined {
  const known = new Map<unknown, Band | undefined>();
  const isSure = (text: string) =>
    plan !== undefined ||
    namesItsPlan(text) ||
    (says(wording, 'band') && (namesItsPlan(heading) || /^\d+ ?c?m$/.test(text)));
  return (cell) => {
    if (!known.has(cell) && known.size < 1000)
      known.set(cell, isSure(textOf(cell)) ? bandNamed(textOf(cell), plan) : undefined);
    return known.get(cell);
  };
}

function outsideNamedBands({ read: { table, recipe }, rows }: AssessedTable, { limits }: Options): TableFinding[] {
  const labels = recipe?.labels.filter(({ key }) => !recipe.frequency.some((term) => term.key === key)) ?? [];
  return labels.flatMap((term) => {
    const bandOf = bandFinder(term);
    return rows.filter(isSource).flatMap(({ index, source, result }) => {
      const cell = recordAt(table, index)[term.key ?? ''];
      const named = bandOf(cell);
      const { band } = source.transmitter;
      // "700" and "2100" are what people call bands whose edges lie somewhat off those figures.
      const slack = band.lowMHz === band.highMHz && band.lowMHz % 50 === 0 ? 0.15 : BAND_SLACK;
      if (!named || overlaps(named, band, slack)) return [];
      const isStricter = (lowestIn(limits.curve, named)?.value ?? Infinity) < result.limitWPerM2 * 0.99;
      const message = `Row ${result.row} names ${quote(textOf(cell))}, which is ${bandText(named)} MHz, but gives ${bandText(band)} MHz.${isStricter ? ' The limit in that band is stricter.' : ''} Correct whichever is wrong.`;
      return [
        {
          index,
          finding: finding(
            isStricter ? 'unsafe' : 'info',
            'outside-named-band',
            message,
            placeOfCell(table, index, term.key),
          ),
        },
      ];
    });
  });
}

function otherStandards({ read, rows }: AssessedTable, { limits, standardIsChosen }: Options): TableFinding[] {
  const [term] = read.recipe?.standard ?? [];
  const named = new Set(term ? rows.flatMap(({ source }) => source?.basis?.standard ?? []) : []);
  const others = [...named].filter((standard) => !shareLimits(standard, limits.standard)).map(({ id }) => id);
  if (!term || others.length === 0) return [];
  const start = `The table names ${listed(others, 'and')}`;
  if (standardIsChosen)
    return [
      findingOn(
        read,
        term,
        'info',
        'other-standard',
        `${start}, against which its own figures were checked. Ours are for ${limits.name}.`,
      ),
    ];
  return [
    findingOn(
      read,
      term,
      'check',
      'other-standard',
      `${start}, and no standard was chosen. The stricter of that and ${limits.name} was used on each row. Choose the standard.`,
    ),
  ];
}

function publicAmongWorkers({ read, rows }: AssessedTable, { limits }: Options): TableFinding[] {
  const [term] = read.recipe?.standard ?? [];
  if (!term || limits.tier === 'public') return [];
  const isPublic = ({ source }: SourceRow) => source.basis?.tier === 'public';
  const good = rows.filter(isSource);
  if (!good.some(isPublic) || good.every(isPublic)) return [];
  const message = `Some rows of ${tableName(read.table)} are for the public, and were judged by its limits; the rest by those for workers. If the public can come near them all, choose the public tier.`;
  return [findingAt(read, term, 'check', 'other-standard', message)];
}

function partlyEvaluated({ read: { table, recipe }, groups }: AssessedTable): TableFinding[] {
  const isEvaluated = ({ result }: SourceRow) => result.atDistanceM !== undefined;
  // Only a column of distances can have gaps.
  const partly = (recipe?.at.length ? groups : [])
    .map(({ rows }) => rows.filter(isSource))
    .find((rows) => rows.some(isEvaluated) && !rows.every(isEvaluated));
  if (!partly) return [];
  const lacking = firstRows(partly.filter((row) => !isEvaluated(row)).map(({ result }) => result.row));
  const message = `Some rows of ${tableName(table)} give no evaluation distance (${lacking}), so their group has no total ratio.`;
  return [{ finding: finding('info', 'no-evaluation-distance', message, { sheet: table.sheet?.name }) }];
}

function measuredInNearField({ read: { table, recipe }, rows }: AssessedTable): TableFinding[] {
  const term = recipe?.routes.find((route) => route.term.field === 'fieldStrength')?.term;
  return (term ? rows : []).filter(isSource).flatMap(({ index, source, result }) => {
    const { band, radiated } = source.transmitter;
    if (radiated?.kind !== 'field' || !isInNearField(band, radiated.atM)) return [];
    const message = `The field on row ${result.row} was measured inside wavelength / 2π, which is ${lengthText(nearFieldM(band.lowMHz))}, where it does not give an EIRP. Give the conducted power, or a field from further out.`;
    return [
      { index, finding: finding('check', 'measured-in-near-field', message, placeOfCell(table, index, term?.key)) },
    ];
  });
}

function overCap({ read: { table, recipe }, rows }: AssessedTable): TableFinding[] {
  return (recipe?.caps.length ? rows : []).flatMap(({ index, result }) => {
    const message = `With its antenna, row ${result.row} radiates more than its cap allows. Lower the gain or the power; or if the cap is an ERP, say so after it.`;
    const place = { ...placeOfCell(table, index, recipe?.caps[0]?.key), ignore: 'gain-over-cap' };
    return result.notes?.includes('over-cap')
      ? [{ index, finding: finding('check', 'gain-over-cap', message, place) }]
      : [];
  });
}

/** Excel takes a band such as 2-6 for a date, and "List rows" gives a date as its serial number: these are 2020 to 2035. */
const DATE_SERIALS = { from: 43_831, to: 49_674 };

function datesAsFrequencies({ read: { table, recipe }, rows }: AssessedTable): TableFinding[] {
  const [term] = recipe?.frequency ?? [];
  const isSerial = (cell: unknown) =>
    Number.isInteger(Number(cell)) && Number(cell) >= DATE_SERIALS.from && Number(cell) <= DATE_SERIALS.to;
  // A workbook's formats tell a date from a number.
  if (term?.key === undefined || table.sheet?.keepsFormats || (term.unit ?? MHZ) !== MHZ) return [];
  const { key } = term;
  return rows
    .filter(
      ({ result, index }) => (result.frequencyMHz ?? 0) >= DATE_SERIALS.from && isSerial(recordAt(table, index)[key]),
    )
    .map(({ result, index }) => {
      const message = `The frequency on row ${result.row}, ${result.frequencyMHz}, may be the serial number of a date that Excel made of a band. If so, format the cell as text and type the band again. If not, write "MHz" after it.`;
      return {
        index,
        finding: finding('check', 'date-as-frequency', message, {
          ...placeOfCell(table, index, key),
          ignore: 'date-as-frequency',
        }),
      };
    });
}

export function rowDoubts(assessed: AssessedTable, options: Options): TableFinding[] {
  return [
    blanksAmongValues,
    outsideNamedBands,
    otherStandards,
    publicAmongWorkers,
    partlyEvaluated,
    measuredInNearField,
    overCap,
    datesAsFrequencies,
  ].flatMap((find) => find(assessed, options));
}
