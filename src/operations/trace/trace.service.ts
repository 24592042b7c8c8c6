import { Injectable } from '@nestjs/common';
import { InjectRepository } from '@nestjs/typeorm';
import { Repository } from 'typeorm';
import { requireScope } from '../../auth/access.guard.js';
import type { CallerContext } from '../../auth/request-context.js';
import { EventRecord } from '../../events/event.entity.js';
import { eventView } from '../../events/feed/feed.dto.js';
import { FeedService } from '../../events/feed/feed.service.js';
import { InboundRequestLog } from '../../inbound/request-log/inbound-request-log.js';
import { DeliveryLog } from '../../outbound/delivery/log/delivery-log.js';
import { ApiError } from '../../platform/http/api-error.js';
import type { TraceView } from './trace.dto.js';

const MAX_EVENTS = 100;

/** A trace shows what each of these guards. */
export const TRACE_SCOPES = ['events:read', 'webhooks:read', 'inbound:read'] as const;

/** Gathers all that one request caused, from the logs that each keep a part of it. */
@Injectable()
export class TraceService {
  constructor(
    @InjectRepository(EventRecord) private readonly events: Repository<EventRecord>,
    private readonly feed: FeedService,
    private readonly deliveries: DeliveryLog,
    private readonly inbound: InboundRequestLog,
  ) {}

  async ofEvent(ctx: CallerContext, eventId: string): Promise<TraceView> {
    const { causeId, position } = await this.feed.find(ctx, eventId);
    return this.ofRequest(ctx, causeId, position);
  }

  async ofRequest(ctx: CallerContext, requestId: string, around = 0): Promise<TraceView> {
    for (const scope of TRACE_SCOPES) requireScope(ctx, scope);
    const { workspaceId } = ctx;
    const found = await this.events
      .createQueryBuilder()
      .where({ workspaceId, causeId: requestId })
      .orderBy('abs(position - :around)')
      .setParameters({ around })
      .limit(MAX_EVENTS + 1)
      .getMany();
    const events = found.slice(0, MAX_EVENTS).sort((a, b) => a.position - b.position);
    const calls = await this.deliveries.causedBy(
      workspaceId,
      requestId,
      events.map(({ id }) => id),
    );
    const inboundRequest = (await this.inbound.find(workspaceId, requestId)) ?? null;
    if (!inboundRequest && events.length + calls.length === 0) throw ApiError.notFound('Trace');

    return {
      requestId,
      inboundRequest,
      preHooks: calls.filter(({ kind }) => kind === 'pre_hook'),
      events: events.map(eventView),
      deliveries: calls.filter(({ kind }) => kind === 'event'),
      truncated: found.length > MAX_EVENTS,
    };
  }
}
