import type { Project } from "../../../model/schema";
import type { MatrixChoice } from "../../network/flows";
import { getBigNodeIds, toPathIds } from "../../network/network";
import type { OverlayView } from "../results";
import { computeLoads } from "../tables/forwarding";
import { getRoutedNetwork } from "../tables/routedNetwork";

/** The big nodes, and the overlay links of the saved routing, if there is one, with their tunnels and normal loads. */
export function describeOverlay(project: Project, view?: MatrixChoice): OverlayView {
  const bigNodes = [...getBigNodeIds(project)];
  if (!project.routing) return { bigNodes, links: [] };
  const { network, tables, flows } = getRoutedNetwork(project, view);
  const { bundleGbps } = computeLoads(network, { tables }, flows);
  const links = tables.bundles.map(({ from, to, tunnels }, bundle) => ({
    from: project.nodes[from].id,
    to: project.nodes[to].id,
    gbps: bundleGbps[bundle],
    tunnels: tunnels.map(({ tunnel: { arcs, latencyMs }, splitRatio }) => ({
      ...toPathIds(network, from, arcs),
      share: splitRatio,
      gbps: splitRatio * bundleGbps[bundle],
      latencyMs,
    })),
  }));
  return { bigNodes, links };
}
