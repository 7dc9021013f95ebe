import { InputError } from "./errors";
import { formatNumber } from "./units";

/** Far above real use: 754 nodes with a full matrix make 567,762 demands. */
export const LIMITS = {
  // Just under the longest string that V8 can hold.
  bytes: { max: 500e6, of: "bytes" },
  unpackedBytes: { max: 150e6, of: "bytes once unpacked" },
  packedFiles: { max: 2_000, of: "packed files" },
  nesting: { max: 100, of: "levels of nesting" },
  values: { max: 60e6, of: "values" },
  elements: { max: 3e6, of: "elements" },
  cells: { max: 16e6, of: "cells" },
  tables: { max: 200, of: "tables" },
  columns: { max: 20_001, of: "columns" },
  nodes: { max: 20_000, of: "nodes" },
  edges: { max: 200_000, of: "spans and links" },
  demands: { max: 2e6, of: "demands" },
} as const;

export function enforceLimit(limit: keyof typeof LIMITS, count: number, source: string): void {
  const { max, of } = LIMITS[limit];
  if (count <= max) return;
  const size = of.startsWith("bytes") ? `${max / 1e6} MB${of.slice("bytes".length)}` : `${formatNumber(max)} ${of}`;
  throw new InputError(`${source}: too large: the limit is ${size}`);
}

export function enforceSize(
  tables: Partial<Record<"nodes" | "spans" | "links" | "demands", unknown>>,
  source: string,
): void {
  const countRows = (table: unknown): number => (Array.isArray(table) ? table.length : 0);
  enforceLimit("nodes", countRows(tables.nodes), source);
  enforceLimit("edges", countRows(tables.spans) + countRows(tables.links), source);
  enforceLimit("demands", countRows(tables.demands), source);
}
