import type { Webhook } from '../api/types.js';

export function healthOf({ enabled, paused, lastError }: Webhook) {
  if (!enabled) return 'disabled';
  if (paused) return 'paused';
  return lastError ? 'failing' : 'active';
}

export function healthReasonOf(webhook: Webhook): string | null {
  const health = healthOf(webhook);
  if (health === 'paused') return 'Deliveries wait until it is resumed.';
  return health === 'disabled' ? webhook.disabledReason : webhook.lastError;
}
