import { getCountAt, getRouterNumber, listNodeRouters, getRouterSite } from "../../model/equipment";
import { splitFailure, type Failure } from "../../model/failures";
import { getNodeName } from "../../model/project";
import { getProjectMethod } from "../../model/routing";
import type { NetworkNode, Project } from "../../model/schema";
import { formatCount } from "../../text/phrases";
import { PALETTES, type Palette } from "./palette";
import type { Point } from "./projection";
import type { LegendEntry, SceneNode } from "./scene";
import type { SceneInput } from "./sceneInput";
import { getMarkerScale } from "./edgeStyles";

interface NodeStyle {
  label: string;
  shape: SceneNode["shape"];
  size: number;
  rank: number;
  colour: keyof Omit<Palette, "heat">;
  hollow?: boolean;
}

const NODE_STYLES = {
  routers: { label: "Router site", shape: "circle", size: 11, rank: 2, colour: "foreground" },
  regens: { label: "Regen site", shape: "diamond", size: 12, rank: 1, colour: "regen" },
  optical: { label: "Optical node", shape: "circle", size: 6, rank: 0, colour: "mutedForeground" },
  homed: { label: "Edge switch", shape: "square", size: 8, rank: 1, colour: "mutedForeground" },
  edge: { label: "Big node: edge", shape: "circle", size: 11, rank: 2, colour: "foreground" },
  waypoint: { label: "Big node: waypoint", shape: "diamond", size: 13, rank: 2, colour: "foreground" },
  little: { label: "Little node", shape: "circle", size: 7, rank: 0, colour: "mutedForeground", hollow: true },
  endpoint: { label: "Router with traffic", shape: "circle", size: 11, rank: 2, colour: "foreground" },
  transit: { label: "Transit router", shape: "circle", size: 7, rank: 0, colour: "mutedForeground" },
} satisfies Record<string, NodeStyle>;

interface NodeDescription {
  style: NodeStyle;
  detail?: string;
  /** From 0 to 1: scales the increase over `style.size`. */
  weight?: number;
  down: "none" | "some" | "all";
}

export function buildNodeLayer(
  input: SceneInput,
  positions: Map<string, Point>,
): { nodes: SceneNode[]; entries: LegendEntry[] } {
  const palette = PALETTES[input.theme];
  const describe = input.mode === "design" ? createDesignDescriber(input) : createTrafficDescriber(input);
  const scale = getMarkerScale(input.project.nodes.length);
  const usedStyles = new Set<NodeStyle>();
  const nodes = input.project.nodes.map((node): SceneNode => {
    const { style, detail, weight = 0, down } = describe(node);
    usedStyles.add(style);
    const colour = palette[style.colour];
    return {
      id: node.id,
      ...positions.get(node.id)!,
      label: getNodeName(node),
      detail,
      rank: down === "none" ? style.rank + 0.9 * weight : 4,
      shape: style.shape,
      size: Math.round((style.size + 5 * weight) * scale) + (down === "none" ? 0 : 4),
      fill: down === "all" ? palette.failed : style.hollow ? palette.background : colour,
      stroke: down !== "none" ? palette.failed : style.hollow ? colour : palette.background,
      opacity: 1,
    };
  });
  const styles = Object.values<NodeStyle>(NODE_STYLES).filter((style) => usedStyles.has(style));
  return {
    nodes,
    entries: styles.map(({ label, shape, colour, hollow }) => ({
      label,
      mark: shape,
      colour: palette[colour],
      hollow,
    })),
  };
}

function createDesignDescriber({ project, design, failure }: SceneInput): (node: NetworkNode) => NodeDescription {
  const equipment = design?.design;
  const countTails = (node: NetworkNode): number =>
    listNodeRouters(node).reduce((sum, router) => sum + getCountAt(equipment?.tails, router), 0);
  const getFailureState = createFailureLookup(project, failure);
  const maxTails = project.nodes.reduce((max, node) => Math.max(max, countTails(node)), 1);
  return (node) => {
    const [tails, regens] = [countTails(node), getCountAt(equipment?.regens, node.id)];
    const counts = [tails && formatCount(tails, "tail"), regens && formatCount(regens, "regen")]
      .filter(Boolean)
      .join(" · ");
    return {
      style: node.routers
        ? NODE_STYLES.routers
        : regens > 0
          ? NODE_STYLES.regens
          : node.home
            ? NODE_STYLES.homed
            : NODE_STYLES.optical,
      detail: counts || undefined,
      weight: Math.sqrt(tails / maxTails),
      ...getFailureState(node),
    };
  };
}

function createFailureLookup(
  project: Project,
  failure: Failure = {},
): (node: NetworkNode) => Pick<NodeDescription, "down" | "detail"> {
  const failedSites = new Set(splitFailure(project, failure).map(({ site }) => site));
  return ({ id, routers }) => {
    if (failedSites.has(id) || failure.nodes?.includes(id)) return { down: "all", detail: "down" };
    const failed = (failure.routers ?? []).filter((router) => getRouterSite(router) === id);
    if (failed.length === 0) return { down: "none" };
    return {
      down: failed.length === routers ? "all" : "some",
      detail: `router ${failed.map(getRouterNumber).join(", ")} down`,
    };
  };
}

function createTrafficDescriber({ project, failure, traffic }: SceneInput): (node: NetworkNode) => NodeDescription {
  const ends = new Set<string>();
  for (const { from, to } of project.demands) ends.add(from).add(to);
  const linked = new Set(project.links.flatMap(({ a, b }) => [a, b]));
  const isOptical = ({ id, routers }: NetworkNode): boolean => project.spans.length > 0 && !routers && !linked.has(id);
  const getFailureState = createFailureLookup(project, failure);
  const isByRed = getProjectMethod(project) === "red";
  const getStyle = (node: NetworkNode): NodeStyle => {
    if (ends.has(node.id)) return isByRed ? NODE_STYLES.edge : NODE_STYLES.endpoint;
    if (!isByRed) return isOptical(node) ? NODE_STYLES.optical : NODE_STYLES.transit;
    return NODE_STYLES[node.role ?? (isOptical(node) ? "optical" : "little")];
  };
  return (node) => {
    const rules = node.maxRules === undefined ? undefined : traffic?.rules?.get(node.id);
    return {
      style: getStyle(node),
      detail: rules === undefined ? undefined : `${rules} of ${formatCount(node.maxRules!, "rule")}`,
      ...getFailureState(node),
    };
  };
}
