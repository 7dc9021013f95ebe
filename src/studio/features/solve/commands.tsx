import { Layers2, Play, Route, Settings2, SlidersHorizontal, Square } from "lucide-react";
import { METHOD_LABELS, METHOD_NAMES, type MethodName } from "../../../model/routing";
import type { Command } from "../../shell/commands/command";
import { openDialog } from "../../state/dialog";
import { getLinkSource } from "../../state/linkSource";
import { notify } from "../../state/notices";
import { getProject } from "../../state/project";
import { isRunning, useRuns } from "../../state/runs";
import { getCurrentResult } from "../../state/resultStatus";
import { RESULT_KIND_BY_MODE, setMode, useView } from "../../state/view";
import { switchMethod } from "./methods";
import { showRoutingOnDesign } from "./onDesign";
import { listPreconditions } from "./preconditions";
import { solve, stopSolve } from "./solve";

function isSolving(): boolean {
  return isRunning(useRuns.getState()[RESULT_KIND_BY_MODE[useView.getState().mode]]);
}

async function solveIfReady(): Promise<void> {
  const { mode, tool } = useView.getState();
  const isOnDesign =
    getLinkSource() === "other-matrix" || (getProject().links.length === 0 && getCurrentResult("design"));
  if (mode === "traffic" && isOnDesign) return showRoutingOnDesign();
  const unmet = listPreconditions(getProject(), RESULT_KIND_BY_MODE[mode]).filter(({ isMet }) => !isMet);
  if (unmet.length > 0)
    return notify(`To solve, the network needs ${new Intl.ListFormat("en").format(unmet.map(({ label }) => label))}.`);
  // After drawing and solving, the usual next step is to try failures.
  if (tool !== "select") useView.setState({ tool: "fail" });
  await solve();
}

export async function routeBy(method: MethodName): Promise<void> {
  setMode("traffic");
  if (!(await switchMethod(method))) await solveIfReady();
}

export const commands: Command[] = [
  {
    id: "solve",
    label: "Solve",
    group: "Solve",
    icon: Play,
    shortcuts: ["mod+enter"],
    isAvailable: () =>
      !isSolving() || useRuns.getState()[RESULT_KIND_BY_MODE[useView.getState().mode]]!.isReplan === true,
    run: solveIfReady,
  },
  {
    id: "stop",
    label: "Stop",
    group: "Solve",
    icon: Square,
    shortcuts: ["mod+."],
    isAvailable: isSolving,
    run: () => stopSolve(RESULT_KIND_BY_MODE[useView.getState().mode]),
  },
  {
    id: "route-on-design",
    label: "Route on the design",
    group: "Solve",
    icon: Layers2,
    isAvailable: () => getCurrentResult("design") !== undefined,
    run: showRoutingOnDesign,
  },
  ...METHOD_NAMES.map((method): Command => ({
    id: `route-by-${method}`,
    label: `Routing method: ${METHOD_LABELS[method]}`,
    group: "Solve",
    icon: Route,
    run: () => routeBy(method),
  })),
  {
    id: "solve-settings",
    label: "Solve settings…",
    group: "Solve",
    icon: SlidersHorizontal,
    async run(): Promise<void> {
      const { SolveSettings } = await import("./SolveSettings");
      openDialog(<SolveSettings onSolve={isSolving() ? solve : solveIfReady} />);
    },
  },
  {
    id: "project-settings",
    label: "Project settings…",
    group: "File",
    icon: Settings2,
    async run(): Promise<void> {
      const { ProjectSettings } = await import("./ProjectSettings");
      openDialog(<ProjectSettings />);
    },
  },
];
