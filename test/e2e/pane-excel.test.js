const { inspect } = require('../support/browser');
const { FILED, HEAD, paneInExcel } = require('../support/pane-in-excel');
const { distanceFor } = require('../support/physics');
const { until } = require('../support/processes');
const { TestWorkbook } = require('../support/test-workbook');

const _ = undefined;
let pane, page, workbook, sheet;
const { open, sees, choose, alertText, columnOf, writeValues, calculate } = paneInExcel(
  (opened) => ({ pane, page, workbook, sheet } = opened),
);

test.each([
  ['light', { colorScheme: 'dark', officeTheme: { bodyBackgroundColor: 0xe6e6e6 } }, 'light'],
  ['dark', { officeTheme: { bodyBackgroundColor: 0x262626 } }, 'dark'],
  ['contrast', { colorScheme: 'dark', forcedColors: 'active' }, 'light dark'],
])('a filed table is previewed at once, with findings and pictures, in the %s theme', async (name, options, scheme) => {
  await open({ rows: FILED }, options);
  await sees('0.1195 m');
  await page.getByText('Exhibit', { exact: true }).click();
  expect(await page.locator('.findings li').allInnerTexts()).toEqual(
    [/Understated\s+D2.*3\.16/s, /Understated\s+D3/].map(expect.stringMatching),
  );
  expect(await page.locator('svg.chart').count()).toBe(3);
  expect([sheet.rows, pane.requests.includes('GET /exhibit.js')]).toEqual([FILED, false]);
  expect(await page.evaluate(() => getComputedStyle(document.body).colorScheme)).toBe(scheme);
  expect(await inspect(page, name)).toEqual([]);
});

test('columns and units can be corrected, and the choices are kept with the workbook', async () => {
  await open({
    rows: [
      ['Kanal', 'Level', 'Ant'],
      [900, 2, 0],
    ],
  });
  await pane.press('Recalculate sheet');
  await sees('Headings seen');
  expect(await inspect(page, 'no-table')).toEqual([]);
  for (const [field, column] of [
    ['Frequency', 'Kanal'],
    ['Power', 'Level'],
    ['Antenna gain', 'Ant'],
  ])
    await choose(field, column);
  await sees('has no unit');
  await choose('Power unit', 'W');
  await choose('Antenna gain unit', 'dBi');
  await choose('Tier', 'occupational');
  // 2 W against 30 W/m2.
  await sees('0.07284 m');
  await until('the settings are saved', () => workbook.settings.get('mpe-calculator')?.includes('occupational'));
  await page.context().close();
  await open(workbook);
  await sees('0.07284 m');
});

test('errors and blanks are listed as text, and a click selects the cell', async () => {
  const markup = '<img src=x onerror=alert(1)>';
  await open({
    rows: [
      ['Site', ...HEAD],
      [markup, 900, _, 3],
      [_, 900, `${markup} 2`, 3],
      [_, { value: 45356, format: 'd-mmm' }, 20, 3],
      [_, 900, 20, '#REF!'],
    ],
  });
  await sees('No result yet');
  expect(await page.locator('.findings li').allInnerTexts()).toEqual(
    [/Error\s+C3.*<img src=x/s, /Error\s+B4.*is a date/s, /Error\s+D5.*#REF!/s, /Blank input\s+C2/].map(
      expect.stringMatching,
    ),
  );
  await pane.press(/Blank input/);
  expect([workbook.selection, await page.locator('main img').count()]).toEqual(['C2', 0]);
  expect(await inspect(page, 'errors')).toEqual([]);
});

test.each([
  ['a whole column', 'B:B', '0.08921 m'],
  ['part of the second table', 'A7:B7', '0.1195 m'],
  ['a chart', undefined, '0.08921 m'],
])('with %s selected, a whole table is calculated', async (what, selection, answer) => {
  await open(
    Object.assign(
      new TestWorkbook({
        rows: [['Filed'], HEAD, [2110, 21, 9], ['Revised'], HEAD, [2110, 21, 9], [2350, 20]],
        merges: ['C6:C7'],
      }),
      { selection },
    ),
  );
  await pane.press('Recalculate sheet');
  await sees(answer);
  await choose('Table', '4');
  await sees('0.1195 m');
  expect(await inspect(page, 'tables')).toEqual([]);
});

