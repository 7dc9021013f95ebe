/** Uniform in [0, 1). */
export type Random = () => number;

/** A Weyl sequence through a 32-bit mixer: the same seed gives the same numbers on every machine. */
export function createSeededRandom(seed: number): Random {
  let state = seed | 0;
  return () => {
    state = (state + 0x9e3779b9) | 0;
    let bits = Math.imul(state ^ (state >>> 16), 0x85ebca6b);
    bits = Math.imul(bits ^ (bits >>> 13), 0xc2b2ae35);
    return ((bits ^ (bits >>> 16)) >>> 0) / 2 ** 32;
  };
}

export function toShuffled<T>(items: Iterable<T>, random: Random): T[] {
  const order = [...items];
  for (let last = order.length - 1; last > 0; last--) {
    const other = Math.floor(random() * (last + 1));
    [order[last], order[other]] = [order[other], order[last]];
  }
  return order;
}

/** Undefined for an empty list. */
export function pickRandom<Member>(list: readonly Member[], random: Random): Member | undefined {
  return list[Math.floor(random() * list.length)];
}
