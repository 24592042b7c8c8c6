import { Injectable } from '@nestjs/common';
import { LRUCache } from 'lru-cache';
import { hubEvents } from '../../events/catalogue/hub-events.js';
import type { EventKind, StoredEvent } from '../../events/event.js';
import { subscribedName } from '../../events/name-matching.js';
import type { Queryable } from '../../platform/database/transaction.js';
import { formatNamed } from '../formats/formats.js';
import type { HookType, Webhook } from './webhook.entity.js';

export type Subscription = Pick<
  Webhook,
  'id' | 'version' | 'format' | 'events' | 'hookType' | 'filter' | 'ordered' | 'paused'
>;

export interface Match {
  webhook: Subscription;
  /** What this webhook calls the event. */
  name: string;
}

/** Whether an event is Hookwright's own word about a webhook's deliveries. */
export function isAboutDeliveries({ type, origin }: EventKind): boolean {
  return origin === 'internal' && Object.hasOwn(hubEvents, type);
}

/** Finds the webhooks that want an event, at a cost that does not grow with those that do not. */
export class SubscriptionIndex {
  private readonly matches = new LRUCache<string, Match[]>({ max: 2000 });

  constructor(private readonly webhooks: Subscription[]) {}

  /** Filters are still to be applied. No webhook hears about its own deliveries. */
  receiversOf(event: StoredEvent): Match[] {
    const matches = this.matching('post', event);
    if (!isAboutDeliveries(event)) return matches;
    return matches.filter(({ webhook }) => webhook.id !== event.context.entity?.id);
  }

  matching(hookType: HookType, event: EventKind): Match[] {
    const key = `${hookType} ${event.origin} ${event.type}`;
    const known = this.matches.get(key);
    if (known) return known;

    const found = this.webhooks.flatMap((webhook) => {
      if (webhook.hookType !== hookType) return [];
      // A format's vocabulary narrows `*` for events. It must let no action pass a gate unasked.
      const fallback = hookType === 'pre' && webhook.events.includes('*') ? event.type : undefined;
      const name = subscribedName(formatNamed(webhook.format), webhook.events, event) ?? fallback;
      return name === undefined ? [] : [{ webhook, name }];
    });
    this.matches.set(key, found);
    return found;
  }
}

/** Each workspace's enabled webhooks, cached for as long as its log's revision stays the same. */
@Injectable()
export class Subscriptions {
  private readonly cache = new LRUCache<string, { revision: string; index: SubscriptionIndex }>({
    max: 1000,
  });

  async at(db: Queryable, workspaceId: string, revision: string): Promise<SubscriptionIndex> {
    const cached = this.cache.get(workspaceId);
    if (cached?.revision === revision) return cached.index;

    const index = new SubscriptionIndex(
      await db.query<Subscription>(
        `SELECT id, version, format, events, hook_type AS "hookType", filter, ordered, paused
         FROM webhooks WHERE workspace_id = $1 AND enabled ORDER BY id`,
        [workspaceId],
      ),
    );
    this.cache.set(workspaceId, { revision, index });
    return index;
  }
}
