import { Injectable } from '@nestjs/common';
import { LRUCache } from 'lru-cache';
import { NIL } from 'uuid';
import { EventLog } from '../../../events/event-log.js';
import type { EventKind } from '../../../events/event.js';
import type { Queryable, Transaction } from '../../../platform/database/transaction.js';
import { groupBy } from '../../../platform/runtime/group-by.js';
import type { HookType, Webhook } from '../webhook.entity.js';
import {
  mergePages,
  newSubscriber,
  pageOf,
  type Subscriber,
  type SubscriberPage,
} from './subscriber.js';
import { SubscriptionRepository, type SubscriptionRow } from './subscription.repository.js';
import { topicsOfEvent, topicsOfWebhook } from './topics.js';

const PAGE_ROWS = 1000;
const READ_ROWS = 3000;
const CACHED_SUBSCRIBERS = 20_000;

/** A workspace's pre-hooks or post-hooks, at one revision of its log. */
export interface SubscriptionScope {
  workspaceId: string;
  revision: string;
  hookType: HookType;
}

export interface SubscriberQuery extends EventKind {
  tenantId: string | null;
  afterWebhookId?: string;
}

/** Finds the webhooks that want an event, at a cost that does not grow with those that do not. */
@Injectable()
export class Subscriptions {
  private readonly pages = new LRUCache<string, SubscriberPage>({
    max: 5000,
    maxSize: CACHED_SUBSCRIBERS,
    sizeCalculation: ({ subscribers }) =>
      subscribers.reduce((sum, { webhook }) => sum + 1 + ((webhook.filter?.length ?? 0) >> 9), 1),
  });
  private readonly topics = new LRUCache<string, string[]>({ max: 2000 });

  constructor(
    private readonly repository: SubscriptionRepository,
    private readonly events: EventLog,
  ) {}

  /** Makes the webhook's settings apply to every event that is committed after `tx`. */
  update(tx: Transaction, webhook: Webhook): void {
    this.events.revise(tx, webhook.workspaceId, () =>
      this.repository.save(tx, webhook, topicsOfWebhook(webhook)),
    );
  }

  /**
   * A page for each query, of its tenant's webhooks and the workspace's own. One call reads a
   * bounded number of rows. A query that it does not get to has no page, but the first always has.
   */
  async find(db: Queryable, scope: SubscriptionScope, queries: SubscriberQuery[]) {
    const found = new Map<string, SubscriberPage>();
    const missing = new Map<string, SubscriberQuery>();
    const keys = queries.map((query) =>
      ownersOf(query).map((part) => {
        const key = cacheKey(scope, part);
        const page = found.get(key) ?? this.pages.get(key);
        if (page) found.set(key, page);
        else missing.set(key, part);
        return key;
      }),
    );
    if (missing.size > 0) {
      for (const [key, page] of await this.read(db, scope, [...missing])) {
        found.set(key, page);
        this.pages.set(key, page);
      }
    }
    return keys.map((own) => {
      const pages = own.flatMap((key) => found.get(key) ?? []);
      return pages.length === own.length ? mergePages(pages) : undefined;
    });
  }

  /** Every page of one query. */
  async findAll(db: Queryable, scope: SubscriptionScope, query: SubscriberQuery) {
    const subscribers: Subscriber[] = [];
    let afterWebhookId: string | undefined;
    do {
      const [page] = await this.find(db, scope, [{ ...query, afterWebhookId }]);
      subscribers.push(...(page?.subscribers ?? []));
      afterWebhookId = page?.upTo;
    } while (afterWebhookId);
    return subscribers;
  }

  private async read(
    db: Queryable,
    scope: SubscriptionScope,
    queries: [string, SubscriberQuery][],
  ) {
    const lookups = queries.flatMap(([, query], queryIndex) => {
      const { tenantId, afterWebhookId = NIL } = query;
      return this.topicsOf(query).map((topic) => ({ tenantId, topic, afterWebhookId, queryIndex }));
    });
    // Enough for the first query's two owners, however many topics they have.
    const firstLookups = lookups.filter(({ queryIndex }) => queryIndex < 2).length;
    const limits = { each: PAGE_ROWS, all: Math.max(READ_ROWS, firstLookups * PAGE_ROWS + 1) };
    const rows = await this.repository.find(db, scope, lookups, limits);

    const rowsOfQuery = queries.map((): SubscriptionRow[] => []);
    for (const row of rows) rowsOfQuery[lookups[row.lookup]?.queryIndex ?? -1]?.push(row);
    const cutOff = rows.length < limits.all ? undefined : lookups[rows.at(-1)?.lookup ?? 0];
    return queries
      .slice(0, cutOff?.queryIndex)
      .map(([key, query], index) => [key, pageFrom(rowsOfQuery[index] ?? [], query)] as const);
  }

  private topicsOf({ type, origin }: EventKind): string[] {
    const key = `${origin} ${type}`;
    const topics = this.topics.get(key) ?? topicsOfEvent({ type, origin });
    this.topics.set(key, topics);
    return topics;
  }
}

/** The workspace's own webhooks are looked up apart, so that all tenants share that result. */
function ownersOf(query: SubscriberQuery): SubscriberQuery[] {
  if (query.tenantId === null) return [query];
  const { type, origin, afterWebhookId } = query;
  return [{ type, origin, afterWebhookId, tenantId: null }, query];
}

/** A revision is unique across workspaces. */
function cacheKey({ revision, hookType }: SubscriptionScope, query: SubscriberQuery): string {
  const { origin, type, afterWebhookId = NIL, tenantId } = query;
  return `${revision} ${hookType} ${origin} ${afterWebhookId} ${type}\0${tenantId ?? ''}`;
}

/** A topic that filled its page may have more, so the whole page ends where that one does. */
function pageFrom(rows: SubscriptionRow[], event: EventKind): SubscriberPage {
  const byWebhook = groupBy(rows, ({ id }) => id);
  const byTopic = groupBy(rows, ({ topic }) => topic);
  const fullTopics = [...byTopic.values()].filter((own) => own.length === PAGE_ROWS);
  const [upTo] = fullTopics
    .flatMap((own) =>
      own
        .map(({ id }) => id)
        .sort()
        .slice(-1),
    )
    .sort();
  const subscribers = [...byWebhook.values()].map((own) => newSubscriber(own[0], own, event));
  return pageOf(subscribers, upTo);
}
