import type { NamedLimits } from '../../calculation/source';
import type { Tier } from '../../standards/limits';
import { STANDARDS } from '../../standards/list';
import type { Standard } from '../../standards/types';
import { wordsOf } from './spelling';
import { says, type Wording } from './wording';

/** The longest first, so that "ICNIRP 2020" is not also a bare "ICNIRP". */
const NAMES = STANDARDS.flatMap((standard) =>
  [standard.id, ...(standard.aliases ?? [])].map((name) => ({ standard, name: ` ${wordsOf(name).join(' ')} ` })),
).sort((a, b) => b.name.length - a.name.length);

function standardIn({ tokens }: Wording): Standard | undefined {
  let text = ` ${tokens.map((token) => token.text).join(' ')} `;
  const named = new Set<Standard>();
  for (const { standard, name } of NAMES) {
    if (text.includes(name)) named.add(standard);
    text = text.replaceAll(name, ' ');
  }
  const [first, ...others] = named;
  // "EN 50385, against ICNIRP 1998" names one set of limits twice.
  return others.every((other) => other.public.rows === first?.public.rows) ? first : undefined;
}

function tierIn(wording: Wording): Tier | undefined {
  // "General population / controlled" has been printed over a column for workers.
  if (says(wording, 'occupational')) return says(wording, 'uncontrolled') ? undefined : 'occupational';
  return says(wording, 'uncontrolled', 'public') ? 'public' : undefined;
}

/** @example basisOf(wordingOf('IC limit, non-occupational')) // ISED, for the public */
export function limitsNamedIn(wording: Wording): NamedLimits {
  return { standard: standardIn(wording), tier: tierIn(wording) };
}
