import { addTo, sortKeysByValueDescending, toPairKey, sumBy } from "../../model/collections";
import { findScenarioPlan } from "../../model/failures";
import { getEndpointsKey, getCapacityFrom } from "../../model/linkBundles";
import { getNodeName } from "../../model/project";
import type { Link } from "../../model/schema";
import { computeCapacityFractions } from "../../routing/network/outage";
import { groupSiteBundles } from "./bundles";
import type { NetworkItem } from "./scene";
import type { DesignSceneData, SceneInput } from "./sceneInput";

/** The IP links from one site to another. Sizes are in the matrix's unit. */
export interface MatrixCell {
  from: string;
  to: string;
  items: NetworkItem[];
  size: number;
  /** The size with no failure. */
  baselineSize: number;
  /** Maximum over its links. Undefined until the traffic is routed. */
  utilization?: number;
}

/** The IP layer at one recovery stage, as a site-by-site matrix. */
export interface SiteMatrix {
  unit: "wavelengths" | "Gbps";
  /** Sorted by name. */
  sites: { id: string; name: string }[];
  /** The number of sites omitted, smallest first. */
  omittedCount: number;
  /** Keyed by the pair id of `from` and `to`. */
  cells: Map<string, MatrixCell>;
}

/** The cell count is quadratic in this, and a much larger table stalls the page. */
const MAX_SITES = 120;

type MatrixInput = Pick<SceneInput, "project" | "mode" | "matrix" | "failure" | "design" | "traffic">;

export function buildSiteMatrix(input: MatrixInput): SiteMatrix {
  const { project, mode, design, matrix } = input;
  const cells = mode === "traffic" ? buildLinkCells(input) : design ? buildDesignCells(design, matrix) : [];
  const sizes = new Map<string, number>();
  for (const { from, baselineSize } of cells) addTo(sizes, from, baselineSize);
  const visible = new Set(sortKeysByValueDescending(sizes).slice(0, MAX_SITES));
  const { compare } = new Intl.Collator("en", { numeric: true });
  return {
    unit: mode === "traffic" ? "Gbps" : "wavelengths",
    sites: project.nodes
      .filter(({ id }) => visible.has(id))
      .map((node) => ({ id: node.id, name: getNodeName(node) }))
      .sort((a, b) => compare(a.name, b.name)),
    omittedCount: sizes.size - visible.size,
    cells: new Map(cells.map((createCell) => [toPairKey(createCell.from, createCell.to), createCell])),
  };
}

function buildDesignCells({ design, links }: DesignSceneData, matrix: string | undefined): MatrixCell[] {
  const [baseline, current] = [
    groupSiteBundles(findScenarioPlan(design, {}, matrix)?.links ?? []),
    groupSiteBundles(links),
  ];
  return [...new Map([...baseline, ...current]).values()].flatMap(({ id, a, b }) => {
    const { wavelengths: size = 0, utilization } = current.get(id) ?? {};
    const common = { items: [{ kind: "ipLink", id } as const], size, baselineSize: baseline.get(id)?.wavelengths ?? 0 };
    return [
      { ...common, from: a, to: b, utilization: utilization?.[0] },
      { ...common, from: b, to: a, utilization: utilization?.[1] },
    ];
  });
}

function buildLinkCells({ project, failure = {}, traffic = {} }: MatrixInput): MatrixCell[] {
  const { links = project.links } = traffic;
  const survivingFractions = computeCapacityFractions({ ...project, links }, failure);
  const fractionByLink = new Map(links.map((link, index) => [link, survivingFractions[2 * index]]));
  const loads = new Map(traffic.loads?.map((load) => [load.id, load]));
  const projectLinkIds = new Set(project.links.map(({ id }) => id));
  const [baseline, current] = [Map.groupBy(project.links, getEndpointsKey), Map.groupBy(links, getEndpointsKey)];
  return [...new Map([...baseline, ...current])].flatMap(([ends, parallel]) => {
    const present = current.get(ends) ?? [];
    const createCell = (from: string, to: string): MatrixCell => {
      const getUtilization = ({ id, a }: Link): number | undefined =>
        loads.get(id)?.[a === from ? "forwardUtilization" : "reverseUtilization"];
      const utilizations = present.flatMap((link) => getUtilization(link) ?? []);
      return {
        from,
        to,
        items: parallel.map(({ id }) => ({ kind: projectLinkIds.has(id) ? "link" : "newLink", id })),
        size: sumBy(present, (link) => getCapacityFrom(from, link) * fractionByLink.get(link)!),
        baselineSize: sumBy(baseline.get(ends) ?? [], (link) => getCapacityFrom(from, link)),
        utilization: utilizations.length > 0 ? Math.max(...utilizations) : undefined,
      };
    };
    const [{ a, b }] = parallel;
    return [createCell(a, b), createCell(b, a)];
  });
}
