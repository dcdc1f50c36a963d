const { readFileSync } = require('node:fs');
const { strFromU8, unzipSync } = require('fflate');
const { inspect, launchBrowser, openPane } = require('../support/browser');
const { startServer } = require('../support/processes');

let browser, server, pane, page;
beforeAll(async () => {
  [browser, server] = await Promise.all([launchBrowser(), startServer()]);
});
afterEach(async () => {
  await page.context().close();
  expect(pane.faults).toEqual([]);
});
afterAll(() => browser?.close());

async function open(options) {
  pane = await openPane(browser, server, options);
  ({ page } = pane);
  await sees('0.1195 m');
}
const sees = (text) => page.getByText(text).first().waitFor();

test.each([
  ['cannot load', { officeJs: false, viewport: { width: 1100, height: 800 } }, 'browser-wide'],
  ['finds no Excel', {}, 'browser-narrow'],
])('when office.js %s, the page opens on the reference table, calculated and audited', async (_, options, name) => {
  await open(options);
  await sees('understated by a factor of 3.16');
  expect(await inspect(page, name)).toEqual([]);
});

test('a cell can be edited, and a finding leads to its cell', async () => {
  await open({ officeJs: false });
  await page.getByLabel('B2', { exact: true }).fill('41');
  await sees('0.8956 m');
  await page.getByLabel('Evaluate at').fill('50 cm');
  await sees('Over the limit');
  expect(await inspect(page, 'over-limit')).toEqual([]);
  await page.getByRole('button', { name: /Understated D3/ }).click();
  expect(await page.evaluate(() => document.activeElement.id)).toBe('cell-D3');
});

test('the typed grid marks each column in words, and the marks follow an edit', async () => {
  await open({ officeJs: false });
  const marks = () => page.locator('.grid thead .use').allInnerTexts();
  expect(await marks()).toEqual(['● used', '● used', '● used', '◆ audited']);
  await page.getByLabel('D1', { exact: true }).fill('Extra (dB)');
  await page.locator('.grid .use.unexplained').waitFor();
  expect((await marks())[3]).toBe('▲ not understood');
  expect(await inspect(page, 'typed-marks')).toEqual([]);
});

test('a table can be pasted over the grid, or typed as text, and nothing is sent', async () => {
  await open({ officeJs: false });
  const before = pane.requests.length;
  await page.getByLabel('A1', { exact: true }).evaluate((input, text) => {
    const clipboardData = new DataTransfer();
    clipboardData.setData('text/plain', text);
    input.dispatchEvent(new ClipboardEvent('paste', { clipboardData, bubbles: true, cancelable: true }));
  }, 'Frequenz (MHz)\tLeistung (W)\tGewinn (dBd)\tKabeldämpfung (dB)\r\n145,5\t50\t3\t2\r\n');
  await sees('2.028 m');
  await pane.press('Edit as text');
  await page.getByLabel('Band table as text').fill('Frequency (MHz),EIRP (W)\n"2400,1');
  await sees('never closed');
  expect(await inspect(page, 'browser-text')).toEqual([]);
  expect(pane.requests.slice(before)).toEqual([]);
});

test('the exhibit is loaded only when asked for, and downloads in both forms', async () => {
  await open({ officeJs: false });
  await page.getByText('Exhibit', { exact: true }).click();
  await page.getByLabel('FCC ID').fill('XS5-OAPL17E23');
  await page.getByRole('checkbox', { name: 'ISED' }).check();
  expect(pane.requests).not.toContain('GET /exhibit.js');
  const download = async (button) =>
    readFileSync(await (await Promise.all([page.waitForEvent('download'), pane.press(button)]))[0].path());
  for (const text of [
    strFromU8(unzipSync(await download('Download docx'))['word/document.xml']),
    String(await download('Download HTML')),
  ])
    expect(text).toMatch(/XS5-OAPL17E23[^]*FCC and ISED[^]*0\.1195/);
  await page.getByLabel('B2', { exact: true }).fill('');
  await sees('No result yet');
  await pane.press('Download docx');
  await sees('No exhibit was made');
});

test('the help page is accessible', async () => {
  await open({ officeJs: false, viewport: { width: 900, height: 800 } });
  await page.goto(`${server.url}/help.html#distance`);
  expect(await inspect(page, 'help')).toEqual([]);
});
