import { Injectable } from '@nestjs/common';
import { EventLog, type StoredBatch } from '../../../events/event-log.js';
import type { Transaction } from '../../../platform/database/transaction.js';
import {
  CommitSubscriptions,
  type WebhooksByTenant,
} from '../../webhooks/subscriptions/commit-subscriptions.js';
import { Backlog } from '../backlog/backlog.js';
import { CommitClaimer } from '../dispatch/commit-claimer.js';
import { EventCache } from '../dispatch/event-cache.js';
import { isNotice, NOTICE_DELAY_MS } from '../health/notices.js';
import { DeliveryQueue } from '../queue/delivery-queue.js';
import { notRouted, routeEvents, type RoutingProgress } from './route-events.js';
import { UnroutedRepository } from './unrouted.repository.js';

/**
 * Routes events inside the transaction that stores them, as far as the budget reaches. For the
 * rest it stores a note, which the `DeferredRouter` expands.
 */
@Injectable()
export class CommitRouter {
  constructor(
    private readonly subscriptions: CommitSubscriptions,
    private readonly unrouted: UnroutedRepository,
    private readonly backlog: Backlog,
    private readonly claimer: CommitClaimer,
    private readonly queue: DeliveryQueue,
    private readonly cache: EventCache,
    events: EventLog,
  ) {
    events.subscribeWithRead(async (tx, workspaceId, unstored) => {
      const tenants = await subscriptions.readRareTenants(tx, workspaceId, unstored);
      return (_, batch) => this.route(tx, batch, tenants);
    });
  }

  private async route(tx: Transaction, batch: StoredBatch, tenants: WebhooksByTenant) {
    const { events } = batch;
    const others = events.filter((event) => !isNotice(event));
    const pages = await this.subscriptions.find(tx, { ...batch, events: others }, tenants);
    const { deliveries, unfinished } = routeEvents(others.map(notRouted), pages);

    const unclaimed = await this.backlog.add(tx, deliveries, (added, now) =>
      this.claimer.claim(tx, added, now),
    );
    await this.defer(tx, unfinished, 0);
    await this.defer(tx, events.filter(isNotice).map(notRouted), NOTICE_DELAY_MS);
    tx.afterCommit(() => this.cache.offer(unclaimed));
  }

  private async defer(tx: Transaction, events: RoutingProgress[], delayMs: number) {
    if (events.length === 0) return;
    await this.unrouted.add(tx, events, delayMs);
    tx.afterCommit(() => this.queue.add({ name: 'route' }, delayMs));
  }
}
