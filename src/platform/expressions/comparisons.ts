import type { Budget } from './budget.js';
import { compareNumbers } from './numbers.js';
import { type Library, type Overload, overload } from './overload.js';
import { entryOf, isKind, keysOf, type Value } from './value.js';

export const comparisons: Library = {
  '==': [overload(['any', 'any'], 'bool', ([a, b], budget) => equals(a, b, budget))],
  '!=': [overload(['any', 'any'], 'bool', ([a, b], budget) => !equals(a, b, budget))],
  '<': ordering((order) => order < 0),
  '<=': ordering((order) => order <= 0),
  '>': ordering((order) => order > 0),
  '>=': ordering((order) => order >= 0),
  '!_': [overload(['bool'], 'bool', ([a]) => !a)],
};

/** Values of different kinds are unequal, not an error. */
export function equals(a: Value | undefined, b: Value | undefined, budget: Budget): boolean {
  budget.spend(2);
  if (a === undefined || b === undefined) return a === b;
  if (typeof a === 'string') {
    if (typeof b === 'string' && a.length === b.length) budget.spendOnText(a.length);
    return a === b;
  }
  if (a === b) return true;
  if (isKind(a, 'number')) return isKind(b, 'number') && compareNumbers(a, b, budget) === 0;
  if (isKind(a, 'list')) {
    if (!isKind(b, 'list') || a.length !== b.length) return false;
    return a.every((item, index) => equals(item, b[index], budget));
  }
  if (isKind(a, 'timestamp')) return isKind(b, 'timestamp') && a.getTime() === b.getTime();
  if (isKind(a, 'duration')) return isKind(b, 'duration') && a.milliseconds === b.milliseconds;
  if (isKind(a, 'optional')) return isKind(b, 'optional') && equals(a.value, b.value, budget);
  if (!isKind(a, 'map') || !isKind(b, 'map')) return false;
  const keys = keysOf(a, budget);
  if (keys.length !== keysOf(b, budget).length) return false;
  return keys.every((key) => equals(a[key], entryOf(b, key), budget));
}

function ordering(holds: (order: number) => boolean): Overload[] {
  return [
    overload(['number', 'number'], 'bool', ([a, b], budget) => holds(compareNumbers(a, b, budget))),
    overload(['string', 'string'], 'bool', ([a, b], budget) => {
      budget.spendOnText(Math.min(a.length, b.length));
      return holds(a < b ? -1 : Number(a > b));
    }),
    overload(['bool', 'bool'], 'bool', ([a, b]) => holds(Number(a) - Number(b))),
    overload(['timestamp', 'timestamp'], 'bool', ([a, b]) => holds(a.getTime() - b.getTime())),
    overload(['duration', 'duration'], 'bool', ([a, b]) => holds(a.milliseconds - b.milliseconds)),
  ];
}
