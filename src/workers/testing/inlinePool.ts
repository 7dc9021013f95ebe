import { WorkerPool } from "../pool";
import { serveTasks } from "../serve";

/** A pool whose workers share the test's thread, behind real message ports. */
export function createInlinePool(size = 1) {
  return new WorkerPool(() => {
    const { port1, port2 } = new MessageChannel();
    serveTasks(port2);
    port1.unref();
    return { endpoint: port1, terminate: () => port1.close() };
  }, size);
}
