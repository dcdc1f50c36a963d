import { useMemo } from 'preact/hooks';
import { readingOf } from '../../../shared/assessment/to-result';
import type { Assessment } from '../../../shared/groups/types';
import { countsLine, PROOF_WORDS, USE_WORDS } from '../../../shared/report/wording';
import { Section } from './controls';

const MOST = 5;

/** Under a verdict that is not a pass, "0 errors" would read as an all-clear. */
const withoutZeros = (counts: string) => counts.replace(/, 0 \w+/g, '');

/** The EIRP formula of each table, and whether it agrees with the table's own results. */
export function Reading({ assessment, isSound }: { assessment: Assessment; isSound: boolean }) {
  const readings = assessment.tables.slice(0, MOST).flatMap(readingOf);
  const counts = useMemo(() => countsLine(assessment), [assessment]);
  return (
    <Section title="How it was read" open>
      {readings.map(({ recipe, proof, ledger }, index) => {
        const unread = ledger.filter(({ use, column }) => column && (use === 'harmless' || use === 'unexplained'));
        return (
          <div key={index}>
            <code class="recipe">{recipe}</code>
            <p class="quiet">
              {PROOF_WORDS[proof]}{' '}
              {unread.length > 0 &&
                `Not read: ${unread
                  .slice(0, 30)
                  .map(({ column = '', use }) => `${column} (${USE_WORDS[use]})`)
                  .join(', ')}.`}
            </p>
          </div>
        );
      })}
      <p class="quiet">{isSound ? counts : withoutZeros(counts)}.</p>
    </Section>
  );
}
