import { Injectable } from '@nestjs/common';
import { columns, plainColumns, prepared } from '../../../platform/database/statement.js';
import type { Transaction } from '../../../platform/database/transaction.js';
import { ATTEMPT_ARRAYS, ATTEMPT_COLUMNS, attemptArrays } from '../log/attempt-columns.js';
import type { Claimed, Job, Sent } from './job.js';

export interface ClaimRequest {
  webhookId: string;
  /** The lease to stamp the claimed deliveries with. */
  lease: number;
  /** The leases that are still held, by any worker. */
  held: number[];
  dueFrom: Date;
  dueUntil: Date;
  take: number;
  /** The claim stops at the first delivery that brings it to this size. */
  bytes: number;
}

/** A due delivery. It is claimed unless an earlier one with its ordering key is still pending. */
export interface Found extends Claimed {
  outOfTurn: boolean;
}

type OrderedPlace = Pick<Claimed, 'webhookId' | 'orderingKey' | 'eventPosition'>;

const pendingWithKey = (webhookId: string, key: string) => `
  FROM webhook_deliveries o
  WHERE o.webhook_id = ${webhookId} AND o.ordering_key = ${key} AND o.status = 'pending'`;

/** The worker's statements, one for each step of a batch. All run with the webhooks locked. */
@Injectable()
export class ClaimRepository {
  async claim(tx: Transaction, requests: ClaimRequest[]): Promise<Found[]> {
    if (requests.length === 0) return [];
    return tx.query<Found>(
      prepared(`WITH found AS (
         SELECT r.lease, d.*
         FROM json_to_recordset($1) AS r (
           "webhookId" uuid, lease bigint, held bigint[], "dueFrom" timestamptz,
           "dueUntil" timestamptz, take integer, bytes integer),
         LATERAL (
           SELECT *, sum("eventBytes") OVER (ROWS UNBOUNDED PRECEDING) - "eventBytes" AS before
           FROM (
             SELECT id, webhook_id AS "webhookId", event_id AS "eventId", event AS name,
               date_part('epoch', next_attempt_at) * 1000 AS "dueAt", event_bytes AS "eventBytes",
               event_position AS "eventPosition", ordering_key AS "orderingKey",
               attempt_count AS "attemptCount", retries_used AS "retriesUsed",
               filter_pending AS "filterPending",
               ordering_key IS NOT NULL AND event_position > (
                 SELECT o.event_position ${pendingWithKey('d.webhook_id', 'd.ordering_key')}
                 ORDER BY o.event_position LIMIT 1) AS "outOfTurn"
             FROM webhook_deliveries d
             WHERE webhook_id = r."webhookId" AND status = 'pending'
               AND next_attempt_at BETWEEN r."dueFrom" AND r."dueUntil"
               AND (lease IS NULL OR lease <> ALL (r.held))
             ORDER BY next_attempt_at, event_position LIMIT r.take
           ) due
         ) d
         WHERE d.before < r.bytes
       ), claimed AS (
         UPDATE webhook_deliveries d SET lease = found.lease, requeued = false
         FROM found WHERE d.id = found.id AND NOT found."outOfTurn"
       )
       SELECT * FROM found`),
      [JSON.stringify(requests)],
    );
  }

  /** Gives the ids that it recorded. A result whose delivery was claimed anew is too late. */
  async record(tx: Transaction, sent: Sent[]): Promise<Set<string>> {
    if (sent.length === 0) return new Set();
    const rows = await tx.query<{ id: string }>(
      prepared(`WITH recorded AS (
         UPDATE webhook_deliveries d SET
           status = CASE WHEN d.requeued THEN d.status ELSE r.status END,
           next_attempt_at = CASE WHEN d.requeued THEN d.next_attempt_at ELSE r.next_attempt_at END,
           retries_used = CASE WHEN d.requeued THEN 0 ELSE d.retries_used + 1 END,
           attempt_count = d.attempt_count + 1, lease = NULL,
           last_attempt_at = r.attempted_at, response_status = r.response_status,
           duration_ms = r.duration_ms, last_error = r.error,
           filter_pending = d.filter_pending AND r.request_body IS NULL
         FROM unnest(${ATTEMPT_ARRAYS}, $9::uuid[], $10::bigint[], $11::text[], $12::timestamptz[])
           AS r (${ATTEMPT_COLUMNS}, id, lease, status, next_attempt_at)
         WHERE d.id = r.id AND d.lease = r.lease
         RETURNING d.attempt_count, r.*
       )
       INSERT INTO delivery_attempts (delivery_id, number, ${ATTEMPT_COLUMNS})
       SELECT id, attempt_count, ${ATTEMPT_COLUMNS} FROM recorded
       RETURNING delivery_id AS id`),
      [
        ...attemptArrays(sent.map(({ call }) => call.attempt)),
        ...plainColumns(
          sent,
          ({ job }) => job.id,
          ({ job }) => job.lease,
          ({ next }) => (next.kind === 'retry' ? 'pending' : next.kind),
          ({ next }) => (next.kind === 'retry' ? next.at : null),
        ),
      ],
    );
    return new Set(rows.map(({ id }) => id));
  }

  /** Removes deliveries that their filter turned down, as if they had never been made. */
  async discard(tx: Transaction, jobs: Job[]): Promise<void> {
    if (jobs.length === 0) return;
    await tx.query(
      `WITH gone AS (DELETE FROM webhook_deliveries WHERE id = ANY ($1) RETURNING id)
       DELETE FROM delivery_attempts USING gone WHERE delivery_id = gone.id`,
      [jobs.map(({ id }) => id)],
    );
  }

  /** Sets aside deliveries that are out of turn, and those behind them, so claims pass them by. */
  async park(tx: Transaction, places: OrderedPlace[]): Promise<void> {
    if (places.length === 0) return;
    await tx.query(
      prepared(`UPDATE webhook_deliveries d SET next_attempt_at = NULL
       FROM (
         SELECT webhook_id, key, min(position) AS position
         FROM unnest($1::uuid[], $2::text[], $3::bigint[]) AS p (webhook_id, key, position)
         GROUP BY webhook_id, key
       ) p, LATERAL (
         SELECT o.id ${pendingWithKey('p.webhook_id', 'p.key')}
           AND o.event_position >= p.position
         ORDER BY o.event_position LIMIT 200
       ) behind
       WHERE d.id = behind.id AND d.next_attempt_at IS NOT NULL`),
      placeArrays(places),
    );
  }

  /** Makes the next delivery due, for each key whose earlier one has just ended. */
  async advance(tx: Transaction, places: OrderedPlace[], now: Date): Promise<void> {
    if (places.length === 0) return;
    await tx.query(
      prepared(`UPDATE webhook_deliveries d SET next_attempt_at = $3
       FROM unnest($1::uuid[], $2::text[]) AS p (webhook_id, key), LATERAL (
         SELECT o.id ${pendingWithKey('p.webhook_id', 'p.key')} ORDER BY o.event_position LIMIT 1
       ) next
       WHERE d.id = next.id AND d.next_attempt_at IS NULL`),
      [...placeArrays(places).slice(0, 2), now],
    );
  }
}

function placeArrays(places: OrderedPlace[]): unknown[][] {
  return columns(
    places,
    ({ webhookId }) => webhookId,
    ({ orderingKey }) => orderingKey,
    ({ eventPosition }) => eventPosition,
  );
}
