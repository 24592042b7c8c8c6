import { Injectable } from '@nestjs/common';
import { firstIdAt } from '../../../platform/database/ids.js';
import type { Transaction } from '../../../platform/database/transaction.js';

/** These match the indexes `deliveries_by_wait` and `deliveries_by_end`. */
const WAITING_SINCE = 'greatest(created_at, status_changed_at)';
const ENDED_AT = 'greatest(created_at, status_changed_at, last_attempt_at)';

export interface OldPending {
  id: string;
  /** As PostgreSQL writes it, which is finer than a Date. */
  since: string;
  /** The workspace paused its own webhook, and has not resumed it for a whole period yet. */
  isKept: boolean;
}

@Injectable()
export class LogRetentionRepository {
  /** The deliveries after this one that have been pending since before the cutoff. */
  oldPending(tx: Transaction, cutoff: Date, after: Omit<OldPending, 'isKept'>, limit: number) {
    return tx.query<OldPending>(
      `SELECT id, ${WAITING_SINCE}::text AS since, coalesce((
         SELECT w.tenant_id IS NULL AND (w.paused OR w.resumed_at >= $1)
         FROM webhooks w WHERE w.id = d.webhook_id), false) AS "isKept"
       FROM webhook_deliveries d
       WHERE status = 'pending' AND ${WAITING_SINCE} < $1
         AND (${WAITING_SINCE}, id) > ($2::timestamptz, $3::uuid)
       ORDER BY ${WAITING_SINCE}, id LIMIT $4`,
      [cutoff, after.since, after.id, limit],
    );
  }

  async deleteEnded(tx: Transaction, cutoff: Date, limit: number): Promise<number> {
    const deleted = await tx.query(
      `WITH deliveries AS (
         DELETE FROM webhook_deliveries WHERE id = ANY (ARRAY(
           SELECT id FROM webhook_deliveries WHERE status <> 'pending' AND ${ENDED_AT} < $1
           ORDER BY ${ENDED_AT} LIMIT $2 FOR UPDATE SKIP LOCKED))
         RETURNING id
       ), attempts AS (
         DELETE FROM delivery_attempts WHERE delivery_id = ANY (ARRAY(SELECT id FROM deliveries))
       )
       SELECT FROM deliveries`,
      [cutoff, limit],
    );
    return deleted.length;
  }

  /** Looks at the old events after an id, deletes those that nothing needs, and gives all their ids. */
  async deleteUnusedEvents(tx: Transaction, cutoff: Date, afterId: string, limit: number) {
    const seen = await tx.query<{ id: string }>(
      `WITH seen AS (
         SELECT id, workspace_id, tenant_id, position, created_at FROM events
         WHERE id > $2 AND id < $3 ORDER BY id LIMIT $4
       ), gone AS (
         DELETE FROM events WHERE id = ANY (ARRAY(
           SELECT id FROM seen e
           WHERE created_at < $1
             AND NOT EXISTS (SELECT FROM webhook_deliveries WHERE event_id = e.id OFFSET 0)
             AND NOT EXISTS (
               SELECT FROM unrouted_events u
               WHERE u.workspace_id = e.workspace_id AND u.position = e.position
                 AND u.tenant_id = coalesce(e.tenant_id, '') COLLATE "C" OFFSET 0)))
         RETURNING id
       ), templates AS (
         DELETE FROM body_templates WHERE event_id = ANY (ARRAY(SELECT id FROM gone))
       )
       SELECT id FROM seen`,
      [cutoff, afterId, firstIdAt(cutoff), limit],
    );
    return seen.map(({ id }) => id);
  }
}
