/** Calls that are calculated in a process of their own. Their peak memory is a matter for `npm run bench memory`. */
const { readFileSync } = require('node:fs');
const { BlobServiceClient } = require('@azure/storage-blob');
const { BLOCK_BYTES, inBlocks } = require('../../functions/io/in-blocks');
const { inTurn } = require('../../functions/service/large/turns');
const { distanceFor, REFERENCE, sampleRow } = require('../support/physics');
const { finalAnswer, startAzurite, startServer, until } = require('../support/processes');
const { rawWorkbook, sheetXml } = require('../support/raw-workbook');

const MB = 1024 * 1024;
const HEADINGS = ['Frequency (MHz)', 'Power (dBm)', 'Gain (dBi)'];
const AS_JSON = '/api/recalculate/file/json';
let server, azurite;

jest.setTimeout(180_000);
beforeAll(async () => {
  azurite = await startAzurite();
  server = await startServer({ env: { AzureWebJobsStorage: azurite.connection } });
});

const times = (count, make) => Array.from({ length: count }, (_, index) => make(index));
const cellsOf = (index) => Object.values(sampleRow(index));
const csv = (headings, count, cells) => [headings, ...times(count, cells)].join('\n');
/** JSON that is large by its length alone, and so quick to answer. */
const padded = (value) => JSON.stringify(value) + ' '.repeat(9 * MB);

describe('turns', () => {
  test('work starts only when all before it has ended, well or badly, and in the order of asking', async () => {
    const events = [];
    const work = (name, fails) => async () => {
      events.push(`${name} starts`);
      await new Promise((resolve) => setTimeout(resolve, 20));
      events.push(`${name} ends`);
      if (fails) throw new Error(name);
      return name;
    };
    const outcomes = await Promise.allSettled([inTurn(work('a')), inTurn(work('b', true)), inTurn(work('c'))]);
    expect(events).toEqual(['a starts', 'a ends', 'b starts', 'b ends', 'c starts', 'c ends']);
    expect(outcomes.map(({ value, reason }) => value ?? `${reason.message} failed`)).toEqual(['a', 'b failed', 'c']);
  });

  const onLinux = process.platform === 'linux' ? test : test.skip;
  const children = () =>
    readFileSync(`/proc/${server.pid}/task/${server.pid}/children`, 'utf8').split(' ').filter(Boolean).map(Number);

  onLinux('a large call waits for the one before it, a small one does not, and a killed one ends alone', async () => {
    const first = server.post(AS_JSON, csv(HEADINGS, 500_000, cellsOf));
    const child = await until('the first call is being calculated', () => children()[0]);
    // Until the child has started its program, stopping it would stop the server that waits for that.
    await server.get('/api/health');
    process.kill(child, 'SIGSTOP');
    const second = server.post('/api/recalculate', padded(REFERENCE.rows));
    try {
      for (let calls = 0; calls < 100; calls++) {
        expect((await server.post('/api/recalculate', REFERENCE.rows)).status).toBe(200);
        expect(children()).toEqual([child]);
      }
    } finally {
      process.kill(child, 'SIGKILL');
    }
    expect((await (await first).json()).error.code).toBe('internal-error');
    expect((await (await second).json()).groups[0].combinedDistanceM).toBeCloseTo(REFERENCE.combinedM, 6);
  });
});

describe('answers', () => {
  test.each([
    ['a result', 'recalculate?distance=1m', REFERENCE.rows, 200],
    ['a refusal', 'recalculate?standard=none', REFERENCE.rows, 400],
    ['a file', 'recalculate/file', { file: btoa(csv(HEADINGS, 3, cellsOf)) }, 200],
    ['an exhibit', 'exhibit?format=html', REFERENCE.rows, 200],
  ])('%s is the same for a large call as for a small one', async (_, path, body, status) => {
    const answerTo = async (sent) => {
      const response = await server.post(`/api/${path}`, sent);
      const headers = [...response.headers].filter(([name]) => name !== 'date');
      return { status: response.status, headers, text: await response.text() };
    };
    expect(await answerTo(padded(body))).toEqual({ ...(await answerTo(body)), status });
  });

  test("a long job's answer is stored in blocks, in format 1, and polled whole", async () => {
    const count = 250_000;
    const { id, location } = await (await server.post('/api/jobs?format=json', csv(HEADINGS, count, cellsOf))).json();
    const text = await (await finalAnswer(location, 150)).text();
    const { rows } = JSON.parse(text);
    const isRight = ({ row, distanceM }, index) => {
      const [mhz, dbm, dbi] = cellsOf(index);
      return row === index + 2 && Math.abs(distanceM / distanceFor(mhz, dbm + dbi) - 1) < 1e-9;
    };
    expect(text.length).toBeGreaterThan(32 * MB);
    expect(rows.filter(isRight).length).toBe(count);

    const container = BlobServiceClient.fromConnectionString(azurite.connection).getContainerClient('mpe-jobs');
    const { name } = (await container.listBlobsFlat({ prefix: `jobs/${id}/answer` }).next()).value;
    const blob = container.getBlockBlobClient(name);
    expect((await blob.getBlockList('committed')).committedBlocks.length).toBeGreaterThan(8);
    const [head, body] = (await blob.downloadToBuffer()).toString().split('\n');
    expect(JSON.parse(head)).toMatchObject({ format: 1, status: 200 });
    expect(body === text).toBe(true);
  });

  test.each([[[]], [[1]], [[BLOCK_BYTES]], [[5, 0, 2 * BLOCK_BYTES, BLOCK_BYTES - 5, 1]]])(
    'pieces of %j bytes come out the same in full blocks',
    (lengths) => {
      const pieces = lengths.map((length, at) => Buffer.alloc(length, `piece ${at}`));
      const blocks = [...inBlocks(pieces)];
      expect(Buffer.concat(blocks).equals(Buffer.concat(pieces))).toBe(true);
      expect(blocks.length).toBe(Math.ceil(Buffer.concat(pieces).length / BLOCK_BYTES));
    },
  );
});

