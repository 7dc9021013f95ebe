import "./optics.css";
import { useMemo, type ReactNode } from "react";
import { getBundleId } from "../../../render/map/bundles";
import { parsePairId } from "../../../render/map/scene";
import { formatCount } from "../../../text/phrases";
import { formatModeName } from "../../../model/catalogue";
import { sumBy } from "../../../model/collections";
import { subtractWavelengths } from "../../../model/ipLinks";
import type { IpLink, Span } from "../../../model/schema";
import { getLitFibres, getInstalledFibres, countSpanSlots } from "../../../model/spectrum";
import { formatGhz } from "../../../model/units";
import {
  computeBandUsage,
  partitionByFibre,
  groupChannelsBySpan,
  type SpanChannel,
} from "../../../optics/spectrumUsage";
import type { DisplayedDesign } from "../../state/results/displayedDesign";
import { useProject } from "../../state/project";
import { revealItems } from "../../state/selection";
import { useView } from "../../state/view";
import { useNames } from "../../components/formatting";
import { Row, Section } from "../../components/panelLayout";
import { FailureLink } from "../../components/links";
import { Utilization } from "../../components/metricValues";
import { PurchaseReasons } from "../equipment/PurchaseReasons";

const STATES = { lit: "lit", new: "newly lit", dark: "gone dark" };

type DisplayedChannel = SpanChannel & { state: keyof typeof STATES };

const MAX_STRIPS = 12;

/** A span's spectrum occupancy at the displayed failure stage: one strip of channels per fibre pair. */
export function SpanSpectrum({ span, facts }: { span: Span; facts: DisplayedDesign }): ReactNode {
  const project = useProject();
  const matrix = useView((view) => view.matrix);
  const { design, links, down = [], setUp = [] } = facts;
  const worst = useMemo(
    () =>
      computeBandUsage(
        project,
        design,
        design.scenarios.filter((scenario) => scenario.matrix === matrix),
      ),
    [project, design, matrix],
  ).get(span.id);
  const grid = project.settings.spectrum!;
  const listChannels = (state: DisplayedChannel["state"], stateLinks: readonly IpLink[]): DisplayedChannel[] =>
    (groupChannelsBySpan(project, stateLinks).get(span.id) ?? []).map((channel) => ({ ...channel, state }));
  const up = [...listChannels("lit", subtractWavelengths(links, setUp)), ...listChannels("new", setUp)];
  const channels = [...up, ...listChannels("dark", down)];
  const [slots, fibres, strips] = [countSpanSlots(grid, span), getLitFibres(span, design), partitionByFibre(channels)];
  const [usedSlots, addedFibreCount] = [sumBy(up, ({ width }) => width), fibres - getInstalledFibres(span)];
  return (
    <Section
      title="Spectrum"
      note={`${formatCount(fibres, "fibre pair")}${addedFibreCount > 0 ? `, ${addedFibreCount} new` : ""}`}
    >
      {addedFibreCount > 0 && <PurchaseReasons kind="fibres" place={span.id} />}
      {Array.from({ length: Math.min(fibres, MAX_STRIPS) }, (_, fibre) => (
        <BandStrip key={fibre} label={`Fibre pair ${fibre + 1}`} slots={slots} channels={strips[fibre] ?? []} />
      ))}
      <p className="band-key">
        {fibres > MAX_STRIPS && <span>The first {MAX_STRIPS} pairs</span>}
        {Array.from(
          Map.groupBy(channels, ({ state }) => state),
          ([state, stateChannels]) => (
            <span key={state}>
              <svg className="band-strip" aria-hidden>
                <rect className={state} width="100%" height="100%" />
              </svg>
              {stateChannels.length} {STATES[state]}
            </span>
          ),
        )}
      </p>
      <Row label="Used now" value={<Utilization utilization={usedSlots / (slots * fibres || 1)} />}>
        {formatGhz(usedSlots * grid.slotGhz)} of {formatGhz(slots * fibres * grid.slotGhz)}
      </Row>
      <Row label="Worst case" value={<Utilization utilization={worst?.utilization ?? 0} />}>
        {worst && (
          <>
            Scenario: <FailureLink failure={worst.failed} />
          </>
        )}
      </Row>
    </Section>
  );
}

function BandStrip({
  label,
  slots,
  channels,
}: {
  label: string;
  slots: number;
  channels: DisplayedChannel[];
}): ReactNode {
  const names = useNames();
  return (
    <svg
      className="band-strip"
      role="img"
      aria-label={`${label}: ${formatCount(channels.length, "channel")}`}
      viewBox={`0 0 ${slots} 1`}
      preserveAspectRatio="none"
    >
      {channels.map(({ link, firstSlot: first, width, state }) => {
        const id = getBundleId(link);
        const facts = [
          parsePairId(id).map(names.node).join("–"),
          formatModeName(link),
          `from slot ${first}`,
          STATES[state],
        ];
        return (
          <rect
            key={first}
            className={state}
            x={first}
            width={width}
            height={1}
            onClick={() => revealItems([{ kind: "ipLink", id }])}
          >
            <title>{facts.filter(Boolean).join(", ")}</title>
          </rect>
        );
      })}
    </svg>
  );
}
