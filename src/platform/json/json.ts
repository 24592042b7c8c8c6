import { isSafeNumber, LosslessNumber, parse, stringify } from 'lossless-json';

/** A number that a double would change, such as a 64-bit id. `value` holds its digits. */
export { LosslessNumber as ExactNumber };

export type Json = null | boolean | number | LosslessNumber | string | Json[] | JsonObject;
export interface JsonObject {
  [key: string]: Json;
}

export class JsonTooDeepError extends Error {
  constructor(readonly maxDepth: number) {
    super(`JSON is nested more than ${maxDepth} levels deep`);
  }
}

/** Matches wherever a number may be too long or too large for a double, and in a few strings. */
const RISKY_NUMBER = /(?:^|[[:,])\s*-?(?:[\d.]{16}|[\d.]{1,15}[eE])/;

/** Matches wherever a number may end in a zero that a double would drop, as version 3.10 does. */
const TRAILING_ZERO = /[[:,]\s*-?\d{1,15}\.\d{0,15}0(?!\d)/;

/**
 * Reads JSON without changing any number's value, or with `asTyped` even its spelling.
 * Throws SyntaxError or JsonTooDeepError.
 */
export function parseJson(text: string, maxDepth?: number, { asTyped = false } = {}): Json {
  const value = JSON.parse(text) as Json;
  if (maxDepth !== undefined && isDeeperThan(value, maxDepth)) throw new JsonTooDeepError(maxDepth);
  if (!RISKY_NUMBER.test(text) && !(asTyped && TRAILING_ZERO.test(text))) return value;
  const fits = (digits: string) =>
    asTyped ? String(Number(digits)) === digits : isSafeNumber(digits);
  try {
    return parse(text, null, {
      parseNumber: (digits) => (fits(digits) ? Number(digits) : new LosslessNumber(digits)),
      onDuplicateKey: ({ newValue }) => newValue,
    }) as Json;
  } catch (error) {
    // Nesting under a repeated key is gone from `value`, and can still exhaust this parser's stack.
    throw error instanceof RangeError && maxDepth ? new JsonTooDeepError(maxDepth) : error;
  }
}

/** Writes JSON, exact numbers included. NUL and lone surrogates come out as escapes. */
export function stringifyJson(value: unknown): string {
  return (holdsExactNumber(value) ? stringify(value) : JSON.stringify(value)) ?? 'null';
}

export function isJsonObject(value: unknown): value is JsonObject {
  return (
    typeof value === 'object' &&
    value !== null &&
    !Array.isArray(value) &&
    !(value instanceof LosslessNumber)
  );
}

function isDeeperThan(value: unknown, depth: number): boolean {
  if (typeof value !== 'object' || value === null) return false;
  return depth === 0 || Object.values(value).some((child) => isDeeperThan(child, depth - 1));
}

function holdsExactNumber(value: unknown): boolean {
  if (typeof value !== 'object' || value === null) return false;
  return value instanceof LosslessNumber || Object.values(value).some(holdsExactNumber);
}
