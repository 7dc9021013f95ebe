import type { ReactNode } from "react";
import { CommandButton } from "../shell/commands/CommandButton";
import { useProjectStore } from "../state/project";
import { useStarting } from "../features/files/start";
import { useView } from "../state/view";

export function EmptyMap(): ReactNode {
  const isDrawing = useView(({ tool }) => tool === "node");
  const isStarting = useStarting();
  const hasHistory = useProjectStore(({ past }) => past.length > 0);
  if (isDrawing || isStarting) return null;
  return (
    <div className="empty-map floating">
      <h2>{hasHistory ? "The network is empty" : "Start a network"}</h2>
      <p className="muted">Place nodes, join them with fibre, add traffic and solve. Or drop your own files here.</p>
      <div>
        <CommandButton command="add-city" variant="primary">
          Add a city
        </CommandButton>
        <CommandButton command="tool-node">Draw on the grid</CommandButton>
        <CommandButton command="open">Open a file</CommandButton>
      </div>
      <CommandButton command="example-us40" variant="quiet">
        Or try the US backbone example
      </CommandButton>
    </div>
  );
}
