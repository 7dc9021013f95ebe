import "./storage.css";
import { Check, Ellipsis, TriangleAlert } from "lucide-react";
import type { ReactNode } from "react";
import { Button } from "../../components/Button";
import { MAY_BE_ERASED } from "./persistence";
import { useSaveState } from "./saveState";
import { showSavedProjects } from "./showSavedProjects";

const STATUS_LABELS = {
  saving: { icon: Ellipsis, text: "Saving" },
  saved: { icon: Check, text: "Saved" },
  failed: { icon: TriangleAlert, text: "Not saved" },
};

export function SaveStatus(): ReactNode {
  const { status, errorMessage, mayBeErased } = useSaveState();
  const isAtRisk = mayBeErased && status === "saved";
  if (status === "untouched") return null;
  return (
    <Button
      variant="quiet"
      className={`save-status ${status}`}
      icon={STATUS_LABELS[status].icon}
      title={errorMessage ?? (isAtRisk ? MAY_BE_ERASED : "Changes are saved in this browser as you work")}
      onClick={showSavedProjects}
    >
      {isAtRisk ? "Saved for now" : STATUS_LABELS[status].text}
    </Button>
  );
}
