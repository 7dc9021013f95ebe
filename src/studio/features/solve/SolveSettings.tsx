import { Play } from "lucide-react";
import type { ReactNode } from "react";
import type { OptionDescriptor } from "../../../model/options";
import { METHOD_LABELS, type MethodName } from "../../../model/routing";
import type { ResultKind } from "../../../model/inputsHash";
import { DESIGN_OPTIONS } from "../../../sox/options";
import { METHOD_HELP, listOptionNames, ROUTING_OPTIONS } from "../../../studies/routing/options";
import { closeDialog } from "../../state/dialog";
import { setPreferences, usePreferences } from "../../state/preferences";
import { editProject, useProject } from "../../state/project";
import { RESULT_KIND_BY_MODE, useView } from "../../state/view";
import { Button } from "../../components/Button";
import { Dialog } from "../../components/Dialog";
import { SwitchField } from "../../components/Field";
import { OptionFields } from "../../components/OptionFields";
import { getSolveOptions, setSolveOptions, useMethod } from "./options";

function getOptionsForm(
  kind: ResultKind,
  method: MethodName,
): { descriptors: Record<string, OptionDescriptor>; description: string } {
  if (kind === "design")
    return {
      descriptors: DESIGN_OPTIONS,
      description: "How to search for the cheapest equipment that survives every failure.",
    };
  return {
    descriptors: Object.fromEntries(listOptionNames(method).map((name) => [name, ROUTING_OPTIONS[name]])),
    description: `${METHOD_LABELS[method]}: ${METHOD_HELP[method]}${method === "igp" ? " There is nothing to set." : ""}`,
  };
}

export function SolveSettings({ onSolve }: { onSolve(): Promise<void> }): ReactNode {
  const kind = RESULT_KIND_BY_MODE[useView((view) => view.mode)];
  const { descriptors, description } = getOptionsForm(kind, useMethod());
  const values = getSolveOptions(useProject(), kind);
  const saveOptions = (options: object): boolean =>
    editProject("Change solve settings", (project) => setSolveOptions(project, kind, options));
  const replans = usePreferences((preferences) => preferences.replans);
  const actions = (
    <>
      <Button onClick={() => saveOptions({})}>Reset to defaults</Button>
      <Button
        variant="primary"
        icon={Play}
        onClick={() => {
          closeDialog();
          void onSolve();
        }}
      >
        Solve
      </Button>
    </>
  );
  return (
    <Dialog title="Solve settings" description={description} actions={actions}>
      {kind === "design" && (
        <SwitchField
          label="Re-plan after each edit"
          help="Design again by itself, from the last design, unless that took over half a minute."
          value={replans}
          onChange={(isOn) => setPreferences({ replans: isOn })}
        />
      )}
      <OptionFields
        descriptors={descriptors}
        values={values}
        onChange={(name, value) => saveOptions({ ...values, [name]: value })}
      />
    </Dialog>
  );
}
