import { sumValues } from "../../model/collections";

/** A transparent segment's slot range, which is the same on each of its spans. */
export interface Channel {
  spans: readonly number[];
  width: number;
  /** -1 while unassigned. */
  firstSlot: number;
  /** A spare channel is not reassigned after eviction. */
  isSpare: boolean;
  /** The first slot before the failure, if the channel was lit. Changing it counts as a tear-down. */
  originalSlot?: number;
}

type Extent = Pick<Channel, "spans" | "width">;

const NARROW_BAND_CHANNELS = 16;
/** The cost of evicting a channel from its `originalSlot`, relative to evicting any other channel. */
const ORIGINAL_SLOT_EVICTION_COST = 6;

/** Slot occupancy by span. Each slot can be occupied once per fibre. */
export class SpectrumAssignment {
  /** By span. */
  private readonly occupancy: Int32Array[];
  /** The occupancy due to pinned channels. */
  private readonly pinned: Int32Array[];
  /** The occupancy due to channels at their `originalSlot`. */
  private readonly originalOccupancy: Int32Array[];
  private readonly channelsBySpan: Channel[][];
  /** By span and slot: the number of past conflicts, which penalizes further evictions there. */
  private readonly conflictCounts: Int32Array[];

  constructor(
    /** By span. */
    slotsPerFibre: readonly number[],
    readonly fibres: Int32Array,
    /**
     * The minimum channel width. Multiples of it are allocated from the bottom of the band, other widths from the top.
     */
    private readonly minWidth: number,
  ) {
    this.occupancy = slotsPerFibre.map((slots) => new Int32Array(slots));
    this.pinned = slotsPerFibre.map((slots) => new Int32Array(slots));
    this.originalOccupancy = slotsPerFibre.map((slots) => new Int32Array(slots));
    this.conflictCounts = slotsPerFibre.map((slots) => new Int32Array(slots));
    this.channelsBySpan = slotsPerFibre.map(() => []);
  }

  /** The maximum occupancy of any slot of `span`. */
  countUsedFibres(span: number): number {
    const occupancy = this.occupancy[span];
    let maxCount = 0;
    for (let slot = 0; slot < occupancy.length; slot++) if (occupancy[slot] > maxCount) maxCount = occupancy[slot];
    return maxCount;
  }

  /** The occupied fraction of the span's slots. */
  getUtilization(span: number): number {
    return sumValues(this.occupancy[span]) / (this.occupancy[span].length * this.fibres[span] || 1);
  }

  assign(channel: Channel, firstSlot: number): void {
    channel.firstSlot = firstSlot;
    this.updateOccupancy(channel, 1);
  }

  /** Does nothing if `channel.originalSlot` is undefined or occupied. */
  assignOriginalSlot(channel: Channel): void {
    if (channel.originalSlot !== undefined && this.isFree(channel, channel.originalSlot))
      this.assign(channel, channel.originalSlot);
  }

  /** Assigns `channel` and excludes it from eviction. */
  pin(channel: Channel, firstSlot: number): void {
    channel.firstSlot = firstSlot;
    for (const span of channel.spans) {
      for (let slot = firstSlot; slot < firstSlot + channel.width; slot++) {
        this.occupancy[span][slot]++;
        this.pinned[span][slot]++;
      }
    }
  }

  release(channel: Channel): void {
    this.updateOccupancy(channel, -1);
    channel.firstSlot = -1;
  }

  /** First-fit assignment. Returns false if no slot range is free on all spans of `channel`. */
  assignFirstFit(channel: Channel): boolean {
    const { width } = channel;
    const band = this.getSlotCount(channel);
    const { start, step } = this.getScanOrder(channel);
    for (let firstSlot = start; firstSlot >= 0 && firstSlot + width <= band; firstSlot += step) {
      if (!this.isFree(channel, firstSlot)) continue;
      this.assign(channel, firstSlot);
      return true;
    }
    return false;
  }

  /** By span: a bit for each free range of `width` slots, among those that first fit tries. */
  listFreeRanges(width: number): bigint[] {
    return this.occupancy.map(({ length: band }, span) => {
      const extent = { spans: [span], width };
      const { start, step } = this.getScanOrder(extent);
      let bits = 0n;
      for (let firstSlot = start; firstSlot >= 0 && firstSlot + width <= band; firstSlot += step)
        if (this.isFree(extent, firstSlot)) bits |= 1n << BigInt(Math.floor(firstSlot / Math.abs(step)));
      return bits;
    });
  }

