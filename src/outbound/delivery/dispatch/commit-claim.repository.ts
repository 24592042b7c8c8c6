import { Injectable } from '@nestjs/common';
import { useIndexPlans } from '../../../platform/database/planner.repository.js';
import { plainColumns, prepared, textArray } from '../../../platform/database/statement.js';
import type { Transaction } from '../../../platform/database/transaction.js';
import type { WebhookState } from '../webhook-state.repository.js';
import type { Lease } from './lease.js';

export interface WantedLease {
  webhookId: string;
  /** Of the settings that the deliveries would be sent with. */
  version: number;
  lease: Omit<Lease, 'until'>;
}

export interface ClaimTerms {
  workspaceId: string;
  now: Date;
  /** A webhook with a delivery that was due by then has a backlog. */
  backlogBy: Date;
  leaseMs: number;
}

/** What a commit wrote for its claim on a webhook. */
export interface SavedClaim extends Pick<WebhookState, 'flow'> {
  webhookId: string;
  workspaceName: string;
  transactionId: string;
  /** When its deliveries were due, and when its wake-up is. */
  at: Date;
  wakeAt: Date;
}

interface ClaimEnd extends Pick<WebhookState, 'flow'> {
  saved: SavedClaim;
  lastTriggeredAt: Date;
}

/** What a claim needs of its webhook's row, when its deliveries are new and all else is in order. */
@Injectable()
export class CommitClaimRepository {
  /**
   * Gives each lease to its webhook, if that is free and healthy, and has the slots and no backlog.
   * Its wake-up is then for when the lease expires, and otherwise for now. It never waits, so it
   * may follow the lock on the workspace's log, and it shares the round trip of the commit.
   */
  claim(
    tx: Transaction,
    wanted: WantedLease[],
    { workspaceId, now, backlogBy, leaseMs }: ClaimTerms,
    afterCommit: (saved: SavedClaim[]) => void,
  ): void {
    const wakeAt = new Date(now.getTime() + leaseMs);
    const times = { now: now.getTime(), backlogBy: backlogBy.getTime() };
    useIndexPlans(tx);
    tx.queue<Omit<SavedClaim, 'at' | 'wakeAt'>>(
      prepared(`WITH wanted AS (
         SELECT * FROM json_to_recordset($1) AS l ("webhookId" uuid, version integer, lease jsonb)
       ), claimed AS (
         UPDATE webhooks w SET flow = jsonb_set(w.flow, '{leases}',
           coalesce(w.flow -> 'leases', '[]') || jsonb_set(l.lease, '{until}',
             (SELECT to_jsonb((date_part('epoch', clock_timestamp()) * 1000)::bigint + $2))))
         FROM wanted l, LATERAL (
           SELECT FROM webhooks
           WHERE id = l."webhookId" AND version = l.version
             AND enabled AND NOT paused AND failed_attempts = 0
             AND NOT jsonb_path_exists(flow,
               '$ ? (exists (@.outage) || @.restUntil > $now || @.nextDueAt <= $backlogBy)', $3)
             AND max_concurrency - (l.lease -> 'slots')::integer >= (
               SELECT coalesce(sum(slots), 0) FROM jsonb_to_recordset(flow -> 'leases') AS (slots integer))
             AND NOT EXISTS (
               SELECT FROM webhook_wakeups
               WHERE webhook_id = l."webhookId" AND (wake_at <= $4) IS TRUE OFFSET 0)
           FOR NO KEY UPDATE SKIP LOCKED
         ) locked
         WHERE w.id = l."webhookId" RETURNING w.id, w.flow
       ), woken AS (
         INSERT INTO webhook_wakeups (webhook_id, due_from, wake_at)
         SELECT "webhookId", $5::timestamptz,
           CASE WHEN "webhookId" = ANY (ARRAY(SELECT id FROM claimed)) THEN $6 ELSE $5::timestamptz END
         FROM wanted
       )
       SELECT id AS "webhookId", flow,
         (SELECT name FROM workspaces WHERE id = $7) AS "workspaceName",
         (SELECT pg_current_xact_id()::xid::text) AS "transactionId"
       FROM claimed`),
      [JSON.stringify(wanted), leaseMs, JSON.stringify(times), backlogBy, now, wakeAt, workspaceId],
      (rows) => afterCommit(rows.map((row) => ({ at: now, wakeAt, ...row }))),
    );
  }

  /**
   * Locks the webhooks whose rows are still as their claims' commits left them, which `xmin` shows.
   * Notes their success, and removes those commits' wake-ups. Gives their indexes in `ends`.
   */
  async endUntouched(tx: Transaction, ends: ClaimEnd[]): Promise<Set<number>> {
    useIndexPlans(tx, { lockTimeoutMs: 1000 });
    const rows = await tx.query<{ index: number }>(
      prepared(`WITH untouched AS (
         SELECT e.* FROM unnest($1::uuid[], $2::xid[], $3::timestamptz[], $4::timestamptz[],
           $5::timestamptz[], $6::text[])
           WITH ORDINALITY AS e (id, xid, due_from, wake_at, triggered_at, flow, n),
         LATERAL (
           SELECT FROM webhooks WHERE id = e.id AND xmin = e.xid FOR NO KEY UPDATE SKIP LOCKED
         ) locked
       ), woken AS (
         DELETE FROM webhook_wakeups WHERE ctid = ANY (ARRAY(
           SELECT own.ctid FROM untouched u, LATERAL (
             SELECT ctid FROM webhook_wakeups
             WHERE webhook_id = u.id AND due_from = u.due_from AND (wake_at = u.wake_at) IS TRUE
             LIMIT 1
           ) own))
       )
       UPDATE webhooks w SET flow = u.flow::jsonb, last_triggered_at = u.triggered_at,
         last_error = NULL, consecutive_failures = 0
       FROM untouched u WHERE w.id = u.id
       RETURNING u.n - 1 AS index`),
      [
        ...plainColumns(
          ends,
          ({ saved }) => saved.webhookId,
          ({ saved }) => saved.transactionId,
          ({ saved }) => saved.at,
          ({ saved }) => saved.wakeAt,
          ({ lastTriggeredAt }) => lastTriggeredAt,
        ),
        textArray(ends.map(({ flow }) => JSON.stringify(flow))),
      ],
    );
    return new Set(rows.map(({ index }) => index));
  }
}
