import type { Endpoint } from "comlink";
import { locateSolver } from "../lp/solver";
import { wasmUrl } from "../lp/wasmUrl";
import { serveTasks } from "./serve";

locateSolver(wasmUrl);
serveTasks(self as Endpoint);
