import { Files, FileSpreadsheet, FileText, Image, ListOrdered, PenTool } from "lucide-react";
import { isNoFailure } from "../../../model/failures";
import type { Command } from "../../shell/commands/command";
import { openDialog } from "../../state/dialog";
import { getFailure } from "../../state/failure";
import { notifyDuring } from "../../state/notices";
import { getProject, RESULT_KINDS } from "../../state/project";
import { getCurrentResult } from "../../state/resultStatus";

const shared = { group: "Export", isAvailable: () => getProject().nodes.length > 0 } as const;

export const commands: Command[] = [
  {
    ...shared,
    id: "export-workbook",
    label: "Workbook (xlsx)",
    icon: FileSpreadsheet,
    run: async () => notifyDuring("Writing the workbook.", (await import("./saveExport")).saveExport("xlsx")),
  },
  {
    id: "export-other",
    label: "CSV, GraphML, GeoJSON, MPS…",
    group: "Export",
    icon: Files,
    async run(): Promise<void> {
      const { ExportDialog } = await import("./ExportDialog");
      openDialog(<ExportDialog />);
    },
  },
  {
    ...shared,
    id: "share.report",
    label: "Report (HTML)",
    icon: FileText,
    run: async () => (await import("./saveReport")).saveReport(),
  },
  {
    id: "export-change-plan",
    label: "Change plan for this failure (CSV)",
    group: "Export",
    icon: ListOrdered,
    isAvailable: () => !isNoFailure(getFailure()) && RESULT_KINDS.some(getCurrentResult),
    run: async () => notifyDuring("Writing the change plan.", (await import("./saveExport")).saveExport("change-plan")),
  },
  {
    ...shared,
    id: "share.png",
    label: "Map as PNG",
    icon: Image,
    run: async () => (await import("./saveImage")).savePng(),
  },
  {
    ...shared,
    id: "share.svg",
    label: "Map as SVG",
    icon: PenTool,
    run: async () => (await import("./saveImage")).saveSvg(),
  },
];
