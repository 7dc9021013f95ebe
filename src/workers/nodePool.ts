import { availableParallelism } from "node:os";
import { Worker } from "node:worker_threads";
import { createNodeEndpoint } from "./nodeEndpoint";
import { WorkerPool, type Thread } from "./pool";

/** The build puts the worker beside every other chunk. */
const WORKER_FILE = "./worker.js";

function spawn(onCrash: (cause: string) => void): Thread {
  // Flags such as --eval or --test belong to the calling program, not to our worker.
  const worker = new Worker(new URL(WORKER_FILE, import.meta.url), { execArgv: [] });
  worker.on("error", (error: Error) => onCrash(error.message));
  worker.on("exit", (status) => onCrash(`it exited with status ${status}`));
  return { endpoint: createNodeEndpoint(worker), terminate: () => void worker.terminate() };
}

/** Calls `use` with a pool of Node threads, then terminates them so that the process can exit. */
export async function withNodePool<Result>(use: (pool: WorkerPool) => Promise<Result>): Promise<Result> {
  const pool = new WorkerPool(spawn, availableParallelism());
  try {
    return await use(pool);
  } finally {
    pool.close();
  }
}
