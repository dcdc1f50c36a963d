const { readFileSync } = require('node:fs');
const ExcelJS = require('exceljs');
const { strFromU8, unzipSync } = require('fflate');
const { openFile, recalcFile } = require('../../support/files');
const { fixture, inRoot } = require('../../support/paths');
const { distanceFor, REFERENCE } = require('../../support/physics');
const { MAIN, rawWorkbook, row, sheetXml, workbookParts, zipParts } = require('../../support/raw-workbook');

const HEAD = ['Frequency (MHz)', 'Power (dBm)', 'Gain (dBi)'];
const [A, B] = [
  [2110, 21, 9],
  [2350, 20, 9],
];
const TABLE = sheetXml([HEAD, A, B]);
const load = (bytes) => new ExcelJS.Workbook().xlsx.load(bytes);
const partsOf = (bytes) =>
  Object.fromEntries(Object.entries(unzipSync(bytes)).map(([name, part]) => [name, strFromU8(part, true)]));
const valuesOf = (sheet) => sheet.getSheetValues().map((cells) => cells.slice(1));
const cellUnder = (sheet, heading, number, headingRow = 1) =>
  sheet.getRow(number).getCell(sheet.getRow(headingRow).values.indexOf(`MPE: ${heading}`));

async function written(build) {
  const book = new ExcelJS.Workbook();
  build(book.addWorksheet('Bands'), book);
  return Buffer.from(await book.xlsx.writeBuffer());
}

describe('a macro workbook from XlsxWriter', () => {
  const input = readFileSync(fixture('xlsxwriter.xlsm'));
  const SHEET = 'xl/worksheets/sheet1.xml';

  test('is read with its formula, footnote mark, formats and hidden row', async () => {
    const { rows } = (await recalcFile(input)).result;
    expect(rows.map(({ distanceM }) => distanceM)).toEqual(
      [REFERENCE.distancesM[0], REFERENCE.distancesM[1] / 2, distanceFor(900, 30)].map((value) =>
        expect.closeTo(value, 7),
      ),
    );
  });

  test('keeps every other part byte for byte, and all that its sheet and styles held', async () => {
    const [before, after] = [partsOf(input), partsOf((await recalcFile(input)).output)];
    expect(Object.keys(before)).toEqual(
      expect.arrayContaining(['xl/vbaProject.bin', 'xl/charts/chart1.xml', 'xl/tables/table1.xml', 'xl/comments1.xml']),
    );
    expect(
      Object.keys(before)
        .filter((name) => before[name] !== after[name])
        .sort(),
    ).toEqual(['[Content_Types].xml', 'xl/_rels/workbook.xml.rels', 'xl/styles.xml', 'xl/workbook.xml', SHEET]);
    expect(after[SHEET].match(/<c r="[A-D]\d".*?<\/c>/g)).toEqual(before[SHEET].match(/<c r="[A-D]\d".*?<\/c>/g));
    expect(after[SHEET].split('</sheetData>')[1]).toBe(before[SHEET].split('</sheetData>')[1]);
    expect(after[SHEET]).toContain('hidden="1"');
    for (const list of ['numFmts', 'fonts', 'fills', 'borders', 'cellXfs'])
      expect(after['xl/styles.xml']).toContain(
        new RegExp(`<${list} .*?>(.*?)</${list}>`).exec(before['xl/styles.xml'])[1],
      );
  });

  test('gets its results to the right of its chart', async () => {
    const after = partsOf((await recalcFile(input)).output);
    const chartEnd = Number(/<xdr:to><xdr:col>(\d+)/.exec(after['xl/drawings/drawing1.xml'])[1]);
    expect(/<c r="([A-Z])1"[^>]*><is><t>MPE: Status/.exec(after[SHEET])[1].charCodeAt(0) - 65).toBe(chartEnd + 1);
  });

  test('comes out of a second run unchanged', async () => {
    const first = await recalcFile(input, { distance: 0.2 });
    const second = await recalcFile(first.output, { distance: 0.2 });
    expect(second.result).toEqual(first.result);
    expect(partsOf(second.output)).toEqual(partsOf(first.output));
  });
});

