import { sumBy } from "../../src/model/collections";
import { getCountAt } from "../../src/model/equipment";
import { isLinkSurviving, countIpWavelengths } from "../../src/model/ipLinks";
import { createEmptyProject } from "../../src/model/project";
import type { Project, Restoration } from "../../src/model/schema";

const DEMAND_GBPS = 250;

/** Six spans and four routers, all of which fail often. Light crosses one span, so M and N need regens. */
export function createTenElementNetwork(restoration: Restoration): Project {
  const project = createEmptyProject();
  return {
    ...project,
    settings: { ...project.settings, reachKm: 1000, restoration, reliability: { relightMinutes: 0 } },
    nodes: [
      { id: "A", routers: 2, routerAvailability: 0.97 },
      { id: "B", routers: 2, routerAvailability: 0.9 },
      { id: "M" },
      { id: "N" },
    ],
    spans: ["AB", "AM", "MB", "AN", "NB", "MN"].map((id, row) => ({
      id,
      a: id[0],
      b: id[1],
      km: 900,
      availability: 0.8 + 0.03 * row,
    })),
    demands: [{ from: "A", to: "B", gbps: DEMAND_GBPS }],
    installed: { regens: { N: 1 } },
  };
}

/** The availability of that network's design, as a plain sum over its 1,024 states. It shares no logic with the search. */
export function sumOverAllStates({ nodes, spans, settings, design }: Project): number {
  const { tails, regens, scenarios } = design!;
  const elements = [
    ...spans.map(({ id, availability }) => ({ id, up: availability! })),
    ...nodes.flatMap(({ id, routers, routerAvailability }) =>
      routers ? [1, 2].map((number) => ({ id: `${id}#${number}`, up: routerAvailability! })) : [],
    ),
  ];
  const countWavelengths = (down: string[]): number => {
    if (settings.restoration === "none") {
      return countIpWavelengths(
        scenarios[0].links.filter((link) => isLinkSurviving(link, { spans: down, routers: down })),
      );
    }
    const areUp = (...ids: string[]): boolean => ids.every((id) => !down.includes(id));
    const countTails = (node: string): number =>
      sumBy([`${node}#1`, `${node}#2`], (router) => (areUp(router) ? getCountAt(tails, router) : 0));
    const [atM, atN] = [getCountAt(regens, "M"), getCountAt(regens, "N")];
    const straight = (areUp("AM", "MB") ? atM : 0) + (areUp("AN", "NB") ? atN : 0);
    const across = areUp("AM", "MN", "NB") || areUp("AN", "MN", "MB") ? Math.min(atM, atN) : 0;
    return Math.min(countTails("A"), countTails("B"), areUp("AB") ? Infinity : Math.max(straight, across));
  };
  let delivered = 0;
  for (let state = 0; state < 2 ** elements.length; state++) {
    const isDown = (index: number): boolean => ((state >> index) & 1) === 1;
    const probability = elements.reduce((chance, { up }, index) => chance * (isDown(index) ? 1 - up : up), 1);
    const down = elements.filter((_, index) => isDown(index)).map(({ id }) => id);
    delivered += probability * Math.min(1, (settings.wavelengthGbps * countWavelengths(down)) / DEMAND_GBPS);
  }
  return delivered;
}
