import type { EventObject, NodeSingular } from "cytoscape";
import type { Point } from "../../render/map/projection";
import { getItemKey, type NetworkItem } from "../../render/map/scene";
import { addNodeAt, connectNodes, moveNodes } from "../features/editing/drawing";
import { handleFailClick } from "../state/results/itemFailures";
import { selectItems, getSelectedIds, toggleSelected, useSelection } from "../state/selection";
import { useView, type Tool } from "../state/view";
import { getElementItem, getNodeKey } from "./elements";
import type { MapRenderer } from "./MapRenderer";
import { usePointer } from "./pointer";
import { findSpanUnderLink } from "./spanUnderLink";

type ConnectionTool = Extract<Tool, "span" | "link" | "demand">;

function isConnectionTool(tool: Tool): tool is ConnectionTool {
  return tool === "span" || tool === "link" || tool === "demand";
}

function getEventItem({ target, cy }: EventObject): NetworkItem | undefined {
  return target === cy ? undefined : getElementItem(target);
}

/** Translates pointer events into edits, selections and failures. Returns an unsubscribe function. */
export function listenForGestures(map: MapRenderer): () => void {
  listenForClicks(map);
  listenForBoxes(map);
  listenForMoves(map);
  const cancelConnection = listenForConnections(map);
  const handleToolChange = (): void => {
    map.cy.autoungrabify(!["select", "node"].includes(useView.getState().tool));
    cancelConnection();
  };
  handleToolChange();
  return useView.subscribe((view, previous) => view.tool !== previous.tool && handleToolChange());
}

function isSelected(item: NetworkItem): boolean {
  return useSelection.getState().items.some((selected) => getItemKey(selected) === getItemKey(item));
}

function listenForClicks(map: MapRenderer): void {
  const { cy } = map;
  cy.on("tap", (event) => {
    const { tool } = useView.getState();
    const item = getEventItem(event);
    if (isConnectionTool(tool) && item?.kind === "node") return;
    if (item && isExtendingSelection(event)) toggleSelected(item);
    else if (item && tool === "fail" && handleFailClick(item)) selectItems([]);
    else if (!item && tool === "node") addNodeAt(event.position);
    else if (item && isSelected(item)) selectItems([findSpanUnderLink(map.scene, item, event.position) ?? item]);
    else selectItems(item ? [item] : []);
  });
  cy.on("cxttap", (event) => {
    const item = getEventItem(event);
    if (item && !isSelected(item)) selectItems([item]);
    usePointer.setState({
      menu: { item, screenPoint: event.renderedPosition, mapPoint: event.position },
      hover: undefined,
    });
  });
  cy.on("mouseover", "*", (event) =>
    usePointer.setState({ hover: { item: getEventItem(event)!, screenPoint: event.renderedPosition } }),
  );
  cy.on("mouseout viewport tapstart", () => usePointer.getState().hover && usePointer.setState({ hover: undefined }));
}

function isExtendingSelection({ originalEvent: { shiftKey, ctrlKey, metaKey } }: EventObject): boolean {
  return shiftKey || ctrlKey || metaKey;
}

/** A box selection includes the nodes inside it, and the spans and links between them. */
function listenForBoxes(map: MapRenderer): void {
  let corner: Point;
  map.cy.on("tapstart", ({ position }) => (corner = { ...position }));
  map.cy.on("boxend", ({ position }) => {
    const isInside = ({ x, y }: Point): boolean =>
      (x - corner.x) * (x - position.x) <= 0 && (y - corner.y) * (y - position.y) <= 0;
    const ids = new Set(map.scene.nodes.filter(isInside).map(({ id }) => id));
    const edges = map.scene.edges.filter(
      ({ item, a, b }) => ["span", "link"].includes(item.kind) && ids.has(a) && ids.has(b),
    );
    selectItems([...[...ids].map((id): NetworkItem => ({ kind: "node", id })), ...edges.map(({ item }) => item)]);
  });
}

/** Dragging one of the selected nodes moves them all. */
function listenForMoves(map: MapRenderer): void {
  const { cy } = map;
  let startPositions = new Map<string, Point>();
  const getNode = (id: string): NodeSingular => cy.getElementById(getNodeKey(id));
  cy.on("grabon", "node", ({ target }) => {
    const [{ id }, selected] = [getElementItem(target), getSelectedIds("node")];
    startPositions = new Map(
      (selected.includes(id) ? selected : [id]).map((moved) => [moved, { ...getNode(moved).position() }]),
    );
  });
  cy.on("drag", "node", ({ target }) => {
    const [start, current] = [startPositions.get(getElementItem(target).id)!, (target as NodeSingular).position()];
    const shift = { x: current.x - start.x, y: current.y - start.y };
    for (const [id, { x, y }] of startPositions) getNode(id).position({ x: x + shift.x, y: y + shift.y });
    map.paintLabels();
  });
  cy.on("dragfreeon", "node", () =>
    moveNodes(new Map([...startPositions.keys()].map((id) => [id, { ...getNode(id).position() }]))),
  );
}

/** Connects two nodes by a drag or by two clicks. Returns a function that cancels the pending connection. */
function listenForConnections({ cy }: MapRenderer): () => void {
  let source: NodeSingular | undefined;
  const cancelConnection = (): void => {
    source = undefined;
    usePointer.setState({ rubberBand: undefined });
  };
  cy.on("tapstart", "node", (event) => {
    if (isConnectionTool(useView.getState().tool) && (!source || source.removed()))
      source = event.target as NodeSingular;
  });
  cy.on("tapdrag", ({ renderedPosition }) => {
    if (source) usePointer.setState({ rubberBand: { from: source.renderedPosition(), to: renderedPosition } });
  });
  cy.on("tapend", (event) => {
    const { tool } = useView.getState();
    const item = getEventItem(event);
    if (!source || event.target === source) return;
    if (item?.kind === "node" && isConnectionTool(tool)) connectNodes(tool, getElementItem(source).id, item.id);
    cancelConnection();
  });
  return cancelConnection;
}
