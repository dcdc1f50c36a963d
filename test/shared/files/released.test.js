/** The files in a folder of fixtures that is named for a release were written by that release. */
const { readFileSync } = require('node:fs');
const { openFile, recalcFile } = require('../../support/files');
const { fixture, inRoot } = require('../../support/paths');

test.each([
  ['1.0.0/results.csv', 'reference.csv'],
  ['1.0.0/results.xlsx', 'bands.xlsx'],
  ['1.1.0/results.csv', 'reference.csv'],
  ['1.1.0/results.xlsx', 'bands.xlsx'],
])('the result columns and summary in %s are replaced, and never read as input', async (stored, original) => {
  const again = await recalcFile(readFileSync(fixture(stored)), { distance: 0.2 });
  const fresh = await recalcFile(readFileSync(inRoot('examples', original)), { distance: 0.2 });
  const cellsOf = async ({ output }) => (await openFile(Buffer.from(output))).sheets.map(({ rows }) => rows);
  expect(again.result).toEqual(fresh.result);
  expect(await cellsOf(again)).toEqual(await cellsOf(fresh));
});

test("a figure of 1.1.0 that has since been corrected is replaced, and is not kept as a person's entry", async () => {
  // It holds 3 W and 1 W into 10 dBi, with an EIRP of 30 W.
  const { output } = await recalcFile(readFileSync(fixture('1.1.0/chains.csv')));
  const [headings, row] = (await openFile(output)).sheets[0].rows;
  const eirps = row.filter((_, column) => headings[column].startsWith('MPE: EIRP'));
  expect(eirps.map(Number)).toEqual([40]);
});
