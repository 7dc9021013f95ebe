import type { Failure } from "../../model/failures";

/** The scenario that a reason cites. */
export interface CitedScenario {
  failed: Failure;
  matrix?: string;
}

interface EquipmentCount {
  /** The id of a node, or for fibre of a span. */
  place: string;
  /** The design's count, installed equipment included. */
  held: number;
  /** The number that no scenario uses. */
  unused: number;
}

/** The tails that a site's own traffic needs in any design. */
export interface LocalTailNeed {
  direction: "sends" | "receives";
  gbps: number;
  matrix?: string;
  /** Whether `gbps` is the requirement with one of the site's routers down. */
  withRouterDown: boolean;
  /** Whether the protected traffic is then below the offered traffic. */
  isReduced: boolean;
  /** The maximum rate of one tail, within the utilization ceiling. */
  tailGbps: number;
  tails: number;
}

/** The scenario with the highest utilization of a site's tails. */
export interface PeakTailUse extends CitedScenario {
  /** The tails on routers that are up. */
  liveTails: number;
  litTails: number;
  passingGbps: number;
  /** The number of adjacent sites. */
  neighbours: number;
}

export interface TailReason extends EquipmentCount {
  kind: "tails";
  routers: number;
  /** Whether wavelengths of more than one rate end there. */
  mixesRates: boolean;
  own?: LocalTailNeed;
  /** Only if it uses more tails than its own traffic needs. */
  strain?: PeakTailUse;
}

/** The wavelengths of one mode on one fibre route. */
export interface RegeneratedRoute {
  ends: [string, string];
  regens: number;
  km: number;
  mode?: string;
  /** Why it needs regeneration: the mode's reach in km, or noise. Undefined if it needs none. */
  limit?: number | "noise";
}

export interface RegenReason extends EquipmentCount {
  kind: "regens";
  transceiver?: string;
  /**
   * A scenario with peak use, the number of regens on routes that need regeneration, and the route with the largest
   * number.
   */
  peak?: CitedScenario & { forReach: number; route: RegeneratedRoute };
}

export interface FibreReason extends EquipmentCount {
  kind: "fibres";
  /** The bandwidth of one fibre pair. */
  bandGhz: number;
  /** The scenario with the highest spectrum use, and the pairs that this needs. */
  peak?: CitedScenario & { wavelengths: number; ghz: number; pairs: number };
}

/** Why a design holds its tails at a site, one transceiver's regens at a node, or more fibre on a span. */
export type Reason = TailReason | RegenReason | FibreReason;
