import { loadSolver } from "../solver";

await loadSolver();
