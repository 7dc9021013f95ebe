import { TriangleAlert } from "lucide-react";
import { useMemo, type ReactNode } from "react";
import { formatCount } from "../../../text/phrases";
import { listModes, hasCatalogue, listTransceivers } from "../../../model/catalogue";
import { sumBy } from "../../../model/collections";
import { isInMatrix } from "../../../model/project";
import { formatGbps, formatGhz, formatNumber } from "../../../model/units";
import { CommandButton } from "../commands/CommandButton";
import { showPage } from "../dock/tabs";
import { useInputs } from "../../state/inputs";
import { useLengthUnit } from "../../state/preferences";
import { useProblems } from "../../state/problems";
import { useDrawableResult } from "../../state/resultStatus";
import { RESULT_KIND_BY_MODE, useView } from "../../state/view";
import { LinkButton } from "../../components/Button";
import { Row, Section } from "../../components/panelLayout";

/** A summary of the network, displayed while nothing is selected. */
export function Overview(): ReactNode {
  const project = useInputs();
  const { mode, matrix } = useView();
  const unit = useLengthUnit();
  const { nodes, spans, links, settings } = project;
  const demands = useMemo(
    () => project.demands.filter((demand) => isInMatrix(demand, matrix)),
    [project.demands, matrix],
  );
  const problems = useProblems().filter(({ affects }) => affects === "both" || affects === RESULT_KIND_BY_MODE[mode]);
  // A displayed result already lists the import omissions, above this section.
  const hasResult = useDrawableResult(RESULT_KIND_BY_MODE[mode]) !== undefined;
  const headline = problems.find(({ kind }) => !hasResult || kind !== "unread traffic");
  const modes = listModes(project);
  if (nodes.length === 0) return null;
  return (
    <Section title="Network">
      <Row label="Nodes" value={formatNumber(nodes.length)} />
      {mode === "design" ? (
        <>
          <Row label="Router sites" value={formatNumber(nodes.filter(({ routers }) => routers).length)} />
          <Row
            label="Fibre"
            value={`${formatCount(spans.length, "span")}, ${unit.format(sumBy(spans, ({ km }) => km))}`}
          />
          <Row
            label="Wavelengths"
            value={
              hasCatalogue(project) ? (
                <LinkButton onClick={() => showPage("catalogue")}>
                  {modes.length === 1
                    ? formatGbps(modes[0].gbps)
                    : `${formatCount(listTransceivers(project).length, "transceiver")}, ${formatCount(modes.length, "mode")}`}
                </LinkButton>
              ) : (
                `${formatGbps(settings.wavelengthGbps)}, ${unit.format(settings.reachKm)} reach`
              )
            }
          />
          {settings.spectrum && <Row label="Band" value={formatGhz(settings.spectrum.bandGhz)} />}
        </>
      ) : (
        <Row label="IP links" value={formatNumber(links.length)} />
      )}
      <Row
        label="Traffic"
        value={`${formatCount(demands.length, "demand")}, ${formatGbps(sumBy(demands, ({ gbps }) => gbps))}`}
      />
      {problems.length > 0 && (
        <button className="callout warning problems-link" onClick={() => showPage("problems")}>
          <TriangleAlert size={14} aria-hidden />
          <span>
            {headline?.message ?? formatCount(problems.length, "problem")}
            {headline && problems.length > 1 && `, and ${formatCount(problems.length - 1, "more problem")}`}
          </span>
        </button>
      )}
      <div className="panel-actions">
        <CommandButton command="project-settings">Project settings</CommandButton>
      </div>
    </Section>
  );
}
