import { useMemo, type ReactNode } from "react";
import {
  PARAMETER_LABELS,
  RANGE_OPTIONS,
  TRIAL_OPTIONS,
  type Parameter,
  type RangeOptions,
  type TrialOptions,
} from "../../../studies/whatIf/options";
import {
  listSweepParameters,
  sweepParameter,
  getDefaultRange,
  type ParameterSweep,
} from "../../../studies/whatIf/parameterSweep";
import { checkDesignInputs, type WhatIfResult } from "../../../studies/whatIf/study";
import { hasCatalogue } from "../../../model/catalogue";
import type { NumberOption } from "../../../model/options";
import type { Project } from "../../../model/schema";
import { formatNumber } from "../../../model/units";
import { useInputs } from "../../state/inputs";
import { SelectField } from "../../components/Field";
import { LineChart, type Chart } from "../../components/study/LineChart";
import { StudyFrame } from "../../components/study/StudyFrame";
import { StudyOptionFields } from "../../components/study/StudyOptionFields";
import { CostTable } from "./CostTable";
import { Conclusion, ExposureNote } from "./notes";
import { defineWhatIfStudy } from "./whatIfStudy";
import { StudyLayout } from "./StudyLayout";

const SCALING_HELP: Partial<Record<Parameter, string>> = {
  reach: "The farthest mode's. The others keep in proportion.",
  "regen-price": "The first transceiver's. The others keep in proportion.",
};

/** Returns `selected` if it applies to `project`, and otherwise the default parameter. */
function resolveParameter(project: Project, selected: Parameter | undefined): Parameter {
  const available = listSweepParameters(project);
  return [selected, "reach", "margin"].map((candidate) => available.find((each) => each === candidate)).find(Boolean)!;
}

const sweepStudy = defineWhatIfStudy<RangeOptions & TrialOptions & { parameter: Parameter }, ParameterSweep>(
  (project, { parameter, ...options }) => sweepParameter(project, resolveParameter(project, parameter), options),
);

export function Sweep(): ReactNode {
  const project = useInputs();
  const parameter = resolveParameter(project, sweepStudy.use().options.parameter);
  const defaults = getDefaultRange(project, parameter);
  const descriptors = {
    ...RANGE_OPTIONS,
    from: { ...(RANGE_OPTIONS.from as NumberOption), default: defaults.from },
    to: { ...(RANGE_OPTIONS.to as NumberOption), default: defaults.to },
  };
  const setParameter = (selected: Parameter): void => {
    const isDefault = selected === resolveParameter(project, undefined);
    sweepStudy.setOptions({ parameter: isDefault ? undefined : selected, from: undefined, to: undefined });
  };
  const inputs = (
    <>
      <SelectField
        label="Vary"
        value={parameter}
        help={hasCatalogue(project) ? SCALING_HELP[parameter] : undefined}
        options={listSweepParameters(project).map((each) => [each, PARAMETER_LABELS[each]])}
        onChange={setParameter}
      />
      <StudyOptionFields study={sweepStudy} descriptors={descriptors} />
    </>
  );
  return (
    <StudyLayout inputs={inputs}>
      <StudyFrame
        study={sweepStudy}
        descriptors={TRIAL_OPTIONS}
        startLabel="Sweep"
        description="Design for each value of one parameter, and chart the cost with its proven bound."
        getUnmetPrecondition={checkDesignInputs}
      >
        {(sweep) => <SweepResults sweep={sweep} />}
      </StudyFrame>
    </StudyLayout>
  );
}

function SweepResults({ sweep }: { sweep: WhatIfResult<ParameterSweep> }): ReactNode {
  const { parameter, points } = sweep;
  const chart = useMemo(() => buildCostChart(sweep), [sweep]);
  return (
    <div className="study-row">
      <div className="study-table">
        <Conclusion result={sweep} />
        <ExposureNote costSummaries={points} />
        <CostTable
          label="Cost by value"
          heading={PARAMETER_LABELS[parameter]}
          rows={points.map((point) => ({ ...point, label: formatNumber(point.value, parameter === "reach" ? 0 : 3) }))}
        />
      </div>
      <div className="chart-stack">
        <LineChart chart={chart} />
      </div>
    </div>
  );
}

function buildCostChart({ parameter, points }: ParameterSweep): Chart {
  return {
    title: "Cost of the design",
    x: { label: PARAMETER_LABELS[parameter], unit: "number" },
    y: { label: "Cost", unit: "money" },
    xs: points.map(({ value }) => value),
    lines: [
      { name: "Cost", ys: points.map(({ cost }) => cost) },
      { name: "Lower bound", ys: points.map(({ lowerBound }) => lowerBound) },
    ],
  };
}
