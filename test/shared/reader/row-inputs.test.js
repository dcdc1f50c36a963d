/** What a row gives beside its EIRP: its band, distance, reflection, standard and names. */
const { recalculate } = require('../../../shared');
const { FaultyCell } = require('../../../shared/cells/cells');
const { checksOf, csvResult, oneRowResult, rowResult, sheetResult, transmitters } = require('../../support/tables');

const SOURCE = { 'Frequency (MHz)': 1900, 'EIRP (W)': 10 };
const bandsOf = (text) => transmitters(csvResult(text)).map(({ status, frequencyMHz }) => frequencyMHz ?? status);

describe('the band', () => {
  test('of several columns spans those that are filled, and needs one', () => {
    expect(bandsOf('Frequency 1 (MHz),Frequency 2 (MHz),EIRP (W)\n900,700,1\n,700,1\n900,,1\n,,1')).toEqual([
      700,
      700,
      900,
      'error',
    ]);
  });

  test('of three columns needs only the last', () => {
    const head = 'Frequency 1 (MHz),Frequency 2 (MHz),Frequency 3 (MHz),EIRP (W)';
    expect(bandsOf(`${head}\n900,800,700,1\n,,700,1`)).toEqual([700, 700]);
  });

  test('is needed by a table, even under a test that needs no gain', () => {
    expect(() => csvResult('Name,Power (mW),Distance (mm)\nA,1,5', { standard: 'FCC v06' })).toThrow(/no frequency/);
  });

  test('that is blank names its cell', () => {
    expect(csvResult('Frequency (MHz),EIRP (W)\n900,1\n,1').rows[1].cell).toBe('A3');
    expect(csvResult('Frequency 1 (MHz),Frequency 2 (MHz),EIRP (W)\n900,700,1\n,,1').rows[1].cell).toBe('B3');
  });

  test('is widened by a band that holds the frequency, but by no other, nor by a name', () => {
    const rows = ['800-1000,900', '400-500,900', ',900', 'what,900', 'LTE B5,880'].map((cells) => `${cells},1`);
    expect(bandsOf(['Band (MHz),Frequency (MHz),EIRP (W)', ...rows].join('\n'))).toEqual([800, 900, 900, 900, 880]);
  });
});

describe('the distance', () => {
  const atOf = (text) => transmitters(csvResult(text))[0].atDistanceM;
  const TABLE = 'Frequency (MHz),EIRP (W)\n1900,1';

  test('is the nearest of those in notes', () => {
    const notes = (a, b) =>
      `${TABLE}\n\nNote: a separation distance of ${a} cm is kept.\nNote: the user distance is ${b} cm.`;
    expect([atOf(notes(90, 30)), atOf(notes(30, 90))]).toEqual([0.3, 0.3]);
  });

  test("is the row's own, even if a note's is nearer", () => {
    expect(
      atOf(
        'Frequency (MHz),EIRP (W),Evaluation distance (cm)\n1900,1,50\n\nNote: a separation distance of 30 cm is kept.',
      ),
    ).toBe(0.5);
  });

  test('that was given counts before one in a heading', () => {
    expect(rowResult({ ...SOURCE, 'Pd at 100 cm (mW/cm2)': 0.0796 }, { given: { atDistance: 0.2 } }).atDistanceM).toBe(
      0.2,
    );
  });

  test('is not that of a measurement, or of a column that is not read', () => {
    expect(atOf('Frequency (MHz),Field strength at 3 m (dBuV/m)\n1900,95')).toBeUndefined();
    expect(atOf('Frequency (MHz),EIRP (W),Noise at 3 m (dBm)\n1900,1,-90')).toBeUndefined();
    expect(atOf(`Sum of ratios at 3 m,0.1\n\n${TABLE}`)).toBeUndefined();
  });

  test('is a stated separation, where the densities are for it', () => {
    expect(atOf('Frequency (MHz),EIRP (W),Min. separation (cm),Pd (mW/cm2)\n1900,1,20,0.1989')).toBe(0.2);
  });

  test('goes on down a column that has only one, but not down one that has several', () => {
    const atsOf = (...cells) =>
      csvResult(
        ['Frequency (MHz),EIRP (W),Evaluation distance (cm),Ratio', ...cells.map((cell) => `1900,1,${cell},`)].join(
          '\n',
        ),
      ).rows.map(({ atDistanceM }) => atDistanceM);
    expect(atsOf(20, '', 20, '')).toEqual([0.2, 0.2, 0.2, 0.2]);
    expect(atsOf(20, 30, '')).toEqual([0.2, 0.3, undefined]);
  });

  test('may not be 0 where it is also a stated one', () => {
    expect(
      csvResult('Frequency (MHz),EIRP (W),Min. separation (cm),Pd (mW/cm2)\n1900,1,20,0.1989\n1900,1,0,').rows[1]
        .status,
    ).toBe('error');
  });

  test('may be 0 in any unit under the SAR test exclusion', () => {
    const cells = { 'Frequency (MHz)': 1900, 'Power (mW)': 1, 'Evaluation distance (cm)': 0 };
    expect(rowResult(cells, { standard: 'FCC v06' }).atDistanceM).toBe(0.005);
  });
});

