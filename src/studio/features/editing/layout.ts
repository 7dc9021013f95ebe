import cytoscape, { type LayoutOptions } from "cytoscape";
import { computePositions } from "../../../render/map/positions";
import { chooseMapFrame, createLocator, type MapFrame, type Point } from "../../../render/map/projection";
import { formatCount, formatTruncatedList } from "../../../text/phrases";
import { updateNodes } from "../../../model/edits/nodes";
import { isGeographic } from "../../../model/geo";
import { getNodeName } from "../../../model/project";
import type { NetworkNode, Project } from "../../../model/schema";
import { fitMap, useFrame } from "../../canvas/camera";
import { notify } from "../../state/notices";
import { editProject, getProject, useProjectStore } from "../../state/project";
import { moveNodes } from "./drawing";

const IDEAL_EDGE_LENGTH = 120;

/**
 * The fraction of nodes that must match distinct cities. A few names can match by chance, and co-located nodes hide
 * their links.
 */
const MIN_MATCH_FRACTION = 2 / 3;
const MIN_MATCH_FRACTION_WITH_REGIONS = 1 / 3;

/** The layout blocks the main thread, so larger networks are laid out only on request. */
const MAX_AUTO_LAYOUT_NODES = 300;

export function listUnplacedNodes({ nodes }: Project, frame: MapFrame): NetworkNode[] {
  const locate = createLocator(frame);
  return nodes.filter((node) => !locate(node));
}

/**
 * Positions every unplaced node. If some nodes are placed, it stores the displayed positions, interpolated from
 * neighbours.
 */
export async function layOutNodes(): Promise<void> {
  const project = getProject();
  const { frame } = useFrame.getState();
  const unplaced = new Set(listUnplacedNodes(project, frame).map(({ id }) => id));
  const points =
    unplaced.size === project.nodes.length ? await computeForceLayout(project) : computePositions(project, frame);
  if (getProject().nodes !== project.nodes) return;
  moveNodes(new Map([...points].filter(([id]) => unplaced.has(id))), "Lay out");
  fitMap();
}

/**
 * Places nodes without coordinates by city name. Returns false and changes nothing if fewer than `minCityCount` cities
 * match.
 */
export async function placeAtCities(minCityCount = 1): Promise<boolean> {
  const { nodes } = getProject();
  const [{ default: cities }, { parseCities, matchCities }] = await Promise.all([
    import("virtual:cities"),
    import("../cities/cityMatches"),
  ]);
  if (getProject().nodes !== nodes) return false;
  const matches = matchCities(getProject(), parseCities(cities));
  if (new Set(matches.values()).size < minCityCount) return false;
  editProject("Place at cities", (project) =>
    updateNodes(project, [...matches.keys()], ({ id }) => ({ lat: matches.get(id)!.lat, lon: matches.get(id)!.lon })),
  );
  fitMap();
  const unmatched = getProject().nodes.filter((node) => !isGeographic(node));
  const unmatchedMessage =
    unmatched.length > 0 ? ` No city was found for ${formatTruncatedList(unmatched.map(getNodeName))}.` : "";
  notify(
    `Placed ${formatCount(matches.size, "node")} by city name. Check the map: a name can mean several cities.${unmatchedMessage}`,
  );
  return true;
}

/** Positions an import that has no coordinates, by city name or else by force layout. Either is an undoable edit. */
export async function placeImportedNodes(): Promise<void> {
  const { project, origin } = useProjectStore.getState();
  const { nodes, spans } = project;
  if (nodes.length === 0 || listUnplacedNodes(project, chooseMapFrame(nodes)).length < nodes.length) return;
  // Nodes with a state or country are very likely cities.
  const areCities = nodes.some(({ state, country }) => state ?? country);
  if (await placeAtCities((areCities ? MIN_MATCH_FRACTION_WITH_REGIONS : MIN_MATCH_FRACTION) * nodes.length)) return;
  // Estimated lengths are derived from positions, and layout positions are not distances.
  const canAutoLayOut = !spans.some(({ estimated }) => estimated) && nodes.length <= MAX_AUTO_LAYOUT_NODES;
  if (canAutoLayOut && useProjectStore.getState().origin === origin) await layOutNodes();
}

async function computeForceLayout({ nodes, spans, links }: Project): Promise<Map<string, Point>> {
  cytoscape.use((await import("cytoscape-fcose")).default);
  // fcose keys plain objects by node id, which breaks for an id such as "__proto__".
  const keys = new Map(nodes.map(({ id }, index) => [id, `n${index}`]));
  const cy = cytoscape({
    headless: true,
    styleEnabled: true,
    elements: [
      ...[...keys.values()].map((id) => ({ data: { id } })),
      ...[...spans, ...links].map(({ a, b }) => ({ data: { source: keys.get(a), target: keys.get(b) } })),
    ],
  });
  cy.layout({ name: "fcose", animate: false, fit: false, idealEdgeLength: IDEAL_EDGE_LENGTH } as LayoutOptions).run();
  const points = new Map(nodes.map(({ id }) => [id, { ...cy.getElementById(keys.get(id)!).position() }]));
  cy.destroy();
  return points;
}
