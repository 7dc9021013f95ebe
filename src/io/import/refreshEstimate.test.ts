import { expect, it } from "vitest";
import { toBytes } from "../testing/importing";
import { formatIsisLevel, parseLinks } from "../testing/isis";
import { estimateDemands } from "../../studies/estimate/estimateDemands";
import { isEstimated } from "../../model/measured";
import { fileTasks } from "../../workers/tasks/files";

const isis = formatIsisLevel(2, parseLinks("AB BC"));
const formatCounters = (scale) =>
  `router,neighbour,out (Gbps),in (Gbps)\nA,B,${40 * scale},${20 * scale}\nB,C,${30 * scale},${10 * scale}\n`;

async function importTexts(texts, into?) {
  const demands = [];
  const files = texts.map((text, index) => ({ name: `file${index}`, bytes: toBytes(text) }));
  const { project } = await fileTasks.importFiles({ files, options: { into } }, (batch) => demands.push(...batch));
  return { ...project, demands };
}

async function createEstimatedProject() {
  const project = await importTexts([isis, formatCounters(1)]);
  return { ...project, demands: estimateDemands(project).demands };
}

/** Everything from A crosses the link from A to B. */
const getGbpsFromA = ({ demands }) => demands.reduce((sum, { from, gbps }) => sum + (from === "A" ? gbps : 0), 0);

it("estimates again from new counters, and keeps each estimate's latency bound", async () => {
  const into = await createEstimatedProject();
  into.demands[0].maxLatencyMs = 9;
  const project = await importTexts([formatCounters(1.5)], into);
  expect(getGbpsFromA(project)).toBeCloseTo(60, 1);
  expect([project.demands.every(isEstimated), project.demands[0].maxLatencyMs]).toEqual([true, 9]);
});

it("counts a typed rate as part of the measured load, and an added demand as additional", async () => {
  const { demands, ...rest } = await createEstimatedProject();
  const [typed, added] = [
    { from: "A", to: "C", gbps: 25 },
    { from: "A", to: "B", gbps: 7 },
  ];
  const others = demands.filter(({ from, to }) => from + to !== "AC");
  const project = await importTexts([formatCounters(1.5)], { ...rest, demands: [...others, typed, added] });
  expect(project.demands.filter((demand) => !isEstimated(demand))).toEqual([typed, added]);
  expect(getGbpsFromA(project)).toBeCloseTo(67, 1);
});

it("does not change demands if none is estimated, or if only the topology is new", async () => {
  const into = await createEstimatedProject();
  const typed = [{ from: "A", to: "C", gbps: 25 }];
  expect((await importTexts([formatCounters(2)], { ...into, demands: typed })).demands).toEqual(typed);
  expect((await importTexts([formatIsisLevel(2, parseLinks("AB BC AC"))], into)).demands).toEqual(into.demands);
});
