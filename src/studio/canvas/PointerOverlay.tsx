import type { ReactNode } from "react";
import { groupSiteBundles, countWavelengthsBySpan, computeWorstSpanUse } from "../../render/map/bundles";
import type { Point } from "../../render/map/projection";
import type { NetworkItem } from "../../render/map/scene";
import { formatCount } from "../../text/phrases";
import { formatGbps, formatPercent } from "../../model/units";
import { getWorseDirection } from "../state/results/linkLoads";
import { KIND_NAMES, getItemTitle, useNames, describeFailureState } from "../components/formatting";
import { useDisplayedDesign } from "../state/results/displayedDesign";
import { useDisplayedRouting } from "../state/results/displayedRouting";
import { useLengthUnit } from "../state/preferences";
import { useProject } from "../state/project";
import { useView } from "../state/view";
import { usePointer } from "./pointer";
import { getMountedMap } from "./mountedMap";

const TOOLTIP_WIDTH_PX = 280;

/** The rubber band of a connection being drawn, or else the tooltip of the hovered item. */
export function PointerOverlay(): ReactNode {
  const { rubberBand, hover } = usePointer();
  if (!rubberBand) return hover && <Tooltip {...hover} />;
  return (
    <svg className="band" aria-hidden>
      <line x1={rubberBand.from.x} y1={rubberBand.from.y} x2={rubberBand.to.x} y2={rubberBand.to.y} />
    </svg>
  );
}

function Tooltip({ item, screenPoint }: { item: NetworkItem; screenPoint: Point }): ReactNode {
  const project = useProject();
  const names = useNames();
  const lines = useTooltipLines(item);
  const isNearEdge = screenPoint.x > getMountedMap().viewport.width - TOOLTIP_WIDTH_PX;
  return (
    <div
      className="tooltip"
      role="tooltip"
      style={{
        left: screenPoint.x,
        top: screenPoint.y,
        translate: isNearEdge ? "calc(-100% - 14px) 14px" : "14px 14px",
      }}
    >
      <strong>{getItemTitle(item, project, names)}</strong>
      {lines.filter(Boolean).map((line, row) => (
        <span key={row}>{line}</span>
      ))}
    </div>
  );
}

function useTooltipLines({ kind, id }: NetworkItem): (string | false | undefined)[] {
  const project = useProject();
  const names = useNames();
  const unit = useLengthUnit();
  const { colouring, matrix } = useView();
  const design = useDisplayedDesign();
  const traffic = useDisplayedRouting();
  const formatLoads = ({ a, b }: { a: string; b: string }, forward: number, reverse: number): string =>
    `${formatPercent(forward, 0)} from ${names.node(a)}, ${formatPercent(reverse, 0)} from ${names.node(b)}`;

  const span = kind === "span" && project.spans.find((row) => row.id === id);
  if (span) {
    const worst = design && colouring === "worst" && computeWorstSpanUse(design.design, matrix).get(id);
    return [
      `Fibre span · ${unit.format(span.km)}`,
      design && formatCount(countWavelengthsBySpan(design.links).get(id) ?? 0, "wavelength"),
      worst && `Worst case: ${worst.wavelengths}, ${describeFailureState(worst.failed, names)}`,
    ];
  }
  const link =
    (kind === "link" || kind === "newLink") && (traffic?.links ?? project.links).find((row) => row.id === id);
  if (link) {
    const load = traffic?.loads?.find((row) => row.id === id);
    const worstByDirection = colouring === "worst" && traffic?.sweep?.worstCase.find((row) => row.id === id);
    const worst = worstByDirection && getWorseDirection(worstByDirection);
    return [
      `IP link · ${formatGbps(link.gbps)}`,
      load && formatLoads(link, load.forwardUtilization, load.reverseUtilization),
      worst && `Worst case: ${formatPercent(worst.utilization, 0)}, ${describeFailureState(worst.failed, names)}`,
    ];
  }
  const bundle = kind === "ipLink" && design && groupSiteBundles(design.links).get(id);
  if (bundle)
    return [
      `IP link · ${formatCount(bundle.wavelengths, "wavelength")}`,
      bundle.utilization && formatLoads(bundle, ...bundle.utilization),
    ];
  return [(kind === "node" && getMountedMap().scene.nodes.find((node) => node.id === id)?.detail) || KIND_NAMES[kind]];
}
