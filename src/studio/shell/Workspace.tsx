import type { ReactNode } from "react";
import { Group, Panel, Separator } from "react-resizable-panels";
import { Dock } from "./dock/Dock";
import { useDock } from "./dock/tabs";
import { PanelErrorBoundary } from "./PanelErrorBoundary";

const TAB_STRIP_PX = 37;

// The group stores a layout per panel id, so the dock expands to its previous height.
const EXPANDED = { id: "open-dock", minSize: "15vh", defaultSize: "36vh", maxSize: "75vh" };
const COLLAPSED = { id: "folded-dock", minSize: TAB_STRIP_PX, defaultSize: TAB_STRIP_PX, maxSize: TAB_STRIP_PX };

/** Splits the window's height between `children` and the dock below them. */
export function Workspace({ children }: { children: ReactNode }): ReactNode {
  const isOpen = useDock(({ tab }) => tab !== undefined);
  return (
    <Group className="workspace" orientation="vertical" disabled={!isOpen}>
      <Panel id="above-dock" className="above-dock">
        {children}
      </Panel>
      {isOpen && <Separator className="dock-grip" aria-label="Height of the bottom panel" />}
      <Panel {...(isOpen ? EXPANDED : COLLAPSED)} className="dock-frame" role="region" aria-label="Tables and charts">
        <PanelErrorBoundary>
          <Dock />
        </PanelErrorBoundary>
      </Panel>
    </Group>
  );
}
