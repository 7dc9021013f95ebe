import type { Clock } from "../clock";
import { ResourceUsage, PathList } from "./pathList";

/**
 * Between searches, a recently emptied path may be needed again. Without these paths the method oscillates and
 * diverges.
 */
const MAX_IDLE_PASSES = 25;

/**
 * A fractional multicommodity flow that minimises the sum of squared excesses over any limits, by gradient projection:
 * each pair shifts flow from its other paths to its shortest. Subclasses define the paths.
 */
export abstract class GradientProjectionFlow {
  /** By resource. */
  readonly loads: Float64Array;
  /** In wavelengths. Small flows slow every pass, so less than this is neither moved nor left on a path. */
  minFlow = 0;
  /** By resource: its excess, plus an epsilon that breaks ties towards less equipment. */
  protected readonly weights: Float64Array;
  /** By pair: the node whose search finds its paths. Pairs that share one are next to each other. */
  protected readonly roots: number[] = [];
  /** In order of pair. Each pass writes the other list, and they swap. */
  protected paths = new PathList();
  private nextPaths = new PathList();
  private limits: Float64Array;
  /** The current pair's shortest path. */
  private readonly shortestPath: ResourceUsage;
  private passes = 0;

  constructor(
    resourceCount: number,
    private readonly clock: Clock,
    /** Finding paths may cost far more than shifting flow, so only one pass in this many looks for new ones. */
    private readonly passesPerSearch: number,
  ) {
    this.loads = new Float64Array(resourceCount);
    this.limits = new Float64Array(resourceCount);
    this.weights = new Float64Array(resourceCount);
    this.shortestPath = new ResourceUsage(resourceCount);
  }

  /** Finds the shortest paths of the pairs that share a root, whose paths start at `firstPath`. */
  protected abstract searchFrom(root: number, firstPath: number): void;

  /** Adds to `usage` the resources on a pair's shortest path. */
  protected abstract tracePath(pair: number, usage: ResourceUsage): void;

  /** Whether the last search forbade `path`. */
  protected abstract isForbidden(path: number): boolean;

  /** One pass over every pair. */
  runProjectionStep(limits: Float64Array): Float64Array {
    const { weights, paths, nextPaths, roots, shortestPath, minFlow } = this;
    const searches = this.passes++ % this.passesPerSearch === 0;
    const maxIdlePasses = this.passesPerSearch > 1 ? MAX_IDLE_PASSES : 0;
    this.clock.recordWork("pathPressed", 50 + paths.count);
    this.limits = limits;
    for (let resource = 0; resource < weights.length; resource++) this.addLoad(resource, 0);
    nextPaths.count = 0;
    for (let path = 0, pair = 0; path < paths.count; pair++) {
      let end = path + 1;
      while (end < paths.count && paths.pairs[end] === pair) end++;
      if (searches) {
        if (pair === 0 || roots[pair] !== roots[pair - 1]) this.searchFrom(roots[pair], path);
        shortestPath.clear();
        this.tracePath(pair, shortestPath);
      } else if (end > path + 1) {
        this.selectShortestPath(path, end);
      } else {
        nextPaths.copy(paths, path, paths.wavelengths[path++]);
        continue;
      }
      let shortestPathFlow = 0;
      for (; path < end; path++) {
        const wavelengths = paths.wavelengths[path];
        if (this.isShortestPath(path)) {
          shortestPathFlow += wavelengths;
          continue;
        }
        const step = wavelengths === 0 ? 0 : this.isForbidden(path) ? wavelengths : this.computeNewtonStep(path);
        const moved = step > 0 && wavelengths - step < minFlow ? wavelengths : step < minFlow ? 0 : step;
        if (moved > 0) this.shiftToShortestPath(path, moved);
        if (moved < wavelengths || paths.idlePasses[path] < maxIdlePasses)
          nextPaths.copy(paths, path, wavelengths - moved);
        shortestPathFlow += moved;
      }
      if (shortestPathFlow > 0 || maxIdlePasses > 0) nextPaths.add(pair, shortestPathFlow, shortestPath);
    }
    [this.paths, this.nextPaths] = [nextPaths, paths];
    return this.loads;
  }

