import { sumBy } from "../../../model/collections";
import type { Link } from "../../../model/schema";
import { formatCount, quoteValue } from "../../../text/phrases";
import { omitUndefined } from "../../draft/draft";
import type { Cell } from "../tables/sheet";
import type { L1RouteLookup } from "./fibre";
import { createEndOutageLookup } from "./nodes";
import { listRows, type WaePlan, type WaeRecord } from "./plan";
import { createCircuitSrlgLookup } from "./riskGroups";

type Side = "A" | "B";
type IgpFields = Pick<Link, "ospfArea" | "isisLevels" | "level1Metrics">;

const SIDES: Side[] = ["A", "B"];

/** Adds the circuits that are in service as IP links. */
export function addCircuits(plan: WaePlan, findL1Route: L1RouteLookup): void {
  const [getEndOutage, getSrlgs] = [createEndOutageLookup(plan, "Nodes"), createCircuitSrlgLookup(plan)];
  const l1Routes = new Map(plan.getRecords("Circuits").map((circuit) => [circuit, findL1Route(circuit)]));
  const circuits = plan.filterInService([...l1Routes.keys()], "circuit", (circuit) => {
    const isCut = getSrlgs(circuit).isFailed || l1Routes.get(circuit) === "down";
    return circuit.getOutageReason() ?? getEndOutage(circuit) ?? (isCut ? "failed" : undefined);
  });
  const inService = new Set(circuits);
  plan.draft.retiredEdges = [...l1Routes.keys()]
    .filter((circuit) => !inService.has(circuit))
    .map((circuit) => ({
      where: circuit.where,
      layer: "links",
      fields: { id: circuit.getText("Name") || undefined, a: circuit.getText("NodeA"), b: circuit.getText("NodeB") },
    }));
  const findInterface = plan.createIndex("Interfaces", "Node", "Interface");
  const getInterface = (circuit: WaeRecord, side: Side): WaeRecord | undefined =>
    findInterface(...getEnd(circuit, side))[0];
  const [getLagCapacity, getCounter] = [createLagCapacityLookup(plan), createCounterLookup(plan)];
  const getCapacity = (circuit: WaeRecord): Cell => {
    const [slowest] = SIDES.flatMap((side) => getInterface(circuit, side) ?? [])
      .filter((port) => port.getNonZeroText("Capacity"))
      .sort((first, second) => first.getNumber("Capacity")! - second.getNumber("Capacity")!);
    return (
      circuit.getNonZeroText("Capacity", "CapacitySim") ||
      getLagCapacity(circuit) ||
      (slowest?.getText("Capacity") ?? "")
    );
  };
  const getMetric = (side: Side) => (circuit: WaeRecord) => getInterface(circuit, side)?.getText("IGPMetric") ?? "";
  const links = plan.readEntries(
    "edges",
    circuits,
    [
      ["Name", "id"],
      ["NodeA", "a"],
      ["NodeB", "b"],
      ["Capacity", "gbps", getCapacity],
      ["IGPMetric", "metric", getMetric("A")],
      ["IGPMetric of B", "reverseMetric", getMetric("B")],
      ["Distance", "km", (circuit) => plan.getLength(circuit)],
      ["TraffMeas", "measuredGbps", (circuit) => getCounter(...getEnd(circuit, "A"))],
      ["TraffMeas of B", "reverseMeasuredGbps", (circuit) => getCounter(...getEnd(circuit, "B"))],
    ],
    "links",
  );
  for (const [circuit, link] of links) {
    const { fields } = link;
    const route = l1Routes.get(circuit);
    // A circuit names both of its interfaces.
    Object.assign(link, { isTwoWay: true, risks: getSrlgs(circuit).ids });
    if (typeof route === "object" && route.spanIds.length > 0) fields.spans = route.spanIds;
    const [interfaceA, interfaceB] = SIDES.map((side) => getInterface(circuit, side));
    if (interfaceA && interfaceB) Object.assign(fields, getIgpFields([interfaceA, interfaceB]));
    if (fields.reverseMetric === fields.metric) delete fields.reverseMetric;
  }
  reportL1Routes(plan, new Map([...links.keys()].map((circuit) => [circuit, l1Routes.get(circuit)])));
}

function getEnd(circuit: WaeRecord, side: Side): [node: string, interfaceName: string] {
  return [circuit.getText(`Node${side}`), circuit.getText(`Interface${side}`)];
}

