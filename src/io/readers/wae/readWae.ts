import { formatCount } from "../../../text/phrases";
import { createDraft, type Draft, type ReadContext } from "../../draft/draft";
import { splitSections } from "../tables/sections";
import type { Sheet } from "../tables/sheet";
import { addCircuits } from "./circuits";
import { addDemands } from "./demands";
import { addFibre } from "./fibre";
import { addNodes } from "./nodes";
import { WaePlan } from "./plan";

const TITLE = /^<(\w+)>$/;

export const BINARY_PLAN_ADVICE =
  "Save it as a .txt plan in WAE Design, or run: mate_convert -plan-file plan.pln -out-file plan.txt";

/** The noun for a record, by table, for traffic that is not imported. */
const UNREAD_TRAFFIC = {
  Flows: "flow",
  MulticastFlows: "multicast flow",
  P2MPLSPs: "point-to-multipoint LSP",
  TreeSIDLSPs: "Tree-SID LSP",
};

/** The noun for a record, by table, for features that affect paths or failures in WAE but are not simulated. */
const UNSIMULATED = {
  LSPs: "LSP",
  PortCircuits: "LAG member",
  SRLGPorts: "SRLG port",
  SRLGPortCircuits: "SRLG port circuit",
  Topologies: "IGP topology definition",
  IGPABRExclusions: "ABR exclusion",
  ServiceClassPolicy: "QoS policy rule",
};

/** A table's name looks like an XML tag, but headings follow it. */
export function isWaeText(head: string): boolean {
  return (
    /^"?<(Network|Sites|Nodes|L1Nodes|Circuits|Interfaces|Demands|DemandTraffic)>"?[\t,; ]*\n+[^<\s]/im.test(head) &&
    !head.includes("</")
  );
}

export function isWae({ rows }: Sheet): boolean {
  return rows.some(
    ({ cells }) => cells.length === 1 && /^<(Nodes|L1Nodes|Circuits|Demands|DemandTraffic)>$/i.test(`${cells[0]}`),
  );
}

/** The text form of a Cisco WAE or Crosswork Planning plan. Its nodes are routers, and its rates Mbit/s. */
export function readWae(sheet: Sheet, context: ReadContext): Draft {
  const draft = createDraft(context, "Cisco WAE plan");
  const rows = sheet.rows.filter(({ cells }) => !`${cells[0]}`.startsWith("#"));
  const plan = new WaePlan(splitSections({ ...sheet, rows }, TITLE, draft), draft, sheet.delimiter);
  draft.name = plan.createIndex("Network", "Property")("Title")[0]?.getText("Value");
  addCircuits(plan, addFibre(plan, addNodes(plan)));
  addDemands(plan);
  reportOmissions(plan);
  return draft;
}

function reportOmissions(plan: WaePlan): void {
  const { diagnostics: notes } = plan.draft;
  const describeTables = (nouns: Record<string, string>): string[] =>
    Object.entries(nouns).flatMap(([table, noun]) => {
      const count = plan.getRecords(table).filter((record) => record.getOutageReason() !== "inactive").length;
      return count > 0 ? formatCount(count, noun) : [];
    });
  const countDistinct = (table: string, heading: string): number =>
    new Set(plan.getRecords(table).flatMap((record) => record.getText(heading) || [])).size;
  for (const description of describeTables(UNREAD_TRAFFIC)) notes.recordUnreadTraffic(description);
  for (const description of describeTables(UNSIMULATED)) notes.recordUnsimulated(description);

  const algorithmCount = countDistinct("FlexAlgorithms", "SRAlgorithm");
  if (algorithmCount > 0) notes.recordUnsimulated(formatCount(algorithmCount, "Flex-Algo definition"));
  const domainCount = Math.max(countDistinct("Nodes", "AS"), countDistinct("Interfaces", "IGPProcessID"));
  if (domainCount > 1) notes.recordUnsimulated(`the borders between ${domainCount} ASes or IGP processes`);

  const warnOfColumns = (table: string, headings: string[], describe: (count: number) => string): void => {
    const { length } = plan.getRecords(table).filter((record) => record.getNonZeroText(...headings));
    if (length > 0) notes.warn(undefined, `Left out ${describe(length)}`);
  };
  warnOfColumns(
    "L1Links",
    ["Loss", "NoiseAtoB", "NoiseBtoA", "MaxL1CircuitPaths"],
    (count) => `the loss, noise or channel limit of ${formatCount(count, "L1 link")}`,
  );
  warnOfColumns("DemandTraffic", ["GrowthPercent"], (count) => `the growth rate of ${formatCount(count, "demand")}`);
}