  /** Assigns `channels` with at most `maxEvictions` eviction steps. Returns the channels that remain unassigned. */
  assignAll(channels: readonly Channel[], maxEvictions: number): Channel[] {
    const pending = channels.filter((channel) => !this.assignFirstFit(channel));
    for (let remaining = maxEvictions; remaining > 0 && pending.length > 0; remaining--) {
      const channel = pending.shift()!;
      if (this.assignFirstFit(channel)) continue;
      const firstSlot = this.findMinConflictSlot(channel);
      if (firstSlot < 0) return [channel, ...pending];
      const evicted = this.evictOverlapping(channel, firstSlot);
      this.assign(channel, firstSlot);
      pending.push(...evicted.filter((other) => !other.isSpare && !this.assignFirstFit(other)));
    }
    return pending;
  }

  /** Aligning to the channel width avoids fragmentation. In a narrow band, every slot is a candidate instead. */
  private getScanOrder(channel: Extent): { start: number; step: number } {
    const { width } = channel;
    const band = this.getSlotCount(channel);
    if (width % this.minWidth === 0) return { start: 0, step: band < NARROW_BAND_CHANNELS * this.minWidth ? 1 : width };
    return { start: band - width, step: band < NARROW_BAND_CHANNELS * this.minWidth ? -1 : -width };
  }

  private isFree({ spans, width }: Extent, firstSlot: number): boolean {
    for (const span of spans) {
      const occupancy = this.occupancy[span];
      const fibres = this.fibres[span];
      for (let slot = firstSlot; slot < firstSlot + width; slot++) if (occupancy[slot] >= fibres) return false;
    }
    return true;
  }

  private findMinConflictSlot(channel: Channel): number {
    const { spans, width } = channel;
    if (spans.some((span) => this.fibres[span] === 0)) return -1;
    const band = this.getSlotCount(channel);
    const { start, step } = this.getScanOrder(channel);
    let [best, min] = [-1, Infinity];
    for (let firstSlot = start; firstSlot >= 0 && firstSlot + width <= band; firstSlot += step) {
      let conflictCost = 0;
      for (let hop = 0; hop < spans.length && conflictCost < min; hop++)
        conflictCost += this.computeConflictCost(spans[hop], firstSlot, firstSlot + width);
      if (conflictCost < min) [best, min] = [firstSlot, conflictCost];
    }
    return best;
  }

  private computeConflictCost(span: number, firstSlot: number, end: number): number {
    const occupancy = this.occupancy[span];
    const fibres = this.fibres[span];
    let conflictCost = 0;
    for (let slot = firstSlot; slot < end; slot++) {
      if (occupancy[slot] < fibres) continue;
      if (this.pinned[span][slot] >= fibres) return Infinity;
      conflictCost +=
        (this.originalOccupancy[span][slot] >= fibres ? ORIGINAL_SLOT_EVICTION_COST : 1) +
        this.conflictCounts[span][slot];
    }
    return conflictCost;
  }

  /**
   * Frees a slot range and returns the evicted channels. Prefers those away from `originalSlot`, then spares, then
   * small ones.
   */
  private evictOverlapping({ spans, width }: Channel, firstSlot: number): Channel[] {
    const getEvictionCost = (channel: Channel): number =>
      (channel.firstSlot === channel.originalSlot ? 1e6 : 0) +
      (channel.isSpare ? 0 : channel.width * channel.spans.length);
    const evicted: Channel[] = [];
    for (const span of spans) {
      for (let slot = firstSlot; slot < firstSlot + width; slot++) {
        this.conflictCounts[span][slot]++;
        if (this.occupancy[span][slot] < this.fibres[span]) continue;
        let min: Channel | undefined;
        for (const other of this.channelsBySpan[span]) {
          if (
            other.firstSlot <= slot &&
            slot < other.firstSlot + other.width &&
            (!min || getEvictionCost(other) < getEvictionCost(min))
          )
            min = other;
        }
        this.release(min!);
        evicted.push(min!);
      }
    }
    return evicted;
  }

  private getSlotCount({ spans }: Extent): number {
    let band = Infinity;
    for (const span of spans) band = Math.min(band, this.occupancy[span].length);
    return band;
  }

  private updateOccupancy(channel: Channel, sign: number): void {
    for (const span of channel.spans) {
      for (let slot = channel.firstSlot; slot < channel.firstSlot + channel.width; slot++) {
        this.occupancy[span][slot] += sign;
        if (channel.firstSlot === channel.originalSlot) this.originalOccupancy[span][slot] += sign;
      }
      if (sign > 0) this.channelsBySpan[span].push(channel);
      else this.channelsBySpan[span].splice(this.channelsBySpan[span].indexOf(channel), 1);
    }
  }
}
