import { designNetwork } from "../../../api/design/designNetwork";
import { isAbortError } from "../../../workers/pool";
import { withRestoration } from "../../../model/edits/settings";
import { getErrorMessage } from "../../../model/errors";
import { resolveOptions, type Descriptors, type NumberOption } from "../../../model/options";
import { withoutResults } from "../../../model/project";
import { DESIGN_OPTIONS, type Algorithm, type DesignOptions } from "../../../sox/options";
import type { DesignOutcome } from "../../../sox/results";
import { pool } from "../../state/pool";
import { defineStudy } from "../../components/study/study";

type ComparisonOptions = Pick<DesignOptions, "timeLimit" | "gap" | "seed">;

/** "fixed" is `auto` with no wavelength free to move: the baseline for savings. */
export type ComparedAlgorithm = Algorithm | "fixed";

export type AlgorithmOutcomes = Partial<Record<ComparedAlgorithm, DesignOutcome>>;

/** The baseline runs first, so that each saving can be displayed as soon as it is known. */
export const COMPARED_ALGORITHMS: readonly ComparedAlgorithm[] = [
  "fixed",
  "legacy",
  "auto",
  "greedy",
  "simple",
  "optimal",
];

export const COMPARISON_OPTIONS: Descriptors<ComparisonOptions> = {
  timeLimit: { ...(DESIGN_OPTIONS.timeLimit as NumberOption), help: "Seconds for each algorithm.", default: 10 },
  gap: DESIGN_OPTIONS.gap,
  seed: DESIGN_OPTIONS.seed,
};

/** Runs the algorithms sequentially, so that each has every core. */
export const algorithmStudy = defineStudy<ComparisonOptions, AlgorithmOutcomes>(
  "design",
  async (project, inputOptions, { signal, report }) => {
    const options = resolveOptions(COMPARISON_OPTIONS, inputOptions);
    let outcomes: AlgorithmOutcomes = {};
    for (const candidate of COMPARED_ALGORITHMS) {
      if (signal.aborted) break;
      report({ data: outcomes, progress: `Running ${candidate}` });
      const algorithm = candidate === "fixed" ? "auto" : candidate;
      const inputs = withoutResults(candidate === "fixed" ? withRestoration(project, "none") : project);
      const outcome = await designNetwork(pool, inputs, { ...options, algorithm }, { signal }).catch(
        (error: unknown): DesignOutcome => ({
          ending: isAbortError(error) ? "stopped" : "failed",
          error: getErrorMessage(error),
          elapsedSeconds: 0,
          unsurvived: [],
          warnings: [],
        }),
      );
      outcomes = { ...outcomes, [candidate]: outcome };
    }
    return outcomes;
  },
);