test('a formula is found by search and inserted with one click, never over a value', async () => {
  await open({ rows: FILED, selection: 'B2' });
  await pane.press('Formulas');
  await page.getByLabel('Search').fill('highest');
  await until('the list is narrowed', async () => (await page.locator('.formulas li').count()) === 2);
  await pane.press('Insert MPE.MAXGAIN');
  expect([await alertText(), sheet.rows]).toEqual([expect.stringContaining('B2 is not empty'), FILED]);
  workbook.selection = 'F1';
  await pane.press('Insert MPE.MAXGAIN');
  expect(sheet.rows[0][5].formula).toMatch(/^=MPE\.MAXGAIN\(/);
  expect(await inspect(page, 'formulas')).toEqual([]);
});

test('results can be written by keyboard alone', async () => {
  await open({ rows: FILED });
  await sees('0.1195 m');
  const focused = () => page.evaluate(() => document.activeElement.textContent);
  for (let presses = 0; presses < 12 && (await focused()) !== 'Write to sheet'; presses++)
    await page.keyboard.press('Tab');
  await page.keyboard.press('Enter');
  await sees('Wrote formulas to columns E to J');
  expect(await focused()).toBe('Write to sheet');
});

test('findings are resolved in the pane, and stay settled with the workbook', async () => {
  await open({
    rows: [
      ['Frequency (MHz)', 'Power per port (dBm)', 'Gain (dBi)', 'Zorp'],
      [1900, 30, 0, 7],
      [1900, 30, 0, 3],
    ],
  });
  await sees('It may be too short');
  await sees('EIRP = B dBm + C dBi');
  expect(await inspect(page, 'to-check')).toEqual([]);
  await page.locator('.findings').getByLabel('Paths', { exact: true }).fill('2');
  await page.keyboard.press('Enter');
  await sees('x 2 paths (given)');
  await page.getByRole('button', { name: 'It has no bearing: Zorp' }).click();
  await sees('2 transmitters, 0 errors, 0 understated.');
  await pane.press('Write to sheet');
  await calculate();
  expect(sheet.valueAt(1, columnOf('Combined distance (m)'))).toBeNear(2 * distanceFor(1900, 30));

  await page.context().close();
  await open(workbook);
  await sees('x 2 paths (given)');
  await sees('2 transmitters, 0 errors, 0 understated.');
});

test('radios that transmit together are ticked from a suggestion, which is not applied unasked', async () => {
  await open({
    rows: [
      ['Mode', ...HEAD, 'Separation (cm)'],
      ['LTE B2', 1850, 31, 3, 20],
      ['LTE B12', 699, 28, 3, 20],
      ['LoRa', 902, 20, 0, 20],
      ['BLE', 2402, 8, 0, 20],
    ],
  });
  await sees('It may be too short');
  await page.locator('.findings').getByText('are not in use yet').waitFor();
  expect(await inspect(page, 'together-suggested')).toEqual([]);
  await page.getByRole('checkbox', { name: 'LoRa' }).uncheck();
  await sees('It may be too short');
  await pane.press('Use these combinations');
  await sees('In the worst combination');
  expect(await page.locator('.combinations strong').allInnerTexts()).toEqual(['LTE + BLE', 'LoRa']);
  expect(await inspect(page, 'together-applied')).toEqual([]);
  await pane.press('Write to sheet');
  await calculate();
  expect(sheet.valueAt(1, columnOf('Combined distance (m)'))).toBeNear(
    Math.hypot(distanceFor(699, 31), distanceFor(2402, 8)),
  );
  await pane.press('Back to all bands on');
  await sees('It may be too short');
});

test('a table for the SAR test exclusion names its standard, and is then exempt', async () => {
  await open({
    rows: [
      ['Frequency (MHz)', 'Tune-up power (mW)', 'Distance (mm)', 'Result', 'Limit'],
      [2480, 4, 5, 1.26, 3],
    ],
  });
  await pane.press('Recalculate sheet');
  await sees('Choose the standard "FCC v06"');
  expect(await inspect(page, 'other-test')).toEqual([]);
  await pane.press('Switch to FCC v06');
  await sees('Exempt (SAR test exclusion)');
  await page.getByText('Exhibit', { exact: true }).click();
  await sees('Confirm with your TCB');
  expect(await inspect(page, 'exempt')).toEqual([]);
  await writeValues();
  expect([sheet.valueAt(1, columnOf('Status')), sheet.valueAt(1, columnOf('SAR exclusion value'))]).toEqual([
    'Exempt',
    expect.closeTo(0.8 * Math.sqrt(2.48), 9),
  ]);
});

/** Every length on the screen that has a decimal point, outside the form's own hints. */
const lengthsShown = async () =>
  new Set((await page.locator('.outcome, .pictures').allTextContents()).join(' ').match(/\d+\.\d+ (?:[cm]?m|ft)/g));

test.each([
  ['narrow', { width: 320, height: 760 }],
  ['wide', { width: 1100, height: 800 }],
])('a %s pane has the verdict, the findings, the recipe and Write, in that order', async (name, viewport) => {
  await open({ rows: FILED }, { viewport });
  await page.getByLabel('Evaluate at').fill('1');
  await sees('Within the limit');
  const tops = [];
  for (const part of ['.verdict', '.answer .figure', '.findings', '.recipe', '.write', '.bands'])
    tops.push((await page.locator(part).boundingBox()).y);
  expect(tops).toEqual(tops.toSorted((a, b) => a - b));
  expect(await inspect(page, `order-${name}`)).toEqual([]);
});

// 2,113.5 W against 10 W/m2 needs 4.10105 m, which is 13.4549 ft. Workers, at 50 W/m2, need 1.83405 m or 6.0172 ft.
test.each([
  ['m', 3, ['4.102 m', '1.835 m', '0.2 m'], '187%'],
  ['ft', 10, ['13.46 ft', '6.018 ft', '0.6562 ft'], '182%'],
])(
  'a sheet in %s gets that unit, one rounding, and no all-clear under a red card',
  async (unit, at, lengths, share) => {
    await open({
      rows: [
        [...HEAD, `Separation (${unit})`],
        [1900, 46, 17.25, at],
      ],
    });
    await sees(`At ${at} ${unit}, exposure is ${share} of the limit`);
    expect(await lengthsShown()).toEqual(new Set(lengths));
    expect(await page.locator('.bands tr > :last-child').allInnerTexts()).toEqual([
      `Distance (${unit})`,
      lengths[0].split(' ')[0],
    ]);
    expect(await page.locator('.lead').innerText()).toMatch(/^Over the limit/);
    expect(await page.locator('.results').innerText()).not.toMatch(/No errors|0 errors/);
    expect(await inspect(page, `over-limit-${unit}`)).toEqual([]);
    await page.getByLabel('Evaluate at').fill('5');
    await sees('No errors, and no stated figure is wrong.');
  },
);

test('a sheet whose only length is a height in feet gets feet', async () => {
  await open({
    rows: [
      [...HEAD, 'Antenna height (ft)'],
      [1900, 46, 17.25, 140],
    ],
  });
  await sees('13.46 ft');
});

test('the card is that of the worst verdict, whichever group is longest or is looked into', async () => {
  await open(
    {
      rows: [
        ['Site', ...HEAD, 'Separation (m)'],
        ['Tower', 1900, 46, 17.25, 30],
        ['Lobby', 1900, 37, 3, 0.25],
        ...Array.from({ length: 10 }, (__, index) => [`Pole ${index + 1}`, 1900, 30, 0, 2]),
      ],
    },
    { officeTheme: { bodyBackgroundColor: 0x262626 } },
  );
  // 10 W against 10 W/m2 needs 0.28209 m.
  const worst = /Worst of 12 groups: Lobby\s+Over the limit\s+0\.2821 m.*Tower has the longest distance: 4\.102 m/s;
  await sees('Worst of');
  expect(await page.locator('.lead').innerText()).toMatch(worst);
  await choose('Group (worst first)', { index: 1 });
  expect(await page.locator('.lesser').innerText()).toMatch(/Within the limit\s+4\.102 m/);
  expect(await page.locator('.lead').innerText()).toMatch(worst);
  expect(await inspect(page, 'groups')).toEqual([]);
});
