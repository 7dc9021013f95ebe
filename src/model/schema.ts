import * as z from "zod";

export const MAX_ROUTERS_PER_NODE = 64;

const id = z.string().min(1);
const ids = z.array(id);
const amount = z.number().min(0);
const positive = z.number().positive();
const count = z.int().min(0);
const decibels = z.number().min(-100).max(100);
const tableSize = z.int().min(1);
const counts = z.record(z.string(), count);
const isisLevel = z.literal([1, 2]);
const fraction = z.number().min(0).max(1);
const availability = fraction
  .optional()
  .describe("The share of time that it is up; otherwise from settings.reliability");
const targetAvailability = fraction.optional().describe("The least share of its traffic to deliver in the long run");
const madeUp = z
  .record(z.string(), z.unknown())
  .optional()
  .describe("The values that Fenway chose for these fields. Each counts while its field still holds it");

// Every object is loose, because unknown fields must survive a load and a save. A field is `z.unknown()` if an older
// file may have any value under its name. It is validated where it is read.

const node = z.looseObject({
  id,
  name: z.string().optional(),
  lat: z.number().min(-90).max(90).optional(),
  lon: z.number().min(-360).max(360).optional(),
  state: z.unknown().optional().describe("As text, the state or province: it tells cities of one name apart"),
  country: z.unknown().optional().describe("As text, the country's name or code"),
  x: z.number().optional(),
  y: z.number().optional(),
  routers: count.max(MAX_ROUTERS_PER_NODE).optional(),
  routerNames: z.unknown().optional().describe("As an object, the imported hostname of each router, by its number"),
  routerAvailability: availability,
  role: z.enum(["edge", "waypoint", "little"]).optional(),
  home: id.optional().describe("Makes this an edge switch, whose traffic Sox counts at that node"),
  noRegens: z.boolean().optional().describe("The site may hold no regens"),
  weight: amount.optional().describe("Relative size, for gravity traffic"),
  k1: tableSize.optional().describe("This switch's own limit on next hops per destination"),
  k2: tableSize.optional().describe("This switch's own limit on tunnels per next hop"),
  maxRules: tableSize.optional().describe("This switch's budget of forwarding rules"),
  overloadBit: z.boolean().optional().describe("Shortest paths may start or end at this router, but not pass through"),
  overloadLevel: isisLevel.optional().describe("Limits overloadBit to one IS-IS level; otherwise it holds in both"),
  lan: z
    .boolean()
    .optional()
    .describe("A broadcast segment, not a router: no waypoint, and its links keep their metrics"),
  sentGbps: amount.optional().describe("Measured: the traffic that enters the network here"),
  receivedGbps: amount.optional().describe("Measured: the traffic that leaves the network here"),
  madeUp,
});

const line = z.looseObject({
  lossDbPerKm: positive.max(10).optional(),
  amplifierKm: z.number().min(1).optional().describe("The most fibre between two amplifiers"),
  noiseFigureDb: decibels.optional(),
  launchDbm: decibels.optional().describe("Power of one 50 GHz channel into the fibre"),
  roadmOutputDbm: decibels.optional().describe("Power of one channel into a span's booster"),
  terminalOsnrDb: decibels.optional().describe("Transmitter, add and drop together, in 0.1 nm"),
  marginDb: decibels.optional(),
});

const span = z.looseObject({
  id,
  a: id,
  b: id,
  km: amount,
  estimated: z.boolean().optional().describe("The length follows the ends' positions and the detour factor"),
  gsnrDb: decibels.optional().describe("Signal to noise in the signal's own bandwidth; otherwise from the line system"),
  line: line.optional().describe("Where this span's line system differs from the project's"),
  fibres: count.optional().describe("Fibre pairs that are lit already; 1 unless stated"),
  maxFibres: count.optional().describe("The most pairs that could be lit"),
  bandGhz: positive.optional(),
  availability,
  drawnKm: z.unknown().optional().describe("As a number, the length of the line on the map that the span came from"),
});

