/** Single cells, ranges and saved mappings, through the command, the API and the formulas. */
const { existsSync, mkdirSync, readFileSync, writeFileSync } = require('node:fs');
const { join } = require('node:path');
const Ajv = require('ajv');
const { evaluateFormula } = require('../support/formula-text');
const { startOfficeRuntime } = require('../support/office-runtime');
const { inRoot, scratch } = require('../support/paths');
const { distanceFor } = require('../support/physics');
const { mpe, startServer } = require('../support/processes');

const FORM = [
  ['QRG', 450, 'MHz'],
  ['Aerial', 10, 'dBi'],
  ['TX out', 1, 'W'],
];
const CELLS = 'frequency=$B$1; gain=$B$2; power=$B$3';
const houseTable = (watts) => `Fq,PWR,AG\n450,${watts},10\n`;
const HOUSE_FLAGS = ['frequency=Fq:MHz', 'power=PWR:W', 'gain=AG:dBi'].flatMap((one) => ['--column', one]);
const [AT_1_W, AT_10_W] = [40, 50].map((eirpDbm) => distanceFor(450, eirpDbm));
const distanceOf = ({ groups }) => groups[0].combinedDistanceM;

let folder, server;
beforeAll(async () => {
  server = await startServer();
});
beforeEach(() => {
  folder = scratch();
  writeFileSync(join(folder, 'march.csv'), houseTable(1));
  writeFileSync(join(folder, 'april.csv'), houseTable(10));
});
const run = (...args) => mpe(['recalc', ...args], { cwd: folder });
const saveMapping = (name) => {
  expect(run('march.csv', ...HOUSE_FLAGS, '--save-mapping', name).status).toBe(0);
  return JSON.parse(readFileSync(join(folder, name), 'utf8'));
};
async function post(query, body) {
  const path = typeof body === 'string' ? '/api/recalculate/file?format=json&' : '/api/recalculate?';
  return (await server.post(path + new URLSearchParams(query), body)).json();
}

test('a mapping saved by the command follows its schema, and serves the next file there and in the API', async () => {
  const mapping = saveMapping('house.json');
  const schema = JSON.parse(readFileSync(inRoot('docs/reference/mapping.schema.json'), 'utf8'));
  const isValid = new Ajv({ strict: false, validateSchema: false }).compile({ ...schema, $schema: undefined });
  expect([isValid(mapping), isValid({ ...mapping, tables: [{}] })]).toEqual([true, false]);

  expect(distanceOf(JSON.parse(run('april.csv', '--mapping', 'house.json', '--json').stdout))).toBeNear(AT_10_W);
  expect(distanceOf(await post({ mapping: JSON.stringify(mapping) }, houseTable(10)))).toBeNear(AT_10_W);
  const result = await post({}, { mapping, rows: [{ AG: 10, Fq: 450, PWR: 10 }] });
  expect(distanceOf(result)).toBeNear(AT_10_W);
  expect(result.mapping.tables[0].entries).toHaveLength(3);
});

test('of a folder of mappings, the one that fits is used', () => {
  mkdirSync(join(folder, 'maps'));
  saveMapping('maps/house.json');
  const other = { version: 1, tables: [{ entries: [{ heading: 'Pout', field: 'power', unit: 'W' }] }] };
  writeFileSync(join(folder, 'maps/other.json'), JSON.stringify(other));
  const result = JSON.parse(run('april.csv', '--mapping', 'maps', '--json').stdout);
  expect(distanceOf(result)).toBeNear(AT_10_W);
  expect(result.findings).toContainEqual(expect.objectContaining({ message: expect.stringMatching(/house.*fits/) }));
});

test.each([
  ['{"version": 1,', /bad\.json.*not JSON/],
  ['{"version":1,"tables":[{"entries":[{"heading":"PWR","field":"pwr"}]}]}', /entries\[0\]\.field/],
  ['{"version":1,"tables":[{"entries":[{"heading":"Pout","field":"power"}]}]}', /does not fit.*"Pout"/],
])('a bad mapping is refused, and nothing is written: %s', async (text, message) => {
  writeFileSync(join(folder, 'bad.json'), text);
  const { status, stderr } = run('april.csv', '--mapping', 'bad.json', '--out', 'out.csv', '--save-mapping', 'm.json');
  expect([status > 0, stderr]).toEqual([true, expect.stringMatching(message)]);
  expect(['out.csv', 'm.json'].filter((name) => existsSync(join(folder, name)))).toEqual([]);
  expect((await post({ mapping: text }, houseTable(1))).error.code).toBe('invalid-option');
});

test('a range leaves the rest out, in the command and the API', async () => {
  const text = 'Frequency (MHz),EIRP (W)\n450,10\n450,9000\n';
  writeFileSync(join(folder, 'two.csv'), text);
  expect(distanceOf(JSON.parse(run('two.csv', '--range', 'A1:B2', '--json').stdout))).toBeNear(AT_1_W);
  expect(distanceOf(await post({ range: 'A1:B2' }, text))).toBeNear(AT_1_W);
});

test('single cells give one figure in the command, the API and a formula', async () => {
  const text = FORM.map((row) => row.join()).join('\n');
  writeFileSync(join(folder, 'form.csv'), text);
  const { status, stdout } = run('form.csv', '--column', CELLS, '--strict', '--json');
  expect([status, distanceOf(JSON.parse(stdout))]).toEqual([0, expect.closeTo(AT_1_W, 6)]);
  expect(distanceOf(await post({ columns: CELLS }, text))).toBeNear(AT_1_W);

  const runtime = await startOfficeRuntime();
  const cellAt = (row, column) => FORM[row]?.[column];
  const { value } = await evaluateFormula(`=MPE.COMBINED(A1:C3, , , , "${CELLS}")`, {
    ...runtime,
    blank: null,
    cellAt,
  });
  expect(value).toBeNear(AT_1_W);
});
