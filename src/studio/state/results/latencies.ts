import type { DemandLatency } from "../../../routing/network/results";
import { designLatenciesQuery, routingSweepQuery } from "../queries";
import type { QueryState } from "../defineQuery";
import { useView } from "../view";

/** Each demand's latency in the current view, with no failure and in its worst failure. */
export function useLatencies(isEnabled = true): QueryState<DemandLatency[]> {
  const isDesign = useView((view) => view.mode === "design");
  const designState = designLatenciesQuery.use(isEnabled && isDesign);
  const routingState = routingSweepQuery.use(isEnabled && !isDesign);
  return isDesign ? designState : { ...routingState, data: routingState.data?.latencies };
}
