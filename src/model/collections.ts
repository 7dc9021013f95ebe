export function addTo<Key>(totals: Map<Key, number>, key: Key, amount: number): void {
  totals.set(key, (totals.get(key) ?? 0) + amount);
}

/** Adds `amount` to `tables[table][key]`. */
export function addWithin<Table, Key>(
  tables: Map<Table, Map<Key, number>>,
  table: Table,
  key: Key,
  amount: number,
): void {
  const totals = tables.getOrInsertComputed(table, () => new Map());
  addTo(totals, key, amount);
}

export function sumBy<Item>(items: Iterable<Item>, getAmount: (item: Item) => number): number {
  let total = 0;
  for (const item of items) total += getAmount(item);
  return total;
}

export function sumValues(amounts: Iterable<number>): number {
  return sumBy(amounts, (amount) => amount);
}

/** The first item with the lowest score. */
export function minBy<Item>(items: Iterable<Item>, getScore: (item: Item) => number): Item | undefined {
  let best: Item | undefined;
  let lowest = Infinity;
  for (const item of items) {
    const score = getScore(item);
    if (best === undefined || score < lowest) [best, lowest] = [item, score];
  }
  return best;
}

/** The keys of `amounts`, by descending value. */
export function sortKeysByValueDescending<Key>(amounts: ReadonlyMap<Key, number>): Key[] {
  return [...amounts.keys()].sort((a, b) => amounts.get(b)! - amounts.get(a)!);
}

/** A collision-free key for an ordered pair of ids. */
export function toPairKey(a: string, b: string): string {
  return JSON.stringify([a, b]);
}

/** A copy of `list` with twice the length. */
export function copyWithDoubleCapacity<List extends Int32Array | Float64Array>(
  list: List,
  ArrayType: new (length: number) => List,
): List {
  const longer = new ArrayType(2 * list.length);
  longer.set(list);
  return longer;
}

/** Evaluates `compute` on the first call, and caches its result. */
export function memoizeOnce<Value>(compute: () => Value): () => Value {
  let cached: { value: Value } | undefined;
  return () => (cached ??= { value: compute() }).value;
}
