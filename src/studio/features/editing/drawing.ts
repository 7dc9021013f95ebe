import { convertToCoordinates, type Point } from "../../../render/map/projection";
import { getDefaultRateGbps } from "../../../model/catalogue";
import { addDemands } from "../../../model/edits/demands";
import { addLink } from "../../../model/edits/links";
import { addNode, updateNodes } from "../../../model/edits/nodes";
import { collectIds, generateNumberedId } from "../../../model/edits/rows";
import { addSpan } from "../../../model/edits/spans";
import { splitSpan } from "../../../model/edits/splitSpan";
import { DEFAULT_ROUTER_COUNT } from "../../../model/equipment";
import { markAssumed } from "../../../model/assumedValues";
import type { NetworkNode } from "../../../model/schema";
import { useFrame } from "../../canvas/camera";
import { getMountedMap } from "../../canvas/mountedMap";
import { editProject, getProject } from "../../state/project";
import { selectItems } from "../../state/selection";
import { useView } from "../../state/view";

export function getPositionFields(point: Point): Partial<NetworkNode> {
  return convertToCoordinates(useFrame.getState().frame, point);
}

/** In the Design view, the new node gets routers so that it can carry traffic. */
export function addAndSelectNode(node: NetworkNode): void {
  const isSite = useView.getState().mode === "design";
  const added = isSite ? markAssumed({ ...node, routers: DEFAULT_ROUTER_COUNT }, "routers") : node;
  if (editProject("Add node", (project) => addNode(project, added))) selectItems([{ kind: "node", id: node.id }]);
}

export function addNodeAt(point: Point): void {
  addAndSelectNode({ id: generateNumberedId(collectIds(getProject().nodes), "N"), ...getPositionFields(point) });
}

export function moveNodes(points: ReadonlyMap<string, Point>, label = "Move"): void {
  editProject(label, (project) =>
    updateNodes(project, [...points.keys()], ({ id }) => getPositionFields(points.get(id)!)),
  );
}

export function connectNodes(kind: "span" | "link" | "demand", a: string, b: string): void {
  if (kind === "demand") {
    const { demands } = getProject();
    const { matrix } = useView.getState();
    const demand = markAssumed({ from: a, to: b, gbps: getDefaultRateGbps(getProject()), matrix }, "gbps");
    if (editProject("Add demand", (project) => addDemands(project, [demand])))
      selectItems([{ kind, id: String(demands.length) }]);
  } else if (editProject(`Add ${kind}`, (project) => (kind === "span" ? addSpan : addLink)(project, { a, b }))) {
    selectItems([{ kind, id: getProject()[kind === "span" ? "spans" : "links"].at(-1)!.id }]);
  }
}

export function splitWithOpticalNode(spanId: string): void {
  const { spans, nodes } = getProject();
  const span = spans.find(({ id }) => id === spanId)!;
  const [a, b] = [span.a, span.b].map((end) => getMountedMap().scene.nodes.find(({ id }) => id === end)!);
  const middle = {
    id: generateNumberedId(collectIds(nodes), "O"),
    ...getPositionFields({ x: (a.x + b.x) / 2, y: (a.y + b.y) / 2 }),
  };
  if (editProject("Split span", (project) => splitSpan(project, spanId, middle)))
    selectItems([{ kind: "node", id: middle.id }]);
}
