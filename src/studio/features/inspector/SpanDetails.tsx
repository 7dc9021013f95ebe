import type { ReactNode } from "react";
import { countWavelengthsBySpan, computeWorstSpanUse } from "../../../render/map/bundles";
import { sumBy } from "../../../model/collections";
import { getFailureKey } from "../../../model/failures";
import { listLinkSpans, listLinkMembers } from "../../../model/linkBundles";
import { formatGbps, formatPercent } from "../../../model/units";
import { isWithinAnyReach, describeOutOfReach } from "../../../optics/problems";
import { useDisplayedDesign } from "../../state/results/displayedDesign";
import { designSweepQuery } from "../../state/queries";
import { useLengthUnit } from "../../state/preferences";
import { useProject } from "../../state/project";
import { useView } from "../../state/view";
import { Row, RowList, Section } from "../../components/panelLayout";
import { FailureLink, ItemLink } from "../../components/links";
import { SpanSpectrum } from "../optics/SpanSpectrum";
import { BundleList } from "./BundleList";

export function SpanDetails({ id }: { id: string }): ReactNode {
  const project = useProject();
  const { spans, links, settings } = project;
  const span = spans.find((candidate) => candidate.id === id)!;
  const unit = useLengthUnit();
  const { mode, matrix } = useView();
  const facts = useDisplayedDesign();
  const cutKey = getFailureKey({ spans: [id] });
  const impact = designSweepQuery
    .use(false)
    .data?.scenarios.find((entry) => entry.matrix === matrix && getFailureKey(entry.failed) === cutKey);
  if (!isWithinAnyReach(project, span)) {
    return (
      <p className="callout warning">
        It is {describeOutOfReach(project, span, unit.format)}, so it carries no wavelength. Split it to give a regen
        somewhere to go.
      </p>
    );
  }
  if (mode === "traffic") {
    return (
      <Section title="IP links on it">
        <RowList of={links.filter((link) => listLinkSpans(link).includes(id))}>
          {(link) => (
            <Row
              label={<ItemLink kind="link" id={link.id} />}
              value={formatGbps(
                sumBy(listLinkMembers(link), (member) => (listLinkSpans(member).includes(id) ? member.gbps : 0)) ||
                  link.gbps,
              )}
            />
          )}
        </RowList>
      </Section>
    );
  }
  if (!facts) return null;
  const worst = computeWorstSpanUse(facts.design, matrix).get(id);
  return (
    <>
      {settings.spectrum && <SpanSpectrum span={span} facts={facts} />}
      <Section title="Wavelengths">
        <Row label="Now" value={countWavelengthsBySpan(facts.links).get(id) ?? 0} />
        <Row label="Worst case" value={worst?.wavelengths ?? 0}>
          {worst && (
            <>
              Scenario: <FailureLink failure={worst.failed} />
            </>
          )}
        </Row>
        {impact && (
          <Row label="Impact of its cut" value={formatPercent(Math.max(0, 1 - impact.transientShare))}>
            The traffic that rerouting alone does not recover.
          </Row>
        )}
      </Section>
      <BundleList title="IP links on it" links={facts.links.filter((link) => link.spans.includes(id))} />
    </>
  );
}
