import { findLinkMode } from "../../model/catalogue";
import { addWithin, sumBy } from "../../model/collections";
import { listRouterIds, getRouterSite } from "../../model/equipment";
import type { Failure } from "../../model/failures";
import { indexById } from "../../model/project";
import type { Design, IpLink, Project, Span } from "../../model/schema";
import { getItemCount, type EquipmentItem } from "../../model/inventory";
import { formatKm, formatNumber } from "../../model/units";
import { ReachRule } from "./reachRule";
import { checkSlots, type LinkTrace } from "./slotCheck";

/** Checks IP links: contiguous routes, within reach, avoiding the failure, with sufficient equipment and spectrum. */
export class LinkChecker {
  private readonly spans: Map<string, Span>;
  private readonly routers: Set<string>;
  private readonly regenSites: Set<string>;
  private readonly reachRule: ReachRule;
  /** Cached because scenarios share most of their links. */
  private readonly traceCache = new Map<IpLink, LinkTrace>();

  constructor(
    private readonly project: Project,
    private readonly design: Design,
  ) {
    this.spans = indexById(project.spans);
    this.routers = new Set(listRouterIds(project));
    this.regenSites = new Set(project.nodes.filter(({ noRegens }) => !noRegens).map(({ id }) => id));
    this.reachRule = new ReachRule(project);
  }

  getKm(link: IpLink): number {
    return this.getTrace(link).km;
  }

  getGbps(link: IpLink): number {
    return link.count * (this.getTrace(link).mode?.gbps ?? this.project.settings.wavelengthGbps);
  }

  findViolation(
    links: readonly IpLink[],
    { spans: failedSpans = [], routers: failedRouters = [] }: Failure,
  ): string | undefined {
    // Keyed by transceiver, then by router or node id.
    const used = { tails: new Map(), ports: new Map(), regens: new Map() } as Record<
      "tails" | "ports" | "regens",
      Map<string | undefined, Map<string, number>>
    >;
    for (const link of links) {
      const { a, b, count, transceiver } = link;
      const failedElement =
        failedSpans.find((span) => link.spans.includes(span)) ??
        failedRouters.find((router) => router === a || router === b);
      const { violation, mode }: Partial<LinkTrace> =
        failedElement === undefined ? this.getTrace(link) : { violation: `uses "${failedElement}", which is down` };
      if (violation) return `the link from ${a} to ${b} ${violation}`;
      for (const router of [a, b]) addWithin(mode ? used.tails : used.ports, mode && transceiver, router, count);
      for (const node of link.regens) addWithin(used.regens, transceiver, node, count);
    }
    for (const [kind, byTransceiver] of Object.entries(used)) {
      for (const [transceiver, counts] of byTransceiver) {
        for (const [location, count] of counts) {
          const available = getItemCount(this.design, {
            kind: kind as EquipmentItem["kind"],
            place: location,
            transceiver,
          });
          if (count > available)
            return `${count} ${transceiver ? `${transceiver} ` : ""}${kind} are in use at ${location}, which has ${available}`;
        }
      }
    }
    return checkSlots(this.project, this.design, links, (link) => this.getTrace(link));
  }

  private getTrace(link: IpLink): LinkTrace {
    return this.traceCache.getOrInsertComputed(link, () => this.traceLink(link));
  }

  private traceLink(link: IpLink): LinkTrace {
    const { a, b, spans, regens } = link;
    const segments: Span[][] = [[]];
    let [at, km] = [getRouterSite(a), 0];
    const createInvalidTrace = (violation: string): LinkTrace => ({ km, segments, violation });
    if (a === b || !this.routers.has(a) || !this.routers.has(b)) return createInvalidTrace("does not join two routers");
    for (const id of spans) {
      const span = this.spans.get(id);
      if (!span || (span.a !== at && span.b !== at))
        return createInvalidTrace(`cannot go on from ${at} by span "${id}"`);
      at = span.a === at ? span.b : span.a;
      km += span.km;
      segments.at(-1)!.push(span);
      if (regens[segments.length - 1] !== at) continue;
      if (!this.regenSites.has(at)) return createInvalidTrace(`uses a regen at ${at}, which may hold none`);
      segments.push([]);
    }
    if (at !== getRouterSite(b)) return createInvalidTrace(`ends at ${at}`);
    if (segments.length <= regens.length)
      return createInvalidTrace(`does not pass its regen at ${regens[segments.length - 1]}`);
    if (getRouterSite(a) === at) return { km, segments };
    const mode = findLinkMode(this.project, link);
    if (!mode)
      return createInvalidTrace(
        `uses a mode that the catalogue lacks (${link.transceiver ?? "no transceiver"}, ${link.mode ?? "no mode"})`,
      );
    const outOfReach = segments.find((segment) => !this.reachRule.isSegmentFeasible(mode, segment));
    if (!outOfReach) return { km, segments, mode };
    const shortfallDb = this.reachRule.computeShortfallDb(
      mode,
      sumBy(outOfReach, (span) => this.reachRule.getSpanNoise(span)),
    );
    const length = formatKm(sumBy(outOfReach, (span) => span.km));
    return createInvalidTrace(
      `runs ${length} with no regen${shortfallDb > 0 ? `, ${formatNumber(shortfallDb, 2)} dB too noisy for ${mode.id}` : ""}`,
    );
  }
}
