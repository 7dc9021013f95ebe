import { CirclePlus } from "lucide-react";
import type { ReactNode } from "react";
import { isAvailable, type Command } from "../shell/commands/command";
import { getCommand } from "../shell/commands/registry";
import { pasteNodes } from "../features/editing/clipboard";
import { addNodeAt } from "../features/editing/drawing";
import { Menu, MenuItem } from "../components/Menu";
import { usePointer } from "./pointer";

const ITEM_COMMAND_IDS = [
  "fail-selection",
  "fail-site",
  "worst-case",
  "split-span",
  "add-routers",
  "remove-routers",
  "make-risk-group",
  "bundle-links",
  "unbundle-links",
  "copy",
  "delete",
];
const MAP_COMMAND_IDS = ["add-city", "select-all", "restore-all", "fit"];

export function ContextMenu(): ReactNode {
  const menu = usePointer((pointer) => pointer.menu);
  if (!menu) return null;
  const { item, screenPoint, mapPoint } = menu;
  const positionalCommands: Command[] = [
    { id: "add-node", label: "Add a node here", group: "Edit", icon: CirclePlus, run: () => addNodeAt(mapPoint) },
    { ...getCommand("paste"), run: () => pasteNodes(mapPoint) },
  ];
  const commands = item
    ? ITEM_COMMAND_IDS.map(getCommand)
    : [...positionalCommands, ...MAP_COMMAND_IDS.map(getCommand)];
  return (
    <Menu
      key={`${screenPoint.x} ${screenPoint.y}`}
      open
      onOpenChange={() => usePointer.setState({ menu: undefined })}
      trigger={
        <button className="menu-anchor" aria-label="Actions" style={{ left: screenPoint.x, top: screenPoint.y }} />
      }
    >
      {commands.filter(isAvailable).map((command) => (
        <MenuItem key={command.id} command={command} />
      ))}
    </Menu>
  );
}
