import type { MessagePort, Worker } from "node:worker_threads";
import type { Endpoint } from "comlink";
import adapter from "comlink/dist/umd/node-adapter.js";

/** Comlink's adapter is CommonJS, and its types predate Node's. */
export const createNodeEndpoint = adapter as unknown as (port: MessagePort | Worker) => Endpoint;
