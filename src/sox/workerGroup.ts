import type { SubproblemWorker } from "./subproblemWorker";

/** A `SubproblemWorker`, or a proxy for one on another thread. */
export type SubproblemWorkerProxy = {
  [Method in keyof SubproblemWorker]: (
    ...input: Parameters<SubproblemWorker[Method]>
  ) => ReturnType<SubproblemWorker[Method]> | Promise<Awaited<ReturnType<SubproblemWorker[Method]>>>;
};

/** Distributes a run's subproblems over its workers. */
export class WorkerGroup {
  constructor(private readonly workers: readonly SubproblemWorkerProxy[]) {}

  get size(): number {
    return this.workers.length;
  }

  /** Partitions `items` round-robin, so that the assignment to workers is deterministic. */
  async partition<Item>(
    items: readonly Item[],
    work: (worker: SubproblemWorkerProxy, partition: Item[]) => Promise<void>,
  ): Promise<void> {
    const getPartition = (workerIndex: number): Item[] => items.filter((_, index) => index % this.size === workerIndex);
    await Promise.all(this.workers.map((worker, workerIndex) => work(worker, getPartition(workerIndex))));
  }

  /** Each idle worker takes the next item. `items` may be a generator that depends on earlier results. */
  async forEach<Item>(
    items: Iterable<Item>,
    work: (worker: SubproblemWorkerProxy, item: Item) => Promise<void>,
  ): Promise<void> {
    const queue = items[Symbol.iterator]();
    const drain = async (worker: SubproblemWorkerProxy): Promise<void> => {
      for (let next = queue.next(); !next.done; next = queue.next()) await work(worker, next.value);
    };
    await Promise.all(this.workers.map(drain));
  }
}
