import type { ReactNode } from "react";
import { getBundleId } from "../../../render/map/bundles";
import { formatCount } from "../../../text/phrases";
import { formatModeName } from "../../../model/catalogue";
import { getRouterSite } from "../../../model/equipment";
import { countIpWavelengths, type LinkChanges as Changes } from "../../../model/ipLinks";
import type { IpLink } from "../../../model/schema";
import { useView } from "../../state/view";
import { useNames } from "../../components/formatting";
import { Row, RowList, Section } from "../../components/panelLayout";
import { ItemLink } from "../../components/links";

/** The IP links to tear down and to set up after a failure. */
export function LinkChanges({ changes: { tearDown, spareTearDown, setUp } }: { changes: Changes }): ReactNode {
  return (
    <>
      <LinkChangeList title="Set up" links={setUp} />
      <LinkChangeList title="Tear down" links={tearDown} />
      {spareTearDown.length > 0 && <LinkChangeList title="Spares to tear down" links={spareTearDown} />}
    </>
  );
}

function LinkChangeList({ title, links }: { title: string; links: IpLink[] }): ReactNode {
  const names = useNames();
  const isDesign = useView((view) => view.mode === "design");
  const formatRouter = (id: string): string => `${names.node(getRouterSite(id))} ${id.slice(getRouterSite(id).length)}`;
  return (
    <Section title={title} note={formatCount(countIpWavelengths(links), "wavelength")}>
      <RowList of={links.toSorted((a, b) => b.count - a.count)}>
        {(link) => {
          const endpoints = `${formatRouter(link.a)} – ${formatRouter(link.b)}`;
          return (
            <Row
              label={
                isDesign ? (
                  <ItemLink kind="ipLink" id={getBundleId(link)}>
                    {endpoints}
                  </ItemLink>
                ) : (
                  endpoints
                )
              }
              value={`${link.count} λ`}
            >
              {[formatModeName(link), link.regens.length > 0 && `Regens at ${link.regens.map(names.node).join(", ")}`]
                .filter(Boolean)
                .join(". ")}
            </Row>
          );
        }}
      </RowList>
    </Section>
  );
}
