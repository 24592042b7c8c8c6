import type { Budget } from './budget.js';
import { equals } from './comparisons.js';
import { digitsOf, toDouble } from './numbers.js';
import { type Library, overload } from './overload.js';
import {
  entryOf,
  Fault,
  isKind,
  keysOf,
  kindOf,
  Optional,
  type ValueOrFault,
  quote,
  type Value,
} from './value.js';

export const collections: Library = {
  size: [
    overload(['list'], 'number', ([list]) => BigInt(list.length)),
    overload(['map'], 'number', ([map], budget) => BigInt(keysOf(map, budget).length)),
  ],
  '+': [
    overload(['list', 'list'], 'list', ([a, b], budget) => {
      budget.spend(a.length + b.length);
      return a.concat(b);
    }),
  ],
  in: [
    overload(['any', 'list'], 'bool', ([wanted, list], budget) =>
      list.some((item) => equals(wanted, item, budget)),
    ),
    overload(['any', 'map'], 'bool', ([key, map], budget) => find(map, key, budget) !== undefined),
  ],
  '[]': [overload(['any', 'any'], 'any', ([from, key], budget) => select(from, key, budget))],
  '[?]': [
    overload(['any', 'any'], 'optional', ([from, key], budget) => selectIfAny(from, key, budget)),
  ],
  hasValue: [overload(['optional'], 'bool', ([{ value }]) => value !== undefined)],
  value: [
    overload(['optional'], 'any', ([{ value }]) =>
      value === undefined ? new Fault('The optional has no value') : value,
    ),
  ],
};

/** JSON has only strings for keys, so a number or a bool stands for its text. */
export function keyOf(key: Value, budget: Budget): string | undefined {
  if (typeof key === 'string') {
    budget.spendOnText(key.length);
    return key;
  }
  if (typeof key === 'boolean') return String(key);
  return isKind(key, 'number') ? digitsOf(key, budget) : undefined;
}

function select(from: Value, key: Value, budget: Budget): ValueOrFault {
  if (from instanceof Optional) return selectIfAny(from, key, budget);
  const found = find(from, key, budget);
  if (found !== undefined) return found;
  const name = keyOf(key, budget);
  if (name === undefined) return new Fault(`Cannot use ${kindOf(key)} as a key`);
  if (isKind(from, 'map')) return new Fault(`No such key: ${quote(name)}`);
  if (isKind(from, 'list')) return new Fault(`No item ${quote(name)} in a list of ${from.length}`);
  return new Fault(`Cannot read ${quote(name)} of ${kindOf(from)}`);
}

function selectIfAny(from: Value, key: Value, budget: Budget): Optional {
  return new Optional(find(from instanceof Optional ? (from.value ?? null) : from, key, budget));
}

function find(from: Value, key: Value, budget: Budget): Value | undefined {
  if (isKind(from, 'list')) return isKind(key, 'number') ? from[toDouble(key, budget)] : undefined;
  const name = keyOf(key, budget);
  return name !== undefined && isKind(from, 'map') ? entryOf(from, name) : undefined;
}
