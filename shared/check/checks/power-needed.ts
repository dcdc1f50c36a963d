/** A row known only by what it radiates may well be exempt, so it is asked for its power and not sent to a SAR lab. */
import { rowsIn } from '../../calculation/radios';
import { figuresOf } from '../../calculation/row-figures';
import { usesSarExclusion } from '../../exemptions/list';
import { finding } from '../../findings/finding';
import type { SourceRow } from '../../groups/types';
import { DIPOLE_GAIN } from '../../physics/decibels';
import { FCC } from '../../standards/fcc';
import { type Check, rowNumbers } from '../check';

export const powerNeeded: Check = {
  sum({ sources, standing }, options) {
    const { limits } = options;
    const hasExemptions = limits.standard === FCC || usesSarExclusion(limits);
    if (!hasExemptions || standing.isExempt || !(standing.sarApplies || standing.inNearField)) return [];
    const lacking = rowsIn(sources).filter(({ source }) => source.transmitter.powerW === undefined);
    // The FCC's tests take at least the ERP, so a row that fails on that fails whatever its power is.
    const couldPass = ({ source, result }: SourceRow) => {
      const { eirpW = 0, duty, paths } = source.transmitter;
      const transmitter = { ...source.transmitter, powerW: eirpW / DIPOLE_GAIN / duty / paths };
      return usesSarExclusion(limits) || figuresOf(result.row, { ...source, transmitter }, [], options).exempt;
    };
    if (lacking.length === 0 || !lacking.every(couldPass)) return [];
    return [
      finding('check', 'power-needed', {
        cause: `An exemption may apply, but it needs the conducted power, and row ${rowNumbers(lacking)} gives only what is radiated.`,
        advice: 'Give the power or the antenna gain a column, or supply the gain.',
        option: 'Give it as in given gain=0.',
        remedy: { kind: 'give', fields: ['gain'] },
      }),
    ];
  },
};
