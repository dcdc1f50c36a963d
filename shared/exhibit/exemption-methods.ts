/** Each exemption's test, in words and formulas. */
import { sarAppliesTo } from '../calculation/judge-sum';
import type { Rule } from '../exemptions/types';
import type { Evaluation } from './cases';
import { type Block, formula, paragraph, sentences } from './content';
import { rowsByExemption, type Tried } from './exemption-sections';

function exclusionMethod(tried: readonly Tried[]): Block[] {
  const isBelow100 = ({ row }: Tried) => row.source.transmitter.band.lowMHz < 100;
  const byThreshold = tried.filter(({ row }) => row.result.sarExclusion === undefined);
  return [
    paragraph(
      'P is the time-averaged conducted power in mW, d the separation in mm, and the limit T is 3.0 for 1 g SAR or 7.5 for 10 g SAR of the extremities. From 100 to 6000 MHz and up to 50 mm, a source is excluded if the following holds. P and d are first rounded to whole numbers, and the result to one decimal. Under 5 mm, d is 5.',
    ),
    formula('(P / d) × √f_{GHz} ≤ T'),
    ...(byThreshold.length > 0
      ? [
          paragraph('Beyond 50 mm the threshold in mW is:'),
          formula('50 T / √f_{GHz} + (d − 50) × min(f_{MHz} / 150, 10)'),
        ]
      : []),
    ...(byThreshold.some(isBelow100)
      ? [
          paragraph(
            'Below 100 MHz and up to 50 mm, the threshold is half of that at 100 MHz and 50 mm. From there to 200 mm it is that at 100 MHz, times 1 + log(100 / f), with f in MHz.',
          ),
        ]
      : []),
  ];
}

const TITLES: Record<Rule['id'], string> = {
  '1-mw': 'The 1 mW exemption',
  'sar-based': 'The SAR-based exemption',
  'mpe-based': 'The MPE-based exemption',
  'ised-eirp': 'Exemption from routine evaluation',
  'sar-exclusion': 'The SAR test exclusion',
  'en-62479': 'The low-power exclusion',
};

const METHODS: Record<Rule['id'], (tried: readonly Tried[]) => Block[]> = {
  '1-mw': () => [
    paragraph(
      'A source is exempt at any distance if its available time-averaged power is at most 1 mW. Several are if they stay under 1 mW together. This exemption cannot be combined with the others.',
    ),
  ],
  'sar-based': (tried) => [
    paragraph(
      'From 300 to 6000 MHz and from 0.5 to 40 cm, the greater of the time-averaged power and the ERP, which is 2.15 dB below the EIRP, is compared with a threshold in mW. With f in GHz and d in cm, up to 20 cm:',
    ),
    formula('P_{th} = ERP_{20} × (d / 20)^{x},   x = −log(60 / (ERP_{20} × √f))'),
    paragraph(
      sentences(
        'ERP₂₀ is 2040 f below 1.5 GHz and 3060 from there on, and is itself the threshold from 20 to 40 cm.',
        tried.some(({ row }) => !row.source.transmitter.powerW) &&
          'There a source whose conducted power is not known is compared by its ERP alone (47 CFR 2.1091(c)(1)).',
      ),
    ),
  ],
  'mpe-based': () => [
    paragraph(
      'Beyond wavelength / 2π the ERP, which is 2.15 dB below the EIRP, is compared with a threshold in watts. With R in metres and f in MHz, it is 1920 R² up to 1.34 MHz, 3450 R²/f² up to 30 MHz, 3.83 R² up to 300 MHz, 0.0128 R² f up to 1500 MHz, and 19.2 R² above.',
    ),
  ],
  'ised-eirp': (tried) => [
    paragraph(
      tried.every(({ row }) => sarAppliesTo(row))
        ? 'Closer than 20 cm, the greater of the time-averaged conducted power and the EIRP is to be compared with the SAR exemption limits of section 6.3.'
        : 'From 20 cm on, the time-averaged EIRP is compared with a threshold in watts. With f in MHz, it is 1 below 20 MHz, 4.49/√f below 48 MHz, 0.6 below 300 MHz, 0.0131 f^0.6834 below 6000 MHz, and 5 from there on.',
    ),
  ],
  'sar-exclusion': exclusionMethod,
  'en-62479': () => [
    paragraph(
      'From 10 MHz to 300 GHz, a time-averaged power of at most 20 mW is excluded at any distance. The greater of conducted power and EIRP is compared, where both are known. The powers of sources that transmit together are added.',
    ),
  ],
};

/** The test of each rule that is used, once. */
export function exemptionMethod(evaluations: readonly Evaluation[]): Block[] {
  const tried = evaluations.flatMap(rowsByExemption);
  const rules = new Map(tried.flatMap(({ route }) => (route ? [[route.rule.id, route.rule] as const] : [])));
  return [...rules.values()].flatMap(({ id, citation }) => {
    const [first, ...rest] = METHODS[id](tried.filter(({ route }) => route?.rule.id === id));
    return first?.kind === 'paragraph' ? [paragraph(`${TITLES[id]}, ${citation}. ${first.text}`), ...rest] : [];
  });
}