const plainLink = z.looseObject({
  id,
  a: id,
  b: id,
  gbps: positive,
  reverseGbps: positive.optional(),
  gbpsToInstall: amount.optional().describe("The part of its capacity that is planned, and not yet in place"),
  metric: amount.optional(),
  reverseMetric: amount.optional(),
  metricsInService: z
    .tuple([amount, amount])
    .optional()
    .describe("The routers' metrics today (a to b, b to a), while metric and reverseMetric are not yet configured"),
  ospfArea: id.optional().describe('The OSPF area, as a decimal number; "0", the backbone, unless stated'),
  isisLevels: z.array(isisLevel).min(1).optional().describe("The IS-IS levels of the adjacency; [2] unless stated"),
  level1Metrics: z
    .tuple([amount, amount])
    .optional()
    .describe("On a link of both levels, the level 1 metrics (a to b, b to a) where they differ from level 2"),
  maxMetricFrom: id.optional().describe("The end that advertises the maximum metric, which bars its own direction"),
  advertisedIn: ids.optional().describe('The link-state databases that listed it on import, such as "IS-IS level 2"'),
  measuredGbps: amount.optional().describe("The load from a to b, as a counter read it"),
  reverseMeasuredGbps: amount.optional(),
  km: amount.optional(),
  spans: ids.optional().describe("The fibre that the link rides: cutting any of it fails the link"),
  routers: ids.optional().describe("The routers that the link ends on: losing either fails the link"),
  availability,
  madeUp,
});

const link = plainLink.extend({
  memberLinks: z
    .array(plainLink)
    .min(1)
    .optional()
    .describe("Makes this a bundle of parallel links, which share its load by capacity and fail one by one"),
});

const demand = z.looseObject({
  from: id,
  to: id,
  gbps: amount,
  class: id.optional(),
  maxLatencyMs: positive.optional(),
  estimated: z.unknown().optional().describe("If true, the rate in madeUp was estimated from measured loads"),
  targetAvailability,
  matrix: id.optional(),
  madeUp,
});

const riskGroup = z.looseObject({
  id,
  spans: ids.optional(),
  routers: ids.optional(),
  links: ids.optional(),
  availability,
});

const trafficClass = z.looseObject({ id, survivingShare: fraction, targetAvailability });

const mode = z
  .looseObject({
    id,
    gbps: positive,
    widthGhz: positive,
    gbaud: positive.optional(),
    osnrDb: decibels.optional().describe("The least that the receiver needs, in 0.1 nm"),
    reachKm: positive.optional(),
  })
  .refine(({ reachKm, osnrDb, gbaud }) => (osnrDb === undefined ? reachKm : gbaud) !== undefined, {
    message: "a mode needs reachKm, or osnrDb with gbaud",
  });

const transceiver = z.looseObject({ id, tail: amount, regen: amount, modes: z.array(mode), madeUp });

const equipment = {
  tails: counts.optional(),
  regens: counts.optional(),
  ports: counts.optional(),
  byTransceiver: z
    .record(z.string(), z.looseObject({ tails: counts.optional(), regens: counts.optional() }))
    .optional()
    .describe("With a catalogue, tails and regens are the totals of these"),
};

const reliability = z.looseObject({
  cutsPer1000KmYear: amount.max(1e6).optional(),
  repairHours: positive.max(1e6).optional(),
  routerFailuresPerYear: amount.max(1e6).optional(),
  routerRepairHours: positive.max(1e6).optional(),
  relightMinutes: amount.max(1e6).optional().describe("The time to move a wavelength"),
});

const failures = z.looseObject({
  spans: z.boolean().optional(),
  routers: z.boolean().optional(),
  sites: z.boolean().optional().describe("Each node fails too, with all its routers and spans; off unless stated"),
});

const settings = z.looseObject({
  reachKm: positive,
  wavelengthGbps: positive,
  costs: z.looseObject({
    tail: amount,
    regen: amount,
    port: amount,
    fibreKm: amount.optional().describe("Lighting one more fibre pair. Without it, none can be added"),
    lBandKm: amount
      .optional()
      .describe("L-band amplifiers for a km of one fibre pair; assumed unless stated. Not part of design.cost"),
    madeUp,
  }),
  currency: z.string().optional().describe("The ISO 4217 code of the prices, such as EUR. It only labels them"),
  transceivers: z.array(transceiver).optional().describe("Replaces reachKm, and the prices of a tail and a regen"),
  spectrum: z
    .looseObject({
      bandGhz: positive,
      slotGhz: positive,
      startThz: positive.optional().describe("The lower edge of slot 0; 191.325 unless stated"),
    })
    .optional(),
  line: line.optional(),
  failures: failures.optional(),
  restoration: z
    .enum(["none", "broken", "all"])
    .optional()
    .describe("Which wavelengths may move after a failure; all unless stated"),
  reliability: reliability.optional().describe("Failure rates for whatever states no availability"),
  detourFactor: z.number().min(1).optional().describe("Fibre length over straight-line distance"),
  maxUtilization: positive.max(1).optional().describe("Sox fills no IP link beyond this share"),
  topClassSurvivesRerouting: z.boolean().optional().describe("The top class never waits for IP links to move"),
  madeUp,
});

