import { Play } from "lucide-react";
import { useState, type ReactNode } from "react";
import cities from "virtual:cities";
import { LIMITS } from "../../../model/limits";
import { formatCount } from "../../../text/phrases";
import type { Project } from "../../../model/schema";
import { solve } from "../solve/solve";
import { closeDialog } from "../../state/dialog";
import { editProject, getProject } from "../../state/project";
import { setMode, useView } from "../../state/view";
import { Button } from "../../components/Button";
import { Dialog } from "../../components/Dialog";
import { SegmentedControl } from "../../components/SegmentedControl";
import { computePopulations } from "./suggestedSites";
import { applySetUp, listSitesWithTraffic, suggestSetUp, type SetUp } from "./setUp";
import { CapacityStep, EquipmentStep, TrafficStep } from "./SetUpSteps";
import { SitePicker } from "./SitePicker";
import "../import/import.css";

const GOALS = [
  ["design", "What to buy"],
  ["routing", "How to route"],
] as const;

/** Collects the inputs that an imported topology needs for its first solve. */
export function SetUpDialog(): ReactNode {
  const [project] = useState(getProject);
  const [populations] = useState(() => computePopulations(project.nodes, cities));
  const [setUp, setSetUp] = useState(() =>
    suggestSetUp(project, useView.getState().mode === "design" ? "design" : "routing", populations),
  );
  const step = { project, setUp, onChange: (changes: Partial<SetUp>) => setSetUp({ ...setUp, ...changes }) };
  const { goal, sites, traffic } = setUp;
  const needsSites = goal === "design" || traffic !== "keep";
  const unmetPrecondition = getUnmetPrecondition(project, setUp);
  const unserved =
    goal === "design" && traffic === "keep" ? listSitesWithTraffic(project).filter((id) => !sites.has(id)) : [];

  const applyAndClose = (shouldSolve: boolean): void => {
    if (!editProject("Set up for solving", (latest) => applySetUp(latest, setUp, populations))) return;
    setMode(goal === "design" ? "design" : "traffic");
    closeDialog();
    if (shouldSolve) void solve();
  };
  const actions = (
    <>
      <span className="import-status muted" role="status">
        {unmetPrecondition}
      </span>
      <Button onClick={closeDialog}>Not now</Button>
      <Button disabled={Boolean(unmetPrecondition)} onClick={() => applyAndClose(false)}>
        Apply
      </Button>
      <Button variant="primary" icon={Play} disabled={Boolean(unmetPrecondition)} onClick={() => applyAndClose(true)}>
        Apply and solve
      </Button>
    </>
  );
  return (
    <Dialog
      title="Set up for solving"
      description="These suggestions are enough for a first answer. You can change them all later."
      wide
      actions={actions}
    >
      <div className="import set-up">
        <section className="import-main" inert={!needsSites}>
          <h3>
            {goal === "design" ? "Router sites" : "Traffic ends"}{" "}
            <span className="badge accent">
              {sites.size} of {project.nodes.length}
            </span>
          </h3>
          <SitePicker
            project={project}
            populations={populations}
            sites={sites}
            onChange={(value) => step.onChange({ sites: value })}
          />
        </section>
        <div className="import-side">
          <section>
            <h3>Question</h3>
            <SegmentedControl
              label="Question"
              value={goal}
              options={GOALS}
              onChange={(value) => setSetUp(suggestSetUp(project, value, populations))}
            />
          </section>
          <TrafficStep {...step} />
          {goal === "design" ? <EquipmentStep {...step} /> : <CapacityStep {...step} />}
          {unserved.length > 0 && (
            <p className="callout warning">
              Traffic at {formatCount(unserved.length, "node")} has no router to carry it.
            </p>
          )}
        </div>
      </div>
    </Dialog>
  );
}

function getUnmetPrecondition({ spans, links }: Project, { goal, sites, traffic }: SetUp): string | undefined {
  if (spans.length + links.length === 0) return "Draw or import some fibre spans or IP links first.";
  if (sites.size < 2 && (goal === "design" || traffic !== "keep")) return "Choose at least two nodes.";
  if (traffic !== "keep" && sites.size ** 2 > LIMITS.demands.max)
    return "Choose fewer nodes: these make too many demands.";
  return undefined;
}
