import { WorkerPool, type Thread } from "./pool";

function spawn(onCrash: (cause: string) => void): Thread {
  const worker = new Worker(new URL("./browserWorker.ts", import.meta.url), { type: "module" });
  worker.addEventListener("error", (event) => onCrash(event.message || "it could not be loaded"));
  worker.addEventListener("messageerror", () => onCrash("its answer could not be read"));
  return { endpoint: worker, terminate: () => worker.terminate() };
}

export function createBrowserPool(): WorkerPool {
  return new WorkerPool(spawn, navigator.hardwareConcurrency || 2, true);
}
