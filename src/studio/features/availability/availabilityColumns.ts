import { listReliabilityInputs } from "../../../model/reliability";
import type { Project } from "../../../model/schema";
import { createNumberColumn } from "../../components/grid/columns";
import type { Column } from "../../components/grid/table";

const COLUMN_LABELS = {
  availability: {
    name: "Availability (%)",
    help: "The share of time that it is up. If empty, the failure rates decide.",
  },
  routerAvailability: {
    name: "Router availability (%)",
    help: "The share of time that each of its routers is up. If empty, the failure rates decide.",
  },
  targetAvailability: { name: "Target (%)", help: "The least share of its traffic to deliver in the long run." },
};

/** Empty unless the project states a failure rate or an availability target. */
export function createAvailabilityColumns<Row>(
  project: Project,
  field: keyof Row & keyof typeof COLUMN_LABELS,
): Column<Row>[] {
  const header = { ...COLUMN_LABELS[field], width: 40 + 6 * COLUMN_LABELS[field].name.length };
  return listReliabilityInputs(project).length > 0
    ? [createNumberColumn<Row>(field, header, { max: 1, factor: 0.01 })]
    : [];
}
