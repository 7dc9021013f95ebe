import { Camera } from "lucide-react";
import type { Command } from "../../shell/commands/command";
import { showPage } from "../../shell/dock/tabs";
import { getCurrentResult } from "../../state/resultStatus";
import { createSnapshot } from "./snapshots";

export const commands: Command[] = [
  {
    id: "snapshots.keep",
    label: "Keep a snapshot",
    group: "Solve",
    icon: Camera,
    isAvailable: () => Boolean(getCurrentResult("design") ?? getCurrentResult("routing")),
    async run(): Promise<void> {
      showPage("snapshots");
      await createSnapshot();
    },
  },
];
