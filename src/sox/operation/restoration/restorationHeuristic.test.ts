import { beforeEach, expect, test } from "vitest";
import { addTo, sumBy, sumValues } from "../../../model/collections";
import { listDesignFailures } from "../../../model/failures";
import { createSeededRandom } from "../../../model/random";
import { startCountingClock } from "../../../model/testing/clock";
import { loadExample } from "../../../model/testing/examples";
import { canCross } from "../../../optics/signal";
import { listModes } from "../../../model/catalogue";
import { solve } from "../../testing/solve";
import { loadBuiltNetwork } from "../builtNetwork";
import { RestorationHeuristic } from "./restorationHeuristic";

beforeEach(startCountingClock);

/** Checks a plan independently, from its lightpaths and flows alone. */
function findViolations(
  { context: { backbone }, placement },
  { classCommodities },
  { failure, lightpaths, flows, lostGbps },
) {
  const { project, routers, terminals, items, fibre } = backbone;
  const size = terminals.length;
  const violations = [];
  const [used, residual, slots] = [new Map(), new Map(), new Map()];
  for (const lightpath of lightpaths) {
    for (const item of lightpath.items) addTo(used, item, 1);
    for (const arc of [lightpath.a * size + lightpath.b, lightpath.b * size + lightpath.a])
      addTo(residual, arc, lightpath.gbps);
    for (const { spans, firstSlot, width } of lightpath.channels)
      for (const span of spans)
        for (let slot = firstSlot; slot < firstSlot + width; slot++) addTo(slots, `${span} ${slot}`, 1);
    if (lightpath.items.some((item) => failure.routers.includes(routers[items[item].router]?.id)))
      violations.push("dead router");
    let [at, segment, stop] = [terminals[lightpath.a].node, [], 0];
    for (const span of lightpath.spans) {
      if (failure.spans.includes(project.spans[span].id)) violations.push("cut span");
      at = fibre.from[2 * span] + fibre.to[2 * span] - at;
      segment.push(project.spans[span]);
      if (!canCross(project, listModes(project)[lightpath.mode], segment)) violations.push("out of reach");
      if (at === lightpath.regens[stop]) [segment, stop] = [[], stop + 1];
    }
    if (at !== terminals[lightpath.b].node || lightpath.items.length < 2 + stop) violations.push("broken route");
  }
  for (const [item, count] of used) if (count > placement[item]) violations.push("insufficient equipment");
  for (const [location, count] of slots)
    if (count > placement[backbone.resourceItems[backbone.firstSpanResource + parseInt(location)][0]])
      violations.push("slot conflict");
  for (const { classCommodity, gbps, arcs } of flows) {
    for (const arc of arcs) addTo(residual, arc, -gbps);
    const { from, to } = classCommodities[classCommodity].commodity;
    if (terminals[Math.floor(arcs[0] / size)].node !== from || terminals[arcs.at(-1) % size].node !== to)
      violations.push("wrong endpoints");
  }
  if ([...residual.values()].some((gbps) => gbps < -1e-3)) violations.push("overload");
  const offeredGbps = sumBy(classCommodities, (classCommodity) => classCommodity.offeredGbps);
  if (Math.abs(sumBy(flows, ({ gbps }) => gbps) + sumValues(lostGbps) - offeredGbps) > 1e-2)
    violations.push("traffic not conserved");
  return violations;
}

test.each(["4node-600", "4node-priced", "awkward", "spectrum-small"])(
  "in overlapping failures of %s, every plan is feasible and respects the loss lower bound",
  async (name) => {
    const built = loadBuiltNetwork((await solve(loadExample(name), { gap: 1 })).project);
    const heuristic = new RestorationHeuristic(built, "all", undefined);
    const failures = listDesignFailures(built.context.backbone.project).slice(1);
    const random = createSeededRandom(1);
    let lossy = 0;
    for (let round = 0; round < 4; round++) {
      const parts = [0, 1, 2].map(() => failures[Math.floor(random() * failures.length)]);
      // In this failure the shortest path could leave a site and return to another of its routers.
      if (name === "awkward" && round === 0)
        parts.splice(0, 3, ...["N4#1", "N2#1"].map((id) => ({ spans: [], routers: [id] })));
      const failure = { spans: parts.flatMap(({ spans }) => spans), routers: parts.flatMap(({ routers }) => routers) };
      const plans = [heuristic.restore(failure, heuristic.restore(parts[0]))];
      while (!["final", "searched"].includes(plans.at(-1).effort)) plans.push(heuristic.improve(plans.at(-1)));
      for (const plan of plans) expect(findViolations(built, heuristic, { ...plan, failure })).toEqual([]);
      const minLossGbps = Math.min(...plans.map(({ lostGbps }) => sumValues(lostGbps)));
      expect(plans.at(-1).lossLowerBoundGbps).toBeLessThan(minLossGbps + 1e-2);
      if (plans.at(-1).lossLowerBoundGbps > 1) lossy++;
    }
    expect(lossy).toBeGreaterThan(0);
  },
);
