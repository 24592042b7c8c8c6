import type { Budget } from './budget.js';
import type { Fault, Kind, ValueOrFault, Value, ValueOfKind } from './value.js';

/** One meaning of a function or operator. `a.f(b)` and `f(a, b)` are the same call. */
export interface Overload {
  takes: readonly Kind[];
  gives: Kind;
  run(args: Value[], budget: Budget): ValueOrFault;
}

export type Library = Record<string, Overload[]>;

export function overload<const Takes extends readonly Kind[], Gives extends Kind>(
  takes: Takes,
  gives: Gives,
  run: (
    args: { [I in keyof Takes]: ValueOfKind[Takes[I]] },
    budget: Budget,
  ) => ValueOfKind[Gives] | Fault,
): Overload {
  return { takes, gives, run: run as unknown as Overload['run'] };
}
