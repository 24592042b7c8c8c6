import { ExactNumber, type Json } from '../../platform/json/json.js';

/** Python refuses to read a longer integer. */
const MAX_INTEGER_DIGITS = 4300;

/**
 * Writes JSON exactly as Python's `json.dumps` does with its default settings, so that
 * `json.dumps(json.loads(text)) == text`.
 */
export function pythonJson(value: Json): string {
  if (typeof value === 'string') return pythonString(value);
  if (typeof value === 'number') return pythonNumber(value);
  if (value instanceof ExactNumber) return pythonExactNumber(value.value);
  if (value === null || typeof value === 'boolean') return String(value);
  if (Array.isArray(value)) return `[${value.map(pythonJson).join(', ')}]`;
  const members = Object.entries(value).map(
    ([key, child]) => `${pythonString(key)}: ${pythonJson(child)}`,
  );
  return `{${members.join(', ')}}`;
}

function pythonString(text: string): string {
  return JSON.stringify(text).replace(
    /[^ -~]/g,
    (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
}

function pythonNumber(number: number): string {
  if (!Number.isFinite(number)) return 'null';
  const isWrittenWhole = Number.isInteger(number) && Math.abs(number) < 1e21;
  return isWrittenWhole && !Object.is(number, -0) ? String(number) : pythonFloat(number);
}

/**
 * Python keeps every digit of an integer, and rounds a fraction to a double. A number that it
 * cannot hold at all goes as a string, which loses nothing and still verifies.
 */
function pythonExactNumber(digits: string): string {
  if (/^-?\d+$/.test(digits)) {
    const length = digits.replace('-', '').length;
    return length <= MAX_INTEGER_DIGITS ? BigInt(digits).toString() : `"${digits}"`;
  }
  const nearest = Number(digits);
  return Number.isFinite(nearest) ? pythonFloat(nearest) : `"${digits}"`;
}

/** Both languages print the shortest digits that read back; they differ in when to use `e`. */
function pythonFloat(number: number): string {
  if (Object.is(number, -0)) return '-0.0';
  const scientific = number.toExponential();
  const exponent = Number(scientific.slice(scientific.indexOf('e') + 1));
  if (exponent < -4 || exponent >= 16) return scientific.replace(/(?<=e[+-])\d$/, '0$&');
  return Number.isInteger(number) ? `${number}.0` : String(number);
}
