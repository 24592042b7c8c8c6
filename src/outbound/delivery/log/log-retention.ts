import { Injectable } from '@nestjs/common';
import { NIL } from 'uuid';
import { Settings } from '../../../platform/config/settings.js';
import { Database } from '../../../platform/database/database.js';
import { useIndexPlans } from '../../../platform/database/planner.repository.js';
import type { Transaction } from '../../../platform/database/transaction.js';
import { Retention } from '../../../platform/retention/retention.js';
import { Backlog } from '../backlog/backlog.js';
import { LogRetentionRepository } from './log-retention.repository.js';

const PASS_MS = 3_600_000;

/**
 * A delivery that waits for a whole retention period fails. One that has ended stays for a period
 * from then. An event stays for a period, and for as long as any of its deliveries does.
 */
@Injectable()
export class LogRetention {
  private readonly pending = new Bookmark<{ since: string; id: string }>({
    since: '-infinity',
    id: NIL,
  });
  private readonly events = new Bookmark<string>(NIL);

  constructor(
    private readonly repository: LogRetentionRepository,
    private readonly backlog: Backlog,
    private readonly db: Database,
    private readonly settings: Settings,
    retention: Retention,
  ) {
    retention.register('expired deliveries', (cutoff, limit) => this.expire(cutoff, limit));
    retention.register('deliveries', (cutoff, limit) =>
      this.indexed((tx) => repository.deleteEnded(tx, cutoff, limit)),
    );
    retention.register('events', (cutoff, limit) => this.pruneEvents(cutoff, limit));
  }

  private async expire(cutoff: Date, limit: number): Promise<number> {
    const reason = `Expired: still pending after ${this.settings.retentionDays} days`;
    const seen = await this.indexed(async (tx) => {
      const old = await this.repository.oldPending(tx, cutoff, this.pending.at(cutoff), limit);
      const expired = old.flatMap(({ id, isKept }) => (isKept ? [] : id));
      await this.backlog.cancel(tx, expired, reason);
      return old;
    });
    this.pending.moveTo(seen.at(-1));
    return seen.length;
  }

  private async pruneEvents(cutoff: Date, limit: number): Promise<number> {
    const seen = await this.indexed((tx) =>
      this.repository.deleteUnusedEvents(tx, cutoff, this.events.at(cutoff), limit),
    );
    this.events.moveTo(seen.at(-1));
    return seen.length;
  }

  private indexed<T>(work: (tx: Transaction) => Promise<T>): Promise<T> {
    return this.db.transaction(async (tx) => {
      useIndexPlans(tx);
      return work(tx);
    });
  }
}

/** How far a scan has got. Old rows that had to stay are read again once an hour, not on every run. */
class Bookmark<Place> {
  private place: Place;
  private passCutoffMs = 0;

  constructor(private readonly start: Place) {
    this.place = start;
  }

  at(cutoff: Date): Place {
    if (Math.abs(cutoff.getTime() - this.passCutoffMs) > PASS_MS) {
      this.passCutoffMs = cutoff.getTime();
      this.place = this.start;
    }
    return this.place;
  }

  moveTo(place: Place | undefined): void {
    this.place = place ?? this.place;
  }
}
