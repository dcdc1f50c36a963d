/** Totals that a table states. Every source is at 1900 MHz, and is given by its share of the limit at 20 cm. */
const { recalculate } = require('../../../shared');
const { assess } = require('../../../shared/assessment/assess');
const { readOptions } = require('../../../shared/reader/options/options');
const { findTables } = require('../../../shared/reader/find-tables');
const { eirpForRatio } = require('../../support/physics');
const { checksOf, sheetResult } = require('../../support/tables');

const _ = undefined;
const HEAD = ['Mode', 'Frequency (MHz)', 'EIRP (W)', 'Evaluation distance (cm)'];
const source = (name, ratio, ...stated) => [name, 1900, eirpForRatio(ratio), 20, ...stated];
const total = (label, ...stated) => [label, _, _, _, ...stated];
const tableOf = (headings, rows, options) => sheetResult([[...HEAD, ...headings], ...rows], options);
const groupOf = (...table) => tableOf(...table).groups[0];
const auditsOf = ({ groups }) => groups.map(({ audit }) => audit);

/** Their distances are 6 and 8 cm, and 10 cm together. */
const PAIR = [source('A', 0.09, 0.09), source('B', 0.16, 0.16)];
const BY_DISTANCE = [source('A', 0.09, 6), source('B', 0.16, 8)];
const ofRatios = (...last) => groupOf(['Ratio'], [...PAIR, ...last]);

describe('a sum of ratios', () => {
  test.each(['Total', 'Sum', 'Simultaneous'])('is checked on a row labelled %s', (label) => {
    expect(['0.250', '0.220'].map((sum) => ofRatios(total(label, sum)).audit)).toEqual(['matches', 'understated']);
  });

  test('is not what a row of highest values states', () => {
    expect(ofRatios(total('Max', 0.16))).not.toHaveProperty('audit');
  });

  test('that is wrong is explained, at its own cell', () => {
    const { rows, groups, summary } = tableOf(['Ratio'], [...PAIR, total('Total', '0.160')]);
    expect(groups[0]).toMatchObject({
      auditCause: 'largest-only',
      auditMessage: expect.stringMatching(
        /^The stated total ratio, 0.16, is understated by a factor of 1.56: it should be 0.25\d*\. The likely cause: only the largest source was counted\.$/,
      ),
    });
    expect([rows[2].cell, summary.understated, groups[0].statedDistanceM]).toEqual(['E4', 1, undefined]);
  });

  test("may be wrong by each row's slip", () => {
    expect(ofRatios(total('Total', '0.0250')).auditCause).toBe('unit-factor-10');
  });

  test('may not be rounded down to 1', () => {
    const rows = [source('A', 0.502, 0.5), source('B', 0.502, 0.5), total('Total', '1.00')];
    expect(groupOf(['Ratio'], rows).audit).toBe('understated');
  });

  test('is checked at the distance that its own row gives', () => {
    expect(ofRatios(['Total', _, _, 10, '1.000']).audit).toBe('matches');
  });

  test('is checked in a column that repeats it, and counts once', () => {
    const auditWith = (a, b) => groupOf(['Sum of ratios'], [source('A', 0.09, a), source('B', 0.16, b)]);
    expect(auditWith('0.250', '0.250').audit).toBe('matches');
    expect(auditWith('0.250', '0.220').audit).toBe('understated');
    expect(auditWith('0.220', '0.220').auditMessage.match(/The stated/g)).toHaveLength(1);
  });

  test('is checked in a labelled cell away from the table', () => {
    const result = sheetResult([['Sum of ratios', '0.220'], [], [...HEAD, 'Ratio'], ...PAIR]);
    expect([result.groups[0].audit, result.rows[0].cell]).toEqual(['understated', 'B1']);
  });

  test('is not checked if a row has no distance, or an error', () => {
    const group = groupOf(['Ratio'], [PAIR[0], ['B', 1900, 1, 30, _], ['C', 1900, 1, _, _], total('Total', '0.090')]);
    expect([group.audit, group.unchecked]).toEqual([undefined, ['Ratio']]);
    expect(groupOf(['Ratio'], [PAIR[0], ['B', 1900, '1 x', 20, _], total('Total', '0.090')])).not.toHaveProperty(
      'audit',
    );
  });
});

