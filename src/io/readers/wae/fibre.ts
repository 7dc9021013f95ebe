import { createDigraph } from "../../../graph/digraph";
import { tracePath, computeShortestPaths } from "../../../graph/shortestPaths";
import { toPairKey } from "../../../model/collections";
import { IdAllocator } from "../../draft/idAllocator";
import { createEndOutageLookup } from "./nodes";
import type { WaePlan, WaeRecord } from "./plan";
import { createL1LinkSrlgLookup } from "./riskGroups";

/** An L1 link in service. `a` and `b` are the names of L1 nodes. */
interface L1Link {
  spanId: string;
  name: string;
  a: string;
  b: string;
  metric: number;
}

interface L1Route {
  spanIds: string[];
  /** True if part of the route is a shortest path by L1 metric, because the plan's hops do not specify it. */
  isComputed: boolean;
  hasBackup: boolean;
}

/** Gives a circuit's route: "down" if its L1 circuit has no path in service, and undefined if it names none. */
export type L1RouteLookup = (circuit: WaeRecord) => L1Route | "down" | undefined;

const L1_ENDS = ["L1NodeA", "L1PortA", "L1NodeB", "L1PortB"];

/** Adds the L1 links as spans. `nodeIds` maps the names of L1 nodes to node ids. */
export function addFibre(plan: WaePlan, nodeIds: Map<string, string>): L1RouteLookup {
  const [getEndOutage, getSrlgs] = [createEndOutageLookup(plan, "L1Nodes"), createL1LinkSrlgLookup(plan)];
  const records = plan.filterInService(
    plan.getRecords("L1Links"),
    "L1 link",
    (link) => link.getOutageReason() ?? getEndOutage(link) ?? (getSrlgs(link).isFailed ? "failed" : undefined),
  );
  const getNodeId = (heading: string) => (link: WaeRecord) =>
    nodeIds.get(link.getText(heading)) ?? link.getText(heading);
  const spans = plan.readEntries(
    "edges",
    records,
    [
      ["L1NodeA", "a", getNodeId("L1NodeA")],
      ["L1NodeB", "b", getNodeId("L1NodeB")],
      ["Distance", "km", (link) => plan.getLength(link)],
    ],
    "spans",
  );
  const spanIds = new IdAllocator();
  const links = [...spans].map(([record, span]): L1Link => {
    const [name, a, b] = ["Name", "L1NodeA", "L1NodeB"].map((heading) => record.getText(heading));
    span.fields.id = spanIds.allocate(name || `${a}-${b}`);
    Object.assign(span, { isTwoWay: true, risks: getSrlgs(record).ids });
    return { spanId: span.fields.id, name, a, b, metric: Math.max(0, record.getNumber("Metric") ?? 1) };
  });
  return createRouteLookup(plan, links);
}

function createRouteLookup(plan: WaePlan, links: L1Link[]): L1RouteLookup {
  const [findCircuits, findPaths, findActualHops, findHops] = [
    "L1Circuits",
    "L1CircuitPaths",
    "ActualL1CircuitPathHops",
    "L1CircuitPathHops",
  ].map((table) => plan.createIndex(table, ...L1_ENDS));
  const traceHops = createHopTracer(links);
  const sortBy = (records: WaeRecord[], heading: string): WaeRecord[] =>
    records.toSorted((first, second) => (first.getNumber(heading) ?? 0) - (second.getNumber(heading) ?? 0));

  return (circuit) => {
    const stated = ["NodeA", "PortA", "NodeB", "PortB"].map((part) => circuit.getText(`L1Circuit${part}`));
    const ends = [stated, [...stated.slice(2), ...stated.slice(0, 2)]].find((key) => findCircuits(...key).length > 0);
    if (!ends) return undefined;
    const paths = findPaths(...ends);
    const activeOption = findCircuits(...ends)[0].getText("ActivePath");
    const options = sortBy(paths, "PathOption")
      .filter((path) => !path.getOutageReason())
      .map((path) => path.getText("PathOption"))
      .sort((first, second) => Number(second === activeOption) - Number(first === activeOption));
    const routes = (paths.length > 0 ? options : [undefined]).flatMap((option) => {
      // A discovered route takes precedence over the configured one.
      const [actualHops, hops] = [findActualHops, findHops].map((find) =>
        sortBy(find(...ends), "Step").filter((hop) => option === undefined || hop.getText("PathOption") === option),
      );
      const actual = actualHops.length > 0 ? traceHops(ends[0], ends[2], actualHops) : undefined;
      return actual ?? traceHops(ends[0], ends[2], hops) ?? [];
    });
    return routes.length > 0 ? { ...routes[0], hasBackup: routes.length > 1 } : "down";
  };
}

/** Returns a function that follows node and link hops, and fills the gaps with shortest paths by L1 metric. */
function createHopTracer(
  links: L1Link[],
): (source: string, target: string, hops: WaeRecord[]) => Omit<L1Route, "hasBackup"> | undefined {
  const indices = new Map([...new Set(links.flatMap(({ a, b }) => [a, b]))].map((name, index) => [name, index]));
  const arcs = links.flatMap((link) => [link, { ...link, a: link.b, b: link.a }]);
  const arcsByEnds = Map.groupBy(arcs, ({ a, b }) => toPairKey(a, b));
  const graph = createDigraph(
    indices.size,
    arcs.map(({ a }) => indices.get(a)!),
    arcs.map(({ b }) => indices.get(b)!),
  );

  function findShortestPath(source: string, target: string, weights: number[]): L1Link[] | undefined {
    if (source === target) return [];
    const [from, to] = [indices.get(source), indices.get(target)];
    if (from === undefined || to === undefined) return undefined;
    const path = tracePath(graph, computeShortestPaths(graph, weights, from, { target: to }), to);
    return path.length > 0 ? path.map((arc) => arcs[arc]) : undefined;
  }

  return (source, target, records) => {
    const hops = records.map((hop) => ({
      nodes: [hop.getText("HopL1NodeA", "L1Node"), hop.getText("HopL1NodeB")].filter(Boolean),
      linkName: hop.getText("HopL1Link"),
      isExcluded: /exclude/i.test(hop.getText("Type")),
    }));
    const exclusions = hops.filter(({ isExcluded }) => isExcluded);
    const weights = arcs.map(({ a, b, name, metric }) =>
      exclusions.some(
        ({ nodes, linkName }) => nodes.every((node) => node === a || node === b) && (!linkName || linkName === name),
      )
        ? Infinity
        : metric,
    );
    const route: L1Link[] = [];
    let isComputed = false;
    for (const { nodes, linkName } of [
      ...hops.filter(({ isExcluded }) => !isExcluded),
      { nodes: [target], linkName: "" },
    ]) {
      if (nodes.length === 0) continue;
      const current = route.at(-1)?.b ?? source;
      // A link hop lists its ends in either order, so it is entered at the nearer one.
      const [entry] = nodes
        .flatMap((node, side) => {
          const approach = findShortestPath(current, node, weights);
          return approach ? { approach, node, exit: nodes[1 - side] } : [];
        })
        .sort((first, second) => first.approach.length - second.approach.length);
      if (!entry) return undefined;
      route.push(...entry.approach);
      isComputed ||= entry.approach.length > 0;
      if (nodes.length === 1) continue;
      const link = arcsByEnds
        .get(toPairKey(entry.node, entry.exit))
        ?.find(({ name }) => !linkName || name === linkName);
      if (!link) return undefined;
      route.push(link);
    }
    return { spanIds: route.map(({ spanId }) => spanId), isComputed };
  };
}
