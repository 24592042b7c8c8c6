import { compareNumber, isSafeNumber } from 'lossless-json';
import { ExactNumber } from '../json/json.js';
import type { Budget } from './budget.js';
import { type Library, overload } from './overload.js';
import { Fault, type Numeric } from './value.js';

/** One integer type spans CEL's int and uint, so that every 64-bit id fits. */
const MIN_INTEGER = -(2n ** 63n);
const MAX_INTEGER = 2n ** 64n - 1n;
/** Longer numbers pass through whole, and are compared as doubles. */
const MAX_EXACT_LENGTH = 100;
const DIGITS_COST = 40;

const OPERATIONS = {
  '+': [(a: bigint, b: bigint) => a + b, (a: number, b: number) => a + b],
  '-': [(a: bigint, b: bigint) => a - b, (a: number, b: number) => a - b],
  '*': [(a: bigint, b: bigint) => a * b, (a: number, b: number) => a * b],
  '/': [(a: bigint, b: bigint) => a / b, (a: number, b: number) => a / b],
  '%': [(a: bigint, b: bigint) => a % b, (a: number, b: number) => a % b],
} as const;
type Operator = keyof typeof OPERATIONS;

export const arithmetic: Library = {
  ...Object.fromEntries(
    (Object.keys(OPERATIONS) as Operator[]).map((operator) => [
      operator,
      [overload(['number', 'number'], 'number', ([a, b], budget) => apply(operator, a, b, budget))],
    ]),
  ),
  '-_': [overload(['number'], 'number', ([n], budget) => negate(n, budget))],
};

/** A number in the source, with every digit that a double or an int would lose. */
export function numberLiteral(parsed: number | bigint, text: string): Numeric {
  if (typeof parsed === 'bigint')
    return fitsInteger(parsed) ? parsed : new ExactNumber(`${parsed}`);
  const digits = text.replace(/^0+(?=\d)/, '');
  const isExact = digits.length <= MAX_EXACT_LENGTH && !isSafeNumber(digits);
  return isExact ? new ExactNumber(digits) : parsed;
}

export function compareNumbers(a: Numeric, b: Numeric, budget: Budget): number {
  if (isPlain(a) && isPlain(b)) return a < b ? -1 : Number(a > b);
  // Past 2^53 a double's value differs from the digits that the sender wrote and the user sees.
  const [x, y] = [digitsOf(a, budget), digitsOf(b, budget)];
  if (Math.max(x.length, y.length) > MAX_EXACT_LENGTH) return Math.sign(Number(x) - Number(y)) || 0;
  budget.spend(2 * DIGITS_COST);
  return compareNumber(x, y);
}

export function digitsOf(n: Numeric, budget: Budget): string {
  const digits = n.toString();
  budget.spend(8 + digits.length);
  return digits;
}

export function toDouble(n: Numeric, budget: Budget): number {
  return Number(n instanceof ExactNumber ? digitsOf(n, budget) : n);
}

/** The number as an integer, if it is one. */
export function toInteger(n: Numeric, budget: Budget): bigint | undefined {
  if (typeof n === 'bigint') return n;
  if (isPlain(n)) return Number.isInteger(n) ? BigInt(Number(n)) : undefined;
  const digits = digitsOf(n, budget);
  return /^-?\d{1,100}$/.test(digits) ? BigInt(digits) : undefined;
}

export function checkedInteger(n: bigint): bigint | Fault {
  return fitsInteger(n) ? n : new Fault('Integer overflow');
}

export function checkedDouble(n: number): number | Fault {
  return Number.isFinite(n) ? n : new Fault('Number out of range');
}

/** Two ints follow CEL. Any other pair is exact where whole numbers allow, and a double if not. */
function apply(operator: Operator, a: Numeric, b: Numeric, budget: Budget): Numeric | Fault {
  const [onIntegers, onDoubles] = OPERATIONS[operator];
  const divides = operator === '/' || operator === '%';
  budget.spend(6);
  if (divides && (b === 0 || b === 0n)) return new Fault('Division by zero');
  if (typeof a === 'bigint' && typeof b === 'bigint') return checkedInteger(onIntegers(a, b));

  const [x, y] = [toInteger(a, budget), toInteger(b, budget)];
  const isWhole = x !== undefined && y !== undefined && !(divides && y === 0n);
  if (!isWhole || (operator === '/' && x % y !== 0n)) {
    return checkedDouble(onDoubles(toDouble(a, budget), toDouble(b, budget)));
  }
  const exact = onIntegers(x, y);
  if (Number.isSafeInteger(Number(exact))) return Number(exact);
  budget.spend(DIGITS_COST);
  return new ExactNumber(exact.toString());
}

function negate(n: Numeric, budget: Budget): Numeric | Fault {
  if (typeof n === 'bigint') return checkedInteger(-n);
  if (typeof n === 'number') return -n;
  const digits = digitsOf(n, budget);
  return new ExactNumber(digits.startsWith('-') ? digits.slice(1) : `-${digits}`);
}

function fitsInteger(n: bigint): boolean {
  return n >= MIN_INTEGER && n <= MAX_INTEGER;
}

function isPlain(n: Numeric): boolean {
  return typeof n === 'bigint' || (typeof n === 'number' && Math.abs(n) <= Number.MAX_SAFE_INTEGER);
}
