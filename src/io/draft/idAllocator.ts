/** Allocates unique ids. */
export class IdAllocator {
  private readonly used: Set<string>;
  private readonly lastNumber = new Map<string, number>();

  constructor(used: Iterable<string> = []) {
    this.used = new Set(used);
  }

  has(id: string): boolean {
    return this.used.has(id);
  }

  /** Reserves and returns `id`, with a numeric suffix if it is already in use. */
  allocate(id: string): string {
    if (this.used.has(id)) return this.allocateNumbered(`${id}-`, 2);
    this.used.add(id);
    return id;
  }

  allocateNumbered(prefix: string, first = 1): string {
    let number = this.lastNumber.get(prefix) ?? first;
    while (this.used.has(prefix + number)) number++;
    this.lastNumber.set(prefix, number);
    return this.allocate(prefix + number);
  }
}
