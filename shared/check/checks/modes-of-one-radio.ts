/** Only all bands on fails, and the rows look like modes that take turns. */
import { judgeSum } from '../../calculation/judge-sum';
import { rowsIn, sourceCount } from '../../calculation/radios';
import { isPass, verdictOf } from '../../calculation/verdict';
import { finding } from '../../findings/finding';
import { likelyRadios, suggestedRadios } from '../../groups/suggest-radios';
import { lineJoining } from '../../groups/together-evidence';
import { NONE_TOGETHER } from '../../reader/options/together';
import { type Check, rowNumbers } from '../check';

export const modesOfOneRadio: Check = {
  sum({ sources, standing, isSumNotShown }, { limits, together }) {
    const verdict = verdictOf(standing);
    if (together || isPass(verdict) || verdict === 'not-evaluated' || sourceCount(sources) === 1) return [];
    const rows = rowsIn(sources);
    const radios = [...likelyRadios(rows).values()];
    const remedy = { kind: 'together', group: rows[0]?.result.group } as const;
    if (radios.length >= sourceCount(sources)) {
      const cause = 'Each source is excluded by itself, but their sum is not shown.';
      const advice = 'If they never transmit together, say so.';
      const option = `Give together="${NONE_TOGETHER}".`;
      return isSumNotShown ? [finding('info', 'modes-of-one-radio', { cause, advice, option, remedy })] : [];
    }
    if (radios.some((modes) => modes[0] && lineJoining(modes[0].read.table, modes))) return [];
    const apart = judgeSum({ alone: [], radios }, limits).standing;
    if (verdict === 'over-limit' ? apart.isOverLimit : !isPass(verdictOf(apart))) return [];
    const offer = suggestedRadios(rows).map(({ name }) => name);
    const problem = verdict === 'over-limit' ? 'is over the limit' : 'is not shown to be exempt';
    return [
      finding(verdict === 'over-limit' ? 'check' : 'info', 'modes-of-one-radio', {
        cause: `With all bands on the sum ${problem}, but rows ${rowNumbers(radios.filter((modes) => modes.length > 1).flat())} look like modes of radios that use one at a time.`,
        option: `If they are, give together="${offer.join(' + ')}".`,
        remedy,
      }),
    ];
  },
};
