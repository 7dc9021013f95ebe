import type { Descriptors } from "../../model/options";

export interface GrowthOptions {
  growth: number;
  years: number;
}

export const GROWTH_OPTIONS: Descriptors<GrowthOptions> = {
  growth: {
    kind: "number",
    label: "Growth, % a year",
    help: "Every demand grows by this percentage each year.",
    default: 25,
    min: 0,
    max: 300,
    placeholder: "PERCENT",
  },
  years: {
    kind: "integer",
    label: "Years",
    help: "How many years to plan after today.",
    default: 5,
    min: 1,
    max: 20,
    placeholder: "N",
  },
};
