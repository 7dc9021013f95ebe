import type { Change, ChangePlan } from "../../model/changePlan";
import { createNames, type Names } from "../../model/names";
import type { Project } from "../../model/schema";
import { toSixDecimals } from "../../model/units";
import { replaceEnDash, type OutputCell, type OutputTable } from "./table";

const HEADINGS = [
  "Step",
  "Action",
  "At",
  "To",
  "Wavelengths",
  "Spans",
  "Regens",
  "Source",
  "Destination",
  "Links",
  "Share",
  "Note",
] as const;

/** Each is included only if some row has a value for it. */
const OPTICAL_HEADINGS = ["Transceiver", "Mode", "First slots"] as const;

/** Display names for the id columns. */
const NAME_HEADINGS = ["At name", "To name", "Source name", "Destination name", "Route", "Regen names"] as const;

type OutputRow = Partial<
  Record<(typeof HEADINGS | typeof OPTICAL_HEADINGS | typeof NAME_HEADINGS)[number], OutputCell>
>;

/** The rows of one step form one entry, which is applied atomically. A split ratio of 0 marks a standby. */
export function buildChangePlanTable({ steps }: ChangePlan, project: Project): OutputTable {
  const names = createNames(project);
  const rows = steps.flatMap((change, index) =>
    buildStepRows(change, names).map((row): OutputRow => ({ Step: index + 1, Action: change.action, ...row })),
  );
  const headings = [
    ...HEADINGS,
    ...OPTICAL_HEADINGS.filter((heading) => rows.some((row) => row[heading])),
    ...NAME_HEADINGS,
  ];
  return {
    name: "Change plan",
    headings,
    rows: rows.map((row) => headings.map((heading) => row[heading])),
  };
}

function buildStepRows(change: Change, names: Names): OutputRow[] {
  if ("wavelengths" in change) {
    const { a, b, count, spans, regens, transceiver, mode, slots } = change.wavelengths;
    const optics = {
      Transceiver: transceiver,
      Mode: mode,
      "First slots": slots?.map((segmentSlots) => segmentSlots.join("/")).join("; "),
    };
    return [
      {
        At: a,
        To: b,
        Wavelengths: count,
        Spans: spans.join("; "),
        Regens: regens.join("; "),
        Note: getStepNote(change),
        ...optics,
        "At name": names.router(a),
        "To name": names.router(b),
        Route: replaceEnDash(spans.map(names.span).join("; ")),
        "Regen names": regens.map(names.node).join("; "),
      },
    ];
  }
  const buildNodeCells = (column: "At" | "To" | "Source" | "Destination", id: string): OutputRow => ({
    [column]: id,
    [`${column} name`]: names.node(id),
  });
  const at = buildNodeCells("At", change.at);
  const buildPathCells = ({ links, share: splitRatio }: { links: string[]; share: number }): OutputRow => ({
    Links: links.join("; "),
    Route: replaceEnDash(links.map(names.link).join("; ")),
    Share: toSixDecimals(splitRatio),
  });
  if (change.action === "steer") {
    const Note = `Demand rows ${change.demands.map((demand) => demand + 1).join("; ")}`;
    return change.tunnels.map((tunnel) => ({
      ...at,
      ...buildNodeCells("To", tunnel.via),
      ...buildNodeCells("Source", change.source),
      ...buildNodeCells("Destination", change.destination),
      ...buildPathCells(tunnel),
      Note,
    }));
  }
  if (change.action === "set tunnels") {
    const ends = { ...at, ...buildNodeCells("To", change.via) };
    return change.tunnels.length > 0
      ? change.tunnels.map((tunnel) => ({ ...ends, ...buildPathCells(tunnel) }))
      : [{ ...ends, Action: "remove tunnels" }];
  }
  const entry = { ...at, ...buildNodeCells("Destination", change.destination) };
  return change.hops.length > 0
    ? change.hops.map(({ via, share: splitRatio }) => ({
        ...entry,
        ...buildNodeCells("To", via),
        Share: toSixDecimals(splitRatio),
      }))
    : [{ ...entry, Action: "remove next hops" }];
}

function getStepNote(change: Change): string | undefined {
  if (change.action === "release") return "Lost to the failure; this frees its equipment";
  return change.action === "tear down" && change.interrupts ? "Some traffic has no way until later steps" : undefined;
}
