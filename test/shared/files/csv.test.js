const Papa = require('papaparse');
const { recalcFile } = require('../../support/files');
const { REFERENCE } = require('../../support/physics');

const LINES = [
  ['Frequency [MHz]', 'Power [dBm]', 'Gain, without cable loss [dBi]', 'Größe'],
  ['2110 – 2180', '20±1', '9,0', 'a\n"b"'],
  ['2350 – 2360', '20', '9', ''],
];
const textWith = (delimiter, newline = '\n') => Papa.unparse(LINES, { delimiter, newline }) + newline;
const BOM = '\ufeff';
const ENCODINGS = {
  'UTF-8': [(text) => Buffer.from(text), (bytes) => bytes.toString()],
  'UTF-16LE': [(text) => Buffer.from(text, 'utf16le'), (bytes) => bytes.toString('utf16le')],
  'UTF-16BE': [
    (text) => Buffer.from(text, 'utf16le').swap16(),
    (bytes) => Buffer.from(bytes).swap16().toString('utf16le'),
  ],
  'windows-1252': [
    (text) => Buffer.from(text.replaceAll('–', '\x96'), 'latin1'),
    (bytes) => bytes.toString('latin1').replaceAll('\x96', '–'),
  ],
};
function tableOf(text) {
  const [headings, ...rows] = Papa.parse(text, { skipEmptyLines: true }).data;
  return rows.map((row) => Object.fromEntries(row.map((cell, column) => [headings[column], cell])));
}

test.each([
  ['UTF-8', '', ',', '\n'],
  ['UTF-8', BOM, ';', '\r\n'],
  ['UTF-8', '', '\t', '\r'],
  ['UTF-8', `${BOM}sep=|\n`, '|', '\n'],
  ['UTF-16LE', BOM, '\t', '\r\n'],
  ['UTF-16LE', '', ';', '\r\n'],
  ['UTF-16BE', BOM, ',', '\n'],
  ['windows-1252', 'sep=;\r\n', ';', '\r\n'],
])(
  '%s after %j, with %j and %j, is read and comes back in the same form',
  async (encoding, start, delimiter, newline) => {
    const [encode, decode] = ENCODINGS[encoding];
    const { result, output } = await recalcFile(encode(start + textWith(delimiter, newline)));
    expect(result.groups[0].combinedDistanceM).toBeNear(REFERENCE.combinedM);
    expect(result.rows.map(({ row }) => row)).toEqual([2, 3]);

    const text = decode(output);
    expect(text.startsWith(start)).toBe(true);
    const rows = Papa.parse(text.slice(start.length), { delimiter, newline, skipEmptyLines: true }).data;
    expect(rows.map((row) => row.slice(0, 4))).toEqual(LINES);
    expect(rows[1][rows[0].indexOf('MPE: Distance (m)')]).toMatch(/^0,089206\d+$/);
    expect((await recalcFile(output)).output).toEqual(output);
  },
);

