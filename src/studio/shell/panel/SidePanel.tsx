import type { ReactNode } from "react";
import { getFailureKey, isNoFailure } from "../../../model/failures";
import { lazyComponent } from "../lazyComponent";
import { useFailureForMode } from "../../state/failure";
import { useSelection, type NetworkItem } from "../../state/selection";
import { useView } from "../../state/view";
import { ResultSummary } from "../../features/result/ResultSummary";
import { DesignFailureReport } from "../../features/failures/DesignFailureReport";
import { RoutingFailureReport } from "../../features/failures/RoutingFailureReport";
import { OnDesign } from "../../features/routing/OnDesign";
import { Overview } from "./Overview";
import "./panel.css";

const Inspector = lazyComponent<"Inspector", { items: NetworkItem[] }>(
  () => import("../../features/inspector/Inspector"),
  "Inspector",
);

export function SidePanel(): ReactNode {
  const mode = useView((view) => view.mode);
  const items = useSelection((selection) => selection.items);
  const failure = useFailureForMode(mode);
  const FailureReport = mode === "design" ? DesignFailureReport : RoutingFailureReport;
  const isIdle = items.length === 0 && isNoFailure(failure);
  return (
    <aside className="side-panel" aria-label="Result and selection" tabIndex={0}>
      <ResultSummary isCompact={!isIdle} />
      {items.length > 0 && <Inspector items={items} />}
      {!isNoFailure(failure) && <FailureReport key={getFailureKey(failure)} />}
      <OnDesign isBrief={!isIdle} />
      {isIdle && <Overview />}
    </aside>
  );
}
