import type { ReactNode } from "react";
import { hasCatalogue, hasOptics, formatModeName, findLinkMode } from "../../../model/catalogue";
import type { IpLink } from "../../../model/schema";
import { formatDb, formatGbps, formatGhz } from "../../../model/units";
import { getLinkSlotCount } from "../../../optics/spectrumUsage";
import { createSegmentLister } from "../../../optics/transparentSegments";
import { getLineSystem } from "../../../optics/signal";
import { useLengthUnit } from "../../state/preferences";
import { useProject } from "../../state/project";
import { useNames } from "../../components/formatting";
import { Row } from "../../components/panelLayout";

/** A link's mode, and each transparent segment with its margin and slots. */
export function TransparentSegments({ link }: { link: IpLink }): ReactNode {
  const project = useProject();
  const names = useNames();
  const unit = useLengthUnit();
  const mode = findLinkMode(project, link);
  if (!hasOptics(project) || !mode) return null;
  const describeSlots = (segmentIndex: number): string | undefined => {
    if (!link.slots || !project.settings.spectrum) return undefined;
    const width = getLinkSlotCount(project, link);
    const firstSlots = link.slots.map((row) => row[segmentIndex]).sort((a, b) => a - b);
    return `Slots ${firstSlots.map((first) => (width > 1 ? `${first}–${first + width - 1}` : first)).join(", ")}.`;
  };
  return (
    <div role="group" aria-label="Mode and runs">
      {hasCatalogue(project) && (
        <Row label="Mode" value={formatModeName(link)}>
          {formatGbps(mode.gbps)} in {formatGhz(mode.widthGhz)}.
          {mode.osnrDb !== undefined &&
            ` It needs an OSNR of ${formatDb(mode.osnrDb)}, and a margin of ${formatDb(getLineSystem(project).marginDb)}.`}
        </Row>
      )}
      {createSegmentLister(project)(link).map(({ from, to, km, marginDb }, segmentIndex) => (
        <Row
          key={segmentIndex}
          label={`${names.node(from)} to ${names.node(to)}`}
          value={marginDb !== undefined && `${formatDb(marginDb)} margin`}
        >
          {unit.format(km)}
          {mode.reachKm && ` of its ${unit.format(mode.reachKm)} reach`}. {describeSlots(segmentIndex)}
        </Row>
      ))}
    </div>
  );
}
