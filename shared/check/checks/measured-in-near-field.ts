/** A field strength that was measured too close to give an EIRP. */
import { lengthText } from '../../base/display';
import { finding } from '../../findings/finding';
import { isInNearField, nearFieldM } from '../../physics/far-field';
import { placeOfCell } from '../../reader/mapping/places';
import type { Check } from '../check';

export const measuredInNearField: Check = {
  table({ table, formula, sources }) {
    const entry = formula.budgets.find((budget) => budget.entry.field === 'fieldStrength')?.entry;
    return (entry ? sources : []).flatMap(({ index, source, result }) => {
      const { band, radiated } = source.transmitter;
      if (radiated?.kind !== 'field' || !isInNearField(band, radiated.atM)) return [];
      const message = `The field on row ${result.row} was measured inside wavelength / 2π, which is ${lengthText(nearFieldM(band.lowMHz))}, where it does not give an EIRP. Give the conducted power, or a field from further out.`;
      return [
        { index, finding: finding('check', 'measured-in-near-field', message, placeOfCell(table, index, entry?.key)) },
      ];
    });
  },
};
