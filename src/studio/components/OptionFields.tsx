import type { ReactNode } from "react";
import { validateOption, type OptionDescriptor } from "../../model/options";
import { roundFloatError } from "../../model/units";
import { NumberField, SelectField, SwitchField } from "./Field";
import { createRangeValidator } from "./validators";

interface OptionFieldsProps {
  descriptors: Record<string, OptionDescriptor>;
  /** A missing option displays its default. */
  values: Record<string, unknown>;
  onChange(name: string, value: unknown): void;
}

/** Units by the option's `placeholder` in --help. A field accepts its unit as a suffix. */
const UNITS: Record<string, string | undefined> = { PERCENT: "%", SECONDS: "s", GBPS: "Gbps" };

/** The form for an algorithm's options, generated from the descriptors that also define its CLI flags. */
export function OptionFields({ descriptors, values, onChange }: OptionFieldsProps): ReactNode {
  return Object.entries(descriptors).map(([name, option]) => {
    const value = values[name] ?? option.default;
    const commonProps = {
      label: option.label,
      help: option.help,
      onChange: (changed: unknown) => onChange(name, changed),
    };
    if (option.kind === "switch") return <SwitchField key={name} {...commonProps} value={value as boolean} />;
    if (option.kind === "choice") {
      const choices = Object.keys(option.choices).map((choice) => [choice, choice] as const);
      return (
        <SelectField
          key={name}
          {...commonProps}
          help={option.choices[value as string]}
          value={value as string}
          options={choices}
        />
      );
    }
    if (option.isFraction) {
      const { min, max = Infinity, default: defaultValue } = option;
      return (
        <NumberField
          key={name}
          {...commonProps}
          unit="%"
          value={value === undefined ? undefined : roundFloatError(100 * (value as number))}
          placeholder={defaultValue === undefined ? "not set" : String(100 * defaultValue)}
          validate={createRangeValidator(100 * min, 100 * max)}
          onChange={(percent) => onChange(name, percent && roundFloatError(percent / 100))}
        />
      );
    }
    return (
      <NumberField
        key={name}
        {...commonProps}
        unit={UNITS[option.placeholder]}
        value={value as number | undefined}
        placeholder={String(option.default ?? "not set")}
        validate={(input) => validateOption(option, input)?.replace(/^m/, "M")}
      />
    );
  });
}
