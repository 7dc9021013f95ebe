import { isInMatrix } from "../model/project";
import type { Project } from "../model/schema";
import type { ResultKind } from "../model/inputsHash";

/** Explains why a result carries no traffic, or returns undefined. Callers then do not describe it as optimal. */
export function explainEmptyResult({ demands, design, routing }: Project, kind: ResultKind): string | undefined {
  const isEmpty =
    kind === "design"
      ? design?.cost === 0 && design.scenarios.every(({ links }) => links.length === 0)
      : routing?.phi === 0;
  if (!isEmpty) return undefined;
  const matrix = kind === "routing" ? routing?.matrix : undefined;
  const hasTraffic = demands.some(
    (demand) => demand.gbps > 0 && demand.from !== demand.to && (matrix === undefined || isInMatrix(demand, matrix)),
  );
  const outcome = kind === "design" ? "there is nothing to buy" : "nothing is routed";
  return `${hasTraffic ? "None of the traffic can cross the network" : "There is no traffic"}, so ${outcome}`;
}
