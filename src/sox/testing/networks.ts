import { createEmptyProject } from "../../model/project";
import { createSeededRandom, toShuffled } from "../../model/random";

/** `spans` have the form "A-B 500". `routers` maps node ids to router counts. */
export function createNetwork(spans: string[], routers: Record<string, number>, demands, extras = {}) {
  const rows = spans.map((span, index) => {
    const [a, b, km] = span.split(/[- ]/);
    return { id: `s${index}`, a, b, km: Number(km) };
  });
  const ids = new Set([...Object.keys(routers), ...rows.flatMap(({ a, b }) => [a, b])]);
  const nodes = [...ids].map((id) => ({ id, routers: routers[id] }));
  const project = createEmptyProject();
  return {
    ...project,
    nodes,
    spans: rows,
    demands,
    ...extras,
    settings: { ...project.settings, reachKm: 1000, ...extras.settings },
  };
}

/** A ring with a chord and a stub. With `everyOption`, optional model features are enabled at random. */
export function createRandomNetwork(seed: number, siteCount: number, everyOption = false) {
  const random = createSeededRandom(seed);
  const randomBelow = (limit: number) => Math.floor(random() * limit);
  const pickOne = (...choices) => choices[randomBelow(choices.length)];
  const includeRandomly = (fields) => (everyOption && random() < 0.4 ? fields : {});
  const size = 4 + randomBelow(2);
  const ends = Array.from({ length: size }, (_, node) => [node, (node + 1) % size]);
  ends.push([0, pickOne(1, 2)], [randomBelow(size), size]);
  const spans = ends.map(([a, b]) => `N${a}-N${b} ${pickOne(0, 300, 450, 600, 900, 1000)}`);
  const sites = ["N0", "N2", pickOne("N3", `N${size}`)].slice(0, siteCount);
  const routers = Object.fromEntries(sites.map((site) => [site, pickOne(1, 2, 2, 3)]));
  const demands = sites.flatMap((from) =>
    sites
      .filter((to) => to !== from)
      .map((to) => ({
        from,
        to,
        gbps: pickOne(0, 30, 70, 100, 160),
        ...includeRandomly({ class: "bulk" }),
        ...includeRandomly({ matrix: pickOne("day", "night") }),
        ...(seed % 2 === 0 && includeRandomly({ maxLatencyMs: pickOne(3, 6, 9) })),
      })),
  );
  const project = createNetwork(spans, routers, demands, {
    classes: [{ id: "bulk", survivingShare: pickOne(0, 0.5) }],
    ...includeRandomly({ riskGroups: [{ id: "duct", spans: ["s0", "s2"], routers: pickOne([], ["N0#1"]) }] }),
    ...includeRandomly({ installed: { tails: { "N0#1": 2 }, regens: { N1: 1 } } }),
    settings: {
      costs: { tail: pickOne(1, 2), regen: pickOne(0.5, 1, 3), port: 0, ...includeRandomly({ port: 0.25 }) },
      ...includeRandomly({ failures: { routers: false } }),
      ...includeRandomly({ maxUtilization: 0.8 }),
    },
  });
  return {
    ...project,
    nodes: project.nodes.map((node) => ({ ...node, ...(node.id > "N1" && includeRandomly({ noRegens: true })) })),
  };
}

/** A ring of 4 to 6 sites with few demands. Most are multiples of the wavelength rate, so links run exactly full. */
export function createSparseRing(seed: number) {
  const random = createSeededRandom(seed);
  const pickOne = (...choices) => choices[Math.floor(random() * choices.length)];
  const ids = ["A", "B", "C", "D", "E", "F"].slice(0, pickOne(4, 5, 5, 6));
  const spans = ids.map((id, index) => `${id}-${ids[(index + 1) % ids.length]} ${pickOne(200, 500, 700)}`);
  const demands = Array.from({ length: pickOne(3, 4, 5) }, () => {
    const [from, to] = toShuffled(ids, random);
    return { from, to, gbps: pickOne(10, 100, 100, 100, 200, 400) };
  });
  return createNetwork(spans, Object.fromEntries(ids.map((id) => [id, 2])), demands, {
    settings: { failures: { routers: pickOne(true, false) } },
  });
}
