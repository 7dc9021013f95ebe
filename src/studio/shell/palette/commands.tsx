import { CircleHelp, Search } from "lucide-react";
import type { Command } from "../commands/command";
import { openDialog } from "../../state/dialog";
import { Palette } from "./Palette";

export const commands: Command[] = [
  {
    id: "palette",
    label: "Search",
    group: "Help",
    icon: Search,
    shortcuts: ["mod+k", "/"],
    run: () => openDialog(<Palette />),
  },
  {
    id: "help",
    label: "Terms and shortcuts",
    group: "Help",
    icon: CircleHelp,
    shortcuts: ["?"],
    async run(): Promise<void> {
      const { Help } = await import("./Help");
      openDialog(<Help />);
    },
  },
];
