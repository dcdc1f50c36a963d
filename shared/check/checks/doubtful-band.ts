/** A frequency that can be read in another way. */
import { unlessRefused } from '../../base/errors';
import { FormattedCell, quote, textOf } from '../../cells/cells';
import type { Explanation } from '../../findings/remedy';
import type { Band } from '../../physics/band';
import { readBand } from '../../quantities/band';
import { bandNamed } from '../../quantities/band-names';
import { plainNumber } from '../../quantities/read-quantity';
import { MHZ } from '../../quantities/units';
import type { Formula } from '../../reader/apply/formula';
import { writtenNumber } from '../../reader/mapping/cell-values';
import { cellsOf, type Entry, isMarked } from '../../reader/mapping/entry';
import { sampleOf } from '../../reader/mapping/table';
import { type Check, findingAt } from '../check';

/** Wi-Fi's bands in GHz. Few tables are about these frequencies in MHz, where the limit is far higher. */
const WIFI_GHZ: Band[] = [
  { lowMHz: 2.4, highMHz: 2.4835 },
  { lowMHz: 5.15, highMHz: 5.32 },
  { lowMHz: 5.5, highMHz: 5.895 },
];
const isWifi = (number: number) => WIFI_GHZ.some(({ lowMHz, highMHz }) => number >= lowMHz && number <= highMHz);

/** "Band 160" is an amateur's 160 m, and "Band 260" is at 39 GHz. */
function numberThatIsAName(entry: Entry, numbers: readonly number[]): string | undefined {
  if (entry.unit || !isMarked(entry, 'band-name')) return undefined;
  const twofold = numbers.find(
    (number) => number >= 100 && ((number < 1000 && bandNamed(`${number} m`)) || bandNamed(`n${number}`)),
  );
  return twofold === undefined
    ? undefined
    : `${quote(entry.heading)} holds ${twofold}, which was read as MHz but is also the name of a band. Put the unit in the heading, or write the name in full.`;
}

function nameAmongNumbers({ heading, unit }: Entry, cells: readonly unknown[]): string | undefined {
  const name =
    unit && cells.find((cell): cell is string => typeof cell === 'string' && !/\d{3}/.test(cell) && !!bandNamed(cell));
  return (
    name &&
    `${quote(heading)} holds the name ${quote(name)} where other rows have a frequency. It was judged over the whole of that band. Write the frequency in its place.`
  );
}

function nameOrNumber(entry: Entry, cells: readonly unknown[]): string | undefined {
  const numbers = entry.key === undefined || entry.plan ? [] : cells.flatMap((cell) => plainNumber(cell) ?? []);
  return numbers.length === 0 ? undefined : (numberThatIsAName(entry, numbers) ?? nameAmongNumbers(entry, cells));
}

function gigahertzAsMegahertz(entry: Entry, cells: readonly unknown[], formula: Formula): Explanation | undefined {
  if ((entry.unit ?? MHZ) !== MHZ) return undefined;
  const { decimalMark, pointIsDecimal } = formula;
  const bare = cells.filter((cell) => !/[a-z]/i.test(textOf(cell)) && !(cell instanceof FormattedCell));
  const numbers = bare.map(writtenNumber);
  // Beside 806 and 935, "1,815" is more likely in the thousands, whatever the file's decimal mark.
  const isInThousands = (cell: unknown) =>
    typeof cell === 'string' &&
    /^[1-7][.,]\d{3}$/.test(cell) &&
    (unlessRefused(() => readBand(cell, { name: '', unit: MHZ, decimalMark, pointIsDecimal }).lowMHz) ?? 10) < 10;
  const inThousands = numbers.some((mhz) => mhz > 300) ? bare.find(isInThousands) : undefined;
  const number = numbers.find(isWifi) ?? writtenNumber(inThousands);
  if (Number.isNaN(number)) return undefined;
  return {
    cause: `${quote(entry.heading)} holds ${number}, which was read as ${number} MHz.`,
    advice: 'If it is in GHz, say so in the heading; if not, write "MHz" in the cell.',
    remedy: { kind: 'set-unit', field: 'frequency', unit: 'GHz' },
  };
}

export const doubtfulBand: Check = {
  table: ({ table, formula }) =>
    formula.frequency.flatMap((entry) => {
      const cells = [...new Set(cellsOf(entry, { table, sample: sampleOf(table, Infinity) }))];
      const doubts = [nameOrNumber(entry, cells), gigahertzAsMegahertz(entry, cells, formula)];
      return doubts.flatMap((doubt) => (doubt ? [findingAt(table, entry, 'check', 'doubtful-band', doubt)] : []));
    }),
};
