import type { ReactNode } from "react";
import { groupSiteBundles } from "../../../render/map/bundles";
import type { IpLink } from "../../../model/schema";
import { Row, RowList, Section } from "../../components/panelLayout";
import { ItemLink } from "../../components/links";

/** A design's IP links by pair of sites, largest first. */
export function BundleList({ title, links }: { title: string; links: readonly IpLink[] }): ReactNode {
  const bundles = [...groupSiteBundles(links).values()].sort((a, b) => b.wavelengths - a.wavelengths);
  if (bundles.length === 0) return null;
  return (
    <Section title={title} note={bundles.length}>
      <RowList of={bundles}>
        {({ id, wavelengths }) => <Row label={<ItemLink kind="ipLink" id={id} />} value={`${wavelengths} λ`} />}
      </RowList>
    </Section>
  );
}
