import { computeGreatCircleKm, isGeographic } from "../../model/geo";
import { getNodeName } from "../../model/project";
import type { NetworkNode } from "../../model/schema";
import { computeMedian } from "../../text/numbers";
import { formatCount, formatTruncatedList } from "../../text/phrases";
import type { Draft } from "../draft/draft";

type PositionedNode = NetworkNode & { x: number; y: number };

/** No land is this close to 0, 0. */
const NULL_ISLAND_RADIUS_KM = 500;

/** With the longitude sign flipped the United States overlap China, so only names reveal west-positive longitudes. */
const US_CITIES =
  /atlanta|boston|chicago|dallas|denver|detroit|houston|kansas|los.?angeles|miami|minneapolis|new.?york|orleans|philadelphia|phoenix|portland|salt.?lake|san.?(diego|francisco)|seattle|washington/i;

/** Infers whether a draft's x and y are degrees, and drops incomplete positions and those at 0, 0. */
export function resolvePositions(draft: Draft): void {
  const { nodes, diagnostics } = draft;
  if (draft.isExact) return;
  for (const { fields, where } of nodes) {
    for (const [first, second] of [
      ["lat", "lon"],
      ["x", "y"],
    ] as const) {
      if ((fields[first] === undefined) === (fields[second] === undefined)) continue;
      diagnostics.warn(where, `Only one of ${first} and ${second} is given, so the position is left out`);
      deleteCoordinates(fields, first, second);
    }
  }
  if (nodes.every(({ fields: { x, y } }) => !x && !y))
    for (const { fields } of nodes) deleteCoordinates(fields, "x", "y");
  readCoordinates(draft);
  dropOrigins(draft);
}

function deleteCoordinates(node: NetworkNode, ...fields: ("x" | "y" | "lat" | "lon")[]): void {
  for (const field of fields) delete node[field];
}

/** Inventories write 0, 0 for an unknown position. */
function dropOrigins({ nodes, diagnostics, isMap }: Draft): void {
  const isOrigin = ({ lat, lon }: NetworkNode): boolean => lat === 0 && lon === 0;
  const isNearOrigin = (node: NetworkNode): boolean =>
    isGeographic(node) && !isOrigin(node) && computeGreatCircleKm(node, { lat: 0, lon: 0 }) < NULL_ISLAND_RADIUS_KM;
  const originNodes = nodes.map(({ fields }) => fields).filter(isOrigin);
  // A map with other points near 0, 0 is a schematic drawn from the origin.
  if (originNodes.length === 0 || (isMap && nodes.some(({ fields }) => isNearOrigin(fields)))) return;
  diagnostics.warn(undefined, `0, 0 is read as no position: ${formatTruncatedList(originNodes.map(getNodeName))}`);
  for (const node of originNodes) deleteCoordinates(node, "lat", "lon");
}

function readCoordinates(draft: Draft): void {
  const { nodes, diagnostics, options } = draft;
  const positioned = nodes.map(({ fields }) => fields).filter((node): node is PositionedNode => node.x !== undefined);
  if (positioned.length === 0 || nodes.some(({ fields }) => fields.lat !== undefined)) return;
  const coordinateSystem = options.positions === "auto" ? inferCoordinateSystem(draft, positioned) : options.positions;
  if (coordinateSystem === "plane")
    return diagnostics.assume("X and y are read as a schematic, not as degrees", "positions");
  const outside = positioned.filter((node) => !isValidLonLat(node)).map(({ id }) => id);
  if (outside.length > 0) {
    const message = `X and y cannot be degrees at ${formatCount(outside.length, "node")}: ${formatTruncatedList(outside)}`;
    return diagnostics.reportError(undefined, message, { option: "positions" });
  }
  diagnostics.assume(
    `X and y are read as ${coordinateSystem === "west" ? "degrees west" : "longitude"} and latitude`,
    "positions",
  );
  for (const node of positioned as NetworkNode[]) {
    Object.assign(node, { lat: node.y, lon: coordinateSystem === "west" ? -node.x! : node.x });
    deleteCoordinates(node, "x", "y");
  }
}

function inferCoordinateSystem(draft: Draft, positioned: PositionedNode[]): "geographic" | "west" | "plane" {
  if (draft.hasLikelyDegrees && positioned.every(isValidLonLat)) return "geographic";
  if (!draft.hasUnlabelledPositions || !positioned.every(isValidLonLat)) return "plane";
  const detour = computeMedianDetour(draft, positioned);
  const areIntegers = positioned.every(({ x, y }) => Number.isInteger(x) && Number.isInteger(y));
  if (detour === undefined ? areIntegers : detour < 0.3 || detour > 8) return "plane";
  const american = positioned.filter(({ id, name }) => US_CITIES.test(name ?? id));
  return american.length >= 3 && positioned.every(({ x, y }) => x > 50 || (x === 0 && y === 0)) ? "west" : "geographic";
}

function isValidLonLat({ x, y }: PositionedNode): boolean {
  return Math.abs(x) <= 180 && Math.abs(y) <= 90;
}

/** The median ratio of stated length to great-circle distance, treating the coordinates as degrees. */
function computeMedianDetour({ edges }: Draft, positioned: PositionedNode[]): number | undefined {
  const degrees = new Map(positioned.map(({ id, x, y }) => [id, { lat: y, lon: x }]));
  return computeMedian(
    edges.flatMap(({ fields: { a = "", b = "", km } }) => {
      const [from, to] = [degrees.get(a), degrees.get(b)];
      return from && to && km ? [km / computeGreatCircleKm(from, to)] : [];
    }),
  );
}
