import type { Project } from "../../model/schema";
import { useProjectStore } from "./project";

/** The project without its results, so that a running solve re-renders no table. */
export function useInputs(): Project {
  return useProjectStore(({ inputs }) => inputs);
}

export function getInputs(): Project {
  return useProjectStore.getState().inputs;
}
