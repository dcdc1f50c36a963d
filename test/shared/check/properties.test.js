/** Takes a right table, adds one thing that raises the exposure, and must get a larger figure or a finding. */
const fc = require('fast-check');
const { InputError } = require('../../../shared/base/errors');
const { LANGUAGES } = require('../../../shared/reader/words/vocabulary/languages');
const { habits, transmitters, writeTable } = require('../../support/table-habits');
const { sheetResult } = require('../../support/tables');

const RUNS = { seed: 1310, numRuns: Number(process.env.MPE_FUZZ_RUNS ?? 400) };
const NONSENSE = ['Zorvath', 'Quillig', 'Brumpf'];

/** A name with one of these says truthfully that its figure lowers the exposure, is a receiver's or a regulator's, or is the whole gain. */
const LOWERING = ['loss', 'duty', 'timeShare', 'beyondAntenna', 'receive', 'cap', 'directional'];
const wordsOf = (wanted) =>
  LANGUAGES.flatMap((language) => Object.entries(language))
    .filter(([concept]) => wanted(concept))
    .flatMap(([, words]) => words.replaceAll('*', '').split(', '));
const lowering = wordsOf((concept) => LOWERING.includes(concept));
/** A plain number under one of these is truthfully a frequency, a power, a result or a name, and counts nothing. */
const NO_COUNT =
  'frequency band lowEdge highEdge distance safe density power eirp erp field ratio limit standard id naming'.split(
    ' ',
  );
const noCount = [...wordsOf((concept) => NO_COUNT.includes(concept)), 'in', 'mbps', 'date', 'efficiency'];
const VOCABULARY = wordsOf(() => true).filter((word) => !lowering.some((other) => word.includes(other)));

const word = fc.oneof({ arbitrary: fc.constantFrom(...VOCABULARY), weight: 4 }, fc.constantFrom(...NONSENSE));
/** A word of ours beside one that we do not know, in either order; or nonsense alone. */
const name = fc
  .tuple(word, fc.constantFrom(...NONSENSE), fc.boolean())
  .map(([known, unknown, isFirst]) =>
    known === unknown ? known : isFirst ? `${known} ${unknown}` : `${unknown} ${known}`,
  );

/** Each is above every power and gain of a right table, or adds to it. */
const FIGURES = [
  ['dB', 1.3],
  ['dB', 6.5],
  ['dBi', 31],
  ['W', 900_000],
  ['dBm', 91],
];
const figure = fc.constantFrom(...FIGURES);
const count = fc.constantFrom(11, 13, 256);

const grid = (more) =>
  fc
    .tuple(transmitters, habits)
    .map(([drawn, habit]) =>
      writeTable(drawn, { ...habit, unitRow: false, outside: null, title: false, ...more }).rows.slice(0, -1),
    );
const anyTable = fc.tuple(transmitters, habits).map((drawn) => writeTable(...drawn).rows);

function isNoticed(rows, changed) {
  const distanceOf = ({ groups }) => Math.hypot(...groups.map(({ combinedDistanceM }) => combinedDistanceM));
  const before = sheetResult(rows);
  expect(before.summary).toMatchObject({ errors: 0, checks: 0 });
  try {
    const after = sheetResult(changed);
    return after.summary.errors + after.summary.checks > 0 || distanceOf(after) > distanceOf(before) * (1 + 1e-9);
  } catch (error) {
    if (error instanceof InputError) return true;
    throw error;
  }
}

function holds(table, addition, add) {
  fc.assert(
    fc.property(table, addition, (rows, added) => {
      expect(isNoticed(rows, add(rows, added))).toBe(true);
    }),
    RUNS,
  );
}

const withColumn = (rows, heading, cell) => rows.map((row, at) => [...row, at === 0 ? heading : cell(at)]);
const column = fc.oneof(
  fc.tuple(name, figure).map(([text, [unit, value]]) => [`${text} (${unit})`, value]),
  fc.tuple(name, figure).map(([text, [unit, value]]) => [text, `${value} ${unit}`]),
  fc.tuple(name, count).filter(([text]) => !noCount.some((one) => ` ${text} `.includes(` ${one} `))),
);

test('a column', () => {
  holds(grid({ transposed: false }), column, (rows, [heading, value]) => withColumn(rows, heading, () => value));
});

test('a column with a figure on its last row only', () => {
  holds(grid({ transposed: false }), column, (rows, [heading, value]) =>
    withColumn(rows, heading, (at) => (at === rows.length - 1 ? value : null)),
  );
});

test('a line of a transposed table', () => {
  holds(grid({ transposed: true }), column, (rows, [label, value]) => [
    ...rows,
    [label, ...rows[0].slice(1).map(() => value)],
  ]);
});

test('a labelled cell above or below', () => {
  holds(anyTable, fc.tuple(column, fc.boolean()), (rows, [cells, isAbove]) =>
    isAbove ? [cells, [], ...rows] : [...rows, cells],
  );
});

const sentence = fc.oneof(
  fc.tuple(name, figure).map(([text, [unit, value]]) => `${text} adds ${value} ${unit}`),
  fc.tuple(name, fc.constantFrom('x5', '(7x)', '64T64R', 'qty 5', '- 5 carriers')).map((parts) => parts.join(' ')),
);

test('a note', () => {
  holds(anyTable, sentence, (rows, text) => [...rows, [`Note: ${text}`]]);
});

test('a remark on a row', () => {
  holds(
    grid({ transposed: false }),
    fc.tuple(fc.constantFrom('Notes', 'Type', ...NONSENSE), sentence),
    (rows, [heading, text]) => withColumn(rows, heading, (at) => (at === 1 ? text : null)),
  );
});

test('a row that repeats another, under any name', () => {
  holds(grid({ transposed: false }), name, (rows, text) => {
    const named = rows.map((row, at) => [at === 0 ? 'Name' : `Source ${at}`, ...row]);
    return [...named, [text, ...rows.at(-1)]];
  });
});
