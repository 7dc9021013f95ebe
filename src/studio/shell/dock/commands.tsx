import { ChartLine, Table2 } from "lucide-react";
import { formatCount } from "../../../text/phrases";
import { mirrorDemands } from "../../../model/edits/demands";
import { hasCounters } from "../../../model/measured";
import type { Command } from "../commands/command";
import { openDialog } from "../../state/dialog";
import { notify } from "../../state/notices";
import { editProject, getProject } from "../../state/project";
import { focusPanel } from "./focus";
import { PAGE_NAMES, PAGES, TAB_LABELS, type PageName } from "./pages";
import { showPage } from "./tabs";

const hasTraffic = (): boolean => getProject().demands.length > 0;

export const generateTraffic: Command = {
  id: "traffic.generate",
  label: "Generate traffic…",
  group: "Edit",
  isAvailable: () => getProject().nodes.length > 1,
  async run() {
    const { GenerateDialog } = await import("../../features/demands/GenerateDialog");
    openDialog(<GenerateDialog />);
  },
};

export const estimateDemands: Command = {
  id: "traffic.estimate",
  label: "Estimate demands from measured loads",
  group: "Edit",
  isAvailable: () => getProject().links.length > 0 && hasCounters(getProject()),
  run: async () => (await import("../../features/demands/estimate")).estimateAndRouteDemands(),
};

export const scaleTraffic: Command = {
  id: "traffic.scale",
  label: "Scale traffic…",
  group: "Edit",
  isAvailable: hasTraffic,
  async run() {
    const { ScaleDialog } = await import("../../features/demands/ScaleDialog");
    openDialog(<ScaleDialog />);
  },
};

export const mirrorTraffic: Command = {
  id: "traffic.mirror",
  label: "Mirror one-way demands",
  group: "Edit",
  isAvailable: hasTraffic,
  run() {
    const before = getProject().demands.length;
    editProject("Mirror demands", mirrorDemands);
    const added = getProject().demands.length - before;
    notify(
      added > 0 ? `Added the way back for ${formatCount(added, "demand")}` : "Every demand already has a way back",
    );
  },
};

function createPageCommand(name: PageName): Command {
  const { tab, title, command, keywords = "" } = PAGES[name];
  const subject = title.replace(/^.(?! )/, (initial) => initial.toLowerCase());
  return {
    id: `dock.${name}`,
    label: command ?? (tab === "whatIf" ? `What if: ${subject}` : `Show ${subject}`),
    group: "View",
    keywords: `${keywords}, ${TAB_LABELS[tab]}`,
    icon: tab === "whatIf" ? ChartLine : Table2,
    run() {
      showPage(name);
      focusPanel();
    },
  };
}

export const showClasses = createPageCommand("classes");

export const commands: Command[] = [
  generateTraffic,
  estimateDemands,
  scaleTraffic,
  mirrorTraffic,
  ...PAGE_NAMES.map(createPageCommand),
];
