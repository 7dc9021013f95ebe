import { X } from "lucide-react";
import type { ReactNode } from "react";
import { isOverloaded } from "../../render/map/heatmap";
import type { Colouring } from "../../render/map/scene";
import { formatFraction } from "../../text/resultFigures";
import { isNoFailure, splitFailure } from "../../model/failures";
import { CommandButton } from "../shell/commands/CommandButton";
import { showStage } from "../state/stages";
import { OnboardingPrompt } from "./OnboardingPrompt";
import { useNames } from "../components/formatting";
import { useTimeline } from "../state/results/timeline";
import { toggleFailure, useFailureForMode } from "../state/failure";
import { hasDesignedLinks } from "../../model/userLinks";
import { getProject, useProjectStore } from "../state/project";
import { useDrawableResult } from "../state/resultStatus";
import { RESULT_KIND_BY_MODE, useView, type Tool } from "../state/view";

const MAX_CHIPS = 3;

function getToolHint(tool: Tool, isFibre: boolean, colouring: Colouring): string {
  if (tool === "fail" && colouring === "worst") return "Click a line to apply the failure behind its worst case.";
  return {
    select: "Click to inspect, or drag to move. Press X to fail things.",
    fail: `Click a ${isFibre ? "fibre" : "link"} or a node to fail it. Press V to inspect instead.`,
    node: "Click the map to add a node.",
    span: "Drag from one node to another to lay fibre.",
    link: "Drag from one node to another to add an IP link.",
    demand: "Drag from one node to another to add traffic.",
  }[tool];
}

/** Shows the failed elements and the recovery timeline, or a hint for the active tool if nothing has failed. */
export function FailureBar(): ReactNode {
  const { mode, tool, colouring } = useView();
  const failure = useFailureForMode(mode);
  const names = useNames();
  const isEmpty = useProjectStore(({ project }) => project.nodes.length === 0);
  const isFibre = useProjectStore(({ project }) => mode === "design" || hasDesignedLinks(project));
  const hasResult = useDrawableResult(RESULT_KIND_BY_MODE[mode]) !== undefined;
  const isExample = useProjectStore(({ origin }) => origin.kind === "example");
  if (isNoFailure(failure) && isExample && hasResult && mode === "design" && tool === "fail" && colouring !== "worst")
    return <OnboardingPrompt />;
  if (isNoFailure(failure))
    return (!isEmpty || tool === "node") && <p className="hint floating">{getToolHint(tool, isFibre, colouring)}</p>;
  const parts = splitFailure(getProject(), failure).map(({ failed }) => failed);
  // Beside the overflow count, `MAX_CHIPS` names would be truncated to a letter or two.
  const visibleParts = parts.length > MAX_CHIPS ? parts.slice(-1) : parts;
  return (
    <section className="failure-bar floating" aria-label="Failure timeline">
      <div className="failure-chips">
        {visibleParts.map((part) => (
          <button
            key={JSON.stringify(part)}
            className="badge danger"
            title={names.failure(part)}
            aria-label={`Restore ${names.failure(part)}`}
            onClick={() => toggleFailure(part)}
          >
            <span>{names.failure(part)}</span>
            <X size={12} aria-hidden />
          </button>
        ))}
        {parts.length > visibleParts.length && (
          <span className="badge danger">and {parts.length - visibleParts.length} more</span>
        )}
        <span className="failure-actions">
          {hasResult && (
            <CommandButton command="play-failure" variant="quiet">
              Play
            </CommandButton>
          )}
          <CommandButton command="restore-all" />
        </span>
      </div>
      {hasResult ? <Timeline /> : <p className="muted">Solve to see how the network recovers.</p>}
    </section>
  );
}

function Timeline(): ReactNode {
  const stages = useTimeline();
  return (
    <div className="timeline" aria-busy={stages.some(({ metrics: figures }) => !figures)}>
      {stages.map(({ name, label, caption: gist, description: meaning, isActive: isShown, metrics: figures }) => (
        <button key={name} aria-pressed={isShown} title={meaning} onClick={() => showStage(name)}>
          <span className="timeline-name">{label}</span>
          <strong className={figures && (formatFraction(figures.deliveredShare) === "100%" ? "whole" : "short")}>
            {figures ? formatFraction(figures.deliveredShare) : "…"} <small>delivered</small>
          </strong>
          <span className={figures && isOverloaded(figures.maxUtilization) ? "bad" : "muted"}>
            peak load {figures ? formatFraction(figures.maxUtilization) : "…"}
          </span>
          <span className="muted">{gist}</span>
        </button>
      ))}
    </div>
  );
}
