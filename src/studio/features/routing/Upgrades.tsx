import { useMemo, useState, type ReactNode } from "react";
import type { Resilience, UpgradePlan } from "../../../studies/switchUpgrades/results";
import { explainUpgradeTermination } from "../../../studies/switchUpgrades/terminationSummary";
import { formatCount } from "../../../text/phrases";
import { recommendUpgrades } from "../../../api/switchUpgrades/upgrades";
import { updateNodes } from "../../../model/edits/nodes";
import { createNames } from "../../../model/names";
import type { Project } from "../../../model/schema";
import { formatNumber, formatPercent } from "../../../model/units";
import { UPGRADE_OPTIONS, type UpgradeOptions } from "../../../studies/switchUpgrades/options";
import { solve } from "../solve/solve";
import { useSolveOptions } from "../solve/options";
import { notify } from "../../state/notices";
import { pool } from "../../state/pool";
import { editProject } from "../../state/project";
import { revealItems } from "../../state/selection";
import { setMode } from "../../state/view";
import { LinkButton } from "../../components/Button";
import { SegmentedControl } from "../../components/SegmentedControl";
import { LineChart, type Chart } from "../../components/study/LineChart";
import { defineStudy, toJobControls } from "../../components/study/study";
import { checkLinksAndDemands, StudyFrame } from "../../components/study/StudyFrame";

const METRICS = [
  ["localShare", "Recovered locally", "The share of hit traffic that needs no controller, over all single failures"],
  ["tunnelHops", "Tunnel length", "Links per tunnel. A shorter tunnel notices a failure sooner"],
  ["worstUtilization", "Worst-case load", "The highest load after any single failure"],
] as const;

const upgradeStudy = defineStudy<UpgradeOptions, UpgradePlan>(
  "routing",
  (project, options, context) => recommendUpgrades(pool, project, options, toJobControls(context)),
  ["redInputs", "redOptions", "failureSet"],
);

export function Upgrades(): ReactNode {
  return (
    <StudyFrame
      study={upgradeStudy}
      descriptors={UPGRADE_OPTIONS}
      startLabel="Recommend upgrades"
      description="A little node only forwards. Upgraded to a waypoint, it can steer traffic round a failure by itself. Find the upgrades that help recovery most."
      getUnmetPrecondition={checkLinksAndDemands}
    >
      {(plan, context) => <UpgradeResults plan={plan} {...context} />}
    </StudyFrame>
  );
}

function UpgradeResults({
  plan,
  project,
  isStale,
}: {
  plan: UpgradePlan;
  project: Project;
  isStale: boolean;
}): ReactNode {
  const { before, steps, random } = plan;
  const [metric, setMetric] = useState<keyof Resilience>("localShare");
  const chart = useMemo(() => buildBenefitChart(plan, metric), [plan, metric]);
  const names = createNames(project);
  const terminationNote = explainUpgradeTermination(plan);
  if (steps.length === 0) return <p className="empty-state">{terminationNote}</p>;
  return (
    <div className="study-row">
      <div className="study-table">
        <table className="data-table" aria-label="Recommended upgrades">
          <thead>
            <tr>
              <th>Upgrade, in order</th>
              {METRICS.map(([key, label, help]) => (
                <th key={key} className="numeric" title={help}>
                  {label}
                </th>
              ))}
              <td />
            </tr>
          </thead>
          <tbody>
            <Row name="None" metrics={before} />
            {steps.map(({ node, ...metrics }, index) => (
              <Row
                key={node}
                metrics={metrics}
                name={
                  <LinkButton onClick={() => revealItems([{ kind: "node", id: node }])}>
                    {index + 1}. {names.node(node)}
                  </LinkButton>
                }
              >
                {!isStale && (
                  <LinkButton onClick={() => applyUpgrades(steps.slice(0, index + 1).map((step) => step.node))}>
                    {index === 0 ? "Apply this one" : `Apply these ${index + 1}`}
                  </LinkButton>
                )}
              </Row>
            ))}
            {random && <Row name={`${formatCount(steps.length, "random pick")}, on average`} metrics={random} />}
          </tbody>
        </table>
        {terminationNote && <p className="muted">{terminationNote}</p>}
      </div>
      <div className="chart-stack">
        <SegmentedControl label="Measure to chart" value={metric} options={METRICS} onChange={setMetric} />
        <LineChart chart={chart} />
      </div>
    </div>
  );
}

function Row({ name, metrics, children }: { name: ReactNode; metrics: Resilience; children?: ReactNode }): ReactNode {
  return (
    <tr>
      <th scope="row">{name}</th>
      <td className="numeric">{formatPercent(metrics.localShare)}</td>
      <td className="numeric">{formatNumber(metrics.tunnelHops, 2)} links</td>
      <td className="numeric">{formatPercent(metrics.worstUtilization)}</td>
      <td className="numeric">{children}</td>
    </tr>
  );
}

function applyUpgrades(nodes: string[]): void {
  const label = `Upgrade ${formatCount(nodes.length, "node")}`;
  if (!editProject(label, (project) => updateNodes(project, nodes, { role: "waypoint" }))) return;
  notify(`Made ${formatCount(nodes.length, "waypoint")}, and routing again.`);
  setMode("traffic");
  useSolveOptions.setState({ method: "red" });
  void solve("routing");
}

function buildBenefitChart({ before, steps, random }: UpgradePlan, metric: keyof Resilience): Chart {
  const ys = [before, ...steps].map((metrics) => metrics[metric]);
  const randomSeries = random && { name: "Random picks", ys: [...steps.map(() => null), random[metric]] };
  return {
    title: "Benefit of each upgrade",
    x: { label: "Nodes upgraded", unit: "count" },
    y: { label: METRICS.find(([key]) => key === metric)![1], unit: metric === "tunnelHops" ? "number" : "share" },
    xs: [...ys.keys()],
    lines: [{ name: "Recommended", ys }, ...(randomSeries ? [randomSeries] : [])],
  };
}
