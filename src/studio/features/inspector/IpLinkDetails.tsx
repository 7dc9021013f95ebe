import { Fragment, type ReactNode } from "react";
import { getBundleId, isLoaded } from "../../../render/map/bundles";
import { formatCount } from "../../../text/phrases";
import { sumBy } from "../../../model/collections";
import { getRouterSite } from "../../../model/equipment";
import { indexById } from "../../../model/project";
import type { IpLink } from "../../../model/schema";
import { formatGbps, LATENCY_MS_PER_KM } from "../../../model/units";
import type { LoadedLink } from "../../../sox/results";
import { useDisplayedDesign } from "../../state/results/displayedDesign";
import { useLengthUnit } from "../../state/preferences";
import { useProject } from "../../state/project";
import { formatMs, useNames } from "../../components/formatting";
import { Row, RowList, Section } from "../../components/panelLayout";
import { ItemLink, TrafficLink } from "../../components/links";
import { TransparentSegments } from "../optics/TransparentSegments";
import { Utilization } from "../../components/metricValues";

export function IpLinkDetails({ id }: { id: string }): ReactNode {
  const facts = useDisplayedDesign();
  const isInBundle = (link: IpLink): boolean => getBundleId(link) === id;
  const [up, down] = [facts?.links.filter(isInBundle) ?? [], facts?.down?.filter(isInBundle) ?? []];
  if (up.length + down.length === 0) return <p className="callout">No wavelength joins these sites at this moment.</p>;
  const stage = facts?.stage;
  const carried = stage?.traffic
    .map((traffic) => {
      const crossing = traffic.paths.filter(({ links }) => links.some((index) => isInBundle(stage.links[index])));
      return { traffic, gbps: sumBy(crossing, (path) => path.gbps) };
    })
    .filter(({ gbps }) => gbps > 0)
    .sort((a, b) => b.gbps - a.gbps);
  return (
    <>
      {[...up, ...down].map((link, row) => (
        <Wavelengths key={row} link={link} isDown={row >= up.length} />
      ))}
      {carried && (
        <Section title="Traffic on it" note={carried.length}>
          <RowList of={carried}>
            {({ traffic, gbps }) => <Row label={<TrafficLink traffic={traffic} />} value={formatGbps(gbps)} />}
          </RowList>
        </Section>
      )}
    </>
  );
}

function Wavelengths({ link, isDown }: { link: IpLink | LoadedLink; isDown: boolean }): ReactNode {
  const names = useNames();
  const unit = useLengthUnit();
  const spans = indexById(useProject().spans);
  const route = link.spans.map((id) => spans.get(id)!);
  const km = sumBy(route, (span) => span.km);
  const routeNodes = route.reduce((nodes, { a, b }) => [...nodes, nodes.at(-1) === a ? b : a], [getRouterSite(link.a)]);
  return (
    <Section
      title={formatCount(link.count, "wavelength")}
      note={isDown ? <span className="bad">down</span> : `${unit.format(km)}, ${formatMs(km * LATENCY_MS_PER_KM)}`}
    >
      <Row
        label={`From ${names.router(link.a)}`}
        value={isLoaded(link) && <Utilization utilization={link.forwardGbps / link.capacityGbps} />}
      />
      <Row
        label={`From ${names.router(link.b)}`}
        value={isLoaded(link) && <Utilization utilization={link.reverseGbps / link.capacityGbps} />}
      />
      <p className="route" aria-label="Fibre route" role="group">
        {routeNodes.map((node, index) => (
          <Fragment key={index}>
            {index > 0 && " – "}
            <ItemLink kind="node" id={node} />
            {link.regens.includes(node) && <span className="badge">regen</span>}
          </Fragment>
        ))}
      </p>
      <TransparentSegments link={link} />
    </Section>
  );
}
