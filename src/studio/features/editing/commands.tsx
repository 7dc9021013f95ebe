import {
  BoxSelect,
  ClipboardPaste,
  Combine,
  Copy,
  Flame,
  GitCommitHorizontal,
  Group,
  MapPin,
  Redo2,
  RotateCcw,
  Router,
  Scissors,
  Trash2,
  Undo2,
  Waypoints,
  ZapOff,
} from "lucide-react";
import { bundleLinks, groupParallelLinks, unbundleLinks } from "../../../model/edits/bundles";
import { updateNodes } from "../../../model/edits/nodes";
import { removeRows } from "../../../model/edits/remove";
import { addRiskGroup } from "../../../model/edits/riskGroups";
import { collectIds, generateNumberedId } from "../../../model/edits/rows";
import { DEFAULT_ROUTER_COUNT } from "../../../model/equipment";
import { isFailed, isNoFailure, type Failure } from "../../../model/failures";
import { isGeographic } from "../../../model/geo";
import type { NetworkNode } from "../../../model/schema";
import { useFrame } from "../../canvas/camera";
import { getMountedMap } from "../../canvas/mountedMap";
import { isDrawingTool } from "../../canvas/viewOptions";
import type { Command } from "../../shell/commands/command";
import { filterRowsById } from "../../components/multiRowFields";
import { openDialog } from "../../state/dialog";
import { getFailure, setFailure } from "../../state/failure";
import { notify } from "../../state/notices";
import { editProject, getProject, redo, undo, useProjectStore } from "../../state/project";
import { selectItems, getSelectedIds, getSelectedRows, useSelection, type NetworkItem } from "../../state/selection";
import { useView } from "../../state/view";
import { canPaste, copySelection, pasteNodes } from "./clipboard";
import { editAndReportDeletions } from "./deletions";
import { splitWithOpticalNode } from "./drawing";
import {
  applyWorstFailure,
  getItemFailure,
  getSiteFailure,
  toggleItemFailure,
  toggleFailures,
  getWorstFailure,
} from "../../state/results/itemFailures";
import { layOutNodes, placeAtCities, listUnplacedNodes } from "./layout";

function getSelectedItems(): NetworkItem[] {
  return useSelection.getState().items;
}

function getSelectedNodes(): NetworkNode[] {
  const ids = new Set(getSelectedIds("node"));
  return getProject().nodes.filter(({ id }) => ids.has(id));
}

function selectAll(): void {
  const { nodes, edges } = getMountedMap().scene;
  const drawn = edges.map(({ item }) => item).filter(({ kind }) => kind === "span" || kind === "link");
  selectItems([...nodes.map(({ id }): NetworkItem => ({ kind: "node", id })), ...drawn]);
}

function handleEscape(): void {
  if (isDrawingTool(useView.getState().tool)) useView.setState({ tool: "select" });
  else if (getSelectedItems().length > 0) selectItems([]);
  else setFailure({});
}

function createRiskGroup(): void {
  const [spans, links] = [getSelectedIds("span"), getSelectedIds("link")];
  const id = generateNumberedId(collectIds(getProject().riskGroups), "Risk group ");
  if (editProject("Add risk group", (project) => addRiskGroup(project, { id, spans, links })))
    selectItems([{ kind: "riskGroup", id }]);
}

function setRouters(label: string, getCount: (node: NetworkNode) => number | undefined): void {
  editProject(label, (project) =>
    updateNodes(project, getSelectedIds("node"), (node) => ({ routers: getCount(node) })),
  );
}

function getSelectionWorstFailure(): Failure | undefined {
  return getSelectedItems().length === 1 ? getWorstFailure(getSelectedItems()[0]) : undefined;
}

async function openCityFinder(): Promise<void> {
  const { CityFinder } = await import("../cities/CityFinder");
  openDialog(<CityFinder />);
}

const isDesigning = (): boolean => useView.getState().mode === "design";