describe('a sum of the figures as they are printed', () => {
  const rounded = [source('A', 0.14, '0.1'), source('B', 0.14, '0.1')];

  test('matches', () => {
    expect(groupOf(['Ratio'], [...rounded, total('Total', '0.2')]).audit).toBe('matches');
  });

  test("is of the total's own column, where a row prints two of its kind", () => {
    const rows = ['A', 'B'].map((name) => source(name, 0.14, '14.0', '0.1'));
    expect(groupOf(['% of limit', 'Ratio'], [...rows, total('Total', _, '0.2')]).audit).toBe('matches');
  });

  test('is of the same kind of figure, where the total has a column of its own', () => {
    const rows = (sum) => ['A', 'B'].map((name) => source(name, 0.14, sum, '7.48', '0.1'));
    const auditOf = (sum) => groupOf(['Sum of ratios', 'Safe distance (cm)', 'Ratio'], rows(sum)).audit;
    expect(['0.200', '0.150'].map(auditOf)).toEqual(['matches', 'understated']);
  });

  test.each([
    ['0.110', '0.220', 'understated'],
    ['0.170', '0.340', 'overstated'],
  ])('is wrong where they are: twice %s', (each, sum, audit) => {
    const rows = [
      source('A', 0.14, each),
      source('B', 0.14, each),
      source('C', 0.1, 0.1),
      source('D', 0.1, 0.1),
      source('E', 0.1, 0.1),
    ];
    expect(groupOf(['Ratio'], [...rows, total('Total', (Number(sum) + 0.3).toFixed(3))]).audit).toBe(audit);
  });

  test('may not hide an excess', () => {
    const rows = ['A', 'B', 'C'].map((name) => source(name, 0.34, '0.3'));
    expect(groupOf(['Ratio'], [...rows, total('Total', '0.9')]).audit).toBe('understated');
  });

  test('names the slip of a total that is the largest of them', () => {
    expect(groupOf(['Ratio'], [...rounded, total('Total', '0.100')]).auditCause).toBe('largest-only');
  });
});

describe('a combined distance', () => {
  const ofDistances = (...last) => groupOf(['Safe distance (cm)'], [...BY_DISTANCE, ...last]);

  test('is named so, and is repeated in the result', () => {
    expect(ofDistances(total('Total', '14.0'))).toMatchObject({
      statedDistanceM: 0.14,
      auditMessage: expect.stringMatching(
        /^The stated combined distance, 14 cm, is overstated by 40%.* cause: the distances were added, where it is their squares that add\./,
      ),
    });
  });

  test('may be rounded down to 1 m', () => {
    const rows = [source('A', 12.6, '0.71'), source('B', 12.6, '0.71'), total('Total', '1.00')];
    expect(groupOf(['Safe distance (m)'], rows).audit).toBe('matches');
  });

  test("beside a label that names no unit takes the column's", () => {
    const row = ['Combined distance', _, _, _, '10.0'];
    expect(
      groupOf(
        ['Limit (W/m2)', 'Safe distance (cm)'],
        [source('A', 0.09, 10, 6), source('B', 0.16, 10, 8), row, source('C', 1e-6, 10, 0.02)],
      ).audit,
    ).toBe('matches');
  });

  test('beside its label is not read as the figure of the column that it stands in', () => {
    const result = tableOf(['Ratio'], [...PAIR, total('Combined distance (cm)', '9.00')]);
    expect(result.groups[0]).toMatchObject({ audit: 'understated', statedDistanceM: 0.09 });
  });

  test('and a sum on one row are each checked, but a limit there is no sum', () => {
    const rows = [source('A', 0.09, 0.09, 6, 10), source('B', 0.16, 0.16, 8, 10)];
    const auditOf = (...stated) =>
      groupOf(['Ratio', 'Safe distance (cm)', 'Limit (W/m2)'], [...rows, total('Combined distance (cm)', ...stated)])
        .audit;
    expect([auditOf(0.25, 10, 10), auditOf(0.22, 10, 10), auditOf(0.25, 9, 10)]).toEqual([
      'matches',
      'understated',
      'understated',
    ]);
  });

  test('and a sum of the same value are not one figure', () => {
    const rows = [source('A', 0.09, 0.06, 0.09), source('B', 0.16, 0.08, 0.16), total('Total', '0.100', '0.100')];
    expect(groupOf(['Safe distance (m)', 'Ratio'], rows).audit).toBe('understated');
  });
});

