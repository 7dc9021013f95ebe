import { createDraft, skipDemand, type Draft, type ReadContext } from "../../draft/draft";
import { toArray, getObject, toText, type JsonObject } from "../../text/json";
import { toFiniteNumber, scaleValue } from "../../../text/numbers";
import { quoteValue } from "../../../text/phrases";
import { warnOfUnsupportedFields } from "./fields";
import { parseGnpySiteName } from "./topology";

export function readGnpyServices(services: JsonObject, context: ReadContext): Draft {
  const draft = createDraft(context, "GNPy services");
  const { diagnostics: notes } = context;
  notes.assume("Bandwidths are read as bit/s");
  const requests = toArray(services["path-request"]).map((item) => getObject(item));
  const constraints = requests.map((request) => getObject(request, "path-constraints", "te-bandwidth"));
  warnOfUnsupportedFields("services", [services], notes);
  warnOfUnsupportedFields("path-request", requests, notes);
  warnOfUnsupportedFields("te-bandwidth", constraints, notes);
  for (const [index, request] of requests.entries()) {
    const where = `request ${index + 1}`;
    const [from, to] = [request.source, request.destination].map((uid) => parseGnpySiteName(toText(uid) ?? ""));
    const bandwidth = constraints[index].path_bandwidth;
    const bps = toFiniteNumber(bandwidth);
    if (!from || !to) skipDemand(draft, where, 'A request needs a "source" and a "destination"');
    else if (bps === undefined || bps < 0)
      skipDemand(draft, where, `"path_bandwidth" must be a rate, not ${quoteValue(bandwidth)}`);
    else {
      const gbps = scaleValue(bps, 1e-9);
      // A transceiver at the far end of a fibre is a node of its own, though it shares its ROADM's name.
      const [start, end] = [request.source, request.destination].map((uid) => ({ alias: toText(uid) }));
      draft.demands.push({ where, fields: { from, to, gbps }, ends: [start, end] });
      if (String(request.bidirectional) === "true")
        draft.demands.push({ where, fields: { from: to, to: from, gbps }, ends: [end, start] });
    }
  }
  return draft;
}
