import { Controller, Get, Query } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { Operation } from '../../auth/operation.decorator.js';
import { type BearerContext, Ctx } from '../../auth/request-context.js';
import { IdParam } from '../../platform/http/id-param.js';
import { pageOf } from '../../platform/http/page.js';
import { EventWebhookQuery, EventWebhookView } from './event-webhooks.dto.js';
import { EventWebhooksService } from './event-webhooks.service.js';

@ApiTags('Events')
@Controller('events/:id/webhooks')
export class EventWebhooksController {
  constructor(private readonly webhooks: EventWebhooksService) {}

  @Get()
  @Operation('List the webhooks that got an event, and why the others did not', {
    scope: 'events:read',
    portal: true,
    returns: pageOf(EventWebhookView),
    description: "The workspace's own and the event's tenant's. It needs `webhooks:read` too.",
  })
  list(@Ctx() ctx: BearerContext, @IdParam() id: string, @Query() query: EventWebhookQuery) {
    return this.webhooks.list(ctx, id, query);
  }
}
