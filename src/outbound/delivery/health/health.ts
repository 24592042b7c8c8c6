import type { Attempt, CallResult } from '../../webhooks/webhook-caller.js';
import type { Webhook } from '../../webhooks/webhook.entity.js';

/** The part of a webhook that its attempts change. */
export type Health = Pick<
  Webhook,
  | 'enabled'
  | 'disabledAt'
  | 'disabledReason'
  | 'consecutiveFailures'
  | 'failedAttempts'
  | 'lastError'
  | 'lastTriggeredAt'
>;

export interface Observation {
  verdict: CallResult['verdict'];
  attempt: Pick<Attempt, 'at' | 'error' | 'responseStatus'>;
  /** Whether a failure counts towards disabling: there is no retry to come, and it was no test. */
  counts: boolean;
}

export function healthAfter(
  before: Health,
  { verdict, attempt, counts }: Observation,
  disableAfterFailures: number | null,
): Health {
  const health = { ...before, lastError: attempt.error, lastTriggeredAt: attempt.at };
  if (verdict === 'accepted') return { ...health, consecutiveFailures: 0, failedAttempts: 0 };
  if (verdict === 'unsendable' || verdict === 'throttled' || !before.enabled) return health;

  health.failedAttempts++;
  if (!counts) return health;
  const failures = ++health.consecutiveFailures;
  if (verdict === 'gone') return disabled(health, attempt.at, goneReason(attempt.responseStatus));
  if (failures < (disableAfterFailures ?? Infinity)) return health;
  const reason = `${failures} consecutive ${failures === 1 ? 'failure' : 'failures'}`;
  return disabled(health, attempt.at, reason);
}

function goneReason(status: number | null): string {
  if (status === 410) return 'The receiver answered 410 Gone';
  return `The service reported that this URL no longer works (HTTP ${status})`;
}

export function disabled(health: Health, disabledAt: Date, disabledReason: string): Health {
  return { ...health, enabled: false, disabledAt, disabledReason };
}
