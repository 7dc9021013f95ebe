import type { ReactNode } from "react";
import { updateRiskGroup } from "../../../model/edits/riskGroups";
import { getRouterSite } from "../../../model/equipment";
import { findParentLinkId } from "../../../model/linkBundles";
import { editProject, useProject } from "../../state/project";
import { selectItems } from "../../state/selection";
import { TextField } from "../../components/Field";
import { useNames } from "../../components/formatting";
import { Row, RowList, Section } from "../../components/panelLayout";
import { ItemLink } from "../../components/links";

export function RiskGroupDetails({ id }: { id: string }): ReactNode {
  const names = useNames();
  const { riskGroups, links: rows } = useProject();
  const { spans = [], routers = [], links = [] } = riskGroups!.find((group) => group.id === id)!;
  const renameGroup = (newId: string): void => {
    if (editProject("Rename risk group", (project) => updateRiskGroup(project, id, { id: newId })))
      selectItems([{ kind: "riskGroup", id: newId }]);
  };
  const members = [
    ...spans.map((span) => ({ kind: "span" as const, id: span, label: names.span(span), noun: "span" })),
    ...routers.map((router) => ({
      kind: "node" as const,
      id: getRouterSite(router),
      label: names.router(router),
      noun: "router",
    })),
    ...links.map((link) => ({
      kind: "link" as const,
      id: findParentLinkId(rows, link),
      label: names.link(link),
      noun: "IP link",
    })),
  ];
  return (
    <>
      <div className="inspector-fields">
        <TextField label="Name" value={id} onChange={renameGroup} />
      </div>
      <Section title="These fail together" note={members.length}>
        <RowList of={members}>
          {({ label, noun, ...item }) => <Row label={<ItemLink {...item}>{label}</ItemLink>} value={noun} />}
        </RowList>
      </Section>
    </>
  );
}
