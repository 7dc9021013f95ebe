import type { Failure } from "../../model/failures";
import type { Project } from "../../model/schema";
import { exportMip } from "../../sox/exact/export";
import { simulateFailure } from "../../sox/operation/simulateFailure";
import { sweepFailures } from "../../sox/operation/sweep";
import { listUnprotectedTraffic } from "../../sox/operation/unprotected";
import type { Operation } from "../../sox/results";
import type { DemandLatency } from "../../routing/network/results";
import { measureLatencies } from "../../verify/design/measureLatencies";
import { verifyDesign, type DesignVerificationResult } from "../../verify/design/verifyDesign";
import { coordinateDesign, serveSubproblems } from "./coordinateDesign";
import { computeMarginalCosts } from "../../sox/bound/marginalCosts";
import { explainPurchases } from "../../studies/explain/explainPurchases";

export const designTasks = {
  coordinateDesign,
  serveSubproblems,
  findUnprotectedTraffic: listUnprotectedTraffic,
  explainPurchases,
  computeMarginalCosts: computeMarginalCosts,
  sweepDesign: sweepFailures,
  verifyDesign: (project: Project): DesignVerificationResult => verifyDesign(project),
  measureLatencies: ({ project, matrix }: { project: Project; matrix?: string }): DemandLatency[] =>
    measureLatencies(project, matrix),
  exportMip: ({ project, format }: { project: Project; format: "lp" | "mps" }): string => exportMip(project, format),
  operateDesign: ({ project, failure, matrix }: { project: Project; failure: Failure; matrix?: string }): Operation =>
    simulateFailure(project, failure, matrix),
};