const ipLink = z.looseObject({
  a: id,
  b: id,
  count,
  spans: ids,
  regens: ids,
  transceiver: id.optional(),
  mode: id.optional(),
  slots: z.array(z.array(count)).optional().describe("For each wavelength, its first slot in each run between regens"),
});

const scenario = z.looseObject({
  failed: z.looseObject({ spans: ids.optional(), routers: ids.optional() }),
  matrix: id.optional(),
  links: z.array(ipLink),
  spareLinks: z
    .array(ipLink)
    .optional()
    .describe("With no failure: the wavelengths among `links` that are lit only as headroom for rerouting"),
  nextHops: z
    .record(z.string(), z.record(z.string(), z.record(z.string(), z.number())))
    .optional()
    .describe("Shares of traffic by destination, node and next hop"),
  routing: z
    .string()
    .optional()
    .describe("Paths that carry the traffic on these links. They only make verifying faster"),
});

const inputsHash = z.string().optional().describe("Fingerprint of the inputs that this result answers");

const boundWeights = z.looseObject({
  items: z.array(z.string()),
  counts: z.array(z.number().min(0)).describe("By item: the fractional equipment that the bound arrived at"),
  resources: z.array(z.string()),
  scenarios: z.array(z.looseObject({ scenario: z.string(), weights: z.array(z.number().min(0)) })),
});

const design = z.looseObject({
  algorithm: z.string().optional(),
  cost: z.number(),
  lowerBound: z.number().nullable().optional(),
  proofVersion: z.int().optional().describe("Which version of Fenway's proofs the bound comes from"),
  withdrawnBound: z.number().optional().describe("A bound that was stored here, but may be false"),
  tearDownLessened: z.boolean().optional().describe("Whether its run took the time to lessen the worst tear-down"),
  boundWeights: boundWeights.optional().describe("Where the next solve starts its bound. Any weights give a valid one"),
  restoration: z.string().optional().describe("The policy that it was made for, unless that is all"),
  ...equipment,
  fibres: counts.optional().describe("Pairs in all, where more than the span's own"),
  spanGsnrDb: z.record(z.string(), z.number()).optional().describe("For each span that states none"),
  k1: tableSize.optional().describe("Every scenario has tables of at most this many next hops"),
  k1ByNode: z.record(z.string(), tableSize).optional().describe("The nodes' own limits when the tables were made"),
  scenarios: z.array(scenario),
  inputsHash,
});

const nextHop = z.looseObject({ at: id, destination: id, via: id, share: z.number() });
const tunnel = z.looseObject({ from: id, to: id, links: ids, share: z.number() });

const anyRouting = {
  matrix: id.optional(),
  perMatrix: z.unknown().optional().describe("If true, phi and maxUtilization are maxima over the matrices"),
  phi: z.number(),
  maxUtilization: z.number(),
  links: z.array(link).optional().describe("On a design, its IP links, if the project has other links of its own"),
  inputsHash,
};

const redRouting = z.looseObject({
  method: z.literal("red").optional(),
  k1: tableSize,
  k2: tableSize,
  dpm: z.number().optional(),
  selection: z.string().optional(),
  nextHops: z.array(nextHop),
  tunnels: z.array(tunnel),
  ...anyRouting,
});

const segmentList = z.looseObject({ from: id, to: id, via: ids, share: z.number() });

const igpRouting = z.looseObject({
  method: z.enum(["igp", "metrics", "segments"]),
  metrics: z
    .record(z.string(), z.array(z.number()).length(2))
    .optional()
    .describe("By link: its metrics from a to b and from b to a. Other links keep their own"),
  segments: z.array(segmentList).optional().describe("The waypoints of the pairs that do not go straight"),
  forFailures: z.boolean().optional().describe("The search lowered the highest peak in any one failure"),
  maxChanges: count.optional(),
  tradeoff: z
    .array(z.object({ changes: count, peak: z.number() }))
    .optional()
    .describe(
      "The lowest peak that the search saw with fewer changes, and last its own. With forFailures, in any failure",
    ),
  ...anyRouting,
});

