import { setTimeout as sleep } from 'node:timers/promises';
import { Injectable } from '@nestjs/common';
import { EventRepository } from '../event.repository.js';

const POLL_MS = 100;

interface Waiter {
  workspaceId: string;
  position: number;
  wake(): void;
}

/** Tells idle streams when their log has grown, with one query for all of them. */
@Injectable()
export class LogWatcher {
  private readonly waiters = new Set<Waiter>();
  private polling = false;

  constructor(private readonly events: EventRepository) {}

  /** Resolves once the log is past `position`, `patienceMs` has gone by, or `signal` aborts. */
  waitPast(workspaceId: string, position: number, patienceMs: number, signal: AbortSignal) {
    return new Promise<void>((resolve) => {
      if (signal.aborted) return resolve();
      const wake = () => {
        this.waiters.delete(waiter);
        signal.removeEventListener('abort', wake);
        clearTimeout(timer);
        resolve();
      };
      const waiter = { workspaceId, position, wake };
      const timer = setTimeout(wake, patienceMs);
      signal.addEventListener('abort', wake);
      this.waiters.add(waiter);
      if (!this.polling) void this.poll();
    });
  }

  private async poll(): Promise<void> {
    this.polling = true;
    for (await sleep(POLL_MS); this.waiters.size > 0; await sleep(POLL_MS)) {
      const ids = new Set([...this.waiters].map(({ workspaceId }) => workspaceId));
      // While the database is away, streams stay open and simply have nothing to say.
      const heads = await this.events.heads([...ids]).catch(() => undefined);
      for (const waiter of this.waiters) {
        if ((heads?.get(waiter.workspaceId)?.head ?? 0) > waiter.position) waiter.wake();
      }
    }
    this.polling = false;
  }
}
