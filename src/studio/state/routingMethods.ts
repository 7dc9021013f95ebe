import type * as SavedRouting from "../../studies/routing/savedRouting";

let loadedModule: typeof SavedRouting | undefined;

/**
 * Calls `callback` with the routing methods, which the first screen does not need. Synchronous once they have loaded.
 */
export function withRoutingMethods<Value>(callback: (methods: typeof SavedRouting) => Value): Value | Promise<Value> {
  return loadedModule
    ? callback(loadedModule)
    : import("../../studies/routing/savedRouting").then((module) => callback((loadedModule = module)));
}
