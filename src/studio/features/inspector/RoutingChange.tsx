import type { ReactNode } from "react";
import { isRed } from "../../../model/routing";
import { getRoutingChanges, type RoutingChanges } from "../../../model/routingChanges";
import { formatMetrics } from "../../../studies/routing/summary";
import { useProject } from "../../state/project";
import { useCurrentResult } from "../../state/resultStatus";
import { useNames } from "../../components/formatting";

function useChanges(): RoutingChanges | undefined {
  const [project, routing] = [useProject(), useCurrentResult("routing")];
  return routing && !isRed(routing) ? getRoutingChanges(project, routing) : undefined;
}

export function NewMetric({ link }: { link: string }): ReactNode {
  const metricChange = useChanges()?.metrics.find((candidate) => candidate.link.id === link);
  return (
    metricChange && (
      <p className="callout accent">This routing gives it the metric {formatMetrics(metricChange.after)}.</p>
    )
  );
}

export function Waypoints({ demand }: { demand: number }): ReactNode {
  const { from, to } = useProject().demands[demand];
  const names = useNames();
  const lists = useChanges()?.segments.filter((list) => list.from === from && list.to === to && list.via.length > 0);
  const paths = lists?.map(({ via }) => via.map(names.node).join(" and then ")).join(", or through ");
  return paths && <p className="callout accent">This routing steers it through {paths}.</p>;
}