describe('the reflection', () => {
  const factorOf = (cells) => {
    const { distanceM, status } = rowResult({ ...SOURCE, ...cells });
    return distanceM ? Number((4 * Math.PI * distanceM ** 2).toPrecision(6)) : status;
  };

  test.each([
    [{ 'Ground reflection (%)': 60 }, 2.56],
    [{ 'Ground reflection (%)': 100 }, 4],
    [{ 'Ground reflection (%)': 4 }, 4],
    [{ 'Ground reflection (%)': 120 }, 'error'],
    [{ Reflection: 60 }, 'error'],
    [{ Reflection: -0.5 }, 'error'],
    [{ Reflection: 'without' }, 1],
    [{ Reflection: 'full' }, 4],
    [{ Reflection: 'perhaps' }, 'error'],
    [{ Reflection: '4 (no less)' }, 'error'],
    [{ Reflection: 'as from flat wet ground or a metal roof, but no walls' }, 'error'],
    [{ Reflection: null }, 1],
    [{ Reflection: 4, 'Ground factor': 2 }, 4],
    [{ Reflection: 2, 'Ground factor': 4 }, 4],
  ])('of %j is %j', (cells, factor) => {
    expect(factorOf(cells)).toBe(factor);
  });
});

test("a row's standard and tier may stand in two columns, in either order", () => {
  // RSS-102 allows the public 0.02619 x 1900^0.6834 = 4.559 W/m2, and the FCC allows it 10.
  const limitOf = (cells, standard) => rowResult({ ...SOURCE, ...cells }, { standard }).limitWPerM2;
  expect(limitOf({ Standard: 'ISED', Tier: 'Uncontrolled' })).toBeNear(4.559, 0.001);
  expect(limitOf({ Standard: `ISED${', as agreed'.repeat(20)}, and never FCC` })).toBeNear(4.559, 0.001);
  expect(limitOf({ Tier: 'Uncontrolled', Standard: 'ISED' })).toBeNear(4.559, 0.001);
  expect(limitOf({ Tier: 'Uncontrolled', Standard: 'FCC' }, 'FCC occupational')).toBe(10);
  expect(limitOf({ Standard: 'FCC', Tier: 'Uncontrolled' }, 'FCC occupational')).toBe(10);
});

describe('a cap', () => {
  const rowWith = (caps) =>
    rowResult({ 'Frequency (MHz)': 1900, 'Power (W)': 1, 'Gain (dBi)': 0, ...caps }, { distance: 10 });

  test.each([
    [{ 'ERP/EIRP cap (W)': 10 }, 10],
    [{ 'Power cap (W)': 10 }, 10],
    [{ 'ERP cap': '10 W EIRP' }, 10],
    [{ 'ERP cap': '10 W ERP' }, 12.15],
    [{ 'EIRP cap': '10 W ERP' }, 12.15],
    [{ 'EIRP cap (W)': 10, 'ERP cap (W)': null }, 10],
  ])('of %j allows %d dBi', (caps, dbi) => {
    expect(rowWith(caps).maxGainDbi).toBeNear(dbi);
  });

  test('that cannot be read allows no gain to be given', () => {
    const row = rowWith({ 'EIRP cap (W)': '1 x', 'ERP cap (W)': 10 });
    expect([row.maxGainDbi, row.notes.includes('cap-not-read')]).toEqual([undefined, true]);
  });
});

