import { setTimeout as sleep } from 'node:timers/promises';

/** The longest that a worker waits before it tries a locked webhook again. */
export const LOCKED_RETRY_MS = 100;
/** Long enough for the chunks under way to end, and for a worker to try again after that. */
const PAUSE = { everyMs: 2000, ms: 4 * LOCKED_RETRY_MS };

/**
 * For a loop that locks webhooks chunk after chunk, between two of its transactions. A worker never
 * queues for that lock, so without a pause it would seldom get it, and its leases could expire.
 */
export async function pauseForWorkers(): Promise<void> {
  const ms = pauseAt(Date.now());
  if (ms > 0) await sleep(ms);
}

/** Pauses go by the clock, or one such loop would take the lock while another pauses. */
export function pauseAt(nowMs: number): number {
  return Math.max(0, PAUSE.ms - (nowMs % PAUSE.everyMs));
}
