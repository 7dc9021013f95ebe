import type { Project } from "../../../model/schema";
import type { ResultKind } from "../../../model/inputsHash";

export interface SolvePrecondition {
  id: "nodes" | "spans" | "routers" | "links" | "demands";
  label: string;
  isMet: boolean;
}

/** The preconditions of a solve, in the order that a user would satisfy them. */
export function listPreconditions({ nodes, spans, links, demands }: Project, kind: ResultKind): SolvePrecondition[] {
  const network: SolvePrecondition[] =
    kind === "routing"
      ? [{ id: "links", label: "IP links between them", isMet: links.length > 0 }]
      : [
          { id: "spans", label: "fibre between them", isMet: spans.length > 0 },
          {
            id: "routers",
            label: "routers at two or more nodes",
            isMet: nodes.filter((node) => node.routers).length > 1,
          },
        ];
  return [
    { id: "nodes", label: "two or more nodes", isMet: nodes.length > 1 },
    ...network,
    { id: "demands", label: "traffic to carry", isMet: demands.some(({ gbps }) => gbps > 0) },
  ];
}
