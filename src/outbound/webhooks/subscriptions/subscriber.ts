import type { EventKind, StoredEvent } from '../../../events/event.js';
import type { Webhook } from '../webhook.entity.js';
import type { RoutedWebhook, Subscription } from './subscription.repository.js';
import { nameUnder, topicsOfWebhook } from './topics.js';

/** A webhook that may want a kind of event. Its filter and the event's position decide. */
export interface Subscriber {
  webhook: RoutedWebhook;
  /** What it calls this kind of event now. */
  name: string | undefined;
  /** Those of its subscriptions that match. */
  subscriptions: Subscription[];
}

/** Subscribers in the order of their ids. */
export interface SubscriberPage {
  subscribers: Subscriber[];
  /** If there may be more, the id up to which this page is complete. */
  upTo?: string;
}

export function newSubscriber(
  webhook: RoutedWebhook,
  subscriptions: Subscription[],
  event: EventKind,
): Subscriber {
  const current = subscriptions.filter(({ untilPosition }) => untilPosition === null);
  return { webhook, subscriptions, name: nameUnder(topicsOf(current), webhook, event) };
}

/** The webhook as if it had always had its present subscriptions, which is how a replay sees it. */
export function subscriberSinceEver(webhook: Webhook, event: EventKind): Subscriber {
  const always = (topic: string) => ({ topic, afterPosition: 0, untilPosition: null });
  return newSubscriber(webhook, topicsOfWebhook(webhook).map(always), event);
}

/** What the subscriber calls the event, going by its subscriptions when that was committed. */
export function nameAtCommit({ webhook, name, subscriptions }: Subscriber, event: StoredEvent) {
  const { position } = event;
  if (subscriptions.every((one) => one.afterPosition < position && one.untilPosition === null)) {
    return name;
  }
  const then = subscriptions.filter(
    (one) => one.afterPosition < position && position <= (one.untilPosition ?? Infinity),
  );
  return nameUnder(topicsOf(then), webhook, event);
}

/** Joins pages that start at the same id, and ends where the first of them does. */
export function mergePages(pages: SubscriberPage[]): SubscriberPage {
  const filled = pages.filter(({ subscribers }) => subscribers.length > 0);
  if (filled.length <= 1) return filled[0] ?? { subscribers: [] };
  const [upTo] = filled.flatMap((page) => page.upTo ?? []).sort();
  const subscribers = filled.flatMap((page) => page.subscribers);
  return pageOf(subscribers, upTo);
}

export function pageOf(subscribers: Subscriber[], upTo: string | undefined): SubscriberPage {
  const complete = subscribers.filter(({ webhook }) => !upTo || webhook.id <= upTo);
  return { subscribers: complete.sort((a, b) => (a.webhook.id < b.webhook.id ? -1 : 1)), upTo };
}

function topicsOf(subscriptions: Subscription[]): string[] {
  return subscriptions.map(({ topic }) => topic);
}
