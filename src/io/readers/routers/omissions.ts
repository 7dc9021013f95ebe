import { formatCount, formatTruncatedList } from "../../../text/phrases";
import type { DiagnosticsScope } from "../../draft/diagnostics";

/** The effect on results of each kind of content that a project cannot represent. */
const CONSEQUENCES = {
  "multi-topology neighbour": "Only one topology is routed: IPv4 unicast, or IPv6 unicast in a database with no IPv4",
  "flexible algorithm": "All traffic follows the IGP metric",
  "RSVP-TE interface": "A database does not list TE tunnels, so any traffic in them follows shortest paths here",
  "advertised link delay": "Latency is computed from lengths",
  "virtual link end": "An area that reaches area 0 only by a virtual link is cut off from the others",
  "summary LSA": "Area ranges and the default routes of stub areas may choose other border routers",
  "external LSA": "Traffic to their prefixes needs demands to the routers that advertise them",
  "leaked level 2 route": "Traffic leaves a level 1 area by its nearest border router",
  "unreadable SRLG line": "Add their risk groups by hand",
  "unmatched SRLG advertisement": "No link has their neighbour or interface address",
};

type OmissionKind = keyof typeof CONSEQUENCES;

/** These change the paths or failures of the routed traffic, so the project records them to show beside its loads. */
const PATH_KINDS: OmissionKind[] = [
  "flexible algorithm",
  "RSVP-TE interface",
  "virtual link end",
  "leaked level 2 route",
  "unreadable SRLG line",
  "unmatched SRLG advertisement",
];

/** Counts the database content that is not imported, deduplicated by label. */
export class Omissions {
  private readonly labels = new Map<OmissionKind, Set<string>>();

  add(kind: OmissionKind, label: string): void {
    this.labels.getOrInsertComputed(kind, () => new Set()).add(label);
  }

  addAll(other: Omissions): void {
    for (const [kind, labels] of other.labels) for (const label of labels) this.add(kind, label);
  }

  printWarnings(notes: DiagnosticsScope): void {
    for (const [kind, labels] of this.labels) {
      notes.warn(
        undefined,
        `Left out ${formatCount(labels.size, kind)}: ${formatTruncatedList([...labels])}. ${CONSEQUENCES[kind]}`,
      );
    }
    const counts = PATH_KINDS.filter((kind) => this.labels.has(kind)).map((kind) =>
      formatCount(this.labels.get(kind)!.size, kind),
    );
    if (counts.length > 0) notes.recordUnsimulated(counts.join(", "));
  }
}
