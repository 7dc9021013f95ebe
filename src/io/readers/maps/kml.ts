import type { LatLon } from "../../../model/geo";
import type { Draft, ReadContext } from "../../draft/draft";
import { formatCount, formatTruncatedList } from "../../../text/phrases";
import type { XmlElement } from "../../text/xml";
import { createMapDraft, parsePoint, type NetworkMap } from "./features";

const CONTAINER_STATUS = /\b(planned|proposed|future|under construction|retired|decommissioned|abandoned)\b/i;

export function readKml(root: XmlElement, context: ReadContext): Draft {
  const { diagnostics: notes } = context;
  const map: NetworkMap = { format: "KML", name: root.findChild("Document", "name")?.text, points: [], lines: [] };
  const unsupportedLocations: string[] = [];
  for (const [placemark, status] of listPlacemarks(root)) {
    const { where } = placemark;
    // A LinearRing in a polygon bounds an area. As a direct child of the placemark it is a line.
    const lines = [...placemark.listDescendants("LineString"), ...placemark.listChildren("LinearRing")].map(
      parseCoordinates,
    );
    const points = placemark.listDescendants("Point").map(parseCoordinates);
    const parts = lines.length > 0 ? lines : points;
    if (parts.length === 0) unsupportedLocations.push(where);
    else if (parts.some((part) => part.includes(undefined)))
      notes.rejectRow(where, "The coordinates are not longitude,latitude pairs");
    else {
      const feature = { where, attributes: readPlacemarkAttributes(placemark, status), parts: parts as LatLon[][] };
      (lines.length > 0 ? map.lines : map.points).push(feature);
    }
  }
  if (unsupportedLocations.length > 0)
    notes.warn(
      undefined,
      `Left out ${formatCount(unsupportedLocations.length, "placemark")}, neither point nor line: ${formatTruncatedList(unsupportedLocations)}`,
    );
  const links = root.listDescendants("NetworkLink").map(({ where }) => where);
  if (links.length > 0)
    notes.warn(
      undefined,
      `Left out ${formatCount(links.length, "link")} to other KML files: ${formatTruncatedList(links)}`,
    );
  return createMapDraft(map, context);
}

/** Pairs each placemark with the status that an enclosing <Folder> is named after, such as "Planned". */
function listPlacemarks(parent: XmlElement, status?: string): [XmlElement, string | undefined][] {
  return parent.listChildren().flatMap((child) => {
    if (child.name === "Placemark") return [[child, status]];
    const name = child.name === "Folder" ? (child.findChild("name")?.text ?? "") : "";
    const isMixed = /\b(existing|and)\b|[&+/]/i.test(name);
    return listPlacemarks(child, (isMixed ? undefined : CONTAINER_STATUS.exec(name)?.[0]) ?? status);
  });
}

function parseCoordinates(shape: XmlElement): (LatLon | undefined)[] {
  const text = (shape.findChild("coordinates")?.text ?? "").trim().replace(/\s+/g, " ").replace(/ ?, ?/g, ",");
  return text.split(" ").map((tuple) => parsePoint(tuple.split(",")));
}

function readPlacemarkAttributes(placemark: XmlElement, status: string | undefined): Map<string, string | undefined> {
  const attributes = new Map([["name", placemark.findChild("name")?.text.trim()]]);
  if (status) attributes.set("folder status", status);
  for (const data of placemark.listDescendants("Data"))
    attributes.set(data.getAttribute("name") ?? "", data.findChild("value")?.text);
  for (const data of placemark.listDescendants("SimpleData"))
    attributes.set(data.getAttribute("name") ?? "", data.text);
  return attributes;
}
