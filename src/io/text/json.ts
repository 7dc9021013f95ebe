export { parseJson } from "../../model/json";

export type JsonObject = Record<string, unknown>;

export function isObject(value: unknown): value is JsonObject {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

/** Returns the object at `path` within `value`, or an empty object if there is none. */
export function getObject(value: unknown, ...path: string[]): JsonObject {
  const result = path.reduce((parent, key) => (isObject(parent) ? parent[key] : undefined), value);
  return isObject(result) ? result : {};
}

export function toArray(value: unknown): unknown[] {
  return Array.isArray(value) ? value : [];
}

/** Returns a non-empty string or a number as a string, since JSON may store an id as either. */
export function toText(value: unknown): string | undefined {
  return (typeof value === "string" && value !== "") || typeof value === "number" ? String(value) : undefined;
}
