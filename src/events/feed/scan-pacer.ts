import { setTimeout as sleep } from 'node:timers/promises';
import { Injectable } from '@nestjs/common';

/** In a fully busy process, scans get a tenth of the time. */
const REST_PER_SCAN = 9;
/** Below this, the process has time to spare, or was busy only with the scan's own results. */
const BUSY_UTILIZATION = 0.5;
const LONGEST_REST_MS = 400;

/**
 * Runs a process's scans of the event log one at a time, so that they hold one connection, and
 * rests between them while other work keeps the process busy.
 */
@Injectable()
export class ScanPacer {
  private free: Promise<unknown> = Promise.resolve();
  private readonly lastOf = new Map<string, Promise<unknown>>();
  private restsUntil = 0;

  /** How long a scan asked for now would wait, at least. */
  get waitMs(): number {
    return Math.max(0, this.restsUntil - performance.now());
  }

  /** Each owner has one place in the queue, so its many searches delay only its own. */
  run<T>(owner: string, scan: () => Promise<T>): Promise<T> {
    const result = Promise.resolve(this.lastOf.get(owner)).then(() => this.inTurn(scan));
    const ended = result.catch(() => undefined);
    this.lastOf.set(owner, ended);
    void ended.then(() => this.lastOf.get(owner) === ended && this.lastOf.delete(owner));
    return result;
  }

  private inTurn<T>(scan: () => Promise<T>): Promise<T> {
    const result = this.free.then(async () => {
      if (this.waitMs > 1) await sleep(this.waitMs);
      const start = performance.eventLoopUtilization();
      const found = await scan();
      // A scan only waits for the database, so the time that the loop was active is other work's.
      const { active, utilization } = performance.eventLoopUtilization(start);
      const restMs = utilization > BUSY_UTILIZATION ? active * REST_PER_SCAN : 0;
      this.restsUntil = performance.now() + Math.min(restMs, LONGEST_REST_MS);
      return found;
    });
    this.free = result.catch(() => undefined);
    return result;
  }
}
