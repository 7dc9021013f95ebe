import type { Failure } from "./failures";
import type { IpLink, NextHop, Tunnel } from "./schema";

/** One configuration step. A "set" action replaces the whole table entry, and an empty list deletes it. */
export type Change =
  | { action: "release" | "set up"; wavelengths: IpLink }
  | {
      action: "tear down";
      wavelengths: IpLink;
      /** Some traffic has no path until a later step. */ interrupts: boolean;
    }
  | { action: "set tunnels"; at: string; via: string; tunnels: Pick<Tunnel, "links" | "share">[] }
  | { action: "set next hops"; at: string; destination: string; hops: Pick<NextHop, "via" | "share">[] }
  | {
      /** A controller entry for the demands at these indices. It overrides the destination's entry. */
      action: "steer";
      at: string;
      source: string;
      destination: string;
      demands: number[];
      tunnels: (Pick<Tunnel, "links" | "share"> & { via: string })[];
    };

/** The reconfiguration steps after a failure, in a feasible order. */
export interface ChangePlan {
  failed: Failure;
  matrix?: string;
  steps: Change[];
}
