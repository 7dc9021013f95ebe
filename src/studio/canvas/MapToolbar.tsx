import type { ReactNode } from "react";
import { CommandButton } from "../shell/commands/CommandButton";
import { getDrawingTool, useView, type Tool } from "../state/view";

export function MapToolbar(): ReactNode {
  const { mode, tool: activeTool } = useView();
  const renderButton = (tool: Tool): ReactNode => (
    <CommandButton command={`tool-${tool}`} aria-pressed={tool === activeTool} />
  );
  return (
    <div className="toolbars">
      <div className="toolbar floating" role="group" aria-label="Tools">
        {renderButton("select")}
        {renderButton("fail")}
        <hr />
        {renderButton("node")}
        <CommandButton command="add-city" />
        {renderButton(getDrawingTool(mode))}
        {renderButton("demand")}
      </div>
      <div className="toolbar floating" role="group" aria-label="Zoom">
        <CommandButton command="zoom-in" />
        <CommandButton command="zoom-out" />
        <CommandButton command="fit" />
      </div>
    </div>
  );
}
