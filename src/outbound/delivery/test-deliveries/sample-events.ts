import { Injectable } from '@nestjs/common';
import type { RequestContext } from '../../../auth/request-context.js';
import { isVisibleTo } from '../../../auth/visibility.js';
import { catalogue } from '../../../events/catalogue/catalogue.js';
import { type EventDraft, newEvent } from '../../../events/event-log.js';
import { EventTypesService } from '../../../events/event-types/event-types.service.js';
import type { StoredEvent } from '../../../events/event.js';
import { EventRepository } from '../../../events/event.repository.js';
import { ApiError } from '../../../platform/http/api-error.js';
import { Clock } from '../../../platform/runtime/clock.js';
import type { Webhook } from '../../webhooks/webhook.entity.js';
import type { SampleDto } from './test-delivery.dto.js';

/** The catalogue's own test event names another product, which a tenant has never heard of. */
const TENANT_TEST: EventDraft = { type: 'test', data: { message: 'This is a test event' } };

/** Finds or builds the event that a webhook is tried with. A tenant's gets only that tenant's. */
@Injectable()
export class SampleEvents {
  constructor(
    private readonly events: EventRepository,
    private readonly types: EventTypesService,
    private readonly clock: Clock,
  ) {}

  async eventFor(
    ctx: RequestContext,
    webhook: Pick<Webhook, 'tenantId'>,
    sample: SampleDto,
  ): Promise<StoredEvent> {
    const { eventId, type = 'test', data } = sample;
    const tenantId = webhook.tenantId ?? undefined;
    if (eventId) {
      const [stored] = await this.events.byIds([eventId]);
      if (!stored || !isVisibleTo(ctx, stored, tenantId)) throw ApiError.notFound('Event');
      return stored;
    }
    const draft = data
      ? published(type, data)
      : (builtInExample(type, tenantId) ?? (await this.registeredExample(ctx, type)));
    return newEvent(ctx, { ...draft, tenantId }, this.clock.now());
  }

  private async registeredExample({ workspaceId }: RequestContext, type: string) {
    const example = await this.types.registeredExample(workspaceId, type);
    if (!example) throw ApiError.invalid(`data is required, since ${type} has no built-in example`);
    return published(type, example);
  }
}

function published(type: string, data: unknown): EventDraft {
  return { type, data, origin: 'published' };
}

function builtInExample(type: string, tenantId: string | undefined): EventDraft | undefined {
  if (tenantId !== undefined) return type === 'test' ? TENANT_TEST : undefined;
  const entry =
    catalogue.get(type) ?? [...catalogue.values()].find(({ aliases }) => aliases.includes(type));
  return entry && { type: entry.name, data: entry.example, origin: entry.origin };
}
