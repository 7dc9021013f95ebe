// One binding for each command that takes a project.
import { measureProjectAvailability } from "../api/availability/measureAvailability";
import { bundleProject } from "../api/bundles/bundleProject";
import { designProject } from "../api/design/designProject";
import { explainDesign } from "../api/design/explainDesign";
import { simulateProjectFailure } from "../api/failures/simulateProjectFailure";
import { sweepProject } from "../api/failures/sweepProject";
import { exportProject, type ExportedFile, type ExportRequest } from "../api/files/exportFile";
import { EXPORT_FORMATS, REPORT_STUDIES } from "../api/files/exportFormats";
import { findProjectOverloads } from "../api/multilayer/sweepOverloads";
import { analyzeOptics } from "../api/optics/optics";
import type { ReportProgress } from "../api/report/collectReportData";
import { augmentProject } from "../api/augment/augmentLinks";
import { compareProjectBaselines } from "../api/routing/baselines";
import { compareMethods } from "../api/routing/compareMethods";
import { estimateProjectDemands } from "../api/estimate/estimateTraffic";
import { measureRoutingLatencies } from "../api/routing/latency";
import { routeProject } from "../api/routing/routeProject";
import { runExperiments } from "../api/switchUpgrades/experiments";
import { planProjectUpgrades } from "../api/switchUpgrades/upgrades";
import { verifyProjectConstraints } from "../api/verify/missedConstraints";
import {
  planProjectGrowth,
  runWhatIf,
  type ProjectStudyRequest,
  type ProjectStudyResult,
} from "../api/whatIf/projectStudies";
import { FAILURE_SELECTORS } from "../model/failureSelection";
import type { Project } from "../model/schema";
import type { ResultKind } from "../model/inputsHash";
import type { MatrixChoice } from "../routing/network/flows";
import type { RoutingSweep, StepProgress } from "../routing/network/results";
import { ROUTE_OPTIONS } from "../routing/red/options";
import { EXPERIMENT_OPTIONS } from "../studies/experiments/options";
import { UPGRADE_OPTIONS } from "../studies/switchUpgrades/options";
import { DESIGN_OPTIONS } from "../sox/options";
import type { DesignSweep } from "../sox/results";
import { AUGMENT_OPTIONS } from "../studies/augment/options";
import { AVAILABILITY_OPTIONS } from "../studies/availability/options";
import { COMPARISON_OPTIONS } from "../studies/comparison/methodComparison";
import { ROUTING_OPTIONS } from "../studies/routing/options";
import { RANGE_OPTIONS, RANKING_OPTIONS, TRIAL_OPTIONS } from "../studies/whatIf/options";
import { GROWTH_OPTIONS } from "../studies/growth/options";
import {
  WHAT_IF_STUDIES,
  type WhatIfResults,
  type WhatIfOptions,
  type WhatIfQuestion,
} from "../studies/whatIf/registry";
import { bindJob, requireChoice, type Controls } from "./binding";

const { keys } = Object;

/** Sox: buys the fewest tails and regens that survive every failure. The returned `project` contains the design. */
export const design = bindJob(designProject, keys(DESIGN_OPTIONS));

/** Routes the demands by Red or another `method`: on the project's IP links, or with `onDesign` on its design's. */
export const route = bindJob(routeProject, [...keys(ROUTING_OPTIONS), "matrix", "onDesign"]);

/** Finds the links that the saved routing needs enlarged. The returned `project` has them enlarged. */
export const augment = bindJob(augmentProject, [...keys(AUGMENT_OPTIONS), "matrix"]);

/** Estimates demands from the measured loads, under the links' metrics. The returned `project` contains them. */
export const estimate = bindJob(
  (pool, project, _, controls: Controls<never>) => estimateProjectDemands(pool, project, controls),
  [],
);

/** Bundles parallel links, or with `split` unbundles them. */
export const bundle = bindJob(
  (_, project, options: Parameters<typeof bundleProject>[1]) =>
    Promise.resolve({ project: bundleProject(project, options).project }),
  ["link", "split"],
);

