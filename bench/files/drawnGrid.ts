const STEP_DEGREES = 0.25;
const VERTICES_PER_SPAN = 100;
const VERTICES_PER_PIECE = 10;

/** A map of sites in a square. Each row is one winding line through its sites, and each column is many short pieces. */
export function createDrawnGrid(side: number): { text: string; vertices: number; spans: number } {
  const features: object[] = [];
  let vertices = 0;
  const add = (type: string, coordinates: unknown[], properties = {}): void => {
    features.push({ type: "Feature", geometry: { type, coordinates }, properties });
    if (type === "LineString") vertices += coordinates.length;
  };
  const at = (east: number, north: number): number[] =>
    [10 + east * STEP_DEGREES, 30 + north * STEP_DEGREES].map((degrees) => Number(degrees.toFixed(6)));
  const along = Array.from({ length: (side - 1) * VERTICES_PER_SPAN + 1 }, (_, vertex) => vertex / VERTICES_PER_SPAN);
  const sway = (step: number): number => 0.02 * Math.sin(4 * Math.PI * step);
  for (let line = 0; line < side; line++) {
    for (let site = 0; site < side; site++) add("Point", at(site, line), { name: `${line}-${site}` });
    add(
      "LineString",
      along.map((step) => at(step, line + sway(step))),
    );
    const column = along.map((step) => at(line + sway(step), step));
    for (let start = 0; start + 1 < column.length; start += VERTICES_PER_PIECE)
      add("LineString", column.slice(start, start + VERTICES_PER_PIECE + 1));
  }
  return { text: JSON.stringify({ type: "FeatureCollection", features }), vertices, spans: 2 * side * (side - 1) };
}
