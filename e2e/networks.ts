const EDGES = [
  { id: "direct", a: "=1+1", b: "<script>", km: 100 },
  { id: "west", a: "=1+1", b: "__proto__", km: 200 },
  { id: "south", a: "__proto__", b: "A#1", km: 100 },
  { id: "east", a: "A#1", b: "<script>", km: 100 },
];

/** A ring with names that could be taken for code. Its two ends are 0.5 ms apart, or 2 ms the narrow way round. */
export const RING = {
  format: "fenway",
  version: 1,
  name: "Ring",
  nodes: [
    { id: "=1+1", x: 0, y: 0, routers: 2 },
    { id: "<script>", x: 400, y: 0, routers: 2 },
    { id: "__proto__", x: 0, y: 200 },
    { id: "A#1", x: 400, y: 200 },
  ],
  spans: EDGES,
  links: EDGES.map((edge) => ({ ...edge, gbps: edge.id === "direct" ? 1000 : 100 })),
  classes: [
    { id: "gold", survivingShare: 1 },
    { id: "bulk", survivingShare: 0 },
  ],
  demands: [
    { from: "=1+1", to: "<script>", gbps: 60, class: "gold", maxLatencyMs: 5 },
    { from: "=1+1", to: "<script>", gbps: 80, class: "bulk" },
  ],
};
