import { useState, type ReactNode } from "react";
import { useLatencies } from "../../state/results/latencies";
import { useProject } from "../../state/project";
import { useView } from "../../state/view";
import { LinkButton } from "../../components/Button";
import { formatMs } from "../../components/formatting";
import { AnalysisPlaceholder, Row, Section } from "../../components/panelLayout";
import { FailureLink } from "../../components/links";

/** With more failures than this, the latency sweep is slow and runs only on request. */
const MAX_AUTO_SWEEP_FAILURES = 40;

/** The latency of a demand's slowest path, in the normal state and in its worst failure, compared with its bound. */
export function DemandLatency({ index }: { index: number }): ReactNode {
  const { demands, links, design } = useProject();
  const isDesign = useView((view) => view.mode === "design");
  const [isRequested, setIsRequested] = useState(false);
  const isEnabled = isRequested || (isDesign ? design!.scenarios : links).length <= MAX_AUTO_SWEEP_FAILURES;
  const analysis = useLatencies(isEnabled);
  const latencies = analysis.data;
  const latency = latencies?.find(({ demand }) => demand === index);
  const { maxLatencyMs = Infinity } = demands[index];
  const renderLatency = (ms: number): ReactNode =>
    ms > maxLatencyMs + 1e-6 ? <span className="bad">{formatMs(ms)}, over the limit</span> : formatMs(ms);
  if (latencies && !latency) return null;
  return (
    <Section title="Latency">
      {latency ? (
        <>
          <Row label="Normally" value={renderLatency(latency.latencyMs)} />
          <Row label="Worst case" value={renderLatency(latency.worstLatencyMs)}>
            Scenario: <FailureLink failure={latency.worstFailure} />
          </Row>
        </>
      ) : isEnabled ? (
        <AnalysisPlaceholder of={analysis} />
      ) : (
        <LinkButton onClick={() => setIsRequested(true)}>Find its worst failure</LinkButton>
      )}
    </Section>
  );
}
