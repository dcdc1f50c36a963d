/** A test that ignores the gain can exempt a source close by whose beam is over the limit where density counts again. */
import { rowsIn } from '../../calculation/radios';
import { verdictOf } from '../../calculation/verdict';
import { finding } from '../../findings/finding';
import { nearFieldM, PORTABLE_WITHIN_M } from '../../physics/far-field';
import type { Check } from '../check';

export const overLimitFurtherOut: Check = {
  sum({ sources, standing, figures: { combinedDistanceM = 0 } }) {
    if (verdictOf(standing) !== 'exempt' || combinedDistanceM <= PORTABLE_WITHIN_M) return [];
    if (rowsIn(sources).some(({ source }) => combinedDistanceM <= nearFieldM(source.transmitter.band.lowMHz)))
      return [];
    return [
      finding('check', 'over-limit-further-out', {
        cause: 'The sources meet an exemption, but with their antenna gain the power density is over the limit.',
        reachM: combinedDistanceM,
        advice: 'Check the gain, or keep people beyond that distance.',
      }),
    ];
  },
};