const EDIT_COMMANDS: Omit<Command, "group">[] = [
  {
    id: "undo",
    label: "Undo",
    icon: Undo2,
    shortcuts: ["mod+z"],
    isAvailable: () => useProjectStore.getState().past.length > 0,
    run: undo,
  },
  {
    id: "redo",
    label: "Redo",
    icon: Redo2,
    shortcuts: ["mod+shift+z", "mod+y"],
    isAvailable: () => useProjectStore.getState().future.length > 0,
    run: redo,
  },
  {
    id: "copy",
    label: "Copy",
    icon: Copy,
    shortcuts: ["mod+c"],
    isAvailable: () => getSelectedIds("node").length > 0,
    run: copySelection,
  },
  {
    id: "paste",
    label: "Paste",
    icon: ClipboardPaste,
    shortcuts: ["mod+v"],
    isAvailable: canPaste,
    run: () => pasteNodes(),
  },
  {
    id: "delete",
    label: "Delete",
    icon: Trash2,
    shortcuts: ["delete", "backspace"],
    isAvailable: () => Object.values(getSelectedRows()).some((rows) => rows.length > 0),
    run: () => editAndReportDeletions("Delete", (project) => removeRows(project, getSelectedRows())),
  },
  { id: "select-all", label: "Select all", icon: BoxSelect, shortcuts: ["mod+a"], run: selectAll },
  { id: "add-city", label: "Add a city…", icon: MapPin, shortcuts: ["c"], run: openCityFinder },
  {
    id: "split-span",
    label: "Split with an optical node",
    icon: GitCommitHorizontal,
    isAvailable: () => getSelectedItems().length === 1 && getSelectedItems()[0].kind === "span",
    run: () => splitWithOpticalNode(getSelectedItems()[0].id),
  },
  {
    id: "add-routers",
    label: "Make a router site",
    icon: Router,
    isAvailable: () => isDesigning() && getSelectedNodes().some(({ routers }) => !routers),
    run: () => setRouters("Add routers", ({ routers }) => routers || DEFAULT_ROUTER_COUNT),
  },
  {
    id: "remove-routers",
    label: "Make optical only",
    isAvailable: () => isDesigning() && getSelectedNodes().some(({ routers }) => routers),
    run: () => setRouters("Remove routers", () => undefined),
  },
  {
    id: "make-risk-group",
    label: "Group as a shared risk",
    icon: Group,
    isAvailable: () => getSelectedIds("span").length + getSelectedIds("link").length > 1,
    run: createRiskGroup,
  },
  {
    id: "bundle-links",
    label: "Bundle the selected links",
    icon: Combine,
    isAvailable: () => groupParallelLinks(getProject(), getSelectedIds("link")).length > 0,
    run: () => editProject("Bundle links", (project) => bundleLinks(project, getSelectedIds("link"))),
  },
  {
    id: "bundle-all",
    label: "Bundle all parallel links",
    icon: Combine,
    isAvailable: () => groupParallelLinks(getProject()).length > 0,
    run: () => editProject("Bundle links", bundleLinks),
  },
  {
    id: "unbundle-links",
    label: "Unbundle",
    isAvailable: () =>
      filterRowsById(getProject().links, getSelectedIds("link")).some(({ memberLinks }) => memberLinks),
    run: () => editProject("Unbundle", (project) => unbundleLinks(project, getSelectedIds("link"))),
  },
  {
    id: "lay-out",
    label: "Lay out nodes with no position",
    icon: Waypoints,
    isAvailable: () => listUnplacedNodes(getProject(), useFrame.getState().frame).length > 0,
    run: layOutNodes,
  },
  {
    id: "place-at-cities",
    label: "Place nodes by city name",
    icon: MapPin,
    isAvailable: () => !getProject().nodes.every(isGeographic),
    run: async () => {
      if (!(await placeAtCities())) notify("No node off the map is named after a city that Fenway knows.");
    },
  },
];

/** Site failures for the selected sites that are up, and where the fail tool would fail only one router. */
function listSitesToFail(): Failure[] {
  return getSelectedItems().flatMap((item) => {
    const site = item.kind === "node" ? getSiteFailure(item.id) : undefined;
    return site && !isFailed(getItemFailure(item)!, site) ? site : [];
  });
}

const FAILURE_COMMANDS: Omit<Command, "group">[] = [
  {
    id: "fail-selection",
    label: "Fail or restore",
    icon: Scissors,
    shortcuts: ["shift+x"],
    isAvailable: () => getSelectedItems().some(getItemFailure),
    run: () => toggleItemFailure(...getSelectedItems()),
  },
  {
    id: "fail-site",
    label: "Fail the whole site",
    icon: ZapOff,
    isAvailable: () => listSitesToFail().length > 0,
    run: () => toggleFailures(listSitesToFail()),
  },
  {
    id: "worst-case",
    label: "Apply its worst-case failure",
    icon: Flame,
    isAvailable: () => !isNoFailure(getSelectionWorstFailure() ?? {}),
    run: () => applyWorstFailure(getSelectedItems()[0]),
  },
  {
    id: "restore-all",
    label: "Restore everything",
    icon: RotateCcw,
    shortcuts: ["r"],
    isAvailable: () => !isNoFailure(getFailure()),
    run: () => setFailure({}),
  },
  { id: "back-out", label: "Stop drawing, deselect or restore", shortcuts: ["escape"], run: handleEscape },
];

export const commands: Command[] = [
  ...EDIT_COMMANDS.map((command): Command => ({ ...command, group: "Edit" })),
  ...FAILURE_COMMANDS.map((command): Command => ({ ...command, group: "Tools" })),
];
