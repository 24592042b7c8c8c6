import type { HubEventData } from '../../events/catalogue/hub-events.js';
import type { EventDraft } from '../../events/event-log.js';
import type { CallResult } from '../webhooks/webhook-caller.js';
import type { Webhook } from '../webhooks/webhook.entity.js';

const FAILING_AFTER_ATTEMPTS = 5;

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
  call: Pick<CallResult, 'verdict' | 'attempt'>;
  /** Whether a failure counts towards disabling: there is no retry to come, and it was no test. */
  counts: boolean;
}

export function healthAfter(
  before: Health,
  { call: { verdict, attempt }, counts }: Observation,
  disableAfterFailures: number | null,
): Health {
  const health = { ...before, lastError: attempt.error, lastTriggeredAt: attempt.at };
  if (verdict === 'accepted') return { ...health, consecutiveFailures: 0, failedAttempts: 0 };
  if (verdict === 'unsendable' || !before.enabled) return health;

  health.failedAttempts++;
  if (!counts) return health;
  const failures = ++health.consecutiveFailures;
  if (verdict !== 'gone' && failures < (disableAfterFailures ?? Infinity)) return health;

  const disabledReason =
    verdict === 'gone'
      ? 'The receiver answered 410 Gone'
      : `${failures} consecutive ${failures === 1 ? 'failure' : 'failures'}`;
  return { ...health, enabled: false, disabledAt: attempt.at, disabledReason };
}

/** What there is to announce about a change in health. */
export function healthEvents(webhook: Webhook, before: Health, after: Health): EventDraft[] {
  const { failedAttempts, lastError, disabledReason } = after;
  const events: EventDraft[] = [];
  if (before.failedAttempts < FAILING_AFTER_ATTEMPTS && failedAttempts >= FAILING_AFTER_ATTEMPTS) {
    events.push(
      hubEvent('webhook.failing', webhook, { failedAttempts, lastError: lastError ?? '' }),
    );
  }
  if (before.enabled && !after.enabled) {
    events.push(hubEvent('webhook.disabled', webhook, { reason: disabledReason ?? '' }));
  }
  return events;
}

export function hubEvent<Type extends Exclude<keyof HubEventData, 'test'>>(
  type: Type,
  { id, name }: Webhook,
  data: Omit<HubEventData[Type], 'webhook'>,
): EventDraft {
  return { type, entity: { type: 'webhook', id }, data: { webhook: { id, name }, ...data } };
}
