import type { DiagnosticsScope } from "../../draft/diagnostics";
import type { Adjacency, InterfaceIds, LinkAttributes } from "./database";
import type { Omissions } from "./omissions";
import type { Area } from "./speakers";

/** Copies the values of an IS-IS level's SRLG TLVs to the adjacencies that they name. */
export function attachSrlgTlvs(area: Area, omissions: Omissions, notes: DiagnosticsScope): void {
  for (const speaker of area.speakers.filter(({ srlgTlvs }) => srlgTlvs.length > 0)) {
    const neighbours = area.groupByNeighbour(speaker);
    for (const tlv of speaker.srlgTlvs) {
      const { srlgs = [], where } = tlv;
      if (srlgs.length === 0) continue;
      const parallel = neighbours.get(area.findNeighbour(speaker, tlv) ?? "") ?? [];
      const named = parallel.filter((adjacency) => isSameInterface(adjacency, tlv));
      if (parallel.length === 0) omissions.add("unmatched SRLG advertisement", where);
      if (named.length === 0 && parallel.length > 1)
        notes.assume(`An SRLG of ${speaker.id} does not say which link to ${tlv.to.name} it is on, so all are in it`);
      for (const adjacency of named.length > 0 ? named : parallel) addSrlgs(adjacency, srlgs);
    }
  }
}

/** Copies bandwidth and SRLGs from OSPF's traffic engineering LSAs to the adjacencies with their addresses. */
export function attachTeLinks(areas: Area[], teLinks: LinkAttributes[], omissions: Omissions): void {
  const adjacencies = areas.flatMap(({ speakers }) => speakers.flatMap((speaker) => speaker.adjacencies));
  const byAddress = Map.groupBy(adjacencies, ({ localAddress }) => localAddress);
  for (const { localAddress, gbps, srlgs = [], where } of teLinks) {
    const named = (localAddress !== undefined && byAddress.get(localAddress)) || [];
    if (named.length === 0 && srlgs.length > 0) omissions.add("unmatched SRLG advertisement", where);
    for (const adjacency of named) {
      adjacency.gbps = gbps ?? adjacency.gbps;
      addSrlgs(adjacency, srlgs);
    }
  }
}

function addSrlgs(adjacency: Adjacency, srlgs: string[]): void {
  adjacency.srlgs = [...(adjacency.srlgs ?? []), ...srlgs];
}

function isSameInterface(first: InterfaceIds, second: InterfaceIds): boolean {
  const listIds = ({ localAddress, secondAddress, localIndex }: InterfaceIds): string[] =>
    [localAddress, secondAddress, localIndex].flatMap((id) => id?.toLowerCase() ?? []);
  return listIds(first).some((id) => listIds(second).includes(id));
}
