import { sumBy } from "../../../model/collections";
import type { Design, IpLink, ScenarioPlan } from "../../../model/schema";

export interface PeakUsage {
  transceiver?: string;
  count: number;
  /** The scenarios whose usage equals `count`, and so determine the equipment required. */
  scenarios: ScenarioPlan[];
}

function computePeakUsage({ scenarios }: Design, countPerWavelength: (link: IpLink) => number): PeakUsage[] {
  const transceivers = new Set(
    scenarios.flatMap(({ links }) => links.filter(countPerWavelength).map(({ transceiver }) => transceiver)),
  );
  return Array.from(transceivers, (transceiver) => {
    const usages = scenarios.map(({ links }) =>
      sumBy(links, (link) => (link.transceiver === transceiver ? link.count * countPerWavelength(link) : 0)),
    );
    const count = Math.max(0, ...usages);
    return { transceiver, count, scenarios: scenarios.filter((_, index) => usages[index] === count) };
  });
}

export function computePeakTailUsage(design: Design, router: string): PeakUsage[] {
  return computePeakUsage(design, ({ a, b, spans }) =>
    spans.length > 0 ? Number(a === router) + Number(b === router) : 0,
  );
}

export function computePeakRegenUsage(design: Design, node: string): PeakUsage[] {
  return computePeakUsage(design, ({ regens }) => regens.filter((site) => site === node).length);
}
