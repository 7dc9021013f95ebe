import { useId, useState, type ComponentProps, type ReactNode } from "react";
import { isInputError } from "../../model/errors";
import { parseNumberField } from "./numberText";

interface FieldProps<Value> {
  label: string;
  help?: string;
  value: Value;
  /** Text and number fields call this on Enter or blur, so that one edit is one undo step. */
  onChange(value: NoInfer<Value>): void;
}

interface ControlProps {
  id: string;
  "aria-describedby"?: string;
}

function LabelledControl(props: {
  label: string;
  help?: string;
  isWide?: boolean;
  children(control: ControlProps): ReactNode;
}): ReactNode {
  const id = useId();
  return (
    <div className={props.isWide ? "field wide" : "field"}>
      <label htmlFor={id}>{props.label}</label>
      {props.children({ id, "aria-describedby": props.help && `${id}-help` })}
      {props.help && <p id={`${id}-help`}>{props.help}</p>}
    </div>
  );
}

type DraftProps = Omit<ComponentProps<"input">, "value" | "onChange"> & {
  value: string;
  onCommit(text: string): void;
  /** Returns an error message for invalid text, which stays in the input and is not committed. */
  validate?(text: string): string | undefined;
};

export function DraftInput({ value, onCommit, validate, ...rest }: DraftProps): ReactNode {
  const [draft, setDraft] = useState<string>();
  const errorMessage = draft === undefined ? undefined : validate?.(draft);
  const commitDraft = (): void => {
    if (draft === undefined || errorMessage) return;
    setDraft(undefined);
    if (draft !== value) onCommit(draft);
  };
  return (
    <>
      <input
        autoComplete="off"
        spellCheck={false}
        {...rest}
        value={draft ?? value}
        aria-invalid={errorMessage !== undefined}
        onChange={(event) => setDraft(event.target.value)}
        onBlur={commitDraft}
        onKeyDown={({ key }) => (key === "Enter" ? commitDraft() : key === "Escape" && setDraft(undefined))}
      />
      {errorMessage && (
        <span className="field-fault" role="alert">
          {errorMessage}
        </span>
      )}
    </>
  );
}

/** Commits the focused input's draft. Call it before unmounting a field, since unmounting fires no blur event. */
export function commitFocusedInput(): void {
  if (document.activeElement instanceof HTMLInputElement) document.activeElement.blur();
}

export function TextField({
  value,
  onChange,
  placeholder,
  ...text
}: FieldProps<string> & { placeholder?: string }): ReactNode {
  return (
    <LabelledControl {...text}>
      {(control) => <DraftInput {...control} value={value} placeholder={placeholder} onCommit={onChange} />}
    </LabelledControl>
  );
}

interface NumberFieldProps extends FieldProps<number | undefined> {
  unit?: string;
  /** Describes the empty value. If undefined, the field is required. */
  placeholder?: string;
  validate?(value: number): string | undefined;
}

export function NumberField({ value, onChange, unit, placeholder, validate, ...text }: NumberFieldProps): ReactNode {
  const validateText = (input: string): string | undefined => {
    if (input.trim() === "") return placeholder === undefined ? "Enter a number" : undefined;
    try {
      const number = parseNumberField(input, unit);
      return validate?.(number);
    } catch (error) {
      if (isInputError(error)) return error.message;
      throw error;
    }
  };
  return (
    <LabelledControl {...text}>
      {(control) => (
        <span className="with-unit" data-unit={unit}>
          <DraftInput
            {...control}
            inputMode="decimal"
            value={String(value ?? "")}
            placeholder={placeholder}
            validate={validateText}
            onCommit={(input) => onChange(input.trim() === "" ? undefined : parseNumberField(input, unit))}
          />
        </span>
      )}
    </LabelledControl>
  );
}

export function SelectField<Value extends string>(
  props: FieldProps<Value> & { options: readonly (readonly [value: Value, label: string])[]; isWide?: boolean },
): ReactNode {
  const { value, onChange, options, ...text } = props;
  return (
    <LabelledControl {...text}>
      {(control) => (
        <select {...control} value={value} onChange={(event) => onChange(event.target.value as Value)}>
          {options.map(([option, label]) => (
            <option key={option} value={option}>
              {label}
            </option>
          ))}
        </select>
      )}
    </LabelledControl>
  );
}

export function SwitchField({ value, onChange, ...text }: FieldProps<boolean>): ReactNode {
  return (
    <LabelledControl {...text}>
      {(control) => (
        <input {...control} type="checkbox" checked={value} onChange={(event) => onChange(event.target.checked)} />
      )}
    </LabelledControl>
  );
}