test('the example workbook gets results beside its rows, highlights and a summary', async () => {
  const book = await load((await recalcFile(readFileSync(inRoot('examples', 'bands.xlsx')))).output);
  expect(book.worksheets.map(({ name }) => name)).toEqual(['Access point', 'Rooftops', 'MPE Summary']);
  const [filed, rooftops, summary] = book.worksheets;
  const distance = cellUnder(filed, 'Distance (m)', 4, 3);
  expect([distance.value, distance.numFmt, distance.fill.fgColor.argb, distance.border]).toEqual([
    expect.closeTo(0.089206, 6),
    '0.000000',
    'FFFFC7CE',
    filed.getCell('D4').border,
  ]);
  expect(cellUnder(filed, 'Notes', 6, 3).value).toMatch(
    /stated combined distance, 0\.038 m, is understated by a factor of 3\.16/,
  );
  expect(cellUnder(filed, 'Status', 3, 3).fill).toEqual(filed.getCell('D3').fill);
  expect([4, 5, 6, 7].map((number) => cellUnder(rooftops, 'Status', number, 3).value)).toEqual([
    'OK',
    'Understated',
    'Understated',
    'OK',
  ]);
  expect(cellUnder(rooftops, 'Status', 4, 3).fill.fgColor).toBeUndefined();
  expect(valuesOf(summary)).toEqual(
    expect.arrayContaining([
      expect.arrayContaining(['All bands', 'Access point', expect.closeTo(0.119494, 6), 0.2]),
      expect.arrayContaining(['Standard', expect.stringContaining('47 CFR 1.1310')]),
      ['Antenna gain', 'Rooftops', 'D', 3, 'dBd', 'Gain (dBd)'],
    ]),
  );
});

test('a workbook from ExcelJS is read with its merges and hidden sheets, and its bad cells are named', async () => {
  const input = await written((sheet, book) => {
    sheet.addRows([HEAD, A, [2350, 20]]);
    sheet.mergeCells('C2:C3');
    book
      .addWorksheet('Old bands', { state: 'hidden' })
      .addRows([
        HEAD,
        [new Date('2024-03-05'), 1, 1],
        [900, { error: '#REF!' }, 1],
        [900, 1, { formula: 'C2' }],
        [900, true, 1],
      ]);
  });
  const { rows, groups } = (await recalcFile(input)).result;
  expect(groups[0].combinedDistanceM).toBeNear(REFERENCE.combinedM);
  expect(rows.slice(2).map(({ message }) => message)).toEqual(
    [
      /^'Old bands'!A2: .* is a date \(2024-03-05\)/,
      /^'Old bands'!B3: .*#REF!/,
      /^'Old bands'!C4: .*no saved value/,
      /^'Old bands'!B5: .*TRUE/,
    ].map(expect.stringMatching),
  );
});

test.each(['openpyxl', 'xlsxwriter'])('a formula that %s did not calculate is an error, not 0 dBm', async (writer) => {
  const { rows } = (await recalcFile(readFileSync(fixture(`uncalculated-${writer}.xlsx`)))).result;
  expect(rows.map(({ message }) => message)).toEqual([undefined, expect.stringMatching(/^Bands!B3: .*no saved value/)]);
});

test("names stay text in the summary, and a user's own sheet of that name is kept", async () => {
  const names = ['=HYPERLINK("x")', '<b>&</b>'];
  const input = await written((sheet, book) => {
    sheet.addRows([['Site', ...HEAD], ...names.map((name) => [name, ...A])]);
    book.addWorksheet('mpe summary').addRow(['Mine']);
  });
  const book = await load((await recalcFile((await recalcFile(input)).output)).output);
  expect(book.worksheets.map(({ name }) => name)).toEqual(['Bands', 'mpe summary', 'MPE Summary 2']);
  expect(book.worksheets[2].getColumn(1).values).toEqual(expect.arrayContaining(names));
});

test('our columns are shown even where the rest of the sheet is hidden', async () => {
  const input = rawWorkbook(
    TABLE.replace('<sheetData>', '<cols><col min="4" max="16384" width="9" hidden="1"/></cols><sheetData>'),
  );
  const [sheet] = (await load((await recalcFile(input)).output)).worksheets;
  expect([4, 11, 12].map((number) => sheet.getColumn(number).hidden)).toEqual([false, false, true]);
});

