import { createContext } from 'preact';
import { useContext } from 'preact/hooks';
import type { Schemas, Scope } from './types.js';

export const CallerContext = createContext<Schemas['CallerView'] | undefined>(undefined);
export const ScopesContext = createContext<readonly Scope[]>([]);

export function useCaller(): Schemas['CallerView'] {
  return useContext(CallerContext)!;
}

/** Whether the caller has this scope. Anyone may do what needs none. */
export function useCan(scope: Scope | undefined): boolean {
  const scopes = useContext(ScopesContext);
  return !scope || scopes.includes(scope);
}
