import { operateDesign } from "../../api/design/operateDesign";
import { findMarginalCosts, findPurchaseReasons } from "../../api/design/explainDesign";
import { findUnprotectedTraffic } from "../../api/design/unprotectedTraffic";
import { findLBandUpgrades, findSpectrumWarning } from "../../api/optics/optics";
import { sweepDesign } from "../../api/design/sweepDesign";
import { simulateRecoveryTimeline } from "../../api/multilayer/simulateRecoveryTimeline";
import { measureDesignLatencies, measureTableLatencies } from "../../api/design/designLatencies";
import { recoverRouting } from "../../api/routing/recoverRouting";
import { traceDemandRoute, listLinkDemands } from "../../api/routing/drillDown";
import { sweepRouting } from "../../api/routing/sweepRouting";
import { getFailureKey, isNoFailure, type Failure } from "../../model/failures";
import { getProjectMethod } from "../../model/routing";
import type { Project } from "../../model/schema";
import type { ResultKind } from "../../model/inputsHash";
import { getLBandSpans } from "../../optics/lBand";
import { selectSweepFailures } from "../../studies/multilayer/designLinks";
import type { Replacement } from "../../studies/multilayer/results";
import { getStudyMatrix } from "../../routing/network/flows";
import type { Recovery, StepProgress } from "../../routing/network/results";
import type { UnprotectedTraffic } from "../../sox/results";
import { waitForPaint } from "./afterPaint";
import { getDependencyKey, type ProjectDependency } from "./dependencies";
import { defineQuery, type StudioQuery } from "./defineQuery";
import { getFailureForMode, getFailure } from "./failure";
import { withRoutingMethods } from "./routingMethods";
import { hasDesignedLinks } from "../../model/userLinks";
import { getLinkSource } from "./linkSource";
import { pool } from "./pool";
import { getProject } from "./project";
import { isRunning, useRuns } from "./runs";
import { useSelection, type NetworkItem } from "./selection";
import { getDrawableResult } from "./resultStatus";
import { useView } from "./view";

interface ResultQueryInputs {
  project: Project;
  failed: Failure;
  matrix: string | undefined;
  /** Whether the displayed stage is "relieved". Set only with `onSelected`. */
  relieved: boolean;
  /** The id of the one selected item. */
  id: string;
  signal: AbortSignal;
  onProgress: (progress: StepProgress) => void;
}

/** What a query depends on besides its result, and when it is enabled. */
interface ResultQueryConfig {
  onFailure?: boolean;
  /** Depends on the set of all failures of the links and of the fibre and routers that carry them. */
  onEveryFailure?: boolean;
  onMatrix?: boolean;
  onSelected?: NetworkItem["kind"];
  /** Depends on the design, if the routed links are that design's. */
  onDesign?: boolean;
  /** Disabled during a solve: too expensive to repeat for each incumbent. */
  afterSolve?: boolean;
  /** Runs on the main thread, where the routing methods' caches are keyed by the project's identity. */
  onMainThread?: boolean;
  requiresRed?: boolean;
  isEnabled?(failed: Failure): boolean;
}

/** Each progress report re-renders every component that uses the query. */
const PROGRESS_INTERVAL_MS = 1000;

/** Defines an automatic query on the project's current design or routing. */
function defineResultQuery<Data>(
  kind: ResultKind,
  config: ResultQueryConfig,
  compute: (inputs: ResultQueryInputs, onPartialData: (data: Data) => void) => Data | Promise<Data>,
): StudioQuery<Data> {
  return defineQuery<Data>(() => {
    const result = getDrawableResult(kind);
    const isSolving = isRunning(useRuns.getState()[kind]);
    const { items } = useSelection.getState();
    if (!result || (config.afterSolve && isSolving)) return undefined;
    if (config.onSelected && (items.length !== 1 || items[0].kind !== config.onSelected)) return undefined;
    const project = getProject();
    if (config.requiresRed && getProjectMethod(project) !== "red") return undefined;
    const failed = config.onFailure ? getFailureForMode(kind === "design" ? "design" : "traffic", getFailure()) : {};
    if (config.isEnabled?.(failed) === false) return undefined;
    const matrix = config.onMatrix ? useView.getState().matrix : undefined;
    const id = config.onSelected ? items[0].id : "";
    const relieved = !!config.onSelected && useView.getState().stage === "relieved";
    const design = config.onDesign && getLinkSource() === "design" ? project.design : undefined;
    const failsLinks = kind === "routing" && (config.onEveryFailure || !isNoFailure(failed));
    const dependencies: ProjectDependency[] = kind === "design" ? ["designInputs"] : ["routingInputs", "method"];
    if (failsLinks) dependencies.push("failureSet");
    if (design) dependencies.push("design");
    const viewInputs = [getFailureKey(failed), matrix, id, relieved];
    // The other result is large, and the worker does not need a copy.
    const workerProject = kind === "design" ? { ...project, routing: undefined } : { ...project, design };
    return {
      key: getDependencyKey(project, [kind, ...dependencies], ...viewInputs),
      placeholderKey: getDependencyKey(project, dependencies, ...viewInputs),
      queryFn({ signal, report }) {
        let reportedAtMs = Date.now();
        const onProgress = (progress: StepProgress): void => {
          if (Date.now() - reportedAtMs < PROGRESS_INTERVAL_MS) return;
          reportedAtMs = Date.now();
          report({ progress });
        };
        const computeOn = (project: Project): Data | Promise<Data> =>
          compute({ project, failed, matrix, relieved, id, signal, onProgress }, (data) => report({ data }));
        // Copying a project to a worker blocks the main thread, so the page paints first.
        return config.onMainThread ? computeOn(project) : waitForPaint().then(() => computeOn(workerProject));
      },
    };
  });
}

