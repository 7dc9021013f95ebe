import { sumBy } from "../../model/collections";
import { isNoFailure, type Failure } from "../../model/failures";
import { isOverCapacity } from "../../routing/network/delayCost";
import type { AggregateFlow } from "../../routing/network/flows";
import type { Forwarding } from "../../routing/network/forwarding";
import type { RoutedTraffic } from "../../routing/simulation/method";
import type { RoutingStage } from "../../routing/network/results";
import { computeClassDelivery, snapToTotal, describeStage } from "../../routing/simulation/stage";

/**
 * The stage after optical restoration. The design has capacity only for each class's protected share, so the ingress marks
 * the rest as excess. A full link serves all protected traffic in class order, and then the excess in class order.
 */
export function computeRestoredStage(routed: RoutedTraffic & { normal: Forwarding }, failed: Failure): RoutingStage {
  const stage = describeStage(routed, routed.normal, !isNoFailure(failed));
  if (isNoFailure(failed) || !isOverCapacity(stage.maxUtilization)) return stage;

  const { classes: trafficClasses = [] } = routed.network.project;
  const rankCount = 1 + trafficClasses.length;
  const splitOffExcess = (flows: readonly AggregateFlow[]): AggregateFlow[] =>
    flows.flatMap((flow) => {
      const protectedGbps = flow.gbps * (trafficClasses[flow.rank - 1]?.survivingShare ?? 1);
      return [
        { ...flow, gbps: protectedGbps },
        { ...flow, gbps: flow.gbps - protectedGbps, rank: flow.rank + rankCount },
      ];
    });
  const marked = { ...routed, offered: splitOffExcess(routed.offered), flows: splitOffExcess(routed.flows) };
  const deliveries = computeClassDelivery(marked, routed.normal, false, true);
  // Deliveries are in rank order: every protected part, then every excess.
  const classCount = stage.classes.length;
  const classes = stage.classes.map((row, index) => ({
    ...row,
    servedGbps: snapToTotal(
      row.deliveredGbps,
      deliveries[index].servedGbps + deliveries[index + classCount].servedGbps,
    ),
  }));
  return { ...stage, classes, servedGbps: sumBy(classes, ({ servedGbps }) => servedGbps) };
}
