/** Editing JSON values. None of these changes what it is given. */
import type { Json, JsonObject } from "./answers";

export function isObject(value: Json | undefined): value is JsonObject {
    return typeof value === "object" && value !== null && !Array.isArray(value);
}

/** As a rig file's "extends" does it: objects merge key by key, and null removes a key. */
export function merged(base: JsonObject, patch: JsonObject): JsonObject {
    const result = { ...base };
    for (const [key, value] of Object.entries(patch)) {
        const old = result[key];
        if (value !== undefined) {
            result[key] = isObject(value) ? merged(isObject(old) ? old : {}, value) : value;
        }
    }
    return Object.fromEntries(Object.entries(result).filter(([, value]) => value !== null));
}

/** A path has dots between its keys. */
export function valueAt(object: JsonObject, path: string): Json | undefined {
    return path
        .split(".")
        .reduce<Json | undefined>((node, key) => (isObject(node) ? node[key] : undefined), object);
}

export function withValue(object: JsonObject, path: string, value: Json): JsonObject {
    const patch = (leaf: Json) =>
        path.split(".").reduceRight((inner, key) => ({ [key]: inner }), leaf) as JsonObject;
    return merged(merged(object, patch(null)), patch(value));
}
