/** Some items in lists that share a key. */
export function grouped<Item>(items: readonly Item[], keyOf: (item: Item) => unknown): Item[][] {
  const groups = new Map<unknown, Item[]>();
  for (const item of items) append(groups, keyOf(item), item);
  return [...groups.values()];
}

/** Adds an item to the list under a key. */
export function append<Key, Item>(lists: Map<Key, Item[]>, key: Key, item: Item): void {
  const list = lists.get(key);
  if (list) list.push(item);
  else lists.set(key, [item]);
}

/** The items that pass a test, or all of them if none does. */
export function prefer<Item>(items: Item[], test: (item: Item) => boolean): Item[] {
  const passing = items.length > 1 ? items.filter(test) : [];
  return passing.length > 0 ? passing : items;
}

/** A value with every choice among some factors applied. @example withAnyOf(1, [2, 3]) // [1, 2, 3, 6] */
export function withAnyOf(value: number, factors: readonly number[]): number[] {
  return factors.reduce((all, factor) => (factor === 1 ? all : [...all, ...all.map((one) => one * factor)]), [value]);
}

/** The items in their order, but no more than `most` of those that share a key. */
export function atMostOfEach<Item>(most: number, items: readonly Item[], keyOf: (item: Item) => unknown): Item[] {
  const kept = new Set(grouped(items, keyOf).flatMap((same) => same.slice(0, most)));
  return items.filter((item) => kept.has(item));
}
