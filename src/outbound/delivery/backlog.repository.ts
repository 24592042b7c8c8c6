import { Injectable } from '@nestjs/common';
import type { StoredEvent } from '../../events/event.js';
import { Database } from '../../platform/database/database.js';
import { idAt } from '../../platform/database/ids.js';
import { plainColumns, prepared, textArray } from '../../platform/database/statement.js';
import type { Queryable, Transaction } from '../../platform/database/transaction.js';
import type { Match } from '../webhooks/subscriptions.js';

/** Enough to be the whole backlog nearly always, and few enough to hold no lock for long. */
export const ROWS_AT_ONCE = 2000;

export interface NewDelivery extends Match {
  event: StoredEvent;
  /** The worker is to apply the filter. */
  filterPending: boolean;
}

/** A webhook that has pending deliveries. */
export interface Waiting {
  webhookId: string;
  /** Null if they all wait for earlier ones. */
  dueAt: Date | null;
  /** Null if it is deleted. */
  enabled: boolean | null;
  paused: boolean | null;
}

const REQUEUED = `status = 'pending', retries_used = 0`;

/** Puts deliveries into the pending state, and takes them out of it unsent. */
@Injectable()
export class BacklogRepository {
  constructor(private readonly db: Database) {}

  async add(tx: Transaction, deliveries: NewDelivery[], now: Date): Promise<void> {
    await this.insert(tx, deliveries, now, '');
  }

  /** Adds those that are missing, and requeues those that failed. Says how many of both. */
  async addUnlessHad(tx: Transaction, deliveries: NewDelivery[], now: Date): Promise<number> {
    const ending = `
      ON CONFLICT (event_id, webhook_id) DO UPDATE
        SET ${REQUEUED}, next_attempt_at = $1, filter_pending = excluded.filter_pending
        WHERE webhook_deliveries.status = 'failed'
      RETURNING true`;
    return (await this.insert(tx, deliveries, now, ending)).length;
  }

  /** It is sent again even if an attempt at it is under way, whatever comes of that one. */
  async requeue(tx: Transaction, deliveryId: string, now: Date): Promise<void> {
    await tx.query(
      `UPDATE webhook_deliveries SET ${REQUEUED}, next_attempt_at = $2, requeued = true
       WHERE id = $1`,
      [deliveryId, now],
    );
  }

  /** Requeues the next batch of a webhook's failed deliveries after an id, and gives their ids. */
  async requeueFailed(
    tx: Transaction,
    webhook: { id: string; workspaceId: string },
    afterId: string,
    now: Date,
  ): Promise<string[]> {
    const rows = await tx.query<{ id: string }>(
      `UPDATE webhook_deliveries SET ${REQUEUED}, next_attempt_at = $4
       WHERE id = ANY (ARRAY(
         SELECT id FROM webhook_deliveries
         WHERE workspace_id = $1 AND webhook_id = $2 AND id > $3
           AND status = 'failed' AND kind = 'event'
         ORDER BY id LIMIT ${ROWS_AT_ONCE}))
       RETURNING id`,
      [webhook.workspaceId, webhook.id, afterId, now],
    );
    return rows.map(({ id }) => id).sort();
  }

  /**
   * Fails a batch of a disabled webhook's pending deliveries. The sweeper sees to any more. It goes
   * from the back, so that enabling halfway leaves none waiting for an earlier one that is gone.
   */
  async abandon(db: Queryable, webhookId: string, reason: string | null): Promise<number> {
    const rows = await db.query(
      `UPDATE webhook_deliveries SET status = 'failed', next_attempt_at = NULL, last_error = $2
       WHERE status = 'pending' AND id = ANY (ARRAY(
         SELECT id FROM webhook_deliveries WHERE webhook_id = $1 AND status = 'pending'
         ORDER BY next_attempt_at DESC, event_position DESC LIMIT ${ROWS_AT_ONCE}))
       RETURNING true`,
      [webhookId, `The webhook is off: ${reason ?? 'Deleted'}`],
    );
    return rows.length;
  }

  /** Hops from one webhook to the next in the index, so the size of a backlog costs nothing. */
  waiting(): Promise<Waiting[]> {
    const firstPending = (condition: string) => `
      SELECT webhook_id, next_attempt_at FROM webhook_deliveries
      WHERE status = 'pending' AND ${condition}
      ORDER BY webhook_id, next_attempt_at, event_position LIMIT 1`;
    return this.db.query<Waiting>(
      `WITH RECURSIVE firsts AS (
         (${firstPending('true')})
         UNION ALL
         SELECT next.* FROM firsts, LATERAL (${firstPending('webhook_id > firsts.webhook_id')}) next
       )
       SELECT f.webhook_id AS "webhookId", f.next_attempt_at AS "dueAt", w.enabled, w.paused
       FROM firsts f LEFT JOIN webhooks w ON w.id = f.webhook_id`,
    );
  }

  async size(): Promise<{ pending: number; oldest: Date | null }> {
    const [size] = await this.db.query<{ pending: number; oldest: Date | null }>(
      `SELECT count(*) AS pending, min(created_at) AS oldest
       FROM webhook_deliveries WHERE status = 'pending'`,
    );
    return size ?? { pending: 0, oldest: null };
  }

  private insert(tx: Transaction, deliveries: NewDelivery[], now: Date, ending: string) {
    return tx.query(
      prepared(`INSERT INTO webhook_deliveries (
         kind, status, created_at, next_attempt_at, workspace_id, event, ordering_key, id,
         webhook_id, event_id, event_position, event_bytes, cause_id, filter_pending)
       SELECT 'event', 'pending', $1, $1, $2, d.*
       FROM unnest($3::text[], $4::text[], $5::uuid[], $6::uuid[], $7::uuid[], $8::bigint[],
         $9::integer[], $10::uuid[], $11::boolean[]) AS d
       ${ending}`),
      [
        now,
        deliveries[0]?.event.workspaceId,
        textArray(deliveries.map(({ name }) => name)),
        textArray(
          deliveries.map(({ event, webhook }) => (webhook.ordered ? event.orderingKey : null)),
        ),
        ...plainColumns(
          deliveries,
          () => idAt(now),
          ({ webhook }) => webhook.id,
          ({ event }) => event.id,
          ({ event }) => event.position,
          ({ event }) => event.dataJson.length,
          ({ event }) => event.causeId,
          ({ filterPending }) => filterPending,
        ),
      ],
    );
  }
}
