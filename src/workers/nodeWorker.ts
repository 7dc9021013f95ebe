import { parentPort } from "node:worker_threads";
import { createNodeEndpoint } from "./nodeEndpoint";
import { serveTasks } from "./serve";

serveTasks(createNodeEndpoint(parentPort!));
