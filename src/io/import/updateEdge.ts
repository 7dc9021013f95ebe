import { getCapacityFrom, getMetrics } from "../../model/linkBundles";
import { filterValidAssumptions } from "../../model/assumedValues";
import type { Link, Span } from "../../model/schema";
import { roundFloatError } from "../../model/units";
import { omitUndefined } from "../draft/draft";
import type { ResolvedEdge } from "./resolveEdges";

type Fields = ResolvedEdge["fields"];

/** An explicit undefined clears these fields. A cleared reverse value equals the forward one. */
const CLEARABLE_FIELDS = ["reverseGbps", "reverseMetric", "level1Metrics", "maxMetricFrom"] as const;

/**
 * Mutates `edge` to match `fields`. Files describe the network in service, so planned capacity and adopted metrics are
 * retained until a file shows them deployed.
 */
export function updateEdge(edge: Span | Link, fields: Fields): void {
  const link = edge as Link;
  const previous = { ...link };
  if (fields.km !== undefined) delete (edge as Span).estimated;
  link.madeUp = filterValidAssumptions(link, fields);
  if (!link.madeUp) delete link.madeUp;
  for (const field of CLEARABLE_FIELDS) if (field in fields) delete link[field];
  Object.assign(link, omitUndefined(link.a === fields.a ? fields : reverseFields(fields)));
  if (fields.gbps !== undefined && fields.gbpsToInstall === undefined) retainPlannedCapacity(link, previous, fields);
  if (fields.gbps !== undefined && fields.memberLinks === undefined) scaleMembers(link, previous);
  if (fields.metric !== undefined && fields.metricsInService === undefined) retainAdoptedMetrics(link, previous);
}

/** `link.gbps` is the installed capacity. Its shortfall from `previous.gbps` remains to be installed. */
function retainPlannedCapacity(link: Link, previous: Link, fields: Fields): void {
  if (!previous.gbpsToInstall) return;
  const gbpsToInstall = roundFloatError(previous.gbps - link.gbps);
  delete link.gbpsToInstall;
  if (gbpsToInstall <= 0) return;
  Object.assign(link, { gbps: previous.gbps, gbpsToInstall });
  if (link.reverseGbps !== undefined && fields.reverseGbps !== undefined)
    link.reverseGbps = roundFloatError(link.reverseGbps + gbpsToInstall);
}

/** A bundle's members keep their fractions of its capacity. */
function scaleMembers(link: Link, previous: Link): void {
  if (
    !link.memberLinks ||
    [link.a, link.b].every((end) => getCapacityFrom(end, link) === getCapacityFrom(end, previous))
  )
    return;
  link.memberLinks = link.memberLinks.map((member) => {
    const [gbps, reverseGbps] = [member.a, member.b].map((end) =>
      roundFloatError((getCapacityFrom(end, member) * getCapacityFrom(end, link)) / getCapacityFrom(end, previous)),
    );
    return omitUndefined({ ...member, gbps, reverseGbps: reverseGbps === gbps ? undefined : reverseGbps });
  });
}

/** `link` has the metrics in service. The adopted metrics of `previous` are retained unless they equal those. */
function retainAdoptedMetrics(link: Link, previous: Link): void {
  if (!previous.metricsInService) return;
  const [inService, adopted] = [getMetrics(link), getMetrics(previous)];
  delete link.metricsInService;
  if (inService.every((metric, direction) => metric === adopted[direction])) return;
  delete link.reverseMetric;
  Object.assign(link, omitUndefined({ metric: adopted[0], reverseMetric: previous.reverseMetric }));
  link.metricsInService = inService;
}

export function reverseFields({ a, b, gbps, reverseGbps, metric, reverseMetric, ...rest }: Fields): Fields {
  return {
    ...rest,
    measuredGbps: rest.reverseMeasuredGbps,
    reverseMeasuredGbps: rest.measuredGbps,
    level1Metrics: rest.level1Metrics && [rest.level1Metrics[1], rest.level1Metrics[0]],
    metricsInService: rest.metricsInService && [rest.metricsInService[1], rest.metricsInService[0]],
    a: b,
    b: a,
    gbps: reverseGbps ?? gbps,
    reverseGbps: reverseGbps && gbps,
    metric: reverseMetric ?? metric,
    reverseMetric: reverseMetric === undefined ? undefined : metric,
  };
}
