import { Fragment, type ReactNode } from "react";
import { listLinksAndMembers, listLinkMembers } from "../../../model/linkBundles";
import { indexById } from "../../../model/project";
import type { Link } from "../../../model/schema";
import { formatGbps } from "../../../model/units";
import { createSurvivorLookup } from "../../../routing/network/outage";
import { toggleFailure, useFailureForMode } from "../../state/failure";
import { useProject } from "../../state/project";
import { LinkButton } from "../../components/Button";
import { useNames } from "../../components/formatting";
import { Row, RowList, Section } from "../../components/panelLayout";
import { ItemLink } from "../../components/links";

/** A bundle's members, each with its routers, its spans and a button that fails it. */
export function BundleMembers({ link }: { link: Link }): ReactNode {
  const project = useProject();
  const names = useNames();
  const failure = useFailureForMode("traffic");
  const members = listLinkMembers(link);
  const survivingMembers = createSurvivorLookup(project, failure)(link);
  // A member that exists only during restoration has no id that a failure can reference.
  const linksById = indexById(listLinksAndMembers(project.links));
  return (
    <Section
      title="Members"
      note={
        survivingMembers.length < members.length ? `${survivingMembers.length} of ${members.length} up` : members.length
      }
    >
      <RowList of={members}>
        {(member) => {
          const { id, gbps, routers = [], spans = [] } = member;
          const action = failure.links?.includes(id) ? "Restore" : "Fail";
          return (
            <Row
              label={routers.length > 0 ? routers.map(names.router).join(" – ") : id}
              value={survivingMembers.includes(member) ? formatGbps(gbps) : <span className="bad">down</span>}
            >
              {spans.map((span) => (
                <Fragment key={span}>
                  <ItemLink kind="span" id={span} />
                  {" · "}
                </Fragment>
              ))}
              {linksById.has(id) && (
                <LinkButton aria-label={`${action} member ${id}`} onClick={() => toggleFailure({ links: [id] })}>
                  {action}
                </LinkButton>
              )}
            </Row>
          );
        }}
      </RowList>
    </Section>
  );
}
