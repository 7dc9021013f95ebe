import { omitUndefined, createDraft, skipDemand, type Draft, type ReadContext } from "../../draft/draft";
import { addDemand, addEdge, addNode } from "../../records/records";
import { toFiniteNumber } from "../../../text/numbers";
import { formatCount, quoteValue } from "../../../text/phrases";
import { parseUnit } from "../../text/units";
import { createGbpsConverter, parseOptionalPoint, parseRequiredAmount } from "../amounts";

interface SndlibEntry {
  where: string;
  id?: string;
  source?: string;
  target?: string;
  /** A link's installed capacity, or a demand's value. */
  amount?: string;
  /** The unit of a demand's value, as a multiple of the file's unit. */
  routingUnit?: string;
  maxPathLength?: string;
  /** A link lists capacity modules that could be bought. */
  hasModules?: boolean;
}

/** The common form of SNDlib's text and XML formats. */
export interface SndlibNetwork {
  format: string;
  name?: string;
  unit?: string;
  isPixels?: boolean;
  nodes: { where: string; id?: string; x?: string; y?: string }[];
  links: SndlibEntry[];
  demands: SndlibEntry[];
  /** The number of demands that list admissible paths. */
  restrictedDemandCount: number;
}

export function createSndlibDraft(network: SndlibNetwork, context: ReadContext): Draft {
  const { diagnostics: notes } = context;
  const draft: Draft = {
    ...createDraft(context, network.format),
    name: network.name,
    hasUnlabelledPositions: !network.isPixels,
    isSnapshot: true,
  };
  const unit = network.unit ? parseUnit(network.unit, "rate") : undefined;
  if (network.unit && !unit)
    notes.warn(undefined, `The unit ${quoteValue(network.unit)} is not a rate`, { option: "rateUnit" });
  const toGbps = createGbpsConverter(context, unit, "Mbps");

  for (const { where, id, x, y } of network.nodes)
    addNode(draft, where, { id: id || undefined, ...parseOptionalPoint(x, y, where, notes) });
  for (const { where, id, source, target, amount = "0" } of network.links) {
    const capacity = parseRequiredAmount(amount, "capacity", where, notes);
    if (capacity !== undefined)
      addEdge(draft, where, omitUndefined({ id: id || undefined, a: source, b: target, gbps: toGbps(capacity) }));
  }
  reportOmissions(network, context);
  for (const { where, source, target, amount, routingUnit = "1" } of network.demands) {
    const value = parseRequiredAmount(amount, "demand value", where, notes);
    const factor = parseRequiredAmount(routingUnit, "routing unit", where, notes);
    if (value === undefined || factor === undefined) skipDemand(draft, where);
    else addDemand(draft, where, { from: source, to: target, gbps: toGbps(value * (factor || 1)) });
  }
  return draft;
}

function reportOmissions(
  { links, demands, restrictedDemandCount }: SndlibNetwork,
  { diagnostics: notes }: ReadContext,
): void {
  const expandable = links.filter(({ hasModules }) => hasModules).length;
  const hopLimited = demands.filter(({ maxPathLength }) => toFiniteNumber(maxPathLength) !== undefined).length;
  if (expandable > 0)
    notes.assume(
      `Left out the modules and costs of ${formatCount(expandable, "link")}: only installed capacity is read`,
    );
  if (hopLimited > 0) notes.recordUnsimulated(`the hop limits of ${formatCount(hopLimited, "demand")}`);
  if (restrictedDemandCount > 0)
    notes.recordUnsimulated(`the admissible paths of ${formatCount(restrictedDemandCount, "demand")}`);
}
