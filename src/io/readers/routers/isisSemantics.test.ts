import { expect, it } from "vitest";
import { importFixture, tryImport } from "../../testing/importing";
import { formatIsisLevel, parseLinks } from "../../testing/isis";

const MAX_METRIC = 2 ** 24 - 1;
const listEnds = ({ links }) => links.map(({ a, b }) => a + b);
const triangle = formatIsisLevel(2, parseLinks("AB BC AC"));
const toIpv6 = (text, pattern) => text.replace(pattern, (line) => `MT (IPv6 Unicast) ${line}`);

it("routes the IPv4 topology, or the IPv6 one if there is no other", async () => {
  const withoutAc = formatIsisLevel(2, parseLinks("AB BC"));
  const ipv6Fragments = toIpv6(triangle, /IS-Extended/g).replaceAll("00-00", "00-01");
  expect(listEnds(await importFixture(withoutAc + ipv6Fragments))).toEqual(["AB", "BC"]);
  expect(listEnds(await importFixture(toIpv6(triangle, /IS-Extended/g)))).toEqual(["AB", "AC", "BC"]);
});

it("bars only the direction that has the maximum metric", async () => {
  const { links } = await importFixture(formatIsisLevel(2, [{ a: "A", b: "C", metric: 7, reverseMetric: MAX_METRIC }]));
  expect(links).toMatchObject([{ a: "A", b: "C", metric: 7, maxMetricFrom: "C" }]);
});

it.each([
  ["a purge with the same sequence number", `${triangle}B.00-00  0x00000005  0x1a2b  0  0/0/0`],
  ["a purged fragment 0", triangle.replace("B.00-00", "B.00-00  0x00000005  0x1a2b  0  0/0/0\nB.00-01")],
  ["no fragment 0", triangle.replace("B.00-00", "B.00-01")],
])("omits a router with %s", async (_, text) => {
  const { project, warnings } = await tryImport(text);
  expect([project.nodes.map(({ id }) => id), listEnds(project)]).toEqual([["A", "C"], ["AC"]]);
  expect(warnings.join()).toMatch(/Left out 1 node .*: B/);
});

it("keeps each link's levels, its level 1 metrics and an overload bit of one level", async () => {
  const level1 = [{ a: "C", b: "B", metric: 3, reverseMetric: 4 }, ...parseLinks("BD")];
  const { nodes, links } = await importFixture(
    formatIsisLevel(1, level1, ["B", "D"]) + formatIsisLevel(2, parseLinks("AB BC")),
  );
  expect(
    links.map(({ a, b, metric, isisLevels, level1Metrics }) => [a + b, metric, isisLevels, level1Metrics]),
  ).toEqual([
    ["AB", 10, undefined, undefined],
    ["BC", 10, [1, 2], [4, 3]],
    ["BD", 10, [1], undefined],
  ]);
  expect(nodes.filter(({ overloadBit }) => overloadBit)).toEqual([
    { id: "B", overloadBit: true, overloadLevel: 1 },
    { id: "D", overloadBit: true },
  ]);
});

it("states no levels for a network that routes as one level", async () => {
  const level1 = formatIsisLevel(1, parseLinks("AB BC AC"));
  for (const text of [level1, level1 + triangle])
    expect(JSON.stringify(await importFixture(text))).not.toMatch(/isisLevels|level1Metrics/);
});