describe('413', () => {
  const refusal = async (response) => {
    const { error } = await response.json();
    expect([response.status, error.code]).toEqual([413, 'too-large']);
    return error.message;
  };
  /** A few bytes of a workbook that put the same long id in every row of the answer. */
  function longIds(count, idLength) {
    const id = { xml: '<c t="s"><v>0</v></c>' };
    const rows = times(count, (index) => [...cellsOf(index), id]);
    return rawWorkbook(sheetXml([[...HEADINGS, 'id'], ...rows]), {
      related: [['sharedStrings', 'sharedStrings.xml']],
      more: { 'xl/sharedStrings.xml': `<sst><si><t>${'x'.repeat(idLength)}</t></si></sst>` },
    });
  }

  test('an answer that a sample shows to be too large is refused, with a number of rows that fits', async () => {
    const message = await refusal(await server.post(AS_JSON, longIds(210_000, 3000)));
    const [, advised] = /^The answer would be larger than 450 MB.* at most ([\d,]+) rows.* mpe command/.exec(message);
    const share = (Number(advised.replaceAll(',', '')) * 3000) / (450 * MB);
    expect(share).toBeGreaterThan(0.6);
    expect(share).toBeLessThan(0.9);
  });

  test.each([
    ['a small call', 20_000, 30_000, '/api/'],
    ['a large job', 130_000, 4000, '/api/jobs/'],
  ])('the answer to %s that proves too large as it is written is withdrawn', async (_, count, idLength, start) => {
    const first = await server.post(`${start}recalculate/file/json`, longIds(count, idLength));
    const response = first.status === 202 ? await finalAnswer(first.headers.get('location'), 150) : first;
    expect(await refusal(response)).toMatch(/larger than 450 MB.* smaller parts/);
  });

  test('a million groups with a distance are refused for their memory', async () => {
    const body = csv(['Site', ...HEADINGS], 1_000_000, (index) => [`Site ${index}`, ...cellsOf(index)]);
    expect(await refusal(await server.post('/api/recalculate/file?distance=1m', body))).toMatch(
      /more than 1.5 GB of memory.* at most [\d,]+ rows.* mpe command/,
    );
  });

  test('a calculation that runs out of memory is refused, and the app goes on', async () => {
    // No cell repeats within the reach of the reader's pool, so each is a string of its own.
    const letter = (number) => String.fromCharCode(65 + (number % 58));
    const cell = (number) => letter(number) + letter(Math.floor(number / 58)) + letter(Math.floor(number / 58 ** 2));
    const line = `${times(16_000, cell).join()}\n${times(16_000, (at) => cell(at + 16_000)).join()}\n`;
    expect(await refusal(await server.post(AS_JSON, `Ω\n${line.repeat(810)}`))).toMatch(/1.5 GB.* smaller parts/);
    expect((await server.post('/api/recalculate', padded(REFERENCE.rows))).status).toBe(200);
  });

  test('an exhibit of a long table is refused', async () => {
    expect(await refusal(await server.post('/api/exhibit', csv(HEADINGS, 300_000, cellsOf)))).toMatch(/at most 2,000/);
  });
});

describe('a sample', () => {
  const { assessInput, rowCount, rowsInput } = require('../../functions/service/input');
  const { overstatesGroups, sampleOf } = require('../../functions/service/large/sample');
  const { readOptions } = require('../../shared/reader/options/options');

  test.each([
    ['lie together', (index) => Math.floor(index / 10), false],
    ['are scattered', (index) => index % 13_337, true],
  ])('is no guide to the whole only if groups are scattered: here they %s', async (_, groupOf, isOverstated) => {
    const input = rowsInput(times(200_000, (index) => ({ ...sampleRow(index), group: `G${groupOf(index)}` })));
    const sample = sampleOf(input);
    const scale = rowCount(input) / rowCount(sample);
    expect(overstatesGroups(await assessInput(sample, readOptions({})), scale, input)).toBe(isOverstated);
  });

  test('takes the same share of each sheet, empty rows included', () => {
    const sheets = [{ rows: times(100_000, cellsOf) }, { rows: new Array(900_000) }];
    expect(sampleOf({ file: { sheets } }).file.sheets.map(({ rows }) => rows.length)).toEqual([2000, 18_000]);
  });
});
