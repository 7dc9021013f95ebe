import { create } from "zustand";
import type { JobControls } from "../../../workers/pool";
import type { Project } from "../../../model/schema";
import type { ResultKind } from "../../../model/inputsHash";
import { formatPercent } from "../../../model/units";
import type { StepProgress } from "../../../routing/network/results";
import { getDependencyKey, type ProjectDependency } from "../../state/dependencies";
import { defineQuery, type QueryState, type QueryContext } from "../../state/defineQuery";
import { getProject, useProjectStore } from "../../state/project";

interface StudyInputs<Options> {
  options: Partial<Options>;
  /** The project and the options of the last run. */
  project?: Project;
  usedOptions?: Partial<Options>;
}

interface StudyState<Options, Data> extends StudyInputs<Options>, QueryState<Data, string> {
  isStale: boolean;
  hasChangedOptions: boolean;
}

export interface DockStudy<Options, Data> {
  /** The result whose inputs the study depends on. */
  kind: ResultKind;
  use(): StudyState<Options, Data>;
  /** Undefined if the data is stale. */
  getCurrentData(): Data | undefined;
  setOptions(options: Partial<Options>): void;
  start(): Promise<void>;
  stop(): void;
}

const resetCallbacks: (() => void)[] = [];

/** Study options belong to one project. */
export function resetStudyOptions(): void {
  for (const reset of resetCallbacks) reset();
}

/**
 * A manual query with an options form. Its data becomes stale when `dependencies` change, or any option but the
 * `displayOptions`, which affect only its presentation.
 */
export function defineStudy<Options, Data>(
  kind: ResultKind,
  run: (project: Project, options: Partial<Options>, context: QueryContext<Data, string>) => Promise<Data>,
  dependencies: ProjectDependency[] = [kind === "design" ? "designInputs" : "redInputs"],
  displayOptions: (keyof Options)[] = [],
): DockStudy<Options, Data> {
  const useStudyInputs = create<StudyInputs<Options>>(() => ({ options: {} }));
  const query = defineQuery<Data, string>(
    () => ({
      key: getDependencyKey(getProject(), dependencies),
      async queryFn(context) {
        const [project, { options }] = [getProject(), useStudyInputs.getState()];
        useStudyInputs.setState({ project, usedOptions: options });
        return run(project, options, context);
      },
    }),
    { isManual: true, keepsStaleData: true },
  );

  function hasChangedOptions(): boolean {
    const { options, usedOptions = options } = useStudyInputs.getState();
    const names = Object.keys({ ...options, ...usedOptions }) as (keyof Options)[];
    return names.some((name) => !displayOptions.includes(name) && options[name] !== usedOptions[name]);
  }

  const hasStaleData = (): boolean => query.getState().data !== undefined && (hasChangedOptions() || query.isStale());

  function useStudyState(): StudyState<Options, Data> {
    const isStale = useProjectStore(() => hasStaleData());
    return { ...useStudyInputs(), ...query.use(), isStale, hasChangedOptions: hasChangedOptions() };
  }

  resetCallbacks.push(() => useStudyInputs.setState({ options: {} }, true));
  return {
    kind,
    use: useStudyState,
    getCurrentData: () => (hasStaleData() ? undefined : query.getState().data),
    setOptions: (changes) => useStudyInputs.setState(({ options }) => ({ options: { ...options, ...changes } })),
    start: query.start,
    stop: query.stop,
  };
}

/** Adapts a study's context to an API function that reports its progress in steps. */
export function toJobControls<Data>({ signal, report }: QueryContext<Data, string>): JobControls<StepProgress> {
  return { signal, onProgress: ({ done, total }) => report({ progress: `${formatPercent(done / total, 0)} done` }) };
}