test.each([
  [
    'German headings, dBd and a continued site',
    'Standort;Frequenz (MHz);Sendeleistung (W);Antennengewinn (dBd);Kabeldämpfung (dB)\nSüd;2.140;40,5;15,3;1,5\n;806;20;13;0,8\nNord;145,5;50;3;2',
    [3.561415, 2.839803, 2.027053],
    [4.555014, 2.027053],
  ],
  [
    "a lab's radios, tolerances and numeric gains",
    'Evaluation,,,\n\nRadio,Freq. (MHz),Tune-up power (dBm),Antenna Gain (Numeric)\nWLAN,2412–2462,20±1,1.995(3dBi)\nWLAN,5180 to 5240,17±1.5,3.16\nLTE,699-716,23±2,1.26\nLTE,1710-1755,23±2,2\n',
    [0.04470901, 0.04219283, 0.08248736, 0.07094308],
    [0.09382462],
  ],
  [
    'bands across the edges of the table',
    'Site,Band (MHz),Power (W),Gain (dBi),Duty Cycle (%),Paths\nA,3.5-29.7,100,2.15,40,1\nB,20-400,100,0,100,1\nC,1.9,100,0,100,1\nD,1427-1518,20,17,75,4\n',
    [1.599725, 1.994711, 0.1263317, 5.015386],
    [1.599725, 1.994711, 0.1263317, 5.015386],
  ],
  [
    'bad rows among good ones',
    'Site,Frequency (MHz),Power (W),Gain (dBi)\nA,900,10,6\nA,1900,,6\nB,0.1,10,0\nC,900,-10,0\nD,"1,850",10,0\nE,146,100,-3\n',
    [0.7266402, null, null, null, 0.2820948, 1.412148],
    [null, null, null, 0.2820948, 1.412148],
  ],
])('a table with %s gives its independently worked distances', async (_, text, distancesM, combinedM) => {
  const { rows, groups } = (await recalcFile(text)).result;
  const near = (value) => (value === null ? undefined : expect.closeTo(value, 5));
  expect(rows.map(({ distanceM }) => distanceM)).toEqual(distancesM.map(near));
  expect(groups.map(({ combinedDistanceM }) => combinedDistanceM)).toEqual(combinedM.map(near));
});

const HEAD = 'Frequency (MHz),Power (dBm),Gain (dBi)';

test("every line still starts with the user's own text, whatever its quotes and endings", async () => {
  const lines = ['Title\r\n', `${HEAD}\n`, '"2110", 21 ,="9"\r\n', '\n', '2350,20,9,,,far right\r', 'The end'];
  const written = (await recalcFile(lines.join(''))).output.toString().match(/[^\r\n]*(?:\r\n|\r|\n|$)/g);
  lines.forEach((line, index) => {
    const [, text, ending] = /^([^\r\n]*)([^]*)$/.exec(line);
    expect([written[index].startsWith(text), written[index].endsWith(ending)]).toEqual([true, true]);
  });
  expect(written[1].split(',').indexOf('MPE: Status')).toBe(6);
});

describe('a second run', () => {
  const first = async (options) => (await recalcFile(`${HEAD}\n2110,21,9\n2350,20,9\n`, options)).output.toString();
  const again = async (text, options) => tableOf((await recalcFile(text, options)).output.toString());

  test('refreshes our columns after an edit, and neither doubles them nor reads them', async () => {
    const text = await first();
    const { result, output } = await recalcFile(text.replace('2110,21', '2110,41'));
    expect(result.columns.map(({ column }) => column)).toEqual(['A', 'B', 'C']);
    expect(output.toString().split('\n')[0]).toBe(text.split('\n')[0]);
    expect(Number(tableOf(output.toString())[0]['MPE: Distance (m)'])).toBeNear(REFERENCE.distancesM[0] * 10);
  });

  test('leaves no figure behind for a row that is now in error or gone, or for an option left out', async () => {
    const [bad, gone] = await again(
      (await first({ distance: 1 })).replace('2110,21', '2110,').replace('2350,20,9', ',,'),
    );
    expect(Object.values(gone).join('')).toBe('');
    expect(
      Object.entries(bad)
        .filter(([heading, cell]) => heading.startsWith('MPE') && cell)
        .map(([heading]) => heading),
    ).toEqual(['MPE: Status', 'MPE: Standard', 'MPE: Notes']);
  });

  test('reads a column that the user has added beyond ours', async () => {
    const lines = (await first()).trimEnd().split('\n');
    const [row] = await again(lines.map((line, index) => `${line},${index ? 4 : 'Paths'}`).join('\n'));
    expect(Number(row['MPE: Distance (m)'])).toBeNear(REFERENCE.distancesM[0] * 2);
  });
});

