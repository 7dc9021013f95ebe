import type { ReactNode } from "react";
import type { NetworkNode, Project } from "../../../model/schema";
import { formatNumber } from "../../../model/units";
import type { SwitchTables } from "../../../routing/red/results";
import type { NumberRule } from "../../components/numberText";
import { ValueBar } from "../../components/ValueBar";
import { createNumberColumn, createRoleColumn } from "../../components/grid/columns";
import type { Column } from "../../components/grid/table";
import { createNodeTable } from "./nodeTable";
import type { ProjectTable } from "../../components/grid/projectTable";

const TABLE_SIZE: NumberRule = { min: 1, isInteger: true };
const HELP = {
  role: "Edge and waypoint switches make routing decisions; little ones only forward.",
  k1: "This switch's own limit on next hops per destination. Empty follows the solve settings.",
  k2: "This switch's own limit on tunnels per next hop. Empty follows the solve settings.",
  maxRules: "This switch's budget of forwarding rules. Empty means no limit.",
};

type TableUsage = [used: number, limit: number | undefined];

/** The Traffic view's node table: each switch's table limits, and the current routing's usage. */
export function createSwitchTable(project: Project, tables: readonly SwitchTables[] = []): ProjectTable<NetworkNode> {
  const table = createNodeTable(project);
  const tablesByNode = new Map(tables.map((switchTables) => [switchTables.node, switchTables]));
  const createUsageColumn = (
    name: string,
    selectUsage: (switchTables: SwitchTables) => TableUsage | undefined,
  ): Column<NetworkNode> => {
    const getUsage = ({ id }: NetworkNode): TableUsage | undefined =>
      tablesByNode.get(id) && selectUsage(tablesByNode.get(id)!);
    return {
      name,
      width: 150,
      isNumeric: true,
      getValue: (node) => getUsage(node)?.[0],
      renderCell: (node) => renderUsage(getUsage(node)),
    };
  };
  const usageColumns = [
    createUsageColumn("Next hops used", ({ big, k1Used, k1 }) => (big ? [k1Used, k1] : undefined)),
    createUsageColumn("Tunnels used", ({ big, k2Used, k2 }) => (big ? [k2Used, k2] : undefined)),
    createUsageColumn("Rules used", ({ rules, maxRules }) => [rules, maxRules]),
  ];
  return {
    ...table,
    columns: [
      ...table.columns.slice(0, 2),
      createRoleColumn("role", { name: "Role", width: 100, help: HELP.role }),
      createNumberColumn("k1", { name: "Next hops (k1)", width: 120, help: HELP.k1 }, TABLE_SIZE),
      createNumberColumn("k2", { name: "Tunnels (k2)", width: 110, help: HELP.k2 }, TABLE_SIZE),
      createNumberColumn("maxRules", { name: "Max rules", width: 100, help: HELP.maxRules }, TABLE_SIZE),
      ...(tables.length > 0 ? usageColumns : []),
    ],
  };
}

function renderUsage([used, limit]: Partial<TableUsage> = []): ReactNode {
  if (used === undefined) return null;
  if (limit === undefined) return formatNumber(used);
  return (
    <ValueBar fraction={used / limit} colour={used > limit ? "var(--danger)" : undefined}>
      {formatNumber(used)} of {formatNumber(limit)}
    </ValueBar>
  );
}
