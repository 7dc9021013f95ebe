import { formatCount, formatTruncatedList, quoteValue } from "../../text/phrases";
import type { Draft, DraftEdge } from "../draft/draft";
import { NETBOX_FORMATS } from "../readers/netbox/tables";
import { normalizeName } from "../text/spelling";

/** With no site list, an endpoint whose name matches is treated as a provider network. */
const PROVIDER_NETWORK_NAME = /\b((l[23]|ip|e)?vpn|mpls|vpls|internet|ip transit)\b/i;

/** Reconciles the NetBox exports of one import with each other. Mutates the drafts. */
export function joinNetboxExports(drafts: Draft[]): void {
  const byFormat = Map.groupBy(drafts, ({ format }) => format);
  const [circuits = [], terminations = [], sites = []] = (["circuits", "terminations", "sites"] as const).map((name) =>
    byFormat.get(NETBOX_FORMATS[name]),
  );
  applyPortSpeeds(circuits, terminations);
  const siteNames = new Set(
    drafts.flatMap(({ nodes }) => nodes.flatMap(({ fields: { id, name = id } }) => [id, name].map(normalizeName))),
  );
  for (const draft of circuits) dropProviderNetworks(draft, siteNames, sites.length > 0);
}

/** The circuit row supplies the status and commit rate. Termination port speeds only cap the rate. */
function applyPortSpeeds(circuits: Draft[], terminations: Draft[]): void {
  const getKey = ({ fields: { id, a, b } }: DraftEdge): string => JSON.stringify([id, a, b]);
  const circuitsByKey = new Map(circuits.flatMap(({ edges }) => edges.map((edge) => [getKey(edge), edge])));
  for (const draft of terminations) {
    draft.edges = draft.edges.filter((edge) => {
      const [circuit, { gbps }] = [circuitsByKey.get(getKey(edge))?.fields, edge.fields];
      if (circuit && gbps !== undefined) circuit.gbps = Math.min(gbps, circuit.gbps ?? Infinity);
      return !circuit;
    });
  }
}

/** CSV exports do not distinguish provider networks from sites. As a node, one would wrongly provide transit. */
function dropProviderNetworks(draft: Draft, siteNames: Set<string>, hasSiteList: boolean): void {
  const { edges, diagnostics, options } = draft;
  if (options.addNodes) return;
  const isProviderNetwork = (name: string | undefined): name is string =>
    name !== undefined &&
    !siteNames.has(normalizeName(name)) &&
    !options.renames.some(({ from }) => from === name) &&
    (hasSiteList || PROVIDER_NETWORK_NAME.test(name));
  const getNetworks = ({ fields: { a, b } }: DraftEdge): string[] => [a, b].filter(isProviderNetwork);
  draft.edges = edges.filter((edge) => getNetworks(edge).length === 0);
  if (draft.edges.length === edges.length) return;
  const names = formatTruncatedList([...new Set(edges.flatMap(getNetworks))].map(quoteValue));
  const subject = formatCount(edges.length - draft.edges.length, "circuit");
  diagnostics.warn(
    undefined,
    `Left out ${subject} to provider networks, which are no sites and give no transit: ${names}`,
    {
      option: "addNodes",
    },
  );
}
