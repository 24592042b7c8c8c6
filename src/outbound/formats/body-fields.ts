import { isJsonObject, type JsonObject } from '../../platform/json/json.js';

/** The fields of a body from elsewhere, which has none unless it is a JSON object. */
export function bodyFields(body: Buffer): JsonObject {
  try {
    const value: unknown = JSON.parse(body.toString());
    return isJsonObject(value) ? value : {};
  } catch {
    return {};
  }
}