describe('a row of a csv with more cells than headings', () => {
  const rowOf = (head, row) => csvResult([head, row, '1900,1,0', '1900,1,0'].join('\n')).rows[0];
  const HEAD = 'Frequency (MHz),Power (W),Gain (dBi)';

  test('is refused if a comma may have split a number', () => {
    expect(rowOf(HEAD, '900,10,5,6')).toMatchObject({
      cell: 'D2',
      message: expect.stringContaining('a comma may have split a number'),
    });
    expect(rowOf(`${HEAD},Name`, '900,10,5,6,Roof').status).toBe('error');
  });

  test('is read if it only has a remark at its end', () => {
    expect([
      rowOf(HEAD, '900,10,5,new').status,
      rowOf(`${HEAD},Name`, '900,10,5,Roof,new').status,
      rowOf(`${HEAD},Name`, '900,10,5,6').status,
    ]).toEqual(['ok', 'ok', 'ok']);
  });

  test('is read where commas separate nothing', () => {
    expect(csvResult(`${HEAD}\n900,10,5,6\n900,1,0\n900,1,0`.replaceAll(',', ';')).rows[0].status).toBe('ok');
  });
});

test.each([[7], [null], [[1900, 30, 0]]])('a JSON row of %j is an error that shows what a row is', (row) => {
  expect(recalculate([{ frequencyMHz: 1900, eirpDbm: 30 }, row]).rows[1].message).toMatch(
    /^The row is .*Give an object such as/,
  );
});

