import { Injectable } from '@nestjs/common';
import { eventBytes } from '../../../events/event.js';
import { plainColumns, prepared, textArray } from '../../../platform/database/statement.js';
import type { Queryable, Transaction } from '../../../platform/database/transaction.js';
import { idIs, LAST_DUE_FIRST, periodOf } from '../index-keys.js';
import type { NewDelivery } from '../routing/route-events.js';
import type { OrderedPlace } from './ordering.repository.js';

/** Enough to be the whole backlog nearly always, and few enough to hold no lock for long. */
export const ROWS_AT_ONCE = 2000;

const requeued = (now: string) =>
  `status = 'pending', retries_used = 0, erased = false, requeued = true,
   next_attempt_at = ${now}, status_changed_at = ${now}`;

const INSERT = `
  INSERT INTO webhook_deliveries (
    kind, status, created_at, next_attempt_at, workspace_id, event, ordering_key, tenant_id,
    id, webhook_id, event_id, event_position, event_bytes, filter_pending, cause_id)
  SELECT 'event', 'pending', $1, $1, $2, d.*
  FROM unnest($3::text[], $4::text[], $5::text[], $6::uuid[], $7::uuid[], $8::uuid[],
    $9::bigint[], $10::integer[], $11::boolean[], $12::uuid[]) AS d`;

/** What to do about a delivery that exists already. */
const ON_CONFLICT = {
  skip: 'ON CONFLICT (event_id, webhook_id) DO NOTHING',
  requeueFailed: `
    ON CONFLICT (event_id, webhook_id) DO UPDATE
      SET ${requeued('$1')}, filter_pending = excluded.filter_pending
      WHERE webhook_deliveries.status = 'failed'`,
};

export type OnConflict = keyof typeof ON_CONFLICT;

export interface AddedDelivery extends NewDelivery {
  /** From `idAt`. */
  id: string;
}

export interface ChangedDelivery extends OrderedPlace {
  id: string;
}

const CHANGED = `
  id, webhook_id AS "webhookId", ordering_key AS "orderingKey", event_position AS "eventPosition"`;

/** Puts deliveries into the pending state, and takes them out of it unsent. */
@Injectable()
export class BacklogRepository {
  /** Adds deliveries of one workspace's new events, which hold their cause for them. */
  insert(tx: Transaction, deliveries: AddedDelivery[], now: Date): void {
    tx.queue(prepared(INSERT), [...insertParameters(deliveries, now), null]);
  }

  /** For older events, which may have deliveries or be about to go. Says how many it changed. */
  async upsert(tx: Transaction, deliveries: AddedDelivery[], now: Date, onConflict: OnConflict) {
    const statement = prepared(`${INSERT} ${ON_CONFLICT[onConflict]} RETURNING true`);
    const causes = plainColumns(deliveries, ({ event }) => event.causeId);
    return (await tx.query(statement, [...insertParameters(deliveries, now), ...causes])).length;
  }

  /**
   * One that was pending is sent again even if an attempt at it is under way. One whose event was
   * erased is left out, since a worker may still have that event in memory.
   */
  requeue(tx: Transaction, ids: string[], now: Date): Promise<ChangedDelivery[]> {
    return tx.query(
      `UPDATE webhook_deliveries SET ${requeued('$2')}
       WHERE id = ANY ($1) AND kind = 'event' AND EXISTS (SELECT FROM events WHERE id = event_id)
       RETURNING ${CHANGED}`,
      [ids, now],
    );
  }

  /** Fails those that are pending. The status is compared so that no partial index looks usable. */
  fail(tx: Transaction, ids: string[], reason: string, now: Date): Promise<ChangedDelivery[]> {
    return tx.query(
      `UPDATE webhook_deliveries
       SET status = 'failed', next_attempt_at = NULL, last_error = $2, status_changed_at = $3,
         requeued = false
       WHERE id = ANY ($1) AND status || '' = 'pending' RETURNING ${CHANGED}`,
      [ids, reason, now],
    );
  }

  /** The next of a webhook's failed deliveries after an id. */
  async failedIds(tx: Transaction, webhook: { id: string; workspaceId: string }, afterId: string) {
    const rows = await tx.query<{ id: string }>(
      `SELECT id FROM webhook_deliveries
       WHERE workspace_id = $1 AND webhook_id = $2 AND ${idIs('id', '>', '$3')}
         AND status = 'failed' AND kind = 'event'
       ORDER BY ${periodOf('id')}, id LIMIT ${ROWS_AT_ONCE}`,
      [webhook.workspaceId, webhook.id, afterId],
    );
    return rows.map(({ id }) => id);
  }

  /** The deliveries that would be sent last, those that wait for an earlier one first. */
  async lastPendingIds(tx: Transaction, webhookId: string, limit: number): Promise<string[]> {
    const rows = await tx.query<{ id: string }>(
      `SELECT id FROM webhook_deliveries WHERE webhook_id = $1 AND status = 'pending'
       ORDER BY ${LAST_DUE_FIRST} LIMIT $2`,
      [webhookId, limit],
    );
    return rows.map(({ id }) => id);
  }

  async webhookIdsOf(tx: Transaction, ids: string[]): Promise<string[]> {
    const rows = await tx.query<{ id: string }>(
      'SELECT webhook_id AS id FROM webhook_deliveries WHERE id = ANY ($1)',
      [ids],
    );
    return [...new Set(rows.map(({ id }) => id))];
  }

  async size(db: Queryable): Promise<{ pending: number; oldest: Date | null }> {
    const [size] = await db.query<{ pending: number; oldest: Date | null }>(
      `SELECT count(*) AS pending, min(created_at) AS oldest
       FROM webhook_deliveries WHERE status = 'pending'`,
    );
    return size ?? { pending: 0, oldest: null };
  }
}

function insertParameters(deliveries: AddedDelivery[], now: Date): unknown[] {
  return [
    now,
    deliveries[0]?.event.workspaceId,
    textArray(deliveries.map(({ name }) => name)),
    textArray(deliveries.map(({ event, webhook }) => (webhook.ordered ? event.orderingKey : null))),
    textArray(deliveries.map(({ webhook }) => webhook.tenantId)),
    ...plainColumns(
      deliveries,
      ({ id }) => id,
      ({ webhook }) => webhook.id,
      ({ event }) => event.id,
      ({ event }) => event.position,
      ({ event }) => eventBytes(event),
      ({ filterPending }) => filterPending,
    ),
  ];
}
