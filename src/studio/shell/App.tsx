import { useEffect, useLayoutEffect, type ReactNode } from "react";
import { MapView } from "../canvas/MapView";
import { listCommands } from "./commands/registry";
import { listenForShortcuts } from "./commands/shortcuts";
import { ImportLayer } from "../features/import/ImportLayer";
import { SidePanel } from "./panel/SidePanel";
import { useDialog } from "../state/dialog";
import { usePreferences } from "../state/preferences";
import { PanelErrorBoundary } from "./PanelErrorBoundary";
import { Notices } from "./Notices";
import { TopBar } from "./TopBar";
import { Workspace } from "./Workspace";

export function App(): ReactNode {
  const theme = usePreferences((preferences) => preferences.theme);
  const dialog = useDialog((state) => state.dialog);
  useLayoutEffect(() => void (document.documentElement.dataset.theme = theme), [theme]);
  useEffect(() => listenForShortcuts(listCommands()), []);
  return (
    <div className="app">
      <TopBar />
      <Workspace>
        <PanelErrorBoundary area="map">
          <MapView />
        </PanelErrorBoundary>
        <PanelErrorBoundary area="side">
          <SidePanel />
        </PanelErrorBoundary>
        <Notices />
      </Workspace>
      <ImportLayer />
      {dialog && <PanelErrorBoundary area="workspace">{dialog}</PanelErrorBoundary>}
    </div>
  );
}
