import type { Design } from "../../model/schema";
import { listNextHopEntries } from "../../model/tablePaths";
import { formatNumber } from "../../model/units";
import { markup, type Content } from "../../text/markup";
import { formatCount } from "../../text/phrases";

/** Reports the size of a design's forwarding tables. */
export function renderForwardingTableSizes({ k1, scenarios }: Design): Content {
  if (k1 === undefined) return false;
  const maxEntries = scenarios.reduce(
    (max, { nextHops = {} }) => Math.max(max, listNextHopEntries(nextHops).length),
    0,
  );
  return markup`<h3>Forwarding tables</h3>
<p>Unless it has a limit of its own, a site splits each destination's traffic over at most ${formatCount(k1, "next hop")}. All wavelengths between two sites are one next hop, and share its load by capacity. No scenario needs more than ${formatNumber(maxEntries)} entries in the whole network.</p>`;
}
