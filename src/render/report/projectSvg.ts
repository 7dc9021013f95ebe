import { indexById } from "../../model/project";
import type { Project } from "../../model/schema";
import { buildScene } from "../map/buildScene";
import { getEdgeMidpoint } from "../map/curves";
import type { Colouring, Mode } from "../map/scene";
import { computeBoundingBox, fitViewport } from "../map/viewport";
import { renderSceneSvg } from "../map/svg/sceneSvg";
import type { Markup } from "../../text/markup";
import type { ReportData } from "./reportData";

const WIDTH_PX = 880;
const HEIGHT_PX = { min: 320, max: 560 };
const MARGIN = { left: 80, top: 44, right: 80, bottom: 44 };

/** Returns the view that has a result, or else the one that has a network. */
function getDefaultMode({ design, routing, spans, links }: Project): Mode {
  return !design && (routing || (spans.length === 0 && links.length > 0)) ? "traffic" : "design";
}

/** Renders the whole network with no failure, in the light theme. */
export function renderProjectSvg(
  reportData: ReportData,
  mode = getDefaultMode(reportData.project),
  colouring: Colouring = "now",
): Promise<Markup> {
  const { project, matrix, normalDesign, normalRouting, designSweep, routingSweep } = reportData;
  const { design } = project;
  const scene = buildScene({
    project,
    mode,
    theme: "light",
    colouring,
    matrix,
    design: design && { design, links: normalDesign!.links, sweep: designSweep },
    traffic: { loads: normalRouting?.links, sweep: routingSweep },
  });
  const points = indexById(scene.nodes);
  const extent = [...scene.nodes, ...scene.edges.map((edge) => getEdgeMidpoint(edge, points))];
  const { left, top, right, bottom } = computeBoundingBox(extent);
  const naturalHeight =
    ((WIDTH_PX - MARGIN.left - MARGIN.right) * (bottom - top)) / (right - left) + MARGIN.top + MARGIN.bottom;
  const height = Math.round(Math.min(HEIGHT_PX.max, Math.max(HEIGHT_PX.min, naturalHeight || 0)));
  const subject = { now: "nothing failed", spectrum: "spectrum used", worst: "worst case", impact: "failure impact" }[
    colouring
  ];
  const caption = [project.name, mode === "design" ? "Design" : "Traffic", matrix, subject].filter(Boolean).join(" · ");
  return renderSceneSvg(scene, fitViewport(extent, WIDTH_PX, height, MARGIN), { caption });
}
