export type RecordKind = "nodes" | "edges" | "demands" | "loads";

type FieldType =
  | "text"
  | "number"
  | "positive"
  | "count"
  | "size"
  | "signed"
  | "length"
  | "rate"
  | "percent"
  | "latitude"
  | "longitude"
  | "flag"
  | "role"
  | "list"
  | "risks"
  | "status"
  | "json";

export interface Field {
  name: string;
  label: string;
  type: FieldType;
  /** Heading patterns, best first. They match lower-case text without spaces, punctuation or unit. */
  headings: RegExp[];
  /** Matches only a column that no other field matches. */
  isSecondary?: boolean;
  /** The heading must match a pattern: a unit of the right dimension is not sufficient. */
  requiresHeadingMatch?: boolean;
  /** Its patterns also match columns of dates, lengths and signal levels, which must not be mapped to it. */
  isCounter?: boolean;
}

/** The JSON column for fields with no column of their own. Its presence identifies a table exported by Fenway. */
export const OTHER_FIELDS = "otherFields";

/** Whether several columns may map to the field. Their values are concatenated. */
export function isRepeatable({ type }: Field): boolean {
  return type === "risks" || type === "status";
}

function createField(name: string, label: string, type: FieldType, ...headings: string[]): Field {
  return { name, label, type, headings: [name.toLowerCase(), ...headings].map((words) => new RegExp(`^(${words})$`)) };
}

const NODE_WORDS = "(node|site|city|pop|location|station|office|router|device|end|endpoint|point|switch|host)";
const SITE = "(site|pop|station|office)";
export const DEVICE = "(router|rtr|device|switch|host|chassis)";
const LABEL = "(ref)?(name|id|code|clli)?";
const DEVICE_LABEL = "(ref)?((host)?name|id|code|clli|no|nr|num|number|index)?";

/** Builds the heading pattern of one endpoint. `nodeWords` is an alternation of synonyms for a node. */
function buildEndpointPattern(side: string, nodeWords: string, label = LABEL): string {
  const words = `(end|endpoint|point|side|node${nodeWords && "|"}${nodeWords}){0,2}${label}`;
  return `${words}(${side})${words}`;
}

/** Fibre connects sites, so a site column ranks first and a device column last. */
function createEndpointField(name: string, label: string, side: string): Field {
  const site = `(?=.*${SITE})${buildEndpointPattern(side, SITE)}`;
  return createField(
    name,
    label,
    "text",
    site,
    buildEndpointPattern(side, `${SITE}|city|location`),
    buildEndpointPattern(side, NODE_WORDS),
  );
}

/** The state, country and device fields of one endpoint. */
function createEndpointDetailFields(prefix: string, label: string, side: string): Field[] {
  const buildDetailPattern = (words: string): string =>
    `(side)?(${side})(side|${NODE_WORDS})?(${words})|(${words})(${side})(end)?`;
  return [
    createField(`${prefix}State`, `${label} state`, "text", buildDetailPattern(STATE)),
    createField(`${prefix}Country`, `${label} country`, "text", buildDetailPattern(COUNTRY)),
    {
      ...createField(
        `${prefix}Device`,
        `${label} router`,
        "text",
        `(?=.*${DEVICE})${buildEndpointPattern(side, `${NODE_WORDS}|${DEVICE}`, DEVICE_LABEL)}`,
      ),
      isSecondary: true,
    },
  ];
}

const STATE = "(state|province|stateprovince)(code|name)?";
const COUNTRY = "(country|pays|pais)(code|name|iso)?";
const SOURCE_WORDS =
  "from|source|src|origin|orig|start|ingress|head|near|local|a|1|u|von|de|desde|origen|origine|origem|quelle";
const TARGET_WORDS =
  "to|target|destination|dest|dst|end|egress|sink|tail|far|remote|b|z|2|v|nach|vers|hasta|destino|ziel";
const [LATITUDE, LONGITUDE] = ["lat|latitude|latitud|breite|breitengrad", "lon|long|lng|longitude|longitud|langengrad"];
const DEGREES = "(deg|degrees|dd|wgs84)?";

export const TRAFFIC_WORDS = "traffic|demand|volume|load|flow|offered|trafic|trafico|verkehr";
export const CAPACITY_WORDS = "capacity|speed|capacite|capacidad|kapazitat|^cap$";
const RATE_WORDS = "(path|link)?(bandwidth|bw|rate|bitrate|datarate|throughput)";

const AMOUNT = "capacity|traffic|demand|bandwidth|bw|rate|speed";
const COUNTED = "circuit|wave|wavelength|lambda|channel|link|port|service|member";