/** Verifies a project's saved results against its network and demands. */
export const verify = bindJob(
  (pool, project, _, controls: Controls<never>) => verifyProjectConstraints(pool, project, controls),
  [],
);

/** Explains the saved design's equipment, and with `marginal` finds the cost of one more Gbps. */
export const explain = bindJob(explainDesign, ["marginal"]);

/** Finds each span's GSNR, and the site pairs that each mode reaches with no regen. */
export const optics = bindJob(
  (pool, project, _, controls: Controls<never>) => analyzeOptics(pool, project, controls),
  [],
);

type SweepOptions<Kind> = { of: Kind } & MatrixChoice & Controls<StepProgress>;

/** Simulates every single failure on a saved result. */
export const sweep = bindJob(sweepProject, ["of", "matrix"], validateResultKind) as {
  (project: Project, request: SweepOptions<"design">): Promise<DesignSweep>;
  (project: Project, request: SweepOptions<"routing">): Promise<RoutingSweep>;
  (project: Project, request?: Partial<SweepOptions<ResultKind>>): Promise<DesignSweep | RoutingSweep>;
};

/** Bounds the long-run fraction of traffic that a saved result delivers. */
export const availability = bindJob(
  measureProjectAvailability,
  [...keys(AVAILABILITY_OPTIONS), "of"],
  validateResultKind,
);

/** Simulates one failure on the saved routing, stage by stage. */
export const fail = bindJob(simulateProjectFailure, [...FAILURE_SELECTORS, "matrix"]);

/** Measures each routed demand's latency, with no failure and in its worst failure. */
export const latency = bindJob(measureRoutingLatencies, ["matrix"]);

/** Compares every routing method with the lower bound, with no failure and in the worst failure. */
export const compare = bindJob(compareMethods, [...keys(COMPARISON_OPTIONS), "matrix"]);

/** Compares the saved routing with ECMP, edge-to-edge tunnels and the unrestricted optima. */
export const baselines = bindJob(compareProjectBaselines, ["matrix"]);

/** Finds where Red's switch limits overload a design's IP links, and prices the extra equipment. */
export const overloads = bindJob(findProjectOverloads, [...keys(ROUTE_OPTIONS), "apply"]);

/** Recommends the little nodes whose upgrade most improves recovery. */
export const upgrades = bindJob(planProjectUpgrades, [...keys(UPGRADE_OPTIONS), "matrix", "apply"]);

/** Measures the effect of random waypoints on peak utilization and tunnel length. */
export const experiments = bindJob(runExperiments, [...keys(EXPERIMENT_OPTIONS), "matrix"]);

/** Plans each year's purchases as traffic grows. */
export const grow = bindJob(planProjectGrowth, [...keys({ ...GROWTH_OPTIONS, ...TRIAL_OPTIONS }), "keep"]);

/** Compares the cost of designs under other assumptions. */
export const whatIf = bindJob(
  runWhatIf<WhatIfQuestion>,
  ["of", ...keys({ ...RANGE_OPTIONS, ...RANKING_OPTIONS, ...TRIAL_OPTIONS }), "keep"],
  ({ of }) => requireChoice("of", of, keys(WHAT_IF_STUDIES)),
) as <Question extends WhatIfQuestion>(
  project: Project,
  request: { of: Question } & WhatIfOptions & ProjectStudyRequest & Controls<{ activity: string }>,
) => Promise<ProjectStudyResult<WhatIfResults<Question>>>;

/** Exports a project's tables, report, map or integer program. `content` is text, or bytes for a workbook. */
export const exportAs: (project: Project, request: ExportRequest & Controls<ReportProgress>) => Promise<ExportedFile> =
  bindJob(exportProject, ["as", "with", "matrix", ...FAILURE_SELECTORS], (options) => {
    requireChoice("as", options.as, keys(EXPORT_FORMATS));
    for (const study of [options.with ?? []].flat()) requireChoice("with", study, REPORT_STUDIES);
  });

function validateResultKind({ of }: { of?: ResultKind }): void {
  if (of !== undefined) requireChoice("of", of, ["design", "routing"]);
}