const toUtf16 = (text) => Buffer.from(`\ufeff<?xml version="1.0" encoding="UTF-16"?>${text}`, 'utf16le');
const STRINGS = `<sst xmlns="${MAIN}"><si><r><t>Freq</t></r><r><t xml:space="preserve">uency_x000D_ (MHz)</t></r><rPh sb="0" eb="1"><t>GHz</t></rPh></si></sst>`;

test.each([
  ['prefixed tags', rawWorkbook(TABLE.replace(/<(\/?)/g, '<$1x:').replace('xmlns', 'xmlns:x'))],
  ['no cell or row references', rawWorkbook(TABLE.replace(/ r="\w+"/g, ''))],
  [
    'single quotes, white space and comments',
    rawWorkbook(TABLE.replaceAll('"', "'").replace(/<(row|c|\/row)/g, '\r\n  <!-- <c r="Z9"/> --><$1')),
  ],
  ['CDATA', rawWorkbook(TABLE.replace('Gain (dBi)', '<![CDATA[Gain </c> (dBi)]]>'))],
  [
    'spans, a dimension and empty rows',
    rawWorkbook(
      TABLE.replace(/<row r="\d"/g, '$& spans="1:3"')
        .replace('<sheetData>', '<dimension ref="A1:C3"/>$&')
        .replace('</sheetData>', '<row r="4"/><row r="1048576" s="0"/>$&'),
    ),
  ],
  ['formatted empty cells far to the right', rawWorkbook(TABLE.replace(/<\/row>/g, '<c s="0"/>'.repeat(40) + '$&'))],
  [
    'a rich shared string with phonetics',
    rawWorkbook(sheetXml([HEAD.with(0, { xml: '<c r="A1" t="s"><v>0</v></c>' }), A, B]), {
      related: [['sharedStrings', 'sharedStrings.xml']],
      more: { 'xl/sharedStrings.xml': STRINGS },
    }),
  ],
  ['UTF-16', rawWorkbook(toUtf16(TABLE))],
  ['stored parts', zipParts(workbookParts(TABLE), 0)],
  ['long non-ASCII text across chunks', rawWorkbook(sheetXml([['€😀é'.repeat(9000)], HEAD, A, B]))],
])('a sheet with %s is read, written, and the same after a second run', async (_, input) => {
  const first = await recalcFile(input);
  expect(first.result.groups[0].combinedDistanceM).toBeNear(REFERENCE.combinedM);
  expect(partsOf(first.output)['xl/worksheets/sheet7.xml']).toMatch(/r="H\d" s="\d+"><(x:)?v>0\.089206/);
  const second = await recalcFile(first.output);
  expect(second.result).toEqual(first.result);
  const withoutReferences = ({ output }) => partsOf(output)['xl/worksheets/sheet7.xml'].replace(/ r="\w+"/g, '');
  expect(withoutReferences(second)).toBe(withoutReferences(first));
});

test.each(['', '\n'])(
  'a row below a long run of formatted empty rows counts, and the run comes back as it was (%j)',
  async (gap) => {
    const empty = (n) =>
      (n % 5 ? `<row r="${n}" s="0"><c r="A${n}" s="0"/></row>` : `<row r="${n}"/>`) + (n % 97 ? '' : gap);
    const run = (from) => Array.from({ length: 30_000 }, (_, index) => empty(from + index)).join('');
    const { result, output } = await recalcFile(
      rawWorkbook(sheetXml([HEAD, A]).replace('</sheetData>', `${run(3)}${row(B, 30_003)}${run(30_004)}$&`)),
    );
    expect([result.rows.map((one) => one.row), result.groups[0].combinedDistanceM]).toEqual([
      [2, 30_003],
      expect.closeTo(REFERENCE.combinedM, 6),
    ]);
    const xml = partsOf(output)['xl/worksheets/sheet7.xml'];
    expect([xml.includes(run(3)), xml.includes(run(30_004)), /r="H30003" s="\d+"><v>0\.079505/.test(xml)]).toEqual([
      true,
      true,
      true,
    ]);
    expect((await recalcFile(output)).result).toEqual(result);
  },
);

