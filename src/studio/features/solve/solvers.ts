import type { Result } from "../../../api/verify/resultPrecedence";
import { designNetwork } from "../../../api/design/designNetwork";
import type { JobControls } from "../../../workers/pool";
import { routeNetwork } from "../../../api/routing/routeNetwork";
import type { Failure } from "../../../model/failures";
import { createNames } from "../../../model/names";
import { withoutResults } from "../../../model/project";
import type { Project } from "../../../model/schema";
import type { ResultKind } from "../../../model/inputsHash";
import { createDesignRoutingRequest, getDefaultK1 } from "../../../studies/multilayer/designLinks";
import { waitForPaint } from "../../state/afterPaint";
import { hasDesignedLinks } from "../../../model/userLinks";
import { getLinkSource } from "../../state/linkSource";
import { pool } from "../../state/pool";
import { getProject } from "../../state/project";
import type { ConvergencePoint, SolveRun } from "../../state/runs";
import { useView } from "../../state/view";
import { getRoutingOptions, getSolveOptions, useSolveOptions } from "./options";

interface SolverProgress extends ConvergencePoint {
  activity: string;
  /** Set only when a new incumbent has passed the verifier. */
  result?: Result;
}

export interface SolveOutcome extends ConvergencePoint, Pick<SolveRun, "ending" | "error"> {
  result?: Result;
  violations: string[];
  unsurvived?: Failure[];
}

type Solver = (
  project: Project,
  controls: Required<JobControls<SolverProgress>> & { isReplan: boolean },
) => Promise<SolveOutcome>;

/** The default optimality gap of a re-plan, which the user is waiting for. */
const REPLAN_GAP = 0.01;

/** Adapts the design and routing APIs to one progress and outcome type. */
export const SOLVERS: Record<ResultKind, Solver> = {
  async design(project, { signal, onProgress, isReplan }) {
    // Copying the previous design to the worker blocks the main thread, so the page paints first.
    if (project.design) await waitForPaint();
    const { design, ending, error, elapsedSeconds, unsurvived } = await designNetwork(
      pool,
      project,
      { ...(isReplan && { gap: REPLAN_GAP }), ...getSolveOptions(project, "design") },
      {
        signal,
        onProgress: ({ elapsedSeconds: seconds, design: result, ...rest }) => onProgress({ ...rest, seconds, result }),
      },
    );
    const names = createNames(project);
    const violations = unsurvived.map((failure) => `It does not survive the failure of ${names.failure(failure)}`);
    return {
      result: design,
      ending,
      error,
      violations,
      unsurvived,
      seconds: elapsedSeconds,
      cost: design?.cost ?? null,
      lowerBound: design?.lowerBound ?? null,
    };
  },

  async routing(solved, { signal, onProgress }) {
    const project = withoutResults(solved);
    const { matrix } = useView.getState();
    const options = getRoutingOptions(solved, useSolveOptions.getState().method);
    const k1 = options.method === "red" ? (options.k1 ?? getDefaultK1(getProject())) : undefined;
    const request =
      getLinkSource() === "design"
        ? { ...options, k1, ...createDesignRoutingRequest(getProject(), matrix) }
        : { ...options, ...(hasDesignedLinks(project) && { matrix, avoidOverload: true }) };
    const { routing, ending, error, elapsedSeconds, lowerBound } = await routeNetwork(pool, project, request, {
      signal,
      onProgress: ({ elapsedSeconds: seconds, routing: result, phi: cost, ...rest }) =>
        onProgress({ ...rest, seconds, result, cost }),
    });
    return {
      result: routing,
      ending,
      error,
      violations: [],
      seconds: elapsedSeconds,
      cost: routing?.phi ?? null,
      lowerBound,
    };
  },
};