const ON_FAILURE_AND_MATRIX = { onFailure: true, onMatrix: true };

/** During a solve, the normal state is not worth taking a core from the solver. */
const shouldComputeOperation = (failed: Failure): boolean =>
  !isNoFailure(failed) || !isRunning(useRuns.getState().design);

export const operationQuery = defineResultQuery(
  "design",
  { ...ON_FAILURE_AND_MATRIX, isEnabled: shouldComputeOperation },
  ({ project, failed, matrix, signal }) => operateDesign(pool, project, failed, matrix, { signal }),
);

export const designSweepQuery = defineResultQuery("design", { afterSolve: true }, ({ project, signal, onProgress }) =>
  sweepDesign(pool, project, { signal, onProgress }),
);

export const designLatenciesQuery = defineResultQuery(
  "design",
  { onMatrix: true, afterSolve: true },
  ({ project, matrix, signal }) => measureDesignLatencies(pool, project, matrix, { signal }),
);

/** Covers all matrices. It needs no LP, so it is fast enough for the result status to wait for. */
export const tableLatenciesQuery = defineResultQuery("design", { afterSolve: true }, ({ project, signal }) =>
  measureTableLatencies(pool, project, undefined, { signal }),
);

/** Runs in a worker, since it unpacks every scenario. */
export const spectrumWarningQuery = defineResultQuery("design", { afterSolve: true }, ({ project, signal }) =>
  project.settings.spectrum ? undefined : findSpectrumWarning(pool, project, { signal }),
);

export const lBandUpgradesQuery = defineResultQuery("design", { afterSolve: true }, ({ project, signal }) =>
  getLBandSpans(project).length > 0 ? findLBandUpgrades(pool, project, { signal }) : undefined,
);

export const purchaseReasonsQuery = defineResultQuery("design", { afterSolve: true }, ({ project, signal }) =>
  findPurchaseReasons(pool, project, { signal }),
);

export const marginalCostsQuery = defineResultQuery("design", { afterSolve: true }, ({ project, signal }) =>
  findMarginalCosts(pool, project, { signal }),
);

export const unprotectedTrafficQuery = defineQuery<UnprotectedTraffic[]>(() => {
  if (!getDrawableResult("design")) return undefined;
  const project = getProject();
  return {
    key: getDependencyKey(project, ["designInputs"]),
    queryFn: ({ signal }) => findUnprotectedTraffic(pool, project, { signal }),
  };
});

/** The routing's no-failure state, regardless of the displayed failure. */
export const normalRoutingQuery = defineResultQuery(
  "routing",
  { onMatrix: true, onMainThread: true },
  ({ project, matrix }) => withRoutingMethods(({ recoverLocally }) => recoverLocally(project, {}, { matrix }).local),
);

/** Needs no solver, so it resolves before `recoveryQuery`. With no failure, it gives the normal state. */
export const localRecoveryQuery = defineResultQuery(
  "routing",
  { ...ON_FAILURE_AND_MATRIX, onMainThread: true },
  ({ project, failed, matrix }) =>
    withRoutingMethods(({ recoverLocally }) => recoverLocally(project, failed, { matrix })),
);

/** Every recovery stage, including optical restoration if the links are a design's. */
export const recoveryQuery = defineResultQuery<Recovery & { replaced?: Replacement }>(
  "routing",
  { ...ON_FAILURE_AND_MATRIX, onDesign: true, isEnabled: (failed) => !isNoFailure(failed) },
  ({ project, failed, matrix, signal }, onPartialData) =>
    project.design
      ? simulateRecoveryTimeline(pool, project, failed, { signal, onProgress: onPartialData })
      : recoverRouting(pool, project, failed, { matrix }, { signal }),
);

export const routingSweepQuery = defineResultQuery(
  "routing",
  { onEveryFailure: true, onMatrix: true, afterSolve: true },
  ({ project, matrix, signal, onProgress }) =>
    sweepRouting(
      pool,
      project,
      { signal, onProgress },
      { matrix: getStudyMatrix(project, matrix), ...selectSweepFailures(project, hasDesignedLinks(project)) },
    ),
);

export const shortfallsQuery = defineResultQuery(
  "routing",
  { onMatrix: true, onMainThread: true },
  ({ project, matrix }) =>
    withRoutingMethods(({ findRoutingShortfalls: shortfallsOf }) => shortfallsOf(project, { matrix })),
);

export const overlayQuery = defineResultQuery(
  "routing",
  { onMatrix: true, onMainThread: true, requiresRed: true },
  async ({ project, matrix }) =>
    (await import("../../routing/red/inspect/overlayView")).describeOverlay(project, { matrix }),
);

export const forwardingTablesQuery = defineResultQuery(
  "routing",
  { onMainThread: true, requiresRed: true },
  async ({ project }) => (await import("../../routing/red/inspect/switchTables")).listSwitchTables(project),
);

export const selectedLinkDemandsQuery = defineResultQuery(
  "routing",
  { ...ON_FAILURE_AND_MATRIX, onSelected: "link" },
  ({ project, id, failed, matrix, relieved }) => listLinkDemands(pool, project, id, failed, { matrix, relieved }),
);

export const selectedDemandRouteQuery = defineResultQuery(
  "routing",
  { ...ON_FAILURE_AND_MATRIX, onSelected: "demand" },
  ({ project, id, failed, matrix, relieved }) =>
    traceDemandRoute(pool, project, Number(id), failed, { matrix, relieved }),
);
