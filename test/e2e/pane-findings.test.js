const { inspect } = require('../support/browser');
const { HEAD, paneInExcel } = require('../support/pane-in-excel');
const { distanceFor } = require('../support/physics');

const _ = undefined;
let page;
const { open, sees, choose } = paneInExcel((opened) => ({ page } = opened));

const findings = () => page.locator('.findings');
const press = (name) => () => findings().getByRole('button', { name, exact: true }).click();
const pick = (name, value) => () => findings().getByRole('combobox', { name, exact: true }).selectOption(value);
const type = (name, value) => () => findings().getByRole('textbox', { name, exact: true }).fill(value);
const apply = press('Apply');
const times = (factor) => 10 * Math.log10(factor);

/** The card's distance in metres, once the calculation has caught up. */
async function distanceShown() {
  await page.locator('.results[aria-busy="false"]').waitFor();
  return parseFloat(await page.locator('.lead .figure').innerText());
}

const PER_PORT = [
  ['Frequency (MHz)', 'Power per port (dBm)', 'Gain (dBi)'],
  [1900, 30, 0],
];
const withColumn = (heading, value) => [
  [...HEAD, heading],
  [1900, 30, 0, value],
];

// The last item is the EIRP in dBm, at 1900 MHz, that the table stands for once the finding is settled.
test.each([
  ['unread count', withColumn('Zorp', 4), 'was not used', [pick('Read D as', 'paths'), apply], 30 + times(4)],
  ['unread decibels', withColumn('Zorp (dB)', 3), 'was not used', [pick('Read D as', 'arrayGain'), apply], 33],
  [
    'unread power with no unit',
    withColumn('Zorp', 4),
    'was not used',
    [pick('Read D as', { label: 'Power, in place of B' }), pick('In', 'W'), apply],
    30 + times(4),
  ],
  ['missing count', PER_PORT, 'one of several', [type('Paths', '16'), apply], 30 + times(16)],
  [
    'unread labelled cell',
    [['Zorp (dB)', 3], [], HEAD, [1900, 30, 0]],
    'was not used',
    [pick('Read B1 as', 'tolerance'), apply],
    33,
  ],
  [
    'measuring loss',
    [
      ['Frequency (MHz)', 'Measured power (dBm)', 'Gain (dBi)', 'Attenuator (dB)'],
      [1900, 20, 0, 10],
    ],
    'test set-up',
    [press('Add it to the power')],
    30,
  ],
  [
    'blank count',
    [...withColumn('Paths', 2), [1900, 30, 0, _]],
    'others a blank',
    [type('Paths', '2'), apply],
    30 + times(4),
  ],
  [
    'stated result above ours',
    withColumn('Min. safe distance (m)', 0.1366),
    'times our exposure',
    [pick('Input', 'amplifierGain'), type('Value', '3.7'), apply],
    33.7,
  ],
  ['frequency in GHz', [HEAD, [2.437, 30, 0]], 'If it is in GHz', [press('Read it as GHz')], 30],
  [
    'powers that may add',
    [
      ['Frequency (MHz)', 'Power zorp (dBm)', 'Power quux (dBm)', 'Gain (dBi)'],
      [1900, 30, 29, 0],
    ],
    'Only the highest',
    [type('Paths', '2'), apply],
    30 + times(2),
  ],
  [
    'count beside a total',
    [
      ['Frequency (MHz)', 'Total power (dBm)', 'Gain (dBi)', 'Ports'],
      [1900, 30, 0, 4],
    ],
    'was not applied',
    [press('Multiply the power by it')],
    30 + times(4),
  ],
  [
    'loss outside the feed',
    withColumn('Zorp loss (dB)', 3),
    'was not taken off',
    [press('Take it off as cable loss')],
    27,
  ],
  [
    'distance with no unit',
    withColumn('Separation distance', 2),
    'has no unit',
    [press('Change this'), pick('In', 'm'), apply],
    30,
  ],
  [
    'radio whose rows add',
    [
      ['Radio', 'Antenna', ...HEAD],
      ['WLAN', 'Ant 1', 2412, 30, 0],
      ['WLAN', 'Ant 2', 2412, 30, 0],
    ],
    'Only the worst row',
    [press('Add them all')],
    30 + times(2),
  ],
  [
    'device split into groups',
    [
      ['Location', ...HEAD],
      ['Ant 1', 1900, 30, 0],
      ['Ant 2', 2412, 30, 0],
    ],
    'parts of one device',
    [press('Add them all')],
    30 + times(2),
  ],
])('%s: the control in the finding settles it', async (name, rows, words, steps, eirpDbm) => {
  await open({ rows });
  await findings().getByText(words).waitFor();
  expect(await findings().innerText()).not.toMatch(/option|\w=/);
  for (const step of steps.slice(0, -1)) await step();
  expect(await inspect(page, `finding-${name.replaceAll(' ', '-')}`)).toEqual([]);
  await steps.at(-1)();
  await findings().getByText(words).waitFor({ state: 'detached' });
  const excess = (await distanceShown()) / distanceFor(1900, eirpDbm) - 1;
  expect(excess).toBeGreaterThanOrEqual(0);
  expect(excess).toBeLessThan(0.001);
  expect(await page.locator('.lead').innerText()).not.toContain('To check');
});

