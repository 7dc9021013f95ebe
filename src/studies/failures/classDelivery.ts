import type { Project } from "../../model/schema";
import type { RoutingSweepEntry } from "../../routing/network/results";
import type { DesignSweepEntry } from "../../sox/results";

/** Returns the delivered fraction of one class in a failure, at one stage. Undefined if the class has no traffic. */
export type ClassFractionGetter<Entry> = (entry: Entry, trafficClass: string | undefined) => number | undefined;

export interface UsedClass {
  /** Missing for traffic with no class. */
  id?: string;
  name: string;
  survivingShare: number;
}

/** The classes that have traffic, highest priority first. Empty if no demand has a class. */
export function listUsedClasses({ classes = [], demands }: Project): UsedClass[] {
  const used = new Set(demands.map((demand) => demand.class));
  const named = classes
    .filter(({ id }) => used.has(id))
    .map(({ id, survivingShare }) => ({ id, name: id, survivingShare }));
  return named.length > 0 && used.has(undefined) ? [{ name: "No class", survivingShare: 1 }, ...named] : named;
}

export function createDeliveredFractionGetter(
  stage: "transientShare" | "deliveredShare",
): ClassFractionGetter<DesignSweepEntry> {
  return ({ classes }, id) => classes?.find((each) => each.class === id)?.[stage];
}

/** The fraction that is routed and within link capacity, under strict priority queueing. */
export const getClassServedFraction: ClassFractionGetter<Pick<RoutingSweepEntry, "classes">> = ({ classes }, id) => {
  const delivery = classes?.find((each) => each.class === id);
  return delivery?.offeredGbps ? delivery.servedGbps / delivery.offeredGbps : undefined;
};
