import { Injectable } from '@nestjs/common';
import { prepared } from '../../../platform/database/statement.js';
import type { Transaction } from '../../../platform/database/transaction.js';
import { pendingWithKey } from '../backlog/ordering.repository.js';
import { FIRST_DUE_FIRST, LAST_DUE_FIRST } from '../index-keys.js';
import type { Candidate } from './claim-plan.js';

const PROBE_CHOICES = 32;

export interface CandidateQuery {
  workspaceId: string;
  webhookId: string;
  /** The positions of the deliveries that any worker holds. */
  held: number[];
  /** Nothing that the webhook's wake-ups leave out is due before this time. */
  dueFrom: Date;
  limit: number;
}

const HELD_EVENTS = `events WHERE workspace_id = q."workspaceId" AND position = ANY (q.held)`;

/** An event that was erased in flight may have had any key, so it holds back all of them. */
const CANDIDATE = `
  id, webhook_id AS "webhookId", event_id AS "eventId", event AS name,
  floor(date_part('epoch', next_attempt_at) * 1000 + 0.01) AS "dueAt", event_bytes AS "eventBytes",
  event_position AS "eventPosition", ordering_key AS "orderingKey",
  attempt_count AS "attemptCount", retries_used AS "retriesUsed", filter_pending AS "filterPending",
  requeued,
  CASE
    WHEN ordering_key IS NULL THEN NULL
    WHEN event_position > (
      SELECT o.event_position ${pendingWithKey('d.webhook_id', 'd.ordering_key')}
      ORDER BY o.event_position LIMIT 1) THEN 'delivery'
    WHEN (
      SELECT true FROM unrouted_events u
      WHERE u.workspace_id = d.workspace_id AND u.ordering_key = d.ordering_key
        AND u.position < d.event_position AND u.routed_up_to < d.webhook_id
        AND u.tenant_id = coalesce(d.tenant_id COLLATE "C", u.tenant_id)
      ORDER BY u.position LIMIT 1) THEN 'routing'
    WHEN ordering_key = ANY (ARRAY(SELECT ordering_key FROM ${HELD_EVENTS}))
      OR (SELECT count(*) FROM ${HELD_EVENTS}) < cardinality(q.held) THEN 'attempt'
  END AS "waitsFor"`;

const UNCLAIMED = `
  webhook_id = q."webhookId" AND status = 'pending' AND event_position <> ALL (q.held)`;

const QUERIES = `
  json_to_recordset($1) AS q (
    "workspaceId" uuid, "webhookId" uuid, held bigint[], "dueFrom" timestamptz, "limit" integer)`;

/** Finds what a job may send. Run it with the webhooks locked. */
@Injectable()
export class ClaimRepository {
  /**
   * Each webhook's unclaimed deliveries, the earliest due first. It removes the webhooks' wake-ups,
   * which the caller replaces. Starting at their due time skips the index entries of all that ended.
   */
  async earliest(tx: Transaction, queries: CandidateQuery[]): Promise<Candidate[]> {
    if (queries.length === 0) return [];
    return tx.query<Candidate>(
      prepared(`WITH woken AS (DELETE FROM webhook_wakeups WHERE webhook_id = ANY ($2))
       SELECT d.* FROM ${QUERIES},
       LATERAL (
         SELECT least(q."dueFrom", min(due_from)) AS start
         FROM webhook_wakeups WHERE webhook_id = q."webhookId"
       ) w,
       LATERAL (
         SELECT ${CANDIDATE} FROM webhook_deliveries d
         WHERE ${UNCLAIMED} AND next_attempt_at >= w.start
         ORDER BY ${FIRST_DUE_FIRST} LIMIT q."limit"
       ) d`),
      [JSON.stringify(queries), queries.map(({ webhookId }) => webhookId)],
    );
  }

  /** Those that fell due last, for a probe to choose from. */
  async latest(tx: Transaction, queries: CandidateQuery[], now: Date): Promise<Candidate[]> {
    if (queries.length === 0) return [];
    return tx.query<Candidate>(
      prepared(`SELECT d.* FROM ${QUERIES},
       LATERAL (
         SELECT ${CANDIDATE} FROM webhook_deliveries d
         WHERE ${UNCLAIMED} AND next_attempt_at <= $2
         ORDER BY ${LAST_DUE_FIRST} LIMIT ${PROBE_CHOICES}
       ) d`),
      [JSON.stringify(queries), now],
    );
  }

  /** From here on, the mark means that a delivery was queued again while it was claimed. */
  clearRequeued(tx: Transaction, ids: string[]): void {
    if (ids.length === 0) return;
    tx.queue('UPDATE webhook_deliveries SET requeued = false WHERE id = ANY ($1)', [ids]);
  }
}
