import { Injectable } from '@nestjs/common';
import { useIndexPlans } from '../../platform/database/planner.repository.js';
import { prepared } from '../../platform/database/statement.js';
import type { Transaction } from '../../platform/database/transaction.js';
import type { Flow } from './dispatch/flow.js';
import type { Health } from './health/health.js';

/** What sending changes in a webhook's row. */
export interface WebhookState {
  id: string;
  version: number;
  paused: boolean;
  workspace: { id: string; name: string };
  health: Health;
  flow: Flow;
  databaseMs: number;
}

interface Row extends Health, Omit<WebhookState, 'health' | 'workspace'> {
  workspaceId: string;
  workspaceName: string;
}

const lockStatement = (ending: string) =>
  prepared(`
    SELECT w.*, date_part('epoch', clock_timestamp()) * 1000 AS "databaseMs",
      (SELECT name FROM workspaces WHERE id = w."workspaceId") AS "workspaceName"
    FROM (
      SELECT id, workspace_id AS "workspaceId", version, paused, flow, enabled,
        disabled_at AS "disabledAt", disabled_reason AS "disabledReason",
        consecutive_failures AS "consecutiveFailures", failed_attempts AS "failedAttempts",
        last_error AS "lastError", last_triggered_at AS "lastTriggeredAt"
      FROM webhooks WHERE id = ANY ($1) ORDER BY id FOR NO KEY UPDATE ${ending}
    ) w`);

const LOCK_ALL = lockStatement('');
const LOCK_FREE = lockStatement('SKIP LOCKED');

/** Both ways to lock leave the rest of the transaction with index plans only. */
@Injectable()
export class WebhookStateRepository {
  /** Locks in id order, so that it cannot deadlock. A deleted webhook is left out. */
  async lock(tx: Transaction, ids: string[]): Promise<WebhookState[]> {
    useIndexPlans(tx);
    return (await tx.query<Row>(LOCK_ALL, [ids])).map(stateOf);
  }

  /** For a worker, which must not wait: locks those that are free, and names those that are not. */
  async lockFree(tx: Transaction, ids: string[]) {
    useIndexPlans(tx, { lockTimeoutMs: 1000 });
    const states = (await tx.query<Row>(LOCK_FREE, [ids])).map(stateOf);
    const free = new Set(states.map(({ id }) => id));
    const missed = ids.filter((id) => !free.has(id));
    const existing =
      missed.length === 0
        ? []
        : await tx.query<{ id: string }>('SELECT id FROM webhooks WHERE id = ANY ($1)', [missed]);
    return { states, locked: new Set(existing.map(({ id }) => id)) };
  }

  /** Saves the states, and with them a wake-up for each webhook that is given one. */
  save(
    tx: Transaction,
    states: (WebhookState & { wakeup?: { dueFrom: Date; wakeAt: Date | null } })[],
  ): void {
    if (states.length === 0) return;
    const rows = states.map(({ id, flow, health, wakeup }) => ({ id, flow, ...health, ...wakeup }));
    tx.queue(
      prepared(`WITH s AS (
         SELECT * FROM json_to_recordset($1) AS s (
           id uuid, flow jsonb, enabled boolean, "disabledAt" timestamptz, "disabledReason" text,
           "consecutiveFailures" integer, "failedAttempts" integer, "lastError" text,
           "lastTriggeredAt" timestamptz, "dueFrom" timestamptz, "wakeAt" timestamptz)
       ), woken AS (
         INSERT INTO webhook_wakeups (webhook_id, due_from, wake_at)
         SELECT id, "dueFrom", "wakeAt" FROM s WHERE "dueFrom" IS NOT NULL
       )
       UPDATE webhooks w SET
         flow = s.flow, enabled = s.enabled,
         disabled_at = s."disabledAt", disabled_reason = s."disabledReason",
         consecutive_failures = s."consecutiveFailures", failed_attempts = s."failedAttempts",
         last_error = s."lastError", last_triggered_at = s."lastTriggeredAt"
       FROM s WHERE w.id = s.id`),
      [JSON.stringify(rows)],
    );
  }

  /** Lets receivers that counted as down be tried at full speed again. */
  async endOutage(tx: Transaction, ids: string[]): Promise<void> {
    await tx.query(
      `UPDATE webhooks SET failed_attempts = 0, flow = flow - 'restUntil' - 'outage'
       WHERE id = ANY ($1)`,
      [ids],
    );
  }

  /** Those of the webhooks whose latest attempt failed. */
  async failing(tx: Transaction, ids: string[]) {
    type Failing = Pick<Health, 'failedAttempts' | 'lastTriggeredAt'> & { id: string };
    if (ids.length === 0) return new Map<string, Failing>();
    const rows = await tx.query<Failing>(
      `SELECT id, failed_attempts AS "failedAttempts", last_triggered_at AS "lastTriggeredAt"
       FROM webhooks WHERE id = ANY ($1) AND failed_attempts > 0`,
      [ids],
    );
    return new Map(rows.map((row) => [row.id, row]));
  }
}

function stateOf(row: Row): WebhookState {
  const { id, version, paused, flow, databaseMs, workspaceId, workspaceName, ...health } = row;
  const workspace = { id: workspaceId, name: workspaceName };
  return { id, version, paused, flow, databaseMs, workspace, health };
}
