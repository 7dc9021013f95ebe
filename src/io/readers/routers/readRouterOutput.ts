import type { Draft, ReadContext } from "../../draft/draft";
import { getObject, parseJson, type JsonObject } from "../../text/json";
import { extractJsonOutputs, parseFrrJson } from "./frrJson";
import { isIsisText, parseIsisText } from "./isisText";
import { createDatabaseDraft } from "./joinDatabases";
import { isOspfText, parseOspfText } from "./ospfText";

/** False for JSON and XML, whose notes may quote a router's output. */
function isPlainText(text: string): boolean {
  return !/^\s*(\{|<[?a-z])/i.test(text);
}

export function isRouterOutput(text: string): boolean {
  return (isPlainText(text) && (isIsisText(text) || isOspfText(text))) || extractJsonOutputs(text).length > 0;
}

/** Returns a draft for each link-state database in a terminal log, which may contain several commands' output. */
export function readRouterOutput(text: string, context: ReadContext): Draft[] {
  const { source } = context;
  const databases = [
    ...(isPlainText(text) && isIsisText(text) ? [parseIsisText(text)] : []),
    ...(isPlainText(text) && isOspfText(text) ? [parseOspfText(text, source)] : []),
    ...extractJsonOutputs(text).flatMap((json) => parseFrrJson(getObject(parseJson(json, source))) ?? []),
  ];
  return databases.map((database) => createDatabaseDraft(database, context));
}

export function isFrrJson(json: JsonObject): boolean {
  return parseFrrJson(json) !== undefined;
}

export function readFrrJson(json: JsonObject, context: ReadContext): Draft {
  return createDatabaseDraft(parseFrrJson(json)!, context);
}
