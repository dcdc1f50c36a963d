/** A row's antenna takes it over the band's cap on radiated power. */
import { finding } from '../../findings/finding';
import { placeOfCell } from '../../reader/mapping/places';
import type { Check } from '../check';

export const gainOverCap: Check = {
  table: ({ table, formula: { caps }, sources }) =>
    (caps.length > 0 ? sources : [])
      .filter(({ result }) => result.notes.includes('over-cap'))
      .map(({ index, result }) => {
        const message = `With its antenna, row ${result.row} radiates more than its cap allows. Lower the gain or the power; or if the cap is an ERP, say so after it.`;
        const place = { ...placeOfCell(table, index, caps[0]?.key), ignore: 'gain-over-cap' };
        return { index, finding: finding('check', 'gain-over-cap', message, place) };
      }),
};
