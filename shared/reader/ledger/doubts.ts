/** What was read, but leaves a doubt that the figures are long enough. */
import { firstRows, listed, rounded } from '../../base/display';
import { unlessRefused } from '../../base/errors';
import { grouped } from '../../base/lists';
import { cellAddress, quote, textOf } from '../../cells/cells';
import { finding } from '../../findings/finding';
import type { Band } from '../../physics/band';
import { readBand } from '../../quantities/band';
import { bandNamed } from '../../quantities/band-names';
import { plainNumber } from '../../quantities/read-quantity';
import { MHZ } from '../../quantities/units';
import { FIELDS } from '../fields';
import { says, THINGS } from '../headings/wording';
import { rowsOf, showsExposure, type Trial } from '../proof/prove';
import { placeOfTerm } from '../recipe/describe';
import { isTotal } from '../recipe/factors';
import { type Route, termsIn } from '../recipe/types';
import { placeOfCell, rowNumber, tableName } from '../shape/places';
import { isRound, valuesOf, writtenNumber } from '../terms/cell-evidence';
import { cellsOf, type Term, termsOf } from '../terms/types';
import { type Books, findingOn, type TableFinding } from './types';

/** The routes from the power, or with none those from the EIRP. */
function inputRoutes({ recipe: { routes } }: Books): Route[] {
  const conducted = routes.filter(({ term }) => term.field === 'power');
  return conducted.length > 0 ? conducted : routes;
}

function missingCount(books: Books): TableFinding[] {
  const routes = inputRoutes(books);
  const { terms } = books.recipe;
  const hasWhole =
    routes.some(({ term, paths }) => isTotal(term) || paths) ||
    new Set(routes.map(({ term }) => term.wording.part)).size > 1 ||
    books.trials.some(({ figure, agreement }) => isTotal(figure.term) && agreement > 0);
  const element = routes.every(({ term }) => says(term.wording, 'perElement')) ? routes[0]?.term : undefined;
  if (element)
    return [
      findingOn(
        books,
        element,
        'unsafe',
        'missing-count',
        `${quote(element.heading)} is the power of a small part of the signal. Give the power of the whole carrier.`,
        false,
      ),
    ];

  const level = routes.map(({ term }) => term).find(({ per }) => per);
  // Where a column names each row's port or channel, the rows themselves are what the power is per.
  const listsEach =
    terms.some(
      ({ field, key, wording }) =>
        key !== undefined &&
        FIELDS[field].role !== 'input' &&
        FIELDS[field].role !== 'stated' &&
        wording.tokens.length <= 2 &&
        wording.tokens.some((token) => token.concepts.some((concept) => concept === level?.per)) &&
        wording.unknown.length === 0 &&
        !says(wording, 'label', 'model', 'harmless'),
    ) && books.sample.length > 1;
  const hasDecibels = routes.some(({ gain }) =>
    termsIn(gain).some(({ field, wording }) => field === 'arrayGain' && says(wording, 'multiplicity')),
  );
  if (!level || hasWhole || listsEach || hasDecibels) return [];
  const message = `${quote(level.heading)} is the power of one of several, and nothing says how many transmit together. Add a column "Paths", or give the number, as in given paths=4.`;
  const isKnownThing = THINGS.some((thing) => thing === level.per) || says(level.wording, 'fitting', 'amplifier');
  return [findingOn(books, level, isKnownThing ? 'unsafe' : 'check', 'missing-count', message, false)];
}

/** Powers whose headings differ only by words that we do not know may be parts that add. */
function highestOfSeveral(books: Books): TableFinding[] {
  const terms = [...new Set(inputRoutes(books).map(({ term }) => term))].filter(
    ({ key, only }) => key !== undefined && !only,
  );
  const tellsApart = [
    'tuneUp',
    'maximum',
    'minimum',
    'nominal',
    'measured',
    'conducted',
    'input',
    'peak',
    'average',
    'timeAveraged',
    'atAntenna',
    'with',
    'including',
    'occupational',
    'total',
    'allowed',
  ] as const;
  const sortOf = ({ field, unit, wording }: Term) =>
    JSON.stringify([
      field,
      unit?.symbol,
      wording.part,
      wording.per,
      tellsApart.filter((concept) => says(wording, concept)),
    ]);
  const rivals = grouped(terms, sortOf).find(
    (sort) =>
      sort.length > 1 &&
      !sort.some(
        ({ wording }) =>
          says(wording, 'alternative', 'channel', 'at') || wording.tokens.some(({ text }) => /^\d{3}/.test(text)),
      ),
  );
  if (!rivals?.[0] || (terms.some(isTotal) && !rivals.every(isTotal)) || books.isProved()) return [];
  const names = listed(
    rivals.slice(0, 4).map(({ heading }) => quote(heading)),
    'and',
  );
  return [
    findingOn(
      books,
      rivals[0],
      'check',
      'highest-of-several',
      `Only the highest of ${names} was used. If they transmit together, add a total power or a Paths column.`,
      false,
    ),
  ];
}

