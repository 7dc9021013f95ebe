import type { IpLink, ScenarioPlan } from "./schema";

/** Megabytes in a national design. As JSON text they transfer quickly between threads, and are parsed on demand. */
const LARGE_FIELDS = ["links", "nextHops", "routing"] as const;

/** `JSON.stringify` escapes every newline in a value, so this separates the rows of `links` unambiguously. */
const ROW_SEPARATOR = ",\n";

export interface PackedScenario {
  plain: Partial<ScenarioPlan>;
  /** The large fields, each as JSON. `links` has one row per line. */
  texts: Record<string, string>;
}

/** Parsed links by their JSON text. Scenarios have most links in common, and sharing them saves memory and checks. */
export type LinkPool = Map<string, IpLink>;

const packedScenarios = new WeakMap<ScenarioPlan, PackedScenario>();

/** Cached, since scenarios are immutable. Repacking an unpacked scenario does not parse it. */
export function packScenario(scenario: ScenarioPlan): PackedScenario {
  return packedScenarios.getOrInsertComputed(scenario, () => {
    const packed: PackedScenario = { plain: { ...scenario }, texts: {} };
    for (const field of LARGE_FIELDS) {
      if (scenario[field] !== undefined)
        packed.texts[field] = field === "links" ? formatLinks(scenario.links) : JSON.stringify(scenario[field]);
      delete packed.plain[field];
    }
    return packed;
  });
}

function formatLinks(links: readonly IpLink[]): string {
  return `[${links.map((link) => JSON.stringify(link)).join(ROW_SEPARATOR)}]`;
}

/** Each large field is parsed on first access. Scenarios that share `linkPool` share their equal links. */
export function unpackScenario(packed: PackedScenario, linkPool: LinkPool): ScenarioPlan {
  const scenario = { ...packed.plain } as ScenarioPlan;
  for (const [field, text] of Object.entries(packed.texts)) {
    let value: unknown;
    const get = (): unknown => (value ??= field === "links" ? parseLinks(text, linkPool) : JSON.parse(text));
    Object.defineProperty(scenario, field, { enumerable: true, get });
  }
  packedScenarios.set(scenario, packed);
  return scenario;
}

function parseLinks(text: string, linkPool: LinkPool): IpLink[] {
  const rows = text === "[]" ? [] : text.slice(1, -1).split(ROW_SEPARATOR);
  return rows.map((row) => linkPool.getOrInsertComputed(row, JSON.parse));
}

/** A scenario's JSON text, in chunks. */
export function serializeScenarioChunks(scenario: ScenarioPlan): string[] {
  const { plain, texts } = packScenario(scenario);
  const largeChunks = Object.entries(texts).flatMap(([field, text]) => [`,"${field}":`, text]);
  return [JSON.stringify(plain).slice(0, -1), ...largeChunks, "}"];
}
