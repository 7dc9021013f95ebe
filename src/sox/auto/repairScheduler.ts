/** A plan is marked as failed after this many repair attempts. */
const MAX_ATTEMPTS_PER_PLAN = 2;

/** Schedules plan repairs on workers, until all plans are feasible for one placement or one of them fails. */
export class RepairScheduler<Entry> {
  /** The first entry that could not be repaired. */
  failedEntry?: Entry;
  /** By plan in progress: the number of failed repair attempts. */
  private readonly failures = new Map<Entry, number>();

  constructor(private readonly queue: Entry[]) {}

  /** An idle worker duplicates the repair of a plan in progress. */
  *scheduleEntries(hasTime: () => boolean): Generator<Entry> {
    while (this.failedEntry === undefined && hasTime()) {
      const entry = this.queue.shift() ?? this.failures.keys().next().value;
      if (entry === undefined) return;
      this.failures.set(entry, this.failures.get(entry) ?? 0);
      yield entry;
    }
  }

  recordSuccess(entry: Entry): void {
    this.failures.delete(entry);
    if (this.queue.includes(entry)) this.queue.splice(this.queue.indexOf(entry), 1);
  }

  /**
   * Returns whether this is the entry's first failure. It is ignored if another worker has since repaired the entry.
   */
  recordFailure(entry: Entry): boolean {
    const failureCount = this.failures.get(entry);
    if (failureCount === undefined) return false;
    this.failures.set(entry, failureCount + 1);
    if (failureCount + 1 >= MAX_ATTEMPTS_PER_PLAN) this.markFailed(entry);
    else if (!this.queue.includes(entry)) this.queue.unshift(entry);
    return failureCount === 0;
  }

  markFailed(entry: Entry): void {
    this.failedEntry ??= entry;
  }
}
