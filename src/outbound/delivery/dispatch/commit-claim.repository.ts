import { Injectable } from '@nestjs/common';
import { useIndexPlans } from '../../../platform/database/planner.repository.js';
import { plainColumns, prepared, textArray } from '../../../platform/database/statement.js';
import type { Transaction } from '../../../platform/database/transaction.js';
import type { WebhookState } from '../webhook-state.repository.js';

type WebhookFlow = Pick<WebhookState, 'id' | 'flow'>;
type IdleWebhook = WebhookFlow &
  Pick<WebhookState, 'version' | 'databaseMs'> & { workspaceName: string; transactionId: string };

/** What a commit wrote for its claim on a webhook. */
export interface SavedClaim extends Pick<WebhookState, 'flow'> {
  transactionId: string;
  /** When its deliveries were due, and when its wake-up is. */
  at: Date;
  wakeAt: Date;
}

interface ClaimEnd extends Pick<WebhookState, 'flow'> {
  saved: SavedClaim;
  webhookId: string;
  lastTriggeredAt: Date;
}

/** What a claim needs of its webhook's row, when its deliveries are new and all else is in order. */
@Injectable()
export class CommitClaimRepository {
  /**
   * Locks those that are free and healthy, and have no delivery that was due by then. It never
   * waits, so it may follow the lock on the workspace's log.
   */
  lockIdle(
    tx: Transaction,
    workspaceId: string,
    ids: string[],
    dueBy: Date,
  ): Promise<IdleWebhook[]> {
    useIndexPlans(tx);
    return tx.query(
      prepared(`SELECT id, version, flow,
         (SELECT date_part('epoch', clock_timestamp()) * 1000) AS "databaseMs",
         (SELECT name FROM workspaces WHERE id = $1) AS "workspaceName",
         (SELECT pg_current_xact_id()::xid::text) AS "transactionId"
       FROM webhooks w
       WHERE id = ANY ($2) AND enabled AND NOT paused AND failed_attempts = 0 AND NOT EXISTS (
         SELECT FROM webhook_wakeups WHERE webhook_id = w.id AND (wake_at <= $3) IS TRUE OFFSET 0)
       FOR NO KEY UPDATE SKIP LOCKED`),
      [workspaceId, ...plainColumns(ids, (id) => id), dueBy],
    );
  }

  /** Saves the flows, each with a wake-up for when its new lease expires. */
  save(tx: Transaction, webhooks: WebhookFlow[], dueFrom: Date, wakeAt: Date): void {
    if (webhooks.length === 0) return;
    tx.queue(
      prepared(`WITH woken AS (
         INSERT INTO webhook_wakeups (webhook_id, due_from, wake_at)
         SELECT unnest($1::uuid[]), $3, $4
       )
       UPDATE webhooks w SET flow = s.flow::jsonb
       FROM unnest($1::uuid[], $2::text[]) AS s (id, flow) WHERE w.id = s.id`),
      [
        ...plainColumns(webhooks, ({ id }) => id),
        textArray(webhooks.map(({ flow }) => JSON.stringify(flow))),
        dueFrom,
        wakeAt,
      ],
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
          ({ webhookId }) => webhookId,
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
