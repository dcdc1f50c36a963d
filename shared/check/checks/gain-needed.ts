/** Rows with no gain may each be exempt, and yet not together. Only a table of caps is there for anything else. */
import { rowsIn } from '../../calculation/radios';
import { verdictOf } from '../../calculation/verdict';
import { finding } from '../../findings/finding';
import type { SourceRow } from '../../groups/types';
import type { Check } from '../check';

export const gainNeeded: Check = {
  sum({ sources, standing }) {
    const lacksGain = ({ result, source }: SourceRow) => result.eirpW === undefined && !source.capEirpW;
    if (verdictOf(standing) !== 'not-evaluated' || !rowsIn(sources).some(lacksGain)) return [];
    return [
      finding('check', 'gain-needed', {
        cause: 'Together the sources meet no exemption, and with no antenna gain there is no density to judge.',
        advice: 'Give the gain, or say which of them transmit at once.',
        option: 'The together option does that.',
        remedy: { kind: 'give', fields: ['gain'] },
      }),
    ];
  },
};
