import { Injectable } from '@nestjs/common';
import type { StoredBatch } from '../../../events/event-log.js';
import type { StoredEvent } from '../../../events/event.js';
import type { Transaction } from '../../../platform/database/transaction.js';
import { groupBy } from '../../../platform/runtime/group-by.js';
import type { Webhook } from '../webhook.entity.js';
import { WebhookRepository } from '../webhook.repository.js';
import { RecentKeys } from './recent-keys.js';
import { mergePages, pageOf, type SubscriberPage, subscriberSinceEver } from './subscriber.js';
import { Subscriptions } from './subscriptions.js';

/** For a tenant with more, the index finds just those that match. */
const MOST_WEBHOOKS = 3;
const MOST_TENANTS = 200;

/** By tenant, all of its webhooks. */
export type WebhooksByTenant = Map<string | null, Webhook[]>;

/**
 * Finds the subscribers of events that are being committed. With 100,000 tenants, most events are
 * of one that no cache still knows. One read of its few webhooks then serves to route and to send.
 */
@Injectable()
export class CommitSubscriptions {
  private readonly recentTenants = new RecentKeys();

  constructor(
    private readonly subscriptions: Subscriptions,
    private readonly webhooks: WebhookRepository,
  ) {}

  /** Run it with the log locked. Only then are a webhook's settings those that apply to the events. */
  async readRareTenants(
    tx: Transaction,
    workspaceId: string,
    events: StoredEvent[],
  ): Promise<WebhooksByTenant> {
    const tenantIds = new Set(events.flatMap(({ tenantId }) => tenantId ?? []));
    const rare = [...tenantIds].filter((id) => !this.recentTenants.add(workspaceId + id));
    if (rare.length === 0 || rare.length > MOST_TENANTS) return new Map();

    const rows = await this.webhooks.ofTenants(tx, workspaceId, rare, MOST_WEBHOOKS + 1);
    const byTenant = groupBy(rows, ({ tenantId }) => tenantId);
    const all = rare.map((id): [string, Webhook[]] => [id, byTenant.get(id) ?? []]);
    return new Map(all.filter(([, webhooks]) => webhooks.length <= MOST_WEBHOOKS));
  }

  /** As `Subscriptions.find`. */
  async find(
    tx: Transaction,
    { workspaceId, revision, events }: StoredBatch,
    read: WebhooksByTenant,
  ) {
    const pages = await this.subscriptions.find(
      tx,
      { workspaceId, revision, hookType: 'post' },
      events.map(({ type, origin, tenantId }) => ({
        type,
        origin,
        tenantId: read.has(tenantId) ? null : tenantId,
      })),
    );
    return events.map((event, index) => {
      const [page, webhooks] = [pages[index], read.get(event.tenantId)];
      return page && webhooks ? mergePages([page, pageAmong(webhooks, event)]) : page;
    });
  }
}

function pageAmong(webhooks: Webhook[], event: StoredEvent): SubscriberPage {
  const subscribers = webhooks
    .filter(({ hookType }) => hookType === 'post')
    .map((webhook) => subscriberSinceEver(webhook, event))
    .filter(({ name }) => name !== undefined);
  return pageOf(subscribers, undefined);
}
