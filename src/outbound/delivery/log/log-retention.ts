import { Injectable } from '@nestjs/common';
import { Database } from '../../../platform/database/database.js';
import { firstIdAt } from '../../../platform/database/ids.js';
import { Retention } from '../../../platform/retention/retention.js';

const DELETE_ATTEMPTS = `
  attempts AS (DELETE FROM delivery_attempts WHERE delivery_id = ANY (ARRAY(SELECT id FROM deliveries)))`;

/**
 * An event leaves together with its deliveries, so that a replay never mistakes one that succeeded
 * for one that was missed. While any of them is pending, all stay.
 */
@Injectable()
export class LogRetention {
  constructor(
    private readonly db: Database,
    retention: Retention,
  ) {
    retention.register('events', (cutoff, limit) => this.pruneEvents(cutoff, limit));
    retention.register('pre-hook calls and tests', (cutoff, limit) =>
      this.pruneCalls(cutoff, limit),
    );
  }

  private async pruneEvents(cutoff: Date, limit: number): Promise<number> {
    const removed = await this.db.query(
      `WITH old AS (
         SELECT e.id FROM event_logs l, LATERAL (
           SELECT id FROM events
           WHERE workspace_id = l.workspace_id AND created_at < $1
             AND NOT EXISTS (
               SELECT FROM webhook_deliveries WHERE event_id = events.id AND status = 'pending'
               OFFSET 0)
           ORDER BY created_at LIMIT $2 FOR UPDATE SKIP LOCKED
         ) e LIMIT $2
       ), deliveries AS (
         DELETE FROM webhook_deliveries
         WHERE event_id = ANY (ARRAY(SELECT id FROM old)) AND status <> 'pending' RETURNING id
       ), ${DELETE_ATTEMPTS}
       DELETE FROM events WHERE id = ANY (ARRAY(SELECT id FROM old)) RETURNING true`,
      [cutoff, limit],
    );
    return removed.length;
  }

  private async pruneCalls(cutoff: Date, limit: number): Promise<number> {
    const removed = await this.db.query(
      `WITH deliveries AS (
         DELETE FROM webhook_deliveries WHERE id = ANY (ARRAY(
           SELECT id FROM webhook_deliveries WHERE id < $1 AND kind <> 'event'
           LIMIT $2 FOR UPDATE SKIP LOCKED))
         RETURNING id
       ), ${DELETE_ATTEMPTS}
       SELECT FROM deliveries`,
      [firstIdAt(cutoff), limit],
    );
    return removed.length;
  }
}