test('tables side by side, and labels with more transmitters than rows, each get their own results', async () => {
  const beside = Papa.parse((await recalcFile(`${HEAD},,${HEAD}\n2110,21,9,,2350,20,9\n`)).output.toString()).data;
  expect(beside[1].filter((_, column) => beside[0][column] === 'MPE: Distance (m)').map(Number)).toEqual(
    REFERENCE.distancesM.map((value) => expect.closeTo(value, 6)),
  );
  const { output } = await recalcFile('Frequency (MHz),2400,2400,2400\nEIRP (W),1,4,9');
  expect(tableOf(output.toString()).map((row) => Number(row['MPE: EIRP (W)']))).toEqual([1, 4, 9]);
  expect((await recalcFile(output)).output).toEqual(output);
});

test('no text of ours can become a formula, even where it quotes the user', async () => {
  const { textField } = require('../../../shared/csv/records');
  expect(['=1+1', '+x', '-x', '@x', '\tx'].map((text) => textField(text, ','))).toEqual([
    "'=1+1",
    "'+x",
    "'-x",
    "'@x",
    '"\'\tx"',
  ]);
  const [row] = tableOf(
    (await recalcFile('Frequency (MHz),=Power (dBm),Gain (dBi)\n900,"=cmd|x,\n=y",0\n')).output.toString(),
  );
  expect(row['MPE: Notes']).toMatch(/^B2: =Power/);
});

test('a number split by an unquoted comma is an error, in the second run too', async () => {
  const { result, output } = await recalcFile(`${HEAD}\n900,10,5,6\n`);
  expect(result.rows[0].message).toMatch(/a comma may have split a number/);
  expect((await recalcFile(output)).result.rows[0].status).toBe('error');
});

test.each([
  ['an open quotation mark', `Site,${HEAD}\n"A,900,1,1\nB,900,50,1\n`, /Row 2 opens a quotation mark/],
  ['one that a later row seems to close', `Site,${HEAD}\n"A,900,1,1\n"B",900,50,1\n`, /Row 2 opens a quotation mark/],
  [
    'a stray byte in UTF-8',
    Buffer.concat([Buffer.from(`${HEAD},Träger\n700–900,1,1,4\n`), Buffer.of(0xff)]),
    /line 3 has a byte/,
  ],
  ['headings alone', `${HEAD}\n`, /no transmitters/],
  ['another table', 'Name,Price\nTea,3\n', /no frequency, power or gain column.*Headings seen: "Name", "Price"/],
  ['nothing', '', /empty/],
  ['too many rows', `${HEAD}\n${'\n'.repeat(1_048_576)}`, /more than 1,048,576 rows/],
  ['too many columns', `${HEAD}${','.repeat(16_384)}`, /more than 16,384 columns/],
  ['a web page', '<html><table></table>', /save it as xlsx or csv/],
  ['a PDF', '%PDF-1.7', /PDF/],
  ['a picture', Buffer.from('89504e470d0a1a0a0000000d', 'hex'), /neither text nor a workbook/],
])('a file with %s is refused with the cause', async (_, content, cause) => {
  await expect(recalcFile(content)).rejects.toThrow(cause);
});

test('a finding makes the written status "Check", and reaches the Notes', async () => {
  const { output } = await recalcFile('Frequency (MHz),Power per port (dBm),Gain (dBi)\n1900,20,0\n');
  expect(String(output).split('\n')[1]).toMatch(/^1900,20,0,Check,.*nothing says how many transmit together/);
});

test('rows with no headings get their results written only where there is a row for the headings', async () => {
  const columns = { frequency: '$A', power: '$B', powerUnit: 'W', gain: '$C', gainUnit: 'dBi' };
  await expect(recalcFile('900,40,10\n', { columns })).rejects.toThrow(/Insert an empty row above it/);
  const { output, result } = await recalcFile(',,\n900,40,10\n', { columns });
  expect(String(output)).toMatch(/^,,,MPE: Status/);
  expect((await recalcFile(output, { mapping: result.mapping })).output).toEqual(output);
});
