import type { ImportOptions } from "../../../io/draft/options";

/** The props of a component that displays and edits the user's import options. */
export interface ChoiceProps {
  choices: ImportOptions;
  onChange(changes: ImportOptions): void;
}
