import { Injectable } from '@nestjs/common';
import { prepared, type Statement } from '../../platform/database/statement.js';
import type { Transaction } from '../../platform/database/transaction.js';
import type { Flow } from './flow.js';
import type { Health } from './health.js';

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

/**
 * A queue swings from empty to huge faster than statistics follow, and a plan made for an empty
 * one reads the whole table. Every statement under a webhook's lock has an index meant for it, so
 * until the transaction ends the planner is left no other choice, and keeps the plans that it has.
 */
const INDEX_PLANS_ONLY = {
  enable_seqscan: 'off',
  enable_bitmapscan: 'off',
  enable_hashjoin: 'off',
  enable_mergejoin: 'off',
  enable_sort: 'off',
  jit: 'off',
  plan_cache_mode: 'force_generic_plan',
};

const LOCK_ALL = lockStatement('', INDEX_PLANS_ONLY);
const LOCK_FREE = lockStatement('SKIP LOCKED', { ...INDEX_PLANS_ONLY, lock_timeout: '1s' });

/** It also makes settings for the rest of the transaction, which saves a round trip for them. */
function lockStatement(ending: string, settings: Record<string, string>): Statement {
  const calls = Object.entries(settings).map(
    ([name, to]) => `set_config('${name}', '${to}', true)`,
  );
  return prepared(`
    SELECT w.*, extract(epoch FROM clock_timestamp())::float8 * 1000 AS "databaseMs",
      (SELECT name FROM workspaces WHERE id = w."workspaceId") AS "workspaceName"
    FROM (
      SELECT id, workspace_id AS "workspaceId", version, paused, flow, enabled,
        disabled_at AS "disabledAt", disabled_reason AS "disabledReason",
        consecutive_failures AS "consecutiveFailures", failed_attempts AS "failedAttempts",
        last_error AS "lastError", last_triggered_at AS "lastTriggeredAt"
      FROM webhooks WHERE id = ANY ($1) ORDER BY id FOR NO KEY UPDATE ${ending}
    ) w
    WHERE (SELECT ${calls.join(' || ')}) IS NOT NULL`);
}

function stateOf(row: Row): WebhookState {
  const { id, version, paused, flow, databaseMs, workspaceId, workspaceName, ...health } = row;
  const workspace = { id: workspaceId, name: workspaceName };
  return { id, version, paused, flow, databaseMs, workspace, health };
}

@Injectable()
export class WebhookStateRepository {
  /** Locks in id order, so that it cannot deadlock. A deleted webhook is left out. */
  async lock(tx: Transaction, ids: string[]): Promise<WebhookState[]> {
    return (await tx.query<Row>(LOCK_ALL, [ids])).map(stateOf);
  }

  /** For a worker, which must not wait: locks those that are free, and names those that are not. */
  async lockFree(tx: Transaction, ids: string[]) {
    const states = (await tx.query<Row>(LOCK_FREE, [ids])).map(stateOf);
    const missed = ids.filter((id) => !states.some((state) => state.id === id));
    const existing =
      missed.length === 0
        ? []
        : await tx.query<{ id: string }>('SELECT id FROM webhooks WHERE id = ANY ($1)', [missed]);
    return { states, locked: new Set(existing.map(({ id }) => id)) };
  }

  async save(tx: Transaction, states: WebhookState[]): Promise<void> {
    if (states.length === 0) return;
    await tx.query(
      prepared(`UPDATE webhooks w SET
         flow = s.flow, enabled = s.enabled,
         disabled_at = s."disabledAt", disabled_reason = s."disabledReason",
         consecutive_failures = s."consecutiveFailures", failed_attempts = s."failedAttempts",
         last_error = s."lastError", last_triggered_at = s."lastTriggeredAt"
       FROM json_to_recordset($1) AS s (
         id uuid, flow jsonb, enabled boolean, "disabledAt" timestamptz, "disabledReason" text,
         "consecutiveFailures" integer, "failedAttempts" integer, "lastError" text,
         "lastTriggeredAt" timestamptz)
       WHERE w.id = s.id`),
      [JSON.stringify(states.map(({ id, flow, health }) => ({ id, flow, ...health })))],
    );
  }

  /** Lets a receiver that counted as down be tried at full speed again. */
  async freshStart(tx: Transaction, id: string): Promise<void> {
    await tx.query(
      `UPDATE webhooks SET failed_attempts = 0, flow = flow - 'restUntil'
       WHERE id = $1`,
      [id],
    );
  }
}
