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
  private restsUntil = 0;

  /** How long a scan asked for now would wait, at least. */
  get waitMs(): number {
    return Math.max(0, this.restsUntil - performance.now());
  }

  run<T>(scan: () => Promise<T>): Promise<T> {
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
