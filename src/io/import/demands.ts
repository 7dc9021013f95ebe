import { withScaledRate } from "../../model/assumedValues";
import type { Demand, NetworkNode } from "../../model/schema";
import { scaleValue } from "../../text/numbers";
import { formatCount, formatTruncatedList } from "../../text/phrases";
import type { Draft, EndpointHint } from "../draft/draft";
import type { DiagnosticsScope } from "../draft/diagnostics";
import type { ImportSettings } from "../draft/options";

/** Resolves the endpoints of a draft's demands, and drops zero demands and self-loops. */
export function resolveDemands(
  draft: Draft,
  resolveNode: (reference: string, where: string, end?: EndpointHint) => NetworkNode | undefined,
): Demand[] {
  const demands: Demand[] = [];
  const loops: string[] = [];
  const unresolved: string[] = [];
  const zeros: string[] = [];
  for (const { fields, where, ends } of draft.demands) {
    const [from, to] = [resolveNode(fields.from, where, ends?.[0]), resolveNode(fields.to, where, ends?.[1])];
    if (!from || !to) unresolved.push(where);
    else if (!draft.isExact && fields.gbps === 0) zeros.push(where);
    else if (!draft.isExact && from === to) loops.push(where);
    else demands.push({ ...fields, from: from.id, to: to.id });
  }
  const skipped = [...new Set([...(draft.skippedDemands ?? []), ...unresolved])];
  if (skipped.length > 0 && draft.options.skipBadRows)
    draft.diagnostics.recordUnreadTraffic(`what was skipped in ${formatTruncatedList(skipped)}`);
  if (zeros.length > 0)
    draft.diagnostics.assume(`Dropped ${formatCount(zeros.length, "demand")} of zero: ${formatTruncatedList(zeros)}`);
  if (loops.length > 0) {
    draft.diagnostics.assume(
      `Dropped ${formatCount(loops.length, "demand")} from a node to itself: ${formatTruncatedList(loops)}`,
    );
  }
  return demands;
}

/** Scales and mirrors the `imported` demands, and merges them with `existing` according to `options.oldDemands`. */
export function mergeDemands(
  imported: Demand[],
  existing: Demand[],
  options: ImportSettings,
  diagnostics: DiagnosticsScope,
): Demand[] {
  if (imported.length === 0) return existing;
  const { scale, mirror, oldDemands } = options;
  let demands =
    scale === 1 ? imported : imported.map((demand) => withScaledRate(demand, scaleValue(demand.gbps, scale)));
  if (scale !== 1) diagnostics.assume(`Traffic is multiplied by ${scale}`, "scale");

  const pairs = new Set(demands.map((demand) => getDemandKey(demand.from, demand.to, demand)));
  const duplicateCount = demands.length - pairs.size;
  if (duplicateCount > 0)
    diagnostics.assume(`A pair that is listed again adds up: ${formatCount(duplicateCount, "repeat")}`);

  const unidirectional = demands.filter((demand) => !pairs.has(getDemandKey(demand.to, demand.from, demand)));
  if (unidirectional.length > 0) {
    const subject = formatCount(unidirectional.length, "one-way demand");
    diagnostics.assume(mirror ? `Mirrored ${subject}` : `Kept ${subject} as listed, with no traffic back`, "mirror");
  }
  if (mirror) {
    demands = demands.concat(unidirectional.map((demand) => ({ ...demand, from: demand.to, to: demand.from })));
    for (const demand of unidirectional) pairs.add(getDemandKey(demand.to, demand.from, demand));
  }

  const isRetained = (demand: Demand): boolean =>
    oldDemands === "add" || (oldDemands === "update" && !pairs.has(getDemandKey(demand.from, demand.to, demand)));
  const retained = existing.filter(isRetained);
  if (existing.length > 0) {
    diagnostics.assume(
      `Replaced ${existing.length - retained.length} of the project's ${formatCount(existing.length, "demand")}`,
      "oldDemands",
    );
  }
  return retained.concat(demands);
}

function getDemandKey(from: string, to: string, demand: Demand): string {
  return [from, to, demand.class, demand.matrix].join("\0");
}
