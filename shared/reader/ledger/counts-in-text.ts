import { quote, textOf } from '../../cells/cells';
import { recordAt } from '../shape/types';
import { hasTerm } from '../terms/types';
import { notRead } from './not-read';
import type { Books, TableFinding } from './types';

/** "x4", "4x panel", "qty 4" and "4 off" say how many there are, but not of what. "2x2" and "X55" do not. */
const HOW_MANY =
  /(?:^|[\s(])(?:[x×] ?(\d\d?)|(\d\d?) ?[x×](?= \p{L}|\)|$)|(?:[Qq]ty|QTY|[Qq]uantity)\W{0,3}(\d\d?)|(\d\d?) ?(?:off|pcs|units|identical|Stk|Stück))(?=$|[\s),;]|\.(?!\d))/u;
/** As in "2 x 2" and "1.2 m x 3 m". */
const PRODUCT = /\b\d+ [x×] \d|[x×] ?\d+ ?(?:[cm]?m|ft|in|MHz)\b/;

function saysHowMany(cell: unknown): boolean {
  const counts = typeof cell === 'string' && cell.length < 200 ? HOW_MANY.exec(cell) : null;
  return !!counts && !PRODUCT.test(counts.input) && counts.slice(1).some((count) => Number(count) > 1);
}

/** A count among a row's names or remarks, where the table has no other. Every row is looked at, since one is enough. */
export function countsInText(books: Books): TableFinding[] {
  const { table, recipe } = books;
  if (hasTerm(recipe.terms, 'paths')) return [];
  return recipe.terms.flatMap((term) => {
    const { key, field, chosen } = term;
    if (key === undefined || chosen || (field !== 'label' && field !== 'ignore')) return [];
    const index = table.records.findIndex((_, at) => saysHowMany(recordAt(table, at)[key]) && !table.asides.has(at));
    if (index < 0) return [];
    const why = ` as a count, but says ${quote(textOf(recordAt(table, index)[key]))}`;
    return [
      notRead(
        books,
        term,
        'check',
        why,
        'If that many sources each have the row\'s power, give the count a column headed "Paths".',
      ),
    ];
  });
}
