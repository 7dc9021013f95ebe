import type { Model } from "../../lp/model";
import { sum, type Constraint, type Variable } from "../../lp/terms";
import { addTo, minBy, sumBy } from "../../model/collections";
import type { AggregateFlow } from "../network/flows";
import type { Path } from "../network/forwarding";
import { sumOver } from "../network/network";
import type { LoadRows } from "./objectives";

interface Detour {
  arcs: number[];
  variable: Variable;
  isEnabled: boolean;
}

/** Smaller split ratios are solver round-off. */
const MIN_SPLIT_RATIO = 1e-7;

/**
 * One commodity's columns. The base path is a constant load, and each further path is a variable that shifts traffic
 * off it. Most flows have only the base path, and so add no row or column to the LP.
 */
export class FlowColumns {
  private isBaseEnabled = true;
  private readonly detours: Detour[] = [];
  private volumeRow?: Constraint;

  constructor(
    private readonly lp: Model,
    private readonly loadRowGroups: readonly LoadRows[],
    readonly flow: AggregateFlow,
    /** In LP units. */
    readonly volume: number,
    public basePath: number[],
  ) {}

  /** The price of the cheapest enabled path. */
  getMinPrice(prices: Float64Array): number {
    let min = this.isBaseEnabled ? sumOver(this.basePath, prices) : Infinity;
    for (const { arcs, isEnabled } of this.detours) if (isEnabled) min = Math.min(min, sumOver(arcs, prices));
    return min;
  }

  /** Enables exactly the paths that satisfy `isAllowed`. Returns whether any is enabled. */
  restrictPaths(isAllowed: (arcs: number[]) => boolean): boolean {
    for (const detour of this.detours) {
      if (detour.isEnabled === isAllowed(detour.arcs)) continue;
      detour.isEnabled = !detour.isEnabled;
      this.lp.setBounds(detour.variable, 0, detour.isEnabled ? this.volume : 0);
    }
    if (this.isBaseEnabled !== isAllowed(this.basePath)) {
      this.isBaseEnabled = !this.isBaseEnabled;
      if (this.detours.length > 0) this.updateVolumeRow();
    }
    return this.isBaseEnabled || this.detours.some(({ isEnabled }) => isEnabled);
  }

  addPath(arcs: number[]): void {
    if (!this.isBaseEnabled && this.detours.length === 0) {
      this.basePath = arcs;
      this.isBaseEnabled = true;
      return;
    }
    const coefficients = new Map<number, number>();
    for (const arc of arcs) addTo(coefficients, arc, 1);
    for (const arc of this.basePath) addTo(coefficients, arc, -1);
    const column: [Constraint, number][] = this.volumeRow === undefined ? [] : [[this.volumeRow, 1]];
    for (const { maxRank, rows } of this.loadRowGroups) {
      if (this.flow.rank <= maxRank)
        for (const [arc, coefficient] of coefficients) if (coefficient !== 0) column.push([rows[arc], coefficient]);
    }
    const variable = this.lp.addVariable({ cost: arcs.length - this.basePath.length, upper: this.volume, column });
    this.detours.push({ arcs, variable, isEnabled: true });
    if (this.volumeRow === undefined && this.detours.length > 1) this.updateVolumeRow();
  }

  /** The paths with positive flow in the primal solution `values`. */
  readPaths(values: Float64Array): Path[] {
    if (this.detours.length === 0) return [{ arcs: this.basePath, splitRatio: 1 }];
    const enabledPaths = this.detours.flatMap(({ arcs, variable, isEnabled }): Path[] =>
      isEnabled ? [{ arcs, splitRatio: values[variable] / this.volume }] : [],
    );
    if (this.isBaseEnabled)
      enabledPaths.push({ arcs: this.basePath, splitRatio: 1 - sumBy(enabledPaths, ({ splitRatio }) => splitRatio) });
    const used = enabledPaths.filter(({ splitRatio }) => splitRatio > MIN_SPLIT_RATIO);
    if (used.length === 0) return [{ arcs: minBy(enabledPaths, ({ splitRatio }) => -splitRatio)!.arcs, splitRatio: 1 }];
    const total = sumBy(used, ({ splitRatio }) => splitRatio);
    return used.map(({ arcs, splitRatio }): Path => ({ arcs, splitRatio: splitRatio / total }));
  }

  /** Equation 3.2: the detours carry at most `volume`, and exactly `volume` if the base path is disabled. */
  private updateVolumeRow(): void {
    const min = this.isBaseEnabled ? -Infinity : this.volume;
    if (this.volumeRow !== undefined) return this.lp.setRowBounds(this.volumeRow, min, this.volume);
    this.volumeRow = this.lp.addRange(sum(this.detours.map(({ variable }) => variable)), min, this.volume);
  }
}
