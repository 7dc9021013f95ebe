import type { Outage } from "./outage";
import type { Traffic } from "./traffic";

/** One failure under one traffic matrix. */
export interface Scenario {
  outage: Outage;
  matrix: string | undefined;
  traffic: Traffic;
}
