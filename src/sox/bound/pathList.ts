import { copyWithDoubleCapacity } from "../../model/collections";

/** The resources that a path uses, per fastest wavelength of traffic. */
export class ResourceUsage {
  count = 0;
  readonly resources: Int32Array;
  /** By resource. */
  readonly amounts: Float64Array;

  constructor(resourceCount: number) {
    this.resources = new Int32Array(resourceCount);
    this.amounts = new Float64Array(resourceCount);
  }

  clear(): void {
    while (this.count > 0) this.amounts[this.resources[--this.count]] = 0;
  }

  add(resource: number, amount: number): void {
    if (this.amounts[resource] === 0) this.resources[this.count++] = resource;
    this.amounts[resource] += amount;
  }
}

/** Paths in flat arrays. The bound reads millions of them a second, and as objects they would miss the cache. */
export class PathList {
  count = 0;
  /** By path: its pair and its flow. */
  pairs = new Int32Array(64);
  wavelengths = new Float64Array(64);
  /** By path: for how many passes it has carried nothing. */
  idlePasses = new Int32Array(64);
  /** Path p uses the `amounts` of the `resources` from `starts[p]` up to `starts[p + 1]`. */
  starts = new Int32Array(65);
  resources = new Int32Array(256);
  amounts = new Float64Array(256);

  add(pair: number, wavelengths: number, { count, resources, amounts }: ResourceUsage): void {
    const offset = this.allocatePath(pair, wavelengths, count);
    for (let step = 0; step < count; step++) {
      this.resources[offset + step] = resources[step];
      this.amounts[offset + step] = amounts[resources[step]];
    }
  }

  copy({ pairs, starts, resources, amounts, idlePasses }: PathList, path: number, wavelengths: number): void {
    let offset = this.allocatePath(pairs[path], wavelengths, starts[path + 1] - starts[path]);
    if (wavelengths === 0) this.idlePasses[this.count - 1] = idlePasses[path] + 1;
    for (let step = starts[path]; step < starts[path + 1]; step++, offset++) {
      this.resources[offset] = resources[step];
      this.amounts[offset] = amounts[step];
    }
  }

  computeWeight(path: number, weights: Float64Array): number {
    const { starts, resources, amounts } = this;
    let weight = 0;
    for (let step = starts[path]; step < starts[path + 1]; step++) weight += amounts[step] * weights[resources[step]];
    return weight;
  }

  /** Allocates a path, and returns its offset in `resources` and `amounts`. */
  private allocatePath(pair: number, wavelengths: number, length: number): number {
    const offset = this.starts[this.count];
    if (this.count === this.pairs.length) {
      this.pairs = copyWithDoubleCapacity(this.pairs, Int32Array);
      this.wavelengths = copyWithDoubleCapacity(this.wavelengths, Float64Array);
      this.idlePasses = copyWithDoubleCapacity(this.idlePasses, Int32Array);
      this.starts = copyWithDoubleCapacity(this.starts, Int32Array);
    }
    while (offset + length > this.resources.length) {
      this.resources = copyWithDoubleCapacity(this.resources, Int32Array);
      this.amounts = copyWithDoubleCapacity(this.amounts, Float64Array);
    }
    this.pairs[this.count] = pair;
    this.idlePasses[this.count] = 0;
    this.wavelengths[this.count] = wavelengths;
    this.starts[++this.count] = offset + length;
    return offset;
  }
}
