/** The short forms of `columns` and `given`, for flags, queries and formula arguments. */
import { InputError } from '../../base/errors';
import { quote } from '../../cells/cells';
import { findUnit } from '../../quantities/units';

type Pair = [key: string, value: string];

const invalid = (message: string) => new InputError(message, 'invalid-option');

/** A flow or a formula has one box for the option, so several pairs may share it, with semicolons between. */
function pairsIn(texts: readonly string[], option: string, form: string): Pair[] {
  return texts
    .flatMap((list) => list.split(/;\s*(?=[A-Za-z]+=)/))
    .filter((pair) => pair.trim() !== '')
    .map((pair) => {
      const [, key, value = ''] = /^\s*([A-Za-z]+)=([^]*)$/.exec(pair) ?? [];
      if (!key) throw invalid(`${option} is ${quote(pair)}. Write it as ${form}.`);
      return [key, value];
    });
}

function withoutRepeats(pairs: Pair[], option: string): Record<string, string> {
  const repeated = pairs.find(([key], index) => pairs.findIndex(([other]) => other === key) !== index);
  if (repeated) throw invalid(`${option} gives ${repeated[0]} twice.`);
  return Object.fromEntries(pairs);
}

function withUnitApart([field, value]: Pair): Pair[] {
  const colon = value.lastIndexOf(':');
  const unit = value.slice(colon + 1);
  if (colon < 0 || !(findUnit(unit) ?? unit === 'MW')) return [[field, value]];
  const unitPair: Pair = [`${field}Unit`, unit];
  return colon > 0 ? [[field, value.slice(0, colon)], unitPair] : [unitPair];
}

/** @example columnsFromPairs(['power=Pout:W', 'ignore=Floor']) // { power: 'Pout', powerUnit: 'W', ignore: ['Floor'] } */
export function columnsFromPairs(texts: readonly string[]): Record<string, string | string[]> {
  const pairs = pairsIn(texts, 'column', 'field=Heading or field=Heading:unit, such as power=Pout:W');
  const ignore = pairs.flatMap(([key, value]) => (key === 'ignore' ? [value] : []));
  const others = withoutRepeats(pairs.filter(([key]) => key !== 'ignore').flatMap(withUnitApart), 'column');
  return ignore.length > 0 ? { ...others, ignore } : others;
}

/** @example givenFromPairs(['frequency=5800; gain=3 dBd']) // { frequency: '5800', gain: '3 dBd' } */
export function givenFromPairs(texts: readonly string[]): Record<string, string> {
  return withoutRepeats(pairsIn(texts, 'given', 'field=value, such as frequency=5800'), 'given');
}
