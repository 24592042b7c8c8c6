import { Injectable } from '@nestjs/common';
import type { StoredEvent } from '../../../events/event.js';
import { Batcher } from '../../../platform/database/batcher.js';
import { Database } from '../../../platform/database/database.js';
import { columns } from '../../../platform/database/statement.js';
import type { Transaction } from '../../../platform/database/transaction.js';
import type { Destination } from '../../webhooks/destination.js';
import type { CallResult } from '../../webhooks/webhook-caller.js';
import type { Verdict } from '../delivery.entity.js';
import { HealthTracker } from '../health-tracker.js';
import { Statistics } from '../statistics/statistics.js';
import { WebhookStateRepository } from '../webhook-state.repository.js';
import { ATTEMPT_ARRAYS, ATTEMPT_COLUMNS, attemptArrays } from './attempt-columns.js';

export interface DirectCall {
  /** From `idAt`. */
  id: string;
  kind: 'pre_hook' | 'test';
  to: Destination;
  name: string;
  event: StoredEvent;
  call: CallResult;
  /** Whether a failure counts towards disabling the webhook. */
  counts: boolean;
  verdict?: Verdict;
  reason?: string;
}

/** Logs the calls that a request makes and waits for, which never pass through the queue. */
@Injectable()
export class DirectCalls {
  private readonly writes = new Batcher((calls: DirectCall[]) => this.write(calls));

  constructor(
    private readonly states: WebhookStateRepository,
    private readonly health: HealthTracker,
    private readonly statistics: Statistics,
    private readonly db: Database,
  ) {}

  async record(direct: DirectCall): Promise<void> {
    await this.writes.add(direct, direct.event.workspaceId);
    this.statistics.count(direct.to.webhook, direct.call.attempt);
  }

  private write(calls: DirectCall[]): Promise<DirectCall[]> {
    return this.db.transaction(async (tx) => {
      const states = await this.states.lock(
        tx,
        calls.map(({ to }) => to.webhook.id),
      );
      await this.insert(tx, calls);
      for (const state of states) {
        const own = calls.filter(({ to }) => to.webhook.id === state.id);
        await this.health.observe(tx, state, (own.at(-1) as DirectCall).to, own);
      }
      await this.states.save(tx, states);
      return calls;
    });
  }

  private async insert(tx: Transaction, calls: DirectCall[]): Promise<void> {
    const described = `id, kind, workspace_id, webhook_id, event_id, cause_id, event, verdict, reason`;
    await tx.query(
      `WITH calls AS (
         SELECT * FROM unnest(${ATTEMPT_ARRAYS}, $9::uuid[], $10::text[], $11::uuid[], $12::uuid[],
           $13::uuid[], $14::uuid[], $15::text[], $16::text[], $17::text[])
           AS c (${ATTEMPT_COLUMNS}, ${described})
       ), deliveries AS (
         INSERT INTO webhook_deliveries (${described}, status, attempt_count, created_at,
           last_attempt_at, response_status, duration_ms, last_error)
         SELECT ${described}, CASE WHEN error IS NULL THEN 'succeeded' ELSE 'failed' END, 1,
           attempted_at, attempted_at, response_status, duration_ms, error
         FROM calls
       )
       INSERT INTO delivery_attempts (delivery_id, number, ${ATTEMPT_COLUMNS})
       SELECT id, 1, ${ATTEMPT_COLUMNS} FROM calls`,
      [
        ...attemptArrays(calls.map(({ call }) => call.attempt)),
        ...columns(
          calls,
          ({ id }) => id,
          ({ kind }) => kind,
          ({ event }) => event.workspaceId,
          ({ to }) => to.webhook.id,
          // A sample may be a stored event, and must not pass for that event's delivery.
          ({ id }) => id,
          ({ event }) => event.causeId,
          ({ name }) => name,
          ({ verdict }) => verdict,
          ({ reason }) => reason,
        ),
      ],
    );
  }
}
