import type { IntegrationKind } from '../connections/connection.entity.js';
import { Injectable } from '@nestjs/common';
import type { RequestContext } from '../../auth/request-context.js';
import { violates } from '../../platform/database/database-errors.js';
import { Database } from '../../platform/database/database.js';
import type { Transaction } from '../../platform/database/transaction.js';
import { Clock } from '../../platform/runtime/clock.js';
import type { EntryResult, NewEntry } from './inbox-entry.js';

export interface EntryGroup {
  connectionId: string;
  groupKey: string;
}

export interface EntryKey {
  connectionId: string;
  externalId: string;
}

/** An entry that this process holds, for as long as its request and count of tries stay. */
export interface Claim extends EntryKey, Omit<RequestContext, 'actor'> {
  kind: IntegrationKind;
  payload: string;
  taskIds: string[];
  tries: number;
}

const HELD = `connection_id = $1 AND external_id = $2 AND request_id = $3 AND tries = $4
  AND outcome = 'pending'`;
const held = (claim: Claim) => [claim.connectionId, claim.externalId, claim.requestId, claim.tries];

@Injectable()
export class InboxRepository {
  constructor(
    private readonly db: Database,
    private readonly clock: Clock,
  ) {}

  /** Stores it, unless an entry of its name is still pending or ended in one of `final`. */
  async add(
    ctx: RequestContext,
    source: { kind: IntegrationKind; id: string },
    { externalId, groupKey, payload }: NewEntry,
    final: readonly string[],
  ): Promise<boolean> {
    const stored = await this.db.query(
      `INSERT INTO integration_inbox AS entry (
         connection_id, external_id, workspace_id, source_kind, lane, request_id, hops, payload,
         outcome, task_ids, tries, due_at)
       VALUES ($1, $2, $3, $4, $5, $6, $7, $8, 'pending', '{}', 0, $9)
       ON CONFLICT (connection_id, external_id) DO UPDATE
         SET lane = $5, request_id = $6, hops = $7, payload = $8, outcome = 'pending',
           message = NULL, task_ids = '{}', tries = 0, due_at = $9, finished_at = NULL
         WHERE entry.outcome <> 'pending' AND entry.outcome <> ALL ($10)
       RETURNING true`,
      [
        source.id,
        externalId,
        ctx.workspaceId,
        source.kind,
        groupKey,
        ctx.requestId,
        ctx.hops,
        JSON.stringify(payload),
        // Due at once, also for a process whose clock is behind.
        new Date(0),
        final,
      ],
    );
    return stored.length > 0;
  }

  async resultOf({ connectionId, externalId }: EntryKey): Promise<EntryResult> {
    const [result] = await this.db.query<EntryResult>(
      `SELECT outcome, message, task_ids AS "taskIds" FROM integration_inbox
       WHERE connection_id = $1 AND external_id = $2`,
      [connectionId, externalId],
    );
    return result ?? { outcome: 'duplicate', message: null, taskIds: [] };
  }

  /** The groups whose next entry is due, those that have waited longest first. */
  dueGroups(limit: number): Promise<EntryGroup[]> {
    return this.db.query<EntryGroup>(
      `SELECT connection_id AS "connectionId", lane AS "groupKey" FROM (
         SELECT DISTINCT ON (connection_id, lane) connection_id, lane, due_at, request_id
         FROM integration_inbox WHERE outcome = 'pending'
         ORDER BY connection_id, lane, tries DESC, request_id) next
       WHERE due_at <= $1 ORDER BY request_id LIMIT $2`,
      [this.clock.now(), limit],
    );
  }

  /** Takes the group's next entry, if it is due and nobody holds it. */
  async claim({ connectionId, groupKey }: EntryGroup, leaseMs: number): Promise<Claim | undefined> {
    try {
      const [claim] = await this.db.query<Claim>(
        `UPDATE integration_inbox SET tries = tries + 1, due_at = $4
         WHERE connection_id = $1 AND outcome = 'pending' AND due_at <= $3 AND external_id = (
           SELECT external_id FROM integration_inbox
           WHERE connection_id = $1 AND lane = $2 AND outcome = 'pending'
           ORDER BY tries DESC, request_id LIMIT 1)
         RETURNING connection_id AS "connectionId", external_id AS "externalId",
           workspace_id AS "workspaceId", request_id AS "requestId", source_kind AS kind, hops,
           payload, task_ids AS "taskIds", tries`,
        [connectionId, groupKey, this.clock.now(), this.clock.after(leaseMs)],
      );
      return claim;
    } catch (error) {
      if (!violates(error, 'integration_inbox_started')) throw error;
    }
  }

  /** Renews a lease, or sets the time of the next try. */
  async postpone(claim: Claim, delayMs: number): Promise<void> {
    await this.db.query(`UPDATE integration_inbox SET due_at = $5 WHERE ${HELD}`, [
      ...held(claim),
      this.clock.after(delayMs),
    ]);
  }

  async recordEffect(tx: Transaction, claim: Claim, taskId: string): Promise<void> {
    const rows = await tx.query(
      `UPDATE integration_inbox SET task_ids = array_remove(task_ids, $5) || $5::uuid
       WHERE ${HELD} RETURNING true`,
      [...held(claim), taskId],
    );
    if (rows.length === 0) throw new Error('Another process has taken this request over');
  }

  /** An entry that met no refusal is `accepted` if it had an effect. Gives nothing if not held. */
  async finish(tx: Transaction, claim: Claim, { outcome, message }: Omit<EntryResult, 'taskIds'>) {
    const [result] = await tx.query<EntryResult>(
      `UPDATE integration_inbox SET payload = NULL, finished_at = $7,
         outcome = CASE WHEN $5 = 'ignored' AND task_ids <> '{}' THEN 'accepted' ELSE $5 END,
         message = CASE WHEN $5 = 'ignored' AND task_ids <> '{}' THEN NULL ELSE $6 END
       WHERE ${HELD}
       RETURNING outcome, message, task_ids AS "taskIds"`,
      [...held(claim), outcome, message, this.clock.now()],
    );
    return result;
  }
}
