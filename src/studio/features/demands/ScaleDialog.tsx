import { useState, type ReactNode } from "react";
import { formatCount } from "../../../text/phrases";
import { getPeakTotalGbps } from "../../../model/project";
import { scaleDemands } from "../../../model/edits/demands";
import { closeDialog } from "../../state/dialog";
import { editProject, useProject } from "../../state/project";
import { getSelectedRows } from "../../state/selection";
import { useView } from "../../state/view";
import { Button } from "../../components/Button";
import { Dialog } from "../../components/Dialog";
import { NumberField, SelectField } from "../../components/Field";
import { validatePositive } from "../../components/validators";

export function ScaleDialog(): ReactNode {
  const { demands } = useProject();
  const matrix = useView((view) => view.matrix);
  const allIndices = [...demands.keys()];
  const scopes = {
    all: allIndices,
    matrix: matrix === undefined ? [] : allIndices.filter((index) => demands[index].matrix === matrix),
    selected: getSelectedRows().demands,
  };
  const labels = { all: "All", matrix: `Matrix “${matrix}”`, selected: "Selected" };
  const [scope, setScope] = useState<keyof typeof scopes>(scopes.selected.length > 1 ? "selected" : "all");
  const [factor, setFactor] = useState(1.25);
  const indices = scopes[scope];
  const totalGbps = getPeakTotalGbps(indices.map((index) => demands[index]));
  const availableScopes = (Object.keys(scopes) as (typeof scope)[]).filter((name) => scopes[name].length > 0);
  const applyScale = (): void => {
    if (editProject("Scale traffic", (project) => scaleDemands(project, factor, indices))) closeDialog();
  };
  return (
    <Dialog
      title="Scale traffic"
      description={`Multiplies ${formatCount(indices.length, "demand")}. Give the factor, or the total that you want.`}
      actions={
        <>
          <Button onClick={closeDialog}>Cancel</Button>
          <Button variant="primary" onClick={applyScale}>
            Scale
          </Button>
        </>
      }
    >
      {availableScopes.length > 1 && (
        <SelectField
          label="Demands"
          value={scope}
          options={availableScopes.map((name) => [name, labels[name]])}
          onChange={setScope}
        />
      )}
      <NumberField
        label="Factor"
        unit="×"
        value={Number(factor.toPrecision(6))}
        validate={validatePositive}
        onChange={(value) => setFactor(value!)}
      />
      {totalGbps > 0 && (
        <NumberField
          label={
            new Set(indices.flatMap((index) => demands[index].matrix ?? [])).size > 1
              ? "New total, in the largest matrix"
              : "New total"
          }
          unit="Gbps"
          value={Number((totalGbps * factor).toFixed(3))}
          validate={validatePositive}
          onChange={(gbps) => setFactor(gbps! / totalGbps)}
        />
      )}
    </Dialog>
  );
}
