import { useMemo, type ReactNode } from "react";
import { chooseMapFrame, createLocator } from "../../render/map/projection";
import { fitViewport, toScreenPoint } from "../../render/map/viewport";
import type { NetworkNode, Project } from "../../model/schema";

const [WIDTH, HEIGHT] = [360, 170];
const MARGIN = { left: 10, top: 10, right: 10, bottom: 10 };

/** A thumbnail of the topology, which reveals swapped or mirrored coordinates. */
export function NetworkThumbnail({
  project,
  highlightedIds,
}: {
  project: Project;
  highlightedIds?: ReadonlySet<string>;
}): ReactNode {
  const { nodes, spans, links } = project;
  const points = useMemo(() => computeThumbnailPoints(nodes), [nodes]);
  if (points.size === 0) return null;
  const edges = (spans.length > 0 ? spans : links).filter(({ a, b }) => points.has(a) && points.has(b));
  const buildNodePath = (isMarked: boolean): string =>
    [...points].map(([id, point]) => ((highlightedIds?.has(id) ?? false) === isMarked ? `M${point}h0` : "")).join("");
  return (
    <svg className="sketch" viewBox={`0 0 ${WIDTH} ${HEIGHT}`} role="img" aria-label="Sketch of the network">
      <path className="edges" d={edges.map(({ a, b }) => `M${points.get(a)}L${points.get(b)}`).join("")} />
      <path className="dots" strokeWidth={points.size > 150 ? 2 : 4} d={buildNodePath(false)} />
      <path className="dots marked" strokeWidth={7} d={buildNodePath(true)} />
    </svg>
  );
}

/** SVG coordinates by node id. */
function computeThumbnailPoints(nodes: NetworkNode[]): Map<string, string> {
  const locate = createLocator(chooseMapFrame(nodes));
  const placed = nodes.flatMap((node) => {
    const point = locate(node);
    return point ? [{ id: node.id, ...point }] : [];
  });
  const viewport = fitViewport(placed, WIDTH, HEIGHT, MARGIN);
  return new Map(
    placed.map((node) => {
      const { x, y } = toScreenPoint(viewport, node);
      return [node.id, `${x},${y}`];
    }),
  );
}
