import { createContext } from 'preact';
import { useContext } from 'preact/hooks';
import type { Schemas } from '../../api/types.js';

export type PortalSession = Schemas['PortalSessionView'];

export const SessionContext = createContext<PortalSession | undefined>(undefined);

export function useSession(): PortalSession {
  return useContext(SessionContext)!;
}
