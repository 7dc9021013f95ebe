import { useMemo } from "react";
import type { Mode } from "../../render/map/scene";
import { collectIds } from "../../model/edits/rows";
import { listRouterIds } from "../../model/equipment";
import {
  FAILURE_KINDS,
  getFailureKey,
  isFailed,
  isNoFailure,
  joinFailures,
  withoutPart,
  type Failure,
  type FailureKind,
} from "../../model/failures";
import { listLinksAndMembers } from "../../model/linkBundles";
import type { Project } from "../../model/schema";
import { getProject } from "./project";
import { useView } from "./view";

export function useFailure(): Failure {
  return useView(({ failure }) => failure);
}

export function getFailure(): Failure {
  return useView.getState().failure;
}

/**
 * The components of a failure that apply in `mode`. In the Traffic view, spans and routers fail the links that they
 * carry.
 */
export function getFailureForMode(mode: Mode, { spans = [], routers = [], links = [], nodes = [] }: Failure): Failure {
  return mode === "design" ? { spans, routers } : { links, nodes, spans, routers };
}

export function useFailureForMode(mode: Mode): Failure {
  const failure = useFailure();
  return useMemo(() => getFailureForMode(mode, failure), [mode, failure]);
}

export function setFailure(failure: Failure): void {
  if (getFailureKey(failure) !== getFailureKey(getFailure())) useView.setState({ failure });
}

/** Adds `part` to the displayed failure, or removes it if all of it has already failed. */
export function toggleFailure(part: Failure): void {
  const failure = getFailure();
  setFailure(isFailed(failure, part) ? withoutPart(getProject(), failure, part) : joinFailures([failure, part]));
}

function buildFailure(getIds: (kind: FailureKind) => string[]): Failure {
  return Object.fromEntries(FAILURE_KINDS.map((kind) => [kind, getIds(kind)]));
}

function restrictToProject(failure: Failure, project: Project): Failure {
  const existingIds = {
    spans: collectIds(project.spans),
    routers: new Set(listRouterIds(project)),
    links: collectIds(listLinksAndMembers(project.links)),
    nodes: collectIds(project.nodes),
  };
  return buildFailure((kind) => failure[kind]?.filter((id) => existingIds[kind].has(id)) ?? []);
}

export function pruneFailure(project: Project): void {
  if (!isNoFailure(getFailure())) setFailure(restrictToProject(getFailure(), project));
}
