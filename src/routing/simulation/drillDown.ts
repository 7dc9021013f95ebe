import { InputError } from "../../model/errors";
import type { MatrixChoice } from "../network/flows";
import { describePaths, type Forwarding } from "../network/forwarding";
import type { RoutedTraffic } from "./method";
import type { DemandOnLink, DemandRoute } from "../network/results";

export interface RecoveredView extends MatrixChoice {
  /** Include the controller's overload relief. */
  relieved?: boolean;
}

/** The demands on a link, largest first. */
export function listDemandsOnLink(
  { network, flows }: RoutedTraffic,
  forwarding: Forwarding,
  linkId: string,
): DemandOnLink[] {
  const { project } = network;
  const link = project.links.findIndex(({ id }) => id === linkId);
  if (link < 0) throw new InputError(`There is no link "${linkId}"`);
  const [forward, reverse] = [2 * link, 2 * link + 1].map((arc) => forwarding.computeArcFractions(arc, flows));
  const rows = flows.flatMap(({ demands }, index) =>
    demands.map((demand) => {
      const { gbps } = project.demands[demand];
      return { demand, forwardGbps: gbps * forward[index], reverseGbps: gbps * reverse[index] };
    }),
  );
  const sumDirections = ({ forwardGbps, reverseGbps }: DemandOnLink): number => forwardGbps + reverseGbps;
  return rows.filter((row) => sumDirections(row) > 0).sort((a, b) => sumDirections(b) - sumDirections(a));
}

export function describeDemandRoute(
  { network, flows }: RoutedTraffic,
  forwarding: Forwarding,
  demand: number,
): DemandRoute {
  const row = network.project.demands[demand];
  if (!row) throw new InputError(`There is no demand in row ${demand + 1}`);
  const flow = flows.find(({ demands }) => demands.includes(demand));
  if (!flow) return { paths: [], latencyMs: null };
  const [maxLatencyMs] = forwarding.computeMaxLatencies([flow]);
  return {
    paths: describePaths(network, flow, forwarding.listLargestPaths(flow), row.gbps),
    latencyMs: maxLatencyMs >= 0 ? maxLatencyMs : null,
  };
}
