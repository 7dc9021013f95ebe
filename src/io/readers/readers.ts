import type { Draft, ReadContext } from "../draft/draft";
import { getObject, type JsonObject } from "../text/json";
import type { XmlElement } from "../text/xml";
import { readGeojson } from "./maps/geojson";
import { isGml, readGml } from "./gml";
import { isGnpyLibrary, readGnpyLibrary } from "./gnpy/library";
import { readGnpyServices } from "./gnpy/services";
import { readGnpyTopology } from "./gnpy/topology";
import { isGnpyWorkbook, readGnpyWorkbook } from "./gnpy/workbook";
import { readGraphml } from "./graphml";
import { readKml } from "./maps/kml";
import { readNet2plan } from "./net2plan/readNet2plan";
import { isNetboxJson, readNetboxJson } from "./netbox/json";
import { isNodeLink, readNodeLink } from "./nodeLink";
import { isOfds, readOfds } from "./ofds/readOfds";
import { isOfdsTable, readOfdsTables } from "./ofds/tables";
import { readProjectDraft } from "./project";
import { isPyntm, readPyntm } from "./pyntm";
import { isRepetita, readRepetita } from "./repetita";
import { isFrrJson, isRouterOutput, readFrrJson, readRouterOutput } from "./routers/readRouterOutput";
import { isSndlibText, readSndlibText } from "./sndlib/text";
import { isSndlibXml, readSndlibXml } from "./sndlib/xml";
import { readPlainTables } from "./tables/readSheets";
import type { Sheet } from "./tables/sheet";
import { isWae, readWae } from "./wae/readWae";

/** The parsed content that a reader receives, by container kind. */
export interface ReaderContainers {
  /** Text that is tested before any syntax is detected, since a terminal log may start with anything. */
  log: string;
  /** A top-level array is passed as `{ results }`, the form of a REST page. */
  json: JsonObject;
  xml: XmlElement;
  /** Text that is neither JSON nor XML. `matches` receives only its first characters. */
  text: string;
  /** A workbook's sheets, or the one sheet of delimited text. */
  sheets: Sheet[];
}

interface Reader<Kind extends keyof ReaderContainers> {
  name: string;
  container: Kind;
  matches: (content: ReaderContainers[Kind]) => boolean;
  read: (content: ReaderContainers[Kind], context: ReadContext) => Draft | Draft[];
}

type AnyReader = { [Kind in keyof ReaderContainers]: Reader<Kind> }[keyof ReaderContainers];

/** In order of precedence within each container kind. */
const READERS: AnyReader[] = [
  { name: "router output", container: "log", matches: isRouterOutput, read: readRouterOutput },

  { name: "Fenway project", container: "json", matches: ({ format }) => format === "fenway", read: readProjectDraft },
  {
    name: "GeoJSON",
    container: "json",
    matches: ({ type }) => type === "FeatureCollection" || type === "Feature",
    read: readGeojson,
  },
  createGnpyReader("GNPy topology", (json) => Array.isArray(json.elements), readGnpyTopology),
  createGnpyReader("GNPy equipment library", isGnpyLibrary, readGnpyLibrary),
  createGnpyReader("GNPy services", (json) => Array.isArray(json["path-request"]), readGnpyServices),
  { name: "FRR JSON", container: "json", matches: isFrrJson, read: readFrrJson },
  { name: "OFDS JSON", container: "json", matches: isOfds, read: readOfds },
  {
    name: 'Fenway project without "format"',
    container: "json",
    matches: (json) => "spans" in json || "settings" in json,
    read: readProjectDraft,
  },
  { name: "node-link JSON", container: "json", matches: isNodeLink, read: readNodeLink },
  { name: "NetBox JSON", container: "json", matches: isNetboxJson, read: readNetboxJson },

  { name: "GraphML", container: "xml", matches: ({ name }) => name === "graphml", read: readGraphml },
  { name: "KML", container: "xml", matches: ({ name }) => name === "kml", read: readKml },
  { name: "SNDlib XML", container: "xml", matches: isSndlibXml, read: readSndlibXml },
  { name: "Net2Plan", container: "xml", matches: ({ name }) => name === "network", read: readNet2plan },

  { name: "SNDlib text", container: "text", matches: isSndlibText, read: readSndlibText },
  { name: "REPETITA", container: "text", matches: isRepetita, read: readRepetita },
  { name: "GML", container: "text", matches: isGml, read: readGml },

  { name: "OFDS tables", container: "sheets", matches: (sheets) => sheets.some(isOfdsTable), read: readOfdsTables },
  createSingleSheetReader("pyNTM", isPyntm, readPyntm),
  createSingleSheetReader("Cisco WAE plan", isWae, readWae),
  { name: "GNPy workbook", container: "sheets", matches: isGnpyWorkbook, read: readGnpyWorkbook },
  { name: "tables", container: "sheets", matches: () => true, read: readPlainTables },
];

/** Returns the first reader of the `container` kind that recognizes `content`. */
export function findReader<Kind extends keyof ReaderContainers>(
  container: Kind,
  content: ReaderContainers[Kind],
): Reader<Kind> | undefined {
  const readers = READERS.filter((reader) => reader.container === container) as unknown as Reader<Kind>[];
  return readers.find(({ matches }) => matches(content));
}

/** Also accepts GNPy's YANG form, which wraps the content in one key such as "gnpy-network-topology:topology". */
function createGnpyReader(name: string, matches: Reader<"json">["matches"], read: Reader<"json">["read"]): AnyReader {
  const findContent = (json: JsonObject): JsonObject | undefined =>
    [json, ...Object.keys(json).flatMap((key) => (key.includes(":") ? [getObject(json[key])] : []))].find(matches);
  return {
    name,
    container: "json",
    matches: (json) => findContent(json) !== undefined,
    read: (json, context) => read(findContent(json)!, context),
  };
}

function createSingleSheetReader(
  name: string,
  matches: (sheet: Sheet) => boolean,
  read: (sheet: Sheet, context: ReadContext) => Draft,
): AnyReader {
  return {
    name,
    container: "sheets",
    matches: (sheets) => sheets.length === 1 && matches(sheets[0]),
    read: ([sheet], context) => read(sheet, context),
  };
}
