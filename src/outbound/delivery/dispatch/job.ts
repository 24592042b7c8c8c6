import type { StoredEvent } from '../../../events/event.js';
import type { CallResult } from '../../webhooks/webhook-caller.js';
import type { NextStep } from '../retry-policy.js';

/** A delivery that this worker has claimed. */
export interface Claimed {
  id: string;
  webhookId: string;
  eventId: string;
  /** What the webhook calls the event. */
  name: string;
  lease: number;
  /** In milliseconds. */
  dueAt: number;
  eventBytes: number;
  eventPosition: number;
  orderingKey: string | null;
  attemptCount: number;
  retriesUsed: number;
  filterPending: boolean;
}

export interface Job extends Claimed {
  /** Missing only if retention removed it as the delivery was requeued. */
  event: StoredEvent | undefined;
}

export interface Sent {
  job: Job;
  call: Omit<CallResult, 'response'>;
  next: NextStep;
  /** When a receiver that answered 429 wants to hear from us again, in milliseconds. */
  restUntil?: number;
}

/** What came of a job. One without a call was turned down by the webhook's filter. */
export type Result = Sent | { job: Job; call?: undefined };