describe('names', () => {
  const groupOf = (cell) => rowResult({ Site: cell, ...SOURCE });

  test('that are faulty are errors, since the row could end up in the wrong sum', () => {
    expect(groupOf(new FaultyCell('error', '#REF!')).message).toMatch(/^A2: Site is .*#REF!.*Give a name/);
    expect(groupOf(new FaultyCell('uncalculated', '')).message).toBe(
      'A2: Site is a formula with no saved value. Give a name.',
    );
  });

  test('may be dates or numbers, but a dash is none', () => {
    expect([new FaultyCell('date', '2024-05-01'), 7, '-'].map((cell) => groupOf(cell).group)).toEqual([
      '2024-05-01',
      '7',
      undefined,
    ]);
  });

  test('sort rows by the widest grouping, wherever it stands', () => {
    expect(rowResult({ Model: 'M', Site: 'S', Device: 'D', ...SOURCE }).group).toBe('S');
    expect(rowResult({ Site: 'S', Model: 'M', ...SOURCE }).group).toBe('S');
  });

  test("are a flow's own key before its internal one", () => {
    const idOf = (ids) => recalculate([{ ...ids, frequencyMHz: 1900, eirpDbm: 30 }]).rows[0].id;
    expect([idOf({ ItemInternalId: 'x', id: 'a' }), idOf({ id: 'a', ItemInternalId: 'x' })]).toEqual(['a', 'a']);
  });

  test('may be counts too', () => {
    const { rows, columns } = oneRowResult({
      Mode: '4x4 MIMO',
      'Frequency (MHz)': 1900,
      'Power (W)': 1,
      'Gain (dBi)': 0,
    });
    expect([rows[0].eirpW, columns.filter(({ column }) => column === 'A').map(({ field }) => field)]).toEqual([
      4,
      ['paths', 'label'],
    ]);
  });
});

describe('a number of radios beside a total power', () => {
  const checksWith = (cells) =>
    checksOf(oneRowResult({ 'Frequency (MHz)': 1900, 'Total power (W)': 10, 'Gain (dBi)': 0, ...cells }));

  test('needs a check, since the total may be of one', () => {
    expect(checksWith({ 'Number of radios': 3 })).toEqual(['check count-not-applied']);
  });

  test.each([
    [{ 'Number of radios': 1 }],
    [{ 'Number of chains': 3 }],
    [{ 'Number of radios': 2, 'Power per radio (W)': 5 }],
  ])('needs none beside %j', (cells) => {
    expect(checksWith(cells)).toEqual([]);
  });
});

describe("a number of chains beside each chain's power", () => {
  const checksWith = (rows, more = '') =>
    checksOf(csvResult(`Frequency (MHz),Gain (dBi),Ant 1 power (W),Ant 2 power (W),Chains${more}\n${rows}`));

  test.each([
    ['has no column', '1900,0,5,5,2\n1900,0,5,5,4'],
    ['is blank', '1900,0,5,5,2\n1900,0,5,,2'],
    // sqrt(10 W / (4 pi x 10 W/m2))
    ["is missing from the table's own result too", '1900,0,5,5,4,0.2821', ',Safe distance (m)'],
    ['is blank on one row of many', `${'1900,0,5,5,2\n'.repeat(997)}1900,0,5,,2\n1900,0,5,5,2`],
    ['is blank, as is the total', '1900,0,5,5,2,10\n1900,0,5,,2,', ',Total power (W)'],
    ['is blank, as is the power that the count multiplies', '1900,0,,,2,5\n1900,0,5,,2,', ',Power per chain (W)'],
  ])("needs a check where a chain's power %s", (_what, rows, more = '') => {
    expect(checksWith(rows, more)).toEqual(['check count-not-applied']);
  });

  test.each([
    ['each has a power', '1900,0,5,5,2\n1900,0,5,,1\n1900,0,5,5,'],
    ['there is a total', '1900,0,5,5,4,20', ',Total power (W)'],
  ])('needs none where %s', (_what, rows, more = '') => {
    expect(checksWith(rows, more)).toEqual([]);
  });
});

describe('the decimal mark of 1,850 or 1.850', () => {
  const eirpOf = (cell, others = {}) => rowResult({ 'Frequency (MHz)': 1900, 'EIRP (W)': cell, ...others }).eirpW;

  test.each([
    [{}, undefined],
    [{ 'Duty factor': '1,0' }, 1.85],
    [{ 'Duty factor': '1.0' }, 1850],
    [{ 'Cable loss (dB)': '2.150' }, 1850],
    [{ 'Cable loss (dB)': ' -2,150 ' }, 1.85],
    [{ 'Cable loss (dB)': '12,150' }, 1.85],
    [{ 'Cable loss (dB)': '2,150 dB' }, undefined],
    [{ 'Cable loss (dB)': '<2,150' }, undefined],
    [{ 'Height (m)': '12,5' }, 1.85],
    [{ 'Height [m]': '12,5' }, 1.85],
    [{ 'Height (m)': '2,150' }, undefined],
    [{ Revision: '12,5' }, undefined],
    [{ Mode: '802,11' }, undefined],
    [{ 'Mode (name)': '802,11' }, undefined],
    [{ 'Height (m)': 'rooms 1,2' }, undefined],
    [{ 'Height (m)': '1,2 and so on' }, undefined],
  ])('is proved by %j', (others, eirpW) => {
    expect(eirpOf('1,850', others)).toBe(eirpW);
  });

  test('is proved by a labelled cell, but not by what was given', () => {
    const grid = [
      ['Frequency (MHz)', 'EIRP (W)'],
      [1900, '1,850'],
    ];
    expect(sheetResult([['Tolerance (dB)', '0,0'], [], ...grid]).rows[0].eirpW).toBe(1.85);
    expect(sheetResult(grid, { given: { duty: '1.0' } }).rows[0].status).toBe('error');
  });

  test('is a point in a csv with commas, and in the rows of a flow', () => {
    expect(csvResult('Frequency (MHz),EIRP (W)\n1900,1.850').rows[0].eirpW).toBe(1.85);
    expect(recalculate([{ ItemInternalId: 'a', 'Frequency (MHz)': 1900, 'EIRP (W)': '1.850' }]).rows[0].eirpW).toBe(
      1.85,
    );
    expect(eirpOf('1.850')).toBeUndefined();
  });
});
