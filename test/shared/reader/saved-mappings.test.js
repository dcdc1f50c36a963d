/** A mapping that was saved from one file, on the next. */
const { checksOf, findingsOf, linesResult, sheetResult, transmitters } = require('../../support/tables');

const HOUSE = ['Sys,Fq,PWR,AG', 'A,900,40,10'];
const columns = { frequency: 'Fq', frequencyUnit: 'MHz', power: 'PWR', powerUnit: 'W', gain: 'AG', gainUnit: 'dBi' };
const mapping = linesResult(HOUSE, { columns }).mapping;
const eirps = (result) => transmitters(result).map(({ eirpW }) => Number(eirpW.toPrecision(4)));
const ofEntries = (...entries) => ({ version: 1, tables: [{ entries }] });

test('finds its columns by heading, wherever they stand', () => {
  const result = linesResult(['April', '', 'ag,Site,PWR ,Fq', '3.0103,North,5,1900', '0,North,7,700'], { mapping });
  expect([eirps(result), checksOf(result)]).toEqual([[10, 7], []]);
});

test('leaves what it does not name to be guessed and checked', () => {
  const result = linesResult(['Fq,PWR,AG,Tx ports,Zorvath', '900,40,10,2,4'], { mapping });
  expect([eirps(result), checksOf(result)]).toEqual([[800], ['check unread-column']]);
});

test('gives way to columns', () => {
  const lines = ['Fq,PWR,AG,New', '900,40,10,50'];
  expect(eirps(linesResult(lines, { mapping, columns: { power: 'New', powerUnit: 'W' } }))).toEqual([500]);
  expect(eirps(linesResult(HOUSE, { mapping, columns: { powerUnit: 'kW' } }))).toEqual([400_000]);
});

test("saves only the user's own choice not to use a column", () => {
  const table = (band) => ['Frequency (MHz),Power (W),Gain (dBi),Channels,Lane', `${band},1,0,4,3`];
  const saved = linesResult(table(2412), { columns: { ignore: ['Lane'] } }).mapping;
  expect(saved.tables[0].entries.filter(({ field }) => field === 'ignore')).toMatchObject([{ heading: 'Lane' }]);
  const next = linesResult(table(1900), { mapping: saved });
  expect([eirps(next), checksOf(next)]).toEqual([[4], []]);
});

test('reads anew the figure in a heading, percent or fraction, and the decimal mark', () => {
  const first = ['Frequency (MHz),Power ±1 dB (dBm),Gain (dBi),Duty (%),Pd at 20cm (mW/cm2)', '2412,29,0,50,0.0995'];
  const next = ['Frequency (MHz);Power ±3 dB (dBm);Gain (dBi);Duty (%);Pd at 1 m (mW/cm2)', '2412;27;0;0,5;0,00398'];
  const saved = linesResult(first).mapping;
  expect(JSON.stringify(saved)).not.toMatch(/20|±1/);
  expect(linesResult(next, { mapping: saved }).rows).toMatchObject([
    { eirpW: expect.closeTo(0.5), atDistanceM: 1, audit: 'matches' },
  ]);
});

test('finds equal headings by their order, and does not fit one more of them', () => {
  const options = { columns: { power: '$C', powerUnit: 'W', ignore: ['$B'] } };
  const saved = linesResult(['Freq (MHz),Level,Level,Gain (dBi)', '900,1,4,0'], options).mapping;
  expect(eirps(linesResult(['Level,Gain (dBi),Level,Freq (MHz)', '1,0,5,900'], { mapping: saved }))).toEqual([5]);
  expect(() => linesResult(['Freq (MHz),Level,Level,Level,Gain (dBi)', '900,1,4,40,0'], { mapping: saved })).toThrow(
    /"Level" as number 2 of 2 equal ones \(power\)/,
  );
});

test.each([
  [
    [
      ['QRG', 'DL', null, 'UL'],
      [null, 'P', 'G', 'P', 'G'],
      [900, 40, 10, 1, 3],
    ],
    ['$D', '$E'],
  ],
  [
    [
      ['QRG', 'Downlink'],
      [null, 'Lvl', 'AG'],
      [900, 40, 10],
    ],
    [],
  ],
])('fits the headings of two rows that it was saved from: %j', (rows, ignore) => {
  const merges = [
    { top: 0, left: 0, bottom: 1, right: 0 },
    { top: 0, left: 1, bottom: 0, right: 2 },
  ];
  const first = sheetResult(rows, {
    merges,
    columns: { ...columns, frequency: '$A', power: '$B', gain: '$C', ignore },
  });
  expect(eirps(sheetResult(rows, { merges, mapping: first.mapping }))).toEqual([400]);
});

test('raises a unit that a note contradicts', () => {
  expect(findingsOf(linesResult(['All powers in kW', '', ...HOUSE], { mapping }))).toMatchObject([
    { code: 'unit-contradicted', cell: 'C3', message: expect.stringContaining('in W, but A1 says kW') },
  ]);
  for (const note of ['All powers in W', 'Heights in m', 'P in mW = 1000 P'])
    expect(checksOf(linesResult([note, '', ...HOUSE], { mapping }))).toEqual([]);
});

test('uses no power that has no unit', () => {
  const entries = mapping.tables[0].entries.map((one) => (one.field === 'power' ? { ...one, unit: undefined } : one));
  expect(() => linesResult(HOUSE, { mapping: JSON.stringify(ofEntries(...entries)) })).toThrow(/"PWR".*has no unit/);
});

