import type { Project } from "../../model/schema";
import { rankSpans } from "./candidateSpans";
import { compareBands, compareMatrices, priceTopClass } from "./comparisons";
import type { Parameter, RangeOptions, RankingOptions } from "./options";
import { sweepParameter, type ParameterSweep } from "./parameterSweep";
import { comparePolicies } from "./policies";
import type { Study } from "./study";
import { compareTransceivers } from "./transceivers";

export type WhatIfOptions = Partial<RangeOptions & RankingOptions>;

function createSweepStudy(parameter: Parameter): (project: Project, options: WhatIfOptions) => Study<ParameterSweep> {
  return (project, options) => sweepParameter(project, parameter, options);
}

/** The study behind each question of `what-if`. */
export const WHAT_IF_STUDIES = {
  reach: createSweepStudy("reach"),
  "regen-price": createSweepStudy("regen-price"),
  traffic: createSweepStudy("traffic"),
  margin: createSweepStudy("margin"),
  spans: rankSpans,
  restoration: comparePolicies,
  matrices: compareMatrices,
  "top-class": priceTopClass,
  band: compareBands,
  transceivers: compareTransceivers,
};

export type WhatIfQuestion = keyof typeof WHAT_IF_STUDIES;

export type WhatIfResults<Question extends WhatIfQuestion> = ReturnType<
  ReturnType<(typeof WHAT_IF_STUDIES)[Question]>["collectResults"]
>;