test.each([
  ['Power density (mW/cm2)', 'Total power density', 0.09, 0.16, 0.25],
  ['% of limit', 'Sum of ratios', 9, 16, 25],
])('a total of %s beside the label %j takes the unit of that column', (heading, label, a, b, sum) => {
  const auditOf = (stated) =>
    groupOf([heading], [source('A', 0.09, a), source('B', 0.16, b), [label, _, _, _, stated]]).audit;
  expect([sum, sum * 0.88].map(auditOf)).toEqual(['matches', 'understated']);
});

test('a total is checked among JSON rows too', () => {
  const rows = [0.09, 0.16].map((ratio) => ({ Mode: 'A', 'Frequency (MHz)': 1900, 'EIRP (W)': eirpForRatio(ratio) }));
  expect(recalculate({ rows: [...rows, { Mode: 'Combined distance (cm)', Value: 9 }] }).groups[0].audit).toBe(
    'understated',
  );
});

describe('a subtotal', () => {
  const third = source('C', 0.5, 0.5);

  test('is of the rows above it, back to the last', () => {
    const rows = [...PAIR, total('Subtotal', '0.250'), third, total('Subtotal', '0.500'), total('Total', '0.750')];
    expect(groupOf(['Ratio'], rows).audit).toBe('matches');
  });

  test('that is of nothing is wrong', () => {
    expect(groupOf(['Ratio'], [...PAIR, total('Subtotal', '0.220'), third]).audit).toBe('understated');
    expect(groupOf(['Ratio'], [...PAIR, total('Subtotal', '0.250'), total('Total', '0.0')]).audit).toBe('understated');
  });
});

describe('among several groups', () => {
  const at = (site, row) => [site, ...row];
  const [north, south] = [PAIR.map((row) => at('North', row)), [at('South', source('C', 0.5, 0.5))]];
  const sum = (label, value, site) => at(site, total(label, value));
  const sites = (...rows) => auditsOf(sheetResult([['Site', ...HEAD, 'Ratio'], ...rows]));

  test('a total is of the group above it', () => {
    expect(sites(...north, sum('Total', '0.220'), ...south, sum('Total', '0.500'))).toEqual(['understated', 'matches']);
    expect(sites(...north, sum('Total', '0.250'), ...south, sum('Total', '0.400'))).toEqual(['matches', 'understated']);
    expect(sites(...north, sum('Total', '0.220'), ...south)).toEqual(['understated', undefined]);
  });

  test('or of the group that it names', () => {
    expect(sites(...north, ...south, sum('Total', '0.220', 'North'))).toEqual(['understated', undefined]);
  });

  test('a grand total is of none', () => {
    expect(sites(...north, ...south, sum('Total', '0.750'), ['Note: all are at one height.'])).toEqual([
      undefined,
      undefined,
    ]);
    expect(sites(...north, ...south, sum('Total', '0.750'))).toEqual([undefined, undefined]);
    const own = [...north, sum('Total', '0.250'), ...south, sum('Total', '0.500')];
    expect(sites(...own, sum('Grand total', '0.750'))).toEqual(['matches', 'matches']);
  });

  test("another group's rows are no part of a subtotal", () => {
    expect(sites(...north, ...south, sum('Subtotal', '0.500'), at('South', source('D', 0.3, 0.3)))).toEqual([
      undefined,
      'matches',
    ]);
    const rows = [...north, ...south, sum('Total', '0.500', 'North')];
    expect(sites(...rows)).toEqual(['overstated', undefined]);
    const three = [at('North', source('D', 0.3, 0.3)), sum('Total', '0.300'), ...north, ...south];
    expect(sites(...three, sum('Total', '0.750', 'North'), sum('Total', '0.500', 'South'))).toEqual([
      'overstated',
      'matches',
    ]);
  });
});