const routing = z.discriminatedUnion("method", [redRouting, igpRouting], {
  error: (issue) => (issue.code === "invalid_union" ? "must be red, igp, metrics or segments" : undefined),
});

const augmentPlan = z.looseObject({
  maxUtilization: positive.describe("The ceiling, after rerouting"),
  stepGbps: positive,
  growthPercent: amount,
  years: count,
  matrix: id.optional(),
  augments: z.array(z.looseObject({ link: id, year: count, addedGbps: amount })),
  appliedYear: count.describe("The last year whose augments are in the links"),
  inputsHash: z.string().describe("Fingerprint of the project with those augments"),
});

export const projectSchema = z.looseObject({
  format: z.literal("fenway"),
  version: z.literal([1, 2]).describe("Fenway reads both versions, and writes 2"),
  name: z.string(),
  settings,
  nodes: z.array(node),
  spans: z.array(span),
  links: z.array(link),
  demands: z.array(demand),
  riskGroups: z.array(riskGroup).optional(),
  installed: z.looseObject(equipment).optional(),
  classes: z.array(trafficClass).optional().describe("Highest priority first; traffic with no class outranks all"),
  candidateSpans: z.array(span).optional().describe("Fibre that could be built"),
  unreadTraffic: z.unknown().optional().describe("As a list of { source, what }, the traffic that imports left out"),
  solveOptions: z
    .unknown()
    .optional()
    .describe("As { design, routing }, the studio's Solve settings by option name. No result hash includes them"),
  augmentPlan: augmentPlan.optional().describe("The plan that the links' gbpsToInstall come from"),
  design: design.optional(),
  routing: routing.optional(),
});

/** Drops the index signature of a loose object, so that the compiler catches a misspelt field. */
type Known<T> = { [Key in keyof T as string extends Key ? never : Key]: T[Key] };
type Shape<Schema> = Known<z.infer<Schema>>;
type With<T, Fields> = Omit<T, keyof Fields> & Fields;

export type NetworkNode = Shape<typeof node>;
export type Span = Shape<typeof span>;
export type Link = Shape<typeof plainLink> & { memberLinks?: Shape<typeof plainLink>[] };
export type Demand = Shape<typeof demand>;
export type RiskGroup = Shape<typeof riskGroup>;
export type TrafficClass = Shape<typeof trafficClass>;
export type Settings = With<Shape<typeof settings>, { transceivers?: Transceiver[] }>;
export type StoredAugmentPlan = Shape<typeof augmentPlan>;
export type BoundWeights = Shape<typeof boundWeights>;
export type Restoration = NonNullable<Settings["restoration"]>;
export type Reliability = Required<Shape<typeof reliability>>;
export type IpLink = Shape<typeof ipLink>;
export type ScenarioPlan = With<Shape<typeof scenario>, { links: IpLink[] }>;
export type NextHopSplitRatios = NonNullable<ScenarioPlan["nextHops"]>;
export type Design = With<Shape<typeof design>, { scenarios: ScenarioPlan[] }>;
export type NextHop = Shape<typeof nextHop>;
export type Tunnel = Shape<typeof tunnel>;
export type RedRouting = With<Shape<typeof redRouting>, { nextHops: NextHop[]; tunnels: Tunnel[]; links?: Link[] }>;
export type SegmentList = Shape<typeof segmentList>;
/** A routing along shortest paths. */
export type IgpRouting = With<Shape<typeof igpRouting>, { segments?: SegmentList[]; links?: Link[] }>;
export type Routing = RedRouting | IgpRouting;
export type Equipment = Pick<Design, "tails" | "regens" | "ports" | "byTransceiver" | "fibres">;
export type LineSystem = Shape<typeof line>;
export type TransceiverMode = Shape<typeof mode>;
export type Transceiver = With<Shape<typeof transceiver>, { modes: TransceiverMode[] }>;

export type Project = With<
  Shape<typeof projectSchema>,
  {
    settings: Settings;
    nodes: NetworkNode[];
    spans: Span[];
    links: Link[];
    demands: Demand[];
    riskGroups?: RiskGroup[];
    installed?: Equipment;
    classes?: TrafficClass[];
    candidateSpans?: Span[];
    design?: Design;
    routing?: Routing;
    /** In memory only, while `links` are a design's: see ownLinks.ts. */
    ownLinks?: { links: Link[]; riskGroups?: RiskGroup[] };
  }
>;
