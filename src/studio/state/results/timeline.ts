import { describeStage, type StageName } from "../../../text/stages";
import { getDesignPolicy } from "../../../model/restoration";
import { getProjectMethod } from "../../../model/routing";
import { getClassServedFraction } from "../../../studies/failures/classDelivery";
import { computeServedFraction } from "../../../text/resultFigures";
import { sumBy } from "../../../model/collections";
import type { RoutingStage } from "../../../routing/network/results";
import { canReconfigureLinks } from "../../../sox/options";
import type { Stage } from "../../../sox/results";
import { operationQuery } from "../queries";
import { useLinkSource } from "../linkSource";
import { useProject } from "../project";
import { listStages } from "../stages";
import { useView } from "../view";
import { useDisplayedDesign } from "./displayedDesign";
import { useDisplayedRouting } from "./displayedRouting";

interface StageMetrics {
  deliveredShare: number;
  maxUtilization: number;
  /** Undefined for a class with no traffic. */
  getClassFraction(id: string | undefined): number | undefined;
}

export interface TimelineStage {
  name: StageName;
  label: string;
  /** A short caption, and a sentence for the tooltip. */
  caption: string;
  description: string;
  isActive: boolean;
  /** Undefined until the stage's query resolves. */
  metrics?: StageMetrics;
}

const CAPTIONS: Record<StageName, string> = {
  instant: "on its old paths",
  local: "in milliseconds",
  rerouted: "in seconds",
  relieved: "off full links",
  replaced: "in minutes",
};

const SHORTEST_PATH_CAPTIONS = { ...CAPTIONS, local: "by TI-LFA", rerouted: "routes converge" };

const DESCRIPTIONS: Record<StageName, string> = {
  instant: "Traffic is on its old paths, and what meets the failure is lost",
  local: "In milliseconds, the nodes beside the failure use the other paths that they already hold",
  rerouted: "In seconds, traffic takes new routes over the IP links that survive",
  relieved: "The controller also moves traffic off overloaded links",
  replaced: "In minutes, IP links are set up again on spare tails and regens",
};

const SHORTEST_PATH_DESCRIPTIONS = {
  ...DESCRIPTIONS,
  local: "The routers beside the failure use their repair paths: fast reroute by TI-LFA",
  rerouted: "Every router converges on the new shortest paths",
};

const FIXED_LINKS_TEXT = { caption: "no new IP links", description: "This design's IP links are fixed" };

/** The recovery stages of the displayed failure, in either view. */
export function useTimeline(): TimelineStage[] {
  const mode = useView((view) => view.mode);
  const project = useProject();
  const method = getProjectMethod(project);
  const names = listStages(mode, useLinkSource(), method);
  const [captions, descriptions] =
    method === "red" ? [CAPTIONS, DESCRIPTIONS] : [SHORTEST_PATH_CAPTIONS, SHORTEST_PATH_DESCRIPTIONS];
  const [design, traffic] = [useDisplayedDesign(), useDisplayedRouting()];
  const operation = operationQuery.use(mode === "design").data;
  const hasFixedLinks = getDesignPolicy(project) === "none" || !canReconfigureLinks(project.design?.algorithm);
  return names.map((name) => {
    const isRouted = mode === "traffic" || name === "local" || name === "relieved";
    const text = isRouted
      ? { caption: captions[name], description: descriptions[name] }
      : { caption: CAPTIONS[name], description: DESCRIPTIONS[name] };
    const timelineStage = {
      name,
      label: describeStage(project, name).name,
      ...(name === "replaced" && hasFixedLinks ? FIXED_LINKS_TEXT : text),
    };
    if (!isRouted)
      return {
        ...timelineStage,
        isActive: name === design?.stageName,
        metrics: operation && getDesignMetrics(operation[name]),
      };
    const stage = traffic?.stages[name];
    return { ...timelineStage, isActive: name === traffic?.stageName, metrics: stage && getRoutingMetrics(stage) };
  });
}

function getRoutingMetrics(stage: RoutingStage): StageMetrics {
  return {
    deliveredShare: computeServedFraction(stage),
    maxUtilization: stage.maxUtilization,
    getClassFraction: (id) => getClassServedFraction(stage, id),
  };
}

function getDesignMetrics({ deliveredShare, maxUtilization, traffic }: Stage): StageMetrics {
  return {
    deliveredShare,
    maxUtilization,
    getClassFraction(id) {
      const classTraffic = traffic.filter((each) => each.class === id);
      const offeredGbps = sumBy(classTraffic, (each) => each.offeredGbps);
      return offeredGbps > 0 ? sumBy(classTraffic, (each) => each.deliveredGbps) / offeredGbps : undefined;
    },
  };
}
