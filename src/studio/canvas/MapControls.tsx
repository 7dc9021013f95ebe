import { useMemo, type ReactNode } from "react";
import { isMesh } from "../../render/map/bundles";
import type { Layers } from "../../render/map/scene";
import { MAX_ARCS } from "../../render/map/edgeStyles";
import { getProjectMethod } from "../../model/routing";
import { formatCount } from "../../text/phrases";
import { listMatrices } from "../../model/project";
import { CommandButton } from "../shell/commands/CommandButton";
import { listUnplacedNodes } from "../features/editing/layout";
import { designSweepQuery, routingSweepQuery } from "../state/queries";
import { useProject } from "../state/project";
import { isRunning, useRuns } from "../state/runs";
import { useDrawableResult } from "../state/resultStatus";
import { canColourBy, RESULT_KIND_BY_MODE, useView } from "../state/view";
import { Button } from "../components/Button";
import { SegmentedControl } from "../components/SegmentedControl";
import { useFrame } from "./camera";
import { COLOURINGS, LAYER_NAMES, toggleLayer, useLayers } from "./viewOptions";

export function MapControls(): ReactNode {
  const project = useProject();
  const { mode, colouring, matrix } = useView();
  const layers = useLayers();
  const { frame } = useFrame();
  const hasResult = useDrawableResult(RESULT_KIND_BY_MODE[mode]) !== undefined;
  const design = useDrawableResult("design");
  const matrices = useMemo(() => listMatrices(project), [project]);
  const unplacedCount = useMemo(() => listUnplacedNodes(project, frame).length, [project, frame]);
  const isLayerAvailable: Record<keyof Layers, boolean> = {
    fibre: project.spans.length > 0,
    links: mode === "design" ? hasResult : project.links.length > 0,
    overlay: mode === "traffic" && hasResult && getProjectMethod(project) === "red",
  };
  const isLarge = mode === "design" ? design !== undefined && isMesh(design) : project.links.length > MAX_ARCS;
  const availableLayers = (Object.keys(isLayerAvailable) as (keyof Layers)[]).filter(
    (layer) => isLayerAvailable[layer],
  );
  return (
    <div className="map-controls">
      {(availableLayers.length > 1 || availableLayers.some((layer) => !layers[layer])) && (
        <div className="floating" role="group" aria-label="Layers">
          {availableLayers.map((layer) => (
            <Button key={layer} variant="quiet" aria-pressed={layers[layer]} onClick={() => toggleLayer(layer)}>
              {LAYER_NAMES[layer]}
            </Button>
          ))}
        </div>
      )}
      {isLayerAvailable.links && isLarge && (
        <div className="floating">
          <CommandButton command="site-matrix" variant="quiet">
            Site by site
          </CommandButton>
        </div>
      )}
      {hasResult && (
        <div className="floating">
          <span className="caption">Colour by</span>
          <SegmentedControl
            label="Colour by"
            value={colouring}
            options={COLOURINGS.filter(([choice]) => canColourBy(choice))}
            onChange={(value) => useView.setState({ colouring: value })}
          />
          <SweepStatus />
        </div>
      )}
      {matrices.length > 1 && (
        <label className="floating">
          <span className="caption">Matrix</span>
          <select value={matrix} onChange={(event) => useView.setState({ matrix: event.target.value })}>
            {matrices.map((name) => (
              <option key={name} value={name}>
                {name}
              </option>
            ))}
          </select>
        </label>
      )}
      {unplacedCount > 0 && (
        <div className="floating">
          <span className="caption">{formatCount(unplacedCount, "node")} with no position</span>
          <CommandButton command="lay-out" variant="quiet">
            Lay out
          </CommandButton>
        </div>
      )}
    </div>
  );
}

function SweepStatus(): ReactNode {
  const { mode, colouring } = useView();
  const isSolving = useRuns((runs) => isRunning(runs[RESULT_KIND_BY_MODE[mode]]));
  const sweeps = { design: designSweepQuery.use(false), traffic: routingSweepQuery.use(false) };
  const { status, error } = sweeps[mode];
  const isNeeded = colouring === "impact" || (colouring === "worst" && mode === "traffic");
  if (!isNeeded || status === "ready") return null;
  return (
    <span className="caption" role="status">
      {error ?? (isSolving ? "Waiting for the solve to end…" : "Trying every failure…")}
    </span>
  );
}
