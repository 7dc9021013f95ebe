import { computeLanePoints, getEdgeMidpoint, type Points } from "../curves";
import { placeLabels } from "../labels";
import { PALETTES } from "../palette";
import type { Scene, SceneEdge, SceneNode } from "../scene";
import { toScreenPoint, type Viewport } from "../viewport";
import { markup, type Markup } from "../../../text/markup";

type Marker = Pick<SceneNode, "x" | "y" | "shape" | "size" | "fill" | "stroke" | "opacity">;

/** Renders the network, in groups that a vector editor can select separately. */
export function renderNetwork(scene: Scene, viewport: Viewport): Markup {
  const { background, failed } = PALETTES[scene.theme];
  const points = new Map(scene.nodes.map((node) => [node.id, toScreenPoint(viewport, node)]));
  const crosses = scene.edges
    .filter((edge) => edge.failed)
    .map((edge) => getEdgeMidpoint(edge, points))
    .map(
      ({ x, y }) =>
        markup`<circle cx="${x}" cy="${y}" r="9" fill="${failed}"/><path d="M${x - 3} ${y - 3}l6 6m0 -6l-6 6"/>`,
    );
  const placed = placeLabels(scene, viewport);
  const labelBackgrounds = placed
    .flatMap(({ background: labelBackground }) => labelBackground ?? [])
    .map(
      ({ left, top, right, bottom }) =>
        markup`<rect x="${left}" y="${top}" width="${right - left}" height="${bottom - top}" rx="${(bottom - top) / 2}"/>`,
    );
  const leaders = placed.flatMap(({ leader, colour, opacity }) =>
    leader
      ? markup`<path d="M${leader[0].x} ${leader[0].y}L${leader[1].x} ${leader[1].y}" stroke="${colour}" opacity="${opacity}"/>`
      : [],
  );
  const labels = placed.map(
    ({ text, x, y, anchor, size, weight, colour, opacity }) =>
      markup`<text x="${x}" y="${y + 0.36 * size}" text-anchor="${anchor}" font-size="${size}" font-weight="${weight}" fill="${colour}" opacity="${opacity}">${text}</text>`,
  );
  return markup`<g class="edges" fill="none">${scene.edges.map((edge) => renderEdge(edge, points))}</g>
<g class="nodes">${scene.nodes.map((node) => renderMarker({ ...node, ...points.get(node.id) }))}</g>
<g class="leaders">${leaders}</g>
<g class="plates" fill="${background}" opacity="0.88">${labelBackgrounds}</g>
<g class="labels" stroke="${background}" stroke-opacity="0.88" stroke-width="3" stroke-linejoin="round" paint-order="stroke">${labels}</g>
<g class="failures" stroke="${background}" stroke-width="1.75" stroke-linecap="round">${crosses}</g>`;
}

export function renderMarker({ x, y, shape, size, fill, stroke, opacity }: Marker): Markup {
  const half = size / 2;
  const style = markup`fill="${fill}" stroke="${stroke}" stroke-width="${Math.min(1.5, size / 4)}" opacity="${opacity}"`;
  if (shape === "circle") return markup`<circle cx="${x}" cy="${y}" r="${half}" ${style}/>`;
  if (shape === "square")
    return markup`<rect x="${x - half}" y="${y - half}" width="${size}" height="${size}" ${style}/>`;
  return markup`<path d="M${x} ${y - half}L${x + half} ${y} ${x} ${y + half} ${x - half} ${y}Z" ${style}/>`;
}

/** Each half is a separate curve, so that it can have its own colour. */
function renderEdge(edge: SceneEdge, points: Points): Markup {
  const { a, b, hops, colours, width, dashed, opacity } = edge;
  const [from, to, middle] = [points.get(a)!, points.get(b)!, getEdgeMidpoint(edge, points)];
  const [dx, dy] = [(to.x - from.x) / 4, (to.y - from.y) / 4];
  const first = markup`M${from.x} ${from.y}Q${middle.x - dx} ${middle.y - dy} ${middle.x} ${middle.y}`;
  const second = markup`Q${middle.x + dx} ${middle.y + dy} ${to.x} ${to.y}`;
  const renderPath = (data: Markup, colour: string): Markup =>
    markup`<path d="${data}" stroke="${colour}" stroke-width="${width}" opacity="${opacity}"${dashed && markup` stroke-dasharray="5 4"`}/>`;
  if (hops) {
    const lines = [...computeLanePoints(hops, points), to].map(({ x, y }) => markup`L${x} ${y}`);
    return renderPath(markup`M${from.x} ${from.y}${lines}`, colours[0]);
  }
  if (colours[0] === colours[1]) return renderPath(markup`${first}${second}`, colours[0]);
  return markup`${renderPath(first, colours[0])}${renderPath(markup`M${middle.x} ${middle.y}${second}`, colours[1])}`;
}