describe('with the modes of a radio', () => {
  const modes = [
    ['R1', ...PAIR[0]],
    ['R1', ...PAIR[1]],
    ['R2', ...source('C', 0.5, 0.5)],
  ];
  const resultOf = (sum, options) =>
    sheetResult([['Radio', ...HEAD, 'Ratio'], ...modes, [_, ...total('Total', sum)]], options);

  test('a total of the worst of each matches', () => {
    expect([auditsOf(resultOf('0.660')), checksOf(resultOf('0.660'))]).toEqual([['matches'], []]);
  });

  test('a total of them all shows that they may transmit together', () => {
    const { groups, findings } = resultOf('0.750');
    expect([groups[0].audit, groups[0].unchecked, groups[0].compliant]).toEqual([undefined, ['Ratio'], false]);
    expect(findings[0]).toMatchObject({
      severity: 'unsafe',
      code: 'may-transmit-together',
      cell: 'F5',
      message: expect.stringContaining('"Ratio"'),
    });
  });

  test('any other total is only wrong', () => {
    expect([auditsOf(resultOf('0.900')), checksOf(resultOf('0.900'))]).toEqual([['overstated'], []]);
  });

  test('a total of them all is overstated where the user has said what transmits together', () => {
    expect(auditsOf(resultOf('0.750', { together: 'R1 + R2' }))).toEqual(['overstated']);
  });
});

describe('under combinations that the user gave', () => {
  const auditOf = (sum, together) =>
    groupOf(['Ratio'], [...PAIR, source('C', 0.5, 0.5), total('Total', sum)], { together }).audit;

  test('a total may be of any of them', () => {
    expect(['0.250', '0.590', '0.400'].map((sum) => auditOf(sum, 'A + B; A + C'))).toEqual([
      'matches',
      'matches',
      'understated',
    ]);
  });

  test('but not of all the sources', () => {
    const { audit, auditCause } = groupOf(['Ratio'], [...PAIR, source('C', 0.5, 0.5), total('Total', '0.750')], {
      together: 'A + B; A + C',
    });
    expect([audit, auditCause]).toEqual(['overstated', undefined]);
  });

  test('but not of a source that stands alone, unless all do', () => {
    expect([auditOf('0.090', 'B + C'), auditOf('0.500', 'none')]).toEqual(['understated', 'matches']);
  });
});

describe('one separation that is declared on every row', () => {
  const declared = (ratios, stated = ratios.map(() => 20), heading = 'Safe distance (cm)') =>
    sheetResult([
      [...HEAD.slice(0, 3), heading],
      ...ratios.map((ratio, at) => ['A', 1900, eirpForRatio(ratio), stated[at]]),
    ]).groups[0];

  test('must hold for them together, and may be longer', () => {
    expect([declared([0.6, 0.6]).audit, declared([0.1, 0.1]).audit]).toEqual(['understated', 'matches']);
    expect(declared([0.99, 0.6]).audit).toBe('understated');
    expect(declared([9, 16], [200, 200], 'Recommended distance (cm)').audit).toBe('matches');
    expect(declared([9, 16], [90, 90], 'Recommended distance (cm)').audit).toBe('understated');
  });

  test("is the public's, beside one for workers", () => {
    const rows = [source('A', 0.6, 6.93, 20), source('B', 0.6, 6.93, 20)];
    expect(groupOf(['Occupational distance (cm)', 'Safe distance (cm)'], rows).audit).toBe('understated');
  });

  test('is found beside other figures', () => {
    const rows = [source('A', 0.6, 0.2, 20), source('B', 0.6, 0.2, 20)];
    expect(groupOf(['Limit (W/m2)', 'Safe distance (cm)'], rows).audit).toBe('understated');
  });

  test.each([
    ['of one row', [0.6], [20]],
    ['that differs between them', [0.6, 0.6], [20, 30]],
    ['that is what each works out to', [0.99, 0.99], [20, 20]],
    ['that is too short for one of them', [0.6, 1.5], [20, 20]],
    ['that is a calculated figure', [0.6, 0.6], [33.3, 33.3]],
  ])('is not a distance %s', (_what, ratios, stated) => {
    expect(declared(ratios, stated)).not.toHaveProperty('audit');
  });

  test('gives way to a total', () => {
    const rows = [source('A', 0.6, 20), source('B', 0.6, 20), total('Total', '21.9')];
    expect(groupOf(['Safe distance (cm)'], rows).audit).toBe('matches');
  });
});

