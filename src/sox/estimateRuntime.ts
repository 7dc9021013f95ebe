import { listDesignFailures } from "../model/failures";
import { listMatrices } from "../model/project";
import type { Project } from "../model/schema";

/** The time to plan, assemble and verify one scenario, fitted on the benchmark networks. */
const SCENARIO_MICROSECONDS = { perNode: 15, perNodeSquared: 0.008, perPair: 8 };

/** Shorter estimates produce no warning, regardless of the time limit. */
const NOTICEABLE_SECONDS = 5;

export function getSlowStartWarning(project: Project, timeLimitSeconds: number): string | undefined {
  const seconds = estimateFirstDesignSeconds(project);
  if (seconds <= Math.max(NOTICEABLE_SECONDS, timeLimitSeconds / 2)) return undefined;
  const wait = seconds < 90 ? `${Number(seconds.toPrecision(1))} seconds` : `${Math.round(seconds / 60)} minutes`;
  return `The first design will take roughly ${wait}, ${seconds > timeLimitSeconds ? "which is past" : "and may pass"} the time limit. Fewer failures would shorten that`;
}

/** The time limit cannot shorten the first design, which must cover every scenario. */
export function estimateFirstDesignSeconds(project: Project): number {
  const { perNode, perNodeSquared, perPair } = SCENARIO_MICROSECONDS;
  const nodes = project.nodes.length;
  const sites = project.nodes.filter(({ routers }) => routers).length;
  const pairs = Math.min(project.demands.length, sites ** 2);
  const scenarios = listDesignFailures(project).length * listMatrices(project).length;
  return (scenarios * (perNode * nodes + perNodeSquared * nodes ** 2 + perPair * pairs)) / 1e6;
}
