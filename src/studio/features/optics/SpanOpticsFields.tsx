import type { ReactNode } from "react";
import { hasOsnrLimits } from "../../../model/catalogue";
import type { Patch } from "../../../model/edits/rows";
import { applyLinePatch } from "../../../model/edits/settings";
import type { Span } from "../../../model/schema";
import { formatNumber } from "../../../model/units";
import { getLineSystem, getSpanGsnrDb } from "../../../optics/signal";
import { LineFields, SPAN_LINE_FIELDS } from "../solve/LineFields";
import { useProject } from "../../state/project";
import { NumberField } from "../../components/Field";
import { validateDecibels, validatePositive, createIntegerValidator } from "../../components/validators";
import { getCommonNumberProps } from "../../components/multiRowFields";

/** The span fields that apply under the project's catalogue and spectrum settings. */
export function SpanOpticsFields({
  spans,
  onChange,
}: {
  spans: Span[];
  onChange(patch: Patch<Span>): void;
}): ReactNode {
  const project = useProject();
  const { spectrum } = project.settings;
  const computed = spans.length === 1 ? `${formatNumber(getSpanGsnrDb(project, spans[0]), 1)}, computed` : "computed";
  const isComputed = spans.some(({ gsnrDb }) => gsnrDb === undefined);
  return (
    <>
      {hasOsnrLimits(project) && (
        <NumberField
          label="GSNR"
          unit="dB"
          {...getCommonNumberProps(spans, ({ gsnrDb }) => gsnrDb, computed)}
          validate={validateDecibels}
          onChange={(gsnrDb) => onChange({ gsnrDb })}
        />
      )}
      {hasOsnrLimits(project) && isComputed && (
        <details>
          <summary>Its own line system</summary>
          <LineFields
            fields={SPAN_LINE_FIELDS}
            lines={spans.map(({ line }) => line)}
            inherited={getLineSystem(project)}
            onChange={(patch) => onChange(({ line }) => ({ line: applyLinePatch(line, patch) }))}
          />
        </details>
      )}
      {spectrum && (
        <details>
          <summary>Fibre pairs and band</summary>
          <NumberField
            label="Pairs lit already"
            {...getCommonNumberProps(spans, ({ fibres }) => fibres, "1")}
            validate={createIntegerValidator(0)}
            onChange={(fibres) => onChange({ fibres })}
          />
          <NumberField
            label="Most pairs"
            {...getCommonNumberProps(spans, ({ maxFibres }) => maxFibres, "no limit")}
            validate={createIntegerValidator(0)}
            onChange={(maxFibres) => onChange({ maxFibres })}
          />
          <NumberField
            label="Band"
            help="Beyond 4,800 GHz a pair needs L-band amplifiers, priced in Project settings."
            unit="GHz"
            {...getCommonNumberProps(spans, ({ bandGhz }) => bandGhz, String(spectrum.bandGhz))}
            validate={validatePositive}
            onChange={(bandGhz) => onChange({ bandGhz })}
          />
        </details>
      )}
    </>
  );
}
