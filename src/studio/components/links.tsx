import type { ReactNode } from "react";
import type { StageName } from "../../text/stages";
import type { Failure } from "../../model/failures";
import type { CarriedTraffic } from "../../sox/results";
import { applyFailure } from "../state/results/itemFailures";
import { createTrafficMatcher } from "../state/results/displayedDesign";
import { getProject, useProject } from "../state/project";
import { revealItems, type NetworkItem } from "../state/selection";
import { useView } from "../state/view";
import { LinkButton } from "./Button";
import { getItemTitle, useNames } from "./formatting";

export function ItemLink({
  kind,
  id,
  children,
}: {
  kind: NetworkItem["kind"];
  id: string | number;
  children?: ReactNode;
}): ReactNode {
  const item = { kind, id: String(id) };
  const title = getItemTitle(item, useProject(), useNames());
  return <LinkButton onClick={() => revealItems([item])}>{children ?? title}</LinkButton>;
}

export function FailureLink({
  failure,
  matrix,
  stage,
}: {
  failure: Failure;
  matrix?: string;
  stage?: StageName;
}): ReactNode {
  const showFailure = (): void => {
    if (matrix !== undefined) useView.setState({ matrix });
    applyFailure(failure, stage);
  };
  return (
    <LinkButton title="Show this on the map" onClick={showFailure}>
      {useNames().failure(failure)}
    </LinkButton>
  );
}

/** A link that selects the first demand contributing to the site-to-site `traffic`. */
export function TrafficLink({ traffic }: { traffic: CarriedTraffic }): ReactNode {
  const names = useNames();
  const selectDemand = (): void => {
    const matches = createTrafficMatcher(getProject(), useView.getState().matrix);
    const index = getProject().demands.findIndex((demand) => matches(demand, traffic));
    if (index >= 0) revealItems([{ kind: "demand", id: String(index) }]);
  };
  return (
    <LinkButton onClick={selectDemand}>
      {names.node(traffic.from)} → {names.node(traffic.to)}
      {traffic.class && ` (${traffic.class})`}
    </LinkButton>
  );
}
