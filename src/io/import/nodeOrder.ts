import type { Demand, NetworkNode } from "../../model/schema";
import type { Draft } from "../draft/draft";
import { formatCount } from "../../text/phrases";
import type { NodeIndex } from "./nodeIndex";
import { resolveDemands } from "./demands";

export function resolveDemandsByIndex(draft: Draft, nodes: NetworkNode[]): Demand[] {
  if (nodes.length === 0 && draft.demands.length > 0) {
    draft.diagnostics.reportError(
      undefined,
      "These demands give nodes by number. Import them together with their graph file",
    );
    return [];
  }
  const range = `the nodes are numbered from 0 to ${nodes.length - 1}`;
  return resolveDemands(
    draft,
    (number, where) =>
      nodes[Number(number)] ?? draft.diagnostics.rejectRow(where, `There is no node ${number}: ${range}`),
  );
}

/** Maps a traffic file's placeholder nodes to `nodes`: by name if all names match, otherwise by order. */
export function resolveDemandsByOrder(draft: Draft, nodes: NetworkNode[], index: NodeIndex): Demand[] {
  const placeholders = draft.nodes.map(({ fields }) => fields);
  const named = placeholders.map(({ id, name = id }) => (/^\d+$/.test(name) ? [] : [...index.findByName(name)]));
  const isByName = named.every(({ length }) => length === 1);
  if (!isByName && placeholders.length !== nodes.length) {
    const sizes = `it has ${formatCount(placeholders.length, "node")} and the network ${nodes.length}`;
    draft.diagnostics.reportError(
      undefined,
      `This traffic must match the network's nodes by order, but ${sizes}. Import it with its own network`,
    );
    return [];
  }
  if (!isByName) draft.diagnostics.assume("Its nodes are matched with the network's by order, as in Net2Plan");
  const nodeByPlaceholder = new Map(placeholders.map(({ id }, row) => [id, isByName ? named[row][0] : nodes[row]]));
  return resolveDemands(draft, (id) => nodeByPlaceholder.get(id));
}
