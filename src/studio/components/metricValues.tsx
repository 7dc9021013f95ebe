import type { ReactNode } from "react";
import { getDesignLoadColour, getHeatColour } from "../../render/map/heatmap";
import { formatFraction } from "../../text/resultFigures";
import { formatGbps } from "../../model/units";
import { usePreferences } from "../state/preferences";
import { useView } from "../state/view";

export function Utilization({ utilization }: { utilization: number }): ReactNode {
  const theme = usePreferences((preferences) => preferences.theme);
  const getColour = useView(({ mode }) => mode === "design") ? getDesignLoadColour : getHeatColour;
  return (
    <span className="load">
      <i style={{ background: getColour(utilization, theme) }} />
      {formatFraction(utilization)}
    </span>
  );
}

export const NEGLIGIBLE_GBPS = 1e-3;

/** `gbps` is undefined while it is being computed. */
export function TrafficLoss({ gbps }: { gbps: number | undefined }): ReactNode {
  if (gbps === undefined) return "…";
  return gbps > NEGLIGIBLE_GBPS ? <span className="bad">{formatGbps(gbps)}</span> : "None";
}