const REVERSE = "(reverse|return|opposite)(direction)?|otherdirection|rev|back|za|ba|ztoa|btoa";
export const MEASURED_WORDS = "measured|observed|counters?|snmp|telemetry";
const LOAD = `(${MEASURED_WORDS}|link|peak|average|avg|p95|95th|busyhour|traffic|load|rate|throughput|usage)`;
const UTILIZATION = `${LOAD}*(util|utili[sz]ation)(pct|percent)?`;
const [OUTWARD, INWARD] = ["out|outbound|outgoing|output|tx|transmit(ted)?", "in|inbound|incoming|input|rx"];

function createCounterField(name: string, label: string, ...headings: string[]): Field {
  return { ...createField(name, label, "rate", ...headings), requiresHeadingMatch: true, isCounter: true };
}

const measured = `${LOAD}*(${MEASURED_WORDS})${LOAD}*`;
const buildAffixPattern = (side: string, words: string): string => `(${side})(${words})|(${words})(${side})`;

const reverseRate: Field = {
  ...createField("reverseGbps", "Reverse rate", "rate", `(${AMOUNT})?(${REVERSE})(${AMOUNT})?`),
  requiresHeadingMatch: true,
};
const quantity = createField(
  "quantity",
  "Quantity",
  "number",
  `qty|count|multiplicity|anzahl|quantite|cantidad|(n|no|num|number|qty|quantity)?(of)?(${COUNTED})s|(${COUNTED})(count|qty|quantity)`,
);
const status = createField(
  "status",
  "Status",
  "status",
  `(${NODE_WORDS}|span|link|circuit|cable|fib(er|re)|route|service|oper|operational|admin|build|construction|lifecycle|folder)?(status|statut)(name|label|value)?`,
  "lifecycle(state|stage)?|(oper|operational|admin)state|(is)?(active|inservice|enabled|planned|proposed|retired|decommissioned|disused|abandoned)",
);
const endpointFields = [
  ...createEndpointDetailFields("a", "From", SOURCE_WORDS),
  ...createEndpointDetailFields("b", "To", TARGET_WORDS),
];
const unit = createField(
  "unit",
  "Unit of the row",
  "text",
  "units|uom|(length|distance|rate|traffic|capacity|bandwidth)units?",
);
const otherFields = createField(OTHER_FIELDS, "Other fields (JSON)", "json");