function getIgpFields(interfaces: WaeRecord[]): IgpFields & Pick<Link, "metric" | "reverseMetric"> {
  const area = interfaces.map((port) => port.getText("Area")).find((text) => /^\d+(\.\d+){0,3}$/.test(text)) ?? "0";
  const areaNumber = area.split(".").reduce((number, octet) => 256 * number + Number(octet), 0);
  const levels = ([1, 2] as const).filter((level) =>
    interfaces.every((port) => (port.getText("ISISLevel") || "2").includes(`${level}`)),
  );
  const [metrics, level1Metrics] = ["IGPMetric", "MetricISISLevel1"].map((heading) =>
    interfaces.map((port) => port.getNumber(heading) ?? port.getNumber("IGPMetric") ?? 1),
  );
  const differs = levels.includes(1) && metrics.join() !== level1Metrics.join();
  return omitUndefined({
    ospfArea: areaNumber === 0 ? undefined : `${areaNumber}`,
    isisLevels: levels.includes(1) ? levels : undefined,
    ...(differs &&
      (levels.includes(2)
        ? { level1Metrics: level1Metrics as [number, number] }
        : { metric: level1Metrics[0], reverseMetric: level1Metrics[1] })),
  });
}

/** Returns a function that gives the total Mbit/s of a circuit's port circuits in service, or 0 if it has none. */
function createLagCapacityLookup(plan: WaePlan): (circuit: WaeRecord) => number {
  const findPort = plan.createIndex("Ports", "Node", "Port");
  const members = plan.getRecords("PortCircuits").flatMap((member) => {
    const ports = SIDES.flatMap((side) => findPort(member.getText(`Node${side}`), member.getText(`Port${side}`)));
    const records = [member, ...ports];
    const mbps = records.map((record) => record.getNumber("Capacity")).find(Boolean) ?? 0;
    if (records.some((record) => record.getOutageReason())) return [];
    return ports.map((port) => ({ key: port.getKey("Node", "Interface"), mbps }));
  });
  const byInterface = Map.groupBy(members, ({ key }) => key);
  return (circuit) => sumBy(byInterface.get(circuit.getKey("NodeA", "InterfaceA")) ?? [], ({ mbps }) => mbps);
}

/**
 * Returns a lookup of an interface's outbound traffic. A link stores one measurement, so the busiest traffic level is
 * used.
 */
function createCounterLookup(plan: WaePlan): (node: string, interfaceName: string) => Cell {
  const getMbps = (record: WaeRecord): number => record.getNumber("TraffMeas") ?? 0;
  const measured = [...plan.getRecords("InterfaceTraffic"), ...plan.getRecords("Interfaces")].filter(
    (record) => !/^(na)?$/i.test(record.getText("TraffMeas")),
  );
  const [[level, records] = ["", []], ...otherLevels] = [
    ...Map.groupBy(measured, (record) => record.getText("TrafficLevel")),
  ].sort(([, first], [, second]) => sumBy(second, getMbps) - sumBy(first, getMbps));
  if (otherLevels.length > 0) {
    const omitted = `Left out the interface counters of ${formatCount(otherLevels.length, "traffic level")}`;
    plan.draft.diagnostics.warn(undefined, `${omitted}. Those of the busiest, ${quoteValue(level)}, are read`);
  }
  const byInterface = Map.groupBy(records, (record) => record.getKey("Node", "Interface"));
  return (...end) => {
    const rows = byInterface.get(JSON.stringify(end)) ?? [];
    const total = rows.find((record) => record.getText("Queue") === "");
    return total?.getText("TraffMeas") ?? (rows.length > 0 ? sumBy(rows, getMbps) : "");
  };
}

function reportL1Routes(plan: WaePlan, l1Routes: Map<WaeRecord, ReturnType<L1RouteLookup>>): void {
  if (plan.getRecords("L1Links").length === 0) return;
  const { diagnostics: notes } = plan.draft;
  const findCircuits = (flag: "isComputed" | "hasBackup"): WaeRecord[] =>
    [...l1Routes].flatMap(([circuit, route]) => (typeof route === "object" && route[flag] ? circuit : []));
  const [computed, protectedCircuits] = [findCircuits("isComputed"), findCircuits("hasBackup")];
  const findRouter = plan.createIndex("Nodes", "Name");
  const isWithinSite = (circuit: WaeRecord): boolean => {
    const [siteA, siteB] = SIDES.map((side) => findRouter(circuit.getText(`Node${side}`))[0]?.getText("Site"));
    return Boolean(siteA) && siteA === siteB;
  };
  const unmapped = [...l1Routes.keys()].filter((circuit) => !l1Routes.get(circuit) && !isWithinSite(circuit));
  if (computed.length > 0) {
    const summary = formatCount(computed.length, "circuit");
    notes.assume(`Routed ${summary} by the lowest L1 metric where the plan lists no hops: ${listRows(computed)}`);
  }
  if (unmapped.length > 0)
    notes.recordUnsimulated(`fibre cuts under ${formatCount(unmapped.length, "circuit")} with no L1 circuit`);
  if (protectedCircuits.length > 0)
    notes.recordUnsimulated(`the backup L1 paths of ${formatCount(protectedCircuits.length, "circuit")}`);
}
