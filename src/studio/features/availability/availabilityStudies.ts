import { measureAvailability } from "../../../api/availability/measureAvailability";
import type { ResultKind } from "../../../model/inputsHash";
import type { AvailabilityOptions } from "../../../studies/availability/options";
import type { Availability } from "../../../studies/availability/results";
import type { ProjectDependency } from "../../state/dependencies";
import { pool } from "../../state/pool";
import { defineStudy, type DockStudy } from "../../components/study/study";

const DEPENDENCIES: Record<ResultKind, ProjectDependency[]> = {
  design: ["design", "designInputs", "failureRates"],
  routing: ["routing", "routingInputs", "failureRates", "failureComponents"],
};

function defineAvailabilityStudy(kind: ResultKind): DockStudy<AvailabilityOptions, Availability> {
  return defineStudy<AvailabilityOptions, Availability>(
    kind,
    (project, options, { signal, report }) =>
      measureAvailability(pool, project, kind, options, {
        signal,
        onProgress: (data) => report({ data, progress: "Closing in" }),
      }),
    DEPENDENCIES[kind],
  );
}

export const availabilityStudies = {
  design: defineAvailabilityStudy("design"),
  routing: defineAvailabilityStudy("routing"),
};