export const FIELDS: Record<RecordKind, Field[]> = {
  nodes: [
    createField("id", "Id", "text", `${NODE_WORDS}?(id|identifier)`, `${NODE_WORDS}?(code|key|clli)`),
    createField(
      "name",
      "Name",
      "text",
      `(?!${DEVICE})${NODE_WORDS}name|label|nom|nombre|nome`,
      "node|nodes",
      "site|pop",
      `${DEVICE}name`,
      `${NODE_WORDS}s?|town|place|ville|ciudad|stadt|standort`,
    ),
    { ...createField("device", "Device at the site", "text", `${DEVICE}(name)?`), isSecondary: true },
    createField("state", "State", "text", STATE, "st|prov|bundesland|region"),
    createField("country", "Country", "text", COUNTRY, "land|cc"),
    status,
    createField("lat", "Latitude", "latitude", `(${NODE_WORDS}|geo|gps)?(${LATITUDE})${DEGREES}`),
    createField("lon", "Longitude", "longitude", `(${NODE_WORDS}|geo|gps)?(${LONGITUDE})${DEGREES}`),
    createField("x", "X", "signed", "x(coord|coordinate|pos|position)|posx"),
    createField("y", "Y", "signed", "y(coord|coordinate|pos|position)|posy"),
    createField("routers", "Routers", "count", "(n|no|num|number|core|ip)?(of)?routers|routercount"),
    createField("role", "Role", "role", "noderole"),
    createField("home", "Home node", "text", "homenode|homesite|homedto"),
    createField("noRegens", "No regens", "flag"),
    createField("weight", "Gravity weight", "number", "population"),
    createField("k1", "Next hops (k1)", "size"),
    createField("k2", "Tunnels (k2)", "size"),
    createField("maxRules", "Rule budget", "size"),
    createCounterField("sentGbps", "Sent", buildAffixPattern("sent|sourced|originated|ingress", `${LOAD}*`)),
    createCounterField("receivedGbps", "Received", buildAffixPattern("received|sunk|terminated|egress", `${LOAD}*`)),
    createField("overloadBit", "Overload bit", "flag"),
    otherFields,
  ],
  edges: [
    createField("id", "Id", "text", "(span|link|edge|segment|circuit|cable|route|fib(er|re))(id|code|ref)|cid"),
    createEndpointField("a", "From", SOURCE_WORDS),
    createEndpointField("b", "To", TARGET_WORDS),
    createField(
      "km",
      "Length",
      "length",
      "(fib(er|re)|span|link|route|cable|segment|total|optical)*(length|len|distance|dist|mileage)",
      "lange|laenge|longueur|distancia|distanz|entfernung|lunghezza|comprimento",
    ),
    createField("estimated", "Length is estimated", "flag"),
    createField(
      "gbps",
      "Capacity",
      "rate",
      "linkspeedraw",
      "(link|ip|installed|total|port)?(capacity|capacite|capacidad|kapazitat|cap)|(port|line)?speed",
      RATE_WORDS,
      "commit(ted)?rate",
    ),
    reverseRate,
    createField("metric", "IGP metric", "number", "(igp|ospf|isis|te|link)(metric|weight|cost)", "weight"),
    createField("reverseMetric", "Reverse metric", "number"),
    createCounterField("measuredGbps", "Measured load", measured),
    createCounterField("reverseMeasuredGbps", "Reverse measured load", buildAffixPattern(REVERSE, measured)),
    createField("spans", "Spans ridden", "list", "(fib(er|re)|optical)?(spans|spanids|spanlist)(ridden|used)?|rides"),
    createField("route", "Route", "list", "(fib(er|re)|optical|physical|span|l1)?(route|path|routing)|via"),
    quantity,
    status,
    createField(
      "risks",
      "Shared risks",
      "risks",
      "(srlg|srg|sharedrisk(link)?(group)?|riskgroup|sharedduct|sharedconduit|duct|conduit|risk)s?(id|name|value)?s?\\d*",
      "trench(id|name)s?",
    ),
    ...endpointFields,
    createField(
      "aLat",
      "From latitude",
      "latitude",
      `(${SOURCE_WORDS})${NODE_WORDS}?(${LATITUDE})|(${LATITUDE})(${SOURCE_WORDS})`,
    ),
    createField(
      "aLon",
      "From longitude",
      "longitude",
      `(${SOURCE_WORDS})${NODE_WORDS}?(${LONGITUDE})|(${LONGITUDE})(${SOURCE_WORDS})`,
    ),
    createField(
      "bLat",
      "To latitude",
      "latitude",
      `(${TARGET_WORDS})${NODE_WORDS}?(${LATITUDE})|(${LATITUDE})(${TARGET_WORDS})`,
    ),
    createField(
      "bLon",
      "To longitude",
      "longitude",
      `(${TARGET_WORDS})${NODE_WORDS}?(${LONGITUDE})|(${LONGITUDE})(${TARGET_WORDS})`,
    ),
    unit,
    otherFields,
  ],
  demands: [
    createEndpointField("from", "From", SOURCE_WORDS),
    createEndpointField("to", "To", TARGET_WORDS),
    createField(
      "gbps",
      "Traffic",
      "rate",
      `(peak|total|offered|busyhour|average|avg)?(${TRAFFIC_WORDS})s?(value|volume|rate)?`,
      RATE_WORDS,
      "value|amount|capacity",
    ),
    reverseRate,
    quantity,
    createField("direction", "Direction", "text", "directionality|bidirectional|bidir|twoway|symmetric|duplex"),
    status,
    ...endpointFields,
    createField("class", "Class", "text", "(traffic|service|qos)class|cos|qos|classofservice"),
    createField(
      "maxLatencyMs",
      "Latency limit (ms)",
      "positive",
      "max(imum)?(latency|delay)(ms)?|latency(limit|bound)(ms)?",
    ),
    createField("matrix", "Matrix", "text", "trafficmatrix"),
    unit,
    otherFields,
  ],
  loads: [
    createField("id", "Link", "text", "(link|circuit)(id|name)?"),
    createField("a", "From", "text", buildEndpointPattern(SOURCE_WORDS, NODE_WORDS), `${NODE_WORDS}${LABEL}`),
    createField(
      "b",
      "To",
      "text",
      buildEndpointPattern(TARGET_WORDS, NODE_WORDS),
      buildEndpointPattern("neighbou?r|peer", NODE_WORDS),
    ),
    createCounterField("measuredGbps", "Load out", buildAffixPattern(OUTWARD, `${LOAD}*`), measured, `${LOAD}+`),
    createCounterField("reverseMeasuredGbps", "Load in", buildAffixPattern(`${INWARD}|${REVERSE}`, `${LOAD}*`)),
    createField("utilization", "% out", "percent", buildAffixPattern(OUTWARD, UTILIZATION), UTILIZATION),
    createField("reverseUtilization", "% in", "percent", buildAffixPattern(`${INWARD}|${REVERSE}`, UTILIZATION)),
    unit,
  ],
};