test('may be written by hand', () => {
  const lines = ['Frequency (MHz),Ant 1 power (W),Ant 2 power (W),Gain (dBi)', '900,1,2,0'];
  const turns = [1, 2].map((n) => ({ heading: `Ant ${n} power (W)`, field: 'power', is: ['takes-turns'] }));
  const result = linesResult(lines, { mapping: ofEntries(...turns) });
  expect([eirps(linesResult(lines)), eirps(result), checksOf(result)]).toEqual([[3], [2], []]);
});

describe('of single cells', () => {
  const FORM = ['QRG,450,MHz', 'Aerial,10,dBi', 'TX out,25,W'];
  const saved = linesResult(FORM, { columns: { frequency: '$B$1', gain: '$B$2', power: '$B$3' } }).mapping;

  test('follows each label, and reads the unit beside it anew', () => {
    const result = linesResult(['Title', '', ...FORM.with(2, 'TX out,2,kW')], { mapping: saved });
    expect([eirps(result), checksOf(result)]).toEqual([[20_000], []]);
  });

  test('does not fit where a label has changed', () => {
    expect(() => linesResult(FORM.with(2, 'RX in,25,W'), { mapping: saved })).toThrow(/B3 beside "TX out" \(power\)/);
  });
});

describe('with a range', () => {
  const saved = linesResult(HOUSE, { columns, range: 'A1:D2' }).mapping;

  test.each([
    ['B3', [...HOUSE, 'B,700,100,12']],
    ['B5', [...HOUSE, '', 'Second mast', 'B,700,100,12']],
    ['E2', [`${HOUSE[0]},Ports`, `${HOUSE[1]},4`]],
  ])('raises a table that goes on at %s, until the range is given', (cell, lines) => {
    expect(linesResult(lines, { mapping: saved }).findings[0]).toMatchObject({
      severity: 'check',
      code: 'left-out',
      cell,
    });
    expect(checksOf(linesResult(lines, { mapping: saved, range: 'A1:D2' }))).toEqual([]);
  });

  test('is quiet about another table', () => {
    expect(checksOf(linesResult([...HOUSE, '', 'Part,Price', 'Mast,700'], { mapping: saved }))).toEqual([]);
  });
});

describe('of several', () => {
  const named = (name, count) => ({ name, ...ofEntries(...mapping.tables[0].entries.slice(0, count)) });
  const other = { name: 'other', ...ofEntries({ heading: 'Pout', field: 'power', unit: 'W' }) };

  test('the one that fits and names most is used', () => {
    const result = linesResult(HOUSE, { mapping: [other, named('some', 2), named('all', 3)] });
    expect(findingsOf(result)).toMatchObject([
      { code: 'mapping-chosen', message: expect.stringContaining('"all" fits') },
    ]);
  });

  test('a tie is an error', () => {
    expect(() => linesResult(HOUSE, { mapping: [named('a', 3), named('b', 3)] })).toThrow(/"a" and "b" fit equally/);
  });

  test('none may fit', () => {
    const findings = findingsOf(linesResult(['Frequency (MHz),EIRP (W)', '900,1'], { mapping: [other] }));
    expect(findings).toMatchObject([{ severity: 'info', message: expect.stringMatching(/^None of the saved/) }]);
  });
});

test('one that does not fit names what is missing, and what is there', () => {
  expect(() => linesResult(['Fq,Pout,AG', '900,40,10'], { mapping })).toThrow(
    /no table has the heading "PWR" \(power\)\. Headings seen: "Fq", "Pout", "AG"/,
  );
});

const POWER = { heading: 'PWR', field: 'power', unit: 'W' };
test.each([
  ['{', /mapping is not JSON/],
  ['7', /mapping/],
  [{ tables: [] }, /version/],
  [{ ...mapping, version: 2 }, /version 2, and this release reads version 1/],
  [ofEntries(), /has no entries/],
  [ofEntries(POWER, { ...POWER, field: 'pwr' }), /entries\[1\]\.field/],
  [ofEntries({ ...POWER, unit: 'dBi' }), /entries\[0\]\.unit is "dBi"/],
  [ofEntries({ ...POWER, unti: 'W' }), /entries\[0\].*unti/],
  [ofEntries({ ...POWER, cell: 'B2' }), /entries\[0\] needs one of heading, column and cell/],
  [ofEntries({ field: 'power', cell: 'B' }), /entries\[0\]\.cell/],
  [ofEntries({ field: 'power', column: '3' }), /entries\[0\]\.column/],
  [ofEntries({ ...POWER, nth: 0 }), /entries\[0\]\.nth/],
  [ofEntries({ ...POWER, is: ['loud'] }), /entries\[0\]\.is/],
  [{ ...mapping, range: ['everything'] }, /mapping\.range/],
  [[mapping, { ...mapping, version: 0 }], /mapping\[1\]/],
  [{ version: 1, tables: [{ entries: Array(50_001).fill(POWER) }] }, /more than 50,000/],
  [{ version: 1, tables: Array(1001).fill(mapping.tables[0]) }, /more than 1,000 tables/],
  [Array(201).fill(mapping), /more than 200 mappings/],
  [`"${'x'.repeat(10_000_000)}"`, /more than 10,000,000 characters/],
])('a malformed or oversized mapping is refused: %#', (bad, message) => {
  expect(() => linesResult(HOUSE, { mapping: bad })).toThrow(message);
});
