const { CASES, resultOf } = require('../../support/fixture-tables');
const { checksOf, transmitters } = require('../../support/tables');

const expecting = (...kinds) => CASES.filter((one) => kinds.includes(one.expect));
const descending = (numbers) => numbers.toSorted((a, b) => b - a);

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
