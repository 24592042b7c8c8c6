import { Inject, Injectable } from '@nestjs/common';
import type { RequestContext } from '../auth/request-context.js';
import { Clock } from '../platform/runtime/clock.js';
import { Tracer } from '../platform/tracing/tracer.js';
import { EventLog, type NewEvent } from './event-log.js';

/** Adds a span to each request's trace for the commit of its events, which requests may share. */
@Injectable()
export class CommitTracing {
  constructor(
    @Inject(Tracer) tracer: Tracer | null,
    log: EventLog,
    private readonly clock: Clock,
  ) {
    if (!tracer) return;
    log.subscribe((tx, { events }) =>
      Promise.resolve(tx.afterCommit(() => this.trace(tracer, events))),
    );
  }

  private trace(tracer: Tracer, events: NewEvent[]): void {
    const requests = new Map<RequestContext, { first: NewEvent; count: number }>();
    for (const event of events) {
      const { first = event, count = 0 } = requests.get(event.ctx) ?? {};
      if (event.ctx.trace) requests.set(event.ctx, { first, count: count + 1 });
    }
    for (const [{ trace, workspaceId }, { first, count }] of requests) {
      const span = tracer.startSpan('commit events', {
        kind: 'producer',
        parent: trace,
        elapsedMs: this.clock.now().getTime() - first.createdAt.getTime(),
        attributes: {
          'hookwright.workspace.id': workspaceId,
          'hookwright.event.id': first.id,
          'hookwright.event.type': first.type,
          'messaging.batch.message_count': count,
        },
      });
      span.end();
    }
  }
}
