import { InputError } from "../errors";
import type { Project, TrafficClass } from "../schema";
import { collectIds, applyPatch, requireUnusedId, type Patch } from "./rows";

/** Appends a class, which gives it the lowest priority. */
export function addClass(project: Project, trafficClass: TrafficClass): Project {
  requireUnusedId(collectIds(project.classes), "class", trafficClass.id);
  return { ...project, classes: [...(project.classes ?? []), validateClass(trafficClass)] };
}

/** Changing the id also updates the class of its demands. */
export function updateClass(project: Project, id: string, patch: Patch<TrafficClass>): Project {
  const { classes = [] } = project;
  const index = classes.findIndex((candidate) => candidate.id === id);
  const changed = validateClass(applyPatch(classes[index], patch));
  const updated = { ...project, classes: classes.with(index, changed) };
  if (changed.id === id) return updated;
  requireUnusedId(collectIds(classes), "class", changed.id);
  return reassignClass(updated, [id], changed.id);
}

/** Their demands are left with no class, and so are fully protected. */
export function removeClasses(project: Project, ids: readonly string[]): Project {
  const classes = project.classes?.filter(({ id }) => !ids.includes(id));
  return reassignClass(applyPatch(project, { classes: classes?.length ? classes : undefined }), ids, undefined);
}

/** Index 0 is the highest priority. */
export function moveClass(project: Project, id: string, index: number): Project {
  const { classes = [] } = project;
  const moved = classes.filter((candidate) => candidate.id === id);
  return { ...project, classes: classes.filter((other) => other.id !== id).toSpliced(index, 0, ...moved) };
}

function reassignClass(project: Project, ids: readonly string[], newId: string | undefined): Project {
  const demands = project.demands.map((demand) =>
    demand.class !== undefined && ids.includes(demand.class) ? applyPatch(demand, { class: newId }) : demand,
  );
  return { ...project, demands };
}

function validateClass(trafficClass: TrafficClass): TrafficClass {
  const { id, survivingShare, targetAvailability = 1 } = trafficClass;
  if (!id) throw new InputError("A class needs a name");
  if (!(survivingShare >= 0 && survivingShare <= 1)) throw new InputError("A surviving share runs from 0 to 100%");
  if (!(targetAvailability >= 0 && targetAvailability <= 1)) throw new InputError("A target runs from 0 to 100%");
  return trafficClass;
}
