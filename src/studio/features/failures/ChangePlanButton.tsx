import type { ReactNode } from "react";
import { CommandButton } from "../../shell/commands/CommandButton";

export function ChangePlanButton(): ReactNode {
  return (
    <div className="panel-actions">
      <CommandButton command="export-change-plan">Export the change plan</CommandButton>
    </div>
  );
}
