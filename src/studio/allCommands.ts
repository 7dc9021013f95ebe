import { commands as canvasCommands } from "./canvas/commands";
import { commands as dockCommands } from "./shell/dock/commands";
import { commands as editingCommands } from "./features/editing/commands";
import { commands as fileCommands } from "./features/files/commands";
import { commands as importCommands } from "./features/import/commands";
import { commands as offlineCommands } from "./features/offline/commands";
import { commands as paletteCommands } from "./shell/palette/commands";
import { commands as exportCommands } from "./features/export/commands";
import { commands as snapshotCommands } from "./features/snapshots/commands";
import { commands as solveCommands } from "./features/solve/commands";
import { commands as storageCommands } from "./features/storage/commands";
import { commands as themeCommands } from "./shell/theme/commands";

/** Every feature's commands, in the order of the menus. */
export const ALL_COMMANDS = [
  canvasCommands,
  dockCommands,
  editingCommands,
  fileCommands,
  importCommands,
  offlineCommands,
  paletteCommands,
  exportCommands,
  snapshotCommands,
  solveCommands,
  storageCommands,
  themeCommands,
].flat();
