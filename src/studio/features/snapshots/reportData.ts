import { useQuery } from "@tanstack/react-query";
import { useMemo } from "react";
import type { Mode } from "../../../render/map/scene";
import type { ReportData } from "../../../render/report/reportData";
import { collectReportData, withSweeps } from "../../../api/report/collectReportData";
import { getErrorMessage } from "../../../model/errors";
import type { Project } from "../../../model/schema";
import { designSweepQuery, normalRoutingQuery, routingSweepQuery } from "../../state/queries";
import { useInputs } from "../../state/inputs";
import { pool } from "../../state/pool";
import { queryClient } from "../../state/queryClient";
import { useCurrentResult } from "../../state/resultStatus";

/** A snapshot's report data: undefined until its results are verified, and without failure sweeps until those end. */
export function useSnapshotReportData(
  project: Project,
  matrix: string | undefined,
): { data?: ReportData; error?: string } {
  const verified = useQuery(
    {
      queryKey: ["snapshot", project, matrix],
      queryFn: ({ signal }) => collectReportData(pool, project, matrix, { signal }),
    },
    queryClient,
  );
  const swept = useQuery(
    {
      queryKey: ["snapshotSweeps", project, matrix],
      queryFn: ({ signal }) => withSweeps(pool, verified.data!, { signal }),
      enabled: verified.isSuccess,
    },
    queryClient,
  );
  const error = verified.error ?? swept.error;
  return error ? { error: getErrorMessage(error) } : { data: swept.data ?? verified.data };
}

export function useCurrentReportData(mode: Mode): ReportData {
  const inputs = useInputs();
  const [design, routing] = [useCurrentResult("design"), useCurrentResult("routing")];
  const [normal, designSweepData, routingSweepData] = [
    normalRoutingQuery.use().data,
    designSweepQuery.use(mode === "design").data,
    routingSweepQuery.use(mode === "traffic").data,
  ];
  return useMemo(
    () => ({
      project: { ...inputs, design, routing },
      normalRouting: normal,
      designSweep: designSweepData,
      routingSweep: routingSweepData,
    }),
    [inputs, design, routing, normal, designSweepData, routingSweepData],
  );
}
