import type { Budget } from './budget.js';
import { keyOf } from './collections.js';
import type { Overload } from './overload.js';
import {
  Fault,
  isKind,
  keysOf,
  type Kind,
  kindOf,
  Optional,
  type ValueOrFault,
  type Value,
} from './value.js';

/** The state of one evaluation. Each variable has a slot, chosen when it is compiled. */
export interface Frame {
  slots: ValueOrFault[];
  budget: Budget;
}

/** A compiled piece of an expression, with the kind of value that it is known to give. */
export interface Step {
  kind: Kind;
  run: (frame: Frame) => ValueOrFault;
}

/** The part of `list.all(x, ...)` and its relatives that is run for each item. */
export interface Loop {
  over: Step;
  slot: number;
  offset: number;
}

const STEP_COST = 1;
const CALL_COST = 4;
const FAULT_COST = 10;
const LIST_COST = 16;
const ENTRY_COST = 30;

function step(kind: Kind, cost: number, run: Step['run']): Step {
  return { kind, run: (frame) => (frame.budget.spend(cost), run(frame)) };
}

export function constant(value: Value): Step {
  return step(kindOf(value), STEP_COST, () => value);
}

export function variable(slot: number, kind: Kind): Step {
  return step(kind, STEP_COST, ({ slots }) => slots[slot] ?? null);
}

export function bind(slot: number, value: Step, body: Step): Step {
  return step(body.kind, STEP_COST, (frame) => {
    frame.slots[slot] = value.run(frame);
    return body.run(frame);
  });
}

export function call(name: string, overloads: Overload[], args: Step[], offset: number): Step {
  return step(commonKind(overloads.map(({ gives }) => gives)), CALL_COST, (frame) => {
    const values = runAll(args, frame);
    if (values instanceof Fault) return values;
    const chosen = overloads.find(({ takes }) =>
      values.every((value, index) => isKind(value, takes[index] ?? 'any')),
    );
    const result = chosen
      ? chosen.run(values, frame.budget)
      : new Fault(cannotApply(name, values.map(kindOf)));
    if (result instanceof Fault) {
      frame.budget.spend(FAULT_COST);
      result.offset ??= offset;
    }
    return result;
  });
}

export function cannotApply(name: string, kinds: Kind[]): string {
  return `Cannot apply ${name.replace('_', '')} to (${kinds.join(', ')})`;
}

export function list(items: Step[]): Step {
  return step('list', LIST_COST, (frame) => runAll(items, frame));
}

export function map(entries: { key: Step; value: Step; offset: number }[]): Step {
  return step('map', CALL_COST + entries.length * ENTRY_COST, (frame) => {
    const built: [string, Value][] = [];
    for (const entry of entries) {
      const key = entry.key.run(frame);
      if (key instanceof Fault) return key;
      const name = keyOf(key, frame.budget);
      if (name === undefined) return new Fault(`Cannot use ${kindOf(key)} as a key`, entry.offset);
      const value = entry.value.run(frame);
      if (value instanceof Fault) return value;
      built.push([name, value]);
    }
    // Unlike assignment, this makes `__proto__` an ordinary key.
    return Object.fromEntries(built);
  });
}

/** Lets only a bool or a fault through. */
export function condition(inner: Step, offset: number): Step {
  if (inner.kind === 'bool') return inner;
  return step('bool', STEP_COST, (frame) => {
    const value = inner.run(frame);
    if (typeof value === 'boolean' || value instanceof Fault) return value;
    return new Fault(notBool(kindOf(value)), offset);
  });
}

export function notBool(kind: Kind): string {
  return `Expected true or false, but this gives ${kind}`;
}

/** `||` if `decisive` is true, `&&` if false. Either side can decide, even if the other fails. */
export function logical(decisive: boolean, left: Step, right: Step): Step {
  return step('bool', STEP_COST, (frame) => {
    const first = left.run(frame);
    if (first === decisive) return first;
    const second = right.run(frame);
    return first instanceof Fault && second !== decisive ? first : second;
  });
}

export function choice(test: Step, ifTrue: Step, ifFalse: Step): Step {
  return step(commonKind([ifTrue.kind, ifFalse.kind]), STEP_COST, (frame) => {
    const holds = test.run(frame);
    return holds instanceof Fault ? holds : (holds ? ifTrue : ifFalse).run(frame);
  });
}

export function orValue(optional: Step, fallback: Step, offset: number): Step {
  return step('any', STEP_COST, (frame) => {
    const found = optional.run(frame);
    if (found instanceof Fault) return found;
    if (!(found instanceof Optional)) return new Fault('orValue needs .? before it', offset);
    return found.value === undefined ? fallback.run(frame) : found.value;
  });
}

/** `exists` if `decisive` is true, `all` if false. Any item can decide, even if others fail. */
export function quantify(decisive: boolean, loop: Loop, test: Step): Step {
  return step('bool', CALL_COST, (frame) => {
    const items = itemsOf(loop, frame);
    if (items instanceof Fault) return items;
    let fault: Fault | undefined;
    for (const item of items) {
      frame.slots[loop.slot] = item;
      const holds = test.run(frame);
      if (holds === decisive) return decisive;
      if (holds instanceof Fault) fault ??= holds;
    }
    return fault ?? !decisive;
  });
}

/** `filter` and `map`: what `result` gives for each item that passes `test`. */
export function collect(loop: Loop, test: Step, result: Step): Step {
  return step('list', LIST_COST, (frame) => {
    const items = itemsOf(loop, frame);
    if (items instanceof Fault) return items;
    const results: Value[] = [];
    for (const item of items) {
      frame.slots[loop.slot] = item;
      const holds = test.run(frame);
      if (holds === false) continue;
      const value = holds instanceof Fault ? holds : result.run(frame);
      if (value instanceof Fault) return value;
      results.push(value);
    }
    return results;
  });
}

function itemsOf({ over, offset }: Loop, frame: Frame): Value[] | Fault {
  const value = over.run(frame);
  if (value instanceof Fault || isKind(value, 'list')) return value;
  if (isKind(value, 'map')) return keysOf(value, frame.budget);
  return new Fault(`Cannot loop over ${kindOf(value)}`, offset);
}

function runAll(steps: Step[], frame: Frame): Value[] | Fault {
  const values: Value[] = [];
  for (const { run } of steps) {
    const value = run(frame);
    if (value instanceof Fault) return value;
    values.push(value);
  }
  return values;
}

function commonKind([first = 'any', ...rest]: Kind[]): Kind {
  return rest.every((kind) => kind === first) ? first : 'any';
}
