import type { ReactNode } from "react";
import { applyPatch } from "../../../model/edits/rows";
import { RELIABILITY_OPTIONS, listReliabilityInputs } from "../../../model/reliability";
import { editSettings } from "../solve/OpticalSettings";
import { closeDialog } from "../../state/dialog";
import { useProject } from "../../state/project";
import { Button } from "../../components/Button";
import { Dialog } from "../../components/Dialog";
import { OptionFields } from "../../components/OptionFields";

export function RatesDialog(): ReactNode {
  const project = useProject();
  const { reliability = {} } = project.settings;
  return (
    <Dialog
      title="Failure rates"
      description="They hold for every span, link, router and risk group that states no availability of its own."
      actions={<Button onClick={closeDialog}>Done</Button>}
    >
      <OptionFields
        descriptors={RELIABILITY_OPTIONS}
        values={reliability}
        onChange={(name, value) => editSettings({ reliability: applyPatch(reliability, { [name]: value }) })}
      />
      {listReliabilityInputs(project).length > 0 ? (
        <p className="muted">The tables have columns for each thing&rsquo;s own availability, and for targets.</p>
      ) : (
        <Button onClick={() => editSettings({ reliability })}>Add availabilities and targets to the tables</Button>
      )}
    </Dialog>
  );
}
