import { packScenario, unpackScenario, type LinkPool, type PackedScenario } from "../model/packedScenario";
import type { ScenarioPlan } from "../model/schema";

// Serializes a task's input, progress and result for transfer between threads.

/** The maximum nesting depth of a design in a message, as in `{ project: { design } }`. */
const MAX_DESIGN_DEPTH = 2;

type Message = Record<string, unknown>;

export function withDesignsPacked(message: unknown): unknown {
  return withDesigns(message, (scenario: ScenarioPlan) => packScenario(scenario));
}

export function withDesignsUnpacked(message: unknown): unknown {
  const linkPool: LinkPool = new Map();
  return withDesigns(message, (packed: PackedScenario) => unpackScenario(packed, linkPool));
}

/** The ports in a task's input, which must be transferred. */
export function listPorts(input: unknown): MessagePort[] {
  const parts = isPlainObject(input) ? Object.values(input) : [];
  return parts.filter((part) => (Array.isArray(part) ? part[0] : part) instanceof MessagePort).flat() as MessagePort[];
}

function withDesigns<From>(message: unknown, convert: (scenario: From) => unknown, depth = MAX_DESIGN_DEPTH): unknown {
  if (!isPlainObject(message)) return message;
  if (Array.isArray(message.scenarios) && typeof message.cost === "number")
    return { ...message, scenarios: (message.scenarios as From[]).map((scenario) => convert(scenario)) };
  let converted = message;
  for (const [key, part] of depth > 0 ? Object.entries(message) : []) {
    const changed = withDesigns(part, convert, depth - 1);
    if (changed !== part) converted = { ...converted, [key]: changed };
  }
  return converted;
}

function isPlainObject(value: unknown): value is Message {
  return typeof value === "object" && value !== null && Object.getPrototypeOf(value) === Object.prototype;
}
