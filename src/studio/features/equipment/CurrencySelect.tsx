import type { ReactNode } from "react";
import { applyPatch } from "../../../model/edits/rows";
import { getCurrency } from "../../../text/money";
import { useInputs } from "../../state/inputs";
import { editProject } from "../../state/project";
import { SelectField } from "../../components/Field";

const HELP = "Labels the prices, and converts nothing.";
const COMMON_CURRENCIES = ["USD", "EUR", "GBP"];

function useCurrencies(): { value: string; options: [code: string, label: string][]; onChange(code: string): void } {
  const currency = getCurrency(useInputs().settings);
  const codes = new Set([...COMMON_CURRENCIES, ...(currency ? [currency] : []), ...Intl.supportedValuesOf("currency")]);
  return {
    value: currency ?? "",
    options: ["", ...codes].map((code) => [code, code || "No currency"]),
    onChange: (code) =>
      editProject("Change the currency", (project) => ({
        ...project,
        settings: applyPatch(project.settings, { currency: code || undefined }),
      })),
  };
}

export function CurrencyField(): ReactNode {
  return <SelectField label="Currency" help={HELP} {...useCurrencies()} />;
}

/** The toolbar variant of `CurrencyField`. */
export function CurrencySelect(): ReactNode {
  const { value, options, onChange } = useCurrencies();
  return (
    <select
      className="currency"
      aria-label="Currency"
      title={HELP}
      value={value}
      onChange={({ target }) => onChange(target.value)}
    >
      {options.map(([code, label]) => (
        <option key={code} value={code}>
          {label}
        </option>
      ))}
    </select>
  );
}
