import { availabilityTasks } from "./availability";
import { designTasks } from "./design";
import { fileTasks } from "./files";
import { multilayerTasks } from "./multilayer";
import { whatIfTasks } from "./whatIf";
import { opticsTasks } from "./optics";
import { routingTasks } from "./routing";

/** The task registry. A task takes one cloneable input and an optional progress callback. */
export const tasks = {
  ...designTasks,
  ...routingTasks,
  ...multilayerTasks,
  ...whatIfTasks,
  ...availabilityTasks,
  ...opticsTasks,
  ...fileTasks,
};

type Tasks = typeof tasks;
export type TaskName = keyof Tasks;
export type TaskInput<Name extends TaskName> = Parameters<Tasks[Name]>[0];
export type TaskResult<Name extends TaskName> = Awaited<ReturnType<Tasks[Name]>>;
export type TaskProgress<Name extends TaskName> =
  Parameters<Tasks[Name]> extends [unknown, (progress: infer Progress) => void] ? Progress : never;