/** A distance in round figures is someone's margin, and no sign of an input that we lack. */
const isCalculated = (trials: readonly Trial[]) =>
  trials[0]?.figure.kind !== 'distance' || !trials.every(({ figure }) => isRound(figure.written));

function statedAboveOurs(books: Books): TableFinding[] {
  const exposures = books.trials.filter(showsExposure);
  const isBorneOut = (index: number) => exposures.some((trial) => trial.index === index && trial.agreement > 0);
  const byTerm = grouped(books.trials, ({ figure }) => String(books.recipe.stated.indexOf(figure.term)));
  return byTerm
    .filter(isCalculated)
    .flatMap((trials) => {
      const above = trials.filter((trial) => trial.above === 'unexplained' && !isBorneOut(trial.index));
      const [first] = above;
      if (!first) return [];
      const isAll = trials.every((trial) => trial.above !== 'no') && above.length * 2 >= trials.length;
      const recurs = above.some((a) => above.some((b) => a !== b && Math.abs(a.factor / b.factor - 1) < 0.03));
      const isConfirmed = books.trials.some(
        (other) =>
          other.index === first.index &&
          other.above === 'unexplained' &&
          other.figure.kind !== first.figure.kind &&
          Math.abs(other.factor / first.factor - 1) < 0.05,
      );
      if (!isAll && !recurs && !isConfirmed && first.figure.kind !== 'eirp') return [];
      const where =
        isAll && rowsOf(trials) > 1
          ? 'on every row'
          : `on row ${firstRows(above.map(({ index }) => rowNumber(books.table, index)))}`;
      const { term } = first.figure;
      const message = `${quote(term.heading)} stands for ${rounded(first.factor, 3)} times our exposure ${where}, and no known slip explains that. The table has probably used an input that we did not read: give it a column, or supply it with the given option. If the column is simply wrong, give ignore=${term.heading}.`;
      return [findingOn(books, term, isAll ? 'unsafe' : 'check', 'stated-above-ours', message)];
    })
    .slice(0, 1);
}

function doubtfulBands(books: Books): TableFinding[] {
  return books.recipe.frequency.flatMap((term) => {
    const cells = term.key === undefined || term.plan ? [] : cellsOf(term, books);
    const numbers = cells.flatMap((cell) => plainNumber(cell) ?? []);
    // "Band 160" is an amateur's 160 m, and "Band 260" is at 39 GHz.
    const isAlsoName = (number: number) => (bandNamed(`${number} m`) && number < 1000) || bandNamed(`n${number}`);
    const twofold =
      !term.unit && says(term.wording, 'band') && !says(term.wording, 'frequency')
        ? numbers.find((number) => number >= 100 && isAlsoName(number))
        : undefined;
    if (twofold)
      return [
        findingOn(
          books,
          term,
          'check',
          'doubtful-band',
          `${quote(term.heading)} holds ${twofold}, which was read as MHz but is also the name of a band. Put the unit in the heading, or write the name in full.`,
          false,
        ),
      ];
    const name =
      term.unit && numbers.length > 0
        ? cells.map(textOf).find((text) => !/\d{3}/.test(text) && bandNamed(text))
        : undefined;
    if (!name) return [];
    return [
      findingOn(
        books,
        term,
        'check',
        'doubtful-band',
        `${quote(term.heading)} holds the name ${quote(name)} where other rows have a frequency. It was judged over the whole of that band. Write the frequency in its place.`,
        false,
      ),
    ];
  });
}

/** Wi-Fi's bands in GHz. Few tables are about these frequencies in MHz, where the limit is far higher. */
const WIFI_GHZ: Band[] = [
  { lowMHz: 2.4, highMHz: 2.4835 },
  { lowMHz: 5.15, highMHz: 5.32 },
  { lowMHz: 5.5, highMHz: 5.895 },
];

