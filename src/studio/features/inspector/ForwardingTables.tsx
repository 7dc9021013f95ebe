import type { ReactNode } from "react";
import { formatCount } from "../../../text/phrases";
import { toPairKey } from "../../../model/collections";
import { forwardingTablesQuery } from "../../state/queries";
import { formatSplit, useNames } from "../../components/formatting";
import { Row, RowList, Section } from "../../components/panelLayout";
import { ItemLink } from "../../components/links";

/** A switch's rules: two tables at a big node, and one at a little node. */
export function ForwardingTables({ node }: { node: string }): ReactNode {
  const names = useNames();
  const tables = forwardingTablesQuery.use().data?.find((candidate) => candidate.node === node);
  if (!tables) return null;
  const { big, nextHops, tunnels, labels, rules, maxRules, k1, k2, k1Used, k2Used } = tables;
  const renderNextHop = (next: string): ReactNode => (
    <ItemLink kind="overlay" id={toPairKey(node, next)}>
      {names.node(next)}
    </ItemLink>
  );
  return (
    <>
      <Section title="Forwarding" note={big ? "big node" : "little node"}>
        <Row label="Rules" value={maxRules === undefined ? rules : `${rules} of ${maxRules}`}>
          {!big && "It only follows the label of each tunnel that passes through."}
        </Row>
        {big && <Row label="Next hops per destination" value={`${k1Used} of ${k1}`} />}
        {big && <Row label="Tunnels per next hop" value={`${k2Used} of ${k2}`} />}
      </Section>
      {big && (
        <>
          <Section title="Next hops" note={formatCount(nextHops.length, "rule")}>
            <RowList of={nextHops}>
              {(hop) => (
                <Row
                  label={
                    <>
                      To {names.node(hop.destination)} via {renderNextHop(hop.via)}
                    </>
                  }
                  value={formatSplit(hop.share)}
                />
              )}
            </RowList>
          </Section>
          <Section title="Tunnels" note={formatCount(tunnels.length, "rule")}>
            <RowList of={tunnels}>
              {(tunnel) => (
                <Row
                  label={
                    <>
                      To {renderNextHop(tunnel.via)}: label {tunnel.label} on <ItemLink kind="link" id={tunnel.link} />
                    </>
                  }
                  value={formatSplit(tunnel.share)}
                />
              )}
            </RowList>
          </Section>
        </>
      )}
      {(!big || labels.length > 0) && (
        <Section title="Labels" note={formatCount(labels.length, "rule")}>
          <RowList of={labels}>
            {({ label, link }) => <Row label={`Label ${label}`} value={<ItemLink kind="link" id={link} />} />}
          </RowList>
        </Section>
      )}
    </>
  );
}
