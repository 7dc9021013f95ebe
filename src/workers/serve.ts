import { expose, type Endpoint } from "comlink";
import { loadSolver } from "../lp/solver";
import { fileTasks } from "./tasks/files";
import { tasks, type TaskName } from "./tasks/registry";
import { listPorts, withDesignsPacked, withDesignsUnpacked } from "./serialization";

/** The interface that a worker exposes through Comlink. */
export interface WorkerApi {
  /** With `isPacked`, designs in the input, progress and result are sent as text. */
  run(name: TaskName, input: unknown, isPacked: boolean): Promise<unknown>;
  /** Cancels the running task. Closing its ports permanently suspends a task that awaits other workers. */
  cancelTask(): void;
}

/** Progress uses the same port as Comlink, so it always arrives before the task's result. */
export interface ProgressMessage {
  progress: unknown;
}

const STARTS_WITHOUT_SOLVER = new Set([...Object.keys(fileTasks), "serveSubproblems" satisfies TaskName]);

/** Serves tasks on this thread. It calls `expose` before loading the solver, because Comlink drops any earlier call. */
export function serveTasks(endpoint: Endpoint): void {
  let running: { ports: MessagePort[] } | undefined;
  const api: WorkerApi = {
    async run(name, input, isPacked) {
      const current = (running = { ports: listPorts(input) });
      const encodeMessage = (message: unknown): unknown => (isPacked ? withDesignsPacked(message) : message);
      const reportProgress = (progress: unknown): void => {
        if (running === current) endpoint.postMessage({ progress: encodeMessage(progress) } satisfies ProgressMessage);
      };
      if (!STARTS_WITHOUT_SOLVER.has(name)) await loadSolver();
      if (running !== current) return undefined;
      const task = tasks[name] as (input: unknown, reportProgress: (progress: unknown) => void) => unknown;
      return encodeMessage(await task(isPacked ? withDesignsUnpacked(input) : input, reportProgress));
    },
    cancelTask() {
      for (const port of running?.ports ?? []) port.close();
      running = undefined;
    },
  };
  expose(api, endpoint);
}
