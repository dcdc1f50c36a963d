/** Excel takes a band such as 2-6 for a date, and "List rows" gives a date as its serial number. */
import { finding } from '../../findings/finding';
import { MHZ } from '../../quantities/units';
import { placeOfCell } from '../../reader/mapping/places';
import { recordAt } from '../../reader/mapping/table';
import type { Check } from '../check';

/** The years 2020 to 2035. */
const DATE_SERIALS = { from: 43_831, to: 49_674 };

const isSerial = (cell: unknown) =>
  Number.isInteger(Number(cell)) && Number(cell) >= DATE_SERIALS.from && Number(cell) <= DATE_SERIALS.to;

export const dateAsFrequency: Check = {
  table({ table, formula, sources }) {
    const { key, unit = MHZ } = formula.frequency[0] ?? {};
    // A workbook's formats tell a date from a number.
    if (key === undefined || table.sheet?.keepsFormats || unit !== MHZ) return [];
    return sources
      .filter(({ result, index }) => result.frequencyMHz >= DATE_SERIALS.from && isSerial(recordAt(table, index)[key]))
      .map(({ result, index }) => {
        const message = `The frequency on row ${result.row}, ${result.frequencyMHz}, may be the serial number of a date that Excel made of a band. If so, format the cell as text and type the band again. If not, write "MHz" after it.`;
        const place = { ...placeOfCell(table, index, key), ignore: 'date-as-frequency' };
        return { index, finding: finding('check', 'date-as-frequency', message, place) };
      });
  },
};
