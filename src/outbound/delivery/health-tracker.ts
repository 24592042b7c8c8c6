import { Injectable } from '@nestjs/common';
import { type RequestContext, systemContext } from '../../auth/request-context.js';
import { type EventDraft, EventLog } from '../../events/event-log.js';
import type { StoredEvent } from '../../events/event.js';
import type { Transaction } from '../../platform/database/transaction.js';
import { Log } from '../../platform/runtime/log.js';
import type { Destination } from '../webhooks/destination.js';
import { BacklogRepository } from './backlog.repository.js';
import { healthAfter, healthEvents, type Observation } from './health.js';
import type { WebhookState } from './webhook-state.repository.js';

export interface ObservedAttempt extends Observation {
  /** What was sent. Whatever is announced belongs to its trace. */
  event: Pick<StoredEvent, 'causeId' | 'context'> | undefined;
  /** Anything else to announce. */
  news?: EventDraft;
}

/** Follows a webhook's attempts: counts its failures, disables it, and announces both. */
@Injectable()
export class HealthTracker {
  constructor(
    private readonly backlog: BacklogRepository,
    private readonly events: EventLog,
    private readonly log: Log,
  ) {}

  /** Changes `state.health`. The caller holds the webhook's lock, and saves the state. */
  async observe(
    tx: Transaction,
    state: WebhookState,
    to: Destination,
    outcomes: ObservedAttempt[],
  ) {
    const wasEnabled = state.health.enabled;
    const announcements: { ctx: RequestContext; drafts: EventDraft[] }[] = [];
    for (const outcome of outcomes) {
      const before = state.health;
      state.health = healthAfter(before, outcome, to.policy.disableAfterFailures);
      const drafts = healthEvents(to.webhook, before, state.health);
      if (outcome.news) drafts.unshift(outcome.news);
      if (drafts.length > 0) announcements.push({ ctx: causedBy(state, outcome), drafts });
    }
    await this.events.appendAll(tx, announcements);
    if (!wasEnabled || state.health.enabled) return;

    const reason = state.health.disabledReason;
    await this.backlog.abandon(tx, state.id, reason);
    this.events.revise(tx, state.workspace.id);
    tx.afterCommit(() => this.log.warn({ webhookId: state.id, reason }, 'webhook disabled'));
  }
}

function causedBy({ workspace }: WebhookState, { event }: ObservedAttempt): RequestContext {
  const ctx = systemContext(workspace.id);
  return event ? { ...ctx, requestId: event.causeId, hops: (event.context.hops ?? 0) + 1 } : ctx;
}
