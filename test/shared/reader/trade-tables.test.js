/**
 * Tables as five trades write them, tables in which something raises the exposure, and tables that must stay quiet.
 * The answers are model-labelled, and were worked out without the product.
 */
const { readFileSync } = require('node:fs');
const { InputError } = require('../../../shared/base/errors');
const { inRoot } = require('../../support/paths');
const { checksOf, csvResult, transmitters } = require('../../support/tables');

const read = (file) => readFileSync(inRoot('test/fixtures/tables', file), 'utf8');
const CASES = ['cases.json', 'raising.json', 'quiet.json'].flatMap((file) => JSON.parse(read(file)));
const expecting = (...kinds) => CASES.filter((one) => kinds.includes(one.expect));
const descending = (numbers) => numbers.toSorted((a, b) => b - a);

/** Undefined for a table that is refused. */
function resultOf({ file, text = read(file), args = [] }, mapping) {
  const options = Object.fromEntries(args.flatMap((arg, at) => (at % 2 ? [] : [[arg.slice(2), args[at + 1]]])));
  try {
    return csvResult(text, { ...options, mapping });
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

const isFlagged = (result) => !result || result.summary.errors + result.summary.checks > 0;

/** Each of our distances over the right one. */
function shares({ distanceM, combinedDistanceM }, result) {
  const ours = descending(
    distanceM
      ? transmitters(result).map((row) => row.distanceM)
      : result.groups.map((group) => group.combinedDistanceM),
  );
  return descending(distanceM ?? combinedDistanceM).map((right, at) => ours[at] / right);
}

test.each(expecting('read'))('$file is read rightly, with nothing to check', (one) => {
  const result = resultOf(one);
  // Whether a modem's bands take turns is a question for the user, and no doubt about the reading.
  const doubts = checksOf(result).filter((one) => one !== 'check modes-of-one-radio');
  expect([result.summary.errors, doubts]).toEqual([0, []]);
  expect(one.distanceM ? transmitters(result) : result.groups).toHaveLength(
    (one.distanceM ?? one.combinedDistanceM).length,
  );
  for (const share of shares(one, result)) expect(share).toBeNear(1, 0.01);
  expect(result.summary.understated > 0).toBe(one.stated === 'unsafe');
  if (one.stated === 'right') expect(result.summary.overstated).toBe(0);
  if (one.complies === false) expect(result.groups.filter(({ compliant }) => compliant)).toEqual([]);
});

test.each(expecting('read-or-flag'))('$file is flagged, or else no distance is short', (one) => {
  const result = resultOf(one);
  expect(isFlagged(result) || shares(one, result).every((share) => share > 0.99)).toBe(true);
});

test.each(expecting('flag'))('$file lacks an input, and is flagged', (one) => {
  expect(isFlagged(resultOf(one))).toBe(true);
});

test('each table gives the identical result through its saved mapping', () => {
  const results = CASES.map((one) => [one, resultOf(one)]).filter(([, result]) => result);
  expect(results.length).toBeGreaterThan(350);
  for (const [one, result] of results)
    expect([one.file, resultOf(one, JSON.stringify(result.mapping))]).toEqual([one.file, result]);
});
