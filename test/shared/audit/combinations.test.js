/** Sums that a table states for combinations that it names. At 20 cm the sources' ratios are 0.1, 0.2 and 0.4. */
const { eirpForRatio } = require('../../support/physics');
const { checksOf, sheetResult } = require('../../support/tables');

const _ = undefined;
const RATIOS = { BLE: 0.1, 'Wi-Fi 5G': 0.2, 'LTE Band 2': 0.4 };

function resultWith(lines, { heading = 'Ratio', scale = 1, ...options } = {}) {
  const rows = Object.entries(RATIOS).map(([name, ratio]) => [name, 1900, eirpForRatio(ratio), 20, ratio * scale]);
  return sheetResult(
    [['Mode', 'Frequency (MHz)', 'EIRP (W)', 'Evaluation distance (cm)', heading], ...rows, ...lines],
    options,
  );
}
const auditOf = (...given) => resultWith(...given).groups[0].audit;

test.each([
  ['after an equals sign', (sum) => [[], [`BLE + LTE Band 2 = ${sum}`]]],
  ['with no spaces', (sum) => [[], [`BLE+LTE Band 2=${sum}`]]],
  ['with a decimal comma', (sum) => [[], [`BLE + LTE Band 2 = ${sum.replace('.', ',')}`]]],
  ['in percent', (sum) => [[], [`BLE + LTE Band 2 = ${sum * 100} %`]]],
  ['in percent, closed up', (sum) => [[], [`BLE + LTE Band 2 = ${sum * 100}%`]]],
  ['before its limit', (sum) => [[], [`BLE + LTE Band 2 = ${sum} < 1`]]],
  ['before a limit with an equals sign', (sum) => [[], [`BLE + LTE Band 2 = ${sum} <= 1.00`]]],
  ['before a limit that is closed up', (sum) => [[], [`BLE + LTE Band 2 = ${sum}<=1`]]],
  ['after its working', (sum) => [[], [`BLE + LTE Band 2 = 0.100 + 0.400 = ${sum}`]]],
  ['after working with fractions', (sum) => [[], [`BLE + LTE Band 2 = 0.1/1 + 0.4/1 = ${sum}`]]],
  ['after a first result', (sum) => [[], [`BLE + LTE Band 2 = 0.9 at 15 cm, and at 20 cm =  ${sum}`]]],
  ['after a lead with a colon', (sum) => [[], [`Worst case with Wi-Fi 5G off:BLE + LTE Band 2 = ${sum}`]]],
  ['in a sentence', (sum) => [[], [`The ratios of BLE + LTE Band 2 add up to = ${sum}`]]],
  ['at the end of a long sentence', (sum) => [[], [`${'It is so. '.repeat(6)}So BLE + LTE Band 2 = ${sum}`]]],
  ['in the working on the next line', (sum) => [[], ['BLE + LTE Band 2'], [`0.1 + 0.4 = ${sum}`]]],
  ['in working that is closed up', (sum) => [[], ['BLE + LTE Band 2'], [`0.1+0.4=${sum}`]]],
  ['in working with brackets', (sum) => [[], ['BLE + LTE Band 2'], [`(0.1/1) + (0.4/1) = ${sum}`]]],
  [
    'in working with a remark beside it',
    (sum) => [[], ['BLE + LTE Band 2'], [`0.1 + 0.4 = ${sum}`, _, _, _, _, 'Pass']],
  ],
  ['before a number in the next cell', (sum) => [[], [`BLE + LTE Band 2 = ${sum.slice(0, 4)}`, _, _, _, _, 99]]],
  ['in the next cell', (sum) => [[], ['BLE + LTE Band 2', _, _, _, sum]]],
  [
    'after its parts',
    (sum) => [[], ['Case', 'Ratio 1', 'Ratio 2', 'Sum of ratios'], ['BLE + LTE Band 2', 0.1, 0.4, sum]],
  ],
  [
    'between its parts and a limit of 1',
    (sum) => [[], ['Case', 'Ratio 1', 'Ratio 2', 'Sum of ratios', 'Limit'], ['BLE + LTE Band 2', 0.1, 0.4, sum, 1]],
  ],
  ['on a total row', (sum) => [['Total: BLE + LTE Band 2', _, _, _, sum]]],
  ['on a total row under the combination', (sum) => [['Worst case: BLE + LTE Band 2'], ['Total', _, _, _, sum]]],
])('a sum is checked %s', (_where, lines) => {
  expect(['0.500', '0.450', '0.550'].map((sum) => auditOf(lines(sum)))).toEqual([
    'matches',
    'understated',
    'overstated',
  ]);
});

test('a sum over the table is checked, at its own cell', () => {
  const rows = Object.entries(RATIOS).map(([name, ratio]) => [name, 1900, eirpForRatio(ratio), 20]);
  const head = ['Mode', 'Frequency (MHz)', 'EIRP (W)', 'Evaluation distance (cm)'];
  const result = sheetResult([['BLE + LTE Band 2', '0.450'], [], head, ...rows]);
  expect([result.groups[0].audit, result.rows[0].cell]).toEqual(['understated', 'B1']);
});

test('a wrong sum is reported once, on its own row', () => {
  for (const line of [['BLE + LTE Band 2 = 0.450'], ['Total: BLE + LTE Band 2', _, _, _, '0.450']]) {
    const { groups, rows } = resultWith([line]);
    expect([groups[0].auditMessage.match(/The stated/g).length, rows.map(({ cell }) => cell?.slice(1))]).toEqual([
      1,
      [_, _, _, '5'],
    ]);
  }
});

