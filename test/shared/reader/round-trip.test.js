const { CASES, resultOf } = require('../../support/fixture-tables');

test('each table gives the identical result through its saved mapping', () => {
  const results = CASES.map((one) => [one, resultOf(one)]).filter(([, result]) => result);
  expect(results.length).toBeGreaterThan(350);
  for (const [one, result] of results)
    expect([one.file, resultOf(one, JSON.stringify(result.mapping))]).toEqual([one.file, result]);
});
