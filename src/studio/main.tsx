import "@fontsource-variable/inter/wght.css";
import "./shell/theme/tokens.css";
import "./shell/theme/base.css";
import "./components/controls.css";
import "./shell/shell.css";
import { StrictMode } from "react";
import { createRoot } from "react-dom/client";
import { loadLabelFont } from "./canvas/painters";
import { ALL_COMMANDS } from "./allCommands";
import { registerCommands } from "./shell/commands/registry";
import { openFirstProject } from "./features/files/start";
import { startOffline } from "./features/offline/startOffline";
import { startReactions } from "./shell/reactions";
import { App } from "./shell/App";

const MAX_RENDER_DELAY_MS = 700;

registerCommands(ALL_COMMANDS);
startReactions();
if (import.meta.env.PROD) startOffline();

// Rendering before the project and the font have loaded would render everything twice.
const ready = Promise.allSettled([openFirstProject(), loadLabelFont()]);
void Promise.race([ready, new Promise((resolve) => setTimeout(resolve, MAX_RENDER_DELAY_MS))]).then(() =>
  createRoot(document.getElementById("root")!).render(
    <StrictMode>
      <App />
    </StrictMode>,
  ),
);
