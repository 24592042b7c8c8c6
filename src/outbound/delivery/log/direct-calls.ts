import { Injectable } from '@nestjs/common';
import type { StoredEvent } from '../../../events/event.js';
import { Batcher } from '../../../platform/database/batcher.js';
import { Database } from '../../../platform/database/database.js';
import type { Transaction } from '../../../platform/database/transaction.js';
import { TenantsService } from '../../../workspaces/tenants/tenants.service.js';
import type { Destination } from '../../webhooks/destination.js';
import type { CallResult } from '../../webhooks/webhook-caller.js';
import type { Verdict } from '../delivery.entity.js';
import { HealthTracker } from '../health/health-tracker.js';
import { Statistics } from '../statistics/statistics.js';
import { WebhookStateRepository } from '../webhook-state.repository.js';
import { AttemptRepository, type FinishedCall } from './attempt.repository.js';
import { loggedAttempt } from './logged-attempt.js';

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
    private readonly attempts: AttemptRepository,
    private readonly health: HealthTracker,
    private readonly statistics: Statistics,
    private readonly tenants: TenantsService,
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
      await this.attempts.insertCalls(
        tx,
        (await this.ofActiveTenants(tx, calls)).map(finishedCall),
      );
      for (const state of states) {
        const own = calls.filter(({ to }) => to.webhook.id === state.id);
        const observed = own.map(({ call, event, counts }) => ({ ...call, event, counts }));
        await this.health.observe(tx, state, (own.at(-1) as DirectCall).to, observed);
      }
      this.states.save(tx, states);
      return calls;
    });
  }

  /** A call can outlast its tenant's erasure, and must not bring that tenant's data back. */
  private async ofActiveTenants(tx: Transaction, calls: DirectCall[]): Promise<DirectCall[]> {
    const { workspaceId } = (calls[0] as DirectCall).event;
    const ids = calls.flatMap(({ event }) => event.tenantId ?? []);
    const active = await this.tenants.activeAmong(tx, workspaceId, ids);
    return calls.filter(({ event }) => event.tenantId === null || active.has(event.tenantId));
  }
}

function finishedCall({
  id,
  kind,
  to,
  name,
  event,
  call,
  verdict,
  reason,
}: DirectCall): FinishedCall {
  const { id: webhookId, workspaceId, tenantId } = to.webhook;
  return {
    id,
    kind,
    workspaceId,
    webhookId,
    tenantId,
    eventTenantId: tenantId === null ? event.tenantId : null,
    causeId: event.causeId,
    event: name,
    verdict: verdict ?? null,
    reason: reason ?? null,
    attempt: loggedAttempt(call.attempt),
  };
}
