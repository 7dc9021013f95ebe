import { transfer, wrap, type Endpoint, type Remote } from "comlink";
import { isInputError, getErrorMessage } from "../model/errors";
import type { ProgressMessage, WorkerApi } from "./serve";
import type { TaskInput, TaskName, TaskProgress, TaskResult } from "./tasks/registry";
import { listPorts, withDesignsPacked, withDesignsUnpacked } from "./serialization";

export interface Thread {
  endpoint: Endpoint;
  terminate(): void;
}

export type Spawn = (onCrash: (cause: string) => void) => Thread;

export interface JobControls<Progress = never> {
  signal?: AbortSignal;
  onProgress?: (progress: Progress) => void;
}

/** More workers than this cost more memory than they save time. */
const MAX_WORKERS = 8;

/** Fewer failures than this are not worth another worker. */
const FAILURES_PER_WORKER = 20;

/** Idle workers retained beyond one per core: a solve's coordinator, and those that serve the studio's queries. */
const SPARE_WORKERS = 3;

/** The time that a worker has to acknowledge a cancellation before it is terminated. */
const CANCEL_TIMEOUT_MS = 400;

/** A cancelled task never disposes of its LP models, so a worker is replaced after this many cancellations. */
const MAX_CANCELLATIONS = 20;

class WorkerCrash extends Error {
  override name = "WorkerCrash";

  constructor(cause: string) {
    super(`The solver stopped unexpectedly: ${cause}`);
  }
}

export function isAbortError(error: unknown): boolean {
  return error instanceof Error && error.name === "AbortError";
}

/** A worker that runs one task at a time. Module state persists between its tasks. */
export class PooledWorker {
  alive = true;
  /** Settles when the worker has acknowledged a cancellation or has been terminated. */
  pendingCancellation?: Promise<void>;
  private cancellationCount = 0;
  private readonly thread: Thread;
  private readonly api: Remote<WorkerApi>;
  private running?: { reject(error: unknown): void; onProgress?: (progress: never) => void };

  constructor(
    spawn: Spawn,
    private readonly packsDesigns: boolean,
  ) {
    this.thread = spawn((cause) => this.terminate(new WorkerCrash(cause)));
    this.api = wrap(this.thread.endpoint);
    this.thread.endpoint.addEventListener("message", (event) => {
      const { data } = event as MessageEvent<Partial<ProgressMessage>>;
      if ("progress" in data) this.running?.onProgress?.(this.decodeMessage(data.progress) as never);
    });
  }

  /** Rejects with an AbortError once `signal` fires. */
  async run<Name extends TaskName>(
    name: Name,
    input: TaskInput<Name>,
    { signal, onProgress }: JobControls<TaskProgress<Name>> = {},
  ): Promise<TaskResult<Name>> {
    if (signal?.aborted) throw createAbortError();
    if (!this.alive) throw new WorkerCrash("its worker is gone");
    const abort = (): void => this.cancelTask();
    signal?.addEventListener("abort", abort);
    try {
      // Comlink's promise never settles if the worker terminates.
      return await new Promise((resolve, reject) => {
        this.running = { reject, onProgress };
        const [message, ports] = [this.packsDesigns ? withDesignsPacked(input) : input, listPorts(input)];
        this.api.run(name, ports.length > 0 ? transfer(message, ports) : message, this.packsDesigns).then(
          (result) => resolve(this.decodeMessage(result) as TaskResult<Name>),
          // After any error but an InputError, the WASM heap may be corrupt.
          (error: unknown) =>
            isInputError(error) ? reject(error) : this.terminate(new WorkerCrash(getErrorMessage(error))),
        );
      });
    } finally {
      this.running = undefined;
      signal?.removeEventListener("abort", abort);
    }
  }

  /** Cancels the running task, if any. The worker is terminated if it stays blocked for `CANCEL_TIMEOUT_MS`. */
  cancelTask(): void {
    if (!this.running) return;
    if (++this.cancellationCount > MAX_CANCELLATIONS) return this.terminate();
    this.running.reject(createAbortError());
    this.running = undefined;
    this.pendingCancellation = new Promise<boolean>((resolve) => {
      setTimeout(() => resolve(false), CANCEL_TIMEOUT_MS);
      void this.api.cancelTask().then(() => resolve(true));
    }).then((isAcknowledged) => {
      this.pendingCancellation = undefined;
      if (!isAcknowledged) this.terminate();
    });
  }

  private decodeMessage(message: unknown): unknown {
    return this.packsDesigns ? withDesignsUnpacked(message) : message;
  }

  terminate(reason: Error = createAbortError()): void {
    if (!this.alive) return;
    this.alive = false;
    this.thread.terminate();
    this.running?.reject(reason);
    this.running = undefined;
  }
}

export function createAbortError(): Error {
  return new DOMException("Stopped", "AbortError");
}

/** Reuses idle workers and replaces terminated ones. Tasks never queue: if no worker is idle, a new one is spawned. */
export class WorkerPool {
  /** How many workers a parallel job should use. */
  readonly size: number;
  private idle: PooledWorker[] = [];
  private readonly busy = new Set<PooledWorker>();

  constructor(
    private readonly spawn: Spawn,
    cores: number,
    /** Whether designs are sent as text and parsed lazily. That saves main-thread time, but makes them read-only. */
    private readonly packsDesigns = false,
  ) {
    this.size = Math.min(cores, MAX_WORKERS);
  }

  /** How many workers a sweep should use. */
  getSweepWorkerCount(failureCount: number): number {
    return Math.max(1, Math.min(this.size, Math.floor(failureCount / FAILURES_PER_WORKER)));
  }

  run<Name extends TaskName>(
    name: Name,
    input: TaskInput<Name>,
    controls?: JobControls<TaskProgress<Name>>,
  ): Promise<TaskResult<Name>> {
    return this.withWorkers(1, ([worker]) => worker.run(name, input, controls));
  }

  /** Acquires `count` workers for the duration of `use`. Tasks still running when it settles are cancelled. */
  async withWorkers<Result>(count: number, use: (workers: PooledWorker[]) => Promise<Result>): Promise<Result> {
    const isReady = ({ alive, pendingCancellation }: PooledWorker): boolean => alive && !pendingCancellation;
    // Waiting for a pending cancellation is cheaper than spawning a worker.
    if (this.idle.filter(isReady).length < count && this.idle.some(({ pendingCancellation }) => pendingCancellation))
      await Promise.all(this.idle.flatMap(({ pendingCancellation }) => pendingCancellation ?? []));
    const workers = this.idle.filter(isReady).slice(0, count);
    this.idle = this.idle.filter((worker) => worker.alive && !workers.includes(worker));
    while (workers.length < count) workers.push(new PooledWorker(this.spawn, this.packsDesigns));
    for (const worker of workers) this.busy.add(worker);
    try {
      return await use(workers);
    } finally {
      for (const worker of workers) {
        this.busy.delete(worker);
        worker.cancelTask();
      }
      // Preserve the order, so that each worker gets the same role in the next job and reuses its compiled code.
      this.idle = [...workers, ...this.idle].filter(({ alive }) => alive);
      for (const worker of this.idle.splice(this.size + SPARE_WORKERS)) worker.terminate();
    }
  }

  close(): void {
    for (const worker of [...this.idle.splice(0), ...this.busy]) worker.terminate();
  }
}
