import type { NetworkNode } from "../../../model/schema";
import { createNodeColumn } from "../../components/grid/columns";
import type { Column } from "../../components/grid/table";

export function createEndpointColumns<Row extends { a: string; b: string }>(
  nodes: readonly NetworkNode[],
): Column<Row>[] {
  return [
    createNodeColumn<Row>("a", { name: "A", help: "One end.", isRequired: true }, nodes),
    createNodeColumn<Row>("b", { name: "B", help: "The other end.", isRequired: true }, nodes),
  ];
}