test('a sum takes the unit of the ratios, and leaves out a limit of 100', () => {
  const lines = (sum) => [[], ['Case', 'Sum of ratios', 'Limit'], ['BLE + LTE Band 2', sum, 100]];
  expect([50, 45].map((sum) => auditOf(lines(sum), { heading: '% of limit', scale: 100 }))).toEqual([
    'matches',
    'understated',
  ]);
});

test('a lone 1 is the sum, and no limit', () => {
  expect(auditOf([[], ['BLE + LTE Band 2', _, _, _, '1.00']])).toBe('overstated');
});

test('each of several sums is checked against its own combination', () => {
  const lines = (a, b) => [[], [`BLE + Wi-Fi 5G = ${a}`], [`BLE + LTE Band 2 = ${b}`]];
  expect([auditOf(lines('0.300', '0.500')), auditOf(lines('0.300', '0.300'))]).toEqual(['matches', 'understated']);
  const totals = (a, b) => [
    ['Total: BLE + Wi-Fi 5G', _, _, _, a],
    ['Total: BLE + LTE Band 2', _, _, _, b],
  ];
  expect([auditOf(totals('0.300', '0.500')), auditOf(totals('0.500', '0.300'))]).toEqual(['matches', 'understated']);
});

test('a sum in words is checked beside a total row', () => {
  expect(auditOf([['Total', _, _, _, '0.700'], ['BLE + LTE Band 2 = 0.450']])).toBe('understated');
});

test('a total beside a combination may also be of all the sources', () => {
  expect(auditOf([['Total', _, _, _, '0.700'], [], ['BLE + LTE Band 2 = 0.500']])).toBe('matches');
});

test('a name of two words is not cut to the one next to its plus', () => {
  const rows = [
    ['Main LTE', 0.4],
    ['Spare LTE', 0.5],
    ['BLE low', 0.1],
    ['BLE high', 0.3],
  ];
  const { groups } = sheetResult([
    ['Mode', 'Frequency (MHz)', 'EIRP (W)', 'Evaluation distance (cm)'],
    ...rows.map(([name, ratio]) => [name, 1900, eirpForRatio(ratio), 20]),
    [],
    ['For Main LTE + BLE low together = 0.500'],
  ]);
  expect(groups[0].audit).toBe('matches');
});

test.each([
  ['a source that is in no row', ['BLE + Zigbee = 0.100']],
  ['a bare number', ['BLE + 2 dB = 0.100']],
  ['one source', ['BLE = 0.050']],
  ['one source and a sum', ['BLE = power + gain', '0.050']],
  ['working with no result', ['BLE + LTE Band 2 = 0.100 + 0.400']],
  ['no sum', ['BLE + LTE Band 2']],
  ['no sum, over a line that is no working', ['BLE + LTE Band 2'], ['Duty = 0.25']],
])('a line with %s states nothing', (_what, ...lines) => {
  expect(auditOf([[], ...lines])).toBeUndefined();
});

test("a line's own sum counts before the working under it", () => {
  expect(auditOf([[], ['BLE + LTE Band 2 = 0.450'], ['0.1 + 0.4 = 0.500']])).toBe('understated');
});

test('a combination that the table names, and that is worse than any given, is unsafe', () => {
  const result = resultWith([[], ['Worst case: Wi-Fi 5G + LTE Band 2 = 0.600']], { together: 'BLE + Wi-Fi 5G' });
  expect(checksOf(result)).toContain('unsafe may-transmit-together');
  expect(result.findings[0].message).toContain('names "Wi-Fi 5G + LTE Band 2",');
});

test('a sum over the table is checked beside a total row', () => {
  const rows = Object.entries(RATIOS).map(([name, ratio]) => [name, 1900, eirpForRatio(ratio), 20, ratio]);
  const head = ['Mode', 'Frequency (MHz)', 'EIRP (W)', 'Evaluation distance (cm)', 'Ratio'];
  const { groups } = sheetResult([['BLE+LTE Band 2 = 0.450'], [], head, ...rows, ['Total', _, _, _, 0.7]]);
  expect(groups[0].audit).toBe('understated');
});

test('names with nothing but a plus between them, or with a line break or padding, make a combination', () => {
  const lines = [['BLE+LTE = 0.450'], ['Ratios of\nBLE +\nLTE = 0.450'], [`BLE +${' '.repeat(20)}LTE = 0.450`]];
  expect(lines.map((line) => auditOf([[], line]))).toEqual(['understated', 'understated', 'understated']);
});

test('the thirtieth of many total rows is checked, and so is one that repeats a figure', () => {
  const right = Array(29).fill(['Total: BLE + Wi-Fi 5G', _, _, _, '0.300']);
  expect(auditOf([...right, ['Total: BLE + LTE Band 2', _, _, _, '0.300']])).toBe('understated');
});

test('among several groups, a combination is of none', () => {
  const rows = Object.entries(RATIOS).map(([name, ratio], at) => [
    at < 2 ? 'North' : 'South',
    name,
    1900,
    eirpForRatio(ratio),
    20,
  ]);
  const head = ['Site', 'Mode', 'Frequency (MHz)', 'EIRP (W)', 'Evaluation distance (cm)'];
  const { groups } = sheetResult([head, ...rows, [], ['BLE + Wi-Fi 5G = 0.900']]);
  expect(groups.map(({ audit }) => audit)).toEqual([undefined, undefined]);
});

test('a name may start with a digit', () => {
  expect(auditOf([[], ['BLE + 5G = 0.250']])).toBe('understated');
});

test('one source in a formula is no combination that a total could be of', () => {
  expect(auditOf([['Total', _, _, _, '0.100'], [], ['BLE = power + gain']])).toBe('understated');
});
