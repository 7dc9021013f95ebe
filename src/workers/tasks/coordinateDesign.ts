import { expose, wrap } from "comlink";
import { SubproblemWorker } from "../../sox/subproblemWorker";
import type { SubproblemWorkerProxy } from "../../sox/workerGroup";
import { createProblem } from "../../sox/problem/problem";
import { solveDesign, type DesignSolveEvent, type DesignSolveInput } from "../../studies/design/solveDesign";

/** Coordinates a solve from a worker, so that a busy main thread never stalls the subproblem workers on `ports`. */
export async function coordinateDesign(
  { ports, ...input }: DesignSolveInput & { ports: MessagePort[] },
  onEvent: (event: DesignSolveEvent) => void,
): Promise<number> {
  const remoteWorkers = ports.map((port) => wrap(port) as SubproblemWorkerProxy);
  try {
    return await solveDesign(input, remoteWorkers, onEvent);
  } finally {
    for (const port of ports) port.close();
  }
}

/** Solves the coordinator's subproblems on `port`. Resolves when the coordinator disposes of this worker. */
export function serveSubproblems({
  project,
  options,
  port,
}: Pick<DesignSolveInput, "project" | "options"> & { port: MessagePort }): Promise<void> {
  return new Promise((resolve) => expose(new SubproblemWorker(createProblem(project, options), resolve), port));
}
