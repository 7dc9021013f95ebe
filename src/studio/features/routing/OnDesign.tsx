import type { ReactNode } from "react";
import { restoreUserLinks } from "../../../model/userLinks";
import { getProjectMethod } from "../../../model/routing";
import { describeFullSpans, describePurchase, rankOverloads } from "../../../studies/multilayer/overloadSummary";
import { formatCount } from "../../../text/phrases";
import { hasBundles } from "../../../studies/multilayer/designLinks";
import type { AugmentProposal, OverloadSweep } from "../../../studies/multilayer/results";
import { CommandButton } from "../../shell/commands/CommandButton";
import { applyAugmentProposal, overloadQuery } from "../solve/onDesign";
import { useLinkSource } from "../../state/linkSource";
import { editProject, useProject } from "../../state/project";
import { isRunning, useRuns } from "../../state/runs";
import { useCurrentResult } from "../../state/resultStatus";
import { useView } from "../../state/view";
import { Button } from "../../components/Button";
import { useMoney, useNames } from "../../components/formatting";
import { CollapsibleWarning, Row, RowList, Section } from "../../components/panelLayout";
import { FailureLink } from "../../components/links";
import { Utilization } from "../../components/metricValues";

/** Links the two views: routing on a design, and the extra cost of switch table limits. */
export function OnDesign({ isBrief }: { isBrief: boolean }): ReactNode {
  const isTraffic = useView(({ mode }) => mode === "traffic");
  const { ownLinks } = useProject();
  return (
    <>
      {isTraffic && ownLinks && (
        <Section title="Your own links">
          <p className="muted">
            The map shows the design's IP links. The project keeps your {formatCount(ownLinks.links.length, "link")}.
          </p>
          <div className="panel-actions">
            <Button onClick={() => editProject("Return to my links", restoreUserLinks)}>Return to my links</Button>
          </div>
        </Section>
      )}
      <OnRealSwitches isBrief={isBrief} />
    </>
  );
}

function OnRealSwitches({ isBrief }: { isBrief: boolean }): ReactNode {
  const { mode, matrix } = useView();
  const source = useLinkSource();
  const project = useProject();
  const { design, routing } = project;
  const hasDesign = useCurrentResult("design") !== undefined;
  const isRouted = useCurrentResult("routing") !== undefined;
  const isRouting = useRuns((runs) => isRunning(runs.routing));
  const renderPrompt = (reason: string): ReactNode => (
    <Section title="On real switches">
      <p className="muted">{reason}</p>
      {hasDesign && (
        <div className="panel-actions">
          <CommandButton command="route-on-design">Route on the design</CommandButton>
        </div>
      )}
    </Section>
  );
  if (mode === "design")
    return (
      hasDesign &&
      !isBrief &&
      renderPrompt(
        design!.k1 === undefined
          ? "This design lets traffic split freely. See how it fares on switches with small tables."
          : "Start from the design's tables, add standbys, and see what a failure does before IP links move.",
      )
    );
  if (source === "own" || isRouting) return null;
  if (source === "earlier-design")
    return renderPrompt("These IP links came from a design, and they or it have changed since.");
  if (source === "other-matrix")
    return renderPrompt(`These IP links are lit for “${routing!.matrix}”. The design lights others for “${matrix}”.`);
  if (getProjectMethod(project) !== "red") return null;
  if (!hasBundles(project))
    return renderPrompt("These IP links are not bundled, so switches can use only a few between two sites.");
  return isRouted && <OverloadCheck isBrief={isBrief} />;
}

function OverloadCheck({ isBrief }: { isBrief: boolean }): ReactNode {
  const { progress, data: sweep, error } = overloadQuery.use();
  if (isBrief && !progress && !sweep?.offer && !sweep?.stopped) return null;
  return (
    <Section title="On real switches" note={progress && `${progress.done} of ${progress.total}`}>
      {error && <p className="callout danger">{error}</p>}
      {sweep && <Overloads sweep={sweep} />}
      {(!sweep || sweep.stopped) && (
        <>
          {progress ? (
            <progress aria-label="Failures routed" value={progress.done} max={progress.total} />
          ) : (
            <p className="muted">After links move, do the switches' limits still overload one?</p>
          )}
          <div className="panel-actions">
            <Button onClick={progress ? overloadQuery.stop : overloadQuery.start}>
              {progress ? "Stop checking" : "Check every failure"}
            </Button>
          </div>
        </>
      )}
    </Section>
  );
}

function Overloads({ sweep: { scenarios, offer: proposal, stopped } }: { sweep: OverloadSweep }): ReactNode {
  const names = useNames();
  const overloading = rankOverloads(scenarios);
  const checked = formatCount(scenarios.length, "scenario");
  if (overloading.length === 0 && stopped)
    return <p className="callout">Stopped after {checked}, with no overload so far.</p>;
  if (overloading.length === 0)
    return <p className="callout good">No link overloads in any of the {scenarios.length} scenarios.</p>;
  return (
    <>
      {stopped && <p className="muted">Stopped after {checked}. An offer needs them all.</p>}
      <CollapsibleWarning summary={`A link overloads in ${overloading.length} of ${checked}`}>
        <RowList of={overloading}>
          {({ failed, matrix, maxUtilization, overloaded: [{ link }] }) => (
            <Row
              label={<FailureLink failure={failed} stage="replaced" />}
              value={<Utilization utilization={maxUtilization} />}
            >
              On {names.node(link.a)}–{names.node(link.b)}
              {matrix && `, in “${matrix}”`}
            </Row>
          )}
        </RowList>
      </CollapsibleWarning>
      {proposal && <Proposal proposal={proposal} hasTimedOut={scenarios.some(({ timedOut }) => timedOut)} />}
    </>
  );
}

function Proposal({ proposal, hasTimedOut }: { proposal: AugmentProposal; hasTimedOut: boolean }): ReactNode {
  const money = useMoney();
  const { price, complete } = proposal;
  const project = useProject();
  const purchaseText = describePurchase(project, proposal);
  return (
    <>
      <Row label={complete ? "To end that" : "To ease that"} value={purchaseText || "Spare equipment"} />
      <Row label="Extra cost" value={money(price)}>
        {!complete && "Some overload remains even then. "}
        {describeFullSpans(project, proposal)} {hasTimedOut && "A search ran out of time, so less may do."}
      </Row>
      <div className="panel-actions">
        <Button variant="primary" onClick={() => void applyAugmentProposal(proposal)}>
          Add to the design
        </Button>
      </div>
    </>
  );
}
