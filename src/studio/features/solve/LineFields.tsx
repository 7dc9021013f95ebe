import type { ReactNode } from "react";
import type { LineSystem } from "../../../model/schema";
import { getCommonNumberProps } from "../../components/multiRowFields";
import { useLengthUnit } from "../../state/preferences";
import { NumberField } from "../../components/Field";
import { createRangeValidator, validateDecibels } from "../../components/validators";

type LineField = keyof LineSystem;

const FIELDS: Record<LineField, [label: string, unit: string, faultOf: typeof validateDecibels, help?: string]> = {
  marginDb: ["Margin", "dB", validateDecibels, "Kept above the OSNR that a mode needs, for ageing and repairs."],
  terminalOsnrDb: ["Terminal OSNR", "dB", validateDecibels, "Transmitter, add and drop together, in 0.1 nm."],
  lossDbPerKm: ["Fibre loss", "dB/km", createRangeValidator(0.001, 10)],
  amplifierKm: ["Amplifier spacing", "km", createRangeValidator(1)],
  noiseFigureDb: ["Noise figure", "dB", validateDecibels],
  launchDbm: ["Launch power", "dBm", validateDecibels, "For one 50 GHz channel."],
  roadmOutputDbm: ["Power into the booster", "dBm", validateDecibels],
};

/** The fields in which one span may differ from the project. */
export const SPAN_LINE_FIELDS = ["lossDbPerKm", "amplifierKm", "noiseFigureDb", "launchDbm", "roadmOutputDbm"] as const;

interface LineFieldsProps {
  fields: readonly LineField[];
  /** The line systems being edited. A field on which they differ shows as mixed. */
  lines: readonly (LineSystem | undefined)[];
  /** The values that apply to empty fields. */
  inherited: Required<LineSystem>;
  onChange(patch: Partial<LineSystem>): void;
}

export function LineFields({ fields, lines, inherited, onChange }: LineFieldsProps): ReactNode {
  const length = useLengthUnit();
  return fields.map((field) => {
    const [label, unit, validate, help] = FIELDS[field];
    const isLength = unit === "km";
    const toDisplayUnit = (value: number | undefined): number | undefined =>
      isLength && value ? length.fromKm(value) : value;
    return (
      <NumberField
        key={field}
        label={label}
        help={help}
        unit={isLength ? length.symbol : unit}
        {...getCommonNumberProps(
          lines,
          (line) => toDisplayUnit(line?.[field]),
          String(toDisplayUnit(inherited[field])),
        )}
        validate={validate}
        onChange={(value) => onChange({ [field]: isLength && value ? length.toKm(value) : value })}
      />
    );
  });
}