function gigahertzAsMegahertz(books: Books): TableFinding[] {
  const { decimalMark, pointIsDecimal } = books.recipe;
  return books.recipe.frequency.flatMap((term) => {
    const numbers =
      (term.unit ?? MHZ) === MHZ
        ? cellsOf(term, books).flatMap((cell) => (/[a-z]/i.test(textOf(cell)) ? [] : [writtenNumber(cell)]))
        : [];
    const isWifi = (mhz: number) => WIFI_GHZ.some(({ lowMHz, highMHz }) => mhz >= lowMHz && mhz <= highMHz);
    // Beside 806 and 935, "1,815" is more likely in the thousands, whatever the file's decimal mark.
    const isInThousands = (cell: unknown) =>
      typeof cell === 'string' &&
      /^[1-7][.,]\d{3}$/.test(cell) &&
      numbers.some((mhz) => mhz > 300) &&
      (unlessRefused(() => readBand(cell, { name: '', unit: MHZ, decimalMark, pointIsDecimal }).lowMHz) ?? 10) < 10;
    const number = numbers.find(isWifi) ?? cellsOf(term, books).filter(isInThousands).map(writtenNumber)[0];
    const message = `${quote(term.heading)} holds ${number}, which was read as ${number} MHz. If it is in GHz, say so in the heading; if not, write "MHz" in the cell.`;
    return number === undefined || books.isProved()
      ? []
      : [findingOn(books, term, 'check', 'doubtful-band', message, false)];
  });
}

/** What the user gives fills only blanks, so a table's own value stands, though the user may have meant to replace it. */
function givenBesideColumn(books: Books): TableFinding[] {
  return books.options.given.flatMap(({ field, cell, unit }) => {
    const column = termsOf(books.recipe.terms, field).find(({ key }) => key !== undefined);
    if (!column) return [];
    const given = unlessRefused(() => FIELDS[field].read?.(cell, { name: '', unit })) ?? 0;
    const isHigher =
      field !== 'loss' && field !== 'cableLength' && valuesOf(column, books).some((own) => own && given > own * 1.001);
    const message = `given.${field} fills only the blanks under ${quote(column.heading)}, whose own values stand. To replace them all, give the column option ${field}= as well.`;
    return [findingOn(books, column, isHigher ? 'check' : 'info', 'given-beside-column', message, false)];
  });
}

function skippedRows({ table }: Books): TableFinding[] {
  const doubtful = [...table.asides].flatMap(([index, aside]) =>
    aside.kind === 'doubtful' ? [{ index, key: aside.key }] : [],
  );
  const skipped = doubtful.map(({ index, key }) => {
    const message = `Skipped in ${tableName(table)}, as not being a transmitter: row ${rowNumber(table, index)}. If it is a source, give its frequency, power and gain as numbers.`;
    return { index, finding: finding('unsafe', 'skipped-source', message, placeOfCell(table, index, key)) };
  });
  if (table.strayRow === undefined) return skipped;
  const place = { sheet: table.sheet?.name, cell: cellAddress(table.strayRow, Number(table.headings[0]?.key)) };
  const message = `Row ${table.strayRow + 1} has numbers like a transmitter's, but stands above the headings and was skipped. Move it under them.`;
  return [...skipped, { finding: finding('check', 'skipped-source', message, place) }];
}

function assumptions(books: Books): TableFinding[] {
  const { recipe, table } = books;
  const applied = new Set(recipe.routes.flatMap(({ paths }) => termsIn(paths)));
  const counts = termsOf(recipe.terms, 'paths').filter((term) => !applied.has(term));
  const outside = recipe.terms.filter(
    ({ key, field, spans }) => key === undefined && FIELDS[field].role === 'input' && spans?.[0]?.address,
  );
  return [
    ...counts.map((term) =>
      findingOn(
        books,
        term,
        'info',
        'count-not-applied',
        `${quote(term.heading)} was not applied, because the power is already the total. If it is not, name the count as paths in the column option.`,
      ),
    ),
    ...outside.map((term) =>
      findingOn(
        books,
        term,
        'info',
        'outside-input',
        `${FIELDS[term.field].name} was taken from ${placeOfTerm(table, term)}, ${quote(term.heading)}.`,
      ),
    ),
  ];
}

export function doubtFindings(books: Books): TableFinding[] {
  return [
    missingCount,
    highestOfSeveral,
    statedAboveOurs,
    doubtfulBands,
    gigahertzAsMegahertz,
    givenBesideColumn,
    skippedRows,
    assumptions,
  ].flatMap((find) => find(books));
}
