import type { Format, FormatDefaults } from '../formats/format.js';
import type { CallResult } from '../webhooks/webhook-caller.js';

/** No receiver can put a delivery off for longer by asking. */
export const LONGEST_RETRY_AFTER_MS = 24 * 3_600_000;
const JITTER = 0.1;
/** After this many on one delivery, a 429 counts as any other failure, so that the delivery ends. */
const MOST_FREE_429S = 50;
const THROTTLED_WAIT_MS = { least: 1000, unstated: 5000 };

export type NextStep = { kind: 'succeeded' } | { kind: 'retry'; at: Date } | { kind: 'failed' };

interface Situation {
  verdict: CallResult['verdict'];
  /** Since the delivery was last queued. */
  retriesUsed: number;
  /** How long the receiver asked us to wait, if it did. */
  retryAfterMs?: number;
  now: Date;
}

/** What a call means for retries, and how long its receiver wants to be left alone. */
export function retryAdvice(
  format: Format,
  { verdict, response }: Pick<CallResult, 'verdict' | 'response'>,
  { attemptCount, retriesUsed }: { attemptCount: number; retriesUsed: number },
  now: Date,
): Pick<Situation, 'verdict' | 'retryAfterMs'> {
  if (!response || verdict !== 'retry') return { verdict };
  const retryAfterMs = format.retryAfterMs(response, now);
  const isThrottled = response.statusCode === 429 && format.rateLimit !== undefined;
  if (!isThrottled || attemptCount - retriesUsed >= MOST_FREE_429S)
    return { verdict, retryAfterMs };
  const { least, unstated } = THROTTLED_WAIT_MS;
  return { verdict: 'throttled', retryAfterMs: Math.max(least, retryAfterMs ?? unstated) };
}

export function nextStep(
  { retrySchedule, jitter }: Pick<FormatDefaults, 'retrySchedule' | 'jitter'>,
  { verdict, retriesUsed, retryAfterMs = 0, now }: Situation,
  random = Math.random,
): NextStep {
  if (verdict === 'accepted') return { kind: 'succeeded' };
  const seconds = verdict === 'throttled' ? 0 : retrySchedule[retriesUsed];
  const isRetried = verdict === 'retry' || verdict === 'throttled';
  if (!isRetried || seconds === undefined) return { kind: 'failed' };

  const scheduledMs = seconds * 1000 * (jitter ? 1 + JITTER * random() : 1);
  const waitMs = Math.max(scheduledMs, Math.min(retryAfterMs, LONGEST_RETRY_AFTER_MS));
  return { kind: 'retry', at: new Date(now.getTime() + waitMs) };
}
