import { setTimeout as sleep } from 'node:timers/promises';

/** The longest that a worker waits before it tries a locked webhook again. */
export const LOCKED_RETRY_MS = 100;
const PAUSE_EVERY_MS = 1000;

/**
 * For a loop that locks webhooks chunk after chunk. A worker never queues for that lock, so without
 * a pause it would seldom get it, and its leases could expire.
 */
export class LockPauses {
  private since = performance.now();

  /** Call it between two transactions. */
  async takeIfDue(): Promise<void> {
    if (performance.now() - this.since < PAUSE_EVERY_MS) return;
    await sleep(1.2 * LOCKED_RETRY_MS);
    this.since = performance.now();
  }
}
