import type { FormatDefaults } from '../formats/format.js';
import type { CallResult } from '../webhooks/webhook-caller.js';

/** No receiver can put a delivery off for longer by asking. */
export const LONGEST_RETRY_AFTER_MS = 24 * 3_600_000;
const JITTER = 0.1;

export type NextStep = { kind: 'succeeded' } | { kind: 'retry'; at: Date } | { kind: 'failed' };

interface Situation {
  verdict: CallResult['verdict'];
  /** Since the delivery was last queued. */
  retriesUsed: number;
  /** How long the receiver asked us to wait, if it did. */
  retryAfterMs?: number;
  now: Date;
}

export function nextStep(
  { retrySchedule, jitter }: Pick<FormatDefaults, 'retrySchedule' | 'jitter'>,
  { verdict, retriesUsed, retryAfterMs = 0, now }: Situation,
  random = Math.random,
): NextStep {
  if (verdict === 'accepted') return { kind: 'succeeded' };
  const seconds = retrySchedule[retriesUsed];
  if (verdict !== 'retry' || seconds === undefined) return { kind: 'failed' };

  const scheduledMs = seconds * 1000 * (jitter ? 1 + JITTER * random() : 1);
  const waitMs = Math.max(scheduledMs, Math.min(retryAfterMs, LONGEST_RETRY_AFTER_MS));
  return { kind: 'retry', at: new Date(now.getTime() + waitMs) };
}
