import type { Descriptors } from "../model/options";

export const ALGORITHMS = {
  auto: "A valid design at once, then a proven bound and steady improvement. Suits any size.",
  optimal: "The exact integer program over all failures. For small networks.",
  greedy: "Solves one failure after another, reusing what is already bought.",
  simple: "Solves each failure alone, and buys the most that any of them needs.",
  legacy: "Today's practice: fixed IP links on shortest fibre paths, which never move.",
  "pure-ip": "Fixed IP links on any fibre path, which never move. For small networks.",
  "pure-optical": "Fixed IP links whose light is re-routed round a cut; routers are unprotected. For small networks.",
  separate: "Spare IP links for router failures, and re-routed light for cuts. For small networks.",
} as const;

export type Algorithm = keyof typeof ALGORITHMS;

/** Whether an algorithm's designs may set up new IP links after a failure. The others may not survive every failure. */
export function canReconfigureLinks(algorithm: string | undefined): boolean {
  return !["legacy", "pure-ip", "pure-optical", "separate"].includes(algorithm ?? "");
}

/** At or above this gap, the run spends no extra time minimizing tear-down, which does not affect the cost. */
export const QUICK_GAP = 0.01;

export interface DesignOptions {
  algorithm: Algorithm;
  /** In seconds, for the whole run. */
  timeLimit: number;
  gap: number;
  seed: number;
  tables: boolean;
  k1: number;
  workers?: number;
  pathStretch?: number;
  collapseRouters: boolean;
  warmStart: boolean;
  fresh: boolean;
  repeatable: boolean;
}

export const DESIGN_OPTIONS: Descriptors<DesignOptions> = {
  algorithm: { kind: "choice", label: "Algorithm", help: "How to search.", default: "auto", choices: ALGORITHMS },
  timeLimit: {
    kind: "number",
    label: "Time limit",
    help: "Seconds for the whole run; the best design so far is kept.",
    default: 60,
    min: 0,
    max: 1e6,
    placeholder: "SECONDS",
  },
  gap: {
    kind: "number",
    label: "Gap",
    help: "Stop once the cost is within this fraction of the proven lower bound. Under 0.01, it then lessens the tear-down.",
    default: 0.005,
    min: 0,
    max: 1,
    placeholder: "FRACTION",
  },
  seed: {
    kind: "integer",
    label: "Seed",
    help: "Another seed tries other random choices.",
    default: 1,
    min: 0,
    max: 2 ** 31 - 1,
    placeholder: "N",
  },
  tables: {
    kind: "switch",
    label: "Forwarding tables",
    help: "Have auto write next hops for every scenario. Without them, traffic is assumed to split freely.",
    default: true,
  },
  k1: {
    kind: "integer",
    label: "Next hops (k1)",
    help: "How many next hops a site may split one destination's traffic over, unless it has its own limit.",
    default: 3,
    min: 1,
    max: 1000,
    placeholder: "N",
  },
  workers: {
    kind: "integer",
    label: "Workers",
    help: "How many threads to use; by default one for each core, up to 8, and one for a tiny network.",
    default: undefined,
    min: 1,
    max: 64,
    placeholder: "N",
  },
  pathStretch: {
    kind: "number",
    label: "Path stretch",
    help: "Place no regen that makes an IP link more than this many times its shortest length.",
    default: undefined,
    min: 1,
    placeholder: "X",
  },
  collapseRouters: {
    kind: "switch",
    label: "Collapse routers",
    help: "Treat each node's routers as one in the integer programs, even when ports have a price: faster, but dearer.",
    default: false,
  },
  warmStart: {
    kind: "switch",
    label: "Warm start",
    help: "Start each integer program from a quickly found design.",
    default: true,
  },
  fresh: {
    kind: "switch",
    label: "Start afresh",
    help: "Have auto ignore the project's earlier design, which it otherwise starts from.",
    default: false,
  },
  repeatable: {
    kind: "switch",
    label: "Repeatable",
    help: "Have auto count work instead of time, on one worker: the same file, seed and limit give the same design.",
    default: false,
  },
};
