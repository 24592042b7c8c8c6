import type { Span, Tracer } from '../../../platform/tracing/tracer.js';
import type { ClaimedDelivery } from './claim.js';

/**
 * Continues the trace that is stored with the event, since one job serves many traces. The span
 * starts when the delivery became due, so it includes the wait in the queue.
 */
export function startAttemptSpan(
  tracer: Tracer,
  delivery: ClaimedDelivery,
  { now, queue }: { now: Date; queue: 'bull' | 'in_process' },
): Span {
  return tracer.startSpan('delivery attempt', {
    kind: 'consumer',
    parent: delivery.event?.context.trace,
    elapsedMs: Math.max(0, now.getTime() - delivery.dueAt),
    attributes: {
      'messaging.system': queue,
      'hookwright.delivery.id': delivery.id,
      'hookwright.webhook.id': delivery.webhookId,
      'hookwright.event.id': delivery.eventId,
      'hookwright.event.type': delivery.event?.type,
      'hookwright.attempt': delivery.attemptCount + 1,
    },
  });
}
