import { ToggleGroup } from "radix-ui";
import type { ReactNode } from "react";

interface SegmentedControlProps<Value extends string> {
  label: string;
  value: Value;
  options: readonly (readonly [value: Value, label: string, hint?: string])[];
  onChange(value: NoInfer<Value>): void;
}

/** A single-select toggle group. */
export function SegmentedControl<Value extends string>({
  label,
  value,
  options,
  onChange,
}: SegmentedControlProps<Value>): ReactNode {
  return (
    <ToggleGroup.Root
      type="single"
      className="segmented"
      aria-label={label}
      value={value}
      onValueChange={(selected) => selected && onChange(selected as Value)}
    >
      {options.map(([option, text, hint]) => (
        <ToggleGroup.Item key={option} value={option} title={hint}>
          {text}
        </ToggleGroup.Item>
      ))}
    </ToggleGroup.Root>
  );
}
