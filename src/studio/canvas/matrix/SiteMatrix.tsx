import { Map as MapIcon } from "lucide-react";
import { useMemo, useState, type ReactNode } from "react";
import { buildSiteMatrix } from "../../../render/map/siteMatrix";
import { formatCount } from "../../../text/phrases";
import { useDisplayedDesign } from "../../state/results/displayedDesign";
import { useDisplayedRouting } from "../../state/results/displayedRouting";
import { useFailureForMode } from "../../state/failure";
import { useProject } from "../../state/project";
import { useView } from "../../state/view";
import { Button } from "../../components/Button";
import { SegmentedControl } from "../../components/SegmentedControl";
import { toggleMatrix } from "../viewOptions";
import { formatCaption, type CellMeasure } from "./cellAppearance";
import { MatrixGrid } from "./MatrixGrid";
import "./matrix.css";

/** The IP layer as a site-by-site matrix, displayed instead of the map. It reflects the active failure. */
export function SiteMatrix(): ReactNode {
  const project = useProject();
  const { mode, matrix } = useView();
  const failure = useFailureForMode(mode);
  const [design, traffic] = [useDisplayedDesign(), useDisplayedRouting()];
  const [measure, setMeasure] = useState<CellMeasure>(mode === "traffic" && project.routing ? "load" : "size");
  const table = useMemo(
    () => buildSiteMatrix({ project, mode, matrix, failure, design, traffic }),
    [project, mode, matrix, failure, design, traffic],
  );
  return (
    <section className="site-matrix" aria-label="IP links, site by site">
      <header>
        <p>
          <strong>IP links, site by site.</strong> {formatCaption(table, measure)}
          {table.omittedCount > 0 && ` It leaves out the smallest ${formatCount(table.omittedCount, "site")}.`}
        </p>
        <SegmentedControl
          label="Cells show"
          value={measure}
          options={[
            ["size", mode === "design" ? "Wavelengths" : "Capacity"],
            ["load", "Load"],
          ]}
          onChange={setMeasure}
        />
        <Button icon={MapIcon} onClick={toggleMatrix}>
          Show on the map
        </Button>
      </header>
      {table.sites.length > 0 ? (
        <MatrixGrid table={table} measure={measure} />
      ) : (
        <p className="empty-state">{mode === "design" ? "Solve to see the IP links." : "There are no IP links yet."}</p>
      )}
    </section>
  );
}
