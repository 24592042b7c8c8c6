import { createContext } from 'preact';
import { useContext } from 'preact/hooks';
import type { Schemas, Scope } from './types.js';

export const CallerContext = createContext<Schemas['CallerView'] | undefined>(undefined);

export function useCaller(): Schemas['CallerView'] {
  return useContext(CallerContext)!;
}

/** Whether the signed-in member has this scope. Anyone may do what needs none. */
export function useCan(scope: Scope | undefined): boolean {
  const caller = useContext(CallerContext);
  return !scope || Boolean(caller?.scopes.includes(scope));
}
