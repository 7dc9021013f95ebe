import { useDeferredValue } from "react";
import type { ProjectProblem } from "../../model/problems";
import type { Project } from "../../model/schema";
import { findProblems } from "../../optics/problems";
import { memoizeWeak } from "./memoizeWeak";
import { useInputs } from "./inputs";
import { useLengthUnit, type LengthUnit } from "./preferences";

const getProblemFinder = memoizeWeak(({ format }: LengthUnit) =>
  memoizeWeak((project: Project) => findProblems(project, format)),
);

/** Deferred, so that validation does not delay rendering an edit. */
export function useProblems(): ProjectProblem[] {
  return getProblemFinder(useLengthUnit())(useDeferredValue(useInputs()));
}
