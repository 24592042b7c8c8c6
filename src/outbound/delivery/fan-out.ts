import { Injectable } from '@nestjs/common';
import { EventLog, type StoredBatch } from '../../events/event-log.js';
import type { Transaction } from '../../platform/database/transaction.js';
import { Clock } from '../../platform/runtime/clock.js';
import { Subscriptions } from '../webhooks/subscriptions.js';
import type { Webhook } from '../webhooks/webhook.entity.js';
import { WebhooksService } from '../webhooks/webhooks.service.js';
import { BacklogRepository } from './backlog.repository.js';
import { EventCache } from './dispatch/event-cache.js';
import { changeOf, DeliveryQueue } from './queue/delivery-queue.js';
import { route } from './routing.js';
import { WebhookStateRepository } from './webhook-state.repository.js';

/** Keeps the backlog in step with events and webhooks, inside the transactions that change them. */
@Injectable()
export class FanOut {
  constructor(
    private readonly subscriptions: Subscriptions,
    private readonly backlog: BacklogRepository,
    private readonly states: WebhookStateRepository,
    private readonly queue: DeliveryQueue,
    private readonly cache: EventCache,
    private readonly clock: Clock,
    events: EventLog,
    webhooks: WebhooksService,
  ) {
    events.subscribe((tx, batch) => this.addDeliveries(tx, batch));
    webhooks.onChange((tx, webhook) => this.follow(tx, webhook));
  }

  private async addDeliveries(tx: Transaction, batch: StoredBatch): Promise<void> {
    const index = await this.subscriptions.at(tx, batch.workspaceId, batch.revision);
    const deliveries = route(batch.events, index);
    if (deliveries.length === 0) return;

    const now = this.clock.now();
    await this.backlog.add(tx, deliveries, now);
    tx.afterCommit(() => {
      const flowing = deliveries.filter(({ webhook }) => !webhook.paused);
      const wanted = new Set(flowing.map(({ event }) => event));
      this.cache.offer(batch.events.filter((event) => wanted.has(event)));
      const webhookIds = new Set(flowing.map(({ webhook }) => webhook.id));
      this.queue.notify([...webhookIds].map((webhookId) => ({ webhookId, dueAt: now.getTime() })));
    });
  }

  private async follow(tx: Transaction, webhook: Webhook): Promise<void> {
    if (webhook.enabled) await this.states.freshStart(tx, webhook.id);
    else await this.backlog.abandon(tx, webhook.id, webhook.disabledReason);
    tx.afterCommit(() => this.queue.notify([changeOf(webhook.id)]));
  }
}