test('a sum beside its label is checked where no row prints a ratio, and where other numbers follow it', () => {
  const rows = [source('A', 0.09), source('B', 0.16)];
  expect(groupOf(['Note'], [...rows, total('Sum of ratios', '0.220')]).audit).toBe('understated');
  expect(groupOf(['Note', 'Comment'], [...rows, total('Sum of ratios', '0.220', 1)]).audit).toBe('understated');
});

test('a total density or distance that is rounded down onto its limit hides an excess', () => {
  // At 900 MHz the limit is 0.6 mW/cm2.
  const densities = [source('A', 0.302, '0.302'), ['B', 900, eirpForRatio(0.302), 20, '0.302']];
  for (const rows of [densities, densities.toReversed()])
    expect(groupOf(['Power density (mW/cm2)'], [...rows, total('Total', '0.60')]).audit).toBe('understated');
  const distances = [source('A', 0.502, '14.17'), source('B', 0.502, '14.17'), total('Total', '20.0')];
  expect(groupOf(['Safe distance (cm)'], distances).audit).toBe('understated');
});

describe('of a total in a column and another on a row', () => {
  const rows = [source('A', 0.09, 0.25, 6), source('B', 0.16, 0.25, 8)];
  const tableWith = (distance) => [
    [...HEAD, 'Sum of ratios', 'Safe distance (cm)'],
    ...rows,
    total('Total', _, distance),
  ];
  const totalRowOf = (sheet) => {
    const options = readOptions({});
    return assess(findTables([{ rows: sheet }], options), options).tables[0].groups[0].totalRow.result.row;
  };

  test('the wrong one is pointed at', () => {
    expect(sheetResult(tableWith('9.00')).rows.map(({ cell }) => cell)).toEqual([_, _, 'F4']);
  });

  test("the group's audit is written on the row of totals, unless the wrong one stands elsewhere", () => {
    const wrongColumn = tableWith('10.0').with(2, source('B', 0.16, 0.22, 8));
    expect([totalRowOf(tableWith('10.0')), totalRowOf(wrongColumn)]).toEqual([4, 3]);
  });
});

test('a group with more than 200 totals does not match, since not all are checked', () => {
  const auditOf = (many) => {
    const { audit, unchecked } = ofRatios(...Array(many).fill(total('Total', '0.250')));
    return audit ?? unchecked;
  };
  expect([auditOf(200), auditOf(201), auditOf(300)]).toEqual(['matches', ['Ratio'], ['Ratio']]);
});

test('a sum and a distance of the same value, in two columns, are each checked', () => {
  const rows = [source('A', 0.09, '0.100', '0.100'), source('B', 0.16, '0.100', '0.100')];
  expect(groupOf(['Combined distance (m)', 'Sum of ratios'], rows).audit).toBe('understated');
});

test('a sum that is repeated on more than 200 rows is still one figure', () => {
  expect(groupOf(['Sum of ratios'], Array(250).fill(source('A', 0.001, 0.25))).audit).toBe('matches');
});

test('a highest gain on a total row is no sum', () => {
  const head = ['Mode', 'Frequency (MHz)', 'Power (W)', 'Gain (dBi)', 'Pd at 20 cm (mW/cm2)', 'Max allowed gain (dBi)'];
  const rows = ['A', 'B'].map((name) => [name, 1900, eirpForRatio(0.1), 0, 0.1, 10]);
  const result = sheetResult([head, ...rows, ['Total', _, _, _, _, 10]]);
  expect([result.rows[2].status, result.groups[0].audit]).toEqual(['skipped', undefined]);
});