test('rows are added where a label-and-value layout has none for its results', async () => {
  const input = rawWorkbook(
    `<worksheet xmlns="${MAIN}"><sheetData>${row(['Frequency (MHz)', 2400, 2400, 2400], 1)}${row(['EIRP (W)', 1, 4, 9], 3)}</sheetData></worksheet>`,
  );
  const [sheet] = (await load((await recalcFile(input)).output)).worksheets;
  expect([2, 3, 4].map((number) => cellUnder(sheet, 'EIRP (W)', number).value)).toEqual([1, 4, 9]);
});

test.each([
  ['of 1.0.0', '<f>"Live"</f><v>Live</v>'],
  [
    'with a verdict',
    '<f t="array" ref="D2">_xldudf_MPE_RESULT(IF($A$1:$C$9="","",$A$1:$C$9),ROW(),"Status")</f><v>OK</v>',
  ],
  ['with fixed totals', '<f>IF(ISERROR($E$2),"Error","Live")</f><v>Live</v>'],
])("the pane's live formulas %s become values, and the calculation chain that names them goes", async (_, status) => {
  const live = (n) => [
    { xml: `<c r="D${n}" t="str">${status}</c>` },
    { xml: `<c r="E${n}"><f>_xldudf_MPE_DISTANCE(A${n},B${n},C${n})</f><v>7</v></c>` },
  ];
  const input = rawWorkbook(
    sheetXml([
      [...HEAD, 'MPE: Status', 'MPE: Distance (m)'],
      [...A, ...live(2)],
    ]),
    {
      related: [['calcChain', 'calcChain.xml']],
      more: { 'xl/calcChain.xml': `<calcChain xmlns="${MAIN}"><c r="E2" i="1"/></calcChain>` },
    },
  );
  const { output } = await recalcFile(input);
  expect(JSON.stringify(partsOf(output))).not.toMatch(/calcChain|<f[ >]/);
  expect((await load(output)).worksheets[0].getCell('E2').value).toBeNear(REFERENCE.distancesM[0]);
});

describe('refusals', () => {
  const good = rawWorkbook(TABLE);
  const declaring = (size) => {
    const bytes = Buffer.from(good);
    bytes.writeUInt32LE(size, bytes.lastIndexOf('504b0102', undefined, 'hex') + 24);
    return bytes;
  };

  test.each([
    ['another zip', () => zipParts({ 'a.txt': 'a' }), /not a workbook/],
    ['its end cut off', () => good.subarray(0, -30), /damaged.*truncated/],
    [
      'a changed digit',
      () => Buffer.from(zipParts(workbookParts(TABLE), 0).toString('latin1').replace('<v>21', '<v>11'), 'latin1'),
      /damaged.*sheet7\.xml/,
    ],
    ['broken XML', () => rawWorkbook(TABLE.slice(0, -40)), /not well-formed/],
    ['a row twice', () => rawWorkbook(TABLE.replace('<row r="3"', '<row r="2"')), /"Bands" has rows out of order/],
    ['a missing string', () => rawWorkbook(TABLE.replace('<c r="B2"', '$& t="s"')), /missing text in cell B2/],
    [
      'an entity',
      () => rawWorkbook(`<!DOCTYPE worksheet [<!ENTITY a "21">]>${TABLE.replace('<v>21', '<v>&a;')}`),
      /entities were not expanded/,
    ],
    ['deep nesting', () => rawWorkbook(TABLE.replace('<sheetData>', '<a>'.repeat(100))), /nested more than 64/],
    ['an endless text', () => rawWorkbook(TABLE.replace('<sheetData>', ' '.repeat(9e6))), /more than 8 MB/],
    [
      'an endless row',
      () => rawWorkbook(TABLE.replace('</row>', `<c t="str"><v>${'x'.repeat(30_000)}</v></c>`.repeat(1200) + '$&')),
      /row 1 of "Bands" is larger than 32 MB/,
    ],
    ['too large a declared size', () => declaring(2e9), /more than 1\.5 GB/],
    ['too high a compression', () => declaring(1e8), /more than 400 times/],
    ['more content than declared', () => declaring(10), /does not unzip to what/],
    [
      'too many parts',
      () => zipParts(Object.fromEntries(Array.from({ length: 10_001 }, (_, index) => [`p${index}`, ''])), 0),
      /10,000 parts/,
    ],
    ['a row past the last', () => rawWorkbook(TABLE.replace('<row r="3"', '<row r="1048577"')), /1,048,576 rows/],
    [
      'a picture that reaches for ever',
      () => {
        const parts = unzipSync(readFileSync(fixture('xlsxwriter.xlsm')));
        return zipParts({
          ...parts,
          'xl/drawings/drawing1.xml': strFromU8(parts['xl/drawings/drawing1.xml']).replace(
            /(?<=<xdr:to><xdr:col>)\d+/,
            '1e999',
          ),
        });
      },
      /no room/,
    ],
    ['no room', () => rawWorkbook(TABLE.replace('</row>', '<c r="XFD1"><v>1</v></c>$&')), /no room.*XFD/],
    [
      'no band table',
      () =>
        rawWorkbook(
          sheetXml([
            ['Frequency (MHz)', 'Gain (dBi)'],
            [900, 3],
          ]),
        ),
      /no power column in the table at Bands!A1\. It has frequency in A and gain in B\. Headings seen/,
    ],
  ])('a file with %s is refused with the cause', async (_, make, cause) => {
    await expect(recalcFile(make())).rejects.toThrow(cause);
  });
});