test('a count that cannot be read is refused in its finding, and settles nothing', async () => {
  await open({ rows: PER_PORT });
  await type('Paths', 'several')();
  await apply();
  expect(await findings().getByRole('alert').innerText()).toContain('"several"');
  expect(await page.locator('.lead').innerText()).toMatch(/^To check/);
});

test('a table that names another standard has a button that switches to it', async () => {
  await open({ rows: withColumn('Standard', 'ISED') });
  await press('Switch to ISED')();
  await sees('With all bands on, ISED');
  // RSS-102: 0.02619 f^0.6834 W/m2.
  expect(await distanceShown()).toBeCloseTo(Math.sqrt(1 / (4 * Math.PI * 0.02619 * 1900 ** 0.6834)), 3);
});

test('rows for the public among those for workers have a button for the public tier', async () => {
  await open({ rows: [...withColumn('Tier', 'Occupational'), [1900, 30, 0, 'General public']] });
  await choose('Tier', 'occupational');
  await press('Switch to the public tier')();
  await page.getByText('With all bands on, FCC', { exact: true }).waitFor();
  expect(await distanceShown()).toBeCloseTo(Math.SQRT2 * distanceFor(1900, 30), 3);
});

test("a typed count above the table's own can replace it on every row", async () => {
  await open({ rows: [...withColumn('Paths', 2), [1900, 30, 0, _]] });
  await type('Paths', '8')();
  await apply();
  await press('Use mine on every row')();
  await findings().getByText('fills only the blanks').waitFor({ state: 'detached' });
  expect(await distanceShown()).toBeCloseTo(4 * distanceFor(1900, 30), 3);
});

test('a portable device known only by its EIRP is asked for its gain, and is then exempt', async () => {
  await open({
    rows: [
      ['Frequency (MHz)', 'EIRP (dBm)', 'Separation (mm)'],
      [2400, 3, 5],
    ],
  });
  await type('Antenna gain (dBi)', '0')();
  await apply();
  // 2 mW, against the 2.79 mW of 47 CFR 1.1307(b)(3)(i)(B) at 5 mm.
  await page.locator('.lead').getByText('Exempt', { exact: true }).waitFor();
  expect(await page.locator('.lead').innerText()).toMatch(/The power is 71\.\d% of the threshold/);
});

test("a distance in a finding has the sheet's unit and the rounding of the rest", async () => {
  await open({
    rows: [
      [...HEAD, 'Separation (mm)'],
      [2400, 30, 15, 190],
    ],
  });
  await choose('Standard', 'FCC v06');
  await findings().getByText('meet an exemption').waitFor();
  // 31.62 W against 10 W/m2 needs 0.50164 m.
  expect(await findings().innerText()).toContain('out to 501.7 mm.');
});
