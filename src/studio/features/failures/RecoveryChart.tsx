import { useMemo, type ReactNode } from "react";
import { getDesignPolicy } from "../../../model/restoration";
import { formatFraction } from "../../../text/resultFigures";
import { FRACTION_TOLERANCE } from "../../../text/resultFigures";
import { toSentenceCase, formatCount } from "../../../text/phrases";
import type { DesignSweepEntry } from "../../../sox/results";
import { describeStage, formatStageHeading } from "../../../text/stages";
import { designSweepQuery } from "../../state/queries";
import { useProject } from "../../state/project";
import { LinkButton } from "../../components/Button";
import { LoadingState } from "../../components/LoadingState";
import { LineChart, type Chart } from "../../components/study/LineChart";
import { showPage } from "../../shell/dock/tabs";
import { computeEmpiricalCdfs } from "../routing/empiricalCdf";

export function RecoveryChart(): ReactNode {
  const sweep = designSweepQuery.use();
  const failures = sweep.data?.scenarios;
  const project = useProject();
  const lastStage = toSentenceCase(describeStage(project, "replaced").moment);
  const chart = useMemo(
    () => (failures?.length ? buildRecoveryChart(failures, lastStage) : undefined),
    [failures, lastStage],
  );
  if (!failures)
    return <LoadingState kind="design" query={sweep} description="how much traffic is carried during recovery" />;
  if (!chart) return <p className="empty-state">This project plans for no failures.</p>;

  const fractions = failures.map(({ transientShare }) => transientShare).sort((a, b) => a - b);
  const median = (fractions[(fractions.length - 1) >> 1] + fractions[fractions.length >> 1]) / 2;
  const losslessCount = fractions.filter((share) => share > 1 - FRACTION_TOLERANCE).length;
  return (
    <div className="study-row">
      <LineChart chart={chart} />
      <div className="reading">
        <p>
          {getDesignPolicy(project) === "none"
            ? "IP links are fixed, so"
            : "Moving IP links takes minutes. Until then,"}{" "}
          rerouting alone carries <b>at least {formatFraction(fractions[0])}</b> of the traffic, and{" "}
          <b>{formatFraction(median)}</b> in the median failure.
        </p>
        <p>
          It carries everything in {losslessCount} of {formatCount(fractions.length, "failure")}.
        </p>
        <LinkButton onClick={() => showPage("failures")}>See the failures, worst first</LinkButton>
      </div>
    </div>
  );
}

function buildRecoveryChart(failures: DesignSweepEntry[], lastStage: string): Chart {
  // The complementary CDF of x is the CDF of -x, reversed.
  const { xs, ys } = computeEmpiricalCdfs(
    (["transientShare", "deliveredShare"] as const).map((share) => failures.map((entry) => -entry[share].toFixed(6))),
  );
  const names = [formatStageHeading("rerouted"), lastStage];
  return {
    title: "Traffic carried during recovery",
    x: { label: "Carrying at least this share of the traffic", unit: "share", includedValues: [0.9, 1] },
    y: { label: "Share of failures", unit: "share", includedValues: [0, 1] },
    xs: xs.map((x) => -x).reverse(),
    lines: names.map((name, line) => ({ name, ys: ys[line].toReversed() })),
    steps: "before",
  };
}
