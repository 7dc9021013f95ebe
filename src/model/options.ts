import { InputError } from "./errors";

interface Described {
  label: string;
  /** One sentence, shown under the form field and in --help. */
  help: string;
}

export interface NumberOption extends Described {
  kind: "number" | "integer";
  /** Undefined means that the option is off by default. */
  default: number | undefined;
  min: number;
  max?: number;
  /** A fraction, which a form shows in percent. */
  isFraction?: boolean;
  /** The value's name in --help, such as SECONDS. */
  placeholder: string;
}

interface ChoiceOption<Choice extends string = string> extends Described {
  kind: "choice";
  default: Choice;
  /** The help text of each choice. */
  choices: Record<Choice, string>;
}

interface SwitchOption extends Described {
  kind: "switch";
  default: boolean;
}

export type OptionDescriptor = NumberOption | ChoiceOption | SwitchOption;

/** Describes an algorithm's options for its form, its flags (timeLimit is --time-limit) and the API. */
export type Descriptors<Options> = Record<keyof Options, OptionDescriptor>;

/** The validation error for `value`, or undefined if it is valid. */
export function validateOption(option: OptionDescriptor, value: unknown): string | undefined {
  if (option.kind === "switch") return typeof value === "boolean" ? undefined : "must be true or false";
  if (option.kind === "choice") {
    const choices = Object.keys(option.choices);
    return choices.includes(value as string) ? undefined : `must be one of ${choices.join(", ")}`;
  }
  const { kind, min, max = Infinity } = option;
  const isNumber = kind === "integer" ? Number.isInteger(value) : Number.isFinite(value);
  if (isNumber && (value as number) >= min && (value as number) <= max) return undefined;
  const range = max === Infinity ? `of at least ${min}` : `from ${min} to ${max}`;
  return `must be ${kind === "integer" ? "a whole number" : "a number"} ${range}`;
}

/** Applies defaults, and throws an InputError for an invalid value. */
export function resolveOptions<Options>(descriptors: Descriptors<Options>, input: Partial<Options> = {}): Options {
  const entries = Object.entries<OptionDescriptor>(descriptors).map(([name, option]) => {
    const value = input[name as keyof Options] ?? option.default;
    const error = value === undefined ? undefined : validateOption(option, value);
    if (error) throw new InputError(`${name} ${error}, not ${String(value)}`);
    return [name, value];
  });
  return Object.fromEntries(entries) as Options;
}

export function createIntegerOption(
  label: string,
  help: string,
  defaultValue: number,
  min: number,
  max: number,
): NumberOption {
  return { kind: "integer", label, help, default: defaultValue, min, max, placeholder: "N" };
}
