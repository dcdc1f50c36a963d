const { readFileSync, truncateSync, writeFileSync } = require('node:fs');
const { basename, join } = require('node:path');
const { Workbook } = require('exceljs');
const { strFromU8, unzipSync } = require('fflate');
const { inspect, launchBrowser, openPane } = require('../support/browser');
const { encode } = require('../support/encodings');
const { asXlsb } = require('../support/other-formats');
const { fixture, inRoot, scratch } = require('../support/paths');
const { distanceFor, sampleRow } = require('../support/physics');
const { mpe, startServer } = require('../support/processes');
const { rawWorkbook, sheetXml } = require('../support/raw-workbook');

const WIDE = { viewport: { width: 1100, height: 800 } };
const HEAD = ['Frequency (MHz)', 'Power (dBm)', 'Gain (dBi)'];

let browser, server, pane, page;
beforeAll(async () => {
  [browser, server] = await Promise.all([launchBrowser(), startServer()]);
});
afterEach(async () => {
  await page.context().close();
  expect(pane.faults).toEqual([]);
  // Nothing but the page's own files is asked for, and no request has a body or a query.
  expect(pane.requests.filter((request) => !/^GET (\/|office:)[\w.-]+$/.test(request))).toEqual([]);
});
afterAll(() => browser?.close());

const sees = (text) => page.getByText(text).first().waitFor();
const marks = () => page.locator('.grid .use').allInnerTexts();
const settled = () => page.locator('.results[aria-busy="false"]').waitFor();

async function open(options) {
  pane = await openPane(browser, server, { officeJs: false, ...options });
  ({ page } = pane);
  await page.locator('.answer').waitFor();
}

function saved(name, content) {
  const path = join(scratch(), name);
  writeFileSync(path, content);
  return path;
}

async function workbook(sheets) {
  const book = new Workbook();
  for (const [name, rows] of Object.entries(sheets)) book.addWorksheet(name).addRows(rows);
  return saved('sites.xlsx', Buffer.from(await book.xlsx.writeBuffer()));
}

/** Gives a file by the keyboard. */
async function startOn(path) {
  const button = page.getByRole('button', { name: /^Choose a(nother)? file/ });
  const [chooser] = await Promise.all([page.waitForEvent('filechooser'), button.press('Enter')]);
  await chooser.setFiles(path);
}

async function choose(path) {
  await startOn(path);
  await page.getByRole('heading', { name: basename(path) }).waitFor();
  await page.locator('.results, .message.bad').first().waitFor();
}

const drag = (type, files) =>
  page.locator('footer').evaluate(
    (footer, { type, files }) => {
      const dataTransfer = new DataTransfer();
      for (const [name, text] of Object.entries(files)) dataTransfer.items.add(new File([text], name));
      return footer.dispatchEvent(new DragEvent(type, { dataTransfer, bubbles: true, cancelable: true }));
    },
    { type, files },
  );

async function download(button = 'Download with results') {
  const [got] = await Promise.all([page.waitForEvent('download'), pane.press(button)]);
  return { name: got.suggestedFilename(), bytes: readFileSync(await got.path()) };
}

/** The value under a result heading on one row of a sheet. */
function resultOn(book, sheet, row, heading) {
  const cells = book.getWorksheet(sheet);
  const column = cells.getRow(1).values.findIndex((text) => heading.test(text ?? ''));
  return column < 0 ? undefined : cells.getCell(row, column).value;
}
const DISTANCE = /^MPE: distance/i;

/** Two JavaScript engines may differ in the last bit of a power of ten. */
const toTwelveDigits = (text) => text.replace(/\d+\.\d{11,}/g, (numeral) => Number(Number(numeral).toPrecision(12)));

const SITES = {
  'Read me': [['Survey of two roofs']],
  North: [
    [...HEAD, 'Extra (dB)', 'Remark', 'Distance (m)'],
    [2110, 21, 9, 3, '<img src=x onerror=alert(1)>', 0.0282],
  ],
  South: [HEAD, [900, 30, 6], [1900, 33, 12], [], ['Annex'], ['Frequency (MHz)', 'EIRP (W)'], [450, 80]],
  West: [HEAD, [900, 30, 6]],
  Lab: [HEAD.slice(0, 2), [2400, 30]],
  Spare: [],
};

