import type { ReactNode } from "react";
import { IMPORT_OPTIONS, type ImportSettings } from "../../../io/draft/options";
import type { ImportOutcome } from "../../../io/draft/outcome";
import { validateOption } from "../../../model/options";
import { NumberField, SelectField, SwitchField } from "../../components/Field";
import type { ChoiceProps } from "./choices";

type Name = keyof ImportSettings;

const NAMES = Object.keys(IMPORT_OPTIONS) as Name[];

/** Shows the settings relevant to the pending files, and collapses the rest. */
export function ImportSettingsForm({
  outcome,
  choices,
  onChange,
}: { outcome?: ImportOutcome } & ChoiceProps): ReactNode {
  const { files = [], assumptions = [], problems = [] } = outcome ?? {};
  const relevant = new Set<string | undefined>([
    ...Object.keys(choices),
    ...[...assumptions, ...problems].map(({ option }) => option),
  ]);
  if (files.some(({ demands }) => demands > 0)) relevant.add("mirror").add("scale");
  const renderFields = (areRelevant: boolean): ReactNode =>
    NAMES.filter((name) => relevant.has(name) === areRelevant).map((name) => (
      <Setting key={name} name={name} choices={choices} onChange={onChange} />
    ));
  return (
    <section className="import-settings">
      <h3>How to read them</h3>
      {renderFields(true)}
      <details>
        <summary>More settings</summary>
        {renderFields(false)}
      </details>
    </section>
  );
}

function Setting({ name, choices, onChange }: { name: Name } & ChoiceProps): ReactNode {
  const option = IMPORT_OPTIONS[name];
  const value = choices[name] ?? option.default;
  const field = {
    label: option.label,
    help: option.help,
    onChange: (newValue: unknown) => onChange({ [name]: newValue }),
  };
  if (option.kind === "switch") return <SwitchField {...field} value={value as boolean} />;
  if (option.kind === "choice")
    return <SelectField {...field} value={value as string} options={Object.entries(option.choices)} />;
  return <NumberField {...field} value={value as number} validate={(number) => validateOption(option, number)} />;
}
