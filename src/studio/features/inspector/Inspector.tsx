import { X } from "lucide-react";
import type { ReactNode } from "react";
import { getItemKey, type NetworkItem } from "../../../render/map/scene";
import { formatCount } from "../../../text/phrases";
import { isFailed, type Failure } from "../../../model/failures";
import { isAvailable } from "../../shell/commands/command";
import { CommandButton } from "../../shell/commands/CommandButton";
import { getCommand } from "../../shell/commands/registry";
import { getItemFailure } from "../../state/results/itemFailures";
import { useFailure } from "../../state/failure";
import { useProject } from "../../state/project";
import { selectItems, getSelectedIds } from "../../state/selection";
import { IconButton } from "../../components/Button";
import { KIND_NAMES, getItemTitle, useNames } from "../../components/formatting";
import { DemandDetails } from "./DemandDetails";
import { DemandFields, LinkFields, SpanFields } from "./edgeFields";
import { IpLinkDetails } from "./IpLinkDetails";
import { LinkDetails, NewLinkDetails } from "./LinkDetails";
import { NodeDetails } from "./NodeDetails";
import { NodeFields } from "./NodeFields";
import { OverlayDetails } from "./OverlayDetails";
import { RiskGroupDetails } from "./RiskGroupDetails";
import { SpanDetails } from "./SpanDetails";

/** Each component edits all selected rows of its kind. */
const FIELDS = { node: NodeFields, span: SpanFields, link: LinkFields, demand: DemandFields };

const DETAILS: Record<NetworkItem["kind"], (props: { id: string }) => ReactNode> = {
  node: NodeDetails,
  span: SpanDetails,
  link: LinkDetails,
  demand: DemandDetails,
  riskGroup: RiskGroupDetails,
  ipLink: IpLinkDetails,
  newLink: NewLinkDetails,
  overlay: OverlayDetails,
};

export function Inspector({ items }: { items: NetworkItem[] }): ReactNode {
  const project = useProject();
  const names = useNames();
  const singleItem = items.length === 1 ? items[0] : undefined;
  const Details = singleItem && DETAILS[singleItem.kind];
  return (
    <section className="inspector" aria-label="Selection" key={`${getItemKey(items[0])} ${items.length}`}>
      <header>
        <p>{singleItem ? KIND_NAMES[singleItem.kind] : "Selection"}</p>
        <h2>{singleItem ? getItemTitle(singleItem, project, names) : formatCount(items.length, "item")}</h2>
        <IconButton icon={X} label="Deselect" onClick={() => selectItems([])} />
      </header>
      <Actions items={items} />
      {(Object.keys(FIELDS) as (keyof typeof FIELDS)[]).map((kind) => {
        const [Fields, ids] = [FIELDS[kind], getSelectedIds(kind, items)];
        if (ids.length === 0) return null;
        return (
          <div key={kind} className="inspector-fields">
            {!singleItem && <h3>{formatCount(ids.length, kind)}</h3>}
            <Fields ids={ids} />
          </div>
        );
      })}
      {Details && <Details id={singleItem.id} />}
    </section>
  );
}

function Actions({ items }: { items: NetworkItem[] }): ReactNode {
  const failure = useFailure();
  const parts = items.flatMap((item) => getItemFailure(item) ?? []);
  const labels = {
    "fail-selection": parts.every((part) => isFailed(failure, part)) ? "Restore" : getFailLabel(items, parts),
    "fail-site": "Fail the site",
    "split-span": "Split",
    "make-risk-group": "Risk group",
    "bundle-links": "Bundle",
    "unbundle-links": "Unbundle",
    delete: "Delete",
  };
  const availableActions = Object.entries(labels).filter(([id]) => isAvailable(getCommand(id)));
  return (
    availableActions.length > 0 && (
      <div className="panel-actions">
        {availableActions.map(([id, label]) => (
          <CommandButton key={id} command={id}>
            {label}
          </CommandButton>
        ))}
      </div>
    )
  );
}

function getFailLabel([{ kind }, ...others]: NetworkItem[], parts: Failure[]): string {
  if (others.length > 0) return "Fail";
  if (kind === "span") return "Cut";
  if (kind !== "node" || !parts[0]?.routers) return "Fail";
  return parts[0].spans?.length ? "Fail the site" : "Fail a router";
}
