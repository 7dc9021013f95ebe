import type { Mode } from "../../../render/map/scene";
import { hasCatalogue } from "../../../model/catalogue";
import { listMatrices } from "../../../model/project";
import { getProjectMethod } from "../../../model/routing";
import type { Project } from "../../../model/schema";

export const TAB_LABELS = {
  network: "My network",
  buy: "What to buy",
  breaks: "What breaks",
  whatIf: "What if",
  problems: "Problems",
} as const;

export type Tab = keyof typeof TAB_LABELS;

export const TABS = Object.keys(TAB_LABELS) as Tab[];

export interface DockPage {
  tab: Tab;
  title: string;
  /** Its label in the palette. By default, "Show" and its title. */
  command?: string;
  /** Extra search terms for the palette. */
  keywords?: string;
  /** Restricts the page to one view. */
  mode?: Mode;
  /** If false, the page is listed only after the user opens it by name. */
  isApplicable?(project: Project, mode: Mode): boolean;
}

const isRoutedByRed = (project: Project): boolean => getProjectMethod(project) === "red";

const pages = {
  nodes: { tab: "network", title: "Nodes", keywords: "sites, PoPs, routers, ROADMs" },
  spans: {
    tab: "network",
    title: "Spans",
    keywords: "fibre, fiber, cables",
    isApplicable: ({ spans }, mode) => mode === "design" || spans.length > 0,
  },
  candidates: {
    tab: "network",
    title: "Candidate spans",
    mode: "design",
    isApplicable: ({ candidateSpans }) => Boolean(candidateSpans?.length),
  },
  links: { tab: "network", title: "Links", mode: "traffic", keywords: "circuits, adjacencies, IGP metrics" },
  designedLinks: {
    tab: "network",
    title: "Links",
    mode: "design",
    command: "Show the design's IP links",
    keywords: "wavelengths, lambdas, lightpaths",
  },
  demands: { tab: "network", title: "Demands", keywords: "traffic, flows" },
  matrix: { tab: "network", title: "Traffic matrix", command: "Show the traffic matrix" },
  classes: {
    tab: "network",
    title: "Traffic classes",
    keywords: "QoS, CoS, priority",
    isApplicable: ({ classes }) => Boolean(classes?.length),
  },
  riskGroups: { tab: "network", title: "Risk groups", keywords: "SRLGs, shared risk link groups, ducts, conduits" },
  switches: { tab: "network", title: "Switch limits", mode: "traffic", isApplicable: isRoutedByRed },

  equipment: {
    tab: "buy",
    title: "Equipment",
    mode: "design",
    keywords: "bill of materials, BOM, capex, costs, prices, currency, transponders, regenerators",
  },
  growth: { tab: "buy", title: "Growth", mode: "design", keywords: "forecast, years, what if" },
  catalogue: {
    tab: "buy",
    title: "Catalogue",
    mode: "design",
    command: "Show the catalogue of transceivers",
    keywords: "catalog, optics, pluggables",
    isApplicable: hasCatalogue,
  },
  augments: { tab: "buy", title: "Links to enlarge", mode: "traffic", keywords: "augments, capacity upgrades" },
  upgrades: {
    tab: "buy",
    title: "Switch upgrades",
    mode: "traffic",
    keywords: "waypoints",
    isApplicable: isRoutedByRed,
  },

  failures: { tab: "breaks", title: "Failures", keywords: "worst case, N-1, outages, cuts, resilience" },
  loads: { tab: "breaks", title: "Link loads", mode: "traffic", keywords: "utilization, utilisation, congestion" },
  recovery: { tab: "breaks", title: "Recovery", mode: "design", keywords: "reconfiguration, chart" },
  availability: { tab: "breaks", title: "Availability", keywords: "SLA, uptime, nines, MTBF, MTTR" },
  delays: { tab: "breaks", title: "Delays", keywords: "latency" },

  snapshots: { tab: "whatIf", title: "Snapshots", command: "Show snapshots", keywords: "compare, before and after" },
  sweep: { tab: "whatIf", title: "Parameter sweep", mode: "design" },
  newSpans: { tab: "whatIf", title: "New spans", mode: "design" },
  policies: { tab: "whatIf", title: "Moving links", mode: "design", keywords: "restoration policies" },
  topClass: { tab: "whatIf", title: "Top class", mode: "design" },
  matrices: {
    tab: "whatIf",
    title: "Several matrices",
    mode: "design",
    isApplicable: (project) => listMatrices(project).length > 1,
  },
  band: {
    tab: "whatIf",
    title: "C or C+L band",
    mode: "design",
    isApplicable: ({ settings }) => settings.spectrum !== undefined,
  },
  transceivers: { tab: "whatIf", title: "Fewer transceivers", mode: "design", isApplicable: hasCatalogue },
  algorithms: { tab: "whatIf", title: "Other algorithms", mode: "design" },
  methods: { tab: "whatIf", title: "Other methods", mode: "traffic", keywords: "compare routing methods" },
  changes: { tab: "whatIf", title: "Routing changes", mode: "traffic", keywords: "tuned metrics, segment routing" },
  baselines: { tab: "whatIf", title: "Baselines", mode: "traffic", keywords: "ECMP, optimum" },
  experiments: { tab: "whatIf", title: "Experiments", mode: "traffic", isApplicable: isRoutedByRed },

  problems: { tab: "problems", title: "Problems", keywords: "errors, warnings" },
} satisfies Record<string, DockPage>;

export type PageName = keyof typeof pages;

/** Every page of the dock, in the order that its tab lists them. */
export const PAGES: Record<PageName, DockPage> = pages;

export const PAGE_NAMES = Object.keys(PAGES) as PageName[];

/** The pages that `tab` lists in `mode`, and the active one. */
export function listPages(
  tab: Tab,
  project: Project,
  mode: Mode,
  selected?: PageName,
): { listed: PageName[]; active: PageName } {
  const listed = PAGE_NAMES.filter((name) => {
    const page = PAGES[name];
    return (
      page.tab === tab && (page.mode ?? mode) === mode && (name === selected || isPageApplicable(name, project, mode))
    );
  });
  // Matched by title, since each view has its own Links page.
  return {
    listed,
    active: listed.find((name) => selected && PAGES[name].title === PAGES[selected].title) ?? listed[0],
  };
}

export function isPageApplicable(name: PageName, project: Project, mode: Mode): boolean {
  return PAGES[name].isApplicable?.(project, mode) ?? true;
}
