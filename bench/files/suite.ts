import { zipSync } from "fflate";
import { importProject } from "../../src/io/import/importProject";
import { writeCsv } from "../../src/io/writers/csv";
import { writeGeojson } from "../../src/io/writers/geojson";
import { writeGraphml } from "../../src/io/writers/graphml";
import { buildNetworkTables } from "../../src/io/writers/networkTables";
import { createEmptyProject } from "../../src/model/project";
import { serializeProject } from "../../src/model/projectFile";
import type { Project } from "../../src/model/schema";
import type { Measurements, Suite } from "../suite";
import { createDrawnGrid } from "./drawnGrid";

type Writer = (project: Project) => string | Uint8Array | Promise<Uint8Array>;

/** 754 nodes is the size of the Topology Zoo's largest network. 238 make a tenth of its demands. */
const [SMALL, LARGE] = [238, 754];

const WRITERS: Record<string, Writer> = {
  project: serializeProject,
  csv: (project) => writeCsv(...buildNetworkTables(project)),
  matrix: ({ nodes }) =>
    [["", ...nodes.map(({ id }) => id)], ...nodes.map(({ id }) => [id, ...nodes.map(() => 1.5)])].join("\n"),
  xlsx: async (project) => (await import("../../src/io/writers/workbook")).writeWorkbook(buildNetworkTables(project)),
  graphml: writeGraphml,
  geojson: writeGeojson,
  "sndlib-xml": ({ demands }) => {
    const rows = demands.map(
      ({ from, to, gbps }) =>
        `<demand><source>${from}</source><target>${to}</target><demandValue>${gbps}</demandValue></demand>`,
    );
    return `<network><demands>\n${rows.join("\n")}\n</demands></network>`;
  },
};

const HOSTILE: Record<string, () => string | Uint8Array> = {
  "deep-json": () => "[".repeat(50e6),
  "wide-json": () => `[${"{},".repeat(30e6)}{}]`,
  "endless-row": () => `from,to,km\n${",".repeat(100e6)}`,
  "many-elements": () => `<graphml>${"<a/>".repeat(20e6)}</graphml>`,
  "zip-bomb": () => understateSize(zipSync({ "xl/workbook.xml": new Uint8Array(400e6) }, { level: 1 })),
};

/** Peak memory includes making the file. */
export const filesSuite: Suite = () => [
  ...Object.entries(WRITERS).map(([name, write]) => ({ name: `read-${name}`, run: () => measureGrowth(write) })),
  { name: "trace-map", run: measureTracing },
  ...Object.entries(HOSTILE).map(([name, make]) => ({ name: `refuse-${name}`, run: () => measureImport(make()) })),
];

async function measureGrowth(write: Writer): Promise<Measurements> {
  const small = await measureImport(await write(createFullMesh(SMALL)));
  return { ...(await measureImport(await write(createFullMesh(LARGE)))), "CPU s for a tenth": small["CPU s"] };
}

/** Time for each vertex should hold steady as the map grows. */
async function measureTracing(): Promise<Measurements> {
  const figures: Measurements = {};
  for (const side of [16, 16, 32, 64]) {
    const { text, vertices, spans } = createDrawnGrid(side);
    const { result, "CPU s": seconds } = await measureImport(text, "spans");
    if (result !== `${spans} spans`) throw new Error(`A grid of ${spans} spans gave ${result}`);
    // The smallest runs twice, since the first time also compiles the code.
    figures[`CPU s for ${vertices} vertices`] = seconds;
  }
  return figures;
}

async function measureImport(
  content: string | Uint8Array,
  table: "demands" | "spans" = "demands",
): Promise<Measurements> {
  const bytes = typeof content === "string" ? new TextEncoder().encode(content) : content;
  const before = process.cpuUsage();
  const { project, problems } = await importProject([{ name: "file", bytes }]);
  const { user, system } = process.cpuUsage(before);
  const result = project ? `${project[table].length} ${table}` : problems[0].message;
  return { "file MB": (bytes.length / 1e6).toFixed(1), result, "CPU s": ((user + system) / 1e6).toFixed(2) };
}

/** A ring of fibre, with traffic between every pair. */
function createFullMesh(size: number): Project {
  const ids = Array.from({ length: size }, (_, index) => `Site${index}`);
  return {
    ...createEmptyProject(),
    nodes: ids.map((id, index) => ({ id, lat: 30 + (index % 20), lon: -120 + index / 20, routers: 2 })),
    spans: ids.map((a, index) => ({ id: `s${index}`, a, b: ids[(index + 1) % size], km: 100 })),
    demands: ids.flatMap((from) =>
      ids.filter((to) => to !== from).map((to, index) => ({ from, to, gbps: 1 + index / 4 })),
    ),
  };
}

/** Makes an archive's only entry claim to be 1 kB. */
function understateSize(archive: Uint8Array): Uint8Array {
  const view = new DataView(archive.buffer);
  view.setUint32(view.getUint32(archive.length - 6, true) + 24, 1000, true);
  return archive;
}
