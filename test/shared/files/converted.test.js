const { readFileSync } = require('node:fs');
const { Workbook } = require('exceljs');
const { unzipSync } = require('fflate');
const { openFile, recalcFile } = require('../../support/files');
const formats = require('../../support/other-formats');
const { fixture } = require('../../support/paths');
const { distanceFor, REFERENCE } = require('../../support/physics');
const { zipParts } = require('../../support/raw-workbook');

const { asXlsb, compoundFile, odsRow, odsTable, rawOds, withRecordsChanged, writeRows } = formats;
const saved = (format) => readFileSync(fixture('formats', `bands.${format}`));
const FILES = { xls: saved('xls'), ods: saved('ods'), xlsb: asXlsb(saved('xlsx')) };
const HEADINGS = ['Frequency (MHz)', 'Power (dBm)', 'Gain (dBi)'];
const dbm = (watts) => 10 * Math.log10(watts * 1000);
const RECORD = {
  formula: 0x06,
  calcMode: 0x0d,
  iterate: 0x11,
  calcOnSave: 0x5f,
  sheet: 0x85,
  recalcId: 0x1c1,
  text: 0x207,
};
const dropRecord = (record) => record.writeUInt16LE(0x4d);

describe.each(Object.keys(FILES))('%s', (format) => {
  test('gives the reader the cells that the same workbook gives as xlsx', async () => {
    const [own, xlsx] = await Promise.all([openFile(FILES[format]), openFile(saved('xlsx'))]);
    expect(own.sheets[0]).toEqual({ ...xlsx.sheets[0], comments: undefined });
    expect(own.sheets[1].rows[2].slice(0, 3)).toEqual([2350, 20, 9]);
  });

  test('gives the distances of its units, percentages, merges and hidden sheet', async () => {
    const { rows, groups } = (await recalcFile(FILES[format])).result;
    const expected = [distanceFor(2110, dbm(2.5) + 9), distanceFor(900, dbm(5) + 6), distanceFor(1900, dbm(20))];
    expected.forEach((metres, at) => expect(rows[at].distanceM).toBeNear(metres));
    expect(groups[0].combinedDistanceM).toBeNear(Math.hypot(expected[0], expected[1]));
    expect([rows[3].message, rows[4].message]).toEqual([
      expect.stringMatching(/date/),
      expect.stringMatching(/#DIV\/0!/),
    ]);
    expect(rows[5].distanceM).toBeNear(REFERENCE.distancesM[1]);
  });

  test('comes back as an xlsx with values, which says what it lacks and reads the same again', async () => {
    const { result, output } = await recalcFile(FILES[format]);
    const { message } = result.findings.find(({ code, severity }) => code === 'converted-file' && severity === 'info');
    expect(message).toMatch(new RegExp(`is ${format},.*Not carried over: .*comments, charts`));
    const book = await new Workbook().xlsx.load(output);
    expect(book.worksheets.map(({ name, state }) => [name, state === 'hidden'])).toEqual([
      ['Bänder 频段', false],
      ['Hidden', true],
      ['MPE Summary', false],
    ]);
    expect(['A2', 'D2', 'A4'].map((cell) => book.worksheets[0].getCell(cell).value)).toEqual(['屋顶 <A>', 9, 'B1']);
    expect(JSON.stringify(book.worksheets[2].getSheetValues())).toContain('Not carried over');
    expect((await recalcFile(output)).result.rows).toEqual(result.rows);
  });

  test('is refused when it is cut short', async () => {
    await expect(openFile(FILES[format].subarray(0, -700))).rejects.toThrow(/is damaged/);
  });
});

test('a raised footnote mark is kept in ods, and raises a finding in xls, which loses it', async () => {
  expect((await recalcFile(FILES.ods)).result.rows.at(-1).distanceM).toBeNear(REFERENCE.distancesM[0]);
  expect((await openFile(FILES.xls)).findings).toMatchObject([
    { severity: 'check', code: 'converted-file', sheet: 'Hidden', cell: 'B4' },
    { severity: 'info', message: expect.stringMatching(/\d formulas \(only the saved values/) },
  ]);
});

describe('an xls', () => {
  const cellsOf = async (change) => (await openFile(withRecordsChanged(FILES.xls, change))).sheets[0].rows;

  test.each([
    ['nothing', '030000000000ffff'],
    ['0', '0000000000000000'],
  ])('from a library that stores %s for every formula has no values for them', async (_, stored) => {
    const rows = await cellsOf((type, record) => {
      if (type === RECORD.formula) record.write(stored, 10, 'hex');
      if (type === RECORD.recalcId || type === RECORD.text) dropRecord(record);
    });
    expect([rows[1][3].fault, rows[2][3]]).toEqual(['uncalculated', 6]);
  });

  test("that lacks a formula's text has no value for it", async () => {
    const rows = await cellsOf((type, record) => type === RECORD.text && dropRecord(record));
    expect([rows[3][0].fault, rows[1][3]]).toEqual(['uncalculated', 9]);
  });

  test('that is calculated only by hand may be out of date', async () => {
    const byHand = withRecordsChanged(FILES.xls, (type, record) => {
      if (type === RECORD.iterate) record.writeUInt16LE(RECORD.calcMode);
      if ([RECORD.calcMode, RECORD.calcOnSave, RECORD.iterate].includes(type)) record.writeUInt16LE(0, 4);
    });
    expect((await openFile(byHand)).findings.map(({ code }) => code)).toContain('stale-values');
  });

  test('of more than 7 MB, whose allocation table has a table of its own, is read', async () => {
    const xls = compoundFile({ Picture: Buffer.alloc(8e6), Workbook: formats.workbookStream(FILES.xls) });
    expect(xls.readUInt32LE(72)).toBeGreaterThan(0);
    expect((await openFile(xls)).sheets[1].rows[2].slice(0, 3)).toEqual([2350, 20, 9]);
  });
});

describe('an xlsb', () => {
  const parts = unzipSync(writeRows([HEADINGS], 'xlsb'));
  const record = (type, hex) => Buffer.from([type, hex.length / 2, ...Buffer.from(hex, 'hex')]);
  const [SHEET, BOOK] = ['xl/worksheets/sheet1.bin', 'xl/workbook.bin'];
  const END_OF_CELLS = Buffer.from('920100', 'hex');
  const withCell = (cell, more = {}) =>
    zipParts({ ...parts, [SHEET]: Buffer.concat([record(0, '00'.repeat(25)), cell, END_OF_CELLS]), ...more });
  const formula = (value) => record(9, `0100000000000000${value}0000030000001e090000000000`);

  test("gives a formula's saved value, or none for a 0 that is to be calculated on loading", async () => {
    const cellOf = async (bytes) => (await openFile(bytes)).sheets[0].rows[0][1];
    expect(await cellOf(withCell(formula('0000000000002240')))).toBe(9);
    expect(await cellOf(withCell(formula('00'.repeat(8))))).toBe(0);
    const calculateOnLoading = Buffer.from(`9d011a0000000001000000${'00'.repeat(16)}2100`, 'hex');
    const more = { [BOOK]: Buffer.concat([parts[BOOK], calculateOnLoading]) };
    expect((await cellOf(withCell(formula('00'.repeat(8)), more))).fault).toBe('uncalculated');
  });

  test('with a text of a billion characters in a few bytes is refused', async () => {
    await expect(openFile(withCell(record(6, '000000000000000000000040')))).rejects.toThrow(/cut short/);
  });

  test('with a link on every cell of the sheet is read', async () => {
    const link = Buffer.from(`ee032000000000ffff0f0000000000ff3f0000${'00'.repeat(16)}`, 'hex');
    const file = await openFile(zipParts({ ...parts, [SHEET]: Buffer.concat([parts[SHEET], link]) }));
    expect(file.sheets[0].rows).toEqual([HEADINGS]);
  });
});

describe('an ods', () => {
  const rowsOf = async (...args) => (await openFile(rawOds(...args))).sheets[0].rows;

  test('repeats filled rows and cells, and steps over any number of empty ones', async () => {
    const twice = { xml: '<t:table-cell t:number-columns-repeated="2" o:value-type="float" o:value="9"/>' };
    const empty = { xml: '<t:table-cell t:number-columns-repeated="999999999"/>' };
    const table = [
      odsRow([empty], 't:number-rows-repeated="2"'),
      `<t:table-row-group>${odsRow([1, twice, 2, empty], 't:number-rows-repeated="2"')}</t:table-row-group>`,
      odsRow([empty], 't:number-rows-repeated="999999999"'),
    ];
    expect(await rowsOf(odsTable(table.join('')))).toEqual([undefined, undefined, [1, 9, 9, 2], [1, 9, 9, 2]]);
  });

  test("takes a column's format, and one that a style inherits", async () => {
    const styles =
      '<n:number-style s:name="N"><n:number/><n:text> mW</n:text></n:number-style>' +
      '<s:style s:name="a" s:family="table-cell" s:data-style-name="N"/>' +
      '<s:style s:name="b" s:family="table-cell" s:parent-style-name="a"/>';
    const columns = '<t:table-column t:number-columns-repeated="2"/><t:table-column t:default-cell-style-name="b"/>';
    expect(await rowsOf(odsTable(columns + odsRow([1, 2, 3])), { styles })).toMatchObject([
      [1, 2, { value: 3, unit: 'mW' }],
    ]);
  });

  test('has errors for a formula with no value and for an error that Excel lacks, in the second run too', async () => {
    const cells = [
      '<t:table-cell t:formula="of:=[.A1]"/>',
      '<t:table-cell t:formula="of:=X()" o:value-type="string" c:value-type="error"><x:p>Fehler:502</x:p></t:table-cell>',
    ];
    const table = [HEADINGS, [900, 1, 1], ...cells.map((xml) => [900, 20, { xml }])].map((row) => odsRow(row));
    const { result, output } = await recalcFile(rawOds(odsTable(table.join(''))));
    expect(result.rows.map(({ status }) => status)).toEqual(['ok', 'error', 'error']);
    expect(result.rows[1].message).toMatch(/formula/);
    expect((await recalcFile(output)).result.rows).toEqual(result.rows);
  });

  test("keeps the user's text as text, and gives its sheets names that Excel allows", async () => {
    const long = 'A name that is far too long for Excel';
    const tables = ['a/b', `${long} 1`, `${long} 2`].map((name) => odsTable(odsRow(['=1+1', '_x0041_']), name));
    const { sheets } = await openFile(rawOds(tables.join('')));
    expect(sheets.map(({ name }) => name)).toEqual(['a_b', long.slice(0, 31), `${long.slice(0, 27)} (2)`]);
    expect(sheets[0].rows).toEqual([['=1+1', '_x0041_']]);
  });
});

function withLoopingDirectory(xls) {
  const bytes = Buffer.from(xls);
  const directory = bytes.readUInt32LE(48);
  bytes.writeUInt32LE(directory, 512 * (bytes.readUInt32LE(76) + 1) + 4 * directory);
  return bytes;
}

const filler = Buffer.alloc(100);
const wide = { xml: '<t:table-cell t:number-columns-repeated="16000" o:value-type="float" o:value="1"/>' };
const changing = (wanted, change) => withRecordsChanged(FILES.xls, (type, record) => type === wanted && change(record));

test.each([
  ['an encrypted xlsx', () => compoundFile({ EncryptedPackage: filler }), /password-protected/],
  ['an encrypted xls', () => changing(0xe1, (record) => record.writeUInt16LE(0x2f)), /password-protected/],
  [
    'an encrypted ods',
    () => rawOds('', { more: { 'META-INF/manifest.xml': '<m:manifest><m:encryption-data/></m:manifest>' } }),
    /password-protected/,
  ],
  [
    'a Word document with a workbook in it',
    () => compoundFile({ WordDocument: filler, 'ObjectPool/_1/Workbook': formats.workbookStream(FILES.xls) }),
    /a Word document, not a workbook/,
  ],
  [
    'an OpenDocument text',
    () => rawOds('', { more: { 'content.xml': `<d><o:body><o:text>${odsTable('')}</o:text></o:body></d>` } }),
    /not a spreadsheet/,
  ],
  ['a workbook of Excel 95', () => writeRows([HEADINGS], 'biff5'), /Excel 95 or older/],
  ['a workbook of Excel 2', () => writeRows([HEADINGS], 'biff2'), /Excel 95 or older/],
  ['an xls whose sectors loop', () => withLoopingDirectory(FILES.xls), /sectors do not fit/],
  ['an xls with a lost sheet', () => changing(RECORD.sheet, (record) => record[4]++), /sheets is missing/],
  [
    'an ods that repeats a cell a billion times',
    () => rawOds(odsTable(odsRow([wide], 't:number-rows-repeated="100000"'))),
    /more than 500,000 filled cells.*Save it as xlsx/,
  ],
  ['an ods wider than a sheet', () => rawOds(odsTable(odsRow([wide, wide]))), /more than 16,384 columns/],
  ['an ods with a negative count', () => rawOds(odsTable(odsRow([1], 't:number-rows-repeated="-1"'))), /not a count/],
  ['an ods that is a zip bomb', () => rawOds('', { more: { 'content.xml': new Uint8Array(6e7) } }), /400 times/],
])('%s is refused with the cause', async (_, make, cause) => {
  await expect(openFile(make())).rejects.toThrow(cause);
});
