/** Frequencies that can be read in another way. */
import { unlessRefused } from '../../base/errors';
import { quote, textOf } from '../../cells/cells';
import type { Band } from '../../physics/band';
import { readBand } from '../../quantities/band';
import { bandNamed } from '../../quantities/band-names';
import { plainNumber } from '../../quantities/read-quantity';
import { MHZ } from '../../quantities/units';
import { says } from '../headings/wording';
import { writtenNumber } from '../terms/cell-evidence';
import { cellsOf, type Term } from '../terms/types';
import { type Books, findingAt, type TableFinding } from './types';

/** "Band 160" is an amateur's 160 m, and "Band 260" is at 39 GHz. */
function numberThatIsAName({ heading, unit, wording }: Term, numbers: readonly number[]): string | undefined {
  if (unit || !says(wording, 'band') || says(wording, 'frequency')) return undefined;
  const twofold = numbers.find(
    (number) => number >= 100 && ((number < 1000 && bandNamed(`${number} m`)) || bandNamed(`n${number}`)),
  );
  return twofold === undefined
    ? undefined
    : `${quote(heading)} holds ${twofold}, which was read as MHz but is also the name of a band. Put the unit in the heading, or write the name in full.`;
}

function nameAmongNumbers({ heading, unit }: Term, cells: readonly unknown[]): string | undefined {
  const name = unit && cells.map(textOf).find((text) => !/\d{3}/.test(text) && bandNamed(text));
  return (
    name &&
    `${quote(heading)} holds the name ${quote(name)} where other rows have a frequency. It was judged over the whole of that band. Write the frequency in its place.`
  );
}

function nameOrNumber(books: Books, term: Term): string | undefined {
  const cells = term.key === undefined || term.plan ? [] : cellsOf(term, books);
  const numbers = cells.flatMap((cell) => plainNumber(cell) ?? []);
  return numbers.length === 0 ? undefined : (numberThatIsAName(term, numbers) ?? nameAmongNumbers(term, cells));
}

/** Wi-Fi's bands in GHz. Few tables are about these frequencies in MHz, where the limit is far higher. */
const WIFI_GHZ: Band[] = [
  { lowMHz: 2.4, highMHz: 2.4835 },
  { lowMHz: 5.15, highMHz: 5.32 },
  { lowMHz: 5.5, highMHz: 5.895 },
];
const isWifi = (number: number) => WIFI_GHZ.some(({ lowMHz, highMHz }) => number >= lowMHz && number <= highMHz);

function gigahertzAsMegahertz(books: Books, term: Term): string | undefined {
  if ((term.unit ?? MHZ) !== MHZ) return undefined;
  const { decimalMark, pointIsDecimal } = books.recipe;
  const bare = cellsOf(term, books).filter((cell) => !/[a-z]/i.test(textOf(cell)));
  const numbers = bare.map(writtenNumber);
  // Beside 806 and 935, "1,815" is more likely in the thousands, whatever the file's decimal mark.
  const isInThousands = (cell: unknown) =>
    typeof cell === 'string' &&
    /^[1-7][.,]\d{3}$/.test(cell) &&
    numbers.some((mhz) => mhz > 300) &&
    (unlessRefused(() => readBand(cell, { name: '', unit: MHZ, decimalMark, pointIsDecimal }).lowMHz) ?? 10) < 10;
  const number = numbers.find(isWifi) ?? bare.filter(isInThousands).map(writtenNumber)[0];
  return number === undefined || books.isProved()
    ? undefined
    : `${quote(term.heading)} holds ${number}, which was read as ${number} MHz. If it is in GHz, say so in the heading; if not, write "MHz" in the cell.`;
}

export function doubtfulBands(books: Books): TableFinding[] {
  return [nameOrNumber, gigahertzAsMegahertz].flatMap((doubtOf) =>
    books.recipe.frequency.flatMap((term) => {
      const message = doubtOf(books, term);
      return message ? [findingAt(books, term, 'check', 'doubtful-band', message)] : [];
    }),
  );
}
