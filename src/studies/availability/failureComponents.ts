import { listNodeRouters } from "../../model/equipment";
import { InputError } from "../../model/errors";
import type { Failure } from "../../model/failures";
import { computeDistanceKm } from "../../model/geo";
import { listLinksAndMembers } from "../../model/linkBundles";
import { indexById } from "../../model/project";
import { HOURS_PER_YEAR, getReliability } from "../../model/reliability";
import type { Link, Project, RiskGroup } from "../../model/schema";
import type { ResultKind } from "../../model/inputsHash";
import { getUserFieldValue } from "../../model/version";

/** An element that fails independently of all others. */
export interface FailureComponent {
  failure: Failure;
  /** The id of its risk group, if it is one. */
  riskGroup?: string;
  /** The probability of being down, and of having been down for less than the restoration time. */
  downProbability: number;
  restoringProbability: number;
}

/** The components that can fail under a result of `kind`, by descending unavailability. */
export function listFailureComponents(project: Project, kind: ResultKind): FailureComponent[] {
  rejectInvalidAvailabilities(project);
  const rates = getReliability(project);
  const createComponent = (
    failure: Failure,
    stated: number | undefined,
    perYear: number,
    repairHours: number,
  ): FailureComponent => {
    // The mean time to failure is 1 / perYear years.
    const downToUp = (perYear * repairHours) / HOURS_PER_YEAR;
    const down = stated === undefined ? downToUp / (1 + downToUp) : 1 - stated;
    return {
      failure,
      downProbability: down,
      restoringProbability: down < 1 ? down * Math.min(1, rates.relightMinutes / 60 / repairHours) : 0,
    };
  };
  const createFibreComponent = (failure: Failure, stated: number | undefined, km: number): FailureComponent =>
    createComponent(failure, stated, (rates.cutsPer1000KmYear * km) / 1000, rates.repairHours);
  const createRouterComponent = (failure: Failure, stated: number | undefined): FailureComponent =>
    createComponent(failure, stated, rates.routerFailuresPerYear, rates.routerRepairHours);

  const [nodes, spans] = [indexById(project.nodes), indexById(project.spans)];
  const links = indexById(kind === "routing" ? listLinksAndMembers(project.links) : []);
  const getLinkKm = ({ km, a, b }: Link): number => km ?? computeDistanceKm(nodes.get(a)!, nodes.get(b)!) ?? 0;
  const createGroupComponents = ({ id, availability, ...members }: RiskGroup): FailureComponent[] => {
    const failure = {
      spans: members.spans,
      routers: members.routers,
      links: kind === "routing" ? members.links : undefined,
    };
    const lengthsKm = [
      ...(failure.spans ?? []).map((span) => spans.get(span)!.km),
      ...(failure.links ?? []).map((link) => getLinkKm(links.get(link)!)),
    ];
    // The shared duct is at most as long as the shortest member.
    if (lengthsKm.length > 0)
      return [{ ...createFibreComponent(failure, availability, Math.min(...lengthsKm)), riskGroup: id }];
    return failure.routers?.length ? [{ ...createRouterComponent(failure, availability), riskGroup: id }] : [];
  };

  const usedSpans = new Set([...links.values()].flatMap((link) => link.spans ?? []));
  const components = [
    ...project.spans.flatMap(({ id, km, availability }) =>
      kind === "design" || usedSpans.has(id) ? [createFibreComponent({ spans: [id] }, availability, km)] : [],
    ),
    ...project.nodes.flatMap((node) => {
      const routers = listNodeRouters(node);
      // In a routing, a node with no routers is one switch.
      if (kind === "routing" && routers.length === 0)
        return [createRouterComponent({ nodes: [node.id] }, node.routerAvailability)];
      return routers.map((router) => createRouterComponent({ routers: [router] }, node.routerAvailability));
    }),
    // A bundle, or a link with spans, fails through those, so it has no cut rate of its own.
    ...[...links.values()].map((link) =>
      createFibreComponent(
        { links: [link.id] },
        link.availability,
        link.memberLinks || link.spans?.length ? 0 : getLinkKm(link),
      ),
    ),
    ...(project.riskGroups ?? []).flatMap(createGroupComponents),
  ];
  return components
    .filter(({ downProbability: down }) => down > 0)
    .sort((one, other) => other.downProbability - one.downProbability);
}

/** Migration renames invalid values, but a numeric one such as 99.9 is a unit error and must not be ignored. */
function rejectInvalidAvailabilities(project: Project): void {
  if (getUserFieldValue(project.settings, "reliability") !== undefined) {
    throw new InputError("settings reliability: rates must be numbers of at least 0, and repair times above 0");
  }
  const fields = {
    spans: "availability",
    links: "availability",
    riskGroups: "availability",
    nodes: "routerAvailability",
    demands: "targetAvailability",
    classes: "targetAvailability",
  } as const;
  for (const [table, field] of Object.entries(fields)) {
    project[table as keyof typeof fields]?.forEach((row, index) => {
      const value = getUserFieldValue(row, field);
      if (Number.isNaN(parseFloat(String(value)))) return;
      throw new InputError(
        `${table} row ${index + 1} ${field}: must be a share from 0 to 1, not ${JSON.stringify(value)}`,
      );
    });
  }
}
