import type { ReactNode } from "react";
import { summarizeUnread } from "../../../model/checks/unreadTraffic";
import { useInputs } from "../../state/inputs";
import "./inputCaveats.css";

/** Lists the data that imports omitted and that could affect link loads, on one line if `isCompact`. */
export function ImportOmissions({ isCompact = false }: { isCompact?: boolean }): ReactNode {
  const summary = summarizeUnread(useInputs()).join(" ");
  if (summary === "") return null;
  return isCompact ? (
    <span className="made-up brief" title={summary}>
      {summary}
    </span>
  ) : (
    <p className="callout warning">{summary}</p>
  );
}
