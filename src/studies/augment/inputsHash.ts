import { listFailedLinks, listRoutingFailures } from "../../model/failures";
import { getIgpRouting, getRedRouting } from "../../model/routing";
import { withNewMetrics } from "../../model/routingChanges";
import type { Project } from "../../model/schema";
import { hashText, hashInputs } from "../../model/inputsHash";

/** A hash of the links, traffic, paths and failures. Adopting a routing's metrics leaves it unchanged. */
export function hashAugmentInputs(project: Project): string {
  const [igp, red] = [getIgpRouting(project), getRedRouting(project)];
  return hashText(
    JSON.stringify([
      hashInputs(igp ? withNewMetrics(project, igp) : project, "routing"),
      igp?.segments?.map(({ from, to, via, share }) => [from, to, via, share]) ?? [],
      red?.nextHops.map(({ at, destination, via, share }) => [at, destination, via, share]),
      red?.tunnels.map(({ from, links, share }) => [from, links, share]),
      listRoutingFailures(project).map((failure) => listFailedLinks(project, failure)),
    ]),
  );
}
