import { sum, type Term, type Variable } from "../../lp/terms";

interface Arc {
  from: number;
  to: number;
  variable: Variable;
}

/** One commodity's flow variables on the arcs of some graph. */
export class ArcFlow {
  readonly arcs: Arc[] = [];
  private readonly arcsOut = new Map<number, Arc[]>();
  private readonly arcsIn = new Map<number, Arc[]>();

  add(from: number, to: number, variable: Variable): void {
    const arc = { from, to, variable };
    this.arcs.push(arc);
    this.arcsOut.getOrInsertComputed(from, () => []).push(arc);
    this.arcsIn.getOrInsertComputed(to, () => []).push(arc);
  }

  getInflow(vertex: number): Term[] {
    return sum(this.arcsIn.get(vertex)?.map(({ variable }) => variable) ?? []);
  }

  getOutflow(vertex: number): Term[] {
    return sum(this.arcsOut.get(vertex)?.map(({ variable }) => variable) ?? []);
  }

  /** Flow decomposition: finds a path with positive flow in `values`, and subtracts up to `maxAmount` along it. */
  extractPath(
    values: Float64Array,
    { isSource, target, maxAmount }: { isSource(vertex: number): boolean; target: number; maxAmount: number },
  ): { vertices: number[]; variables: Variable[]; amount: number } | undefined {
    const arcsToTarget = new Map<number, Arc[]>([[target, []]]);
    for (const [vertex, arcs] of arcsToTarget) {
      if (isSource(vertex)) {
        const amount = Math.min(maxAmount, ...arcs.map(({ variable }) => values[variable]));
        for (const { variable } of arcs) values[variable] -= amount;
        return {
          vertices: [vertex, ...arcs.map(({ to }) => to)],
          variables: arcs.map(({ variable }) => variable),
          amount,
        };
      }
      for (const arc of this.arcsIn.get(vertex) ?? []) {
        if (values[arc.variable] > 1e-7 && !arcsToTarget.has(arc.from)) arcsToTarget.set(arc.from, [arc, ...arcs]);
      }
    }
    return undefined;
  }
}