test.each([
  ['a workbook of many tables', () => workbook(SITES), 'sites.mpe.xlsx'],
  ['the example', () => inRoot('examples/bands.xlsx'), 'bands.mpe.xlsx'],
  ['xls', () => fixture('formats/bands.xls'), 'bands.mpe.xlsx'],
  ['ods', () => fixture('formats/bands.ods'), 'bands.mpe.xlsx'],
  ['xlsb', () => saved('b.xlsb', asXlsb(readFileSync(inRoot('examples/bands.xlsx')))), 'b.mpe.xlsx'],
  ['csv', () => inRoot('examples/reference.csv'), 'reference.mpe.csv'],
  [
    'GBK',
    () => saved('g.txt', encode('站点,频率(MHz),功率(dBm),天线增益(dBi)\n北京机房,2110,21,9\n', 'gbk')),
    'g.mpe.txt',
  ],
  ['a table that names its standard', () => saved('i.csv', `${HEAD},Standard\n2400,30,6,ISED\n`), 'i.mpe.csv'],
])('%s comes back as the command writes it', async (_, make, expectedName) => {
  const path = await make();
  const out = join(scratch(), expectedName);
  expect(mpe(['recalc', path, '--out', out]).stderr).toBe('');
  await open();
  await choose(path);
  const { name, bytes } = await download();
  const content = (file) =>
    name.endsWith('.xlsx')
      ? Object.entries(unzipSync(file)).map(([part, xml]) => [part, toTwelveDigits(strFromU8(xml))])
      : toTwelveDigits(file.toString('latin1'));
  expect(name).toBe(expectedName);
  expect(content(bytes)).toEqual(content(readFileSync(out)));
  expect(await page.getByRole('status').innerText()).toMatch(/^Handed .* to your browser/);
});

test('a drop anywhere loads the file code, and Close brings back what was typed', async () => {
  await open(WIDE);
  await page.getByLabel('B2', { exact: true }).fill('41');
  const files = { 'roof.csv': `${HEAD},Distance (m)\n2110,21,9,0.0282\n` };
  expect(await drag('dragover', files)).toBe(false);
  expect(await inspect(page, 'file-dragging')).toEqual([]);
  expect(pane.requests).not.toContain('GET /file.js');
  await drag('drop', files);
  await sees('1 transmitter, 0 errors, 1 understated');
  expect(pane.requests.filter((request) => /file|sheetjs|multi-byte/.test(request))).toEqual(['GET /file.js']);
  await page.getByText('Exhibit', { exact: true }).click();
  expect(String((await download('Download HTML')).bytes)).toMatch(/2110[^]*0\.089/);

  await drag('drop', { ...files, 'other.csv': '' });
  await sees('2 files were dropped, and none was read');
  await pane.press('Close');
  expect(await page.getByLabel('B2', { exact: true }).inputValue()).toBe('41');
});

test.each([
  ['narrow', {}],
  ['wide', WIDE],
  ['dark', { ...WIDE, colorScheme: 'dark' }],
])('every sheet and table is listed, and each column is marked in words (%s)', async (look, options) => {
  await open(options);
  await choose(await workbook(SITES));
  const listed = await page.locator('.parts button').allTextContents();
  expect(listed.map((text) => text.replace(/\s/g, ' '))).toEqual([
    'Read me No band table found',
    expect.stringMatching(/^North 1 transmitter, 1 understated, 2 findings to check/),
    expect.stringMatching(/^South, row 1 2 transmitters.*1 finding to check/),
    expect.stringMatching(/^South, row 6 1 transmitter/),
    expect.stringMatching(/^West 1 transmitter/),
    'Lab Not calculated',
    'Spare Empty',
  ]);
  // Of all the tables, the annex's 80 W at 450 MHz needs the longest distance.
  await sees('Results for South, row 6');
  await page.getByRole('button', { name: /^North / }).click();
  expect(await marks()).toEqual(['● used', '● used', '● used', '▲ not understood', '○ not used', '◆ audited']);
  expect(await page.locator('#cell-E2').innerText()).toBe(SITES.North[1][4]);
  await page.getByRole('button', { name: /Understated F2/ }).click();
  await page.locator('#cell-F2:focus').waitFor();
  expect(await inspect(page, `file-${look}`)).toEqual([]);
  for (const name of ['Lab', 'Spare']) {
    await page.getByRole('button', { name: new RegExp(`^${name} `) }).click();
    await sees(`Results for ${name}`);
    expect(await inspect(page, `file-${look}-${name}`)).toEqual([]);
  }
});

