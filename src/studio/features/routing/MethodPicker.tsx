import type { ReactNode } from "react";
import { METHOD_LABELS, METHOD_NAMES, type MethodName } from "../../../model/routing";
import { METHOD_HELP } from "../../../studies/routing/options";
import { routeBy } from "../solve/commands";
import { useMethod } from "../solve/options";

export function MethodPicker(): ReactNode {
  const method = useMethod();
  return (
    <select
      className="method-picker"
      aria-label="Routing method"
      title={METHOD_HELP[method]}
      value={method}
      onChange={(event) => void routeBy(event.target.value as MethodName)}
    >
      {METHOD_NAMES.map((name) => (
        <option key={name} value={name} title={METHOD_HELP[name]}>
          {METHOD_LABELS[name]}
        </option>
      ))}
    </select>
  );
}
