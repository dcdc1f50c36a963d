/** The user can always finish: by naming single cells, columns without headings, and ranges. */
const { bookResult, checksOf, findingsOf, sheetResult, transmitters } = require('../../support/tables');

const FORM = [['Link budget'], ['Op. QRG', 450, 'MHz'], ['Aerial', 10, 'dBi'], ['TX out', 25, 'W']];
const CELLS = { frequency: '$B$2', gain: '$B$3', power: '$B$4' };
const withRow = (at, row) => FORM.with(at, row);

describe('single cells', () => {
  test('make one transmitter, with the units that stand beside them', () => {
    const result = sheetResult(FORM, { columns: CELLS });
    // 47 CFR 1.1310: 450 / 1500 mW/cm2 is 3 W/m2.
    expect(result.groups[0].combinedDistanceM).toBeNear(Math.sqrt(250 / (4 * Math.PI * 3)));
    expect([transmitters(result).length, checksOf(result)]).toEqual([1, []]);
  });

  test('need a unit, and a value', () => {
    const bare = withRow(3, ['TX out', 25]);
    expect(() => sheetResult(bare, { columns: CELLS })).toThrow(/cell B4 has no unit/);
    expect(sheetResult(bare, { columns: { ...CELLS, powerUnit: 'kW' } }).rows[0].eirpW).toBeNear(250_000);
    expect(sheetResult(withRow(3, ['TX out', null, 'W']), { columns: CELLS }).summary.errors).toBe(1);
  });

  test('raise a unit that the next cell contradicts', () => {
    expect(findingsOf(sheetResult(FORM, { columns: { ...CELLS, powerUnit: 'mW' } }))).toMatchObject([
      { code: 'unit-contradicted', cell: 'B4', message: expect.stringContaining('in mW, but the next cell says W') },
    ]);
    expect(checksOf(sheetResult(FORM, { columns: { ...CELLS, powerUnit: 'W' } }))).toEqual([]);
  });

  test.each([
    ['E4', withRow(3, ['TX out', 25, 'W', null, 100])],
    ['D4', withRow(3, ['TX out', 25, 'W', 25])],
    ['D2', withRow(1, ['Op. QRG', 450, 'MHz', 150])],
  ])('raise a further value under the same label, at %s', (cell, rows) => {
    expect(findingsOf(sheetResult(rows, { columns: CELLS }))).toMatchObject([{ severity: 'check', cell }]);
    expect(checksOf(sheetResult(rows, { columns: { ...CELLS, ignore: [cell] } }))).toEqual([]);
  });

  test('raise a further value under a label that stands above', () => {
    const rows = [
      ['QRG', 'Aerial', 'Out'],
      [450, 10, 25],
      [900, 3, 40],
    ];
    const columns = { frequency: '$A$2', gain: '$B$2', gainUnit: 'dBi', power: '$C$2', powerUnit: 'W' };
    expect(sheetResult(rows, { columns }).findings).toContainEqual(expect.objectContaining({ cell: 'A3' }));
    expect(checksOf(sheetResult(rows.slice(0, 2), { columns }))).toEqual([]);
  });

  test('are quiet beside the same value in another unit', () => {
    expect(checksOf(sheetResult(withRow(3, ['TX out', 25, 'W', 43.98, 'dBm']), { columns: CELLS }))).toEqual([]);
  });

  test('leave the rest of the sheet checked, and not used', () => {
    const result = sheetResult([...FORM, ['Amplifier gain', 10, 'dB']], { columns: CELLS });
    expect([result.rows[0].eirpW, checksOf(result)]).toEqual([expect.closeTo(250), ['check unread-number']]);
  });

  test('may be on another sheet, and then hold for every row', () => {
    const sheets = [
      {
        name: 'Band plan',
        rows: [
          ['Frequency (MHz)', 'Power (W)'],
          [900, 1],
          [1900, 2],
        ],
      },
      { name: "Ann's", rows: FORM },
    ];
    const { rows } = bookResult(sheets, { columns: { gain: "'Ann''s'!$B$3" }, range: 'Band plan!' });
    expect(rows.map(({ eirpW }) => eirpW)).toEqual([expect.closeTo(10), expect.closeTo(20)]);
    expect(() => bookResult(sheets, { columns: { gain: 'Nowhere!$B$3' } })).toThrow(
      /"Nowhere".*"Band plan" or "Ann's"/,
    );
  });

  test('cannot be a group', () => {
    expect(() => sheetResult(FORM, { columns: { group: '$B$2' } })).toThrow(/group takes a column/);
  });
});

describe('rows with no headings', () => {
  const columns = { frequency: '$A', power: '$B', powerUnit: 'W', gain: '$C', gainUnit: 'dBi' };

  test('are read by their letters, and the other columns are checked', () => {
    const result = sheetResult([[900, 40, 10, 4], [], [1900, 20, 10, 4]], { columns });
    expect(transmitters(result).map(({ eirpW }) => eirpW)).toEqual([expect.closeTo(400), expect.closeTo(200)]);
    expect(checksOf(result)).toEqual(['check unread-column']);
  });
});

describe('a range', () => {
  const HEADINGS = ['Frequency (MHz)', 'Power (W)', 'Gain (dBi)'];
  const sheets = [
    { name: 'Old', rows: [HEADINGS, [900, 500, 0]] },
    { name: 'MPE', rows: [['Draft: 900 W'], HEADINGS, [900, 1, 0], [1900, 2, 0], [2100, 3, 0, null, '9 dB']] },
  ];

  test.each([
    ['MPE!A2:C4', [3, 4]],
    ['mpe!C4:A2', [3, 4]],
    ['MPE!2:3', [3]],
    [
      ['MPE!A2:C3', 'MPE!A5:C5'],
      [3, 5],
    ],
    ['Old!', [2]],
    ['Old!A:C', [2]],
  ])('%j reads and checks only there, and cells keep their addresses', (range, rows) => {
    const result = bookResult(sheets, { range });
    expect([transmitters(result).map(({ row }) => row), checksOf(result)]).toEqual([rows, []]);
  });

  test('says what it leaves out', () => {
    expect(findingsOf(bookResult(sheets, { range: 'MPE!A2:C4' }))).toMatchObject([
      {
        severity: 'info',
        message: 'Only "MPE!A2:C4" was read, which leaves out the sheet "Old" and 5 cells of "MPE".',
      },
    ]);
  });

  test.each([
    ['A2:C4', /names no sheet.*"Old" or "MPE"/],
    ['New!A2:C4', /the sheet "New", which the input does not have/],
    ['MPE!A0:C4', /Write it as/],
    ['MPE!rows', /Write it as/],
    [7, /Give text/],
    [Array(101).fill('MPE!'), /more than 100 ranges/],
  ])('refuses %j', (range, message) => {
    expect(() => bookResult(sheets, { range })).toThrow(message);
  });
});