test("a table's choices reach its own results, and those of no other with the same headings", async () => {
  await open(WIDE);
  await choose(await workbook(SITES));
  await page.getByRole('button', { name: /^West / }).click();
  await page.getByLabel('Power unit').selectOption('W');
  await page.getByRole('button', { name: /^Lab / }).click();
  await page.getByRole('textbox', { name: 'Antenna gain' }).fill('5');
  await page.getByRole('button', { name: /^Lab 1\stransmitter/ }).waitFor();

  const book = await new Workbook().xlsx.load((await download()).bytes);
  expect(resultOn(book, 'West', 2, DISTANCE)).toBeNear(distanceFor(900, 10 * Math.log10(30_000) + 6), 1e-3);
  expect(resultOn(book, 'South', 2, DISTANCE)).toBeNear(distanceFor(900, 36), 1e-3);
  expect(resultOn(book, 'Lab', 2, DISTANCE)).toBeNear(distanceFor(2400, 35), 1e-3);
  expect([resultOn(book, 'North', 2, DISTANCE), resultOn(book, 'South', 2, /status/i)]).toEqual([
    expect.closeTo(distanceFor(2110, 30), 3),
    'OK',
  ]);

  await page.getByRole('button', { name: /^West / }).click();
  await page.getByText('Inputs that the table lacks').click();
  await page.getByLabel(/^Duty/).fill('often');
  await page.getByRole('button', { name: /^North / }).click();
  await pane.press('Download with results');
  await sees(/No file was made\. West: .*often/);
});

test('columns can be chosen on a sheet where no table was found, and no block under them is left out', async () => {
  const odd = ['Alpha', 'Beta', 'Gamma'];
  await open(WIDE);
  await choose(await workbook({ Odd: [odd, [900, 30, 6], [], ['Annex'], odd, [900, 40, 6]] }));
  for (const [field, column, unit] of [
    ['Frequency', 'Alpha', 'MHz'],
    ['Power', 'Beta', 'dBm'],
    ['Antenna gain', 'Gamma', 'dBi'],
  ]) {
    await page.getByRole('combobox', { name: field, exact: true }).selectOption(column);
    await page.getByLabel(`${field} unit`).selectOption(unit);
    await settled();
  }
  const book = await new Workbook().xlsx.load((await download()).bytes);
  expect(resultOn(book, 'Odd', 2, DISTANCE)).toBeNear(distanceFor(900, 36), 1e-3);
  expect(resultOn(book, 'Odd', 6, DISTANCE)).toBeNear(distanceFor(900, 46), 1e-3);
});

test('a doubtful encoding is a finding to check until one is chosen', async () => {
  await open();
  await choose(saved('either.csv', Buffer.from(`Site,${HEAD}\r\nA,2110\xa1\xab2180,21,9\r\n`, 'latin1')));
  await sees('1 finding to check');
  await sees('The text was read as');
  expect(await inspect(page, 'file-encoding')).toEqual([]);
  await page.getByRole('combobox', { name: 'Encoding' }).selectOption('utf-8');
  await sees('This file was not read');
  await page.getByRole('combobox', { name: 'Encoding' }).selectOption('gbk');
  await sees('2110～2180');
  await sees(/1 transmitter, 0 errors, 0 understated\.$/);
});

test("a refused file says why, and takes the last file's figures away", async () => {
  const large = saved('large.csv', '');
  truncateSync(large, 101 * 1024 * 1024);
  await open();
  for (const [path, message] of [
    [saved('report.pdf', '%PDF-1.7'), 'The file is a PDF'],
    [saved('empty.csv', ''), 'The file is empty'],
    [large, 'larger than 100 MB'],
    [saved('cut.xlsx', readFileSync(inRoot('examples/bands.xlsx')).subarray(0, 3000)), 'The workbook is damaged'],
  ]) {
    await choose(inRoot('examples/reference.csv'));
    await choose(path);
    await page.getByRole('alert').getByText(message).waitFor();
    expect(await page.locator('.answer').count()).toBe(0);
  }
  expect(await inspect(page, 'file-refused')).toEqual([]);
});

test('reading and writing a large workbook can be cancelled, and a finding leads to its far row', async () => {
  const rows = Array.from({ length: 60_000 }, (_, index) => Object.values(sampleRow(index)));
  const path = saved('large.xlsx', rawWorkbook(sheetXml([HEAD, ...rows, [900, 'high', 3]])));
  // Pressed from inside the page, so that the work cannot end while the click is on its way.
  const cancelAt = (stage) =>
    page.evaluate((pattern) => {
      new MutationObserver((_, observer) => {
        const bar = document.querySelector('.working');
        if (!bar?.textContent.startsWith(pattern) || !(bar.querySelector('progress').value > 0)) return;
        bar.querySelector('button').click();
        observer.disconnect();
      }).observe(document.body, { subtree: true, attributes: true, childList: true });
    }, stage);
  await open(WIDE);
  const downloads = [];
  page.on('download', (one) => downloads.push(one));
  await cancelAt('Reading');
  await startOn(path);
  await sees('Cancelled.');
  await sees('Drop your workbook or csv here');

  await choose(path);
  await page.getByRole('button', { name: /Error B60002/ }).click();
  await page.locator('#cell-B60002:focus').waitFor();
  expect(await inspect(page, 'file-large')).toEqual([]);
  await cancelAt('Writing');
  await pane.press('Download with results');
  await sees('Cancelled.');
  expect(downloads).toEqual([]);
});
