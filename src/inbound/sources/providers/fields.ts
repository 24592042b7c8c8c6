import { ExactNumber, isJsonObject, type Json } from '../../../platform/json/json.js';

/** The value at a dotted path, such as `entry.0.changes`. */
export function valueAt(data: Json | undefined, path: string): Json | undefined {
  return path.split('.').reduce((parent, step) => {
    if (Array.isArray(parent)) return parent[Number(step)];
    return isJsonObject(parent) ? parent[step] : undefined;
  }, data);
}

/** The text or number at a dotted path, as text. */
export function textAt(data: Json | undefined, path: string): string | undefined {
  return asText(valueAt(data, path));
}

export function asText(value: Json | undefined): string | undefined {
  if (typeof value === 'number' || value instanceof ExactNumber) return value.toString();
  return typeof value === 'string' && value !== '' ? value : undefined;
}
