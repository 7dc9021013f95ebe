import { useState, type ReactNode } from "react";
import { LIMITS } from "../../../model/limits";
import { formatCount } from "../../../text/phrases";
import { getDefaultRateGbps } from "../../../model/catalogue";
import {
  generateGravityDemands,
  listTrafficEndpoints,
  generateUniformDemands,
  DEFAULT_WAVELENGTHS_PER_SITE,
} from "../../../model/gravity";
import { formatGbps } from "../../../model/units";
import { closeDialog } from "../../state/dialog";
import { editProject, useProject } from "../../state/project";
import { getSelectedIds } from "../../state/selection";
import { useView } from "../../state/view";
import { Button } from "../../components/Button";
import { Dialog } from "../../components/Dialog";
import { NumberField, SelectField, TextField } from "../../components/Field";
import { validatePositive, createIntegerValidator } from "../../components/validators";

const MODELS = [
  ["gravity", "Gravity"],
  ["uniform", "Uniform"],
] as const;
const MODEL_HELP = {
  gravity: "Each pair's traffic follows the product of its ends' weights. A node with no weight gets a random one.",
  uniform: "Every pair gets the same traffic.",
};

const SLOW_SOLVE_DEMAND_COUNT = 20_000;

export function GenerateDialog(): ReactNode {
  const project = useProject();
  const selectedNodeIds = new Set(getSelectedIds("node"));
  const endpoints =
    selectedNodeIds.size > 1
      ? project.nodes.filter(({ id }) => selectedNodeIds.has(id))
      : listTrafficEndpoints(project);
  const pairCount = endpoints.length * (endpoints.length - 1);
  const [model, setModel] = useState<keyof typeof MODEL_HELP>("gravity");
  const [totalGbps, setTotalGbps] = useState(
    endpoints.length * DEFAULT_WAVELENGTHS_PER_SITE * getDefaultRateGbps(project),
  );
  const [seed, setSeed] = useState(1);
  const [matrixName, setMatrixName] = useState(useView.getState().matrix ?? "");
  const matrix = matrixName.trim() || undefined;
  const retainedDemands = project.demands.filter((demand) => demand.matrix !== matrix);
  const replacedCount = project.demands.length - retainedDemands.length;
  const errorMessage =
    pairCount === 0
      ? "Traffic needs two ends: give another node a router."
      : validateDemandCount(retainedDemands.length + pairCount);

  const generateDemands = (): void => {
    const generated =
      model === "gravity"
        ? generateGravityDemands(endpoints, totalGbps, seed)
        : generateUniformDemands(endpoints, totalGbps);
    const demands = retainedDemands.concat(
      matrix === undefined ? generated : generated.map((demand) => ({ ...demand, matrix })),
    );
    editProject("Generate traffic", (latest) => ({ ...latest, demands }));
    if (matrix !== undefined) useView.setState({ matrix });
    closeDialog();
  };
  return (
    <Dialog
      title="Generate traffic"
      description={`Between every pair of ${selectedNodeIds.size > 1 ? "the selected" : "the network's"} ${formatCount(endpoints.length, "site")}.`}
      actions={
        <>
          <Button onClick={closeDialog}>Cancel</Button>
          <Button variant="primary" disabled={errorMessage !== undefined} onClick={generateDemands}>
            Generate
          </Button>
        </>
      }
    >
      <SelectField label="Model" help={MODEL_HELP[model]} value={model} options={MODELS} onChange={setModel} />
      <NumberField
        label="Total traffic"
        unit="Gbps"
        help={`${formatCount(pairCount, "demand")}, of ${formatGbps(totalGbps / (pairCount || 1))} on average.`}
        value={totalGbps}
        validate={validatePositive}
        onChange={(gbps) => setTotalGbps(gbps!)}
      />
      {model === "gravity" && (
        <NumberField
          label="Seed"
          help="Another seed gives other random weights."
          value={seed}
          validate={createIntegerValidator(-Infinity)}
          onChange={(value) => setSeed(value!)}
        />
      )}
      <TextField
        label="Matrix"
        help="Name it, such as day or night, to plan for several traffic matrices."
        placeholder="every matrix"
        value={matrixName}
        onChange={setMatrixName}
      />
      {errorMessage && <p className="callout danger">{errorMessage}</p>}
      {!errorMessage && pairCount > SLOW_SOLVE_DEMAND_COUNT && (
        <p className="callout warning">
          So many demands will be slow to solve. To make fewer, select the nodes that send traffic first.
        </p>
      )}
      {!errorMessage && replacedCount > 0 && (
        <p className="callout warning">This replaces {formatCount(replacedCount, "demand")}. Undo brings them back.</p>
      )}
    </Dialog>
  );
}

function validateDemandCount(demands: number): string | undefined {
  if (demands <= LIMITS.demands.max) return undefined;
  return `A project holds at most ${formatCount(LIMITS.demands.max, "demand")}. Select the nodes that send traffic first.`;
}
