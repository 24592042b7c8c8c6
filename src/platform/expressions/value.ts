import { ExactNumber } from '../json/json.js';
import type { Budget } from './budget.js';

/** CEL's int is a bigint and its double a number. An event's own values are used as they are. */
export type Numeric = bigint | number | ExactNumber;

export interface ValueMap {
  [key: string]: Value | undefined;
}

export class Duration {
  constructor(readonly milliseconds: number) {}
}

/** What `a.?b` gives: a value, or the lack of one. */
export class Optional {
  constructor(readonly value: Value | undefined) {}
}

export type Value =
  null | boolean | Numeric | string | Value[] | ValueMap | Date | Duration | Optional;

export interface ValueOfKind {
  null: null;
  bool: boolean;
  number: Numeric;
  string: string;
  list: Value[];
  map: ValueMap;
  timestamp: Date;
  duration: Duration;
  optional: Optional;
  any: Value;
}

export type Kind = keyof ValueOfKind;

/** An error that is passed along rather than thrown, because `a || true` is true when `a` fails. */
export class Fault {
  constructor(
    readonly reason: string,
    /** Where in the source it arose. */
    public offset?: number,
  ) {}
}

export type ValueOrFault = Value | Fault;

export function kindOf(value: Value): Kind {
  if (typeof value === 'string') return 'string';
  if (typeof value === 'boolean') return 'bool';
  if (typeof value !== 'object' || value instanceof ExactNumber) return 'number';
  if (value === null) return 'null';
  if (Array.isArray(value)) return 'list';
  if (value instanceof Date) return 'timestamp';
  if (value instanceof Duration) return 'duration';
  return value instanceof Optional ? 'optional' : 'map';
}

export function isKind<K extends Kind>(value: Value, kind: K): value is ValueOfKind[K] {
  return kind === 'any' || kindOf(value) === kind;
}

/** Only a map's own entries count, so `constructor` and `__proto__` are keys like any other. */
export function entryOf(map: ValueMap, key: string): Value | undefined {
  return Object.hasOwn(map, key) ? map[key] : undefined;
}

const KEY_COST = 8;
const MANY_KEYS = 1000;
const keysOfLargeMaps = new WeakMap<ValueMap, string[]>();

/** A map's size is unknown until its keys are listed, so a large one is listed once per event. */
export function keysOf(map: ValueMap, budget?: Budget): string[] {
  const keys = keysOfLargeMaps.get(map) ?? Object.keys(map);
  if (keys.length > MANY_KEYS) keysOfLargeMaps.set(map, keys);
  budget?.spend(KEY_COST * (keys.length + 1));
  return keys;
}

/** A piece of an event, short enough for an error message. */
export function quote(text: string): string {
  return text.length > 60 ? `"${text.slice(0, 60)}…"` : `"${text}"`;
}
