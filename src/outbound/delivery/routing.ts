import type { StoredEvent } from '../../events/event.js';
import { ExpressionError } from '../../platform/expressions/expression.js';
import { passesFilter } from '../webhooks/event-expressions.js';
import type { Match, SubscriptionIndex } from '../webhooks/subscriptions.js';
import type { NewDelivery } from './backlog.repository.js';

/** Filters run while a workspace's log is locked, so together they get only this long. */
const FILTER_BUDGET_MS = 25;

/**
 * The deliveries that a batch of events calls for. A filter that fails, or that there is no time
 * left for, is put off to the worker, where it holds up no other webhook and its error is logged.
 */
export function route(events: StoredEvent[], index: SubscriptionIndex): NewDelivery[] {
  const deadline = performance.now() + FILTER_BUDGET_MS;
  const deliveries: NewDelivery[] = [];
  for (const event of events) {
    for (const match of index.receiversOf(event)) {
      const wanted = match.webhook.filter === null || tryFilter(match, event, deadline);
      if (wanted === false) continue;
      const { webhook, name } = match;
      deliveries.push({ webhook, name, event, filterPending: wanted === undefined });
    }
  }
  return deliveries;
}

function tryFilter({ webhook, name }: Match, event: StoredEvent, deadline: number) {
  if (performance.now() > deadline) return undefined;
  try {
    return passesFilter(webhook.filter, { name, event });
  } catch (error) {
    if (error instanceof ExpressionError) return undefined;
    throw error;
  }
}
