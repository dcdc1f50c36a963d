import { listed, powerText, roundedUp } from '../base/display';
import { isInNearFieldOf } from '../calculation/judge-sum';
import { rowsIn } from '../calculation/radios';
import { byGravity, isPass, type Verdict } from '../calculation/verdict';
import { percentText } from '../charts/shares';
import type { SourceRow } from '../groups/types';
import { labelOf } from '../report/row-label';
import { isFcc } from '../standards/limits';
import { type Case, type Evaluation, isByDensity } from './cases';
import { type Block, sentences, table } from './content';
import { rowsByExemption } from './exemption-sections';
import { atText, NOT_KNOWN, standardNames, statedLength } from './figures';

export const STANDINGS: Record<Verdict, string> = {
  error: 'No result',
  'over-limit': 'Fails',
  'to-check': 'To check',
  exempt: 'Exempt',
  'sar-required': 'SAR applies',
  'not-shown': 'Not shown',
  complies: 'Complies',
  'not-evaluated': 'Gain limited',
};

const inSentence = (row: SourceRow) => labelOf(row).replace(/, (?=[^,]*$)/, ' at ');

/** How the sources are taken to transmit, to open a sentence with. */
function condition({ options, rows }: Evaluation): string {
  if (rows.length === 1) return 'At';
  if (!options.together) return 'With all bands on, at';
  return options.together.length > 0 ? 'In the worst combination, at' : 'With one source on at a time, at';
}

function citationsOf(evaluations: readonly Evaluation[]): string {
  const rules = evaluations
    .flatMap(rowsByExemption)
    .flatMap(({ row, route }) => (row.result.exempt && route ? [route.rule.citation] : []));
  const sums = evaluations.flatMap(({ result, limits }) =>
    result.exemption === 'multi-source' && isFcc(limits) ? ['47 CFR 1.1307(b)(3)(ii)(B)'] : [],
  );
  return listed([...new Set([...rules, ...sums])], 'and');
}

function whyNotShown(one: Case, { result, worst, limits }: Evaluation): string {
  const rows = rowsIn(worst.sources);
  if (worst.isSumNotShown)
    return `Each source is excluded from SAR testing by itself under ${limits.name}. The sum of those that transmit together is not shown here.`;
  if (result.notes?.includes('ised-sar-table'))
    return `Under ${limits.name}, the greater of conducted power and EIRP, at most ${powerText(Math.max(...rows.map((row) => row.result.exemptionPowerW ?? 0)))}, must still be compared with RSS-102 Issue 6, section 6.3.`;
  const near = rows.filter(isInNearFieldOf);
  return sentences(
    `For ${listed(near.slice(0, 3).map(inSentence), 'and')}, ${atText(one)} is within wavelength / 2π of the antenna, where this model cannot show compliance with the ${limits.name} limits.`,
    near.every((row) => row.result.exemption === '1-mw') &&
      'Alone it is exempt at 1 mW or less, but that exemption does not hold in a sum with other sources.',
  );
}

function sentenceFor(verdict: Verdict, one: Case, some: Evaluation[]): string {
  const [first] = some;
  if (!first) return '';
  const [names, at] = [standardNames(some), `${condition(first)} ${atText(one)}`];
  const exempt = rowsByExemption(first)
    .filter(({ row }) => !isByDensity(row))
    .map(({ row }) => inSentence(row));
  const words: Record<Verdict, () => string> = {
    error: () => '',
    'over-limit': () =>
      sentences(
        `${at} exposure exceeds the ${names} limits. People must stay at least ${statedLength(one.separationM)} away.`,
        some.some(({ result }) => result.sarApplies) && 'Under 20 cm, SAR also applies.',
      ),
    'to-check': () =>
      `Whether the ${names} limits are met is not shown until this is resolved: ${first.checks.map(({ message }) => message).join(' ')}`,
    exempt: () => `${at} the equipment is exempt from routine evaluation under ${citationsOf(some)}.`,
    'sar-required': () =>
      `${at} no exemption is met, and a power density calculation cannot show compliance with the ${names} limits. A SAR evaluation is required.`,
    'not-shown': () => some.map((evaluation) => whyNotShown(one, evaluation)).join(' '),
    complies: () =>
      sentences(
        `${at} or more, exposure is within the ${names} limits.`,
        exempt.length > 0 &&
          `Exempt from routine evaluation, and transmitting apart from the other sources: ${listed(exempt.slice(0, 5), 'and')}.`,
      ),
    'not-evaluated': () =>
      `No antenna is given. At ${atText(one)} each source, transmitting alone, is within the ${names} limits up to the highest gain that is listed for it.`,
  };
  return words[verdict]();
}

/** One conclusion for a group: that of its worst standard, followed by what holds under the others. */
function conclusionOf(one: Case): Block {
  const verdicts = [...new Set(one.evaluations.map(({ result }) => result.verdict))].sort(byGravity);
  const [worst = 'error'] = verdicts;
  const texts = verdicts.map((verdict) =>
    sentenceFor(
      verdict,
      one,
      one.evaluations.filter(({ result }) => result.verdict === verdict),
    ),
  );
  return {
    kind: 'verdict',
    passes: isPass(worst) || worst === 'not-evaluated',
    text: `${STANDINGS[worst].toUpperCase()}. ${one.name ? `${one.name}: ` : ''}${texts.join(' ')}`,
  };
}

/** The conclusions, and all standards side by side. */
export function resultSection(cases: readonly Case[]): Block[] {
  const rows = cases.flatMap((one) => one.evaluations.map((evaluation) => ({ one, ...evaluation })));
  type Line = (typeof rows)[number];
  const hasDensity = ({ worst, result }: Line) =>
    result.totalRatio !== undefined && (rowsIn(worst.sources).every(isByDensity) || worst.standing.isOverLimit);
  const hasShare = (line: Line) =>
    !hasDensity(line) && line.result.exemptionRatio !== undefined && line.result.exemption !== '1-mw';
  const summary = table('Worst case', rows, [
    cases.length > 1 && ['Group', 2, ({ one }) => one.name || 'Unnamed'],
    ['Standard', 2, ({ limits }) => limits.name],
    [
      'Evaluated at',
      1.4,
      ({ one }) => (one.atM === undefined ? atText(one).replace('the distances', 'as') : statedLength(one.atM)),
      true,
    ],
    rows.some(hasDensity) && [
      'Compliance distance (m)',
      1.5,
      (line) => (hasDensity(line) ? roundedUp(line.result.combinedDistanceM ?? 0) : NOT_KNOWN),
      true,
    ],
    rows.some(hasDensity) && [
      'Share of limit',
      1.4,
      (line) =>
        hasDensity(line)
          ? percentText(Math.max(line.result.totalRatio ?? 0, line.result.totalFieldRatio ?? 0))
          : NOT_KNOWN,
      true,
    ],
    rows.some(hasShare) && [
      'Share of threshold',
      1.4,
      (line) => (hasShare(line) ? percentText(line.result.exemptionRatio ?? 0) : NOT_KNOWN),
      true,
    ],
    ['Result', 1.6, ({ result }) => STANDINGS[result.verdict], true],
  ]);
  return [...cases.map(conclusionOf), ...(rows.length > 1 || rows.some(hasDensity) ? [summary] : [])];
}