test('plain rows are read as the XML parser reads them, and never out of a comment', async () => {
  const cells = (n) =>
    `<c r="A${n}" s="0"><f>B1</f><v>${900 + n}</v></c><c r="B${n}" t="inlineStr"><is><t>${n % 30} dBm_x0020_</t></is></c><c r="C${n}"><v>${n % 7}</v></c><c r="D${n}"/>`;
  const rowsXml = (gap, from) =>
    Array.from({ length: 600 }, (_, at) => `<row${gap}r="${at + from}">${cells(at + from)}</row>`).join('');
  const outputWith = async (gap, more = '') => {
    const xml = sheetXml([['Frequency (MHz)', 'Power (dBm)', 'Gain (dBi)']]).replace(
      '</sheetData>',
      `${rowsXml(gap, 2)}${more}</sheetData>`,
    );
    const { result, output } = await recalcFile(rawWorkbook(xml));
    return [result.summary.rows, result, (await openFile(Buffer.from(output))).sheets[0].rows];
  };
  // Two spaces in a tag are as good as one to XML, but make the row no plain one.
  const parsed = await outputWith('  ');
  expect(parsed[0]).toBe(600);
  expect(await outputWith(' ')).toEqual(parsed);
  expect(await outputWith(' ', `<!--${rowsXml(' ', 602)}-->`)).toEqual(parsed);
});

test.each([
  ['a template', (types) => types.replace('sheet.main', 'template.main'), 'xltx'],
  [
    'a workbook that only lists a type for macros',
    (types) =>
      types.replace(
        '<Default',
        '<Default Extension="xlsm" ContentType="application/vnd.ms-excel.sheet.macroEnabled.12"/><Default',
      ),
    'xlsx',
  ],
])("%s is named by its workbook part's own type", async (_what, edit, extension) => {
  const parts = workbookParts(TABLE);
  const file = await openFile(zipParts({ ...parts, '[Content_Types].xml': edit(parts['[Content_Types].xml']) }));
  expect(file.extension).toBe(extension);
});

test('a workbook whose styles are empty is recalculated', async () => {
  const parts = workbookParts(TABLE, {
    related: [['styles', 'styles.xml']],
    more: { 'xl/styles.xml': `<styleSheet xmlns="${MAIN}"/>` },
  });
  const { output } = await recalcFile(zipParts(parts));
  expect((await openFile(output)).sheets[0].rows[1]).toContainEqual(expect.closeTo(REFERENCE.distancesM[0], 7));
});

test('headings that get their fill from a table style do not make ours white on white', async () => {
  const workbook = new ExcelJS.Workbook();
  const sheet = workbook.addWorksheet('Bands');
  sheet.addRows([HEAD, A]);
  sheet.getRow(1).eachCell((cell) => (cell.font = { bold: true, color: { argb: 'FFFFFFFF' } }));
  await workbook.xlsx.load((await recalcFile(await workbook.xlsx.writeBuffer())).output);
  expect(workbook.getWorksheet('Bands').getCell('D1')).toMatchObject({
    value: 'MPE: Status',
    font: { color: { argb: 'FF000000' } },
  });
});
