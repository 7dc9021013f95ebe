import { tracePath, computeShortestPaths } from "../../graph/shortestPaths";
import { sumBy } from "../../model/collections";
import { isLinkSurviving } from "../../model/ipLinks";
import type { IpLink } from "../../model/schema";
import { listLinkItems } from "../assembly/ipLinks";
import { buildCandidateLayer, getNodeVertex } from "../problem/ipLayer";
import type { ProblemContext } from "../problem/problem";
import type { Scenario } from "../problem/scenario";
import { WAVELENGTH } from "../problem/modes";

/** Greedy heuristic: routes each commodity on the cheapest combination of residual capacity and new wavelengths. */
export function addCapacityGreedily(
  { backbone, commodities }: ProblemContext,
  { outage, traffic }: Scenario,
  candidates: readonly IpLink[],
): IpLink[] {
  const links = candidates.map((link) => ({ ...link }));
  const surviving = links.filter((link) => isLinkSurviving(link, outage.failure));
  const { graph, trunks, noTransit } = buildCandidateLayer(backbone, surviving);
  const getPrice = (link: IpLink): number =>
    listLinkItems(backbone, link).reduce((price, item) => price + backbone.items[item].price, 1e-6);
  const parallel = trunks.map((trunk) => trunk.links.map((index) => surviving[index]));
  const prices = parallel.map((trunkLinks) => Math.min(...trunkLinks.map(getPrice)));
  const residual = parallel.map((trunkLinks) => sumBy(trunkLinks, ({ count }) => count) * WAVELENGTH);
  const costs = new Float64Array(graph.from.length);

  const largestFirst = [...commodities.keys()].sort((a, b) => traffic.amounts[b] - traffic.amounts[a]);
  for (const commodity of largestFirst) {
    const [source, target] = [commodities[commodity].from, commodities[commodity].to].map((node) =>
      getNodeVertex(backbone, node),
    );
    for (let remaining = traffic.amounts[commodity]; remaining > 0;) {
      const piece = Math.min(remaining, WAVELENGTH);
      const isFull = (trunk: number): boolean => residual[trunk] < Math.min(piece, WAVELENGTH / 10);
      prices.forEach((price, trunk) => (costs[trunk] = price * (isFull(trunk) ? 0.1 + WAVELENGTH / piece : 0.1)));
      const path = tracePath(graph, computeShortestPaths(graph, costs, source, { noTransit, target }), target).slice(
        1,
        -1,
      );
      for (const trunk of path.filter(isFull)) {
        // Ties in price go to the router pair with the fewest wavelengths, which balances a node's routers.
        parallel[trunk].reduce((best, link) =>
          (getPrice(link) - getPrice(best) || link.count - best.count) < 0 ? link : best,
        ).count++;
        // A trunk's two directions are numbered 2n and 2n + 1.
        for (const direction of [trunk, trunk ^ 1]) residual[direction] += WAVELENGTH;
      }
      const amount = Math.min(remaining, ...path.map((trunk) => residual[trunk]));
      for (const trunk of path) residual[trunk] -= amount;
      remaining -= amount;
    }
  }
  return links;
}
