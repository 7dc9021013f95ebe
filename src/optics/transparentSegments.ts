import { findLinkMode } from "../model/catalogue";
import { sumBy } from "../model/collections";
import { getRouterSite } from "../model/equipment";
import { indexById } from "../model/project";
import type { IpLink, Project } from "../model/schema";
import { splitTransparentSegments } from "../model/spectrum";
import { computeMarginDb } from "./signal";

/** The part of a lightpath between consecutive regens or endpoints. */
export interface TransparentSegment {
  from: string;
  to: string;
  spans: string[];
  km: number;
  /** The OSNR above the mode's `osnrDb`. Undefined if the mode has none. */
  marginDb?: number;
}

/** Returns a function that lists the segments of a verified link, from `a` to `b`. An intra-node link has none. */
export function createSegmentLister(project: Project): (link: IpLink) => TransparentSegment[] {
  const spans = indexById(project.spans);
  return (link) => {
    const mode = findLinkMode(project, link);
    if (!mode || link.spans.length === 0) return [];
    const stops = [getRouterSite(link.a), ...link.regens, getRouterSite(link.b)];
    return splitTransparentSegments(spans, link).map((segment, index) => ({
      from: stops[index],
      to: stops[index + 1],
      spans: segment.map(({ id }) => id),
      km: sumBy(segment, ({ km }) => km),
      marginDb: computeMarginDb(project, mode, segment),
    }));
  };
}
