import type { ReactNode } from "react";
import { updateDemands } from "../../../model/edits/demands";
import { updateLinks } from "../../../model/edits/links";
import type { Patch } from "../../../model/edits/rows";
import { updateSpans } from "../../../model/edits/spans";
import type { Demand, Link, Span } from "../../../model/schema";
import { useMethod } from "../solve/options";
import { useLengthUnit } from "../../state/preferences";
import { editProject, useProject } from "../../state/project";
import { NumberField, SelectField, SwitchField } from "../../components/Field";
import { createRangeValidator, validatePositive } from "../../components/validators";
import { SpanOpticsFields } from "../optics/SpanOpticsFields";
import { filterRowsById, getCommonSelectProps, getCommonNumberProps } from "../../components/multiRowFields";

export function SpanFields({ ids }: { ids: string[] }): ReactNode {
  const { spans } = useProject();
  const unit = useLengthUnit();
  const rows = filterRowsById(spans, ids);
  const applyPatch = (patch: Patch<Span>): void =>
    void editProject("Edit span", (project) => updateSpans(project, ids, patch));
  return (
    <>
      <NumberField
        label="Length"
        unit={unit.symbol}
        {...getCommonNumberProps(rows, ({ km }) => unit.fromKm(km))}
        validate={createRangeValidator(0)}
        onChange={(length) => length !== undefined && applyPatch({ km: unit.toKm(length) })}
      />
      <SwitchField
        label="Length follows the map"
        value={rows.every(({ estimated }) => estimated)}
        onChange={(estimated) => applyPatch({ estimated: estimated || undefined })}
      />
      <SpanOpticsFields spans={rows} onChange={applyPatch} />
    </>
  );
}

export function LinkFields({ ids }: { ids: string[] }): ReactNode {
  const { links } = useProject();
  const unit = useLengthUnit();
  const rows = filterRowsById(links, ids);
  const applyPatch = (patch: Partial<Link>): void =>
    void editProject("Edit link", (project) => updateLinks(project, ids, patch));
  const usesIgpMetrics = useMethod() !== "red";
  const metricFields = (
    <>
      <NumberField
        label="IGP metric"
        {...getCommonNumberProps(rows, ({ metric }) => metric, "1")}
        validate={createRangeValidator(0)}
        onChange={(metric) => applyPatch({ metric })}
      />
      <NumberField
        label="Reverse metric"
        {...getCommonNumberProps(rows, ({ reverseMetric }) => reverseMetric, "the same")}
        validate={createRangeValidator(0)}
        onChange={(reverseMetric) => applyPatch({ reverseMetric })}
      />
    </>
  );
  return (
    <>
      <NumberField
        label="Capacity"
        unit="Gbps"
        {...getCommonNumberProps(rows, ({ gbps }) => gbps)}
        validate={validatePositive}
        onChange={(gbps) => gbps !== undefined && applyPatch({ gbps })}
      />
      {usesIgpMetrics && metricFields}
      <details>
        <summary>More fields</summary>
        <NumberField
          label="Reverse capacity"
          unit="Gbps"
          {...getCommonNumberProps(rows, ({ reverseGbps }) => reverseGbps, "the same")}
          validate={validatePositive}
          onChange={(reverseGbps) => applyPatch({ reverseGbps })}
        />
        {!usesIgpMetrics && metricFields}
        <NumberField
          label="Length"
          unit={unit.symbol}
          {...getCommonNumberProps(rows, ({ km }) => km && unit.fromKm(km), "none")}
          validate={createRangeValidator(0)}
          onChange={(length) => applyPatch({ km: length && unit.toKm(length) })}
        />
      </details>
    </>
  );
}

export function DemandFields({ ids }: { ids: string[] }): ReactNode {
  const { demands, classes = [] } = useProject();
  const indices = ids.map(Number);
  const rows = indices.map((index) => demands[index]);
  const applyPatch = (patch: Partial<Demand>): void =>
    void editProject("Edit demand", (project) => updateDemands(project, indices, patch));
  return (
    <>
      <NumberField
        label="Traffic"
        unit="Gbps"
        {...getCommonNumberProps(rows, ({ gbps }) => gbps)}
        validate={createRangeValidator(0)}
        onChange={(gbps) => gbps !== undefined && applyPatch({ gbps })}
      />
      <NumberField
        label="Latency limit"
        unit="ms"
        {...getCommonNumberProps(rows, ({ maxLatencyMs }) => maxLatencyMs, "none")}
        validate={validatePositive}
        onChange={(maxLatencyMs) => applyPatch({ maxLatencyMs })}
      />
      {classes.length > 0 && (
        <SelectField
          label="Class"
          {...getCommonSelectProps(rows, (row) => row.class ?? "", [
            ["", "None"],
            ...classes.map(({ id }) => [id, id] as const),
          ])}
          onChange={(classId) => applyPatch({ class: classId || undefined })}
        />
      )}
    </>
  );
}
