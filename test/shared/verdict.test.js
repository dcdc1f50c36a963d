const { judgeSum } = require('../../shared/calculation/judge-sum');
const { countedRows, isOfBaseStation, rowsIn, sourceCount, sumOver } = require('../../shared/calculation/radios');
const { byGravity, isCompliant, isPass, verdictOf, VERDICTS } = require('../../shared/calculation/verdict');
const { readStandard } = require('../../shared/quantities/read-standard');
const { evaluate, IN, OUT, source } = require('../support/sources');

const groupOf = (...request) => evaluate(...request).groups[0];

test.each([
  ['error', 'hasError isOverLimit needsCheck isExempt'],
  ['over-limit', 'isOverLimit needsCheck isExempt sarApplies'],
  ['to-check', 'needsCheck isExempt sarApplies'],
  ['exempt', 'isExempt sarApplies isEvaluated'],
  ['exempt', 'isExempt inNearField isEvaluated'],
  ['exempt', 'isExempt'],
  ['sar-required', 'sarApplies inNearField isEvaluated'],
  ['not-shown', 'sarApplies mayBeExempt isEvaluated'],
  ['not-shown', 'inNearField isEvaluated'],
  ['complies', 'isExempt isEvaluated'],
  ['not-evaluated', 'mayBeExempt'],
])('the verdict is %s where these hold: %s', (verdict, facts) => {
  expect(verdictOf(Object.fromEntries(facts.split(' ').map((fact) => [fact, true])))).toBe(verdict);
});

test('verdicts sort from the worst, and only the last two pass', () => {
  const failing = ['error', 'over-limit', 'to-check', 'sar-required', 'not-shown', 'not-evaluated'];
  expect(VERDICTS.toSorted(byGravity)).toEqual([...failing, 'complies', 'exempt']);
  expect(VERDICTS.filter(isPass)).toEqual(['exempt', 'complies']);
});

test('an unsafe finding takes compliance away, and a mere check does not', () => {
  const standing = { isEvaluated: true, needsCheck: true };
  expect([isCompliant(standing, true), isCompliant(standing, false)]).toEqual([false, true]);
});

describe('a sum', () => {
  const NO_GAIN = { frequencyMHz: 2400, 'Power (W)': 0.0005 };

  test('needs SAR if any one source does', () => {
    // At 10 cm the two are at 0.84 of the limit, and the 5.8 GHz source is far over Pth.
    expect(groupOf([source(5800, 1, 0), source(28_000, 0.05, 0)], 0.1).verdict).toBe('sar-required');
  });

  test('is not shown if any one source is in its near field', () => {
    expect(groupOf([source(3.6, 100), source(2400, 0.1)], 1).verdict).toBe('not-shown');
  });

  test('is over the limit by the sources above 6 GHz, whatever SAR says of the others', () => {
    const verdict = (k) => groupOf([source(2400, 1, 0), source(28_000, 0.4 * Math.PI * k, 0)], 0.1).verdict;
    expect([IN, OUT].map(verdict)).toEqual(['sar-required', 'over-limit']);
  });

  test('is over the limit by a European field level, even within the density', () => {
    // 61 V/m is 9.87 W/m2, and 0.16 A/m is 9.65.
    const group = groupOf([source(2400, 4 * Math.PI * 4.9, 0), source(5800, 4 * Math.PI * 5, 0)], 1, 'EU');
    expect(group.verdict).toBe('over-limit');
    expect(group.totalRatio).toBeNear(0.99);
    expect(group.totalFieldRatio).toBeNear(9.9 / (377 * 0.16 ** 2), 1e-4);
  });

  test('has no distance and no ratios while one source has no gain', () => {
    const results = [{ exemption: 'none' }, { distanceM: 1, ratio: 0.1, fieldRatio: 0.1 }];
    const alone = results.map((result) => ({ result, source: { transmitter: { band: { lowMHz: 2400 } } } }));
    const { figures, standing } = judgeSum({ alone, radios: [] }, readStandard('EU'));
    expect([figures, verdictOf(standing)]).toStrictEqual([{}, 'not-evaluated']);
  });

  test('of 1 mW or less is exempt only under the rules of 2021', () => {
    const exemption = (standard) => groupOf([NO_GAIN, { ...NO_GAIN, 'Power (W)': 0.0001 }], 0.005, standard).exemption;
    expect(['FCC', 'FCC v06', 'EU'].map(exemption)).toEqual(['1-mw', 'none', 'en-62479']);
  });

  test('has no share of an exemption under the SAR test exclusion, where one source has', () => {
    // At 1 GHz and 10 mm the threshold is 30 mW.
    expect(groupOf([source(1000, 0.003)], 0.01, 'FCC v06').exemptionRatio).toBeNear(0.1);
    expect(groupOf([source(1000, 0.003), source(900, 0.003)], 0.01, 'FCC v06')).not.toHaveProperty('exemptionRatio');
  });

  test('needs SAR under the SAR test exclusion if one source up to 6 GHz is not excluded', () => {
    const verdict = (other) => groupOf([source(1000, 0.003), other], 0.01, 'FCC v06').verdict;
    expect([source(900, 1), source(28_000, 0.001)].map(verdict)).toEqual(['sar-required', 'not-shown']);
  });
});

describe('the modes of a lone radio', () => {
  const exemptionOf = (distance, ...modes) =>
    [modes, modes.toReversed()].map(
      (rows) =>
        groupOf(
          rows.map((row) => ({ ...row, radio: 'x' })),
          distance,
        ).exemption,
    );

  test('are not exempt if one has no exemption to try', () => {
    expect(exemptionOf(0.01, source(2400, 0.005), source(146, 0.005))).toEqual(['none', 'none']);
  });

  test('are named after the exemption that is hardest to meet', () => {
    // 1 mW into 30 dBi is a larger share of Pth than the other mode, but needs no share.
    expect(exemptionOf(0.3, source(2400, 0.001, 30), source(2400, 0.01))).toEqual(['sar-based', 'sar-based']);
    expect(exemptionOf(0.3, source(28_000, 1), source(2400, 0.01))).toEqual(['mpe-based', 'mpe-based']);
  });
});

describe('of the modes of a radio', () => {
  const itself = (value) => value;

  test('the worst counts wherever it stands, beside every row with no radio', () => {
    const sources = {
      alone: [1, 2],
      radios: [
        [30, 10, 20],
        [400, 500],
      ],
    };
    expect([sourceCount(sources), sumOver(sources, itself)]).toEqual([4, 533]);
    expect(rowsIn(sources)).toEqual([1, 2, 30, 10, 20, 400, 500]);
  });

  test('one with no figure leaves the sum without one', () => {
    for (const modes of [
      [1, NaN],
      [NaN, 1],
    ])
      expect(sumOver({ alone: [], radios: [modes] }, itself)).toBeNaN();
  });

  test('the first counts among equals', () => {
    expect(countedRows({ alone: [], radios: [['a', 'b']] }, () => 1)).toEqual(['a']);
  });
});

test.each([
  [{ powerW: 5 }, 600, true],
  [{ powerW: 4.9 }, 600, false],
  [{ powerW: 5 }, 599, false],
  [{ powerW: 1.25, paths: 4 }, 600, true],
  [{ eirpW: 100 }, 600, true],
  [{ eirpW: 99 }, 600, false],
])("whether %j at %d MHz is a base station's radio is %s", (feed, lowMHz, expected) => {
  expect(isOfBaseStation({ source: { transmitter: { paths: 1, band: { lowMHz }, ...feed } } })).toBe(expected);
});
