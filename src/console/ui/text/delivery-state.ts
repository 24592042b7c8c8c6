import type { Delivery } from '../api/types.js';

/** Distinguishes a delivery that has failed and will be tried again from one that only waits. */
export function stateOf({ status, verdict, lastError }: Delivery): string {
  return verdict ?? (status === 'pending' && lastError ? 'retrying' : status);
}

export function resultOf({ status, responseStatus, lastError, reason }: Delivery): string {
  if (status === 'succeeded') return reason ?? `HTTP ${responseStatus}`;
  return reason ?? lastError ?? 'Not sent yet';
}
