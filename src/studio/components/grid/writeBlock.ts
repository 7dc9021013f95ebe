import { InputError, isInputError } from "../../../model/errors";
import type { Project } from "../../../model/schema";
import type { RowPatch } from "./readBlock";
import type { Table } from "./table";

/** Applies all of `patches`, or throws an InputError that names the row that failed validation. */
export function writeBlock<Row>(project: Project, { rows, writer }: Table<Row>, patches: RowPatch<Row>[]): Project {
  const updates = patches.filter(({ index }) => index !== undefined);
  const additions = patches.filter(({ index }) => index === undefined);
  const updatesByRow = new Map(updates.map((update) => [rows[update.index!], update]));
  let current = patches[0];
  const getPatch = (row: Row): Partial<Row> => (current = updatesByRow.get(row)!).patch;
  function* iterateNewRows(): Generator<Partial<Row>> {
    for (current of additions) yield current.patch;
  }
  try {
    const indices = updates.map(({ index }) => index!);
    const updated = indices.length > 0 ? writer!.update(project, indices, getPatch) : project;
    return additions.length > 0 ? writer!.add(updated, iterateNewRows()) : updated;
  } catch (error) {
    if (!isInputError(error) || patches.length === 1) throw error;
    throw new InputError(`Nothing was changed. Row ${current.number}: ${error.message}`);
  }
}
