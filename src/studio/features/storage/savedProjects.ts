import { getPeakTotalGbps } from "../../../model/project";
import { InputError } from "../../../model/errors";
import type { Project } from "../../../model/schema";
import { getResultState } from "../../../model/inputsHash";
import { createMoneyFormatter } from "../../../text/money";
import { deleteRecordsIf, deleteRecordsByPrefix, readRecord, readRecordsByPrefix, writeRecords } from "./database";
import { isLeasedByOtherTab } from "./leases";
import { serializeProjectChunks } from "./projectText";

/**
 * Each opening of a project saves under a new id, so no two tabs ever write the same record. The record that it
 * continues is then deleted, unless another tab has saved to that one in the meantime. A record that another tab
 * has open is never continued or overwritten (see leases.ts).
 */
export interface Version {
  id: string;
  /** Counts the saves under this id. */
  revision: number;
  /** Shared by every version of one project. Snapshots belong to it. */
  family: string;
  continues?: { id: string; revision: number };
}

export interface SavedProject extends Version {
  name: string;
  savedAtMs: number;
  sizes: Record<"nodes" | "spans" | "links" | "demands", number>;
  /** These distinguish copies with the same name. Records from the first release have neither. */
  trafficGbps?: number;
  designCost?: string;
}

const DELETION_CHANNEL = "fenway.deletions";
const SUMMARY_PREFIX = "summary/";
const getRecordKeys = (id: string): [summary: string, text: string] => [SUMMARY_PREFIX + id, `project/${id}`];

export function getSnapshotPrefix(family: string): string {
  return `snapshot/${family}/`;
}

export function saveProject(version: Version, project: Project): Promise<void> {
  const { name, nodes, spans, links, demands } = project;
  const sizes = { nodes: nodes.length, spans: spans.length, links: links.length, demands: demands.length };
  const trafficGbps = getPeakTotalGbps(demands);
  const designCost =
    getResultState(project, "design") === "current"
      ? createMoneyFormatter(project.settings)(project.design!.cost)
      : undefined;
  const summary: SavedProject = { ...version, name, sizes, trafficGbps, designCost, savedAtMs: Date.now() };
  const [summaryKey, textKey] = getRecordKeys(version.id);
  return writeRecords({ [summaryKey]: summary, [textKey]: serializeProjectChunks(project) });
}

/** Newest first. Deletes each version that a later one continues from its current revision. */
export async function listProjects(): Promise<SavedProject[]> {
  const all = await readRecordsByPrefix<SavedProject>(SUMMARY_PREFIX);
  const isOutdated = ({ id, revision }: SavedProject): boolean =>
    all.some(({ continues }) => continues?.id === id && continues.revision === revision);
  for (const { id } of all.filter(isOutdated)) await deleteRecordsIf(getRecordKeys(id), isOutdated);
  return all.filter((saved) => !isOutdated(saved)).sort((a, b) => b.savedAtMs - a.savedAtMs);
}

/** The text of a project file. */
export async function readProjectText({ id, name }: SavedProject): Promise<string> {
  const chunks = await readRecord<string[]>(getRecordKeys(id)[1]);
  if (chunks === undefined) throw new InputError(`Another tab has just changed or deleted "${name}". Choose it again.`);
  return chunks.join("");
}

export async function deleteProject({ id, family }: SavedProject): Promise<void> {
  await deleteRecordsIf(getRecordKeys(id), () => true);
  const hasOtherVersions = (await listProjects()).some((saved) => saved.family === family);
  if (!hasOtherVersions && !isLeasedByOtherTab(id)) await deleteRecordsByPrefix(getSnapshotPrefix(family));
  const channel = new BroadcastChannel(DELETION_CHANNEL);
  channel.postMessage(id);
  channel.close();
}

/** Calls `listener` whenever any tab deletes a saved project. */
export function onProjectDeleted(listener: () => void): void {
  new BroadcastChannel(DELETION_CHANNEL).onmessage = listener;
}