  /** Puts the next pair on its shortest path, by the last search. */
  protected addPair(root: number, wavelengths: number): void {
    const { shortestPath } = this;
    const { resources, amounts } = shortestPath;
    const pair = this.roots.push(root) - 1;
    shortestPath.clear();
    this.tracePath(pair, shortestPath);
    this.paths.add(pair, wavelengths, shortestPath);
    for (let step = 0; step < shortestPath.count; step++)
      this.loads[resources[step]] += wavelengths * amounts[resources[step]];
  }

  private selectShortestPath(first: number, end: number): void {
    const { paths, shortestPath } = this;
    let best = first;
    for (let path = first, min = Infinity; path < end; path++) {
      const weight = paths.computeWeight(path, this.weights);
      if (weight < min) {
        min = weight;
        best = path;
      }
    }
    shortestPath.clear();
    for (let step = paths.starts[best]; step < paths.starts[best + 1]; step++)
      shortestPath.add(paths.resources[step], paths.amounts[step]);
  }

  private isShortestPath(path: number): boolean {
    const { starts, resources, amounts } = this.paths;
    if (starts[path + 1] - starts[path] !== this.shortestPath.count) return false;
    for (let step = starts[path]; step < starts[path + 1]; step++)
      if (this.shortestPath.amounts[resources[step]] !== amounts[step]) return false;
    return true;
  }

  /** A Newton step, in wavelengths. Counting each resource that it would overload keeps it safe. */
  private computeNewtonStep(path: number): number {
    const { loads, limits, weights } = this;
    const { count, resources: shortestResources, amounts: shortestAmounts } = this.shortestPath;
    const { resources, amounts, starts } = this.paths;
    const wavelengths = this.paths.wavelengths[path];
    const start = starts[path];
    const end = starts[path + 1];
    let saving = 0;
    let curvature = 0;
    for (let step = start; step < end; step++) {
      const resource = resources[step];
      const change = shortestAmounts[resource] - amounts[step];
      saving += amounts[step] * weights[resource];
      if (change < 0 && loads[resource] > limits[resource]) curvature += change * change;
    }
    for (let step = 0; step < count; step++)
      saving -= shortestAmounts[shortestResources[step]] * weights[shortestResources[step]];
    if (saving < 1e-7) return 0;

    const maxStep = Math.min(wavelengths, saving / (curvature || 1));
    // The shortest path's usage is counted in full, and then corrected for the resources that `path` shares.
    for (let step = 0; step < count; step++)
      curvature += this.getCurvature(shortestResources[step], shortestAmounts[shortestResources[step]], maxStep);
    for (let step = start; step < end; step++) {
      const resource = resources[step];
      if (shortestAmounts[resource] === 0) continue;
      curvature +=
        this.getCurvature(resource, shortestAmounts[resource] - amounts[step], maxStep) -
        this.getCurvature(resource, shortestAmounts[resource], maxStep);
    }
    return Math.min(maxStep, saving / Math.max(1e-9, curvature));
  }

  private shiftToShortestPath(path: number, moved: number): void {
    const { count, resources: shortestResources, amounts: shortestAmounts } = this.shortestPath;
    const { resources, amounts, starts } = this.paths;
    for (let step = starts[path]; step < starts[path + 1]; step++)
      this.addLoad(resources[step], -moved * amounts[step]);
    for (let step = 0; step < count; step++)
      this.addLoad(shortestResources[step], moved * shortestAmounts[shortestResources[step]]);
  }

  private getCurvature(resource: number, change: number, moved: number): number {
    return change > 0 && this.loads[resource] + moved * change > this.limits[resource] ? change * change : 0;
  }

  private addLoad(resource: number, wavelengths: number): void {
    this.loads[resource] += wavelengths;
    this.weights[resource] = Math.max(0, this.loads[resource] - this.limits[resource]) + 1e-9;
  }
}
