import { Injectable } from '@nestjs/common';
import { useIndexPlans } from '../../../platform/database/planner.repository.js';
import { plainColumns, prepared, textArray } from '../../../platform/database/statement.js';
import type { Transaction } from '../../../platform/database/transaction.js';
import type { WebhookState } from '../webhook-state.repository.js';

type WebhookFlow = Pick<WebhookState, 'id' | 'flow'>;
type IdleWebhook = WebhookFlow &
  Pick<WebhookState, 'version' | 'databaseMs'> & { workspaceName: string };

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
         (SELECT name FROM workspaces WHERE id = $1) AS "workspaceName"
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
}
