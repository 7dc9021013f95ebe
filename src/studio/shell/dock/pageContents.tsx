import "../../components/study/studies.css";
import type { ComponentType, ReactNode } from "react";
import { lazyComponent } from "../lazyComponent";
import type { PageName } from "./pages";

/** Wraps a study in a scroll container with margins. A table needs none, since it scrolls itself. */
function withStudyLayout(Content: ComponentType): ComponentType {
  return function StudyPage(): ReactNode {
    return (
      <div className="study" tabIndex={0}>
        <Content />
      </div>
    );
  };
}

/** Each page is lazy-loaded. */
export const PAGE_CONTENTS: Record<PageName, ComponentType> = {
  nodes: lazyComponent(() => import("../../features/network/panels"), "Nodes"),
  spans: lazyComponent(() => import("../../features/network/panels"), "Spans"),
  candidates: lazyComponent(() => import("../../features/network/panels"), "CandidateSpans"),
  links: lazyComponent(() => import("../../features/network/panels"), "Links"),
  designedLinks: lazyComponent(() => import("../../features/network/DesignedLinks"), "DesignedLinks"),
  demands: lazyComponent(() => import("../../features/demands/DemandsPanel"), "DemandList"),
  matrix: lazyComponent(() => import("../../features/demands/DemandsPanel"), "DemandMatrix"),
  classes: lazyComponent(() => import("../../features/demands/DemandsPanel"), "ClassList"),
  riskGroups: lazyComponent(() => import("../../features/network/panels"), "RiskGroups"),
  switches: lazyComponent(() => import("../../features/network/panels"), "Switches"),

  equipment: lazyComponent(() => import("../../features/equipment/EquipmentPanel"), "EquipmentPanel"),
  growth: withStudyLayout(lazyComponent(() => import("../../features/whatIf/Growth"), "Growth")),
  catalogue: lazyComponent(() => import("../../features/equipment/CataloguePanel"), "CataloguePanel"),
  augments: withStudyLayout(lazyComponent(() => import("../../features/augment/Augments"), "Augments")),
  upgrades: withStudyLayout(lazyComponent(() => import("../../features/routing/Upgrades"), "Upgrades")),

  failures: lazyComponent(() => import("../../features/failures/FailuresPanel"), "FailuresPanel"),
  loads: lazyComponent(() => import("../../features/network/LinkLoads"), "LinkLoads"),
  recovery: withStudyLayout(lazyComponent(() => import("../../features/failures/RecoveryChart"), "RecoveryChart")),
  availability: withStudyLayout(
    lazyComponent(() => import("../../features/availability/AvailabilityPage"), "AvailabilityPage"),
  ),
  delays: lazyComponent(() => import("../../features/latency/Delays"), "Delays"),

  snapshots: lazyComponent(() => import("../../features/snapshots/SnapshotsPanel"), "SnapshotsPanel"),
  sweep: withStudyLayout(lazyComponent(() => import("../../features/whatIf/Sweep"), "Sweep")),
  newSpans: withStudyLayout(lazyComponent(() => import("../../features/whatIf/NewSpans"), "NewSpans")),
  policies: withStudyLayout(lazyComponent(() => import("../../features/whatIf/Policies"), "Policies")),
  topClass: withStudyLayout(lazyComponent(() => import("../../features/whatIf/Comparisons"), "TopClass")),
  matrices: withStudyLayout(lazyComponent(() => import("../../features/whatIf/Comparisons"), "Matrices")),
  band: withStudyLayout(lazyComponent(() => import("../../features/whatIf/Comparisons"), "Bands")),
  transceivers: withStudyLayout(lazyComponent(() => import("../../features/whatIf/Transceivers"), "Transceivers")),
  algorithms: withStudyLayout(lazyComponent(() => import("../../features/algorithms/Algorithms"), "Algorithms")),
  methods: withStudyLayout(lazyComponent(() => import("../../features/routing/Methods"), "Methods")),
  changes: withStudyLayout(lazyComponent(() => import("../../features/routing/Changes"), "Changes")),
  baselines: withStudyLayout(lazyComponent(() => import("../../features/routing/Baselines"), "Baselines")),
  experiments: withStudyLayout(lazyComponent(() => import("../../features/routing/Experiments"), "Experiments")),

  problems: lazyComponent(() => import("../../features/problems/ProblemsPanel"), "ProblemsPanel"),
};
